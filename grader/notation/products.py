"""A tree of products and quotients seen as one fraction."""

from collections.abc import Collection
from dataclasses import dataclass, field
from fractions import Fraction

from grader.notation.tree import Div, Expr, Mul, Neg, Num, Pow, Sym, Unit, power


@dataclass(slots=True)
class Product:
    negative: bool = False
    top: list[Expr] = field(default_factory=list)
    bottom: list[Expr] = field(default_factory=list)


def flatten(expr: Expr) -> Product:
    """The tree as one fraction with its sign in front. An inner quantity such as `4 kN/m` stays whole."""
    product = Product()
    _gather(expr, product, product.top, product.bottom, outermost=True)
    return product


def _gather(
    expr: Expr, product: Product, top: list[Expr], bottom: list[Expr], outermost: bool = False
) -> None:
    match expr:
        case Sym() | Pow():
            top.append(expr)
        case Neg():
            product.negative = not product.negative
            _gather(expr.operand, product, top, bottom, outermost)
        case Mul() | Div() if not outermost and _is_rate(expr):
            top.append(expr)
        case Mul():
            for factor in expr.factors:
                _gather(factor, product, top, bottom)
        case Div():
            _gather(expr.top, product, top, bottom)
            _gather(expr.bottom, product, bottom, top)
        case Num() if expr.value.numerator < 0:
            product.negative = not product.negative
            top.append(Num(-expr.value))
        case _:
            top.append(expr)


def is_unit(expr: Expr) -> bool:
    """Whether the tree is made of units alone: `mm`, `kN*m^2`, `kip/ft`."""
    if type(expr) in (Sym, Num):
        return False
    match expr:
        case Unit():
            return True
        case Pow():
            return is_unit(expr.base)
        case Mul():
            return all(map(is_unit, expr.factors))
        case Div():
            return is_unit(expr.top) and is_unit(expr.bottom)
    return False


def _is_rate(expr: Mul | Div) -> bool:
    if isinstance(expr, Div):
        return is_unit(expr.bottom) and isinstance(expr.top, Mul) and _is_quantity(expr.top)
    return isinstance(expr.factors[-1], Div) and _is_quantity(expr)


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
