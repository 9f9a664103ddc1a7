"""The free body of each member, its equilibrium, and the internal forces that follow from it."""

from dataclasses import dataclass
from typing import TypeAlias

from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.linear import CONSTANT, Form, solve_linear
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.connections import Axis, Freedom, axis_along
from grader.mechanics.structure import Couple, Distributed, Force
from grader.notation.tree import ZERO, Expr, add, mul, neg
from grader.solutions.context import SolutionContext
from grader.solutions.steps import Equation, Line, Step

_Lever: TypeAlias = tuple[Value, Value]
"""A force and its arm, whose product is a term of an equation. Where no arm is needed, it is one."""


@dataclass(frozen=True)
class _PointAction:
    node: int
    freedom: Freedom
    size: Value
    is_past_hinge: bool = False
    """For a couple at a hinge: it acts on the part after it."""


@dataclass(frozen=True)
class _Resultant:
    """Of one distributed load on one segment."""

    segment: int
    force: Value
    moment: Value
    """Counterclockwise, about the member's start."""


class FreeBody:
    """One member, seen running to the right, with its unknown reactions as symbols."""

    def __init__(self, sheet: SolutionContext, member: int) -> None:
        self.sheet, self.member, self.layout = sheet, member, sheet.layouts[member]
        self.axes = sheet.equations.axes[member]
        self._actions = self._point_actions()
        loads = self.layout.member.loads
        self._spread = [(load, self._resultants(load)) for load in loads if isinstance(load, Distributed)]

    def _point_actions(self) -> list[_PointAction]:
        layout, actions = self.layout, []

        def act(position: Expr, axis: Axis, size: Value, is_past_hinge: bool = False) -> None:
            if axis in self.axes:
                freedom, way = self.axes[axis]
                actions.append(_PointAction(layout.node(position), freedom, size * way, is_past_hinge))

        for hold, symbol in self.sheet.reactions.items():
            for place, size in ((hold.connection.place, symbol), (hold.connection.base, -symbol)):
                if place and place.member == self.member:
                    act(place.at, hold.connection.axis, size)
        for load in layout.member.loads:
            if isinstance(load, Force):
                act(load.at, "horizontal" if load.horizontal else "vertical", layout.position(load.value))
            elif isinstance(load, Couple):
                act(
                    load.at,
                    axis_along(self.axes, "turning"),
                    layout.position(load.value),
                    load.side == "right",
                )
        return actions

    def _resultants(self, load: Distributed) -> list[_Resultant]:
        layout, found = self.layout, []
        way = -1 if layout.member.direction == "up" else 1
        for number in range(layout.node(load.start), layout.node(load.end)):
            segment = layout.segments[number]
            intensity = layout.along(load.intensity, segment.start, segment.end) * way
            totals = integrate_twice(intensity, segment.length)
            moment = totals.once_at_end * segment.end - totals.twice_at_end
            found.append(_Resultant(number, totals.once_at_end, moment))
        return found

    def forces(self, freedom: Freedom, last_node: int) -> list[Value]:
        """Each force along one freedom, from the start as far as a node."""
        sizes = [each.size for each in self._actions if each.freedom == freedom and each.node <= last_node]
        return sizes + ([force for force, _ in self._totals(last_node)] if freedom == "across" else [])

    def levers(self, about: Value, last_node: int, up_to_hinge: bool = False) -> list[_Lever]:
        """The counterclockwise moment of each action from the start as far as a node."""
        one = self.sheet.algebra.one
        return [
            (each.size, self.layout.nodes[each.node] - about if each.freedom == "across" else one)
            for each in self._actions
            if each.freedom != "lengthwise" and each.node + (up_to_hinge and each.is_past_hinge) <= last_node
        ] + [
            (force, moment / force - about) if force else (moment, one)
            for force, moment in self._totals(last_node)
        ]

    def _totals(self, last_node: int) -> list[tuple[Value, Value]]:
        total = self.sheet.algebra.sum
        before = [[each for each in parts if each.segment < last_node] for _, parts in self._spread]
        return [(total(p.force for p in parts), total(p.moment for p in parts)) for parts in before]

    def bending_moment(self, number: int) -> Value:
        """Along one segment, in the member's x and in the unknowns that are not yet found."""
        algebra = self.sheet.algebra
        own = self.sheet.equations.bendings[self.member][number].load.twice
        before = algebra.sum(size * arm for size, arm in self.levers(algebra.x, number))
        return self.sheet.so_far(at(own, algebra.x - self.layout.nodes[number]) - before)

    def has_load_that_stops_short(self) -> bool:
        return any(self.layout.node(load.end) < len(self.layout.segments) for load, _ in self._spread)

    def balances(self) -> list[tuple[list[_Lever], str]]:
        """The terms of each equation of equilibrium, and its name."""
        layout, last, found = self.layout, len(self.layout.segments), []
        for axis, (freedom, way) in self.axes.items():
            if freedom != "turning":
                forces = [(size * way, self.sheet.algebra.one) for size in self.forces(freedom, last)]
                found.append((forces, _sum_name(axis)))
        held = [
            each.node
            for each in self._actions
            if each.size in self.sheet.truth or -each.size in self.sheet.truth
        ]
        pivot = layout.nodes[min(held, default=0)]
        found.append((self.levers(pivot, last), f"moments about {self.sheet.place(self.member, pivot)}"))
        for hinge in sorted(layout.hinges):
            where = self.sheet.place(self.member, layout.nodes[hinge])
            name = f"moments about the hinge at {where}, of the part before it"
            found.append((self.levers(layout.nodes[hinge], hinge, up_to_hinge=True), name))
        return [(terms, name) for terms, name in found if any(size * arm for size, arm in terms)]

    def resultant_sentences(self) -> list[str]:
        sheet, sentences = self.sheet, []
        ways = (
            ("to the left", "to the right")
            if self.layout.member.direction == "up"
            else ("upward", "downward")
        )
        totals = self._totals(len(self.layout.segments))
        for (load, _), (force, moment) in zip(self._spread, totals, strict=True):
            ends = (sheet.place(self.member, self.layout.position(end)) for end in (load.start, load.end))
            what = f"The {'weight' if load.self_weight else 'distributed load'} from {' to '.join(ends)}"
            if force:
                way = sign(force) or 1
                acts = (
                    f"{sheet.words(force * way)} {ways[way < 0]}, acting at x = {sheet.words(moment / force)}"
                )
                sentences.append(f"{what} amounts to a force of {acts}.")
            else:
                sentences.append(f"{what} amounts to a counterclockwise couple of {sheet.words(moment)}.")
        return sentences


def _sum_name(axis: Axis) -> str:
    return f"{axis} forces" if axis in ("vertical", "horizontal") else "torques about the member"


def equilibrium_steps(sheet: SolutionContext, bodies: list[FreeBody]) -> list[Step]:
    steps, forms = [], []
    for body in bodies:
        lines: list[Line] = [*sheet.once(_introduction(sheet, body.member)), *body.resultant_sentences()]
        for terms, name in body.balances():
            total = sheet.algebra.sum(size * arm for size, arm in terms)
            forms.append(_form(sheet, total))
            if any(sheet.truth[symbol] is None for symbol in sheet.by_unknown(total)[0]):
                lines.append(f"The {name} balance, but the supports' shares in them are not determined.")
            else:
                lines.append(Equation(add(*(_term(sheet, *lever) for lever in terms)), ZERO, name))
        steps.append(Step(sheet.titled("Free body and equilibrium", body.member), tuple(lines), body.member))
    return [*steps, _reactions_step(sheet, forms)]


def _term(sheet: SolutionContext, size: Value, arm: Value) -> Expr:
    """In numbers, a force is shown times its arm, as their product would not say where it came from."""
    force, distance = size.as_fraction(), arm.as_fraction()
    if not (force and distance and sheet.style.always_decimal):
        return sheet.write_sum([size * arm])
    product = mul(sheet.write(size if force > 0 else -size), sheet.write(arm if distance > 0 else -arm))
    return product if force * distance > 0 else neg(product)


def _introduction(sheet: SolutionContext, member: int) -> str:
    if member:
        return "Where two members meet, the forces on them are equal and opposite."
    positive = "up and to the right" if sheet.described.kind == "frame" else "upward"
    what = (
        "each support, and each member that touches this one, by"
        if len(sheet.layouts) > 1
        else "each support by"
    )
    return (
        f"Replace {what} the reactions it can give. "
        f"Forces count as positive {positive}, and moments counterclockwise."
    )


def _form(sheet: SolutionContext, value: Value) -> Form:
    coefficients, rest = sheet.by_unknown(value)
    return {CONSTANT: rest} | {symbol.generators()[0]: each for symbol, each in coefficients.items()}


def _reactions_step(sheet: SolutionContext, forms: list[Form]) -> Step:
    lines: list[Line] = []
    for hold, symbol in sheet.reactions.items():
        if hold not in sheet.fields.acting:
            where = sheet.place_of(hold)
            lines += [f"Suppose that the gap at {where} stays open; the deflection there will confirm it."]
            lines += sheet.reveal([symbol])
            forms.append(_form(sheet, symbol))
    outcome = solve_linear(forms)
    fixed = [s for s in sheet.reactions.values() if outcome.value(_form(sheet, s), sheet.algebra) is not None]
    if degree := sheet.fields.indeterminacy():
        lines.append(
            f"Equilibrium leaves {degree} unknown{'s' * (degree > 1)} too many, so the structure is "
            f"statically indeterminate to degree {degree}. Carry the reactions as symbols: how it deflects "
            "will settle them."
        )
    else:
        lines.append("There are as many equations as unknowns, so the structure is statically determinate.")
    if revealed := sheet.reveal(fixed):
        lines += ["Equilibrium alone gives:", *revealed]
    return Step("Reactions", tuple(lines))
