"""Formulas measured once for a pattern, whose values for any variant are then a weighted sum.

`w*L^4/(8*E*I) + P*L^3/(3*E*I)`, where P and I vary, is 1/I times one formula and P/I times another. Those
two are evaluated once, at however many points, and each student's numbers give only the weights.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add as plus
from typing import TypeAlias

import numpy as np

from grader.notation.evaluate import Values
from grader.notation.sampling import Array
from grader.notation.tree import ONE, Add, Div, Expr, Mul, Neg, Num, Pow, Sym, symbols_in

_Exponents: TypeAlias = tuple[int, ...]
_Terms: TypeAlias = dict[_Exponents, Expr]


@dataclass(frozen=True, eq=False)
class WeightedSum:
    names: tuple[str, ...]
    exponents: Array
    """A row for each weight, which is the product of these powers of the names."""
    terms: Array
    """What each weight multiplies, along the last axis. The first has a row for each formula."""
    separable: Sequence[bool]
    """Whether each formula is such a sum. The rows of the others are nan."""

    @classmethod
    def of(
        cls, formulas: Sequence[Expr], names: Iterable[str], measure: Callable[[Expr, int], Array]
    ) -> "WeightedSum":
        """`measure` takes a formula's term and index. It must be linear, and give arrays of one shape."""
        names = tuple(names)
        found = [_separated(formula, names) for formula in formulas]
        weights = list(dict.fromkeys(each for terms in found for each in terms or ())) or [(0,) * len(names)]
        rows = np.zeros((len(formulas), *measure(ONE, 0).shape, len(weights)))
        for index, terms in enumerate(found):
            if terms is None:
                rows[index] = np.nan
            for exponents, term in (terms or {}).items():
                rows[index, ..., weights.index(exponents)] = measure(term, index)
        return cls(names, np.array(weights, dtype=float), rows, [terms is not None for terms in found])

    def at(self, values: Values) -> Array:
        """What `measure` would give for each formula, with these values for the names."""
        powers = np.power([values[name] for name in self.names], self.exponents)
        weights: Array = np.multiply.reduce(powers, axis=1)
        return self.terms @ weights


def _separated(formula: Expr, names: tuple[str, ...]) -> _Terms | None:
    """What multiplies each product of powers of the names; None where they are used in any other way."""
    if symbols_in(formula).isdisjoint(names):
        return {(0,) * len(names): formula}
    match formula:
        case Sym(name):
            return {tuple(int(name == each) for each in names): ONE}
        case Neg(operand):
            return _separated(Mul((Neg(ONE), operand)), names)
        case Div(top, bottom):
            return _separated(Mul((top, Pow(bottom, Num(-ONE.value)))), names)
        case Pow(base, Num(order) as exponent) if order.denominator == 1:
            if (terms := _separated(base, names)) and len(terms) == 1:
                ((exponents, term),) = terms.items()
                return {tuple(n * int(order) for n in exponents): Pow(term, exponent)}
        case Add(operands) | Mul(operands):
            found = [terms for each in operands if (terms := _separated(each, names))]
            if len(found) == len(operands) and isinstance(formula, Add):
                return _gathered(term for terms in found for term in terms.items())
            return reduce(_times, found) if len(found) == len(operands) else None
    return None


def _times(left: _Terms, right: _Terms) -> _Terms:
    return _gathered(
        (tuple(map(plus, first, second)), Mul((left[first], right[second])))
        for first in left
        for second in right
    )


def _gathered(terms: Iterable[tuple[_Exponents, Expr]]) -> _Terms:
    found: _Terms = {}
    for exponents, term in terms:
        found[exponents] = Add((found[exponents], term)) if exponents in found else term
    return found
