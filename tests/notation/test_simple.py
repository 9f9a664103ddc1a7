"""The short cuts for simple formulas must read and print just as the long ways do."""

import random
from dataclasses import replace

import pytest

from grader.notation import answer
from grader.notation.context import Context, Variable
from grader.notation.dimension import DIMENSIONLESS
from grader.notation.domain import Domain
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.meaning.simple import read_simple
from grader.notation.printing import plain
from grader.notation.tree import ZERO, Add, Div, Mul, Neg, Pow, Sym, Unit, number
from tests.notation.helpers import QUESTIONS

AWKWARD = "a c w d i s is u p H k e E I L l2b I2 x12 x102"
"""Symbols that also spell a direction, a power of ten, a times sign, a step or a digit."""
NUMBERS = ("1", "2", "3", "12", "10", "103", "384", "0.5", "1.280", "2.50", "5.10", "0", "1000000")
JOINTS = ("*", "*", "*", "/", "/", "", "", "+", "-", " + ", " - ", " * ", " ", " -")
POWERS = ("", "", "", "", "", "^2", "^3", "**4", "^23", "^-1")
LEAVES = (Sym("L"), Sym("EI"), Pow(Sym("w0"), number(2)), *map(number, (0, 1, 12)))
RARE_LEAVES = (
    Unit("m"),
    Pow(Sym("EI"), number(2)),
    Pow(Sym("L"), number(-1)),
    *map(number, (-2, 0.5, 10**7)),
)


def pure_numbers(symbols, curve=False):
    """A question that any formula has the right dimension for, so that the short cut takes all it can."""
    names = tuple(symbols.split())
    variable = Variable("x", ZERO, Sym("L"), (Sym("a"),), unit=Sym("L")) if curve else None
    return Context(
        Domain(names), dict.fromkeys(names, DIMENSIONLESS), DIMENSIONLESS, None, variable, "vertical"
    )


CONTEXTS = {
    "usual": pure_numbers("w w0 P L a b EI"),
    "awkward": pure_numbers(AWKWARD),
    "turning": replace(pure_numbers("c w a E I"), sense="rotation"),
    "curve": pure_numbers("P L a h EI", curve=True),
}


def formula(chance, names, depth=2):
    text = chance.choice(("", "", "-"))
    for index in range(chance.choice((1, 2, 2, 3, 4))):
        text += chance.choice(JOINTS) if index else ""
        kind = chance.random()
        if kind < 0.35:
            text += chance.choice(NUMBERS)
        elif kind < 0.8 or not depth:
            text += chance.choice(names) + chance.choice(POWERS)
        else:
            text += f"({formula(chance, names, depth - 1)}){chance.choice(POWERS)}"
    return text


def formulas(context, count, seed=1):
    chance, names = random.Random(seed), [*context.domain.free, "E", "I", "x", "H", "l", "E*I"]
    return (formula(chance, names) for _ in range(count))


def assert_same_both_ways(text, context):
    """Says whether the short cut took the text."""
    if short := read_simple(text, Interpreter(context)):
        for decimal_comma, size in ((False, False), (True, True)):
            assert short == answer.read_answer(text, context, decimal_comma, size=size), text
    return short is not None


@pytest.fixture
def long_way(monkeypatch):
    monkeypatch.setattr(answer, "read_simple", lambda text, interpreter: None)


@pytest.mark.parametrize("name", CONTEXTS)
def test_random_formulas_are_read_alike(name, long_way):
    taken = [assert_same_both_ways(text, CONTEXTS[name]) for text in formulas(CONTEXTS[name], 4000)]
    assert sum(taken) > 400


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("usual", text) for text in ("2 - P", "(a) - P", "P - (2)", "1.280*P", "P+7.2-3*a", "7.2*103")),
        *(("usual", text) for text in ("P*7.2(103)", "(E2L)", "P*L4", "(" * 41 + "P" + ")" * 41)),
        *(("awkward", text) for text in ("2*E^3", "2e-3", "2w0k", "L^2k", "a*is*L", "l2b", "ad(a)", "a*up")),
        *(("curve", text) for text in ("(x - a)*P", "H(x-a)", "2x10^3")),
        *(("turning", text) for text in ("a*cw", "a/EI^2")),
    ],
)
def test_what_may_mean_something_else_is_read_the_long_way(name, text):
    assert read_simple(text, Interpreter(CONTEXTS[name])) is None


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("symbolic", text) for text in ("-wL^4/8EI", "-5*w*L**4/(384*E*I)", "(1/3)PL^3/EI - P*a^3/(2EI)")),
        ("curve", "P/(6*EI)*(x^3 - 3*L*x^2)"),
    ],
)
def test_usual_answers_take_the_short_cut(name, text, long_way):
    assert assert_same_both_ways(text, QUESTIONS[name])


def test_a_formula_with_the_wrong_dimension_is_left_to_have_its_other_readings_tried():
    assert read_simple("P/3EI(L^3)", Interpreter(QUESTIONS["symbolic"])) is None


def tree(chance, depth=3):
    if not depth or chance.random() < 0.3:
        return chance.choice(RARE_LEAVES if chance.random() < 0.1 else LEAVES)
    first, *others = (tree(chance, depth - 1) for _ in range(chance.randint(2, 3)))
    return chance.choice([Add((first, *others)), Mul((first, *others)), Div(first, others[0]), Neg(first)])


def test_random_trees_are_printed_alike():
    chance = random.Random(1)
    trees = [tree(chance) for _ in range(3000)]
    assert sum(plain._simple_sum(each) is not None for each in trees) > 1000
    for each in trees:
        assert plain.plain(each) == plain._Plain(each).show(each)
