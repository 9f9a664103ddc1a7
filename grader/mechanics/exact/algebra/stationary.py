"""Finds where a curve is level, and ranks its peaks, numerically at many points of the domain at once."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr

Floats = NDArray[np.float64]

_SLACK = 1e-9
_CELLS = 96
_HALVINGS = 50


def score(values: Floats, pick: str) -> Floats:
    """The values turned so that the extreme which `pick` names is the greatest."""
    return np.abs(values) if pick == "size" else values if pick == "highest" else -values


def polynomial_zeros(coefficients: Floats) -> Floats:
    """The zeros from 0 to 1 of each column of coefficients, lowest first; nan for any other root."""
    degree, count = len(coefficients) - 1, coefficients.shape[1]
    companion = np.zeros((count, degree, degree))
    companion[:, 1:, :-1] = np.eye(degree - 1)
    companion[:, :, -1] = np.nan_to_num(-coefficients[:-1] / coefficients[-1], posinf=1e100, neginf=-1e100).T
    roots = np.linalg.eigvals(companion).T
    found = np.where(np.abs(roots.imag) < _SLACK, roots.real, np.nan)
    slopes = coefficients[1:] * np.arange(1, degree + 1)[:, None]
    # A leading coefficient that is tiny beside the rest costs the eigenvalues their digits.
    for _ in range(2):
        step = _horner(coefficients, found) / _horner(slopes, found)
        found = np.where(np.isfinite(step), found - step, found)
    return np.where((found > -_SLACK) & (found < 1 + _SLACK), found, np.nan)


def _horner(coefficients: Floats, x: Floats) -> Floats:
    total = np.zeros_like(x)
    for coefficient in coefficients[::-1]:
        total = total * x + coefficient
    return total


def zeros_by_bisection(tree: Expr, points: Mapping[str, Floats], count: int) -> Floats:
    """Where a formula in x changes sign between 0 and 1, with a column for each of the `count` points."""

    def positive(x: Floats) -> Floats:
        return np.asarray(np.asarray(evaluate(tree, {**points, "x": x})) > 0, dtype=float)

    grid = np.linspace(_SLACK, 1 - _SLACK, _CELLS)[:, None] * np.ones(count)
    changes = np.diff(positive(grid), axis=0) != 0
    cells = np.argsort(~changes, axis=0, kind="stable")[: changes.sum(axis=0).max()]
    low, high = np.take_along_axis(grid, cells, 0), np.take_along_axis(grid, cells + 1, 0)
    at_low = positive(low)
    for _ in range(_HALVINGS if cells.size else 0):
        middle = (low + high) / 2
        same = positive(middle) == at_low
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return np.where(np.take_along_axis(changes, cells, 0), (low + high) / 2, np.nan)
