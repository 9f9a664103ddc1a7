"""Drawings of textbook beams, whose diagrams are known in closed form."""

import re

import pytest

import grader
from grader.errors import InputError
from grader.library.finding import open_problem
from grader.marking.answer import mark_answer, preview, shown_key
from grader.marking.policy import Policy
from grader.notation.evaluate import evaluate
from grader.problems.variants.picking import variant_for
from grader.problems.verification.checks import verify_problem
from tests.marking.helpers import problem_from

SHEAR, MOMENT, SHAPE = "shear_diagram", "moment_diagram", "deflected_shape"
SYMBOLS = "symbols: {w: force/length, P: force, a: length, L: length, EI: force*length^2}\nassume: [a < L]\n"
SIMPLE = "[{type: pin, at: A}, {type: roller, at: B}]"


def beam(
    supports, loads, head=SYMBOLS, length="L", more="EI: EI", point="a", parts="{id: R_A, ask: reaction(A)}"
):
    return problem_from(
        f"{head}beam:\n  length: {length}\n  points: {{A: 0, C: {point}, B: {length}}}\n"
        f"  supports: {supports}\n  loads: {loads}\n  {more}\nparts: [{parts}]\n"
    )


def in_numbers(supports, loads, **options):
    settings = {"head": "given: {P: 12 kN}\n", "length": "6 m", "point": "2 m", "more": "EI: 9000 kN*m^2"}
    return beam(supports, loads, **settings | options)


UNIFORM, FORCE = "[{type: distributed, down: w}]", "[{type: force, at: C, down: P}]"
BOTH = "[{type: force, at: C, down: P}, {type: distributed, down: 3 kN/m}]"
BEAMS = {
    "uniform": beam(SIMPLE, UNIFORM),
    "force": beam(SIMPLE, FORCE),
    "cantilever": beam("[{type: fixed, at: A}]", FORCE),
    "propped": beam("[{type: fixed, at: A}, {type: roller, at: B}]", UNIFORM),
    "both": in_numbers(SIMPLE, BOTH),  # reactions of 17 and 13 kN
    "couple": in_numbers(SIMPLE, "[{type: couple, at: C, cw: 12 kN*m}]"),
    "hinged": in_numbers(
        "[{type: fixed, at: A}, {type: roller, at: B}]", FORCE, more="EI: 9000 kN*m^2\n  hinges: [C]"
    ),
    "statics": in_numbers(SIMPLE, FORCE, more=""),
    "mixed": in_numbers(SIMPLE, BOTH, head="symbols: {P: force}\n"),
}


def marked(name, part, text, policy=None, **others):
    return mark_answer(BEAMS[name], part, text, policy or Policy(), others)


@pytest.mark.parametrize(
    ("name", "part", "text"),
    [
        ("uniform", SHEAR, "(0, wL/2) (L, -wL/2)"),
        ("uniform", SHEAR, "(0,0),(0,0.5wL),(L/2,0),(L,-0.5 w L),(L,0)."),
        ("uniform", SHEAR, "V = [(A; wL/2), (B; -wL/2)]"),
        ("uniform", SHEAR, r"\left(0, \frac{wL}{2}\right) -> \left(L, -\frac{wL}{2}\right)"),
        ("uniform", MOMENT, "(0, 0) cap (L/2, wL^2/8) cap (L, 0)"),
        ("uniform", MOMENT, "(0, 0)\nCAP (L/4, 3wL²/32) ∩ (0.5L, 0.125wL^2) concave down (L, 0)"),
        ("uniform", MOMENT, "(0, 0) cap (a, w a (L - a)/2) cap (L/2, wL^2/8) cap (L, 0)"),
        ("uniform", MOMENT, " ".join(f"({n}L/10, {n * (10 - n)}wL^2/200)" for n in range(11))),
        ("uniform", SHAPE, "(0, 0) cup (L, 0)"),
        ("uniform", SHAPE, "(0, 0) cup (L/2, -5wL^4/(384EI)) cup (L, 0)"),
        ("uniform", SHAPE, "(0, 0) cup (0.45L, -20) cup (L, 0)"),
        ("force", SHEAR, "(0, P(L-a)/L) (a, P(L-a)/L) (a, -Pa/L) (L, -Pa/L)"),
        ("force", MOMENT, "(0, 0) (C, Pa(L-a)/L) (L, 0)"),
        ("cantilever", SHEAR, "(0, P) (a, P)"),
        ("cantilever", MOMENT, "(0, -Pa) (a, 0) (L, 0)"),
        ("cantilever", SHAPE, "(0, 0) cap (a, -1) (L, -3)"),
        ("propped", MOMENT, "(0, -wL^2/8) cap (0.625L, 0.0703wL^2) cap (L, 0)"),
        ("propped", SHAPE, "(0, 0) cap (L/3, -0.6) cup (0.6L, -1) cup (L, 0)"),
        ("both", SHEAR, "(0, 17) (2, 11) (2, -1) (6, -13)"),
        ("both", SHEAR, "(0, 17 kN) (2000 mm, 11000 N) (2 m, 11 kN - P) (6, -13)"),
        ("both", MOMENT, "(0, 0) cap (2, 28 kNm) cap (6, 0)"),
        ("couple", SHEAR, "(0, -2) (6, -2)"),
        ("couple", MOMENT, "(0, 0) (2, -4) (2, 0) (2, 8) (6, 0)"),
        ("hinged", SHAPE, "(0, 0) cap (2, -1) (6, 0)"),
        ("statics", MOMENT, "(0, 0) (2, 16) (6, 0)"),
        ("statics", SHAPE, "(0, 0) cup (2.7, -1) cup (6, 0)"),
        ("mixed", SHEAR, "(0, 2P/3 + 9 kN) (2, 2P/3 + 3 kN) (2, 3 kN - P/3) (6, -P/3 - 9 kN)"),
    ],
)
def test_a_right_drawing_is_correct(name, part, text):
    mark = marked(name, part, text)
    assert (mark.verdict, mark.credit) == ("correct", 1), mark.message
    assert marked(name, part, mark.read_as).verdict == "correct"


@pytest.mark.parametrize(
    ("name", "part", "text", "credit", "words"),
    [
        ("both", SHEAR, "(0, 17) (2, 11) (2, 5) (6, -13)", 5 / 7, "The shear jumps by the force at C."),
        (
            "both",
            MOMENT,
            "(0, 0) cap (2, 28) (6, 0)",
            4 / 5,
            "falling between C and B, so the moment is concave down",
        ),
        ("both", MOMENT, "(0, 0) cap (2, 28) (2, 16) cap (6, 0)", 4 / 5, "jumps only under a couple"),
        ("both", MOMENT, "(0, 0) cap (2, 28) cap (6, 5)", 4 / 5, "carries no moment"),
        ("both", SHEAR, "(0, 17) (2, 11) (2, -9) (2, -1) (6, -13)", 7 / 8, "runs past"),
        ("both", SHEAR, "(0, 17) (2, 11) (2, -1) (4, -3) (6, -13)", 7 / 8, "off the curve"),
        ("couple", MOMENT, "(0, 0) (2, -4) (6, 0)", 4 / 7, "jumps by the couple at C"),
        ("uniform", MOMENT, "(0, 0) cap (L/2, wL^2/7) cap (L, 0)", 4 / 5, "Check the peak"),
        ("uniform", MOMENT, "(0, 0) cap (L/3, wL^2/8) cap (L, 0)", 4 / 5, "check that place"),
        ("uniform", MOMENT, "(0, 0) cap (L/2, wL/8) cap (L, 0)", 4 / 5, "force times a length"),
        ("force", MOMENT, "(0, 0) (a, PL/4) (L, 0)", 4 / 5, "Check the moment at C"),
        ("mixed", SHEAR, "(0, P + 9 kN) (2, P + 3 kN) (2, 3 kN) (6, -9 kN)", 3 / 7, "the reaction at A"),
        ("uniform", SHAPE, "(0, 0) (L/2, -1) (L, 0)", 3 / 5, "concave up"),
        ("uniform", SHAPE, "(0, 0) cup (L/2, -1) cup (L, -0.5)", 3 / 4, "The support at B"),
        ("propped", SHAPE, "(0, 0) cup (L/2, -1) cup (L, 0)", 4 / 7, "leaves there level"),
        ("hinged", SHAPE, "(0, 0) cap (2, -1) cup (6, 0)", 6 / 7, "stays straight"),
    ],
)
def test_credit_is_the_share_of_features_and_the_rule_is_taught(name, part, text, credit, words):
    mark = marked(name, part, text)
    assert (mark.verdict, mark.credit) == ("partial", pytest.approx(credit))
    assert words in mark.message
    assert not re.search(r"\d|wL|Pa", mark.message)


@pytest.mark.parametrize(
    ("name", "part", "text"),
    [
        ("uniform", MOMENT, "(0, 0) (L, 0)"),
        ("uniform", MOMENT, "(0, 0) cap (L, 0)"),
        ("uniform", SHEAR, "(0, 0) (0, wL/2) (L, wL/2) (L, 0)"),
        ("uniform", SHAPE, "(0, 0) (L, 0)"),
        ("uniform", SHAPE, "(0, 0) cap (L/2, 1) cap (L, 0)"),
        ("couple", SHEAR, "(0, 0) (6, 0)"),
        ("both", MOMENT, "(0, 0) (1, 30) (2.5, -8) (3, 12) (5, -20) (6, 0)"),
    ],
)
def test_a_flat_line_a_scatter_or_a_shape_upside_down_earns_nothing(name, part, text):
    assert (marked(name, part, text).verdict, marked(name, part, text).credit) == ("incorrect", 0)


@pytest.mark.parametrize(
    ("part", "text", "words"),
    [
        (SHEAR, "17", "not a point"),
        (SHEAR, "(0, 17)", "two points"),
        (SHEAR, "(0, 17) (6, -13", "not closed"),
        (SHEAR, "(0, 17) (6, )", "lacks"),
        (SHEAR, "(0, 17) (6, 1, 2)", "one position and one value"),
        (SHEAR, "(0, 17) cap cup (6, -13)", "stand alone"),
        (SHEAR, "(0, 17) (6, -13) cap", "leads nowhere"),
        (SHEAR, "(6, -13) (0, 17)", "left to right"),
        (SHEAR, "(0, 17) (7, -13)", "off the beam"),
        (SHEAR, "(0, 17) (6 kN, -13)", "not a length"),
        (SHEAR, "(0, 17) (6, 1/0)", "no value"),
        (SHEAR, "(0, 17) (6, __import__('os'))", "In "),
        (SHEAR, "(0, 1) " * 201, "200 points"),
        (SHEAR, "(" * 20_000, "too long"),
        (SHAPE, "(0, 0) cup (3, -1)", "whole beam"),
    ],
    ids=lambda each: each[:24],
)
def test_an_unreadable_drawing_asks(part, text, words):
    mark, seen = marked("both", part, text), preview(BEAMS["both"], part, text)
    assert (mark.verdict, seen.read_as, seen.message) == ("unreadable", None, mark.message)
    assert words in mark.message


@pytest.mark.parametrize(
    ("part", "text", "verdict"),
    [
        (SHEAR, "(0, P/2) (L/2, P/2) (L/2, -P/2)", "unreadable"),
        (MOMENT, "(0, 0) (L/2, PL/4)", "unreadable"),
        (MOMENT, "(L/2, PL/4) (L, 0)", "unreadable"),
        (SHEAR, "(0, P/2) (L/2, P/2)", "partial"),
    ],
)
def test_a_drawing_that_lacks_only_an_end_point_asks_for_it(part, text, verdict):
    mark = mark_answer(beam(SIMPLE, FORCE, point="L/2"), part, text)
    assert (mark.verdict, "stops short" in mark.message) == (verdict, verdict == "unreadable")


def test_a_doubtful_comma_asks_and_a_decimal_comma_is_read():
    problem = in_numbers(SIMPLE, "[{type: couple, at: C, cw: 6.75 kN*m}]")
    text = "(0; -1,125) (6; -1,125)"
    assert mark_answer(problem, SHEAR, text, Policy(decimal_comma=True)).verdict == "correct"
    assert mark_answer(problem, SHEAR, text).verdict == "unreadable"


def test_where_numbers_are_required_a_value_in_the_givens_asks():
    text = "(0, 2P/3) (2, 2P/3) (2, -P/3) (6, -P/3)"
    assert marked("statics", SHEAR, text).verdict == "correct"
    assert marked("statics", SHEAR, text, Policy(require_numbers=True)).verdict == "unreadable"


@pytest.mark.parametrize(
    ("policy", "part", "usual", "other"),
    [
        (Policy(counterclockwise_shear=True), SHEAR, "(0, w*L/2) (L, -w*L/2)", "(0, -w*L/2) (L, w*L/2)"),
        (
            Policy(tension_side=True),
            MOMENT,
            "(0, 0) cap (L/2, w*L^2/8) cap (L, 0)",
            "(0, 0) cup (L/2, -w*L^2/8) cup (L, 0)",
        ),
    ],
)
def test_an_assignment_may_turn_a_diagram_over(policy, part, usual, other):
    assert [shown_key(BEAMS["uniform"], part, each).text for each in (Policy(), policy)] == [usual, other]
    assert marked("uniform", part, other, policy).verdict == "correct"
    for mark in (marked("uniform", part, usual, policy), marked("uniform", part, other)):
        assert (mark.diagnosis, mark.credit) == ("sign", 0.5)


@pytest.mark.parametrize(
    ("part", "text", "others", "diagnosis"),
    [
        (SHEAR, "(0, 20) (2, 14) (2, 2) (6, -10)", {"R_A": "20"}, "follow_through"),
        (SHEAR, "(0, 20) (2, 14) (2, 2) (6, -10)", {"R_A": "19"}, None),
        (MOMENT, "(0, 0) cap (2, 34) cap (2.67, 34.7) cap (6, 18)", {"R_A": "20"}, "follow_through"),
        (
            MOMENT,
            "(0, 0) cap (2, 34) cap (2.67, 34.7) cap (6, 18) (6, 0)",
            {SHEAR: "(0, 20) (2, 14) (2, 2) (6, -10)"},
            "follow_through",
        ),
        (MOMENT, "(0, 0) cap (2, 31) cap (6, 0)", {SHEAR: "(0, 20) (2, 14) (2, 2) (6, -10)"}, None),
        (MOMENT, "(0, 0) (6, 0)", {SHEAR: "(0, 0) (6, 0)"}, None),
        (MOMENT, "(0, 0) cap (3, 13.5) cap (6, 0)", {}, "missing_load"),
        (SHEAR, "(0, 1) (2, -5) (2, 7) (6, -5)", {}, "reversed_load"),
        (SHEAR, "(0, 17000) (2, 11000) (2, -1000) (6, -13000)", {}, "unit"),
    ],
)
def test_causes_are_recognised(part, text, others, diagnosis):
    mark = marked("both", part, text, **others)
    assert mark.diagnosis == diagnosis
    assert (mark.credit == 0.9) == (diagnosis == "follow_through")


def test_follow_through_holds_in_the_other_conventions():
    policy = Policy(counterclockwise_shear=True, tension_side=True)
    text, shear = "(0, 0) (2, -18) (6, -6)", "(0, -9) (2, -9) (2, 3) (6, 3)"
    assert marked("statics", MOMENT, text, policy, shear_diagram=shear).diagnosis == "follow_through"


def test_own_numbers_have_their_own_diagrams():
    problem = open_problem("hibbeler-12-121")
    variants = [variant_for(problem, seed) for seed in "abc"]
    for variant in variants:
        load = variant.domain.typical()["P"]
        end, inner = 5 * load / 16, 11 * load / 16
        length = evaluate(variant.members[0].length, variant.domain.typical())
        xs = [length * n / 4 for n in (0, 1, 1, 2, 2, 3, 3, 4)]
        ys = [end, end, -inner, -inner, inner, inner, -end, -end]
        text = " ".join(f"({x:.3g}, {y:.3g})" for x, y in zip(xs, ys, strict=True))
        assert mark_answer(variant, SHEAR, text).verdict == "correct"
    assert len({shown_key(variant, SHEAR).text for variant in variants}) > 1


@pytest.mark.parametrize(
    ("reference", "status"),
    [("(0, 0) cap (2, 28) cap (6, 0)", "confirmed"), ("(0, 0) cap (2, 26) cap (6, 0)", "mismatch")],
)
def test_a_listed_diagram_is_verified(reference, status):
    problem = in_numbers(SIMPLE, BOTH, parts=f"{{id: M, draw: moment, reference: '{reference}'}}")
    assert [check.status for check in verify_problem(problem)] == [status]


def test_only_one_straight_beam_has_diagrams():
    assert grader.check("quiz-02", SHEAR, "(0, -40) (2.5, -115)").verdict == "correct"
    with pytest.raises(InputError, match="has no part"):
        grader.check("tutorial-6", SHEAR, "(0, 0) (L, 0)")
    with pytest.raises(InputError, match="one straight beam"):
        problem_from("parts: [{id: V, draw: shear}]")


def test_a_key_places_a_sine_loads_crest_by_the_span_and_is_right_where_a_peak_has_no_formula():
    problem = beam(SIMPLE, "[{type: distributed, down: w*sin(pi*x/L)}, {type: force, at: C, down: P}]")
    assert "cap (L/2, P*(L - a)/L) cup" in shown_key(problem, SHEAR).text
    problem = beam(
        "[{type: pin, at: A}, {type: roller, at: C}]", "[{type: distributed, down: w*sin(2*pi*x/L)}]"
    )
    assert mark_answer(problem, MOMENT, shown_key(problem, MOMENT).text).verdict == "correct"
