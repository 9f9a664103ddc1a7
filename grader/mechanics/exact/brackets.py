"""A piecewise function as a sum of Macaulay terms."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.mechanics.exact.algebra import Value
from grader.mechanics.exact.decimals import EXACT_IF_SHORT, Style
from grader.mechanics.exact.functions import at
from grader.mechanics.exact.textbook import by_load, presented, times
from grader.notation.tree import Expr, Macaulay, add, power, sub


@dataclass(frozen=True)
class Term:
    """coefficient * <x - start>^power, or without a start, coefficient * x^power.

    Only a term that is no polynomial has x in its coefficient, and its power is then zero.
    """

    coefficient: Value
    start: Value | None
    power: int


def bracket_terms(curve: Sequence[tuple[Value, Value]]) -> list[Term]:
    """From each piece's start and formula: the first formula, then what changes at each later start."""
    algebra = curve[0][0].algebra
    terms, previous = [], algebra.zero
    for number, (start, formula) in enumerate(curve):
        polynomial, rest = split_polynomial(formula - previous)
        origin, previous = start if number else None, formula
        coefficients = (at(polynomial, algebra.x + start) if number else polynomial).coefficients()
        terms += [Term(coefficient, origin, exponent) for exponent, coefficient in enumerate(coefficients)]
        terms.append(Term(rest, origin, 0))
    return [term for term in terms if term.coefficient]


def split_polynomial(function: Value) -> tuple[Value, Value]:
    """Its polynomial part, and the rest."""
    algebra = function.algebra
    if function.denominator.varies():
        return algebra.zero, function
    polynomial = function.replace(dict.fromkeys(function.atoms_of(), algebra.zero))
    return polynomial, function - polynomial


def written_out(terms: Sequence[Term], style: Style = EXACT_IF_SHORT) -> Expr:
    products = []
    for term in terms:
        x = presented(term.coefficient.algebra.x)
        factors: list[Expr] = [power(x, term.power)] if term.power else []
        if term.start is not None:
            factors = [Macaulay(sub(x, presented(term.start, style)), term.power)]
        products += [times(share, factors, style) for share in by_load(term.coefficient) if share]
    return add(*products)
