"""A tree of products and quotients seen as one fraction."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from grader.notation.tree import Div, Expr, Mul, Neg, Num, Pow, Sym, Unit, power


@dataclass(slots=True)
class Product:
    negative: bool
    top: list[Expr]
    bottom: list[Expr]


def flatten(expr: Expr) -> Product:
    """The tree as one fraction with its sign in front. An inner quantity such as `4 kN/m` stays whole."""
    top: list[Expr] = []
    bottom: list[Expr] = []
    return Product(gather(expr, top, bottom, outermost=True), top, bottom)


def gather(expr: Expr, top: list[Expr], bottom: list[Expr], outermost: bool = False) -> bool:
    """Puts each factor on its side of the bar, and says whether their product is negated."""
    if type(expr) is Mul and (outermost or type(expr.factors[-1]) is not Div or not _is_quantity(expr)):
        negative = False
        for factor in expr.factors:
            if type(factor) is Sym or type(factor) is Pow or (type(factor) is Num and factor.numerator >= 0):
                top.append(factor)
            else:
                negative ^= gather(factor, top, bottom)
        return negative
    if type(expr) is Div and (outermost or not _is_rate(expr)):
        return gather(expr.top, top, bottom) ^ gather(expr.bottom, bottom, top)
    if type(expr) is Neg:
        return not gather(expr.operand, top, bottom, outermost)
    if type(expr) is Num and expr.numerator < 0:
        top.append(Num(-expr.value))
        return True
    top.append(expr)
    return False


def is_unit(expr: Expr) -> bool:
    """Whether the tree is made of units alone: `mm`, `kN*m^2`, `kip/ft`."""
    if type(expr) is Pow:
        return is_unit(expr.base)
    if type(expr) is Mul:
        return all(map(is_unit, expr.factors))
    if type(expr) is Div:
        return is_unit(expr.top) and is_unit(expr.bottom)
    return type(expr) is Unit


def _is_rate(expr: Div) -> bool:
    return type(expr.top) is Mul and is_unit(expr.bottom) and _is_quantity(expr.top)


def _is_quantity(expr: Mul) -> bool:
    return isinstance(expr.factors[0], Num) and all(map(is_unit, expr.factors[1:]))


def product_of(factors: list[Expr]) -> Expr:
    """The product of the factors just as they are, with no ones or zeros tidied away."""
    return Mul(tuple(factors)) if len(factors) > 1 else factors[0]


def fraction_of(top: list[Expr], bottom: list[Expr]) -> Expr:
    return Div(product_of(top), product_of(bottom)) if bottom else product_of(top)


def above_and_below(powers: Collection[tuple[Expr, int | Fraction]]) -> tuple[list[Expr], list[Expr]]:
    """Bases with their exponents, as the factors on each side of a fraction bar."""
    above = [power(base, exponent) for base, exponent in powers if exponent > 0]
    below = [power(base, -exponent) for base, exponent in powers if exponent < 0]
    return above, below
