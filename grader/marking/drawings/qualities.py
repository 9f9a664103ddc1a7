"""A drawn deflected shape held against the true one by its qualities, to any scale."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from grader.marking.drawings.drawn_text import CAP, CUP, STRAIGHT
from grader.marking.drawings.features import Feature
from grader.marking.drawings.polyline import THREE_FIGURES, Dot, Polyline, between
from grader.marking.drawings.true_curve import NOISE, Bend, TrueCurve

_LEVEL = 0.02
"""Of a shape's height: anything less counts as no deflection."""
_MAIN_LOBE = 0.25
"""Of a span's largest deflection. A smaller one the other way may be left out."""
_SLACK = 0.2
"""Of a span: how far from its place a change of curvature may be drawn."""
_FAINT = 0.03
"""Of the sharpest curvature. A length that bends less may be drawn straight."""
_KINK = 0.15
"""Of the slopes that meet: what a sketch may be out by."""


class Holds(NamedTuple):
    """Where the beam is supported, held level and hinged."""

    supports: Sequence[float]
    walls: Sequence[float]
    hinges: Sequence[float]


class _Line(NamedTuple):
    start: Dot
    end: Dot

    @property
    def chord(self) -> float:
        return (self.end.y - self.start.y) / (self.end.x - self.start.x)

    def slopes(self, way: int) -> tuple[float, float]:
        """The least and the greatest slope that it can have at its start (-1) or its end (1)."""
        run = self.end.x - self.start.x
        rounding = THREE_FIGURES * (abs(self.start.y) + abs(self.end.y) + 2 * abs(self.chord) * self.end.x)
        spare = _KINK / 2 * abs(self.chord) + rounding / run
        steeper = way * self.end.bend
        return (
            -math.inf if steeper < 0 else self.chord - spare,
            math.inf if steeper > 0 else self.chord + spare,
        )


def qualities_of(drawn: Polyline, truth: TrueCurve, holds: Holds) -> list[Feature]:
    """Every quality, the plainest first."""
    return list(_QualityFinder(drawn, truth, holds).features())


def share_of_qualities(features: Sequence[Feature]) -> float:
    """The share that is right; none for a zigzag, or where no support or no span is right."""

    def has_any(*names: str) -> bool:
        found = [each.is_right for each in features if each.name in names]
        return any(found) or not found

    share = sum(each.is_right for each in features) / len(features)
    corners = sum(each.points for each in features)
    is_scatter = corners > (2 if has_any("curvature") else 1) or (corners > 0 and share < 0.5)
    return share if has_any("support") and has_any("direction") and not is_scatter else 0.0


class _QualityFinder:
    def __init__(self, drawn: Polyline, truth: TrueCurve, holds: Holds) -> None:
        self._truth, self._holds, self._height = truth, holds, drawn.height or 1.0
        self._edges = sorted({0.0, *holds.supports, truth.length})
        self._is_copy = _is_copy(drawn, truth)
        self._drawn = drawn.snapped(sorted({*self._edges, *holds.walls, *holds.hinges}), nearest_only=True)
        self._lines = [_Line(*line) for line in self._drawn.lines()]

    def features(self) -> Iterator[Feature]:
        found = [
            *map(self._support, self._holds.supports),
            *map(self._wall, self._holds.walls),
            *(each for span in pairwise(self._edges) for each in self._direction(*span)),
            *self._curvatures(),
            *map(self._hinge, self._holds.hinges),
            *self._corners(),
        ]
        return (each._replace(is_right=True, points=0) if self._is_copy else each for each in found)

    def _true_sign(self, x: float) -> int:
        return _sign(float(self._truth.at(np.array(x))), 1e-4 * self._truth.height)

    def _support(self, x: float) -> Feature:
        heights = [dot.y for dot in self._drawn.dots if dot.x == x] or [
            between(*line, x) if line.end.bend == STRAIGHT else math.nan
            for line in self._lines
            if line.start.x < x < line.end.x
        ]
        sense = self._true_sign(x)
        hardly_moves = abs(self._truth.at(np.array(x))) <= 2 * _LEVEL * self._truth.height
        is_right = any(y * sense > 0 or (hardly_moves and abs(y) <= _LEVEL * self._height) for y in heights)
        return Feature("support", x, x, is_right, sense)

    def _slopes_at(self, x: float) -> list[tuple[float, float]]:
        """The slopes that the drawing can have on the left of a place, and on its right."""
        return [line.slopes(1) for line in self._lines if line.end.x == x] + [
            line.slopes(-1) for line in self._lines if line.start.x == x
        ]

    def _wall(self, x: float) -> Feature:
        spare = _LEVEL * self._height / self._truth.length
        sides = self._slopes_at(x) or [
            (line.chord, line.chord) for line in self._lines if line.start.x < x < line.end.x
        ]
        return Feature("wall", x, x, all(low - spare <= 0 <= high + spare for low, high in sides))

    def _direction(self, start: float, end: float) -> Iterator[Feature]:
        """Up and down must follow each other as they truly do. Where they change is not judged."""
        ys = self._truth.at(np.linspace(start, end, 129))
        largest = float(np.abs(ys).max())
        true = _signs(ys.tolist(), NOISE * self._truth.height)
        main = _signs(ys.tolist(), max(_MAIN_LOBE * largest, _LEVEL * self._truth.height))
        level = _LEVEL * self._height
        heights: list[float] = []
        for first, last in self._lines:
            if first.x < end and last.x > start:
                # A curve between two points on the axis lies to the side that it bulges to.
                heights += [first.y, 0.0 if first.y or last.y else -last.bend * level / 2, last.y]
        is_right = _is_within(_signs(heights, level), true) and _is_within(main, _signs(heights, 0.0))
        if main or not is_right:
            yield Feature("direction", start, end, is_right)

    def _slack(self, x: float) -> float:
        if not 0 < x < self._truth.length:
            return 0.0
        return _SLACK * max(end - start for start, end in pairwise(self._edges) if start <= x <= end)

    def _curvatures(self) -> Iterator[Feature]:
        truth = self._truth
        sizes, inside = np.abs(truth.curvatures), truth.xs[:, 1:-1]
        shown: list[Bend] = []
        for bend in truth.bends:
            sharpest = sizes[(bend.start < inside) & (inside < bend.end)].max(initial=0.0)
            is_faint = bend.sense != STRAIGHT and sharpest <= _FAINT * sizes.max()
            before, after = self._slack(bend.start), self._slack(bend.end)
            may_be_missed = is_faint or bend.end - bend.start < (before + after) / 4
            low, high = bend.start + before, bend.end - after
            allowed = (bend.sense, STRAIGHT if is_faint else bend.sense)
            others = [
                (max(first.x, bend.start), min(last.x, bend.end))
                for first, last in self._lines
                if max(first.x, low) < min(last.x, high) and last.bend not in allowed
            ]
            nearby = self._bends_between(bend.start - before / 2, bend.end + after / 2)
            is_right = not others and (bend.sense in nearby or may_be_missed)
            if others or not may_be_missed:
                yield Feature("curvature", *(others[0] if others else bend[:2]), is_right, bend.sense)
            if (
                shown
                and not may_be_missed
                and shown[-1].end == bend.start
                and shown[-1].sense * bend.sense < 0
            ):
                around = self._bends_between(bend.start - before, bend.start + before)
                yield Feature("inflection", shown[-1].start, bend.end, {CAP, CUP} <= around, bend.sense)
            shown += [] if may_be_missed else [bend]

    def _bends_between(self, start: float, end: float) -> set[int]:
        return {last.bend for first, last in self._lines if max(first.x, start) < min(last.x, end)}

    def _hinge(self, x: float) -> Feature:
        truth = self._truth
        node = int(np.abs(truth.nodes[1:-1] - x).argmin()) + 1 if len(truth.ys) > 1 else 0
        left, right = truth.slopes[node - 1, 1], truth.slopes[node, 0]
        sense = _sign(right - left, _KINK * float(np.abs(truth.slopes).max())) if node else 0
        sides = self._slopes_at(x)
        if not sense or len(sides) < 2:
            return Feature("hinge", x, x, not sense)
        before, after = (line for line in self._lines if x in (line.start.x, line.end.x))
        if before.end.bend == after.end.bend == STRAIGHT:
            return Feature("hinge", x, x, sense * (after.chord - before.chord) > 0)
        (low, high), (next_low, next_high) = sides
        return Feature("hinge", x, x, next_high > low if sense > 0 else next_low < high)

    def _corners(self) -> Iterator[Feature]:
        """One fault for any breaks, and one for any kinks that no way of drawing the curves would avoid."""
        breaks, kinks = [], []
        spare = _LEVEL * self._height / self._truth.length
        for before, after in pairwise(self._lines):
            (low, high), (next_low, next_high), x = before.slopes(1), after.slopes(-1), before.end.x
            if x not in self._holds.hinges and max(low, next_low) > min(high, next_high) + spare:
                kinks.append(x)
        for x, dots in groupby(self._drawn.dots, lambda dot: dot.x):
            if not np.ptp([dot.y for dot in dots]) <= 5 * _LEVEL * self._height:
                breaks.append(x)
        if breaks:
            yield Feature("break", breaks[0], breaks[0], False, points=len(breaks))
        if kinks:
            yield Feature("kink", kinks[0], kinks[0], False, points=len(kinks))


def _is_copy(drawn: Polyline, truth: TrueCurve) -> bool:
    """Whether it is the true curve to some scale, plotted at so many points that straight lines will do."""
    xs, ys, _ = np.array(drawn.dots).T
    if not (drawn.height and truth.height):
        return False
    along = np.linspace(0, truth.length, 129)
    true = truth.at(xs)
    scale = float(true @ ys) / (float(true @ true) or math.inf)
    places = np.concatenate([xs, along])
    errors = np.concatenate([ys, np.interp(along, xs, ys)]) - scale * truth.at(places)
    bends_agree = all(
        any(each.sense == end.bend and each.start < end.x and start.x < each.end for each in truth.bends)
        for start, end in drawn.lines()
        if end.bend
    )
    is_dense = len(xs) > 2 * len(truth.bends) + 4
    return is_dense and bends_agree and scale > 0 and bool(np.abs(errors).max() <= _LEVEL * drawn.height)


def _sign(value: float, least: float) -> int:
    return int(value > least) - int(value < -least)


def _signs(values: Sequence[float], least: float) -> list[int]:
    """The signs that the values take in turn, passing over the small ones."""
    return [sign for sign, _ in groupby(filter(None, (_sign(value, least) for value in values)))]


def _is_within(part: Sequence[int], whole: Sequence[int]) -> bool:
    remaining = iter(whole)
    return all(sign in remaining for sign in part)
