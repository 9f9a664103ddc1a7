"""Each wrong answer is worked by hand, with the mistake made."""

import pytest

from grader.marking.answer import mark_answer
from grader.marking.policy import DEFAULT_POLICY
from grader.notation.formula import parse_formula
from grader.problems.variants.numbers import with_values
from tests.problems.sections.helpers import FLITCH, SIMPLE, SYMBOLS, TEE, beam, cut, problem
from tests.problems.sections.test_quantities import OVERHANG
from tests.problems.sections.textbook_cases import TEXTBOOK

I = 113e6 / 3  # noqa: E741
OWN_INERTIAS = 20 * 200**3 / 12 + 200 * 20**3 / 12
ABOUT_MID_DEPTH = I + 8000 * 45**2
M, V = 10e6, 20e3
T = cut(TEE)
BOX = cut("{shape: rectangle, width: 100 mm, depth: 200 mm, inner_width: 70 mm, inner_depth: 160 mm}")
BOX_I, BOX_Q = (100 * 200**3 - 70 * 160**3) / 12, (100 * 200**2 - 70 * 160**2) / 8
CANTILEVER = beam(
    "{type: fixed, at: A}", "{type: force, at: B, down: 1 kN}", f"E: 200 GPa, section: {TEE}", "3 m"
)
SPAN = SYMBOLS + beam(
    SIMPLE, "{type: force, at: C, down: P}", "section: {shape: rectangle, width: b, depth: h}"
)

MISTAKES = [
    (T, "inertia()", OWN_INERTIAS, "parallel_axis"),
    (T, "normal_stress(cut, top)", -M * 65 / OWN_INERTIAS, "parallel_axis"),
    (CANTILEVER, "deflection(B)", -1e3 * 3000**3 / (3 * 200e3 * OWN_INERTIAS), "parallel_axis"),
    (T, "centroid()", 110, "centroid_at_mid_depth"),
    (T, "inertia()", ABOUT_MID_DEPTH, "centroid_at_mid_depth"),
    (T, "max_tension()", M * 110 / I, "centroid_at_mid_depth"),
    (T, "normal_stress(cut, top)", -M * 155 / I, "wrong_fibre"),
    (T, "normal_stress(cut, top)", M * 155 / I, "wrong_fibre"),
    (T, "normal_stress(cut, 200 mm)", -M * 65 / I, "wrong_fibre"),
    (T, "normal_stress(cut, 200 mm)", -M * 200 / I, "wrong_fibre"),
    (T, "max_compression()", M * 155 / I, "wrong_fibre"),
    (OVERHANG, "max_stress()", 12e6 * 65 / I, "wrong_fibre"),
    (OVERHANG, "max_compression()", 12e6 * 65 / I, "wrong_fibre"),
    (T, "shear_stress(cut, 200 mm)", V * 220e3 / (I * 200), "wrong_width"),
    (OVERHANG, "max_shear_stress()", 10e3 * 240250 / (I * 200), "wrong_width"),
    (BOX, "shear_stress(cut, centroid)", V * BOX_Q / (BOX_I * 15), "wrong_width"),
    (T, "shear_stress(cut, 200 mm)", V * 240250 / (I * 20), "wrong_first_moment"),
    (T, "first_moment(centroid)", 220e3, "wrong_first_moment"),
    (T, "shear_flow(cut, flange)", V * 240250 / I, "wrong_first_moment"),
    (T, "first_moment(200 mm)", 4000 * 10, "wrong_first_moment"),
    (T, "max_shear_stress()", V / 8000, "average_shear"),
    (T, "fastener_spacing(cut, flange, 3 kN, 2)", 3e3 * I / (V * 220e3), "fastener_rows"),
    (T, "2*(3 kN)/shear_flow(cut, flange)", 3e3 * I / (V * 220e3), "fastener_rows"),
    (TEXTBOOK[4][0], "V", "2*4529 lb", "fastener_rows"),
    (cut(FLITCH, "moment: 2 kN*m"), "normal_stress(cut, top)", -1.713 * 200 / 12, "modular_ratio"),
    (cut(FLITCH, "moment: 2 kN*m"), "normal_stress(cut, bottom)", 2e6 * 6 / (150 * 170**2), "modular_ratio"),
    (
        cut(TEE, "moment: 10 kN*m, axial_force: 40 kN"),
        "normal_stress(cut, bottom)",
        M * 155 / I,
        "missing_load",
    ),
    (SPAN, "max_stress()", "3*P*L/(b*h^2)", "wrong_fibre"),
    (SPAN, "max_stress()", "3*P*L/(2*h*b^2)", "wrong_stiffness"),
]


@pytest.mark.parametrize(
    ("body", "ask", "answer", "code"), MISTAKES, ids=[f"{m[1]} {m[3]}" for m in MISTAKES]
)
def test_a_mistake_is_named(body, ask, answer, code):
    text = answer if isinstance(answer, str) else f"{answer:.4g}"
    assert mark_answer(problem(body, ask), "p1", text).diagnosis == code


def test_a_mistake_is_named_with_own_numbers():
    mine = problem("given: {M: 10 kN*m}\n" + cut(TEE, "moment: M"), "normal_stress(cut, top)")
    variant = with_values(mine, {"M": parse_formula("7 kN*m", ())})
    assert mark_answer(variant, "p1", f"{-7e6 * 155 / I:.4g}").diagnosis == "wrong_fibre"


def test_the_key_of_the_other_fibre_earns_nothing_where_it_is_asked_too():
    mine = problem(T, "normal_stress(cut, top)", "normal_stress(cut, bottom)")
    mark = mark_answer(mine, "p1", "41.15")
    assert (mark.diagnosis, mark.credit) == ("wrong_fibre", 0)


@pytest.mark.parametrize(
    ("others", "answer", "follows"),
    [
        ({"p2": "30e6"}, 12e6 * 155 / 30e6, True),
        ({"p1": "150", "p2": "30e6"}, 12e6 * 150 / 30e6, True),
        ({"p3": "14"}, 14e6 * 155 / I, True),
        ({"p2": "12000"}, 12e6 * 155 / 12000, False),
        ({"p2": "30e6"}, 12e6 * 155 / 29e6, False),
    ],
)
def test_a_stress_may_follow_from_earlier_answers(others, answer, follows):
    mine = problem(OVERHANG, "centroid()", "inertia()", "max_moment()", "max_tension()")
    mark = mark_answer(mine, "p4", f"{answer:.4g}", DEFAULT_POLICY, others)
    assert (mark.diagnosis == "follow_through") == follows


@pytest.mark.parametrize(
    ("ask", "answer"), [("inertia()", 2 * I), ("shear_flow(1 m, flange)", 1e3 * 220e3 / I)]
)
def test_a_wrong_reaction_excuses_nothing_that_does_not_follow_from_it(ask, answer):
    mine = problem(OVERHANG, "reaction(A)", ask)
    assert mark_answer(mine, "p2", f"{answer:.4g}", DEFAULT_POLICY, {"p1": "7"}).diagnosis != "follow_through"


@pytest.mark.parametrize(
    ("answer", "verdict", "message"),
    [
        ("W530x101", "correct", ""),
        ("W21x68", "correct", ""),
        ("W610 x 125", "incorrect", "a lighter one"),
        ("W610x92", "incorrect", "not in the problem's list"),
    ],
)
def test_a_shape_from_a_list_is_marked_by_either_name(answer, verdict, message):
    body, (_, limits) = TEXTBOOK[5]
    mark = mark_answer(problem(body, limits), "p1", answer)
    assert mark.verdict == verdict and message in mark.message
