"""A drawn shear or moment diagram held against a true one, feature by feature."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from grader.marking.drawings.drawn_text import STRAIGHT
from grader.marking.drawings.polyline import THREE_FIGURES, Dot, Polyline, between, reach
from grader.marking.drawings.true_curve import NOISE, Bend, SmoothRun, TrueCurve, Turn

FeatureName = Literal[
    "value", "left", "right", "no_point", "jump", "no_jump", "spike", "shape", "trend", "stray",
    "peak", "peak_place", "no_peak",
    "support", "wall", "direction", "curvature", "inflection", "kink", "hinge", "break",
]  # fmt: skip

_FLOOR = 0.2
"""A value that is a small difference of large ones has the tolerance of this share of the largest."""
_FAINT_BEND = 1e-3
"""Of the diagram's height. A curve that bulges less may be drawn straight."""
_CHORD_OF_BEND, _CHORD_OF_HEIGHT = 0.04, 0.02
"""Short straight lines make a curve, if it bulges from each by less than these shares."""
_INFLECTION_SLACK = 0.05
"""Of the beam's length."""


class Feature(NamedTuple):
    name: FeatureName
    start: float
    end: float
    is_right: bool
    sense: int = 0
    """The way that the true diagram bends, slopes or turns here."""
    is_telling: bool = False
    """It is a number that had to be worked out. A flat line has the zeros and the straight lines right."""
    points: int = 0
    """How many drawn points are astray here."""


@dataclass(frozen=True)
class Leeway:
    """How far a drawn value may be from a true one."""

    relative: float
    absolute: float = 0.0

    def around(self, value: float, height: float) -> float:
        share = max(self.relative, THREE_FIGURES)
        return max(share * max(abs(value), _FLOOR * height), self.absolute) * (1 + 1e-9)


def features_of(drawn: Polyline, truth: TrueCurve, leeway: Leeway) -> list[Feature]:
    """Every feature, from left to right."""
    return list(_FeatureFinder(drawn, truth, leeway).features())


def is_scatter(features: Sequence[Feature]) -> bool:
    """Whether the drawing is mostly points that belong nowhere."""
    strays = sum(each.points for each in features)
    return strays >= 2 and strays > 2 * sum(each.is_right and each.is_telling for each in features)


def share_right(features: Sequence[Feature]) -> float:
    """The share of the features that are right; none unless a number is, or else the whole shape."""
    shapes = [each.is_right for each in features if each.name in ("shape", "trend", "stray", "no_peak")]
    shows_work = all(shapes) or any(each.is_right and each.is_telling for each in features)
    if not shows_work or is_scatter(features):
        return 0.0
    return sum(each.is_right for each in features) / len(features)


class _Sides(NamedTuple):
    """What is drawn on either side of a corner; nan where the drawing does not say."""

    left: float
    right: float
    left_is_right: bool
    right_is_right: bool


class _FeatureFinder:
    def __init__(self, drawn: Polyline, truth: TrueCurve, leeway: Leeway) -> None:
        self._truth, self._leeway, self._drawn = truth, leeway, drawn
        self._snapped = drawn.snapped(truth.corners)
        self._lines = list(self._snapped.lines())
        self._dots_at: dict[float, list[Dot]] = {x: [] for x in truth.corners}
        self._inner: list[Dot] = []
        for dot, moved in zip(drawn.dots, self._snapped.dots, strict=True):
            self._dots_at.get(moved.x, self._inner).append(dot)

    def features(self) -> Iterator[Feature]:
        corners, runs = self._truth.corners, self._truth.runs
        around = list(zip(corners, [None, *runs], [*runs, None], strict=True))
        sides = [self._sides(*each) for each in around]
        for index, (x, before, after) in enumerate(around):
            yield from self._at_corner(x, before, after, sides[index])
            if after:
                yield from self._along(after, sides[index], sides[index + 1])

    def _allowed(self, value: float) -> float:
        return self._leeway.around(value, self._truth.height)

    def _is_close(self, drawn: float, true: float) -> bool:
        return abs(drawn - true) <= self._allowed(true)

    def _is_large(self, value: float) -> bool:
        return abs(value) > 5 * self._allowed(0)

    def _sides(self, x: float, before: SmoothRun | None, after: SmoothRun | None) -> _Sides:
        if dots := self._dots_at[x]:
            left = before is None or self._reaches(before, x, dots[0], dots)
            right = after is None or self._reaches(after, x, dots[-1], dots)
            return _Sides(dots[0].y if before else 0.0, dots[-1].y if after else 0.0, left, right)
        start, end = next(line for line in self._lines if line[1].x > x)
        y = between(start, end, x) if end.bend == STRAIGHT else math.nan
        allowed = self._allowed(min(max(abs(start.y), abs(end.y)), self._truth.height))
        left, right = (run is None or abs(y - run.at(x)) <= allowed for run in (before, after))
        return _Sides(y, y, left, right)

    def _reaches(self, run: SmoothRun, x: float, outer: Dot, dots: list[Dot]) -> bool:
        """Whether the dots at a corner give a run's value there. The outer one may be an extra, close by."""
        if any(self._is_close(outer.y, run.at(at)) for at in (x, outer.x)):
            return True
        return self._is_on(run, outer.x, outer.y) and any(self._is_close(dot.y, run.at(x)) for dot in dots)

    def _at_corner(
        self, x: float, before: SmoothRun | None, after: SmoothRun | None, sides: _Sides
    ) -> Iterator[Feature]:
        left, right = (run.at(x) if run else 0.0 for run in (before, after))
        both, step = sides.left_is_right and sides.right_is_right, sides.right - sides.left
        if before and after and abs(right - left) > NOISE * self._truth.height:
            rounding = THREE_FIGURES * (abs(sides.left) + abs(sides.right))
            allowed = self._allowed(right - left) + min(rounding, abs(right - left) / 4)
            yield Feature("left", x, x, sides.left_is_right, 0, self._is_large(left))
            is_jump = both or abs(step - right + left) <= allowed
            yield Feature("jump", x, x, is_jump, 0, self._is_large(right - left))
            yield Feature("right", x, x, sides.right_is_right, 0, self._is_large(right))
        elif math.isnan(step) and not self._dots_at[x]:
            yield Feature("no_point", x, x, False)
        elif before and after and not both and abs(step) > self._allowed(sides.left):
            yield Feature("no_jump", x, x, False)
        else:
            yield Feature("value", x, x, both, 0, self._is_large(left if before else right))
        if self._has_spike(x, [run for run in (before, after) if run], sides):
            yield Feature("spike", x, x, False)

    def _has_spike(self, x: float, runs: list[SmoothRun], sides: _Sides) -> bool:
        """Whether the upright line at a corner runs on past the values on its two sides."""
        low, high = sorted((sides.left, sides.right))
        return any(
            (dot.y < low - self._allowed(low) or dot.y > high + self._allowed(high))
            and not any(self._is_on(run, dot.x, dot.y) for run in runs)
            for dot in self._dots_at[x]
        )

    def _along(self, run: SmoothRun, first: _Sides, last: _Sides) -> Iterator[Feature]:
        start, end = float(run.xs[0]), float(run.xs[-1])
        ends = Dot(start, first.right), Dot(end, last.left)
        ends_are_right = first.right_is_right and last.left_is_right
        dots = [dot for dot in self._inner if start < dot.x < end]
        for bend in run.bends:
            trend = None if ends_are_right or run.turns else self._wrong_trend(run, *ends)
            is_right = self._has_shape(run, bend)
            if is_right and trend is not None:
                yield Feature("trend", bend.start, bend.end, False, trend)
            else:
                yield Feature("shape", bend.start, bend.end, is_right, bend.sense)
        places, attempts = [start, *(turn.x for turn in run.turns), end], []
        for turn, low, high in zip(run.turns, places, places[2:], strict=False):
            # A peak that is hardly higher than a neighbouring corner need not be drawn.
            if min(abs(turn.y - run.at(x)) for x in (low, high)) > self._allowed(turn.y):
                attempts.append(_extreme([ends[0], *dots, ends[1]], turn.sense, low, high))
                yield from self._peak(turn, attempts[-1], start, end)
        # Where an end is wrong, a point between the ends is not wrong again for following it.
        shift = Dot(start, ends[0].y - run.at(start)), Dot(end, ends[1].y - run.at(end))
        strays = [
            dot
            for dot in dots
            if dot not in attempts
            and not self._is_on(run, dot.x, dot.y)
            and (ends_are_right or not self._is_on(run, dot.x, dot.y - between(*shift, dot.x)))
        ]
        if strays:
            yield Feature("stray", strays[0].x, strays[-1].x, False, points=len(strays))

    def _is_on(self, run: SmoothRun, x: float, y: float) -> bool:
        """Whether the point is on the curve, once both its position and its value may have been rounded."""
        heights = [run.at(x + way * THREE_FIGURES * x) for way in (-1, 0, 1)]
        return min(heights) - self._allowed(y) <= y <= max(heights) + self._allowed(y)

    def _wrong_trend(self, run: SmoothRun, start: Dot, end: Dot) -> int | None:
        """Whether the true diagram rises (1), is level or falls, if the drawn one does otherwise."""
        true, drawn = float(run.ys[-1] - run.ys[0]), end.y - start.y
        if abs(true) <= NOISE * self._truth.height:
            return 0 if abs(drawn) > self._allowed(start.y) else None
        is_clear = abs(true) > 2 * self._allowed(self._truth.height)
        return (1 if true > 0 else -1) if is_clear and true * drawn <= 0 else None

    def _has_shape(self, run: SmoothRun, bend: Bend) -> bool:
        height, length = self._truth.height, self._truth.length
        bulge = run.bulge(bend.start, bend.end) if bend.sense else 0.0
        is_faint = bend.sense != STRAIGHT and bulge <= _FAINT_BEND * height
        if is_faint and len(run.bends) > 1:
            return True
        slack = min(_INFLECTION_SLACK * length, (bend.end - bend.start) / 3)
        low = bend.start + slack * (bend is not run.bends[0])
        high = bend.end - slack * (bend is not run.bends[-1])
        for start, end in self._lines:
            if end.x <= low or start.x >= high or end.bend == bend.sense:
                continue
            if end.bend != STRAIGHT:
                return False
            off_chord = run.bulge(max(start.x, bend.start), min(end.x, bend.end))
            if not is_faint and off_chord > min(_CHORD_OF_BEND * bulge, _CHORD_OF_HEIGHT * height):
                return False
        return True

    def _peak(self, turn: Turn, attempt: Dot | None, start: float, end: float) -> Iterator[Feature]:
        within = reach(turn.x, self._truth.length) + max(self._leeway.relative - THREE_FIGURES, 0) * turn.x
        near = [dot for dot in self._drawn.dots if abs(dot.x - turn.x) <= within]
        if attempt is None or self._is_close(attempt.y, turn.y):
            attempt = next((dot for dot in near if self._is_close(dot.y, turn.y)), attempt)
        if attempt:
            is_large = self._is_large(turn.y)
            yield Feature("peak", start, end, self._is_close(attempt.y, turn.y), turn.sense, is_large)
            yield Feature("peak_place", start, end, attempt in near, turn.sense, True)
        else:
            yield from [Feature("no_peak", start, end, False, turn.sense)] * 2


def _extreme(dots: Sequence[Dot], sense: int, low: float, high: float) -> Dot | None:
    """The student's attempt at a peak between two places: the inner dot that stands out most."""
    inner = [dot for dot in dots[1:-1] if low < dot.x < high]
    best = max(inner, key=lambda dot: sense * dot.y, default=None)
    if best is None:
        return None
    index = dots.index(best)
    return None if any(sense * dots[index + way].y > sense * best.y for way in (-1, 1)) else best
