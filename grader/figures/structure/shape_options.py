"""One option of a question that asks for the deflected shape."""

from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np

from grader.figures.description import MemberWords
from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.space import Box
from grader.figures.structure.layout import Bar, drawing_values, lay_out
from grader.figures.structure.members import name_points
from grader.figures.structure.supports import draw_support
from grader.figures.wording import Wording
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr
from grader.problems.problem import Problem
from grader.problems.question import Choice

_WIDTH, _AMPLITUDE = 280.0, 40.0
_SAMPLES = 25
_STILL = 1e-4


@lru_cache(maxsize=256)
def shape_svg(problem: Problem, choice: Choice) -> str:
    """Draws an option. All are one size, so nothing but its shape tells it from the others."""
    if problem.structure is None or choice.shape is None or choice.span is None:
        return ""
    span = choice.span
    bars = lay_out(problem.structure, drawing_values(problem), _WIDTH, closest=0)
    bars = [replace(bar, profiles=[[(0, 1), (bar.length, 1)]]) for bar in bars]
    drawing = Drawing()
    name_points(drawing, bars)
    for each in bars:
        drawing.line(Pen.CENTRE, each.point(0), each.point(each.length))
        for support in each.member.supports:
            draw_support(drawing, support, each, bars)
    bar = bars[span.member]
    places = [
        span.start,
        *(s.at for s in bar.stations if bar.value(span.start) < s.x < bar.value(span.end)),
        span.end,
    ]
    xs = np.array(
        [np.linspace(bar.value(start), bar.value(end), _SAMPLES) for start, end in pairwise(places)]
    )
    heights = _heights(choice.shape, bar, xs)
    _draw_curve(drawing, bar, xs.ravel(), heights.ravel())
    words = MemberWords(problem.structure, span.member, Wording(problem))
    stretches = [
        f"From {words.place(start)} to {words.place(end)} it {_in_words(row)}."
        for (start, end), row in zip(pairwise(places), heights, strict=True)
    ]
    return drawing.svg(" ".join([f"Sketch {choice.letter}.", *stretches]))


def _heights(shape: Expr, bar: Bar, xs: np.ndarray) -> np.ndarray:
    found = np.broadcast_to(evaluate(shape, {**bar.values, "x": xs}), xs.shape)
    finite = np.where(np.isfinite(found), found, 0.0)
    return np.asarray(finite / (np.abs(finite).max() or 1.0))


def _draw_curve(drawing: Drawing, bar: Bar, xs: np.ndarray, heights: np.ndarray) -> None:
    lift = _AMPLITUDE * bar.top
    drawing.line(
        Pen.CURVE, *(bar.point(x) + lift * y for x, y in zip(xs.tolist(), heights.tolist(), strict=True))
    )
    for hinge in map(bar.value, bar.member.hinges):
        drawing.circle(Pen.PIN, bar.point(hinge) + lift * float(np.interp(hinge, xs, heights)), 4)
    drawing.place_labels()
    drawing.space.take_box(Box.around((bar.point(0) - lift, bar.point(0) + lift)))


def _in_words(heights: np.ndarray) -> str:
    """Enough for someone who cannot see the sketches to choose among them."""
    slopes = np.diff(heights)
    sides = (
        _runs(heights, _STILL, "above its unloaded position", "below its unloaded position") or "where it was"
    )
    bends = _runs(np.diff(slopes), _STILL / _SAMPLES, "sagging", "hogging") or "straight"
    start, end = (
        "level" if abs(1.5 * a - 0.5 * b) < 1e-3 else "sloping" for a, b in (slopes[:2], slopes[:-3:-1])
    )
    return f"lies {sides}; it is {bends}; it starts {start} and ends {end}"


def _runs(values: np.ndarray, least: float, positive: str, negative: str) -> str:
    signs = [value > 0 for value in values.tolist() if abs(value) > least]
    return ", then ".join(positive if sign else negative for sign, _ in groupby(signs))
