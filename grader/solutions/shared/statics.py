"""The free body of a member: what acts on it, its equations of equilibrium, and the moment at a cut."""

from dataclasses import dataclass
from itertools import compress
from math import inf
from typing import TypeAlias

from grader.mechanics.actions import SENSES
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.signs import sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.connections import Axis, Freedom, axis_along
from grader.mechanics.structure import Couple, Distributed, Force
from grader.solutions.shared.context import SolutionContext

Lever: TypeAlias = tuple[Value, Value]
"""A force and its arm, whose product is a term of an equation. Where no arm is needed, it is one."""

_SUMS: dict[Axis, str] = {"vertical": "ΣF_y = 0", "horizontal": "ΣF_x = 0"}


@dataclass(frozen=True)
class PointAction:
    position: Value
    node: float
    """The number of its node; between two nodes, a half more than that of the first."""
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


@dataclass(frozen=True)
class Balance:
    """One equation of equilibrium."""

    terms: list[Lever]
    total: Value
    label: str
    note: str


class FreeBody:
    """One member, seen running to the right, with its unknown reactions as symbols."""

    def __init__(self, context: SolutionContext, member: int, loaded: bool) -> None:
        self.context, self.member, self.segmentation = context, member, context.segmentations[member]
        self.axes = context.equations.axes[member]
        self.actions: list[PointAction] = []
        self._spread: list[tuple[Distributed, list[_Resultant]]] = []
        position = self.segmentation.position
        for hold, symbol in context.reactions.items():
            for place, size in ((hold.connection.place, symbol), (hold.connection.base, -symbol)):
                if place and place.member == member:
                    self.act(position(place.at), hold.connection.axis, size)
        for load in self.segmentation.member.loads if loaded else ():
            if isinstance(load, Force):
                self.act(
                    position(load.at), "horizontal" if load.horizontal else "vertical", position(load.value)
                )
            elif isinstance(load, Couple):
                axis = axis_along(self.axes, "turning")
                self.act(position(load.at), axis, position(load.value), load.side == "right")
            else:
                self._spread.append((load, self._resultants(load)))

    def act(self, position: Value, axis: Axis, size: Value, is_past_hinge: bool = False) -> None:
        """Adds a force along an axis, or a couple about it."""
        if axis in self.axes:
            (freedom, way), (node, is_node) = self.axes[axis], self.segmentation.locate(position)
            number = node if is_node else node + 0.5
            self.actions.append(PointAction(position, number, freedom, size * way, is_past_hinge))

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

    def forces(self, freedom: Freedom, last_node: float = inf) -> list[Value]:
        """Each force along one freedom, from the start as far as a node."""
        sizes = [each.size for each in self.actions if each.freedom == freedom and each.node <= last_node]
        return sizes + ([force for force, _ in self._totals(last_node)] if freedom == "across" else [])

    def levers(
        self, about: Value, last_node: float = inf, first_node: float = 0, up_to_hinge: bool = False
    ) -> list[Lever]:
        """The counterclockwise moment of each action from one node as far as another."""
        one = self.context.algebra.one
        return [
            (each.size, each.position - about if each.freedom == "across" else one)
            for each in self.actions
            if each.freedom != "lengthwise"
            and first_node <= each.node <= last_node - (up_to_hinge and each.is_past_hinge) / 2
        ] + [
            (force, moment / force - about) if force else (moment, one)
            for force, moment in self._totals(last_node, first_node)
        ]

    def _totals(self, last_node: float = inf, first_node: float = 0) -> list[tuple[Value, Value]]:
        total = self.context.algebra.sum
        within = [[p for p in parts if first_node <= p.segment <= last_node - 1] for _, parts in self._spread]
        return [(total(p.force for p in parts), total(p.moment for p in parts)) for parts in within]

    def cut(self, number: int, from_right: bool = False) -> tuple[list[Lever], Value]:
        """The terms of M along one segment, in the member's x, from the part on one side of the cut.

        They are a lever for each load or reaction, and the moment of the distributed loads that are cut.
        """
        context, x, start = self.context, self.context.algebra.x, self.segmentation.nodes[number]
        load = context.equations.bendings[self.member][number].load
        own = at(load.twice, x - start)
        if from_right:
            own += load.once_at_end * (self.segmentation.nodes[number + 1] - x) - load.twice_at_end
            levers = self.levers(x, first_node=number + 1)
        else:
            levers = [(size, -arm) if arm.varies() else (-size, arm) for size, arm in self.levers(x, number)]
        first = len(levers) - len(self._spread)
        is_cut = [False] * first + [any(p.segment == number for p in parts) for _, parts in self._spread]
        own += context.algebra.sum(size * arm for size, arm in compress(levers, is_cut))
        whole = [lever for lever, cut in zip(levers, is_cut, strict=True) if not cut]
        return [(known, arm) for size, arm in whole if (known := context.so_far(size))], own

    def bending_moment(self, number: int, from_right: bool = False) -> Value:
        """M along one segment, in the member's x and in the unknowns that are not yet found."""
        levers, own = self.cut(number, from_right)
        return own + self.context.algebra.sum(size * arm for size, arm in levers)

    def pull(self, last_node: float) -> Value:
        """The tension, or in a bracket the torque, just after a node."""
        return -self.context.so_far(self.context.algebra.sum(self.forces("lengthwise", last_node)))

    def has_load_that_stops_short(self) -> bool:
        return any(
            self.segmentation.node(load.end) < len(self.segmentation.segments) for load, _ in self._spread
        )

    def balances(self) -> list[Balance]:
        """The member's equations of equilibrium."""
        context, nodes, found = self.context, self.segmentation.nodes, []
        for axis, (freedom, way) in self.axes.items():
            if freedom != "turning":
                forces = [(size * way, context.algebra.one) for size in self.forces(freedom)]
                found.append((forces, _SUMS.get(axis, "ΣT = 0"), "" if axis in _SUMS else "about the member"))
        held = [int(each.node) for each in self.actions if context.by_unknown(each.size)[0]]
        pivot = nodes[min(held, default=0)]
        found.append((self.levers(pivot), *self._about(pivot, "")))
        for hinge in sorted(self.segmentation.hinges):
            levers = self.levers(nodes[hinge], hinge, up_to_hinge=True)
            found.append((levers, *self._about(nodes[hinge], "for the part before the hinge")))
        return [
            Balance(terms, context.algebra.sum(size * arm for size, arm in terms), label, note)
            for terms, label, note in found
            if any(size * arm for size, arm in terms)
        ]

    def _about(self, pivot: Value, note: str) -> tuple[str, str]:
        point = self.context.point(self.member, pivot)
        if point.isalnum():
            return f"ΣM_{point} = 0", note
        return "ΣM = 0", f"about {self.context.place(self.member, pivot)} {note}".strip()

    def resultant_sentences(self) -> list[str]:
        context, sentences = self.context, []
        ways = (
            SENSES["horizontal"][::-1] if self.segmentation.member.direction == "up" else SENSES["vertical"]
        )
        for (load, _), (force, moment) in zip(self._spread, self._totals(), strict=True):
            ends = (
                context.place(self.member, self.segmentation.position(end)) for end in (load.start, load.end)
            )
            what = f"The {'weight' if load.self_weight else 'distributed load'} from {' to '.join(ends)}"
            if force:
                way = sign(force) or 1
                size, x = context.words(force * way), context.words(moment / force)
                sentences.append(f"{what} has a resultant of {size} {ways[way < 0]}, at x = {x}.")
            else:
                sentences.append(f"{what} amounts to a counterclockwise couple of {context.words(moment)}.")
        return sentences


def free_bodies(context: SolutionContext, loaded: bool = True) -> list[FreeBody]:
    return [FreeBody(context, member, loaded) for member in range(len(context.segmentations))]
