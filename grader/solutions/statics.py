"""The free body of each member, its equilibrium, and the internal forces that follow from it."""

from dataclasses import dataclass
from typing import TypeAlias

from grader.mechanics.actions import SENSES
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
    """The resultant of one distributed load on one segment."""

    segment: int
    force: Value
    moment: Value
    """Counterclockwise, about the member's start."""


class FreeBody:
    """One member, seen running to the right, with its unknown reactions as symbols."""

    def __init__(self, context: SolutionContext, member: int) -> None:
        self.context, self.member, self.segmentation = context, member, context.segmentations[member]
        self.axes = context.equations.axes[member]
        self._actions = self._point_actions()
        loads = self.segmentation.member.loads
        self._spread = [(load, self._resultants(load)) for load in loads if isinstance(load, Distributed)]

    def _point_actions(self) -> list[_PointAction]:
        segmentation, actions = self.segmentation, []

        def act(position: Expr, axis: Axis, size: Value, is_past_hinge: bool = False) -> None:
            if axis in self.axes:
                freedom, way = self.axes[axis]
                actions.append(_PointAction(segmentation.node(position), freedom, size * way, is_past_hinge))

        for hold, symbol in self.context.reactions.items():
            for place, size in ((hold.connection.place, symbol), (hold.connection.base, -symbol)):
                if place and place.member == self.member:
                    act(place.at, hold.connection.axis, size)
        for load in segmentation.member.loads:
            if isinstance(load, Force):
                act(
                    load.at,
                    "horizontal" if load.horizontal else "vertical",
                    segmentation.position(load.value),
                )
            elif isinstance(load, Couple):
                act(
                    load.at,
                    axis_along(self.axes, "turning"),
                    segmentation.position(load.value),
                    load.side == "right",
                )
        return actions

    def _resultants(self, load: Distributed) -> list[_Resultant]:
        segmentation, found = self.segmentation, []
        way = -1 if segmentation.member.direction == "up" else 1
        for number in range(segmentation.node(load.start), segmentation.node(load.end)):
            segment = segmentation.segments[number]
            intensity = segmentation.along(load.intensity, segment.start, segment.end) * way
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
        one = self.context.algebra.one
        return [
            (each.size, self.segmentation.nodes[each.node] - about if each.freedom == "across" else one)
            for each in self._actions
            if each.freedom != "lengthwise" and each.node + (up_to_hinge and each.is_past_hinge) <= last_node
        ] + [
            (force, moment / force - about) if force else (moment, one)
            for force, moment in self._totals(last_node)
        ]

    def _totals(self, last_node: int) -> list[tuple[Value, Value]]:
        total = self.context.algebra.sum
        before = [[each for each in parts if each.segment < last_node] for _, parts in self._spread]
        return [(total(p.force for p in parts), total(p.moment for p in parts)) for parts in before]

    def bending_moment(self, number: int) -> Value:
        """M along one segment, in the member's x and in the unknowns that are not yet found."""
        algebra = self.context.algebra
        own = self.context.equations.bendings[self.member][number].load.twice
        before = algebra.sum(size * arm for size, arm in self.levers(algebra.x, number))
        return self.context.so_far(at(own, algebra.x - self.segmentation.nodes[number]) - before)

    def has_load_that_stops_short(self) -> bool:
        return any(
            self.segmentation.node(load.end) < len(self.segmentation.segments) for load, _ in self._spread
        )

    def balances(self) -> list[tuple[list[_Lever], str]]:
        """The terms of each equation of equilibrium, and its name."""
        segmentation, last, found = self.segmentation, len(self.segmentation.segments), []
        for axis, (freedom, way) in self.axes.items():
            if freedom != "turning":
                forces = [(size * way, self.context.algebra.one) for size in self.forces(freedom, last)]
                found.append((forces, _sum_name(axis)))
        held = [
            each.node
            for each in self._actions
            if each.size in self.context.truth or -each.size in self.context.truth
        ]
        pivot = segmentation.nodes[min(held, default=0)]
        found.append((self.levers(pivot, last), f"moments about {self.context.place(self.member, pivot)}"))
        for hinge in sorted(segmentation.hinges):
            where = self.context.place(self.member, segmentation.nodes[hinge])
            name = f"moments about the hinge at {where}, of the part before it"
            found.append((self.levers(segmentation.nodes[hinge], hinge, up_to_hinge=True), name))
        return [(terms, name) for terms, name in found if any(size * arm for size, arm in terms)]

    def resultant_sentences(self) -> list[str]:
        context, sentences = self.context, []
        ways = (
            SENSES["horizontal"][::-1] if self.segmentation.member.direction == "up" else SENSES["vertical"]
        )
        totals = self._totals(len(self.segmentation.segments))
        for (load, _), (force, moment) in zip(self._spread, totals, strict=True):
            ends = (
                context.place(self.member, self.segmentation.position(end)) for end in (load.start, load.end)
            )
            what = f"The {'weight' if load.self_weight else 'distributed load'} from {' to '.join(ends)}"
            if force:
                way = sign(force) or 1
                size, x = context.words(force * way), context.words(moment / force)
                sentences.append(f"{what} amounts to a force of {size} {ways[way < 0]}, acting at x = {x}.")
            else:
                sentences.append(f"{what} amounts to a counterclockwise couple of {context.words(moment)}.")
        return sentences


def _sum_name(axis: Axis) -> str:
    return f"{axis} forces" if axis in ("vertical", "horizontal") else "torques about the member"


def equilibrium_steps(context: SolutionContext, bodies: list[FreeBody]) -> list[Step]:
    """A step for each free body, then one for the reactions that equilibrium gives."""
    steps, forms = [], []
    for body in bodies:
        lines: list[Line] = [*context.once(_introduction(context, body.member)), *body.resultant_sentences()]
        for terms, name in body.balances():
            total = context.algebra.sum(size * arm for size, arm in terms)
            forms.append(_form(context, total))
            if any(context.truth[symbol] is None for symbol in context.by_unknown(total)[0]):
                lines.append(f"The {name} balance, but the supports' shares in them are not determined.")
            else:
                lines.append(Equation(add(*(_term(context, *lever) for lever in terms)), ZERO, name))
        steps.append(
            Step(context.titled("Free body and equilibrium", body.member), tuple(lines), body.member)
        )
    return [*steps, _reactions_step(context, forms)]


def _term(context: SolutionContext, size: Value, arm: Value) -> Expr:
    """A term of an equation. In numbers it is force times arm, to show where it came from."""
    force, distance = size.as_fraction(), arm.as_fraction()
    if not (force and distance and context.style.always_decimal):
        return context.write_sum([size * arm])
    product = mul(context.write(size if force > 0 else -size), context.write(arm if distance > 0 else -arm))
    return product if force * distance > 0 else neg(product)


def _introduction(context: SolutionContext, member: int) -> str:
    if member:
        return "Where two members meet, the forces on them are equal and opposite."
    positive = "up and to the right" if context.described.kind == "frame" else "upward"
    what = (
        "each support, and each member that touches this one, by"
        if len(context.segmentations) > 1
        else "each support by"
    )
    return (
        f"Replace {what} the reactions it can give. "
        f"Forces count as positive {positive}, and moments counterclockwise."
    )


def _form(context: SolutionContext, value: Value) -> Form:
    coefficients, rest = context.by_unknown(value)
    return {CONSTANT: rest} | {symbol.generators()[0]: each for symbol, each in coefficients.items()}


def _reactions_step(context: SolutionContext, forms: list[Form]) -> Step:
    lines: list[Line] = []
    for hold, symbol in context.reactions.items():
        if hold not in context.fields.acting:
            where = context.place_of(hold)
            lines += [f"Suppose that the gap at {where} stays open; the deflection there will confirm it."]
            lines += context.reveal([symbol])
            forms.append(_form(context, symbol))
    outcome = solve_linear(forms)
    fixed = [
        s for s in context.reactions.values() if outcome.value(_form(context, s), context.algebra) is not None
    ]
    if degree := context.fields.indeterminacy():
        lines.append(
            f"Equilibrium leaves {degree} unknown{'s' * (degree > 1)} too many, so the structure is "
            f"statically indeterminate to degree {degree}. Carry the reactions as symbols: how it deflects "
            "will settle them."
        )
    else:
        lines.append("There are as many equations as unknowns, so the structure is statically determinate.")
    if revealed := context.reveal(fixed):
        lines += ["Equilibrium alone gives:", *revealed]
    return Step("Reactions", tuple(lines))
