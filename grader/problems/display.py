"""Values as a reader of the problem expects them: in its own units, with short decimals."""

from collections.abc import Callable, Iterable, Sequence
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


def multiples_in_working_units(
    expr: Expr, problem: Problem, unit: Expr | None, figures: int
) -> Callable[[float], Expr]:
    """What `in_working_units` gives for any multiple of a value, which is multiplied out only once."""
    if _stays_exact(expr, unit):
        return lambda factor: with_short_decimals(mul(number(factor), expr), figures)
    restater = Restater.of(problem, figures)
    terms = [(size, {base: n for base, n in each.items() if n}) for size, each in restater.terms(expr)]
    kept = [powers for _, powers in collected(terms)]
    like_terms = [[size for size, powers in terms if powers == each] for each in kept]
    blank = restater.blank_sum(kept, unit)
    return lambda factor: (
        blank.filled([sum([factor * size for size in each]) for each in like_terms]) if factor else ZERO
    )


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
        terms = collected(self.terms(expr))
        return self.blank_sum((powers for _, powers in terms), unit).filled([size for size, _ in terms])

    def blank_sum(self, powers: Iterable[Powers], unit: Expr | None) -> "BlankSum":
        """How a sum is written whose terms have these powers."""
        return _blank_sum(tuple([tuple(each.items()) for each in powers]), unit, self)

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

    def in_units(self, powers: Powers, unit: Expr | None) -> tuple[Powers, float]:
        """The powers with the problem's units, or `unit`, for newtons and metres; and those units' size."""
        others = dict(powers)
        force, length = others.pop(_NEWTON, 0), others.pop(_METRE, 0)
        if unit is not None and FORCE**force * LENGTH**length == dimension_of(unit, {}):
            units: Powers = {unit: 1}
        else:
            units = {base: n for base, n in ((self._force, force), (self._length, length)) if n}
        return {**units, **others}, float(evaluate(_Factors(units).after(ONE), {}))


class BlankSum:
    """A sum written out but for the size of each term, which is all that differs between students' keys."""

    def __init__(self, terms: Sequence[tuple[Powers, float]], figures: int) -> None:
        """Each term is its powers, and the size of the units among them."""
        shared = {
            base: exponent
            for base, exponent in (terms[0][0].items() if len(terms) > 1 else ())
            if all(powers.get(base) == exponent for powers, _ in terms)
        }
        self._terms = [
            (_Factors({base: n for base, n in powers.items() if base not in shared}), scale)
            for powers, scale in terms
        ]
        self._shared, self._figures = _Factors(shared), figures

    def filled(self, sizes: Iterable[float | Fraction]) -> Expr:
        """The sum with these sizes, which are in SI."""
        terms = []
        for size, (factors, scale) in zip(sizes, self._terms, strict=True):
            amount = size / scale
            front = Num(rounded(abs(amount), self._figures)) if isfinite(amount) else div(ONE, ZERO)
            terms.append(neg(factors.after(front)) if amount < 0 else factors.after(front))
        return terms[0] if len(terms) == 1 else self._shared.after(add(*terms))


class _Factors:
    """Powers, as they are written above and below a fraction bar."""

    def __init__(self, powers: Powers) -> None:
        self._above, below = above_and_below(powers.items())
        self._below = mul(*below)
        self._is_quantity = bool(self._above) and not any(isinstance(base, Sym) for base in powers)

    def after(self, front: Expr) -> Expr:
        top = Mul((front, *self._above)) if self._is_quantity else mul(front, *self._above)
        return div(top, self._below)


@lru_cache(maxsize=1024)
def _blank_sum(
    terms: tuple[tuple[tuple[Expr, int | Fraction], ...], ...], unit: Expr | None, restater: Restater
) -> BlankSum:
    return BlankSum([restater.in_units(dict(powers), unit) for powers in terms], restater._figures)


@lru_cache(maxsize=1024)
def _restated(expr: Expr, restater: Restater) -> Expr:
    """What stays in brackets is mostly a position, which a whole class shares."""
    return restater.restate(expr)


@lru_cache(maxsize=256)
def si_powers(dimension: Dimension) -> Powers | None:
    """A dimension as powers of the newton and the metre; None if it has others."""
    is_mechanical = dimension == FORCE**dimension.force * LENGTH**dimension.length
    return {_NEWTON: dimension.force, _METRE: dimension.length} if is_mechanical else None
