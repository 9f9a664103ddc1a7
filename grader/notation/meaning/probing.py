"""What the values of an answer say about how to read it: whether it has any, and whether all are negative."""

import math
from functools import lru_cache

import numpy as np

from grader.notation.context import Context
from grader.notation.equivalence.points import base_points
from grader.notation.evaluate import Value, Values, evaluate, magnitude
from grader.notation.tree import Expr

_POINTS = 24
_NOISE = 1e-9


def has_value(expr: Expr, context: Context) -> bool:
    """Whether the expression is finite at any sample point."""
    # These are the points of marking, which will find the values already worked out.
    if math.isfinite(base_points(context).of(expr)[0]) or math.isfinite(evaluate(expr, _typical(context))):
        return True
    return any(np.isfinite(evaluate(expr, _spread(context, wide))).any() for wide in (False, True))


def typical_value(expr: Expr, context: Context) -> float:
    return float(evaluate(expr, _typical(context)))


def is_negative(expr: Expr, context: Context) -> bool:
    """Whether it is below zero somewhere, and above it nowhere."""
    if evaluate(expr, _typical(context)) > 0:
        return False
    moderate, wide = (_signs(expr, _spread(context, wide)) for wide in (False, True))
    return bool(np.any(moderate < 0) and not np.any(moderate > 0) and not np.any(wide > 0))


def _signs(expr: Expr, values: Values) -> Value:
    value = evaluate(expr, values)
    with np.errstate(invalid="ignore"):
        return np.sign(value) * (abs(value) > _NOISE * magnitude(expr, values))


@lru_cache(maxsize=256)
def _typical(context: Context) -> Values:
    return _with_coordinate(context.domain.typical(), context, 0.41)


def _spread(context: Context, wide: bool) -> Values:
    return _with_coordinate(
        context.domain.points(_POINTS, wide), context, (np.arange(_POINTS) + 0.5) / _POINTS
    )


def _with_coordinate(values: Values, context: Context, share: Value) -> Values:
    if context.variable is None:
        return values
    start, end = evaluate(context.variable.start, values), evaluate(context.variable.end, values)
    return {**values, context.variable.name: start + share * (end - start)}
