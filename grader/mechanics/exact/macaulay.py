"""The pieces of a curve as one formula with Macaulay brackets."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from math import gcd, lcm

from grader.mechanics.exact.algebra import Algebra, Value
from grader.mechanics.exact.decimals import height
from grader.mechanics.exact.functions import at
from grader.mechanics.exact.reading import read
from grader.mechanics.exact.textbook import by_load, presented, times
from grader.mechanics.queries import Piece
from grader.notation.domain import Domain
from grader.notation.tree import Expr, Macaulay, Neg, add, mul, neg, power, sub

_TALLEST_WHOLE_NUMBER = 10**4

Term = tuple[Value, tuple[Expr, ...]]
"""A coefficient, and the power or bracket that it multiplies."""


def macaulay(pieces: Sequence[Piece], variable: str, domain: Domain) -> Expr:
    algebra = Algebra(domain, variable)
    curve = [(read(piece.start, algebra), read(piece.formula, algebra)) for piece in pieces]
    if all(formula == curve[0][1] for _, formula in curve):
        return presented(curve[0][1])
    terms = bracket_terms(curve)
    common = _common_factor([coefficient for coefficient, _ in terms])
    if common == 1:
        return written_out(terms)
    front, bracket = times(common, ()), written_out([(each / common, rest) for each, rest in terms])
    return neg(mul(front.operand, bracket)) if isinstance(front, Neg) else mul(front, bracket)


def bracket_terms(curve: Sequence[tuple[Value, Value]]) -> list[Term]:
    """From each piece's start and formula: the first formula, then what changes at each later start."""
    algebra = curve[0][0].algebra
    variable = presented(algebra.x)
    terms: list[Term] = []
    previous = algebra.zero
    for number, (start, formula) in enumerate(curve):
        polynomial, rest = _split(formula - previous)
        previous = formula
        if number == 0:
            terms += [
                (c, (power(variable, n),) if n else ()) for n, c in enumerate(polynomial.coefficients())
            ]
            terms.append((rest, ()))
        else:
            inner = sub(variable, presented(start))
            shifted = at(polynomial, algebra.x + start).coefficients()
            terms += [(coefficient, (Macaulay(inner, n),)) for n, coefficient in enumerate(shifted)]
            terms.append((rest, (Macaulay(inner, 0),)))
    return [term for term in terms if term[0]]


def written_out(terms: Sequence[Term]) -> Expr:
    return add(*(times(share, rest) for coefficient, rest in terms for share in by_load(coefficient)))


def _split(function: Value) -> tuple[Value, Value]:
    """Its polynomial part, and the rest."""
    algebra = function.algebra
    if function.denominator.varies():
        return algebra.zero, function
    polynomial = function.replace(dict.fromkeys(function.atoms_of(), algebra.zero))
    return polynomial, function - polynomial


def _common_factor(coefficients: list[Value]) -> Value:
    """Negative where the first term is, so that the bracket opens with a plus."""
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
