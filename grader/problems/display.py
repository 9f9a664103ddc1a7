"""Values as a reader of the problem expects them: in its own units, with short decimals."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import isfinite
from typing import Self

from grader.notation.dimension import FORCE, LENGTH, Dimension, dimension_of, has_units
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.products import above_and_below
from grader.notation.tidying import (
    Expander,
    Powers,
    Term,
    collected,
    is_residue,
    rounded,
    with_short_decimals,
)
from grader.notation.tree import (
    ONE,
    ZERO,
    Add,
    Call,
    Div,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
    Unit,
    add,
    div,
    mul,
    neg,
    number,
    symbols_in,
    walk,
)
from grader.problems.problem import Problem

_METRE, _NEWTON = Unit("m"), Unit("N")


def in_working_units(expr: Expr, problem: Problem, unit: Expr | None = None, figures: int = 6) -> Expr:
    """Restates a solver's value in the problem's units, or in `unit`. One with no units stays exact."""
    if _stays_exact(expr, unit):
        return with_short_decimals(expr, figures)
    return Restater.of(problem, figures).restate(expr, unit)


def multiple_in_working_units(
    factor: float, expr: Expr, problem: Problem, unit: Expr | None, figures: int
) -> Expr:
    """As `in_working_units`, for one of many multiples of a value, which is multiplied out only once."""
    if _stays_exact(expr, unit):
        return with_short_decimals(mul(number(factor), expr), figures)
    restater = Restater.of(problem, figures)
    terms = collected((factor * size, powers) for size, powers in _terms(expr, restater))
    return restater.written(terms, unit)


def _stays_exact(expr: Expr, unit: Expr | None) -> bool:
    return unit is None and bool(symbols_in(expr)) and not has_units(expr)


def multiplies_out(expr: Expr) -> bool:
    """Whether `in_working_units` brings it to the same plain sum of terms, however it is written."""
    if not symbols_in(expr):
        return True
    for node in walk(expr):
        match node:
            case Call() if symbols_in(node):
                return False
            case Div(_, base) | Pow(base, _) if not _is_whole_power(node) and _has_sum_of_symbols(base):
                return False
    return True


def _is_whole_power(expr: Expr) -> bool:
    exponent = expr.exponent if isinstance(expr, Pow) else None
    return isinstance(exponent, Num) and exponent.value > 0 and exponent.value.denominator == 1


def _has_sum_of_symbols(expr: Expr) -> bool:
    return any(isinstance(node, Add) and symbols_in(node) for node in walk(expr))


@dataclass(frozen=True)
class Restater(Expander):
    """Multiplies a value out in floats, and writes it again in the problem's units."""

    _force: Expr
    _length: Expr
    _figures: int
    one = 1.0

    @classmethod
    def of(cls, problem: Problem, figures: int) -> Self:
        return cls(problem.force_unit or _NEWTON, problem.length_unit or _METRE, figures)

    def restate(self, expr: Expr, unit: Expr | None = None) -> Expr:
        return self.written(collected(self.terms(expr)), unit)

    def written(self, terms: list[Term], unit: Expr | None) -> Expr:
        """The sum of terms that have been collected."""
        if not terms:
            return ZERO
        terms = [self._with_unit(term, unit) for term in terms]
        if len(terms) == 1:
            return self._product(*terms[0])
        shared = {
            base: exponent
            for base, exponent in terms[0][1].items()
            if all(powers.get(base) == exponent for _, powers in terms)
        }
        rest = [
            self._product(size, {base: n for base, n in powers.items() if base not in shared})
            for size, powers in terms
        ]
        return _over(add(*rest), shared)

    def terms(self, expr: Expr) -> list[Term]:
        """A sum of numbers times powers of metres, newtons, symbols and whatever cannot be multiplied out."""
        if isinstance(expr, Num):
            return [(float(evaluate(expr, {})), {})] if expr.value else []
        if not symbols_in(expr):
            dimension = dimension_of(expr, {})
            if dimension is None:
                return []
            if powers := si_powers(dimension):
                size = float(evaluate(expr, {}))
                return [] if is_residue(size, magnitude(expr, {})) else [(size, powers)]
        return super().terms(expr)

    def order(self, exponent: Expr) -> Fraction | None:
        if isinstance(exponent, Num) and exponent.value.denominator == 1:
            return exponent.value
        if symbols_in(exponent):
            return None
        return Fraction(float(evaluate(exponent, {}))).limit_denominator(1000)

    def bracket(self, contents: Expr) -> Expr:
        return _restated(contents, self)

    def _with_unit(self, term: Term, unit: Expr | None) -> Term:
        size, powers = term
        others = dict(powers)
        force, length = others.pop(_NEWTON, 0), others.pop(_METRE, 0)
        units, scale = _units_for(force, length, unit, self._force, self._length)
        return size / scale, {**units, **others}

    def _product(self, size: float | Fraction, powers: Powers) -> Expr:
        amount = Num(rounded(abs(float(size)), self._figures)) if isfinite(size) else div(ONE, ZERO)
        product = _over(amount, powers)
        return neg(product) if size < 0 else product


@lru_cache(maxsize=1024)
def _units_for(
    force: int | Fraction, length: int | Fraction, unit: Expr | None, force_unit: Expr, length_unit: Expr
) -> tuple[Powers, float]:
    """The units to write these powers of force and length in, and their size."""
    if unit is not None and FORCE**force * LENGTH**length == dimension_of(unit, {}):
        units: Powers = {unit: 1}
    else:
        units = {base: n for base, n in ((force_unit, force), (length_unit, length)) if n}
    return units, float(evaluate(_over(ONE, units), {}))


@lru_cache(maxsize=1024)
def _restated(expr: Expr, restater: Restater) -> Expr:
    """What stays in brackets is mostly a position, which a whole class shares."""
    return restater.restate(expr)


@lru_cache(maxsize=1024)
def _terms(expr: Expr, restater: Restater) -> list[Term]:
    return restater.terms(expr)


@lru_cache(maxsize=256)
def si_powers(dimension: Dimension) -> Powers | None:
    """A dimension as powers of the newton and the metre; None if it has others."""
    is_mechanical = dimension == FORCE**dimension.force * LENGTH**dimension.length
    return {_NEWTON: dimension.force, _METRE: dimension.length} if is_mechanical else None


def _over(front: Expr, powers: Powers) -> Expr:
    above, below = above_and_below(powers.items())
    is_quantity = above and not any(isinstance(base, Sym) for base in powers)
    top = Mul((front, *above)) if is_quantity else mul(front, *above)
    return div(top, mul(*below))
