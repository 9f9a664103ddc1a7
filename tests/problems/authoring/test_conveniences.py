"""Sizes, named bounds, a rod's EA, rounded references, mistyped quantities and the ready assignments."""

import pytest
from click.testing import CliRunner

from grader.cli.main import cli
from grader.course.assignment.assignment import load_assignment
from grader.errors import InputError
from grader.figures.description import describe
from grader.library.finding import Library, parse_problem
from grader.library.ready_assignments import ready_assignments
from grader.marking.answer import mark_answer
from grader.marking.kinds.kind import answer_kind
from grader.problems.verification.checks import verify_problem
from tests.solutions.helpers import faults

STIFFNESS = "E: 10 GPa, section: {shape: rectangle, width: 100 mm, depth: 300 mm}"
"""EI is 2250 kN m^2, so the tip sinks wL^4/(8EI) = 14.4 mm; the stress at the wall is 9.6 MPa."""


def cantilever(parts, prop="", top=""):
    return parse_problem(f"""format: 1
id: arm
{top}
beam: {{length: 3 m, {STIFFNESS}, points: {{A: 0, B: 3 m}},
  supports: [{{type: fixed, at: A}}, {prop}], loads: [{{type: distributed, down: 3.2 kN/m}}]}}
parts: [{parts}]""")


def test_a_size_is_worded_and_has_its_usual_unit():
    problem = cantilever("{id: v, ask: abs(max_deflection())}, {id: M, ask: abs(moment(A))}")
    part = answer_kind(problem.part("v"))
    assert (part.prompt, part.form) == ("Size of the maximum deflection", "in mm")
    for part_id, text in [
        ("v", "14.4"),
        ("v", "14.4 mm down"),
        ("v", "0.0144 m"),
        ("M", "14.4 kN m hogging"),
    ]:
        assert mark_answer(problem, part_id, text).verdict == "correct", text
    assert mark_answer(problem, "v", "16 mm down").verdict == "incorrect"
    assert faults(problem) == []


def test_tension_and_compression_count_where_the_author_gives_stresses_signs():
    problem = cantilever("{id: top, ask: stress(A)}, {id: bottom, ask: -stress(A)}")
    marks = [
        mark_answer(problem, part, f"9.6 MPa {word}")
        for part in ("top", "bottom")
        for word in ("tension", "(C)")
    ]
    assert [mark.diagnosis or mark.verdict for mark in marks] == ["correct", "sign", "sign", "correct"]


def test_bounds_may_name_points():
    top = "symbols: {a: length}\nfind: {unknown: a, such_that: shear(a) = 3.2 kN, between: [A, B]}"
    assert verify_problem(cantilever("{id: a, ask: a, reference: 2 m}", top=top))[0].status == "confirmed"


def test_a_rod_may_have_its_axial_rigidity():
    force = 0.0144 / (27 / (3 * 2250) + 2 / 1000)
    problem = cantilever(
        f"{{id: R, ask: reaction(B), reference: {force} kN}}", "{type: rod, at: B, length: 2 m, EA: 1000 kN}"
    )
    assert verify_problem(problem)[0].status == "confirmed"
    assert "EA" in describe(problem)
    assert faults(problem) == []
    with pytest.raises(InputError, match="or else 'length' and 'EA'"):
        cantilever("{id: R, ask: reaction(B)}", "{type: rod, at: B, length: 2 m, EA: 1000 kN, E: 200 GPa}")


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ("reference: -14 mm", "confirmed"),
        ("reference: -0.014 m", "confirmed"),
        ("reference: -15 mm", "mismatch"),
        ("reference: -14.0 mm", "mismatch"),
        ("reference: 14 mm", "mismatch"),
        ("reference: -0.01 m", "mismatch"),
        ("reference: -14.7 mm", "mismatch"),
        ("reference: -14.7 mm, reference_tolerance: 3%", "confirmed"),
        ("reference: -14 mm, erratum: It is rounded.", "erratum"),
    ],
)
def test_a_reference_may_be_rounded(keys, status):
    problem = cantilever(f"{{id: v, ask: deflection(B), {keys}}}")
    assert verify_problem(problem)[0].status == status
    assert mark_answer(problem, "v", "-14.7 mm").verdict != "correct"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("max_deflecton", "max_deflection"),
        ("maximum_bending_moment", "max_moment"),
        ("deflection_max", "max_deflection"),
        ("moment_of_inertia", "inertia"),
        ("maxMoment", "max_moment"),
        ("sag", "deflection"),
    ],
)
def test_a_mistyped_quantity_gets_the_nearest_few(typed, meant):
    with pytest.raises(InputError, match=f"no quantity '{typed}'. Did you mean '{meant}'") as raised:
        cantilever(f"{{id: a, ask: {typed}()}}")
    assert str(raised.value).count("'") <= 8


@pytest.mark.parametrize("ready", ready_assignments(), ids=lambda ready: ready.name)
def test_each_topic_has_an_assignment_that_opens(ready, tmp_path):
    file = tmp_path / "week.yaml"
    assert CliRunner().invoke(cli, ["new", "--assignment", "--topic", ready.name, str(file)]).exit_code == 0
    assignment = load_assignment(file)
    assert (assignment.title, len(assignment.problems)) == (ready.title, 6)
    assert "# secret: made-up-" in file.read_text()


@pytest.mark.parametrize("topic", ["diagrams", "bending", "shear", "design"])
def test_the_original_problems_vary_and_have_references_in_both_systems(topic):
    problems = [Library().get(f"{topic}-{number:02}") for number in range(1, 11)]
    assert all(problem.vary and all(part.reference for part in problem.parts) for problem in problems)
    assert 3 <= sum(problem.length_unit.name in ("ft", "in") for problem in problems) <= 7
