"""Inputs that fuzzing found: each printed as text that read back to another value."""

import numpy as np
import pytest

from grader.notation.answer import read_answer
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.notation.printing.plain import plain
from grader.notation.tree import symbols_in
from tests.notation.helpers import QUESTIONS, sample_values


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("kN", "5 kN*k"),
        ("kN", "(5 kN)(k)"),
        ("numbers", r"\frac{1}K2-m"),
        ("deg", "12 kN-+m."),
        ("kN", "12*k^2*kN-+m"),
    ],
)
def test_prints_as_text_with_the_same_value(name, typed):
    values = sample_values(QUESTIONS[name])
    value = read_answer(typed, QUESTIONS[name]).value
    again = parse_formula(plain(value), symbols_in(value))
    np.testing.assert_allclose(evaluate(again, values), evaluate(value, values))
