"""By how much each term of a formula is off.

The factors on its terms are fitted so that it takes the wanted values at the fixed points. That measures a
small term as exactly as a large one, and is not upset by terms that cancel.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.notation.equivalence.points import Floats, Points
from grader.notation.equivalence.terms import Depth, Factored, factor_name
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr

_MOST_FACTORS = 120
_MOST_STEPS = 25
_STEP = 1e-6
_PARALLEL = 1 - 1e-12
_FAINTEST = 2e-12
"""A change this small beside the terms, at every point, cannot be told from round-off."""
_FAINTEST_SLOPE = 1e-10
"""Likewise for a slope that is found by taking a small step."""
_MOST_CANCELLATION = 4.0


@dataclass(frozen=True)
class Wanted:
    """The values that a formula should have at some points."""

    values: Floats
    noise: Floats
    """A miss this small, as a share of `sizes`, is round-off."""
    sizes: Floats
    points: Points


@dataclass(frozen=True)
class Fit:
    factors: Floats
    """What each term must be multiplied by."""
    allowance: Floats
    """In tolerances. More than one where rounded like terms partly cancel."""


def fit_terms(formula: Expr, wanted: Wanted, varying: frozenset[str]) -> Fit | None:
    """The fewest factors on its terms that give a formula the wanted values; None where none will."""
    tried = 0
    for depth in Depth:
        factored = Factored(formula, varying, depth)
        if len(factored.outer) > tried and (fit := _fit(factored, wanted)):
            return fit
        tried = len(factored.outer)
    return None


def _fit(factored: Factored, wanted: Wanted) -> Fit | None:
    if len(factored.outer) > _MOST_FACTORS:
        return None
    miss, slopes = _miss_and_slopes(factored, np.ones(len(factored.outer)), wanted)
    groups, allowance = _like_terms(factored, slopes)
    factors, linear, last = np.ones(groups.shape[1]), all(factored.outer), np.inf
    for _ in range(_MOST_STEPS):
        if (np.abs(miss) <= wanted.noise).all():
            return Fit(factors, allowance)
        distance = float(miss @ miss) ** 0.5
        if not (distance < 0.9 * last and np.isfinite(slopes).all()):
            break
        # Damping by the distance still to go keeps a step from running off along a redundant factor.
        change = _least_change(
            slopes @ groups, miss, _FAINTEST if linear else _FAINTEST_SLOPE + distance / 100
        )
        factors, last = factors + change, distance
        if linear:
            miss = miss - slopes @ (groups @ change)
        else:
            miss, slopes = _miss_and_slopes(factored, groups @ factors, wanted)
    return None


def _miss_and_slopes(factored: Factored, factors: Floats, wanted: Wanted) -> tuple[Floats, Floats]:
    """How far the formula is from the wanted values, and how fast each factor moves it: a column a factor."""
    steps = np.where(factored.outer, 1.0, _STEP)
    trials = factors + np.eye(len(factors) + 1, len(factors)) * steps
    named = {factor_name(index): trials[:, index, None] for index in range(len(factors))}
    values = evaluate(factored.formula, {**wanted.points.values, **named}) / wanted.sizes
    return wanted.values / wanted.sizes - values[-1], (values[:-1] - values[-1]).T / steps


def _like_terms(factored: Factored, slopes: Floats) -> tuple[Floats, Floats]:
    """Groups like terms to share one factor, or a pair that cancels could hide any error."""
    outer, rounded = np.array(factored.outer), np.array(factored.rounded)
    # A curve written segment by segment takes one rounded polynomial away as it brings in the next.
    shared: NDArray[np.bool_] = outer & ~rounded if factored.has_steps else outer
    products = slopes.T @ slopes
    lengths, apart = np.sqrt(products.diagonal()), np.eye(len(outer))
    alike = (
        (np.abs(products) > _PARALLEL * lengths * lengths[:, None]) & shared & shared[:, None] & (apart == 0)
    )
    if not alike.any():
        return apart, np.ones(len(outer))
    leaders = (alike + apart).argmax(axis=1)
    groups = (leaders[:, None] == np.unique(leaders)).astype(float)
    cancellation = (lengths * rounded) @ groups / (np.linalg.norm(slopes @ groups, axis=0) + _FAINTEST)
    # Rounding to three figures costs at most half the usual tolerance.
    return groups, np.clip(cancellation / 2, 1, _MOST_CANCELLATION)


def _least_change(slopes: Floats, miss: Floats, damping: float) -> Floats:
    left, strengths, right = np.linalg.svd(slopes, full_matrices=False)
    change: Floats = right.T @ (strengths / (strengths**2 + damping**2) * (left.T @ miss))
    return change
