"""The loads on one length of a structure, split into loadings that are each a case of the table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.structure import Distributed
from grader.solutions.geometry.holding import HeldLength
from grader.solutions.shared.context import NotApplicableError, SolutionContext
from grader.solutions.shared.statics import FreeBody, PointAction
from grader.solutions.superposition.table import LoadShape, TableCase, table_case


@dataclass(frozen=True)
class Ramp:
    """A distributed load between two nodes, which is uniform or varies along a straight line."""

    first: int
    last: int
    intensity: Value
    """Upward, in the member's x."""


@dataclass(frozen=True)
class Loading:
    """A case of the table, laid on a member."""

    case: TableCase
    origin: Value
    """Where the case's x starts."""
    way: int
    """-1 where it is the table's figure seen in a mirror."""
    span: Value
    reach: Value
    """The case's L, and how far its load is from the origin."""
    size: Value
    """Downward, or clockwise as the table shows it."""
    rigidity: Value
    role: str = ""
    """Why it is there, if it is not simply one of the loads."""

    def position(self, distance: Value) -> Value:
        return self.origin + distance * self.way


class LoadSplitter:
    def __init__(self, context: SolutionContext, body: FreeBody, length: HeldLength) -> None:
        self._context, self._body, self._length = context, body, length
        self._nodes, self._segments = body.segmentation.nodes, body.segmentation.segments
        if any(each.rigidity.varies() for each in self._segments):
            raise NotApplicableError("the table's cases have a constant EI, and this beam tapers")
        self.actions, self.ramps = list(self._actions()), list(self._ramps())
        self.root, self.far = (self._nodes.index(each.spot.position) for each in length.anchors)
        span = self._segments[self.root : self.far]
        self.is_span = not length.has_held_slope and all(each.rigidity == span[0].rigidity for each in span)
        """If not, it is taken as a cantilever from its first anchor, with the other reaction as a load."""

    def loadings(self) -> list[Loading]:
        length, found = self._length, list(self._on_span() if self.is_span else ())
        for root, tip in ((self.root, length.first), (self.far if self.is_span else self.root, length.last)):
            if root != tip and self.is_span:
                couple = self._beyond(root, tip)[1]
                found += [replace(each, role="overhang") for each in self._span_couple(root, couple)]
            found += self._on_cantilever(root, tip)
        # The redundants go last.
        return sorted(
            (each for each in found if each.size),
            key=lambda each: bool(self._context.by_unknown(each.size)[0]),
        )

    def _actions(self) -> Iterator[PointAction]:
        """The forces and couples on the length, with one force at each hinge for all that is beyond it."""
        context, body, first, last = self._context, self._body, self._length.first, self._length.last
        hinges = body.segmentation.hinges & {first, last}
        for each in body.actions:
            is_here = first <= each.node <= last and each.freedom != "lengthwise"
            if each.node in hinges:
                is_here = each.freedom == "turning" and each.is_past_hinge == (each.node == first)
            if is_here and (size := context.so_far(each.size)):
                yield replace(each, size=size)
        for node in sorted(hinges):
            before = context.algebra.sum(body.forces("across", node))
            on_hinge = (each.size for each in body.actions if (each.node, each.freedom) == (node, "across"))
            if size := context.so_far(before if node == first else context.algebra.sum(on_hinge) - before):
                yield PointAction(self._nodes[node], node, "across", size)

    def _ramps(self) -> Iterator[Ramp]:
        segmentation, x = self._body.segmentation, self._context.algebra.x
        way = -1 if segmentation.member.direction == "up" else 1
        for load in (each for each in segmentation.member.loads if isinstance(each, Distributed)):
            first, last = segmentation.node(load.start), segmentation.node(load.end)
            intensities = [
                (n, at(segmentation.along(load.intensity, *self._nodes[n : n + 2]), x - self._nodes[n]) * way)
                for n in range(max(first, self._length.first), min(last, self._length.last))
            ]
            for intensity, run in groupby(intensities, key=lambda each: each[1]):
                if not intensity.is_polynomial() or len(intensity.coefficients()) > 2:
                    raise NotApplicableError("the table has no case for a load that varies along a curve")
                numbers = [n for n, _ in run]
                yield Ramp(numbers[0], numbers[-1] + 1, intensity)

    def _within(self, one: int, other: int) -> list[Ramp]:
        low, high = sorted((one, other))
        cut = (Ramp(max(each.first, low), min(each.last, high), each.intensity) for each in self.ramps)
        return [each for each in cut if each.first < each.last]

    def _outward(self, root: int, tip: int) -> list[PointAction]:
        """The actions past one node, as far as another."""
        return [
            each
            for each in self.actions
            if each.node != root and min(root, tip) <= each.node <= max(root, tip)
        ]

    def _beyond(self, node: int, tip: int) -> tuple[Value, Value]:
        """The upward force and the counterclockwise moment, at a node, of the loads out to a tip."""
        algebra, about = self._context.algebra, self._nodes[node]
        force = moment = algebra.zero
        for each in self._outward(node, tip):
            force += each.size if each.freedom == "across" else 0
            moment += each.size * (each.position - about if each.freedom == "across" else 1)
        for ramp in self._within(node, tip):
            total, turning = (
                each.polynomial_integral() for each in (ramp.intensity, ramp.intensity * (algebra.x - about))
            )
            start, end = self._nodes[ramp.first], self._nodes[ramp.last]
            force, moment = (
                force + at(total, end) - at(total, start),
                moment + at(turning, end) - at(turning, start),
            )
        return force, moment

    def _on_cantilever(self, root: int, tip: int) -> Iterator[Loading]:
        """Each length with one EI bends in turn as a cantilever, while the rest stay straight."""
        way = 1 if tip > root else -1
        for rigidity, run in groupby(
            range(root, tip, way), key=lambda n: self._segments[min(n, n + way)].rigidity
        ):
            inner, *others = run
            outer, origin = inner + (len(others) + 1) * way, self._nodes[inner]
            loads: list[tuple[LoadShape, Value, Value, str]] = []
            at_step = [each for each in self.actions if each.node == outer != tip]
            for each in (each for each in self._outward(inner, outer) if each not in at_step):
                shape: LoadShape = "force" if each.freedom == "across" else "couple"
                loads.append(
                    (
                        shape,
                        (each.position - origin) * way,
                        -each.size * (way if shape == "couple" else 1),
                        "",
                    )
                )
            for ramp in self._within(inner, outer):
                loads += self._from_origin(ramp, origin, way, may_fall=True)
            force, moment = self._beyond(outer, tip)
            force += self._context.algebra.sum(each.size for each in at_step if each.freedom == "across")
            moment += self._context.algebra.sum(each.size for each in at_step if each.freedom == "turning")
            reach = (self._nodes[outer] - origin) * way
            loads += [("force", reach, -force, "beyond"), ("couple", reach, -moment * way, "beyond")]
            for shape, reach, size, role in loads:
                case = table_case(True, shape, "L")
                assert case
                yield Loading(case, origin, way, reach, reach, size, rigidity, role)

    def _on_span(self) -> Iterator[Loading]:
        for each in self.actions:
            if each.freedom == "turning" and self.root <= each.node <= self.far:
                yield from self._span_couple(int(each.node), each.size)
            elif self.root < each.node < self.far:
                yield self._span_case(1, "force", each.position - self._nodes[self.root], -each.size)
        for ramp in self._within(self.root, self.far):
            ends = ((1, self.root), (-1, self.far))
            options = [
                (way, self._from_origin(ramp, self._nodes[end], way, may_fall=False)) for way, end in ends
            ]
            way, loads = min(options, key=lambda option: len(option[1]))
            yield from (self._span_case(way, *load) for load in loads)

    def _span_couple(self, node: int, counterclockwise: Value) -> Sequence[Loading]:
        way = -1 if node == self.far else 1
        reach = self._context.algebra.zero if node == self.far else self._nodes[node] - self._nodes[self.root]
        return [self._span_case(way, "couple", reach, -counterclockwise * way)]

    def _span_case(self, way: int, shape: LoadShape, reach: Value, size: Value, role: str = "") -> Loading:
        left, right = self._nodes[self.root], self._nodes[self.far]
        special = {reach * 0: "0", (right - left) / 2: "L/2", right - left: "L"}.get(reach, "a")
        case = table_case(False, shape, special) or table_case(False, shape, "a")
        assert case
        origin, rigidity = left if way > 0 else right, self._segments[self.root].rigidity
        return Loading(case, origin, way, right - left, reach, size, rigidity, role)

    def _from_origin(
        self, ramp: Ramp, origin: Value, way: int, may_fall: bool
    ) -> list[tuple[LoadShape, Value, Value, str]]:
        """A ramp as loads that start at the origin: carried back to there, less what that adds."""
        near, far = (self._nodes[ramp.first], self._nodes[ramp.last])[::way]
        loads: list[tuple[LoadShape, Value, Value, str]] = []
        for end, sense, role in ((far, -1, "extended" * (near != origin)), (near, 1, "cancelling")):
            first, last, reach = (
                at(ramp.intensity, origin) * sense,
                at(ramp.intensity, end) * sense,
                (end - origin) * way,
            )
            if may_fall and not last:
                loads.append(("falling", reach, first, role))
            else:
                loads += [("uniform", reach, first, role), ("rising", reach, last - first, role)]
        return [load for load in loads if load[1] and load[2]]
