import numpy as np
import pytest

from grader.errors import InputError
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula

NAMES = ("a", "b", "c", "d", "f", "L", "P")
CHAIN = ["b - a", "c - b", "d - c", "f - d", "L - f"]


def formula(text):
    return parse_formula(text, NAMES)


def domain(*positive):
    return Domain(NAMES, assume=tuple(map(formula, positive)))


@pytest.mark.parametrize(
    "positive", [[], CHAIN, ["6 mm - a"], ["a - 5.9 m", "6 m - a"], ["P - 900 kN"], ["a - L/2", "0.51 L - a"]]
)
def test_every_point_keeps_the_assumptions(positive):
    space = domain(*positive)
    for values in (space.points(20), space.points(20, wide=True), space.typical()):
        assert all(np.all(evaluate(formula(text), values) > 0) for text in (*positive, *NAMES))
    assert len(set(space.points(20)["a"])) == 20


def test_points_never_change():
    assert domain().points(2)["L"].tolist() == pytest.approx(
        [1.3434710379386656, 0.6765149592216613], rel=1e-12
    )


def test_wide_points_let_either_symbol_dominate():
    points = domain().points(40, wide=True)
    ratio = points["P"] / points["L"]
    assert ratio.min() < 1e-4 and ratio.max() > 1e4


@pytest.mark.parametrize(
    ("positive", "text", "sign"),
    [
        ([], "a - b", None),
        ([], "1000 a - b", None),
        ([], "a/3 + a/6 - a/2", 0),
        ([], "-a*b", -1),
        ([], "abs(a - b) - (a - b)", None),
        ([], "3 ft - 36 in", 0),
        ([], "1/0", None),
        (["L - a"], "L^2 - a^2", 1),
        (["L - a"], "0.999 L - a", None),
        (["6 m - a"], "a - 7 m", -1),
        (["6 m - a"], "a - 5.99 m", None),
        (CHAIN, "a - L", -1),
        (CHAIN, "L - 1.05 a", None),
    ],
)
def test_sign(positive, text, sign):
    assert domain(*positive).sign(formula(text)) == sign


def test_givens_may_use_each_other_and_free_symbols():
    space = Domain(("a",), {"L": formula("b + 2 m"), "b": formula("3*a")})
    assert space.resolve(formula("L")) == formula("3*a + 2 m")
    points = space.points(5)
    np.testing.assert_allclose(points["L"], 3 * points["a"] + 2)


@pytest.mark.parametrize(
    ("space", "message"),
    [
        (domain("a - b", "b - a"), "cannot all hold"),
        (Domain((), {"a": formula("7 m")}, (formula("6 m - a"),)), "break the assumption"),
        (Domain((), {"a": formula("b"), "b": formula("2*a")}), "in terms of itself"),
    ],
)
def test_an_impossible_domain_is_refused(space, message):
    with pytest.raises(InputError, match=message):
        space.points(1)
