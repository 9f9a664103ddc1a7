"""The value of a student's formula, with a bound on what their rounding may have done to it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from grader.notation.evaluate import FUNCTIONS, Value, evaluate
from grader.notation.products import flatten, is_unit
from grader.notation.tree import Add, Call, Const, Div, Expr, Macaulay, Mul, Neg, Num, Pow, Sym, Unit

NOISE = 2e-6
"""The share of a solved value that is put down to floating point."""


class Estimate(NamedTuple):
    value: Value
    error: Value = 0.0


class NoValue(Exception):
    """A formula means nothing in the way that it is being read."""


class Estimator(ABC):
    """Evaluates trees. A subclass says what the leaves are worth."""

    @abstractmethod
    def leaf(self, expr: Num | Sym | Unit) -> Estimate: ...

    @abstractmethod
    def applied(self, expr: Call) -> Estimate:
        """An integral, or a student's own function at some position."""

    @abstractmethod
    def spike(self, inner: Value, power: int) -> Estimate:
        """A bracket with a negative power. It has no value of its own, so a step stands in for it."""

    def estimate(self, expr: Expr) -> Estimate:
        match expr:
            case Num() | Sym() | Unit():
                return self.leaf(expr)
            case Mul():
                value, error = self.estimate(expr.factors[0])
                for factor in expr.factors[1:]:
                    other, slack = self.estimate(factor)
                    value, error = value * other, abs(value) * slack + abs(other) * error
                return Estimate(value, error)
            case Add():
                terms = [self.estimate(term) for term in expr.terms]
                error = sum(term.error + 1e-12 * abs(term.value) for term in terms)
                return Estimate(sum(term.value for term in terms), error)
            case Neg():
                value, error = self.estimate(expr.operand)
                return Estimate(-value, error)
            case Div():
                top, bottom = self.estimate(expr.top), self.estimate(expr.bottom)
                value = np.divide(top.value, bottom.value)
                return Estimate(value, np.divide(top.error + abs(value) * bottom.error, abs(bottom.value)))
            case Const():
                return Estimate(evaluate(expr, {}))
        return self._function(expr)

    def _function(self, expr: Pow | Macaulay | Call) -> Estimate:
        if isinstance(expr, Pow):
            is_plain = isinstance(expr.exponent, Num)
            exponent = evaluate(expr.exponent, {}) if is_plain else self.estimate(expr.exponent).value
            base, error = self.estimate(expr.base)
            value = np.power(base, exponent)
            return Estimate(value, abs(np.power(abs(base) + error, exponent) - abs(value)))
        if isinstance(expr, Macaulay):
            inner, error = self.estimate(expr.inner)
            if expr.power < 1:
                return self.spike(inner, expr.power) if expr.power else Estimate(1.0 * (inner >= -error))
            value = np.maximum(inner, 0) ** expr.power
            return Estimate(value, np.maximum(inner + error, 0) ** expr.power - value)
        if expr.name not in FUNCTIONS:
            return self.applied(expr)
        arguments = [self.estimate(argument) for argument in expr.args]
        value = FUNCTIONS[expr.name](*(each.value for each in arguments))
        nudged = FUNCTIONS[expr.name](*(each.value + each.error for each in arguments))
        return Estimate(value, np.nan_to_num(abs(nudged - value)) + 1e-12)


@lru_cache(maxsize=4096)
def _digits(number: Fraction) -> tuple[float, str, float]:
    """A number's value, its significant digits, and the worth of the first of them."""
    value = float(evaluate(Num(number), {}))
    if not math.isfinite(value):
        raise NoValue
    mantissa, _, exponent = f"{abs(value):.11e}".partition("e")
    return value, mantissa.replace(".", "").rstrip("0"), 10.0 ** int(exponent)


def typed_number(number: Fraction, has_units: bool, exact: Collection[Fraction], drift: float) -> Estimate:
    """A number within a formula. Small whole numbers, and such as 0.5 and 2.5, are taken as exact.

    `drift` is the share by which the student's rounding has already moved their numbers.
    """
    value, digits, place = _digits(number)
    is_whole = number.denominator == 1
    if number in exact or not digits or value == 0.5 or (is_whole and (not has_units or abs(value) < 100)):
        return Estimate(value, drift * abs(value) * (len(digits) > 1 and has_units and number not in exact))
    if not is_whole and len(digits) < 3 and digits[1:] in ("", "5"):
        return Estimate(value, max(drift, 0.002) * abs(value) * (has_units or digits[-1] != "5"))
    figures = max(len(digits), 3 if is_whole else 2)
    return Estimate(value, max(0.5 * place / 10 ** (figures - 1), drift * abs(value)))


def coarsened(found: Estimate) -> Estimate:
    """A number with room for rounding to a whole number, as in 22; or to one figure, as in 0.8."""
    size = abs(float(found.value))
    if size.is_integer():
        return found._replace(error=max(found.error, 0.25 * (size > 10)))
    _, digits, place = _digits(Fraction(size))
    return found._replace(error=max(found.error, 0.3 * place * (len(digits) == 1 and digits != "5")))


def rounded_share(expr: Expr, has_units: bool) -> float:
    """How far off a result may be, as a share of itself, if it is one number such as `13 mm` or `0.2PL`."""
    product = flatten(expr)
    numbers = [factor for factor in product.top if isinstance(factor, Num)]
    is_plain = all(
        isinstance(each, Num | Sym | Pow) or is_unit(each) for each in product.top + product.bottom
    )
    if len(numbers) != 1 or not is_plain or any(isinstance(factor, Num) for factor in product.bottom):
        return 0.0
    value, digits, place = _digits(numbers[0].value)
    is_whole = numbers[0].value.denominator == 1
    if not digits or (is_whole and not has_units):
        return 0.0
    figures = max(len(digits), 2 if is_whole and value >= 10 else 1)
    return min(0.5 * place / 10 ** (figures - 1) / value, 0.05)
