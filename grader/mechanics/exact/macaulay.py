"""The pieces of a curve as one formula with Macaulay brackets."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from math import gcd, lcm

from grader.mechanics.exact.algebra import Algebra, Value
from grader.mechanics.exact.brackets import bracket_terms, written_out
from grader.mechanics.exact.decimals import height
from grader.mechanics.exact.reading import read
from grader.mechanics.exact.textbook import by_load, presented, times
from grader.mechanics.queries import Piece
from grader.notation.domain import Domain
from grader.notation.tree import Expr, Neg, mul, neg

_TALLEST_WHOLE_NUMBER = 10**4


def macaulay(pieces: Sequence[Piece], variable: str, domain: Domain) -> Expr:
    algebra = Algebra(domain, variable)
    curve = [(read(piece.start, algebra), read(piece.formula, algebra)) for piece in pieces]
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
