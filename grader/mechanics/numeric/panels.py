"""Functions along an element, held as their values at the Gauss points of one or more panels."""

from __future__ import annotations

import cmath
import math
from bisect import bisect_left
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

_ORDER = 16
_ABSCISSAS, _WEIGHTS = legendre.leggauss(_ORDER)
_DEGREES = np.arange(_ORDER)
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_ABSCISSAS, _ORDER - 1)).T
_TO_CHEBYSHEV = np.linalg.inv(np.cos(np.outer(np.arccos(_ABSCISSAS), _DEGREES))).T
_RUNNING = _TO_LEGENDRE @ legendre.legval(_ABSCISSAS, legendre.legint(np.eye(_ORDER), lbnd=-1)) / 2
_TO_SLOPE = _TO_LEGENDRE @ legendre.legder(np.eye(_ORDER)).T

GAUSS_POINTS: Array = (_ABSCISSAS + 1) / 2
GAUSS_WEIGHTS: Array = _WEIGHTS / 2

_RESOLUTION = 1e-10
_NARROWEST = 2.0**-40
"""As a share of the element. Any narrower, and a panel's points would round to the same position."""

_BLURRED = 2.0**-26


class Panels:
    """Panels that cover 0 <= s <= length. Values are arrays with a row for each panel, like `points`."""

    def __init__(self, edges: Array):
        self.edges = edges
        self.widths: Array = (edges[1:] - edges[:-1])[:, None]
        self.points: Array = edges[:-1, None] + self.widths * GAUSS_POINTS
        self._weights = (self.widths * GAUSS_WEIGHTS).ravel()

    def integral(self, values: Array) -> float:
        return float(self._weights @ values.ravel())

    def from_start(self, values: Array) -> Array:
        """The integral from 0 to each point."""
        return _running_integral(values, self.widths)

    def to_end(self, values: Array) -> Array:
        """The integral from each point to the far end."""
        return _running_integral(values[::-1, ::-1], self.widths[::-1])[::-1, ::-1]

    def refined(self, functions: list[Array]) -> Panels | None:
        """Halves each panel on which a function is not yet a polynomial; None where all of them are."""
        stacked = np.array(functions)
        error = np.abs(stacked @ _TO_LEGENDRE[:, -3:]).sum(axis=2) * self.widths.T
        size = np.abs(stacked).reshape(len(functions), -1) @ self._weights
        coarse = (error > _RESOLUTION * size[:, None]).any(axis=0)
        coarse &= self.widths[:, 0] > _NARROWEST * self.edges[-1]
        if not coarse.any():
            return None
        middles = (self.edges[:-1] + self.widths[:, 0] / 2)[coarse]
        return Panels(np.sort(np.concatenate([self.edges, middles])))

    def interpolate(self, values: Array, s: Array) -> Array:
        panel = np.searchsorted(self.edges[1:-1], s) if len(values) > 1 else 0
        local = 2 * (s - self.edges[panel]) / self.widths[panel, 0] - 1
        angles = np.arccos(np.minimum(np.maximum(local, -1), 1))
        result: Array = ((values @ _TO_CHEBYSHEV)[panel] * np.cos(angles[:, None] * _DEGREES)).sum(axis=1)
        return result

    def interpolate_few(self, values: Array, places: Iterable[float]) -> list[float]:
        """As `interpolate`, by Clenshaw's recurrence. Arrays would only slow down so few places."""
        edges, series, found = self.edges.tolist(), (values @ _TO_CHEBYSHEV).tolist(), []
        for s in places:
            panel = bisect_left(edges, s, 1, len(series)) - 1
            local = min(max(2 * (s - edges[panel]) / (edges[panel + 1] - edges[panel]) - 1, -1.0), 1.0)
            last = before = 0.0
            for coefficient in reversed(series[panel]):
                last, before = coefficient + 2 * local * last - before, last
            found.append(last - local * before)
        return found

    def stationary_points(self, values: Array) -> list[float]:
        """Where the function is level. A repeated root gives a cluster, whose mean is accurate."""
        found, floor = [], 0.0
        for panel, slope in enumerate((values @ _TO_SLOPE).tolist()):
            if abs(slope[0]) > 1.001 * sum(map(abs, slope[1:])):
                continue
            floor = floor or 1e-10 * float(abs(values).max())
            while slope and abs(slope[-1]) <= floor:
                slope.pop()
            for root in _roots(slope):
                if abs(root.imag) < 1e-3 and abs(root.real) < 1 + 1e-7:
                    found.append(float(self.edges[panel] + self.widths[panel, 0] * (root.real + 1) / 2))
        return found

    def diverges(self, values: Array) -> bool:
        """Whether the function grows without bound towards 0, where the panels have shrunk to the limit."""
        if self.widths[0, 0] > _NARROWEST * self.edges[-1]:
            return False
        near, middle, far = values[1:4] @ GAUSS_WEIGHTS
        growth = abs(near) - abs(middle)
        return bool(growth > 1e-3 * abs(near) and growth > 0.98 * abs(middle - far))

    def levelled(self, ratio: Array) -> Array:
        """Holds a ratio that tends to 0/0 at the start at its last value that rounding has not blurred."""
        blurred = self.edges[1:] <= _BLURRED * self.edges[-1]
        if blurred.any() and not self.diverges(ratio):
            ratio[blurred] = ratio[blurred.sum(), 0]
        return ratio


def _roots(series: list[float]) -> list[complex]:
    """Of a Legendre series. Under point loads it is a quadratic at most, which needs no eigenvalues."""
    if len(series) != 3:
        return list(legendre.legroots(series)) if len(series) > 1 else []
    constant, linear, square = series[0] - series[2] / 2, series[1], 1.5 * series[2]
    larger = -(linear + math.copysign(1, linear) * cmath.sqrt(linear**2 - 4 * square * constant)) / 2
    return [larger / square, constant / larger if larger else 0.0]


def _running_integral(values: Array, widths: Array) -> Array:
    within: Array = values @ _RUNNING * widths
    if len(widths) > 1:
        within[1:] += np.cumsum(values[:-1] @ GAUSS_WEIGHTS * widths[:-1, 0])[:, None]
    return within
