"""Values as a reader of the problem expects them: in its own units, with short decimals."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from math import isfinite
from typing import TypeAlias

from grader.notation.dimension import FORCE, LENGTH, Dimension, dimension_of, has_units
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.products import above_and_below
from grader.notation.tree import (
    ONE,
    ZERO,
    Add,
    Call,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    Unit,
    add,
    children,
    div,
    map_children,
    mul,
    neg,
    power,
    symbols_in,
    walk,
)
from grader.problems.problem import Problem

Powers: TypeAlias = Mapping[Expr, Fraction]
_Term: TypeAlias = tuple[float, Powers]

_ROUNDING = 1e-14
_METRE, _NEWTON = Unit("m"), Unit("N")


def in_working_units(expr: Expr, problem: Problem, unit: Expr | None = None, figures: int = 6) -> Expr:
    """A solver's value, with `unit` wherever that fits. A formula with no units in it stays exact."""
    if unit is None and symbols_in(expr) and not has_units(expr):
        return _shortened(expr, figures)
    return _Restater(problem, figures).restate(expr, unit)


def multiplies_out(expr: Expr) -> bool:
    """Whether `in_working_units` brings it to the same plain sum of terms, however it is written."""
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


def _shortened(expr: Expr, figures: int) -> Expr:
    """Long decimals, which stand for roots that have no short exact form, cut to `figures`."""
    if isinstance(expr, Num) and expr.value.denominator > 10**figures:
        return Num(Fraction(f"{float(expr.value):.{figures}g}"))
    return map_children(expr, lambda child: _shortened(child, figures))


class _Restater:
    def __init__(self, problem: Problem, figures: int) -> None:
        self._length = problem.length_unit or _METRE
        self._force = problem.force_unit or _NEWTON
        self._figures = figures

    def restate(self, expr: Expr, unit: Expr | None = None) -> Expr:
        terms = _collected(self._expand(expr))
        if not terms:
            return ZERO
        terms = [self._with_unit(term, unit) for term in terms]
        shared = {
            base: exponent
            for base, exponent in terms[0][1].items()
            if all(powers.get(base) == exponent for _, powers in terms)
        }
        if len(terms) == 1:
            return self._product(*terms[0])
        rest = [
            self._product(size, {base: n for base, n in powers.items() if base not in shared})
            for size, powers in terms
        ]
        return _over(add(*rest), shared)

    def _expand(self, expr: Expr) -> list[_Term]:
        """A sum of numbers times powers of metres, newtons, symbols and whatever cannot be multiplied out."""
        if isinstance(expr, Num):
            return [(float(evaluate(expr, {})), {})] if expr.value else []
        if not _has_symbols(expr):
            dimension = dimension_of(expr, {})
            if dimension is None:
                return []
            if _is_mechanical(dimension):
                powers: Powers = {_NEWTON: Fraction(dimension.force), _METRE: Fraction(dimension.length)}
                size = float(evaluate(expr, {}))
                return [] if _is_residue(size, magnitude(expr, {})) else [(size, powers)]
        match expr:
            case Neg(operand):
                return [(-size, powers) for size, powers in self._expand(operand)]
            case Add(summands):
                return [term for each in summands for term in self._expand(each)]
            case Mul(factors):
                product: list[_Term] = [(1.0, {})]
                for factor in factors:
                    product = [_times(left, right) for left in product for right in self._expand(factor)]
                return product
            case Div(top, bottom):
                return self._expand(Mul((top, power(bottom, -1))))
            case Pow(base, exponent) if not symbols_in(exponent):
                order = Fraction(float(evaluate(exponent, {}))).limit_denominator(1000)
                terms = _collected(self._expand(base))
                if len(terms) == 1 and (terms[0][0] > 0 or order.denominator == 1):
                    return [
                        (terms[0][0] ** float(order), {each: n * order for each, n in terms[0][1].items()})
                    ]
                if order.denominator == 1 and order > 0:
                    return self._expand(Mul((base,) * int(order)))
                return [(1.0, {self.restate(base): order})]
        return [(1.0, {map_children(expr, self.restate): Fraction(1)})]

    def _with_unit(self, term: _Term, unit: Expr | None) -> _Term:
        size, powers = term
        force, length = powers.get(_NEWTON, Fraction(0)), powers.get(_METRE, Fraction(0))
        others = {base: exponent for base, exponent in powers.items() if base not in (_NEWTON, _METRE)}
        dimension: Dimension = FORCE**force * LENGTH**length
        if unit is not None and dimension == dimension_of(unit, {}):
            units: Powers = {unit: Fraction(1)}
        else:
            units = {base: n for base, n in ((self._force, force), (self._length, length)) if n}
        return size / float(evaluate(_over(ONE, units), {})), {**units, **others}

    def _product(self, size: float, powers: Powers) -> Expr:
        rounded = Num(Fraction(f"{abs(size):.{self._figures}g}")) if isfinite(size) else div(ONE, ZERO)
        product = _over(rounded, powers)
        return neg(product) if size < 0 else product


@lru_cache(maxsize=256)
def _is_mechanical(dimension: Dimension) -> bool:
    return dimension == FORCE**dimension.force * LENGTH**dimension.length


def _has_symbols(expr: Expr) -> bool:
    return isinstance(expr, Sym) or any(map(_has_symbols, children(expr)))


def _over(front: Expr, powers: Powers) -> Expr:
    above, below = above_and_below(powers.items())
    is_quantity = above and not any(isinstance(base, Sym) for base in powers)
    top = Mul((front, *above)) if is_quantity else mul(front, *above)
    return div(top, mul(*below))


def _times(left: _Term, right: _Term) -> _Term:
    powers = dict(left[1])
    for base, exponent in right[1].items():
        if exponent:
            powers[base] = powers[base] + exponent if base in powers else exponent
    return left[0] * right[0], powers


def _collected(terms: list[_Term]) -> list[_Term]:
    sizes: dict[frozenset[tuple[Expr, Fraction]], float] = defaultdict(float)
    largest: dict[frozenset[tuple[Expr, Fraction]], float] = defaultdict(float)
    first: dict[frozenset[tuple[Expr, Fraction]], Powers] = {}
    for size, powers in terms:
        kept = {base: exponent for base, exponent in powers.items() if exponent}
        sizes[like := frozenset(kept.items())] += size
        largest[like] = max(largest[like], abs(size))
        first.setdefault(like, kept)
    return [(size, first[like]) for like, size in sizes.items() if not _is_residue(size, largest[like])]


def _is_residue(size: float, terms: float) -> bool:
    """What rounding leaves where terms of that size cancel exactly."""
    return isfinite(size) and abs(size) <= _ROUNDING * terms
