"""`E` and `I` typed apart where the problem declares only their product `EI`; likewise `EA` and `GJ`."""

import re
from collections.abc import Collection, Mapping
from fractions import Fraction

from grader.notation.products import flatten, fraction_of
from grader.notation.tree import (
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    Unit,
    map_children,
    mul,
    power,
    substitute,
    symbols_in,
)

_PRODUCT = re.compile(r"(E(?:_?\d+|_[a-z]+)?)([IA](?:_?\d+|_\w+|[a-z])?)|(A)(E)|(G)(J(?:_?\d+|_\w+)?)")

# No likely slip is out by this factor, so an answer with a stray E or I never equals a key by chance.
_STRAY_MODULUS = Num(Fraction("193.71829"))

Rigidities = Mapping[str, tuple[str, str]]
"""A declared product, with its modulus and its property of the section."""


def rigidities(symbols: Collection[str]) -> dict[str, tuple[str, str]]:
    """The modulus and section property of each product such as `EI` whose parts are not both declared."""
    found = {}
    for name in sorted(symbols):
        if match := _PRODUCT.fullmatch(name):
            modulus, section = sorted(filter(None, match.groups()), key=lambda part: part[0] not in "EG")
            if modulus not in symbols or section not in symbols:
                found[name] = (modulus, section)
    return found


def join_rigidities(expr: Expr, products: Rigidities) -> Expr:
    """Each E that has an I beside it, on the same side of a fraction, becomes EI."""
    if not isinstance(expr, Mul | Div):
        return map_children(expr, lambda child: join_rigidities(child, products))
    product = flatten(expr)
    top, bottom = _join(product.top, products), _join(product.bottom, products)
    if (len(top), len(bottom)) == (len(product.top), len(product.bottom)):
        return map_children(expr, lambda child: join_rigidities(child, products))
    top, bottom = ([join_rigidities(factor, products) for factor in side] for side in (top, bottom))
    joined = fraction_of(top, bottom)
    return Neg(joined) if product.negative else joined


def _join(factors: list[Expr], products: Rigidities) -> list[Expr]:
    factors = list(factors)
    for name, (modulus, section) in products.items():
        for factor in list(factors):
            if factor == Sym(modulus) and Sym(section) in factors:
                factors[factors.index(factor)] = Sym(name)
                factors.remove(Sym(section))
            elif isinstance(factor, Pow) and factor.base == Sym(modulus):
                partner = Pow(Sym(section), factor.exponent)
                if partner in factors:
                    factors[factors.index(factor)] = Pow(Sym(name), factor.exponent)
                    factors.remove(partner)
    return factors


def without_strays(expr: Expr, products: Rigidities, symbols: Collection[str], with_units: bool) -> Expr:
    """The expression in declared symbols only: a lone E becomes an arbitrary modulus, and I is EI over it."""
    if symbols_in(expr).issubset(symbols):
        return expr
    arbitrary = mul(_STRAY_MODULUS, Div(Unit("N"), power(Unit("m"), 2))) if with_units else _STRAY_MODULUS
    values: dict[str, Expr] = {}
    for name, (modulus, section) in products.items():
        if section in symbols:
            values.setdefault(modulus, Div(Sym(name), Sym(section)))
        elif modulus in symbols:
            values[section] = Div(Sym(name), Sym(modulus))
        else:
            values[section] = Div(Sym(name), values.setdefault(modulus, arbitrary))
    return substitute(expr, values)
