"""Building a power, within the limit on its size."""

from fractions import Fraction

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.evaluate import FUNCTIONS, evaluate
from grader.notation.tree import Call, Expr, Macaulay, Neg, Num, Pow, Sym, children, walk


def raise_to(base: Expr, exponent: Expr, position: int) -> Pow:
    if isinstance(exponent, Neg) and isinstance(exponent.operand, Num):
        exponent = Num(-exponent.operand.value)
    if not _size(exponent) * _degree(base) <= limits.EXPONENT:
        raise NotationError(f"A power must be a number no larger than {limits.EXPONENT}.", position)
    return Pow(base, exponent)


def macaulay_power(inner: Expr, exponent: Expr, position: int) -> Macaulay:
    power = raise_to(inner, exponent, position)
    if not isinstance(power.exponent, Num) or power.exponent.value.denominator != 1:
        raise NotationError("A Macaulay bracket takes a whole power, as in <x - a>^3.", position)
    return Macaulay(inner, power.exponent.value.numerator)


def _degree(expr: Expr) -> float:
    """How high its powers of powers go: 12 for (a^3 + b)^4."""
    if isinstance(expr, Sym):
        return 1
    inner = max(map(_degree, children(expr)), default=1.0)
    if isinstance(expr, Pow):
        return inner * _size(expr.exponent)
    return inner * max(abs(expr.power), 1) if isinstance(expr, Macaulay) else inner


def _size(exponent: Expr) -> float:
    """At least 1, which is also the size of an exponent that is not yet a number; nan if it has no value."""
    if isinstance(exponent, Num) and exponent.value.denominator == 1:
        return min(abs(exponent.value.numerator), limits.EXPONENT + 1) or 1
    for node in walk(exponent):
        if isinstance(node, Sym) or (isinstance(node, Call) and node.name not in FUNCTIONS):
            return 1
    size: float = abs(evaluate(exponent, {}))
    return max(size, 1)


def cube_root(expr: Expr) -> Expr:
    return Pow(expr, Num(Fraction(1, 3)))
