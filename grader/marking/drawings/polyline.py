"""A drawing in numbers, at one value of each symbol."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from grader.marking.drawings.axes import DiagramAxes, SymbolValues
from grader.marking.drawings.drawn_text import CAP, CUP, STRAIGHT, DrawnAnswer, DrawnPoint
from grader.notation.context import Context
from grader.notation.dimension import DimensionError, dimension_of
from grader.notation.errors import Unreadable
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, symbols_in

THREE_FIGURES = 0.005
"""The most that rounding to three figures changes a number, as a share of it."""

_SLACK = 0.002
"""Of the beam's length."""
_STOPS_SHORT = "This stops short of an end of the beam. Draw all of it, with a point at each end."


class Dot(NamedTuple):
    x: float
    y: float
    """nan where the value has the wrong dimensions."""
    bend: int = STRAIGHT
    """Of the line that arrives here."""


@dataclass(frozen=True)
class Polyline:
    """Dots from one end of the beam to the other. Two at one x make a jump."""

    dots: tuple[Dot, ...]

    @property
    def height(self) -> float:
        return max((abs(dot.y) for dot in self.dots if math.isfinite(dot.y)), default=0.0)

    def lines(self) -> Iterator[tuple[Dot, Dot]]:
        """The neighbours that are not one above the other."""
        return ((start, end) for start, end in pairwise(self.dots) if end.x > start.x)

    def is_flat(self) -> bool:
        heights = [dot.y for line in self.lines() for dot in line]
        return all(abs(y - heights[0]) <= THREE_FIGURES * abs(heights[0]) for y in heights)

    def scaled(self, factor: float) -> "Polyline":
        way = 1 if factor > 0 else -1
        return replace(self, dots=tuple(Dot(x, factor * y, way * bend) for x, y, bend in self.dots))

    def snapped(self, places: Sequence[float], *, nearest_only: bool = False) -> "Polyline":
        """With each dot moved to the nearest of these places, if rounding could have moved it from there."""
        dots = []
        for dot in self.dots:
            place = min(places, key=lambda x: abs(x - dot.x))
            moves = (distance := abs(place - dot.x)) <= reach(place, places[-1])
            if moves and nearest_only:
                moves = all(distance <= abs(place - other.x) for other in self.dots)
            dots.append(dot._replace(x=place) if moves else dot)
        return replace(self, dots=tuple(dots))


def reach(x: float, length: float) -> float:
    """How far from a position a point may be, and still be meant for it."""
    return THREE_FIGURES * x + _SLACK * length


def between(start: Dot, end: Dot, x: float) -> float:
    """The height of the straight line through two dots."""
    return start.y + (end.y - start.y) * (x - start.x) / (end.x - start.x)


def polyline_of(answer: DrawnAnswer, axes: DiagramAxes, values: SymbolValues) -> Polyline:
    """Raises Unreadable unless the points run along the beam. Beyond them a shear or a moment is zero."""
    length, dots = evaluate(axes.member.length, values), list[Dot]()
    for count, point in enumerate(answer.points, 1):
        x = _number(point.x, axes.x_context, values)
        if math.isnan(x):
            raise Unreadable(
                f"The position of point {count} is not a length. Give its distance from the left end.",
                point.position,
            )
        if not -reach(0, length) <= x <= length + reach(length, length):
            raise Unreadable(f"Point {count} is off the beam. Measure x from the left end.", point.position)
        if dots and x < dots[-1].x - reach(x, length):
            raise Unreadable(
                f"Point {count} lies to the left of the one before it. List the points from left to right.",
                point.position,
            )
        dots.append(Dot(x, _number(point.value, axes.value_context, values), point.bend))
    xs = accumulate((min(max(dot.x, 0.0), length) for dot in dots), max)
    dots = [dot._replace(x=x) for dot, x in zip(dots, xs, strict=True)]
    first, last = dots[0].x, dots[-1].x
    if first == last:
        raise Unreadable("These points are all at one position. Draw along the beam.", 0)
    before = [Dot(0.0, 0.0), Dot(first, 0.0)] if first > reach(0, length) else []
    after = [Dot(last, 0.0), Dot(length, 0.0)] if last < length - reach(length, length) else []
    if (before or after) and axes.diagram == "deflection":
        raise Unreadable("Draw the whole beam: start with a point at its left end, and end at its right.", 0)
    return Polyline((*before, *dots, *after))


def completions(answer: DrawnAnswer, axes: DiagramAxes, values: SymbolValues) -> list[DrawnAnswer]:
    """What a drawing that stops short of an end may mean: that it goes on level, or runs to zero there."""
    first, *middle, last = answer.points
    length, bends = evaluate(axes.member.length, values), (STRAIGHT, CAP, CUP)
    starts: list[tuple[DrawnPoint, ...]] = [(first,)]
    ends: list[tuple[DrawnPoint, ...]] = [(last,)]
    if evaluate(first.x, values) > reach(0, length):
        starts.append((first._replace(x=ZERO), first))
        starts += [(first._replace(x=ZERO, value=ZERO), first._replace(bend=bend)) for bend in bends]
    if evaluate(last.x, values) < length - reach(length, length):
        end = last._replace(x=axes.member.length, bend=STRAIGHT)
        ends += [(last, end), *((last, end._replace(value=ZERO, bend=bend)) for bend in bends)]
    every = ((*start, *middle, *end) for start in starts for end in ends)
    return [replace(answer, points=points, advice=_STOPS_SHORT) for points in every][1:]


def _number(formula: Expr, context: Context, values: SymbolValues) -> float:
    """The formula's value; nan if its dimensions are not those asked for."""
    if context.dimensions is not None and context.dimension is not None:
        try:
            if dimension_of(formula, context.dimensions) not in (None, context.dimension):
                return math.nan
        except DimensionError:
            return math.nan
    value = float(evaluate(formula, values))
    return value if abs(value) < 1e150 else math.nan


def check_order(answer: DrawnAnswer, axes: DiagramAxes) -> None:
    """Raises Unreadable unless the points run along the beam, for some values of the symbols."""
    needed = {
        name for at in (axes.member.length, *(each.x for each in answer.points)) for name in symbols_in(at)
    }
    if not needed <= axes.samples[0].keys():
        return  # A position is what the problem asks for, and reading must not give it away.
    errors = []
    for values in axes.samples:
        try:
            polyline_of(answer, axes, values)
            return
        except Unreadable as error:
            errors.append(error)
    raise errors[0]
