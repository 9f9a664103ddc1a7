"""Curves with Macaulay brackets, compared term by term, must be judged as the sample points judge them."""

import random
from dataclasses import replace

import pytest

from grader.notation.context import Tolerance
from grader.notation.equivalence.brackets import term_finder
from grader.notation.equivalence.judge import equivalent
from grader.notation.formula import parse_formula
from tests.notation.helpers import question

TRIES = 120
TERMS = ("P*L^2*x", "P*x^3", "P*<x - L/3>^3", "w*<x - L/3>^4", "P*<x - L/2>^3", "P*L*<x - L/2>^2")
STRAYS = ("w*x^4", "P*<x - 0.333*L>^3", "P*<x - 0.503*L>^3", "P*x*<x - L/2>^2", "P*L^3*<x - L/2>^0", "P*x^3")


def tree(text):
    return parse_formula(text, ["P", "w", "L", "EI", "x"])


def beam(*breaks):
    context = question("P w L EI", curve=("x", "L", None))
    return replace(context, variable=replace(context.variable, breaks=tuple(map(tree, breaks))))


CONTEXT = beam("L/3", "L/2", "0.503*L")


def curve(sizes):
    return f"({' + '.join(f'({size})*{term}' for term, size in sizes)})/EI"


@pytest.mark.parametrize("text", ["P*<x - L/2>^3 - P*x^3", "P*<-0.5*L + x>^3 + w*<x - L/2>^4"])
def test_a_bracket_at_a_break_is_a_term(text):
    assert len(term_finder(CONTEXT).of(tree(text)).values) == 2


@pytest.mark.parametrize(
    "text",
    [
        *("<x - L/4>^3", "<L/2 - x>^3", "<2*x - L>^3", "x*<x - L/2>^3", "<x - L/2>^3/x", "(<x - L/2>^1)^2"),
        *("<x - L/2>^1*<x - L/3>^1", "<x - L/2>^1/<x - L/2>^1", "<x - L/2>^3 - <x - 0.5*L>^3"),
    ],
)
def test_other_brackets_are_left_to_the_sample_points(text):
    assert term_finder(CONTEXT).of(tree(text)) is None


def test_terms_and_sample_points_agree():
    chance, verdicts = random.Random(1), []
    for _ in range(TRIES):
        sizes = [
            (term, chance.choice((-3, -0.5, 1, 2.4))) for term in chance.sample(TERMS, chance.randint(2, 5))
        ]
        factors = [1, 1, 1, 1, 1.004, 0.9905, 1.0095, 0.996, chance.choice((1, 1.0105, 0.9895, -1))]
        typed = [(term, round(size * chance.choice(factors), 6)) for term, size in sizes]
        if chance.random() < 0.4:
            dropped = chance.randrange(len(typed) + 1)
            typed[dropped : dropped + 1] = [(chance.choice(STRAYS), typed[dropped - 1][1])][
                : chance.randrange(2)
            ]
        like = [(sizes[0][0], sizes[0][1] * share) for share in chance.choice(([1], [3, -2], [0.5, 0.5]))]
        answer, key = curve(typed), curve([*like, *sizes[1:]])
        verdicts.append(equivalent(tree(answer), tree(key), CONTEXT, Tolerance()))
        assert verdicts[-1] == equivalent(tree(f"sqrt(1)*{answer}"), tree(key), CONTEXT, Tolerance()), answer
    assert TRIES / 4 < sum(verdicts) < 3 * TRIES / 4


def test_a_bracket_may_be_rounded_onto_a_break_close_by():
    key, answer = (tree(f"P*(x^3 - <x - {at}*L>^3)/EI") for at in (0.503, 0.5))
    assert equivalent(answer, key, CONTEXT, Tolerance())
