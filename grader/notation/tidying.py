"""Tidies a tree for a reader, with no solver: multiplies it out, collects like terms and rounds decimals."""

from collections.abc import Iterable, Mapping
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context
from fractions import Fraction
from functools import cache
from math import isfinite
from typing import TypeAlias

from grader.notation.tree import Add, Div, Expr, Mul, Neg, Num, Pow, map_children

Powers: TypeAlias = Mapping[Expr, int | Fraction]
"""The exponent of each base in a product."""
Term: TypeAlias = tuple[float | Fraction, Powers]

_ROUNDING = 1e-14
_LARGEST_POWER = 12
_INVERSE = Num(Fraction(-1))
_context = cache(Context)


def rounded(number: float | Fraction, figures: int, *, half_up: bool = False) -> Fraction:
    """A finite number to that many significant figures. A tie goes to the even digit, unless `half_up`."""
    context = _context(figures, ROUND_HALF_UP if half_up else ROUND_HALF_EVEN)
    return Fraction(*context.divide(*number.as_integer_ratio()).as_integer_ratio())


def with_short_decimals(expr: Expr, figures: int) -> Expr:
    """Rounds the long decimals in a tree, which stand for roots that have no short exact form."""
    if isinstance(expr, Num) and expr.value.denominator > 10**figures:
        return Num(rounded(float(expr.value), figures))
    return map_children(expr, lambda child: with_short_decimals(child, figures))


class Expander:
    """Multiplies a tree out into terms. A subclass says what its numbers are, and which brackets stay."""

    one: float | Fraction = Fraction(1)
    multiplies_sums = True
    """Whether a product of two sums, or a power of one, is multiplied out too."""

    def terms(self, expr: Expr) -> list[Term]:
        """The terms whose sum is `expr`, with like ones not yet collected."""
        match expr:
            case Num(value):
                return [(value, {})] if value else []
            case Neg(operand):
                return [(-size, powers) for size, powers in self.terms(operand)]
            case Add(summands):
                return [term for each in summands for term in self.terms(each)]
            case Mul(factors):
                return self._of_product(factors)
            case Div(top, bottom):
                return self.terms(Mul((top, Pow(bottom, _INVERSE))))
            case Pow(base, exponent) if (order := self.order(exponent)) is not None:
                return self._of_power(base, order)
        return [(self.one, {map_children(expr, self.bracket): 1})]

    def order(self, exponent: Expr) -> Fraction | None:
        """An exponent as a number; None leaves the power as it is."""
        if isinstance(exponent, Num) and exponent.value.denominator == 1:
            return exponent.value if abs(exponent.value) <= _LARGEST_POWER else None
        return None

    def bracket(self, contents: Expr) -> Expr:
        """How to write what stays in brackets: a function's argument, or a sum that is divided by."""
        return contents

    def _of_product(self, factors: Iterable[Expr]) -> list[Term]:
        product: list[Term] = [(self.one, {})]
        for factor in factors:
            others = self.terms(factor) if product else []
            if len(product) > 1 and len(others) > 1 and not self.multiplies_sums:
                others = [(self.one, {self.bracket(factor): 1})]
            product = [_times(left, right) for left in product for right in others]
        return product

    def _of_power(self, base: Expr, order: Fraction) -> list[Term]:
        match collected(self.terms(base)):
            case [(size, powers)] if size > 0 or order.denominator == 1:
                return [(size**order, {each: n * order for each, n in powers.items()})]
        if self.multiplies_sums and order.denominator == 1 and order > 0:
            return self.terms(Mul((base,) * int(order)))
        return [(self.one, {self.bracket(base): order})]


def collected(terms: Iterable[Term]) -> list[Term]:
    """Adds up like terms, in the order in which they first appear, and drops those that cancel."""
    groups: dict[frozenset[tuple[Expr, int | Fraction]], tuple[float | Fraction, float, Powers]] = {}
    for size, powers in terms:
        kept = {base: exponent for base, exponent in powers.items() if exponent}
        total, largest, first = groups.get(like := frozenset(kept.items()), (0, 0, kept))
        groups[like] = total + size, max(largest, abs(size)) if isinstance(size, float) else largest, first
    return [(total, powers) for total, largest, powers in groups.values() if not is_residue(total, largest)]


def is_residue(size: float | Fraction, largest: float) -> bool:
    """Whether `size` is only what floats leave over where terms as large as `largest` cancel."""
    if isinstance(size, Fraction):
        return not size
    return isfinite(size) and abs(size) <= _ROUNDING * largest


def _times(left: Term, right: Term) -> Term:
    powers = dict(left[1])
    for base, exponent in right[1].items():
        if exponent:
            powers[base] = powers[base] + exponent if base in powers else exponent
    return left[0] * right[0], powers
