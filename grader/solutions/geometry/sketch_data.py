"""The figures of the two geometric methods as data, and the numbers that they are drawn with.

A place is a share of the member's length. Heights may have any scale, and are positive upward.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from grader.mechanics.exact.algebra.signs import sample
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.notation.tree import Expr
from grader.solutions.geometry.holding import Anchor, HeldLength
from grader.solutions.geometry.lettered_points import LetteredPoints
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.digits import shortened
from grader.solutions.steps import StepFigure

Curve: TypeAlias = tuple[tuple[float, float], ...]
SketchedSupport: TypeAlias = tuple[Literal["pin", "roller", "fixed", "guided", "spring", "hinge"], float]

UNSEEN = 1e-4
"""A movement below this share of the largest is rounding error."""
_SHARES = np.linspace(1e-7, 1 - 1e-7, 17)
"""Short of the ends, where a taper may come to nothing."""


@dataclass(frozen=True)
class SketchedMember:
    points: tuple[tuple[str, float], ...]
    is_upright: bool = False


@dataclass(frozen=True)
class SketchedLoad:
    kind: Literal["force", "couple", "spread"]
    heights: Curve
    """One point, or for a distributed load its two ends. Counterclockwise counts as upward."""
    label: Expr
    is_redundant: bool = False


@dataclass(frozen=True)
class SketchedBeam:
    ends: tuple[float, float]
    supports: tuple[SketchedSupport, ...]
    loads: tuple[SketchedLoad, ...]
    curve: Curve = ()
    caption: str = ""
    dimensions: tuple[tuple[float, float, Expr], ...] = ()


@dataclass(frozen=True)
class SumFigure(StepFigure):
    """A beam, and then the simpler ones that add up to it."""

    member: SketchedMember
    beams: tuple[SketchedBeam, ...]
    description: str


@dataclass(frozen=True)
class SketchedArea:
    name: str
    outline: Curve
    centroid: float
    height: Expr | None
    offset: Expr
    """From its left end to its centroid."""


@dataclass(frozen=True)
class AreasFigure(StepFigure):
    member: SketchedMember
    areas: tuple[SketchedArea, ...]
    whole: Curve
    """The diagram that they add up to. It is drawn only where they overlap."""


@dataclass(frozen=True)
class TangentsFigure(StepFigure):
    member: SketchedMember
    supports: tuple[SketchedSupport, ...]
    curve: Curve
    tangents: tuple[tuple[float, float, float], ...]
    """The place, height and slope of each. The first is the reference."""
    gaps: tuple[tuple[str, float, float, float], ...]
    """Each deviation or deflection: its name, its place, and the heights that it goes from and to."""
    angle: str = ""
    """The name of the angle between two tangents, or else of the only one's slope."""


class Sketcher:
    """Numbers for one member's figures, at typical values. Only here do the solver's results get used."""

    def __init__(self, context: SolutionContext, points: LetteredPoints, member: int) -> None:
        self._context, self._points, self._member = context, points, member
        self._segmentation = context.segmentations[member]
        self._typical = {name: np.asarray(value) for name, value in context.algebra.domain.typical().items()}
        self._forces = {
            symbol: context.fields.determined(hold.force) or context.algebra.zero
            for hold, symbol in context.reactions.items()
        }
        self.span = self.number(self._segmentation.nodes[-1])

    def number(self, value: Value) -> float:
        return float(sample(self._context.filled(value, self._forces), self._typical))

    def place(self, position: Value) -> float:
        return self.number(position) / self.span

    def label(self, value: Value) -> Expr:
        return shortened(self._context.write(value), 4)

    def member(self) -> SketchedMember:
        points = tuple((name, self.place(position)) for name, position in self._points.on(self._member))
        return SketchedMember(points, self._segmentation.member.direction == "up")

    def curve(self, function: Value, start: Value, end: Value, origin: Value | None = None) -> Curve:
        """A function between two positions. It is of the member's x, or of the distance from `origin`."""
        xs = self.number(start) + _SHARES * self.number(end - start)
        local = xs - (self.number(origin) if origin else 0)
        heights = sample(self._context.filled(function, self._forces), self._typical | {"x": local})
        return as_curve(xs / self.span, np.nan_to_num(heights + 0 * xs))

    def elastic_curve(self, segments: Iterable[int], freedom: Freedom = "across") -> Curve:
        """The deflection, or the slope as a rise over the whole member, along some segments."""
        field, way = self._context.field_of(self._member, freedom)
        scale, points = self.span if freedom == "turning" else way, []
        for number in segments:
            start, end = self._segmentation.nodes[number : number + 2]
            function = self._context.fields.function(field, self._member, number)
            points += [(x, y * scale) for x, y in self.curve(function, start, end, start)]
        return tuple(points)

    def supports(self, length: HeldLength) -> tuple[SketchedSupport, ...]:
        """What holds a length, once the structure is released."""
        first, second = length.anchors
        here, there = (self.place(each.spot.position) for each in length.anchors)
        if not length.has_held_slope:
            return _prop(first, here, is_first=True), _prop(second, there, is_first=False)
        if first.spot.position == second.spot.position:
            return (("fixed", here),)
        return ("guided", here), _prop(second, there, is_first=True)


def as_curve(places: Iterable[float], heights: Iterable[float]) -> Curve:
    return tuple((round(float(x), 5), float(f"{y:.5g}")) for x, y in zip(places, heights, strict=True))


def height_at(curve: Sequence[tuple[float, float]], place: float) -> float:
    return float(np.interp(place, [x for x, _ in curve], [y for _, y in curve]))


def _prop(anchor: Anchor, place: float, is_first: bool) -> SketchedSupport:
    support = anchor.hold.connection.support if anchor.hold else None
    if support and support.kind in ("pin", "roller", "spring"):
        return support.kind, place
    return "pin" if is_first else "roller", place
