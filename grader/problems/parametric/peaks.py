"""The extreme of a curve that is known in symbols, found for one student's numbers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from grader.mechanics.exact.algebra.stationary import Floats, score
from grader.mechanics.queries import CurveSegment
from grader.mechanics.structure import X
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, Num, add, mul, sub, substitute

_NODES = np.cos(np.pi * (np.arange(10) + 0.5) / 10)
"""Chebyshev's, from 1 at a segment's end to -1 at its start. A polynomial is recovered well from them."""
_TO_COEFFICIENTS = np.linalg.inv(np.vander(_NODES, increasing=True))
_HIGHEST_DEGREE = 7
"""Two short of what the nodes can show, so that a curve which is no such polynomial gives itself away."""
_NOISE = 1e-9
"""As a share of the curve's largest value. Peaks that differ by less are tied."""
_PROBES = 3


class NoSimplePeakError(Exception):
    """The curve is no polynomial, or its shape depends on symbols that have no values."""


class _Spot(NamedTuple):
    height: float
    segment: CurveSegment
    share: float


def peak_values(segments: Sequence[CurveSegment], pick: str, domain: Domain) -> list[Expr]:
    """A curve's extreme value; two, leftmost first, where it is reached both upward and downward."""
    spots = list(_spots(segments, domain))
    heights = np.array([spot.height for spot in spots])
    scores = score(heights, pick)
    size = abs(heights[scores.argmax()])
    if size <= _NOISE * np.abs(heights).max():
        return [ZERO]
    tied = np.flatnonzero(scores >= scores.max() - _NOISE * size)
    by_sign = (tied[(heights[tied] > 0) == up] for up in dict.fromkeys(heights[tied] > 0))
    return [_value_at(spots[indices[scores[indices].argmax()]]) for indices in by_sign]


def _spots(segments: Sequence[CurveSegment], domain: Domain) -> Iterator[_Spot]:
    """Wherever the extreme could be, from left to right: the ends of each segment, and its level points."""
    for segment, coefficients in zip(segments, _polynomials(segments, domain), strict=True):
        slope = [power * each for power, each in enumerate(coefficients)][1:]
        for place in (-1.0, *sorted(_zeros(slope)), 1.0):
            height = sum(each * place**power for power, each in enumerate(coefficients))
            yield _Spot(height, segment, (place + 1) / 2)


def _zeros(coefficients: Sequence[float]) -> Iterator[float]:
    """A polynomial's zeros between -1 and 1. Arrays would only slow down so few numbers."""
    *lower, leading = coefficients or [0.0]
    if not lower or abs(coefficients[0]) > sum(map(abs, coefficients[1:])):
        return
    companion = np.eye(len(lower), k=-1)
    companion[:, -1] = [-each / leading for each in lower]
    slope = [power * each for power, each in enumerate(coefficients)][1:]
    for root in np.linalg.eigvals(companion).tolist():
        place = root.real
        # A leading coefficient that is tiny beside the rest costs the eigenvalues their digits.
        for _ in range(2):
            if gradient := _height(slope, place):
                place -= _height(coefficients, place) / gradient
        if abs(root.imag) < _NOISE and -1 < place < 1:
            yield place


def _height(coefficients: Sequence[float], place: float) -> float:
    total = 0.0
    for each in reversed(coefficients):
        total = total * place + each
    return total


def _polynomials(segments: Sequence[CurveSegment], domain: Domain) -> Iterator[list[float]]:
    """The coefficients of each segment, lowest first, in a coordinate that runs from -1 to 1 along it."""
    coefficients = _shape(segments, domain) @ _TO_COEFFICIENTS.T
    for row in coefficients.tolist():
        while row and abs(row[-1]) <= _NOISE:
            row.pop()
        if len(row) > _HIGHEST_DEGREE + 1:
            raise NoSimplePeakError
        yield row


def _shape(segments: Sequence[CurveSegment], domain: Domain) -> Floats:
    """Heights at the nodes, a row for each segment, as shares of the largest."""
    count = _PROBES if domain.free else 1
    columns = {name: column[:, None] for name, column in domain.points(count).items()}
    values = {**columns, **domain.constants}
    heights = np.empty((count, len(segments), len(_NODES)))
    for index, segment in enumerate(segments):
        start, end = evaluate(segment.start, values), evaluate(segment.end, values)
        xs = start + (end - start) * (_NODES + 1) / 2
        heights[:, index] = evaluate(segment.formula, {**values, X.name: xs})
    largest = np.abs(heights).max(axis=(1, 2), keepdims=True)
    if not np.isfinite(largest).all():
        raise NoSimplePeakError
    shapes = heights / np.where(largest > 0, largest, 1.0)
    if np.abs(shapes - shapes[0]).max() > _NOISE:
        raise NoSimplePeakError
    shape: Floats = shapes[0]
    return shape


def _value_at(spot: _Spot) -> Expr:
    start, end = spot.segment.start, spot.segment.end
    at = end if spot.share == 1 else add(start, mul(Num(Fraction(spot.share)), sub(end, start)))
    return substitute(spot.segment.formula, {X.name: at})
