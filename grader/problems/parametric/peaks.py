"""The extreme of a curve that is known in symbols, found for one student's numbers."""

from cmath import sqrt
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import copysign, isfinite
from operator import neg, pos
from typing import NamedTuple

import numpy as np

from grader.mechanics.queries import CurveSegment
from grader.mechanics.structure import X
from grader.notation.domain import Domain
from grader.notation.evaluate import Value, Values, evaluate
from grader.notation.sampling import Array
from grader.notation.tree import ZERO, Add, Expr, Num, add, mul, sub, substitute, symbols_in
from grader.problems.parametric.weighted import WeightedSum
from grader.problems.problem import Problem

_NODES = np.cos(np.pi * (np.arange(10) + 0.5) / 10)
"""Chebyshev's, from 1 at a segment's end to -1 at its start. A polynomial is recovered well from them."""
_SHARES = (_NODES + 1) / 2
_TO_COEFFICIENTS = np.linalg.inv(np.vander(_NODES, increasing=True))
_HIGHEST_DEGREE = 7
"""Two short of what the nodes can show, so that a curve which is no such polynomial gives itself away."""
_NOISE = 1e-9
"""As a share of the curve's largest value. Peaks that differ by less are tied."""
_PROBES = 3
_SCORES: Mapping[str, Callable[[float], float]] = {"size": abs, "highest": pos, "lowest": neg}


class NoSimplePeakError(Exception):
    """The curve is no polynomial, or its shape depends on symbols that have no values."""


class CurvePlace(NamedTuple):
    """A place on a curve: a segment, and a share of the way along it."""

    segment: CurveSegment
    share: float

    def formula(self) -> Expr:
        """The curve's value there, in terms of its symbols."""
        start, end = self.segment.start, self.segment.end
        at = end if self.share == 1 else add(start, mul(Num(Fraction(self.share)), sub(end, start)))
        return substitute(self.segment.formula, {X.name: at})

    def height(self, values: Mapping[str, float]) -> Value:
        """What that formula comes to, which is quicker to find than the formula."""
        at = evaluate(self.segment.end if self.share == 1 else self.segment.start, values)
        if self.share not in (0, 1):
            at += self.share * (evaluate(self.segment.end, values) - at)
        return evaluate(self.segment.formula, {**values, X.name: at})


_AT_ZERO = CurvePlace(CurveSegment(ZERO, ZERO, ZERO), 1.0)


def peak_values(
    segments: Sequence[CurveSegment], pick: str, domain: Domain, more: Mapping[str, Expr] = {}
) -> list[Expr]:
    """A curve's extreme value; two, leftmost first, where it is reached both upward and downward.

    `more` gives the values of any symbols in the formulas that the domain lacks. They stay in the result.
    """
    return [peak.formula() for peak in _peaks(_all_heights(segments, domain, more), segments, pick)]


class SharedCurve:
    """A curve in terms of students' numbers, measured once for all the variants of a pattern."""

    def __init__(self, segments: Sequence[CurveSegment], pattern: Problem) -> None:
        self._segments = segments
        self._heights = _measured(segments, pattern.stand_ins, _probes(pattern.domain), _rows(pattern.domain))

    @property
    def has_one_shape(self) -> bool:
        """Whether students' numbers only scale it, so that it peaks at the same place for them all."""
        return self._heights is not None and int(self._heights.terms.any(axis=(0, 1, 2)).sum()) <= 1

    def peaks(self, pick: str, domain: Domain) -> list[CurvePlace]:
        """Where it has the values that `peak_values` gives."""
        shared, segments = self._heights, self._segments
        heights = shared.at(domain.constants) if shared else _all_heights(segments, domain, {})
        return _peaks(heights, segments, pick)


class PeakScreen:
    """Curves measured once at a pattern's typical point, to rule out at little cost what they can peak at.

    Besides students' numbers, they may be in terms of `more` symbols.
    """

    def __init__(
        self, curves: Sequence[Sequence[CurveSegment]], pattern: Problem, more: Sequence[str]
    ) -> None:
        self._owners = [index for index, curve in enumerate(curves) for _ in curve]
        segments = [segment for curve in curves for segment in curve]
        names = (*pattern.stand_ins, *more)
        self._heights = _measured(segments, names, pattern.domain.typical(), 1) if segments else None

    def possible_peaks(self, values: Values) -> tuple[list[int], Array]:
        """For each end and level point of a segment: the index of its curve, and its height."""
        if self._heights is None:
            raise NoSimplePeakError
        heights = self._heights.at(values)
        owners, shares = [], []
        for owner, coefficients in zip(self._owners, _polynomials(heights), strict=True):
            for place in _places(coefficients):
                owners.append(owner)
                shares.append(_height(coefficients, place))
        return owners, np.multiply(shares, abs(heights).max())


def _measured(
    segments: Sequence[CurveSegment], names: Sequence[str], values: Values, rows: int
) -> WeightedSum | None:
    """The segments' heights for any values of the names; None where they are no weighted sum."""
    if not all(symbols_in(Add((each.start, each.end))).isdisjoint(names) for each in segments):
        return None
    formulas = [segment.formula for segment in segments]
    heights = WeightedSum.of(
        formulas, names, lambda term, index: _heights(term, segments[index], values, rows)
    )
    return heights if all(heights.separable) else None


def _probes(domain: Domain) -> dict[str, Value]:
    """The values of the symbols: a column of a few for those that are free."""
    columns = domain.points(_PROBES) if domain.free else {}
    return {**{name: column[:, None] for name, column in columns.items()}, **domain.constants}


def _rows(domain: Domain) -> int:
    return _PROBES if domain.free else 1


def _all_heights(segments: Sequence[CurveSegment], domain: Domain, more: Mapping[str, Expr]) -> Array:
    values = _probes(domain)
    values |= {name: evaluate(value, values) for name, value in more.items()}
    return np.array([_heights(segment.formula, segment, values, _rows(domain)) for segment in segments])


def _heights(formula: Expr, segment: CurveSegment, values: Values, rows: int) -> Array:
    """A formula at the segment's nodes, with a row for each probe."""
    start, end = evaluate(segment.start, values), evaluate(segment.end, values)
    heights = np.empty((rows, len(_NODES)))
    heights[:] = evaluate(formula, {**values, X.name: start + (end - start) * _SHARES})
    return heights


def _peaks(heights: Array, segments: Sequence[CurveSegment], pick: str) -> list[CurvePlace]:
    candidates = [
        (_height(coefficients, place), segment, place)
        for segment, coefficients in zip(segments, _polynomials(heights), strict=True)
        for place in _places(coefficients)
    ]
    scores = [_SCORES[pick](height) for height, _, _ in candidates]
    best = max(scores)
    if abs(best) <= _NOISE * max([abs(height) for height, _, _ in candidates]):
        return [_AT_ZERO]
    least = best - _NOISE * abs(best)
    by_sign: dict[bool, tuple[float, CurvePlace]] = {}
    for score, (height, segment, place) in zip(scores, candidates, strict=True):
        if score >= least and ((height > 0) not in by_sign or score > by_sign[height > 0][0]):
            by_sign[height > 0] = score, CurvePlace(segment, (place + 1) / 2)
    return [peak for _, peak in by_sign.values()]


def _places(coefficients: Sequence[float]) -> Sequence[float]:
    """Wherever a segment's extreme could be, from left to right: its ends, and its level points."""
    return (-1.0, *sorted(_zeros(_slope(coefficients))), 1.0) if len(coefficients) > 2 else (-1.0, 1.0)


def _slope(coefficients: Sequence[float]) -> list[float]:
    return [power * each for power, each in enumerate(coefficients)][1:]


def _zeros(coefficients: Sequence[float]) -> Iterator[float]:
    """A polynomial's zeros between -1 and 1. Arrays would only slow down so few numbers."""
    if abs(coefficients[0]) > sum(map(abs, coefficients[1:])):
        return
    slope = _slope(coefficients)
    for root in _roots(*coefficients):
        place = root.real
        # A leading coefficient that is tiny beside the rest costs the roots their digits.
        for _ in range(2):
            if gradient := _height(slope, place):
                place -= _height(coefficients, place) / gradient
        if abs(root.imag) < _NOISE and -1 < place < 1:
            yield place


def _roots(*coefficients: float) -> list[complex]:
    *lower, leading = coefficients
    if len(lower) == 1:
        return [-lower[0] / leading]
    if len(lower) == 2:
        far = -(lower[1] + copysign(1, lower[1]) * sqrt(lower[1] ** 2 - 4 * leading * lower[0])) / 2
        return [far / leading, lower[0] / far] if far else [0.0]
    companion = np.eye(len(lower), k=-1)
    companion[:, -1] = [-each / leading for each in lower]
    return list(np.linalg.eigvals(companion).tolist())


def _height(coefficients: Sequence[float], place: float) -> float:
    total = 0.0
    for each in reversed(coefficients):
        total = total * place + each
    return total


def _polynomials(heights: Array) -> Iterator[list[float]]:
    """The coefficients of each segment, lowest first, in a coordinate that runs from -1 to 1 along it."""
    for row in (_shape(heights) @ _TO_COEFFICIENTS.T).tolist():
        while row and abs(row[-1]) <= _NOISE:
            row.pop()
        if len(row) > _HIGHEST_DEGREE + 1:
            raise NoSimplePeakError
        yield row


def _shape(heights: Array) -> Array:
    """The heights as shares of the largest, a row for each segment. They must be the same at each probe."""
    largest = np.maximum.reduce(abs(heights), axis=(0, 2)).tolist()
    if not isfinite(sum(largest)):
        raise NoSimplePeakError
    shape: Array = heights[:, 0] / (largest[0] or 1.0)
    for probe in range(1, len(largest)):
        if abs(heights[:, probe] / (largest[probe] or 1.0) - shape).max() > _NOISE:
            raise NoSimplePeakError
    return shape
