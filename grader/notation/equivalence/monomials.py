"""A formula multiplied out into unlike terms, each a number times whole powers of the symbols.

Most answers and keys are of this form. One walk in plain floats then gives the dimension and every term, so
they can be compared term by term with no sampling. For any other formula there is no result, and the sample
points decide.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from grader.notation.context import Context
from grader.notation.dimension import DIMENSIONLESS, Dimension, unit_dimension
from grader.notation.equivalence.points import Floats, typical_point
from grader.notation.evaluate import Values, evaluate
from grader.notation.tree import PI, Add, Div, Expr, Mul, Neg, Num, Pow, Sym, Unit

Monomial: TypeAlias = tuple[int, float]
"""Its powers, and its value at the typical point. The powers of the base quantities, and then of the symbols,
are the signed digits of one integer, so that adding two of these multiplies the terms."""

_DIGIT = 1 << 24
_SYMBOLS = _DIGIT ** len(Dimension._fields)
_BASE_DIGITS = _SYMBOLS - 1
"""A mask for the digits that give a term's dimension."""
_LARGEST_POWER = 40
_SMALLEST, _LARGEST = 1e-100, 1e100
_ALL_BUT_CANCELLED = 0.1
_FAINT = 1e-6
"""A miss this small beside all the terms may be round-off, which the sample points can tell."""


class OtherFormError(ArithmeticError):
    """The formula has a function, a root, a Macaulay bracket, or a sum that is not just multiplied."""


class Monomials:
    """The terms of one formula."""

    __slots__ = ("dimension", "size", "values")

    def __init__(self, values: dict[int, float], dimension: Dimension, size: float) -> None:
        self.values = values
        """Of each term at the typical point, by its powers."""
        self.dimension = dimension
        self.size = size
        """The sum of their sizes."""

    @property
    def total(self) -> float:
        return sum(self.values.values())

    def negated(self) -> "Monomials":
        return Monomials({powers: -value for powers, value in self.values.items()}, self.dimension, self.size)

    def are_within(self, share: float, key: "Monomials") -> bool | None:
        """Whether each term is within this share of the key's; None where the miss is too faint to say."""
        values, clear = self.values, _FAINT * (self.size + key.size)
        is_within: bool | None = True
        for powers, wanted in key.values.items():
            miss = abs(values.get(powers, 0.0) - wanted) - share * abs(wanted)
            if miss > clear:
                return False
            if miss > 0:
                is_within = None
        for powers in values:
            if powers not in key.values:
                if abs(values[powers]) > clear:
                    return False
                is_within = None
        return is_within


class MonomialFinder:
    """Multiplies out formulas in one context."""

    def __init__(self, context: Context) -> None:
        domain, self._typical = context.domain, typical_point(context)
        self._varying = (*domain.free, context.variable.name) if context.variable else domain.free
        self._context = context
        self._symbols: dict[str, Monomial] = {}
        """Those met so far. With each student's own numbers, most never are."""
        self._last: tuple[Expr | None, Monomials | None] = (None, None)

    def of(self, expr: Expr) -> Monomials | None:
        """As `find`, but keeps the last result: an answer is read, and then compared with many things."""
        last, found = self._last
        if last is expr:
            return found
        if (type(expr) is Neg and expr.operand is last) or (type(last) is Neg and last.operand is expr):
            return found and found.negated()
        found = self.find(expr)
        self._last = expr, found
        return found

    def typical_value(self, expr: Expr) -> float:
        found = self.of(expr)
        return found.total if found else float(evaluate(expr, self._typical))

    def may_be_alike(self, first: Monomials, second: Monomials) -> bool:
        """Whether formulas whose terms differ could still be the same but for rounding."""
        return False

    def find(self, expr: Expr, collect: bool = False) -> Monomials | None:
        """The terms; None unless they are unlike, of one dimension, and none is zero or extreme in size.

        A key is not rounded, so its like terms may be `collect`ed, unless they all but cancel.
        """
        try:
            terms = self._terms(expr.terms if type(expr) is Add else (expr,))
        except ArithmeticError:
            return None
        size, base = 0.0, terms[0][0] & _BASE_DIGITS
        for powers, value in terms:
            if powers & _BASE_DIGITS != base or not _SMALLEST < abs(value) < _LARGEST:
                return None
            size += abs(value)
        values = dict(terms)
        # Like terms may cancel, and are allowed more for their rounding.
        if len(values) == len(terms):
            return Monomials(values, _dimension(base), size)
        return _collected(terms, _dimension(base)) if collect else None

    def _terms(self, summands: Iterable[Expr]) -> list[Monomial]:
        terms: list[Monomial] = []
        for summand in summands:
            sums: list[Add] = []
            powers, value = self._product(summand, sums)
            if not sums:
                terms.append((powers, value))
            elif len(sums) == 1:
                for more, factor in self._terms(sums[0].terms):
                    terms.append((powers + more, value * factor))
            else:
                raise OtherFormError
        return terms

    def _product(self, expr: Expr, sums: list[Add] | None) -> Monomial:
        """The product but for any sums in it, which are put in `sums` where there may be some."""
        powers, value = 0, 1.0
        if type(expr) is Neg:
            expr, value = expr.operand, -1.0
        for node in expr.factors if type(expr) is Mul else (expr,):
            if type(node) is Sym:
                more, factor = self._symbols.get(node.name) or self._symbol(node.name)
            elif type(node) is Num:
                value *= node.numerator / node.denominator
                continue
            elif type(node) is Pow and type(node.exponent) is Num:
                base, order = node.base, node.exponent.numerator
                more, factor = (type(base) is Sym and self._symbols.get(base.name)) or self._product(
                    base, None
                )
                if node.exponent.denominator != 1 or abs(order) > _LARGEST_POWER:
                    raise OtherFormError
                more, factor = more * order, factor**order
            elif type(node) is Div:
                more, factor = self._product(node.top, sums)
                fewer, divisor = self._product(node.bottom, None)
                more, factor = more - fewer, factor / divisor
            elif type(node) is Add and sums is not None:
                sums.append(node)
                continue
            elif type(node) is Unit:
                more, factor = _unit(node.name)
            elif type(node) is Mul or type(node) is Neg:
                more, factor = self._product(node, sums)
            elif node == PI:
                more, factor = 0, math.pi
            elif sums is not None:
                more, factor = self._other_factor(node)
            else:
                raise OtherFormError
            powers += more
            value *= factor
        return powers, value

    def _symbol(self, name: str) -> Monomial:
        context = self._context
        # Where no dimensions are declared, a given has those of its value's units.
        is_constant = context.dimensions is not None and name in context.domain.constants
        powers = _packed(context.symbol_dimensions.get(name, DIMENSIONLESS))
        if powers is None or not (is_constant or name in self._varying):
            raise OtherFormError
        self._symbols[name] = powers + self._digit(name), float(self._typical[name])
        return self._symbols[name]

    def _digit(self, name: str) -> int:
        """What one power of the symbol adds to a term's powers, besides its dimension."""
        return _SYMBOLS * int(_DIGIT ** self._varying.index(name)) if name in self._varying else 0

    def _other_factor(self, node: Expr) -> Monomial:
        """A factor of any other kind, which is in no divisor or power."""
        raise OtherFormError

    def spread(self, powers: Iterable[int], values: Values) -> Floats:
        """For each of these terms, what it is at those values of the symbols, over its typical value."""
        ratios = np.array(
            np.broadcast_arrays(*(values[name] / self._typical[name] for name in self._varying))
        )
        skipped = len(Dimension._fields)
        orders = [_digits(each, skipped + len(ratios))[skipped:] for each in powers]
        return np.array([(ratios.T**each).prod(axis=-1).T for each in orders])


monomial_finder = lru_cache(maxsize=4096)(MonomialFinder)


def _collected(terms: list[Monomial], dimension: Dimension) -> Monomials | None:
    values: dict[int, float] = {}
    for powers, value in terms:
        values[powers] = values.get(powers, 0.0) + value
    if any(abs(values[powers]) < _ALL_BUT_CANCELLED * abs(value) for powers, value in terms):
        return None
    return Monomials(values, dimension, sum(map(abs, values.values())))


@lru_cache(maxsize=256)
def _packed(dimension: Dimension) -> int | None:
    """A dimension as the digits of one integer; None if it has a fractional power."""
    whole = all(isinstance(power, int) for power in dimension)
    return sum(int(power) * _DIGIT**place for place, power in enumerate(dimension)) if whole else None


@lru_cache(maxsize=256)
def _dimension(powers: int) -> Dimension:
    return Dimension(*_digits(powers, len(Dimension._fields)))


@lru_cache(maxsize=256)
def _unit(name: str) -> Monomial:
    return _packed(unit_dimension(name)) or 0, evaluate(Unit(name), {})


def _digits(powers: int, count: int) -> list[int]:
    digits = []
    for _ in range(count):
        powers, digit = divmod(powers + _DIGIT // 2, _DIGIT)
        digits.append(digit - _DIGIT // 2)
    return digits
