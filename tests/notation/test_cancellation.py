"""A thin-walled section's second moment is a small difference of large terms, and loses figures."""

import pytest

from grader.notation.context import Context, Tolerance
from grader.notation.domain import Domain
from grader.notation.equivalence.judge import equivalent
from grader.notation.formula import parse_formula

SYMBOLS = ("V", "b", "h", "t")
KEY = "6*V*b*(h - t)/(t*(6*b*h^2 - 12*b*h*t + 8*b*t^2 + h^3 - 6*h^2*t + 12*h*t^2 - 8*t^3))"


def formula(text):
    return parse_formula(text, SYMBOLS)


@pytest.mark.parametrize(
    ("answer", "same"),
    [
        ("6*V*b*(h - t)/(b*h^3 - (b - t)*(h - 2*t)^3)", True),
        ("6.01*V*b*(h - t)*(b*h^3 - (b - t)*(h - 2*t)^3)^-1", True),
        ("6*V*b*(h - t)/(b*h^3 - (b - 2*t)*(h - 2*t)^3)", False),
        ("6.2*V*b*(h - t)/(b*h^3 - (b - t)*(h - 2*t)^3)", False),
    ],
)
def test_a_divisor_whose_terms_cancel(answer, same):
    context = Context(Domain(SYMBOLS, {}, (formula("b - t"), formula("h - 2*t"))))
    assert equivalent(formula(answer), formula(KEY), context, Tolerance()) is same
