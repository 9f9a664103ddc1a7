"""Values as a reader of the problem expects them: in its own units, with short decimals."""

from fractions import Fraction
from functools import lru_cache
from math import isfinite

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
    children,
    div,
    mul,
    neg,
    symbols_in,
    walk,
)
from grader.problems.problem import Problem

_METRE, _NEWTON = Unit("m"), Unit("N")


def in_working_units(expr: Expr, problem: Problem, unit: Expr | None = None, figures: int = 6) -> Expr:
    """Restates a solver's value in the problem's units, or in `unit`. One with no units stays exact."""
    if unit is None and symbols_in(expr) and not has_units(expr):
        return with_short_decimals(expr, figures)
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


class _Restater(Expander):
    """Multiplies a value out in floats, and writes it again in the problem's units."""

    one = 1.0

    def __init__(self, problem: Problem, figures: int) -> None:
        self._length = problem.length_unit or _METRE
        self._force = problem.force_unit or _NEWTON
        self._figures = figures

    def restate(self, expr: Expr, unit: Expr | None = None) -> Expr:
        terms = collected(self.terms(expr))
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

    def terms(self, expr: Expr) -> list[Term]:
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
                return [] if is_residue(size, magnitude(expr, {})) else [(size, powers)]
        return super().terms(expr)

    def order(self, exponent: Expr) -> Fraction | None:
        if symbols_in(exponent):
            return None
        return Fraction(float(evaluate(exponent, {}))).limit_denominator(1000)

    def bracket(self, contents: Expr) -> Expr:
        return self.restate(contents)

    def _with_unit(self, term: Term, unit: Expr | None) -> Term:
        size, powers = term
        force, length = powers.get(_NEWTON, Fraction(0)), powers.get(_METRE, Fraction(0))
        others = {base: exponent for base, exponent in powers.items() if base not in (_NEWTON, _METRE)}
        dimension: Dimension = FORCE**force * LENGTH**length
        if unit is not None and dimension == dimension_of(unit, {}):
            units: Powers = {unit: Fraction(1)}
        else:
            units = {base: n for base, n in ((self._force, force), (self._length, length)) if n}
        return size / float(evaluate(_over(ONE, units), {})), {**units, **others}

    def _product(self, size: float | Fraction, powers: Powers) -> Expr:
        amount = Num(rounded(abs(float(size)), self._figures)) if isfinite(size) else div(ONE, ZERO)
        product = _over(amount, powers)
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
