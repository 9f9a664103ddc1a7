import math

import numpy as np
import pytest

from grader.notation.context import Tolerance
from grader.notation.errors import NotationError
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula, parse_tolerance, parse_unit
from grader.notation.tree import Call, Div, Mul, Sym, Unit, number


@pytest.mark.parametrize(
    ("text", "symbols", "tree"),
    [
        ("200 GPa", "G P a", Mul((number(200), Unit("GPa")))),
        ("2 Pa", "P a", Mul((number(2), Sym("P"), Sym("a")))),
        ("5 kN/k", "k", Div(Mul((number(5), Unit("kN"))), Sym("k"))),
        ("E*I", "EI", Sym("EI")),
        ("EI", "E I", Mul((Sym("E"), Sym("I")))),
        ("P/(2*A*E)", "P EA", Div(Sym("P"), Mul((number(2), Sym("EA"))))),
        ("peak()", "", Call("peak", ())),
        ("peak(0,2)", "", Call("peak", (number(0), number(2)))),
    ],
)
def test_tree(text, symbols, tree):
    assert parse_formula(text, symbols.split(), ["peak"]) == tree


@pytest.mark.parametrize(
    ("text", "position", "message"),
    [
        ("2*l", 2, "not a symbol"),
        ("5 KN", 2, "not a symbol"),
        ("L/E", 0, "part of EI"),
        ("peak", 0, "brackets"),
    ],
)
def test_authors_are_forgiven_nothing(text, position, message):
    with pytest.raises(NotationError, match=message) as caught:
        parse_formula(text, ["L", "EI"], ["peak"])
    assert caught.value.position == position


@pytest.mark.parametrize(
    ("text", "tolerance"),
    [
        ("7%", Tolerance(0.07)),
        ("0.01", Tolerance(0.01)),
        ("0.1 mm", Tolerance(absolute=Mul((number(0.1), Unit("mm"))))),
    ],
)
def test_tolerance(text, tolerance):
    assert parse_tolerance(text) == tolerance


@pytest.mark.parametrize("text", ["-1%", "1", "100%", "tight", "1/0 mm", ""])
def test_unusable_tolerance(text):
    with pytest.raises(NotationError, match="tolerance"):
        parse_tolerance(text)


@pytest.mark.parametrize("text", ["5 mm", "-mm", "mm + m", "furlong"])
def test_not_a_unit(text):
    with pytest.raises(NotationError, match="unit"):
        parse_unit(text)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("<x - 1>^2", [0, 0, 4]),
        ("<x - 1>^0", [0, 1, 1]),
        ("1/x", [math.inf, 1, 1 / 3]),
        ("(x - 1)^0.5", [math.nan, 0, math.sqrt(2)]),
        ("(x*1e200)^2", [0, math.inf, math.inf]),
        ("min(x, 2)*ft", [0, 0.3048, 0.6096]),
    ],
)
def test_numbers_and_arrays_evaluate_alike_and_never_raise(text, values):
    expr, xs = parse_formula(text, ["x"]), [0.0, 1.0, 3.0]
    np.testing.assert_allclose([evaluate(expr, {"x": x}) for x in xs], values)
    np.testing.assert_allclose(evaluate(expr, {"x": np.array(xs)}), values)
