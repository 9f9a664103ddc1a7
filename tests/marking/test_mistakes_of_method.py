"""Each wrong answer here is worked from a beam table or the moment-area theorems, with the mistake made."""

import pytest

import grader
from grader.library.finding import open_problem
from grader.marking.answer import mark_answer
from grader.marking.diagnosis.shape_limits import with_shape_diagnosis
from grader.marking.mark import Mark
from grader.marking.policy import DEFAULT_CREDIT
from grader.notation.formula import parse_formula
from grader.problems.keys import keys_for
from grader.problems.variants.numbers import with_values
from tests.marking.helpers import problem_from

WALL, SPAN = "{type: fixed, at: A}", "{type: pin, at: A}, {type: roller, at: B}"
UNIFORM = "{type: distributed, down: w}"


def beam(length, supports, loads):
    """A, M and B are the start, middle and end of the first L; C is the right end."""
    tip = "" if length == "L" else f", C: {length}"
    return problem_from(f"""symbols: {{P: force, w: force/length, L: length, EI: force*length^2}}
beam: {{length: {length}, EI: EI, points: {{A: 0, M: L/2, B: L{tip}}},
  supports: [{supports}], loads: [{loads}]}}
parts:
  - {{id: tip, ask: deflection({length})}}
  - {{id: tip_slope, ask: slope({length})}}
  - {{id: middle, ask: deflection(M)}}
  - {{id: slope_A, ask: slope(A)}}
  - {{id: reaction_A, ask: reaction(A)}}
""")


def force(at):
    return f"{{type: force, at: {at}, down: P}}"


PROBLEMS = {
    "tip force": beam("L", WALL, force("B")),
    "cantilever": beam("L", WALL, UNIFORM),
    "mid force": beam("L", WALL, force("M")),
    "half loaded": beam("L", WALL, "{type: distributed, from: A, to: M, down: w}"),
    "two loads": beam("L", WALL, f"{force('M')}, {UNIFORM}"),
    "simple": beam("L", SPAN, UNIFORM),
    "central": beam("L", SPAN, force("M")),
    "off centre": beam("L", SPAN, force("L/4")),
    "overhang": beam("3*L/2", SPAN, force("C")),
    "all loaded": beam("4*L/3", SPAN, UNIFORM),
    "two spans": beam("2*L", f"{SPAN}, {{type: roller, at: C}}", UNIFORM),
}
CASES = [
    ("overhang", "tip", "-PL^3/24EI", "overhang_as_cantilever"),
    ("overhang", "tip_slope", "-PL^2/8EI", "overhang_as_cantilever"),
    ("all loaded", "tip", "-wL^4/648EI", "overhang_as_cantilever"),
    ("quiz-13", "deflection_C", "-1296/EI", "overhang_as_cantilever"),
    ("quiz-14", "deflection_C", "-0.456", "overhang_as_cantilever"),
    ("overhang", "tip", "-PL^3/12EI", "overhang_rotation_only"),
    ("overhang", "tip_slope", "-PL^2/6EI", "overhang_rotation_only"),
    ("quiz-13", "deflection_C", "-1814/EI", "overhang_rotation_only"),
    ("quiz-14", "deflection_C", "-0.310", "overhang_rotation_only"),
    ("all loaded", "middle", "-5wL^4/384EI", "overhang_ignored"),
    ("all loaded", "slope_A", "-wL^3/24EI", "overhang_ignored"),
    ("all loaded", "reaction_A", "wL/2", "overhang_ignored"),
    ("mid force", "tip", "-PL^3/24EI", "other_quantity"),  # Another part's key comes first.
    ("two loads", "tip", "-PL^3/24EI - wL^4/8EI", "straight_end_left_out"),
    ("tutorial-6", "deflection_C", "-PL^3/24EI", "rigid_member"),
    ("tutorial-6", "slope_C", "-PL^2/8EI", "rigid_member"),
    ("tutorial-6", "slope_C", "-PL^2/2EI", "rigid_member"),
    ("hibbeler-12-98", "deflection_A", "-Pa^3/3EI", "rigid_member"),
    ("hibbeler-12-98", "deflection_A", "-Pa^2 b/EI", "rigid_member"),
    ("hibbeler-12-99", "deflection_A", "-640/EI", "rigid_member"),
    ("hibbeler-12-97", "deflection_A", "-PL^3/8GJ - PL^3/24EI", "rigid_member"),
    ("two spans", "reaction_A", "wL/2", "simple_spans"),
    ("two spans", "middle", "-5wL^4/384EI", "simple_spans"),
    ("hibbeler-12-109", "reaction_A", "12", "simple_spans"),
    ("hibbeler-12-109", "highest_moment", "24", "simple_spans"),
    ("central", "middle", "-PL^3/96EI", "tangential_deviation"),
    ("central", "middle", "-PL^3/16EI", "tangential_deviation"),
    ("central", "middle", "-PL^3/32EI", "tangential_deviation"),
    ("simple", "middle", "-wL^4/128EI", "tangential_deviation"),
    ("simple", "middle", "-wL^4/24EI", "tangential_deviation"),
    ("overhang", "tip", "-PL^3/4EI", "tangential_deviation"),
    ("central", "slope_A", "-PL^2/8EI", "tangential_deviation"),
    ("tutorial-1", "max_deflection_position", "L/2", "midspan_as_maximum"),
    ("tutorial-1", "max_deflection_position", "0.5L", "midspan_as_maximum"),
    ("hibbeler-12-109", "highest_moment", "18.67", "midspan_as_maximum"),
    ("tip force", "tip", "-PL^3/48EI", "wrong_table_case"),
    ("tip force", "tip", "-PL^3/8EI", "wrong_table_case"),
    ("cantilever", "tip", "-5wL^4/384EI", "wrong_table_case"),
    ("central", "middle", "-PL^3/3EI", "wrong_table_case"),
    ("central", "middle", "-PL^3/384EI", "wrong_table_case"),
    ("off centre", "middle", "-PL^3/48EI", "wrong_table_case"),
    ("mid force", "tip", "-PL^3/3EI", "wrong_table_case"),
    ("two loads", "tip", "-PL^3/3EI - wL^4/8EI", "wrong_table_case"),
    ("tip force", "tip", "-PL^3/6EI", "wrong_centroid"),
    ("tip force", "tip", "-PL^3/4EI", "wrong_centroid"),
    ("cantilever", "tip", "-wL^4/9EI", "wrong_centroid"),
    ("cantilever", "tip", "-wL^4/24EI", "wrong_centroid"),
    ("half loaded", "tip", "-5wL^4/288EI", "wrong_centroid"),
    ("simple", "middle", "-wL^4/72EI", "wrong_centroid"),
    ("quiz-02", "deflection_A", "-354.8", "rigidity_left_off"),
    ("quiz-02", "deflection_A", "-355 kN*m^3", "rigidity_left_off"),
    ("hibbeler-12-91", "slope_B", "65.7", "rigidity_left_off"),
    ("hibbeler-12-58", "max_deflection", "-360/EI", "overhang_as_cantilever"),
    ("hibbeler-12-58", "max_deflection", "-720/EI", "overhang_rotation_only"),
    ("hibbeler-12-58", "max_deflection", "360/EI", "midspan_as_maximum"),
    ("hibbeler-12-66", "slope_A", "-5PL^2/81EI", "wrong_centroid"),
    ("hibbeler-12-84", "deflection_B", "-15wa^4/8EI", "straight_end_left_out"),
    ("hibbeler-12-87", "deflection_C", "-3.04", "wrong_table_case"),
    ("simple", "middle", "-5wL^4/384", "dimension"),
]


@pytest.mark.parametrize(("name", "part", "text", "code"), CASES)
def test_the_mistake_is_named(name, part, text, code):
    problem = PROBLEMS.get(name) or open_problem(name)
    mark = mark_answer(problem, part, text)
    assert (mark.diagnosis, mark.credit) == (code, DEFAULT_CREDIT[code])
    assert keys_for(problem)[part].text.lstrip("-") not in mark.message


def test_a_mistake_with_the_wrong_sign_too_gets_only_the_hint():
    mark = mark_answer(PROBLEMS["overhang"], "tip", "PL^3/12EI")
    assert (mark.diagnosis, mark.credit, "sign" in mark.message) == ("overhang_rotation_only", 0, True)


def test_a_wrong_answer_of_any_kind_is_told_what_to_do_next():
    problem = problem_from(f"""symbols: {{w: force/length, L: length, EI: force*length^2}}
beam: {{length: L, EI: EI, points: {{A: 0}}, supports: [{WALL}], loads: [{UNIFORM}]}}
parts:
  - {{id: value, ask: reaction(A)}}
  - {{id: word, ask: determinacy()}}
  - {{id: option, ask: reaction(A), choices: {{A: w*L, B: 17*w*L}}}}
""")
    for part, text in {"value": "17wL", "word": "indeterminate", "option": "B"}.items():
        assert "hint" in mark_answer(problem, part, text).message
    assert grader.compare("2", "17").message == ""


def test_a_students_own_numbers_are_diagnosed():
    """With the arms measured from the wall: (PL^3/6 + wL^4/24)/EI."""
    problem = with_values(open_problem("quiz-02"), {"P": parse_formula("7 kN", ())})
    assert mark_answer(problem, "deflection_A", "-2.794").diagnosis == "wrong_centroid"


@pytest.mark.parametrize(
    ("shape", "code", "words"),
    [
        ("W16x31", "shape_fails_limit", "limit on the bending stress."),  # S = 47.2 in^3, short of 48.
        ("W10x45", "shape_fails_limit", "limit on the deflection."),  # S = 49.1 in^3, but I = 248 in^4.
        ("W18x50", "shape_too_heavy", "lighter"),
        ("W13x99", None, "no W shape"),
    ],
)
def test_a_steel_shape_is_told_which_limit_it_fails(shape, code, words):
    problem = open_problem("hibbeler-12-102")
    wrong = Mark("incorrect", 0.0, shape, None, "")
    mark = with_shape_diagnosis(wrong, problem, problem.parts[0], DEFAULT_CREDIT)
    assert (mark.diagnosis, mark.credit) == (code, 0)
    assert words in mark.message and "W14x34" not in mark.message
