"""Physical dimensions, and the dimension of an expression. Angles have none."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from grader.errors import InputError
from grader.notation.evaluate import evaluate
from grader.notation.tree import (
    Add,
    Call,
    Div,
    Expr,
    Macaulay,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    Unit,
    has_node,
    symbols_in,
    walk,
)
from grader.notation.units import UNITS


class DimensionError(InputError):
    """Unlike quantities are added, or a function is given a quantity that it cannot take."""


class Dimension(NamedTuple):
    """Powers of the base quantities. A tuple, as hashing one is far quicker than the arithmetic it saves."""

    length: int | Fraction = 0
    force: int | Fraction = 0
    time: int | Fraction = 0
    temperature: int | Fraction = 0
    current: int | Fraction = 0

    def __mul__(self, other: Dimension) -> Dimension:  # type: ignore[override]
        return _times(self, other)

    def __truediv__(self, other: Dimension) -> Dimension:
        return _times(self, _to_power(other, -1))

    def __pow__(self, exponent: int | Fraction) -> Dimension:
        return _to_power(self, exponent)


@lru_cache(maxsize=4096)
def _times(left: Dimension, right: Dimension) -> Dimension:
    return Dimension(*(_whole(a + b) for a, b in zip(left, right, strict=True)))


@lru_cache(maxsize=4096)
def _to_power(base: Dimension, exponent: int | Fraction) -> Dimension:
    return Dimension(*(_whole(power * exponent) for power in base))


def _whole(power: int | Fraction) -> int | Fraction:
    return power.numerator if power.denominator == 1 else power


DIMENSIONLESS = Dimension()
LENGTH = Dimension(length=1)
FORCE = Dimension(force=1)

NAMED_DIMENSIONS = {
    "length": LENGTH,
    "force": FORCE,
    "mass": Dimension(length=-1, force=1, time=2),
    "time": Dimension(time=1),
    "temperature": Dimension(temperature=1),
    "current": Dimension(current=1),
    "stress": Dimension(length=-2, force=1),
    "moment": Dimension(length=1, force=1),
    "angle": DIMENSIONLESS,
}


def describe(dimension: Dimension) -> str:
    """A dimension as text that `parse_dimension` reads back: `force*length^2`, `force/length`, or `1`."""
    powers = [
        (base, getattr(dimension, base)) for base in ("force", "length", "time", "temperature", "current")
    ]
    top = "*".join(_raised(base, n) for base, n in powers if n > 0) or "1"
    below = [_raised(base, -n) for base, n in powers if n < 0]
    if len(below) > 1:
        return f"{top}/({'*'.join(below)})"
    return "/".join([top, *below])


def _raised(base: str, exponent: int | Fraction) -> str:
    if exponent == 1:
        return base
    return f"{base}^{exponent}" if exponent.denominator == 1 else f"{base}^({exponent})"


def dimension_of(expr: Expr, dimensions: Mapping[str, Dimension]) -> Dimension | None:
    """A tree's dimension; None for a plain zero, which fits anything. An unlisted symbol is a pure number."""
    if type(expr) is Sym:
        return dimensions.get(expr.name, DIMENSIONLESS)
    if type(expr) is Num:
        return DIMENSIONLESS if expr.value else None
    if type(expr) is Mul:
        return _product(expr, expr.factors, dimensions)
    if type(expr) is Pow:
        return _power(expr, dimensions)
    if type(expr) is Div:
        top = dimension_of(expr.top, dimensions)
        bottom = dimension_of(expr.bottom, dimensions) or DIMENSIONLESS
        if top is None:
            return DIMENSIONLESS / bottom if has_units(expr.bottom) else None
        return top / bottom
    if type(expr) is Neg:
        return dimension_of(expr.operand, dimensions)
    if type(expr) is Unit:
        return unit_dimension(expr.name)
    if type(expr) is Add:
        return _common(expr.terms, dimensions)
    if type(expr) is Macaulay:
        return (dimension_of(expr.inner, dimensions) or DIMENSIONLESS) ** expr.power
    return _call(expr, dimensions) if type(expr) is Call else DIMENSIONLESS


def has_units(expr: Expr) -> bool:
    return has_node(expr, Unit)


def first_unit(expr: Expr) -> Unit | None:
    return next((node for node in walk(expr) if isinstance(node, Unit)), None)


@cache
def unit_dimension(name: str) -> Dimension:
    return Dimension(*UNITS[name].powers)


def _product(whole: Expr, factors: Iterable[Expr], dimensions: Mapping[str, Dimension]) -> Dimension | None:
    product, zero = DIMENSIONLESS, False
    for factor in factors:
        dimension = dimension_of(factor, dimensions)
        if dimension is None:
            zero = True
        elif dimension is not DIMENSIONLESS:
            product = dimension if product is DIMENSIONLESS else _times(product, dimension)
    return None if zero and not has_units(whole) else product


def _common(terms: Iterable[Expr], dimensions: Mapping[str, Dimension]) -> Dimension | None:
    common = None
    for term in terms:
        dimension = dimension_of(term, dimensions)
        if common is None:
            common = dimension
        elif dimension is not None and dimension != common:
            raise DimensionError(
                f"Its terms are not alike: one is {_in_words(common)} and another is {_in_words(dimension)}."
            )
    return common


def _in_words(dimension: Dimension) -> str:
    return "a pure number" if dimension == DIMENSIONLESS else describe(dimension)


def _power(expr: Pow, dimensions: Mapping[str, Dimension]) -> Dimension | None:
    base = dimension_of(expr.base, dimensions)
    if isinstance(expr.exponent, Num) and expr.exponent.value.denominator == 1:
        return base and _to_power(base, expr.exponent.value.numerator)
    _require_pure(expr.exponent, "An exponent", dimensions)
    if base is None or base == DIMENSIONLESS:
        return base
    exponent = math.nan if symbols_in(expr.exponent) else float(evaluate(expr.exponent, {}))
    if not math.isfinite(exponent):
        raise DimensionError(f"A quantity of {describe(base)} can only be raised to a fixed number.")
    return base ** Fraction(exponent).limit_denominator(100)


def _call(expr: Call, dimensions: Mapping[str, Dimension]) -> Dimension | None:
    if expr.name in ("abs", "min", "max"):
        return _common(expr.args, dimensions)
    if expr.name == "sqrt":
        inner = dimension_of(expr.args[0], dimensions)
        return inner and inner ** Fraction(1, 2)
    for argument in expr.args:
        _require_pure(argument, f"The argument of {expr.name}", dimensions)
    return DIMENSIONLESS


def _require_pure(expr: Expr, role: str, dimensions: Mapping[str, Dimension]) -> None:
    dimension = dimension_of(expr, dimensions)
    if dimension is not None and dimension != DIMENSIONLESS:
        raise DimensionError(f"{role} must be a pure number, not {describe(dimension)}.")
