"""Credit for the part `working`."""

import pytest

from grader.course.assignment.assignment import parse_assignment
from grader.marking.answer import mark_answer
from grader.marking.kinds.kind import answer_kind
from grader.marking.policy import DEFAULT_POLICY
from tests.marking.working.helpers import CASES, generated, problem

SPAN = "quiz-01"  # 2L between supports, an overhang L, and w all along. The answer is -wL^4/12EI.
STEPS = [
    "2L R_C = 3wL(1.5L)",
    "M = 3wLx/4 - wx^2/2",
    "EIv = wLx^3/8 - wx^4/24 + C1x + C2",
    "v(2L) = 0, so C1 = -wL^3/6",
    "v_B = -wL^4/12EI",
]


def mark(name, *lines):
    return mark_answer(problem(name), "working", "\n".join(lines))


def test_each_milestone_earns_its_share_once():
    assert [mark(SPAN, *STEPS[:count]).credit for count in range(1, 6)] == pytest.approx(
        [0.2, 0.4, 0.6, 0.8, 1]
    )
    assert mark(SPAN, *STEPS[:2] * 5, "R_A = 3wL/4", "EIv'' = 3wLx/4 - wx^2/2").credit == pytest.approx(0.4)
    assert mark(SPAN, *STEPS).verdict == "correct"


@pytest.mark.parametrize(
    "case",
    [case for case in CASES if "method" in case and not case["first_wrong"]],
    ids=lambda case: case["problem"],
)
def test_a_sound_working_by_any_method_earns_everything(case):
    assert mark(case["problem"], *case["lines"]).credit == 1


@pytest.mark.parametrize("name", ["quiz-01", "hibbeler-12-20", "hibbeler-12-111"])
def test_our_own_solutions_earn_everything(name):
    assert {mark(name, *lines).credit for lines in generated(problem(name)).values()} == {1}


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        (SPAN, ["v_B = -wL^4/12EI"] * 3),
        (SPAN, ["-wL^4/12EI"]),
        (SPAN, ["1 = 1", "L = L", "w = w", "R_A = R_A", "M = M + 0x", "R_A + R_C = R_C + R_A"]),
        (SPAN, ["EIv'' = M", "ΣF = 0", "ΣM_A = 0", "v(0) = 0", "v(2L) = 0", "A_x = 0", "M(0) = 0"]),
        (SPAN, ["δ1 = wL^4/12EI", "δ2 = wL^4/12EI", "δ_B = (δ1 + δ2)/2"]),
        (SPAN, ["M = C1 + C2x + C3x^2", "EIv = K1 + K2x + K3x^2 + K4x^3 + K5x^4", "v(0) = 0"]),
        (SPAN, ["M = x", "EIv' = x^2/2 + C1", "EIv = x^3/6 + C1x + C2", "v(0) = 0", "C2 = 0"]),
        ("cantilever-4m.yaml", ["w = 5 kN/m", "P = 10 kN", "EI = 20000", "L = 4 m", "v(0) = 0", "θ_A = 0"]),
        ("cantilever-4m.yaml", ["t_B/A = 18.67 mm", "t_B/A - 0.01867 = 0", "v_B = 18.67 mm + 0"]),
        ("cantilever-4m.yaml", ["v_B = ∫_0^1 0.01867 dx"]),
        ("propped-5m.yaml", ["R_A = 37.5 kN", "R_B = 22.5 kN", "M_A = 37.5 kNm"]),
        ("nailed-tee.yaml", ["ybar = 162.5 mm", "I = 113.5e6 mm^4", "σ = 3.08 MPa"]),
    ],
)
def test_trivial_copied_and_repeated_lines_and_the_bare_answer_earn_nothing(name, lines):
    found = mark(name, *lines)
    assert (found.verdict, found.credit) == ("incorrect", 0)


def test_a_slip_costs_only_its_own_milestone():
    lines = [
        STEPS[0],
        "M = 3wLx/4 - wx^2",
        "EIv = wLx^3/8 - wx^4/12 + C1x + C2",
        "v(0) = v(2L) = 0",
        "C1 = wL^3/6",
    ]
    found = mark(SPAN, *lines, "v_B = 5wL^4/24EI")
    assert (found.verdict, found.credit) == ("partial", pytest.approx(0.8))
    assert "line 2" in found.message and "bending moment" in found.message
    assert mark(SPAN, *lines, "v_B = 7wL^4/24EI").credit == pytest.approx(0.6)


@pytest.mark.parametrize(
    "lines",
    [
        ["I did this on paper, and handed it in."],
        ["R_C = 9wL/4", "Z1 = G H", "Z2 = Z1 + J", "Z3 = Z2/K"],
        ["M_C = wL^2/2", "v_B = -5w(2L)^4/384EI + M_C(2L)^2/16EI"],
    ],
)
def test_what_cannot_be_followed_goes_to_review(lines):
    assert mark(SPAN, *lines).verdict == "unreadable"


def test_the_class_page_is_told_the_step_of_the_first_slip():
    opened = problem(SPAN)
    part = answer_kind(opened.part("working"))

    def faults(*lines):
        return part.faults(part.findings(opened, "\n".join(lines), DEFAULT_POLICY, {}))

    assert faults(*STEPS) == []
    assert faults(STEPS[0], "M = 3wLx/4 - wx^2") == ["First slip in the bending moment"]
    assert faults(*STEPS[:2]) == ["No slip, but stops short of integration"]


def test_a_bare_answer_named_like_an_area_is_no_sign_of_the_moment_area_method():
    for answer in ("A = 5Pa^2/(2EI)", "slope A = 5Pa^2/(2EI)"):
        found = mark("quiz-08", "M = -Px - P<x - a>", answer)
        assert found.message == "Not fully shown: integration, the conditions and the result."


def test_with_no_sign_of_a_method_the_milestones_are_those_that_the_statement_asks_for():
    assert "a moment-area theorem" in mark("hibbeler-12-82", "M_A = -3(6)(3) = -54 kip*ft").message


@pytest.mark.parametrize("vary", ["false", "true"])
def test_an_assignments_method_replaces_the_one_that_the_statement_asks_for(vary):
    entry = f"{{id: hibbeler-12-82, method: energy, working: 2, vary: {vary}}}"
    assignment = parse_assignment(
        f"format: 2\ntitle: Energy\nsecret: a-long-enough-secret\nproblems: [{entry}]", "hw"
    )
    opened = assignment.problem_for(assignment.problems[0], "a student")
    assert "the energy integral" in mark_answer(opened, "working", "v_A = 0").message
