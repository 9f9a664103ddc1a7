"""Where a function of the coordinate is zero between 0 and 1, found numerically at many points at once."""

from collections.abc import Mapping

import numpy as np

from grader.mechanics.exact.algebra.decimals import without_constants
from grader.mechanics.exact.algebra.signs import Floats, factored_tree, sample, symbols
from grader.mechanics.exact.algebra.values import Value
from grader.notation.evaluate import evaluate

_SLACK = 1e-9
_CELLS = 96
_HALVINGS = 50


def zeros(function: Value, points: Mapping[str, Floats], count: int) -> Floats:
    """A column for each of the `count` points, and a row for each zero; nan where there is none."""
    function = without_constants(function)
    if count > 1 and symbols(function) == {"x"}:
        return zeros(function, {}, 1) * np.ones(count)
    coefficients = function.coefficients() if function.is_polynomial() else []
    if 2 <= len(coefficients) <= 9:
        return _of_polynomial(np.array([sample(each, points) * np.ones(count) for each in coefficients]))
    return _by_bisection(function, points, count)


def _of_polynomial(coefficients: Floats) -> Floats:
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


def _by_bisection(function: Value, points: Mapping[str, Floats], count: int) -> Floats:
    tree = factored_tree(function)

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
