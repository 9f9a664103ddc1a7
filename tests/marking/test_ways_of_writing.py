"""Kinds of writing that are easily marked wrongly. The verdicts are model-labelled."""

import pytest

import grader
from grader.marking.answer import mark_answer, preview
from grader.marking.policy import Policy
from grader.notation import limits
from tests.marking.helpers import problem_from

CURVE, TIP, OVERHANG = ("quiz-08", "curve"), ("quiz-02", "deflection_A"), ("tutorial-3", "deflection_C")
LEFT, RIGHT = "P(-x^3+15a^2x-21a^3)/6", "P(-2x^3+3ax^2+12a^2x-20a^3)/6"
IN_INCHES = "4000x-1.67x^3"

CASES = [
    (CURVE, f"{LEFT}EI for x<a; {RIGHT}EI for x>a", "correct"),
    (CURVE, f"{RIGHT}EI if x>=a and {LEFT}EI if x<a", "correct"),
    (CURVE, f"EIv = {LEFT} (0≤x≤a), {RIGHT} (a≤x≤2a).", "correct"),
    (CURVE, f"for 0<x<a: v = {LEFT}EI; for a<x<2a: v = {RIGHT}EI", "correct"),
    (CURVE, f"{LEFT}EI for x<a\n-P(2a-x)^2(5a+2x)/6EI for x>a", "correct"),
    (
        CURVE,
        rf"EIv=\begin{{cases}} {LEFT} & 0\le x\le a \\ {RIGHT} & \text{{if }} x>a \end{{cases}}",
        "correct",
    ),
    (CURVE, "EIv = P(-.167x^3+2.5a^2x-3.5a^3), x<a; P(-.333x^3+.5ax^2+2a^2x-3.33a^3), x>a", "correct"),
    (CURVE, f"{LEFT}EI for x<1.2a; {RIGHT}EI for x>1.2a", "incorrect"),
    (CURVE, f"{LEFT}EI for x>a; {RIGHT}EI for x<a", "incorrect"),
    (CURVE, f"P(-1.05x^3+15a^2x-21a^3)/6EI for x<a; {RIGHT}EI for x>a", "incorrect"),
    (CURVE, f"{LEFT}EI for x<a", "incorrect"),
    (CURVE, f"{LEFT}EI for 0<x<2a; {RIGHT}EI for 0<x<2a", "unreadable"),
    (CURVE, "P(-x^3-[x-a]^3+15a^2x-21a^3)/6EI", "correct"),
    (CURVE, "P(-x^3-2[x-a]^3+15a^2x-21a^3)/6EI", "incorrect"),
    (
        ("hibbeler-12-38", "curve"),
        f"EIv = {IN_INCHES} for x<20 in; {IN_INCHES}-6.67(x-20)^3 for 20<x<40; "
        f"{IN_INCHES}-6.67(x-20)^3+18.3(x-40)^3 for x>40 in",
        "correct",
    ),
    (OVERHANG, r"\delta_C = -Pa^2(L+a) \over 3EI", "correct"),
    (OVERHANG, r"-{Pa^2 \over 3EI}(L+a)", "correct"),
    (OVERHANG, "-Pa^3/3EI (1+L/a)", "correct"),
    (OVERHANG, "-Pa^3/3EI(1+L/a)", "unreadable"),
    (OVERHANG, "-Pa^3/3EI(1+2L/a)", "incorrect"),
    (("exam-1", "slope_D"), "a(p0a^2-2M0)EI^-1/3", "correct"),
    (("exam-1", "slope_D"), "a(p0a^2-2M0)EI/3EI^2", "correct"),
    (("exam-1", "slope_D"), "a(p0a^2-2M0)I/3EI^2", "correct"),
    (("exam-2", "determinacy"), "1st degree indeterminate", "correct"),
    (("exam-2", "determinacy"), "indeterminate, 1 redundant", "correct"),
    (("exam-1", "determinacy"), "1st degree determinate", "unreadable"),
    (("hibbeler-12-144", "reaction_moment_C"), "-26.3 k'", "correct"),
    (("hibbeler-12-133", "position_a"), "L - ∜(72ΔEI/w₀)", "correct"),
    (TIP, "minus 14{,}8 mm", "correct"),
    (TIP, "14.8 mm below", "correct"),
    (TIP, "deflection below the load = 14.8 mm", "partial"),
    (TIP, "slope = -14.8 mm at B", "correct"),
    (TIP, "twice δ = -14.8 mm", "unreadable"),
    (TIP, "half the deflection = -14.8 mm", "unreadable"),
    (TIP, "-14800 mm", "partial"),
    (TIP, "-1.48 mm", "incorrect"),
]

SIMPLE_SPAN = problem_from("""
given: {L: 3 m, N: 500 newton, EI: 2000 newton*m^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/3, B: L}
  supports: [{type: pin, at: A}, {type: roller, at: B}]
  loads: [{type: force, at: C, down: 3*N}]
parts:
  - {id: reaction_A, ask: reaction(A), unit: kN}
  - {id: peak, ask: max_moment_position()}
""")


@pytest.mark.parametrize(("part", "typed", "verdict"), CASES)
def test_verdict(part, typed, verdict):
    assert grader.check(*part, typed).verdict == verdict


@pytest.mark.parametrize(
    ("part", "typed", "verdict"),
    [
        ("peak", "1 m from A", "correct"),
        ("peak", "L/3 (measured from the left end)", "correct"),
        ("peak", "1 m to the right of A", "correct"),
        ("peak", "1 m from B", "unreadable"),
        ("peak", "1 m from the right end", "unreadable"),
        ("reaction_A", "1000 N", "correct"),
        ("reaction_A", "2N", "correct"),
        ("reaction_A", "2 N", "unreadable"),
        ("reaction_A", "777 N", "incorrect"),
    ],
)
def test_origins_and_a_given_named_like_a_unit(part, typed, verdict):
    assert mark_answer(SIMPLE_SPAN, part, typed).verdict == verdict


def test_a_spaced_minus_does_not_join_a_symbol_to_a_unit():
    assert grader.compare("-m + 2 kN", "2 kN - m", ["m"]).verdict == "correct"


def test_a_key_too_long_to_parse_is_still_correct(monkeypatch):
    monkeypatch.setattr(limits, "LENGTH", 10)
    assert grader.check("quiz-01", "deflection_B", "-w*L^4/(12*EI)").verdict == "correct"
    assert grader.check("quiz-01", "deflection_B", "-w*L^4/(21*EI)").verdict == "unreadable"


def test_a_required_unit_is_asked_for_before_marking_and_costs_credit_after():
    policy = Policy(require_units=True)
    assert "asks for units" in preview(SIMPLE_SPAN, "peak", "1", policy).message
    assert mark_answer(SIMPLE_SPAN, "peak", "1", policy).diagnosis == "unit"


@pytest.mark.parametrize("count", [1, 30, 80])
def test_stray_brackets_are_caught_however_many_share_the_points(count):
    strays = "".join(f"+.0001<x-{0.03 + 1.9 * index / count:.3f}a>^3" for index in range(count))
    assert grader.check(*CURVE, f"P(-x^3-<x-a>^3+15a^2x-21a^3{strays})/6EI").verdict == "incorrect"


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [("65000000 mm^4", "65e6 mm^4"), ("1.2e8", "120e6"), ("4.55e7", "45.5e6"), ("1234500", "1234500")],
)
def test_large_numbers_are_shown_as_engineers_write_them(typed, read_as):
    assert grader.compare("1", typed).read_as == read_as
