import random
import re
from itertools import pairwise
from math import comb

import pytest

from grader.notation.context import Context, Tolerance, Variable
from grader.notation.domain import Domain
from grader.notation.equivalence.judge import equivalent
from grader.notation.formula import parse_formula, parse_tolerance

SYMBOLS = ("P", "w", "M", "L", "a", "k", "EI")


def formula(text):
    return parse_formula(text, (*SYMBOLS, "x"))


def context_for(*edges, free=SYMBOLS):
    """With edges, for a curve that runs from the first to the last."""
    start, *breaks, end = map(formula, edges or ("0", "0"))
    variable = Variable("x", start, end, tuple(breaks)) if edges else None
    return Context(Domain(free, {}, (formula("L - a"),) if free else ()), variable=variable)


VALUE = context_for()
NUMBER = context_for(free=())


def same(answer, key, context=VALUE, tolerance="1%"):
    return equivalent(formula(answer), formula(key), context, parse_tolerance(tolerance))


@pytest.mark.parametrize(
    ("key", "answer", "tolerance", "expected"),
    [
        ("100", "101", "1%", True),
        ("100", "99", "1%", True),
        ("100", "101.001", "1%", False),
        ("100", "98.999", "1%", False),
        ("1e-33", "1.05e-33", "5%", True),
        ("1e-33", "0", "5%", False),
        ("1e-33", "2e-33", "5%", False),
        ("1", "1000 - 998.9", "1%", False),
        ("0.3", "0.1 + 0.2", "0", True),
        ("0", "0", "1%", True),
        ("0", "sin(pi)", "1%", True),
        ("0", "0.1 + 0.2 - 0.3", "1%", True),
        ("cos(pi/2)", "0", "1%", True),
        ("0", "1e-30", "1%", False),
        ("0", "sin(1e-30)", "1%", False),
        ("0", "1000000.0001 - 1000000", "1%", False),
        ("0", "0/0", "1%", False),
        ("5", "1e20 - 1e20", "1%", False),
        ("25.4 mm", "1 in", "0", True),
        ("1 m", "1 N", "1%", False),
        ("1 m", "1", "1%", False),
        ("0 m", "0 N", "1%", False),
        ("14.8 mm", "14.9 mm", "0.1 mm", True),
        ("14.8 mm", "14.91 mm", "0.1 mm", False),
        ("0 mm", "0.1 mm", "0.1 mm", True),
        ("10 kN", "10.05 kN", "0.1 mm", True),
        ("10 kN", "10.2 kN", "0.1 mm", False),
    ],
)
def test_a_number_is_held_to_the_tolerance_of_its_value(key, answer, tolerance, expected):
    assert same(answer, key, NUMBER, tolerance) is expected


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        ("5*w*L^4/(384*EI)", "0.0130*w*L^4/EI"),
        ("w*L", "1.01*w*L"),
        ("w*L + P", "1.01*w*L + 0.99*P"),
        ("P*(L - a)^3/(3*EI)", "(0.333*P*L^3 - P*L^2*a + P*L*a^2 - 0.333*P*a^3)/EI"),
        ("P*a^2*(3*L - a)/6", "0.333*P*L^3 - 0.5*P*L^2*(L - a) + 0.167*P*(L - a)^3"),
        ("P*(L - a)*(L + 4*a/3)/3", "0.333*P*(L - a)*(L + 1.33*a)"),
        ("P*(L - 2*a/3)^2*(L + a/3)", "P*(L - 0.667*a)^2*(L + 0.333*a)"),
        ("3*w*L^4*k/(8*(3*EI + k*L^3))", "w*L/(2.67 + 8*EI/(k*L^3))"),
        ("7*w*L^4*k/(3*(64*EI + 5*k*L^3))", "w*L/(2.14 + 27.4*EI/(k*L^3))"),
        ("sqrt((L^2 - a^2)/3)", "0.577*sqrt(L^2 - a^2)"),
        ("sqrt(a*(a + 2*L)/3)", "sqrt(0.333*a^2 + 0.667*a*L)"),
        ("P*a*(L^2 - a^2)^(3/2)/(9*sqrt(3)*L)", "0.0642*P*a*(L^2 - a^2)*sqrt(L^2 - a^2)/L"),
        ("(ln(2) - 2/3)*P*L^3", "(0.693 - 0.667)*P*L^3"),
        ("P*ln(2)", "P*(ln(2*L) - ln(L))"),
        ("(L - a)^2/3", "0.333*L^2 - 0.667*L*a + 0.333*a^2"),
        ("0.333*L^2 - 0.667*L*a + 0.333*a^2", "(L - a)^2/3"),
        ("0", "P*sin(pi)"),
        ("0", "(L - a)*(L + a) - L^2 + a^2"),
    ],
)
def test_the_key_rounded_or_rearranged_is_the_key(key, answer):
    assert same(answer, key)


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        ("w*L", "1.0101*w*L"),
        ("5*w*L^4/384", "5.045*w*L^4/381"),
        ("w*L + P/100000", "w*L + 1.05*P/100000"),
        ("w*L + P/100000", "w*L"),
        ("w*L", "w*L + 0.000001*P"),
        ("w*L^2 + w*a^2/1000", "w*L^2 + 1.05*w*a^2/1000"),
        ("(L - a)*(L + 1.1*a)", "L^2 + 0.105*L*a - 1.1*a^2"),
        ("(L - a)*(L + a)", "L^2 + 0.001*L*a - a^2"),
        ("(L - a)*(L + a)", "(L - a)*(L + 1.05*a)"),
        ("(L - a)*(L + a)", "1.018*(L - a)*(L + a)"),
        ("P*(L - a)^3", "P*(L - 1.05*a)^3"),
        ("w*L/(3 + 8*EI/k)", "w*L/(3.15 + 8*EI/k)"),
        ("w*L + P/1000", "w*L + 1.05*P/1000 + 101*P - 101*P"),
        ("w*L + P", "1000*(P + 1.001*w*L) - 1000*(P + w*L)"),
        ("w*L", "1e20*w*L - 1e20*w*L"),
        ("sqrt(L - a)", "sqrt(a - L)"),
        ("0", "1e-20*P"),
    ],
)
def test_every_term_counts(key, answer):
    assert not same(answer, key)


def test_only_values_that_meet_the_assumptions_are_tried():
    assert same("abs(a - L)", "L - a")
    assert not same("abs(a - k)", "k - a")


def test_a_tighter_tolerance_refuses_three_figures():
    assert not same("0.333*P + w*L", "P/3 + w*L", tolerance="0.01%")


TWO_SEGMENTS = context_for("0", "2*L/3", "L")
KEY = "P*(-x^3/6 - <x - 2*L/3>^3/6 + 5*L^2*x/9 - 7*L^3/18)"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("P*(-0.167*x^3 - 0.167*<x - 0.667*L>^3 + 0.556*L^2*x - 0.389*L^3)", True),
        ("P*(-x^3/6 - max(x - 2*L/3, 0)^3/6 + 5*L^2*x/9 - 7*L^3/18)", True),
        ("P*(-x^3/6 - (x - 0.667*L)^3*<x - 0.667*L>^0/6 + 5*L^2*x/9 - 7*L^3/18)", True),
        (f"{KEY} + P*<x - L>^3", True),
        ("P*(-x^3/6 - (x - 2*L/3)^3/6 + 5*L^2*x/9 - 7*L^3/18)", False),
        ("P*(-x^3/6 - 1.05*<x - 2*L/3>^3/6 + 5*L^2*x/9 - 7*L^3/18)", False),
        ("P*(-x^3/6 - <x - 0.7*L>^3/6 + 5*L^2*x/9 - 7*L^3/18)", False),
        (f"{KEY} + P*<x - 0.99*L>^3", False),
        (f"{KEY} + P*L^3*(<x - 0.3*L>^0 - <x - 0.3001*L>^0)", False),
        (f"{KEY} + P*L^3*(<x - 2*L/3>^0 - <x - 0.667*L>^0)", False),
        (f"{KEY} + 0.001*P*x^4/L", False),
    ],
)
def test_a_curve_is_compared_on_every_segment(answer, expected):
    assert same(answer, KEY, TWO_SEGMENTS) is expected


@pytest.mark.parametrize("place", ["4/3", "1.33", "1.333"])
def test_brackets_of_several_powers_may_share_a_rounded_position(place):
    context = context_for("0", "4/3", "4.5", "6", free=())
    key = "-x^4/4 + 5*<x - 4/3>^3/24 + <x - 4/3>^4/4 + 37*<x - 4.5>^3/8 + 25.125*x - 36.42"
    answer = f"-0.25*x^4 + {{}}*<x - {place}>^3 + 0.25*<x - {place}>^4 + 4.62*<x - 4.5>^3 + 25.1*x - 36.4"
    assert same(answer.format(0.208), key, context)
    assert not same(answer.format(0.219), key, context)


@pytest.mark.parametrize(
    "form",
    [
        "{0}*P*(L - {1}*a)^3 + {2}*w*(L + {3}*a)^4",
        "{0}*P*({1}*L - a)*(L + {2}*a)*({3}*L + a)",
        "({0}*P + {1}*w*L)/({2} + {3}*EI/k)",
        "{0}*sqrt({1}*L^2 + {2}*a^2) + {3}*a",
        "{0}*(x - {1}*L)^3 + {2}*(x - {1}*L)^4/L + {3}*L^2*x",
        "{0}*sin({1}*x/L) + {2}*cos({1}*x/L) + {3}*x/L",
    ],
)
def test_numbers_deep_in_a_formula_may_be_rounded_but_not_wrong(form):
    rng, context = random.Random(form), context_for("0", "L")
    for wrong in [0, 1, 2, 3] * 2:
        numbers = [rng.uniform(0.1, 0.95) for _ in range(4)]
        key = form.format(*(f"{each:.15g}" for each in numbers))
        assert same(form.format(*(f"{each:.3g}" for each in numbers)), key, context)
        numbers[wrong] *= 1.05
        assert not same(form.format(*(f"{each:.3g}" for each in numbers)), key, context)


def test_a_curve_need_hold_only_on_its_interval():
    assert same("x^3 - (x - a)^3", "x^3 - <x - a>^3", context_for("a", "L"))


def test_a_rounded_number_inside_a_function():
    assert same("0.0103*w*L^4*sin(3.14*x/L)", "w*L^4*sin(pi*x/L)/pi^4", context_for("0", "L"))
    assert not same("0.0103*w*L^4*sin(3.3*x/L)", "w*L^4*sin(pi*x/L)/pi^4", context_for("0", "L"))


def test_an_amount_bounds_a_numeric_curve_everywhere():
    context = context_for("0", "2", free=())
    assert same("(x^2 + 0.1) mm", "x^2 mm", context, "0.1 mm")
    assert not same("1.05*x^2 mm", "x^2 mm", context, "0.1 mm")


def random_curve(seed):
    """Macaulay terms (coefficient, start, power) of very different sizes, on a beam of length 24."""
    rng = random.Random(seed)
    breaks = sorted(rng.sample(range(2, 23), rng.randint(1, 3)))
    places = [(0, 1), (0, 3), (0, rng.choice([0, 2, 4, 5]))] + [(at, rng.randint(2, 4)) for at in breaks]
    terms = [(rng.choice([-1, 1]) * 10 ** rng.uniform(0, 3) / 24**n * 1e4, at, n) for at, n in places]
    return terms, [0, *breaks, 24]


def in_macaulay_form(terms, _):
    return [(size, f"<x - {at}>^{n}" if at else f"x^{n}") for size, at, n in terms]


def segment_by_segment(terms, edges):
    found = []
    for start, end in pairwise(edges):
        for order in range(6):
            sizes = [
                c * comb(n, order) * (-at) ** (n - order) for c, at, n in terms if at <= start and n >= order
            ]
            if sum(sizes):
                found.append((sum(sizes), f"x^{order}*(<x - {start}>^0 - <x - {end}>^0)"))
    return found


def each_less_the_last(terms, edges):
    """The second polynomial is brought in with the first taken away."""
    windows = [(size, *shape.rstrip(")").split("*(")) for size, shape in segment_by_segment(terms, edges)]
    return [
        (sign * size, f"{power}*{step}")
        for size, power, window in windows
        for sign, step in zip((1, -1), re.findall("<.*?>.0", window), strict=True)
    ]


def written(terms, figures=3, spoiled=None):
    return " + ".join(
        f"({size * (1.05 if index == spoiled else 1):.{figures}g})*{shape}"
        for index, (size, shape) in enumerate(terms)
    )


@pytest.mark.parametrize("arrange", [in_macaulay_form, segment_by_segment])
@pytest.mark.parametrize("seed", range(12))
def test_numeric_curves_forgive_rounding_and_catch_each_term(seed, arrange):
    terms, edges = random_curve(seed)
    context = context_for(*map(str, edges), free=())
    key = formula(written(in_macaulay_form(terms, edges), 15))
    arranged = arrange(terms, edges)
    assert equivalent(formula(written(arranged)), key, context, Tolerance())
    for index in range(len(arranged)):
        assert not equivalent(formula(written(arranged, spoiled=index)), key, context, Tolerance()), index


@pytest.mark.parametrize("seed", range(12))
def test_rounded_polynomials_may_cancel_from_one_segment_to_the_next(seed):
    terms, edges = random_curve(seed)
    context = context_for(*map(str, edges), free=())
    key = formula(written(in_macaulay_form(terms, edges), 15))
    assert equivalent(formula(written(each_less_the_last(terms, edges))), key, context, Tolerance())
