"""Stresses and sections as students write them. Under 10 kN*m the T has My/I = -17.26 and 41.15 MPa."""

import pytest

import grader
from grader.marking.answer import mark_answer
from tests.problems.sections.helpers import TEE, cut, problem


def verdict(ask, text):
    return mark_answer(problem(cut(TEE), ask), "p1", text).verdict


@pytest.mark.parametrize(
    ("ask", "text"),
    [
        ("normal_stress(cut, top)", "17.3 C"),
        ("normal_stress(cut, top)", "17.3 MPa (c)"),
        ("normal_stress(cut, top)", "-17.3 MPa at the top"),
        ("normal_stress(cut, bottom)", "41.2 MPa tension at the bottom fibre"),
        ("normal_stress(cut, bottom)", "sigma(C) = 41.2"),
        ("max_compression()", "-17.3 MPa"),
        ("max_compression()", "17.3 MPa (C)"),
        ("max_compression()", "-17.3 compression"),
        ("max_tension()", "41.2 (T)"),
        ("max_tension()", "σ(T) = 41.2"),
        ("normal_stress(cut, top)", "σ_t = -17.3"),
        ("shear_stress(cut, centroid)", "-6.38 MPa"),
        ("centroid()", "155 mm from the bottom"),
        ("centroid()", r"\bar{y} = 155"),
    ],
)
def test_right_answers_are_correct(ask, text):
    assert verdict(ask, text) == "correct"


@pytest.mark.parametrize(
    ("ask", "text"),
    [
        ("normal_stress(cut, top)", "17.3 T"),
        ("normal_stress(cut, top)", "σ_t = 17.3 MPa"),
        ("max_compression()", "17.3 MPa (T)"),
        ("max_tension()", "41.2 MPa (C)"),
        ("max_tension()", "-41.2 MPa"),
    ],
)
def test_the_wrong_kind_of_stress_is_wrong(ask, text):
    assert verdict(ask, text) in ("partial", "incorrect")


@pytest.mark.parametrize(
    ("ask", "text"),
    [
        ("normal_stress(cut, top)", "σc = 17.3 MPa"),
        ("normal_stress(cut, top)", r"\sigma_{c} = 17.3"),
        ("normal_stress(cut, top)", "σ (C) = 17.3"),
        ("normal_stress(cut, top)", "σ(T) = -17.3"),
        ("max_compression()", "σ(T) = 17.3"),
        ("normal_stress(cut, top)", "-17.3 N mm-2"),
        ("normal_stress(cut, top)", "-17.3 N/mm-2"),
        ("centroid()", "155 mm from the top"),
    ],
)
def test_doubtful_answers_are_asked_about(ask, text):
    assert verdict(ask, text) == "unreadable"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("v (wL^4/EI) = -0.0833", "unreadable"),
        ("v (EI) = -wL^4/12", "correct"),
        ("v [wL^4] = -1/12EI", "unreadable"),
        ("delta(C) = -wL^4/12EI", "correct"),
        ("v(L) = -wL^4/12EI", "correct"),
        ("v(L) = -wL^3/12EI", "incorrect"),
    ],
)
def test_a_bracket_in_a_label_may_be_a_scale_unless_it_is_a_place(text, expected):
    assert grader.check("quiz-01", "deflection_B", text).verdict == expected


def test_a_unit_below_a_label_is_not_taken_for_givens_in_the_wrong_case():
    mine = problem("given: {L: 2 ft, b: 3 in, P: 900 lb}", {"ask": "P", "unit": "kip"})
    assert mark_answer(mine, "p1", "y/(lb) = 900").verdict == "correct"
