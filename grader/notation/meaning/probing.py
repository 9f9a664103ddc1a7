"""What the values of an answer say about how to read it: whether it has any, and whether all are negative."""

import math

import numpy as np

from grader.notation.context import Context
from grader.notation.equivalence.brackets import term_finder
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.equivalence.points import base_points, with_coordinate
from grader.notation.evaluate import Value, Values, evaluate, magnitude
from grader.notation.tree import Expr

_POINTS = 24
_NOISE = 1e-9


def has_value(expr: Expr, context: Context) -> bool:
    """Whether the expression is finite at any sample point."""
    # Marking goes the same way, and will find the terms or the values already worked out.
    if term_finder(context).of(expr) or math.isfinite(base_points(context).of(expr)[0]):
        return True
    if math.isfinite(typical_value(expr, context)):
        return True
    return any(np.isfinite(evaluate(expr, _spread(context, wide))).any() for wide in (False, True))


def typical_value(expr: Expr, context: Context) -> float:
    return monomial_finder(context).typical_value(expr)


def is_negative(expr: Expr, context: Context) -> bool:
    """Whether it is below zero somewhere, and above it nowhere."""
    if typical_value(expr, context) > 0:
        return False
    moderate, wide = (_signs(expr, _spread(context, wide)) for wide in (False, True))
    return bool(np.any(moderate < 0) and not np.any(moderate > 0) and not np.any(wide > 0))


def _signs(expr: Expr, values: Values) -> Value:
    value = evaluate(expr, values)
    with np.errstate(invalid="ignore"):
        return np.sign(value) * (abs(value) > _NOISE * magnitude(expr, values))


def _spread(context: Context, wide: bool) -> Values:
    return with_coordinate(
        context.domain.points(_POINTS, wide), context, (np.arange(_POINTS) + 0.5) / _POINTS
    )
