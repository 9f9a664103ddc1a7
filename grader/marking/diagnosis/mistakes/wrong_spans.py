"""A beam as a student sees it who has taken its spans or its overhangs apart wrongly."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.marking.diagnosis.mistakes.misread_beams import Misreading
from grader.mechanics.places import SAME_PLACE, place_name
from grader.mechanics.structure import Distributed, Load, Member, Restraint, Support
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr
from grader.problems.problem import Problem


@dataclass(frozen=True)
class Layout:
    """A member with its places put in order, at typical values of the symbols."""

    member: Member
    values: dict[str, float]

    def x(self, at: Expr) -> float:
        """A position as a share of the length."""
        return float(evaluate(at, self.values) / evaluate(self.member.length, self.values))

    def is_beyond(self, at: Expr, edge: Expr, side: int) -> bool:
        """Whether `at` is right of `edge`, for a side of 1, or left of it, for -1."""
        return side * (self.x(at) - self.x(edge)) > SAME_PLACE

    @property
    def supports(self) -> list[Support]:
        """Those that carry vertical force, from left to right."""
        return sorted(
            (each for each in self.member.supports if each.vertical), key=lambda one: self.x(one.at)
        )

    @property
    def free_ends(self) -> list[tuple[Support, int]]:
        """Each outermost support that the beam runs on past, with the side on which it does."""
        supports = sorted(self.member.supports, key=lambda one: self.x(one.at))
        ends = [(supports[0], ZERO, -1), (supports[-1], self.member.length, 1)] if supports else []
        return [(support, side) for support, end, side in ends if self.is_beyond(end, support.at, side)]

    @property
    def overhangs(self) -> list[tuple[Support, int]]:
        """The free ends whose support lets the beam turn."""
        return [(support, side) for support, side in self.free_ends if not support.rotation]


def layout_of(member: Member, problem: Problem) -> Layout:
    """The member at typical values, with any unknown half-way between its bounds."""
    values = problem.domain.typical()
    if search := problem.search:
        bounds = [float(evaluate(each, values)) for each in search.between or ()]
        values[search.unknown] = sum(bounds) / 2 if bounds else 1.0
    return Layout(member, values)


def simple_spans(layout: Layout) -> Iterator[Misreading]:
    """The beam with no moment over its inner supports, or at its walls: what statics alone can solve."""
    member, supports = layout.member, layout.supports
    inner = tuple(each.at for each in supports[1:-1] if each.at not in member.hinges)
    pins = tuple(replace(each, rotation=None) if each.vertical else each for each in member.supports)
    walls = sum(bool(each.rotation) for each in supports)
    if inner and not member.hinges:
        hint = (
            "It looks as if the beam was taken as separate simple spans. It is continuous over "
            f"{place_name(member, inner[0])}, so it carries a moment there, and has one slope on both "
            "sides. That condition is needed as well as equilibrium."
        )
        for each in dict.fromkeys([member.supports, pins]):
            yield Misreading("simple_spans", hint, replace(member, supports=each, hinges=inner))
    elif walls > 1:
        hint = (
            "It looks as if the beam was taken as simply supported. Its ends cannot turn, so each carries a "
            "moment, which the conditions on the slope there fix."
        )
        yield Misreading("wrong_support", hint, replace(member, supports=pins))


def ignored_overhangs(layout: Layout) -> Iterator[Misreading]:
    member, overhangs = layout.member, layout.overhangs
    for ignored in [*([one] for one in overhangs), *([overhangs] if len(overhangs) > 1 else [])]:
        loads = member.loads
        for support, side in ignored:
            loads = tuple(kept for load in loads for kept in _within(load, support.at, side, layout))
        if loads and loads != member.loads:
            places = " and ".join(place_name(member, support.at) for support, _ in ignored)
            hint = (
                f"It looks as if the overhang beyond {places} was ignored. Its load puts a moment "
                "on the beam at the support, and that moment bends the span too."
            )
            yield Misreading("overhang_ignored", hint, replace(member, loads=loads))


def _within(load: Load, edge: Expr, side: int, layout: Layout) -> Iterator[Load]:
    """What is left of a load once all that lies beyond the edge is taken off."""
    if not isinstance(load, Distributed):
        if not layout.is_beyond(load.at, edge, side):
            yield load
        return
    near, far = (load.start, load.end)[::side]
    if not layout.is_beyond(far, edge, side):
        yield load
    elif layout.is_beyond(edge, near, side):
        yield replace(load, end=edge, ends=None) if side > 0 else replace(load, start=edge, ends=None)


def overhangs_as_cantilevers(layout: Layout) -> Iterator[Misreading]:
    """The beam built in at every overhang at once: one alone would change how the other turns."""
    member, turning = layout.member, [support for support, _ in layout.overhangs]
    if turning:
        place = place_name(member, turning[0].at) if len(turning) == 1 else "its support"
        hint = (
            f"It looks as if the overhang was taken as a cantilever, built in at {place}. The beam turns "
            "there, and carries the whole overhang round with it: add what that rotation does."
        )
        supports = tuple(
            replace(each, rotation=Restraint()) if each in turning else each for each in member.supports
        )
        yield Misreading("overhang_as_cantilever", hint, replace(member, supports=supports))
