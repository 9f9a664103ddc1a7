"""Whether one value is another, rounded."""

import math
from decimal import Decimal

import numpy as np

from grader.notation.context import Context
from grader.notation.equivalence.points import base_points
from grader.notation.tree import Div, Expr, Mul, Neg, Num

_MOST_FIGURES = 17


def leading_number(expr: Expr) -> Num | None:
    """The number in front of a product, such as the 0.08 of -0.08*w*L^4/EI."""
    if type(expr) is Num:
        return expr if expr.numerator else None
    if type(expr) is Neg:
        return leading_number(expr.operand)
    if type(expr) is Div:
        return leading_number(expr.top)
    if type(expr) is Mul:
        for factor in expr.factors:
            if found := leading_number(factor):
                return found
    return None


def figures_of(number: Num) -> int:
    """How many significant figures the number has, not counting trailing zeros."""
    digits = (Decimal(number.numerator) / number.denominator).normalize().as_tuple().digits
    return min(len(digits), _MOST_FIGURES)


def half_step(number: Num, figures: int) -> float:
    """The most that rounding to so many figures can have changed the number, as a share of it."""
    decades = math.log10(abs(number.numerator)) - math.log10(number.denominator)
    return float(0.5 * 10 ** (math.floor(decades + 1e-12) - decades + 1 - figures))


def is_rounding_of(rough: Expr, exact: Expr, context: Context, figures: int | None = None) -> bool:
    """Whether `rough` is `exact` with the number in front cut to fewer figures."""
    number, points = leading_number(rough), base_points(context)
    if number is None or _is_fraction(rough):
        return False
    with np.errstate(all="ignore"):
        ratios = (points.of(exact) / points.of(rough))[points.ordinary]
        steady = np.abs(ratios / ratios[0] - 1).max() < 1e-9
    return bool(
        steady and abs(ratios[0] - 1) <= half_step(number, figures or figures_of(number)) * (1 + 1e-9)
    )


def _is_fraction(expr: Expr) -> bool:
    """Whether the coefficient is a fraction such as 5/384, which claims to be exact."""
    match expr:
        case Neg(inner):
            return _is_fraction(inner)
        case Mul(factors):
            return any(map(_is_fraction, factors))
        case Div(top, bottom):
            return leading_number(bottom) is not None or _is_fraction(top)
    return False
