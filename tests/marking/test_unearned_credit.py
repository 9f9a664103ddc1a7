"""Partial credit is for work. Each expected value is worked by statics from the reaction typed."""

import pytest

from grader.library.finding import open_problem
from grader.marking.answer import mark_answer
from tests.marking.helpers import problem_from
from tests.marking.test_diagnosis import PROPPED_STEPS, SIMPLE_STEPS


def marks(problem, **sheet):
    problem = open_problem(problem) if isinstance(problem, str) else problem
    found = (mark_answer(problem, part, text, earlier=sheet) for part, text in sheet.items())
    return [(mark.diagnosis, mark.credit) for mark in found]


@pytest.mark.parametrize("text", ["1", "0", "137", "P", "400"])
def test_one_text_in_every_box_earns_nothing(text):
    sheet = {part.id: text for part in open_problem("hibbeler-12-121").parts}
    assert not any(credit for _, credit in marks("hibbeler-12-121", **sheet))


def test_two_simple_spans_are_named_and_earn_nothing():
    found = marks("hibbeler-12-121", reaction_A="200", reaction_B="400", reaction_C="200")
    assert found == [("simple_spans", 0)] * 3


def test_a_wall_taken_as_a_pin_is_not_followed_through():
    assert marks(PROPPED_STEPS, reaction_B="wL/2", reaction_A="wL/2") == [("wrong_support", 0)] * 2


def test_statics_from_a_wild_redundant_earns_half():
    found = marks(PROPPED_STEPS, reaction_B="wL/7", reaction_A="6wL/7", wall="5wL^2/14")
    assert found == [(None, 0), ("statics_only", 0.5), ("statics_only", 0.5)]


def test_statics_from_a_reaction_of_zero_earns_nothing():
    assert [credit for _, credit in marks(SIMPLE_STEPS, reaction_B="0", reaction_A="wL")] == [0, 0]


@pytest.mark.parametrize(
    ("problem", "part", "text"),
    [("hibbeler-12-121", "reaction_B", "500"), ("tutorial-1", "max_deflection_position", "0.5L")],
)
def test_one_figure_gets_a_hint_but_no_credit(problem, part, text):
    mark = mark_answer(open_problem(problem), part, text)
    assert (mark.verdict, bool(mark.diagnosis)) == ("incorrect", True)


@pytest.mark.parametrize(
    ("reaction", "part", "text"),
    [
        ("10.7", "lowest_moment", "-10.4"),  # 8 R - 96
        ("10.7", "reaction_C", "-1.04"),
        ("10", "lowest_moment", "-16"),
        ("10", "highest_moment", "16.67"),  # R^2/2w
        ("10", "max_shear", "-14"),
    ],
)
def test_a_wrong_or_rounded_reaction_is_carried_into_extremes(reaction, part, text):
    assert marks("hibbeler-12-109", reaction_A=reaction, **{part: text})[1] == ("follow_through", 0.9)


def test_a_rounded_reaction_does_not_excuse_any_near_miss():
    assert marks("hibbeler-12-109", reaction_A="10.7", lowest_moment="-10.5")[1] == (None, 0)


def test_the_load_shared_equally_is_a_guess_however_near():
    """By the three-moment equation, M_B = -4.75 kN*m and R_C = 4.05 kN. A third of the load is 5.33 kN."""
    problem = problem_from(
        "beam:\n  length: 8 m\n  points: {A: 0, B: 3 m, C: 8 m}\n"
        "  supports: [{type: pin, at: A}, {type: roller, at: B}, {type: roller, at: C}]\n"
        "  loads: [{type: distributed, down: 2 kN/m}]\n"
        "parts: [{id: C, ask: reaction(C)}, {id: M, ask: moment(B)}]\n"
    )
    assert marks(problem, C="4.5", M="-2.5")[1] == ("follow_through", 0.9)  # 5 R - 25
    assert marks(problem, C="5.333", M="1.666")[1] == ("statics_only", 0.5)


@pytest.mark.parametrize(
    ("reaction", "shear", "diagnosis"),
    [
        ("2wL/5", "(0, 3wL/5) (L, -2wL/5)", "follow_through"),
        ("wL/7", "(0, 6wL/7) (L, -wL/7)", "statics_only"),
        ("wL/2", "(0, wL/2) (L, -wL/2)", "wrong_support"),
    ],
)
def test_a_reaction_is_carried_into_a_drawing_on_the_same_terms(reaction, shear, diagnosis):
    found = marks(PROPPED_STEPS, reaction_B=reaction, shear_diagram=shear)[1]
    assert found[0] == diagnosis
    assert (found[1] > 0.5) == (diagnosis == "follow_through")


def test_a_drawing_of_ones_earns_nothing_and_is_not_followed_through():
    assert marks(SIMPLE_STEPS, moment_diagram="(0, 0) cap (L/2, 1) cap (L, 0)")[0][1] == 0
    found = marks("quiz-02", shear_diagram="(0, -1) (2.5, -1)", moment_diagram="(0, 0) (2.5, -2.5)")
    assert found[0][1] == 0
    assert found[1][0] != "follow_through"


@pytest.mark.parametrize(("moment", "credit"), [("8", 0.9), ("7", 0)])
def test_a_wrong_reaction_carries_into_the_moment_under_the_load(moment, credit):
    # 9 kN at 2 m along 6 m: R_A is 6 kN, and a student who has 4 kN finds 4 × 2 under the load.
    mark = mark_answer(open_problem("diagrams-01"), "max_moment", moment, earlier={"reaction_A": "4"})
    assert mark.credit == credit


def test_keys_to_one_figure_do_not_follow_through_from_each_other():
    # I is 103.7e6 mm^4 and the stress -8.68 MPa; an I of 1e8 happens to give just -9.
    assert [credit for _, credit in marks("bending-01", inertia="1e8", stress_top="-9")] == [0, 0]
