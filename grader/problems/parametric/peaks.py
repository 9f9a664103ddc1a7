"""The extreme of a curve that is known in symbols, found for one student's numbers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.mechanics.queries import CurveSegment
from grader.mechanics.structure import X
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, Num, add, mul, sub, substitute

_Floats = NDArray[np.float64]

_NODES = np.cos(np.pi * (np.arange(10) + 0.5) / 10)
"""Chebyshev's, from 1 at a piece's end to -1 at its start. A polynomial is recovered well from them."""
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
    piece: CurveSegment
    share: float


def peak_values(pieces: Sequence[CurveSegment], pick: str, domain: Domain) -> list[Expr]:
    """Two, the leftmost first, where the largest size is reached both upward and downward."""
    spots = list(_spots(pieces, domain))

    def score(spot: _Spot) -> float:
        return abs(spot.height) if pick == "size" else spot.height if pick == "highest" else -spot.height

    best = max(spots, key=score)
    if abs(best.height) <= _NOISE * max(abs(spot.height) for spot in spots):
        return [ZERO]
    least = score(best) - _NOISE * abs(best.height)
    tied = [spot for spot in spots if score(spot) >= least]
    senses = dict.fromkeys(spot.height > 0 for spot in tied)
    return [_value_at(max((spot for spot in tied if (spot.height > 0) == up), key=score)) for up in senses]


def _spots(pieces: Sequence[CurveSegment], domain: Domain) -> Iterator[_Spot]:
    """Wherever the extreme could be, from left to right: the ends of each piece, and its level points."""
    for piece, coefficients in zip(pieces, _polynomials(pieces, domain), strict=True):
        slope = [power * each for power, each in enumerate(coefficients)][1:]
        level = np.roots(slope[::-1]).real.tolist() if len(slope) > 1 else []
        for place in (-1.0, *sorted(each for each in level if -1 < each < 1), 1.0):
            height = sum(each * place**power for power, each in enumerate(coefficients))
            yield _Spot(height, piece, (place + 1) / 2)


def _polynomials(pieces: Sequence[CurveSegment], domain: Domain) -> Iterator[list[float]]:
    """The coefficients of each piece, lowest first, in a coordinate that runs from -1 to 1 along it."""
    coefficients = _shape(pieces, domain) @ _TO_COEFFICIENTS.T
    for row in coefficients.tolist():
        while row and abs(row[-1]) <= _NOISE:
            row.pop()
        if len(row) > _HIGHEST_DEGREE + 1:
            raise NoSimplePeakError
        yield row


def _shape(pieces: Sequence[CurveSegment], domain: Domain) -> _Floats:
    """Heights at the nodes, a row for each piece, as shares of the largest."""
    count = _PROBES if domain.free else 1
    values = {name: column[:, None] for name, column in domain.points(count).items()}
    heights = np.empty((count, len(pieces), len(_NODES)))
    for index, piece in enumerate(pieces):
        start, end = evaluate(piece.start, values), evaluate(piece.end, values)
        xs = start + (end - start) * (_NODES + 1) / 2
        heights[:, index] = evaluate(piece.formula, {**values, X.name: xs})
    largest = np.abs(heights).max(axis=(1, 2), keepdims=True)
    if not np.isfinite(largest).all():
        raise NoSimplePeakError
    shapes = heights / np.where(largest > 0, largest, 1.0)
    if np.abs(shapes - shapes[0]).max() > _NOISE:
        raise NoSimplePeakError
    shape: _Floats = shapes[0]
    return shape


def _value_at(spot: _Spot) -> Expr:
    start, end = spot.piece.start, spot.piece.end
    at = end if spot.share == 1 else add(start, mul(Num(Fraction(spot.share)), sub(end, start)))
    return substitute(spot.piece.formula, {X.name: at})
