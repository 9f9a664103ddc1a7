"""A piecewise function as a sum of Macaulay terms, and that sum written as a textbook prints it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from math import gcd, lcm

from grader.mechanics.exact.algebra.decimals import EXACT_IF_SHORT, DecimalStyle, height
from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.textbook import by_load, presented, times
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.queries import CurveSegment
from grader.notation.domain import Domain
from grader.notation.tree import Expr, Macaulay, Neg, add, mul, neg, power, sub

_TALLEST_WHOLE_NUMBER = 10**4


@dataclass(frozen=True)
class BracketTerm:
    """coefficient * <x - start>^power, or without a start, coefficient * x^power.

    Only a term that is no polynomial has x in its coefficient, and its power is then zero.
    """

    coefficient: Value
    start: Value | None
    power: int


def bracket_terms(curve: Sequence[tuple[Value, Value]]) -> list[BracketTerm]:
    """The Macaulay terms of a curve, given each segment's start and formula."""
    algebra = curve[0][0].algebra
    terms, previous = [], algebra.zero
    for number, (start, formula) in enumerate(curve):
        polynomial, rest = split_polynomial(formula - previous)
        origin, previous = start if number else None, formula
        coefficients = (at(polynomial, algebra.x + start) if number else polynomial).coefficients()
        terms += [
            BracketTerm(coefficient, origin, exponent) for exponent, coefficient in enumerate(coefficients)
        ]
        terms.append(BracketTerm(rest, origin, 0))
    return [term for term in terms if term.coefficient]


def split_polynomial(function: Value) -> tuple[Value, Value]:
    """Splits a function into its polynomial part and the rest."""
    algebra = function.algebra
    if function.denominator.varies():
        return algebra.zero, function
    polynomial = function.replace(dict.fromkeys(function.atoms_of(), algebra.zero))
    return polynomial, function - polynomial


def written_out(terms: Sequence[BracketTerm], style: DecimalStyle = EXACT_IF_SHORT) -> Expr:
    """The sum of the terms as a tree, with each load's share kept apart."""
    products = []
    for term in terms:
        x = presented(term.coefficient.algebra.x)
        factors: list[Expr] = [power(x, term.power)] if term.power else []
        if term.start is not None:
            factors = [Macaulay(sub(x, presented(term.start, style)), term.power)]
        products += [times(share, factors, style) for share in by_load(term.coefficient) if share]
    return add(*products)


def macaulay(segments: Sequence[CurveSegment], variable: str, domain: Domain) -> Expr:
    """A curve's segments as one formula in Macaulay brackets, with any common factor in front."""
    algebra = Algebra(domain, variable)
    curve = [(read(segment.start, algebra), read(segment.formula, algebra)) for segment in segments]
    if all(formula == curve[0][1] for _, formula in curve):
        return presented(curve[0][1])
    terms = bracket_terms(curve)
    common = _common_factor([term.coefficient for term in terms])
    if common == 1:
        return written_out(terms)
    front = times(common, ())
    bracket = written_out([replace(term, coefficient=term.coefficient / common) for term in terms])
    return neg(mul(front.operand, bracket)) if isinstance(front, Neg) else mul(front, bracket)


def _common_factor(coefficients: list[Value]) -> Value:
    """The factor to draw out: negative where the first term is, so the bracket opens with a plus."""
    algebra = coefficients[0].algebra
    common = algebra.one
    for factor, exponent in reduce(Value.common_factor, coefficients, algebra.zero).factors()[1]:
        common *= 1 if factor.varies() else factor**exponent
    numbers = [number for coefficient in coefficients for number, _ in (coefficient / common).terms()]
    content = Fraction(gcd(*(n.numerator for n in numbers)), lcm(*(n.denominator for n in numbers)))
    if max(height(each / common / content) for each in coefficients) <= _TALLEST_WHOLE_NUMBER:
        common *= content
    starts_negative = isinstance(times(by_load(coefficients[0] / common)[0], ()), Neg)
    return -common if starts_negative and common != 1 else common
