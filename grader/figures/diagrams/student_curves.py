"""A student's curve as lines that can be drawn, however wild the formula."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, Expr, symbols_in
from grader.problems.problem import Part

_SAMPLES = 61
_FAR = 1e9


def sample_curve(part: Part, curve: Expr, values: Mapping[str, float]) -> tuple[list[float], list[float]]:
    """Positions along the member and the curve's values there; nan where it has none."""
    span, variable = part.span, part.context.variable
    assert span and variable
    start, end, origin = (float(evaluate(at, values)) for at in (span.start, span.end, span.origin))
    xs = np.linspace(start, end, _SAMPLES)
    if not symbols_in(curve) <= {*values, variable.name}:
        return xs.tolist(), [float("nan")] * _SAMPLES
    own = np.abs(xs - origin) / evaluate(variable.unit or ONE, {})
    # Just inside the ends, so that a Macaulay step there is read on the side that belongs to the interval.
    own[[0, -1]] += (own[[1, -2]] - own[[0, -1]]) * 1e-7
    ys = np.broadcast_to(evaluate(curve, {**values, variable.name: own}), xs.shape)
    return xs.tolist(), np.where(np.isfinite(ys), ys, np.nan).tolist()


def clipped(points: Sequence[complex], top: float, bottom: float) -> list[list[complex]]:
    """The stretches of a line that lie between two heights in the drawing."""
    runs: list[list[complex]] = []
    tame = [complex(point.real, min(max(point.imag, -_FAR), _FAR)) for point in points]
    for start, end in pairwise(tame):
        low, high = sorted((start.imag, end.imag))
        if not (low <= high and low <= bottom and high >= top):
            continue
        first, last = _within(start, end, top, bottom), _within(end, start, top, bottom)
        if runs and runs[-1][-1] == first:
            runs[-1].append(last)
        else:
            runs.append([first, last])
    return runs


def _within(point: complex, other: complex, top: float, bottom: float) -> complex:
    height = min(max(point.imag, top), bottom)
    if height == point.imag:
        return point
    return complex(
        point.real + (other.real - point.real) * (height - point.imag) / (other.imag - point.imag), height
    )
