import pytest

from grader.notation import limits
from grader.notation.answer import Unreadable, read_answer
from grader.notation.evaluate import evaluate
from grader.notation.parsing.candidates import readings
from grader.notation.parsing.vocabulary import Vocabulary
from tests.notation.helpers import QUESTIONS

# The text before ‸ is what comes before the place that the message points at.
REFUSALS = [
    ("symbolic", "-‸qL^4/(12EI)", "The symbols here are a, EI, L, P, w."),
    ("symbolic", "-wL^4/‸(12EI", "never closed"),
    ("symbolic", "-wL^4/‸(12EI]", "never closed"),
    ("symbolic", "-wL^4/12EI‸)", "closes no bracket"),
    ("symbolic", "−wL⁴/12EI ‸or −wL⁴/24EI", "one answer"),
    ("symbolic", "wL^4/12EI‸, wL^4/24EI", "one answer"),
    ("symbolic", "‸±wL^4/12EI", "one value"),
    ("symbolic", "wL^4/‸", "missing"),
    ("symbolic", "δ =‸", "missing"),
    ("symbolic", "‸L_4", "not a symbol"),
    ("symbolic", r"\frac{w}{‸q}", "not a symbol"),
    ("symbolic", r"\frac{w}‸{EI", "never closed"),
    ("symbolic", r"‸\int w", "LaTeX command"),
    ("symbolic", "-wL^4/12EI ‸up", "either direction"),
    ("symbolic", "wL^4/12EI ‸clockwise", "up or down"),
    ("symbolic", "‸↑ wL^4/12EI down", "disagree"),
    ("symbolic", "-‸δ = wL^4/12EI", "not a symbol"),
    ("symbolic", "‸N/A", "no number"),
    ("symbolic", "P/‸k", "not a symbol"),
    ("symbolic", "δ_A = a, ‸δ_B = 2a", "not a symbol"),
    ("symbolic", "‸δ (down positive, mm) = -a", "sign convention"),
    ("symbolic", "-w*L^4‸/12*E*I", "/(12*E*I)"),
    ("symbolic", "-w‸L 4/12EI", "L^4"),
    ("symbolic", "‸|δ| = a", "size alone"),
    ("symbolic", "δ ‸squared = a", "no words"),
    ("kN", "5 kN ‸(T)", "up or down"),
    ("kN", "‸5 mN", "capital letters"),
    ("axial", "-5 kN ‸tension", "either direction"),
    ("mm", "14.8 ‸(15.9)", "two different values"),
    ("mm", "14.8 mm\n‸-6.1 mm", "lines give different values"),
    ("reaction", "5p0a/4 - 3‸M/4a", "not a symbol"),
    ("reaction", "5‸Pa/4", "not a symbol"),
    ("apart", "-11‸W L^4/120EI", "not a symbol"),
    ("slope", "Pa^2/EI ‸↓", "clockwise or counterclockwise"),
    ("bending", "12 kN·m ‸ccw", "Use a sign."),
    ("mm", "‸no idea", "not a symbol"),
    ("mm", "‸1/0", "no value"),
    ("mm", "‸sqrt(-4)", "no value"),
    ("mm", "14.8 mm ‸15.2 mm", "one answer"),
    ("mm", "14.8‸.2", "point"),
    ("kN", "5 ‸mn", "not a symbol or a unit"),
    ("curve", "-Px^3/6EI ‸for 0<x<a, -Pa^3/EI elsewhere", "Macaulay"),
    ("curve", "-Px^3/6EI for x<L/2; ‸-Pa^3/EI for x>L/4", "cover the whole curve"),
    ("curve", "-Px^3/6EI for x<L/4; ‸-Pa^3/EI for x>L/2", "cover the whole curve"),
    ("curve", "-Px^3/6EI for x<‸P; -Pa^3/EI for x>P", "not a position"),
    ("curve", "-Px^3/6EI for x<a; -Pa^3/EI for ‸x2>a", "every piece in x"),
    ("symbolic", "0.577L ‸from B", "value alone"),
    ("curve", "<x - a>‸^1.5", "whole power"),
    ("curve x1", "‸Px2^3/EI", "x1"),
    ("plain", "‸L4", "L^4"),
    ("plain", "‸__import__('os')", "cannot be read"),
]


@pytest.mark.parametrize(("name", "marked", "advice"), REFUSALS)
def test_points_at_the_place_and_says_what_to_do(name, marked, advice):
    with pytest.raises(Unreadable) as caught:
        read_answer(marked.replace("‸", ""), QUESTIONS[name])
    assert caught.value.position == marked.index("‸")
    assert advice in caught.value.message


@pytest.mark.parametrize(
    "typed",
    [
        "1+" * limits.LENGTH + "1",
        "(" * 900 + "1" + ")" * 900,
        "sqrt " * 300 + "2",
        "L^" * 500 + "2",
        r"\frac{" * 200,
        r"\sqrt" * 300 + "2",
        "9^9^9^9",
        "((9^200)^200)^200",
        "L^1000",
        "1e99999999",
        "1×10^99999999",
        "9" * 1500,
        "1" + "↓" * 1000,
        "1=" * 500 + "1",
    ],
    ids=lambda typed: typed[:20],
)
def test_text_past_a_limit_is_refused_and_the_limit_stated(typed):
    with pytest.raises(Unreadable, match=r"(than|than the|may be|may have|nested) \d+"):
        read_answer(typed, QUESTIONS["mm"])


@pytest.mark.parametrize(
    ("typed", "millimetres"),
    [("1/" * 900 + "1", 1), ("-" * 1500 + "2", 2), ("+1" * 900, 900), ("(" * 39 + "3" + ")" * 39, 3)],
    ids=["slashes", "signs", "terms", "brackets"],
)
def test_long_text_within_the_limits_is_read(typed, millimetres):
    assert evaluate(read_answer(typed, QUESTIONS["mm"]).value, {}) == pytest.approx(millimetres / 1000)


@pytest.mark.parametrize(("terms", "most"), [(8, limits.READINGS + 1), (150, 4)])
def test_the_readings_of_ambiguous_text_are_bounded(terms, most):
    found = list(readings("+".join(["1/2 a b c"] * terms), 0, Vocabulary(frozenset("abc"))))
    assert 1 < len(found) <= most


def test_a_message_repeats_no_control_characters():
    with pytest.raises(Unreadable) as caught:
        read_answer("\x1b[2J", QUESTIONS["mm"])
    assert caught.value.message.isprintable()


@pytest.mark.parametrize(("name", "typed"), [("mm", "-14.8"), ("over EI", "-3110/EI"), ("deg", "0.3")])
def test_notes_a_unit_that_was_left_out(name, typed):
    assert read_answer(typed, QUESTIONS[name]).lacks_unit


@pytest.mark.parametrize(
    ("name", "typed"), [("mm", "-14.8 mm"), ("mm", "0"), ("mm", "-wL^4/8EI"), ("rad", "0.005")]
)
def test_some_answers_lack_no_unit(name, typed):
    assert not read_answer(typed, QUESTIONS[name]).lacks_unit
