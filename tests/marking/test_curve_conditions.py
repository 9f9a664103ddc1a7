"""A polynomial tried at one sample point must break just the conditions that it breaks when tried at all."""

import random

import pytest

from grader.library.finding import open_problem
from grader.marking.diagnosis import curves
from grader.marking.formula_key import formula_key
from grader.notation.answer import read_answer
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.tree import Add, Mul, number
from tests.marking.helpers import terms_of, written

SLIPS = (1, 1, 1, 1.003, 0.992, 1.012, 1.03, 0.5, -1)


def slipped(key, chance):
    """The key with some of its coefficients off, and perhaps with a constant of integration left over."""
    terms = [(size * chance.choice(SLIPS), powers) for size, powers in terms_of(key.value)]
    curve = read_answer(written(terms, 6), key.context).value
    variable = key.context.variable
    at_end = written(terms[:1], 6).replace(variable.name, written([(1, {variable.end: 1})]).join("()"))
    constant = Mul((number(10 ** chance.uniform(-4, 0)), read_answer(at_end, key.context).value))
    return chance.choice([curve, Add((curve, constant))])


@pytest.mark.parametrize(
    ("name", "scales_alike"), [("hibbeler-12-5", True), ("hibbeler-12-26", True), ("hibbeler-12-9", False)]
)
def test_one_point_gives_what_all_the_points_give(name, scales_alike):
    problem, chance, hints = open_problem(name), random.Random(1), set()
    key = formula_key(problem, problem.part("curve_1"))
    conditions = curves._conditions(key)
    for _ in range(100):
        curve = slipped(key, chance)
        terms = monomial_finder(key.context).of(curve)
        assert (conditions._on_terms(tuple(terms.values)) is not None) == scales_alike
        hints.add(hint := conditions.first_broken(curve))
        assert hint == conditions._broken_at_support(curve)
    assert len(hints) > 1
