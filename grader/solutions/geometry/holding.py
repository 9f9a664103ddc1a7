"""What holds each length of a determinate structure in place, in the order in which they can be placed."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.equations import Hold
from grader.mechanics.structure import Place
from grader.solutions.shared.context import NotApplicableError, SolutionContext
from grader.solutions.shared.equilibrium import is_along_link


@dataclass(eq=False)
class HeldLength:
    """A member between its ends and hinges. Lengthwise, where a hinge does nothing, it is all of it."""

    member: int
    first: int
    last: int
    """The numbers of the nodes at its ends."""
    is_lengthwise: bool = False
    anchors: list[Anchor] = field(default_factory=list)
    """Two deflections from the left, or a slope and then a deflection. Lengthwise there is one."""

    @property
    def has_held_slope(self) -> bool:
        return self.anchors[0].spot.freedom == "turning"

    def anchor_at(self, freedom: Freedom, position: Value) -> Anchor | None:
        found = (a for a in self.anchors if a.spot.freedom == freedom and a.spot.position == position)
        return next(found, None)


@dataclass(frozen=True)
class Movement:
    """One freedom of one point."""

    length: HeldLength
    freedom: Freedom
    position: Value


@dataclass(frozen=True)
class Anchor:
    """A movement that is set by the ground, or by another length: `way` × that, plus `sense` × the slack."""

    spot: Movement
    other: Movement | None
    hold: Hold | None = None
    """None at a hinge."""
    way: int = 1
    sense: int = 1


def held_lengths(context: SolutionContext, released: Collection[Hold]) -> list[HeldLength]:
    """Every length with its anchors, each after those that it rests on."""
    lengths = list(_lengths(context))
    kept = [hold for hold in context.fields.acting if hold not in released and not is_along_link(hold)]
    ties = [tie for hold in kept for tie in anchors_of(context, lengths, hold)]
    ties += _hinges(context, lengths)
    placed: list[HeldLength] = []
    while True:
        for length in (each for each in lengths if each not in placed):
            ready = [
                tie
                for tie in ties
                if tie.spot.length is length and (not tie.other or tie.other.length in placed)
            ]
            if anchors := _enough(context, length, ready):
                length.anchors = anchors
                placed.append(length)
                break
        else:
            break
    if len(placed) < len(lengths):
        raise NotApplicableError(
            "the members hold each other up, so there is none whose movement can be found first"
        )
    return placed


def anchors_of(context: SolutionContext, lengths: Sequence[HeldLength], hold: Hold) -> Iterator[Anchor]:
    """Each way in which a hold could set a movement: at its own place first, and then at its base."""

    def spots(place: Place) -> Iterator[tuple[Movement, int]]:
        segmentation = context.segmentations[place.member]
        node, (freedom, way) = segmentation.node(place.at), context.equations.axes[place.member][axis]
        for length in lengths:
            is_on = length.member == place.member and length.first <= node <= length.last
            if is_on and length.is_lengthwise == (freedom == "lengthwise"):
                yield Movement(length, freedom, segmentation.nodes[node]), way

    axis, base = hold.connection.axis, hold.connection.base
    for spot, way in spots(hold.connection.place):
        if base is None:
            yield Anchor(spot, None, hold, sense=way)
        for other, its_way in spots(base) if base else ():
            yield Anchor(spot, other, hold, way * its_way, way)
            yield Anchor(other, spot, hold, way * its_way, -its_way)


def _lengths(context: SolutionContext) -> Iterator[HeldLength]:
    for member, segmentation in enumerate(context.segmentations):
        last = len(segmentation.segments)
        for ends in pairwise([0, *sorted(segmentation.hinges), last]):
            yield HeldLength(member, *ends)
        if "lengthwise" in context.equations.freedoms:
            yield HeldLength(member, 0, last, is_lengthwise=True)


def _hinges(context: SolutionContext, lengths: Sequence[HeldLength]) -> Iterator[Anchor]:
    for before, after in pairwise(lengths):
        if before.member == after.member and not after.is_lengthwise:
            position = context.segmentations[after.member].nodes[after.first]
            left, right = (Movement(each, "across", position) for each in (before, after))
            yield from (Anchor(left, right), Anchor(right, left))


def _enough(context: SolutionContext, length: HeldLength, ties: Sequence[Anchor]) -> list[Anchor]:
    """Those of the ties that place a length; none if they do not."""
    if length.is_lengthwise:
        return list(ties[:1])
    nodes = context.segmentations[length.member].nodes
    turning = [tie for tie in ties if tie.spot.freedom == "turning"]
    across = {nodes.index(tie.spot.position): tie for tie in reversed(ties) if tie.spot.freedom == "across"}
    anchors = [*turning[:1], *(across[node] for node in sorted(across))]
    return anchors[:2] if len(anchors) > 1 else []
