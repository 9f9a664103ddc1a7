"""Telling a zero that round-off has blurred from a value that is merely tiny."""

import numpy as np

from grader.notation.evaluate import Values, evaluate, magnitude
from grader.notation.tree import Add, Call, Div, Expr, Mul, Neg, Pow

_ROUND_OFF = 1e-14
_ZERO_AWAY_FROM_ZERO = ("sin", "cos", "tan", "cot", "ln", "log10", "log2", "acos")
"""Functions whose zeros can be missed through round-off in the argument."""


def vanishes(expr: Expr, values: Values) -> bool:
    """It is zero at every point: `sin(pi)` vanishes, and `1e-30` does not."""
    match expr:
        case Neg(inner) | Div(inner, _) | Call("sqrt" | "abs", (inner,)):
            return vanishes(inner, values)
        case Mul(factors):
            return any(vanishes(factor, values) for factor in factors)
        case Pow(base, exponent) if np.all(evaluate(exponent, values) > 0):
            return vanishes(base, values)
        case Add(terms):
            if all(vanishes(term, values) for term in terms):
                return True
            scale = magnitude(expr, values)
        case Call(name, (argument,)) if name in _ZERO_AWAY_FROM_ZERO:
            scale = magnitude(argument, values)
        case _:
            scale = 0.0
    return bool(np.all(np.abs(evaluate(expr, values)) <= _ROUND_OFF * scale))
