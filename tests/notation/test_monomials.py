"""Comparing term by term must give what the sample points give, and must know when it cannot."""

import random

import pytest

from grader.notation.context import Tolerance
from grader.notation.dimension import dimension_of
from grader.notation.equivalence.judge import equivalent
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from tests.notation.helpers import QUESTIONS

CONTEXT = QUESTIONS["symbolic"]
KEY = "-P*a^2*({}*L + {}*a)/(3*EI) + {}*w*(2*L)^4/EI"


def tree(text):
    return parse_formula(text, CONTEXT.domain.free)


@pytest.mark.parametrize(
    ("text", "terms"),
    [("-5*w*L^4/(384*EI)", 1), (KEY.format(1, 2, 3), 3), ("2 kN*m^-2/(pi*w)", 1), ("-(L - 2*(a - 3 ft))", 3)],
)
def test_one_walk_gives_the_terms_their_sum_and_the_dimension(text, terms):
    found = monomial_finder(CONTEXT).of(tree(text))
    assert len(found.values) == terms
    assert found.total == pytest.approx(evaluate(tree(text), CONTEXT.domain.typical()))
    assert found.dimension == dimension_of(tree(text), CONTEXT.dimensions)


@pytest.mark.parametrize(
    "text",
    [
        *("(L + a)^2", "(L + a)*(L - a)", "L/(L + a)", "sqrt(L*a)", "L^0.5", "<L - a>^2"),
        *("3*L - 2*L", "L + P", "0*L", "L/0", "1e200*1e200*L"),
    ],
)
def test_other_forms_are_left_to_the_sample_points(text):
    assert monomial_finder(CONTEXT).of(tree(text)) is None


def test_each_term_is_held_to_the_tolerance_as_the_sample_points_hold_it():
    chance, key = random.Random(1), tree(KEY.format(1, 1, 1))
    for _ in range(100):
        factors = chance.choices([1, 1, 1.004, 0.9905, 1.0095, 1.0105, 0.9895, -1], k=3)
        answer, is_right = KEY.format(*factors), all(abs(each - 1) <= 0.01 for each in factors)
        for text in (answer, f"sqrt(1)*({answer})"):
            assert equivalent(tree(text), key, CONTEXT, Tolerance()) == is_right, text


@pytest.mark.parametrize(("residue", "is_right"), [("1e-22", True), ("1e-7", False), ("1e-3", False)])
def test_an_extra_term_is_wrong_unless_it_is_round_off(residue, is_right):
    assert equivalent(tree(f"L + a + {residue}*a^2/L"), tree("L + a"), CONTEXT, Tolerance()) == is_right
