"""A member as a student sees it who has misread one load, support or hinge."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias, TypeVar

from grader.mechanics.places import load_name, place_name, support_name
from grader.mechanics.structure import Couple, Distributed, Force, Load, Member, Restraint, Support, X
from grader.notation.tree import ZERO, Expr, add, div, mul, neg, number, sub, substitute, symbols_in

_Item = TypeVar("_Item")
_Shapes: TypeAlias = Iterator[tuple[str, tuple[Load, ...]]]
"""Each says how a load was taken, and gives what stands in its place."""


@dataclass(frozen=True)
class Misreading:
    code: str
    hint: str
    member: Member


def _with(items: tuple[_Item, ...], index: int, *replacement: _Item) -> tuple[_Item, ...]:
    return (*items[:index], *replacement, *items[index + 1 :])


def missing_loads(member: Member) -> Iterator[Misreading]:
    advice = "Every load adds its own share to the result."
    for index, load in enumerate(member.loads):
        hint = f"It looks as if {load_name(member, load)} was left out. {advice}"
        yield Misreading("missing_load", hint, replace(member, loads=_with(member.loads, index)))
    for kind, name in ((Force, "point forces"), (Couple, "couples"), (Distributed, "distributed loads")):
        kept = tuple(load for load in member.loads if not isinstance(load, kind))
        if 0 < len(kept) < len(member.loads) - 1:
            hint = f"It looks as if the {name} were left out. {advice}"
            yield Misreading("missing_load", hint, replace(member, loads=kept))


def reversed_loads(member: Member) -> Iterator[Misreading]:
    for index, load in enumerate(member.loads):
        opposite: Load = (
            replace(load, intensity=neg(load.intensity), ends=None)
            if isinstance(load, Distributed)
            else replace(load, value=neg(load.value))
        )
        hint = (
            f"It looks as if {load_name(member, load)} was taken the wrong way round. "
            "Check which way it bends the beam, and the sign of its term."
        )
        yield Misreading("reversed_load", hint, replace(member, loads=_with(member.loads, index, opposite)))


def misshapen_loads(member: Member) -> Iterator[Misreading]:
    for index, load in enumerate(member.loads):
        if isinstance(load, Distributed) and not load.self_weight:
            shapes = (
                _varying_shapes(load)
                if X.name in symbols_in(load.intensity)
                else _uniform_shapes(member, load)
            )
            for how, mistaken in shapes:
                hint = f"It looks as if {load_name(member, load)} was {how}"
                loads = _with(member.loads, index, *mistaken)
                yield Misreading("wrong_load_shape", hint, replace(member, loads=loads))


def _middle(load: Distributed) -> Expr:
    return div(add(load.start, load.end), number(2))


def _varying_shapes(load: Distributed) -> _Shapes:
    def intensity_at(position: Expr) -> Expr:
        return substitute(load.intensity, {X.name: position})

    mirrored = intensity_at(sub(add(load.start, load.end), X))
    yield (
        "taken the wrong way round. Check at which end it is largest.",
        (replace(load, intensity=mirrored, ends=None),),
    )
    ends = load.ends or (intensity_at(load.start), intensity_at(load.end))
    for level in (*ends, intensity_at(_middle(load))):
        if level != ZERO:
            how = (
                "taken as uniform. It varies along the beam, which changes its resultant and where that acts."
            )
            yield how, (replace(load, intensity=level, ends=None),)


def _uniform_shapes(member: Member, load: Distributed) -> _Shapes:
    resultant = mul(load.intensity, sub(load.end, load.start))
    how = (
        "replaced by its resultant. That serves for equilibrium, but does not bend the beam in the same way."
    )
    yield how, (Force(_middle(load), resultant, horizontal=member.direction == "up"),)
    if load.end != member.length:
        how = (
            f"carried on past {place_name(member, load.end)}. "
            "A Macaulay term runs to the end of the beam unless an opposite one cancels it."
        )
        yield how, (carried_on := replace(load, end=member.length),)
        if member.direction == "right":
            # More often the reactions are right, and only M(x) is wrong. Balancing the extra load at the far
            # end gives just that.
            rest = sub(member.length, load.end)
            extra = mul(load.intensity, rest)
            balance = (
                Force(member.length, neg(extra)),
                Couple(member.length, div(mul(extra, rest), number(2))),
            )
            yield how, (carried_on, *balance)


def misread_supports(member: Member) -> Iterator[Misreading]:
    for index, support in enumerate(member.supports):
        for how, mistaken in _other_supports(support):
            hint = f"It looks as if {support_name(member, support)} was {how}"
            supports = _with(member.supports, index, *mistaken)
            yield Misreading("wrong_support", hint, replace(member, supports=supports))
    for index, hinge in enumerate(member.hinges):
        hint = (
            f"It looks as if the hinge at {place_name(member, hinge)} was ignored. "
            "The bending moment is zero there, and the slope may jump."
        )
        yield Misreading("wrong_support", hint, replace(member, hinges=_with(member.hinges, index)))


def _other_supports(support: Support) -> Iterator[tuple[str, tuple[Support, ...]]]:
    vertical, rotation = support.vertical, support.rotation
    if vertical and rotation:
        yield (
            "taken as a pin. It also resists turning, so it exerts a moment.",
            (replace(support, rotation=None),),
        )
    if not (vertical and rotation):
        yield "ignored. It exerts a reaction, which its own condition on the beam's movement fixes.", ()
    if vertical and (vertical.flexibility != ZERO or support.base):
        rigid = replace(support, vertical=replace(vertical, flexibility=ZERO), base=None)
        yield "taken as rigid. It gives way under the force that it carries.", (rigid,)
    if rotation and rotation.flexibility != ZERO:
        yield (
            "taken as built in. It turns under the moment that it carries.",
            (replace(support, rotation=Restraint()),),
        )
    if vertical and (vertical.offset != ZERO or vertical.gap):
        level = replace(support, vertical=Restraint(vertical.flexibility))
        yield "taken as level with the unloaded beam. The deflection there is not zero.", (level,)
