"""Values as a reader of the problem expects them: in its own units, with short decimals."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from math import isfinite
from typing import TypeAlias

from grader.bank.problem import Part, Problem
from grader.notation.dimension import FORCE, LENGTH, Dimension, dimension_of
from grader.notation.evaluate import evaluate
from grader.notation.pretty import pretty, symbol_text
from grader.notation.tree import (
    ONE,
    ZERO,
    Add,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    Unit,
    add,
    div,
    map_children,
    mul,
    neg,
    power,
    symbols_in,
    walk,
)

Powers: TypeAlias = Mapping[Expr, Fraction]
_Term: TypeAlias = tuple[float, Powers]

_METRE, _NEWTON = Unit("m"), Unit("N")


def given_values(problem: Problem) -> list[tuple[str, Expr]]:
    return list(problem.domain.given.items())


def answer_form(part: Part) -> str:
    """How to give the answer, such as "in mm" or "in terms of w, L and EI"."""
    if part.kind in _WORDED_FORMS:
        return _WORDED_FORMS[part.kind]
    context = part.context
    variable, unit = context.variable, context.unit
    names = [symbol_text(name) for name in context.domain.free]
    if variable:
        names.insert(
            0, symbol_text(variable.name) + (f" (in {pretty(variable.unit)})" if variable.unit else "")
        )
    if not names:
        return f"in {pretty(unit)}" if unit else "a number"
    listed = f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
    if unit is None:
        return f"in terms of {listed}"
    if not variable and context.dimension == dimension_of(unit, {}):
        return f"in {pretty(unit)}"
    return f"in terms of {listed}, with numbers in {pretty(unit)}"


_WORDED_FORMS = {
    "choice": "one letter",
    "determinacy": "one word",
    "section": "a name such as W12x26",
}


def in_working_units(expr: Expr, problem: Problem, unit: Expr | None = None, figures: int = 6) -> Expr:
    """A solver's value, with `unit` wherever that fits. A formula with no units in it stays exact."""
    has_units = any(isinstance(node, Unit) for node in walk(expr))
    if symbols_in(expr) and not has_units and unit is None:
        return _shortened(expr, figures)
    return _Restater(problem, figures).restate(expr, unit)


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
        if not symbols_in(expr):
            dimension = dimension_of(expr, {})
            if dimension is None:
                return []
            if dimension == FORCE**dimension.force * LENGTH**dimension.length:
                powers: Powers = {_NEWTON: Fraction(dimension.force), _METRE: Fraction(dimension.length)}
                return [(float(evaluate(expr, {})), powers)]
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
            case Num(value):
                return [(float(value), {})]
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


def _over(front: Expr, powers: Powers) -> Expr:
    above = [power(base, exponent) for base, exponent in powers.items() if exponent > 0]
    below = [power(base, -exponent) for base, exponent in powers.items() if exponent < 0]
    is_quantity = above and not any(isinstance(base, Sym) for base in powers)
    top = Mul((front, *above)) if is_quantity else mul(front, *above)
    return div(top, mul(*below))


def _times(left: _Term, right: _Term) -> _Term:
    bases = {**left[1], **right[1]}
    return left[0] * right[0], {
        base: left[1].get(base, Fraction(0)) + right[1].get(base, 0) for base in bases
    }


def _collected(terms: list[_Term]) -> list[_Term]:
    sizes: dict[frozenset[tuple[Expr, Fraction]], float] = defaultdict(float)
    first: dict[frozenset[tuple[Expr, Fraction]], Powers] = {}
    for size, powers in terms:
        kept = {base: exponent for base, exponent in powers.items() if exponent}
        sizes[like := frozenset(kept.items())] += size
        first.setdefault(like, kept)
    return [(size, first[like]) for like, size in sizes.items() if size]
