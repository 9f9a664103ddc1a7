"""Drawings on pages: the editor's scales, reports, the class page, handouts and solutions."""

import pytest

from grader.library.finding import Library, open_problem
from grader.marking.drawings.drawn_text import readings_of
from grader.marking.kinds.diagram import DIAGRAM_IDS
from grader.marking.policy import Policy
from grader.notation.evaluate import evaluate
from grader.reports.drawing_views import editor_scales
from tests.helpers import run_grader, write_files
from tests.marking.drawings.random_beams import random_beam
from tests.marking.helpers import problem_from
from tests.solutions.helpers import faults

WRONG = "(0, 125) (1, 125) (1, -200) (2, -200) (2, 275) (3, 275) (3, -125) (4, -125)"


@pytest.mark.parametrize("problem_id", Library().ids()[::12])
def test_what_the_editor_writes_is_read_as_where_it_was_put(problem_id):
    problem = open_problem(problem_id)
    for part in (each for each in problem.implied_parts if each.id in DIAGRAM_IDS.values()):
        scales = editor_scales(problem, part, Policy())
        x, y = scales["x"], scales["y"]
        text = f"(0.25{x['factor']}, -1.5{y['factor']}) ({scales['places'][-1]['text']}, 0)"
        first, last = readings_of(text, part.axes, Policy())[0].points
        values = {**scales["names"], **part.axes.samples[0]}
        found = [evaluate(each, values) for each in (first.x, first.value)]
        assert found == pytest.approx([0.25 * x["size"], -1.5 * y["size"]])
        if not problem.search:
            assert evaluate(last.x, values) == pytest.approx(scales["length"], rel=1e-5)


def test_the_editor_is_the_same_for_beams_whose_diagrams_differ():
    def scales(left):
        problem = problem_from(
            "beam: {length: 6 m, EI: 900 kN*m^2, loads: [{type: distributed, down: 4 kN/m}],"
            f" supports: [{{type: {left}, at: 0}}, {{type: roller, at: 6 m}}]}}\n"
            "parts: [{id: M, draw: moment}]"
        )
        return editor_scales(problem, problem.part("M"), Policy())

    assert scales("pin") == scales("fixed")
    assert [place["text"] for place in scales("pin")["places"]] == ["0", "6"]


@pytest.mark.parametrize("reveal", ["verdict", "hints", "key"])
def test_a_report_shows_as_much_of_a_drawing_as_reveal_allows(tmp_path, monkeypatch, reveal):
    monkeypatch.chdir(tmp_path)
    files = {
        "hw.yaml": f"format: 2\ntitle: T\nreveal: {reveal}\nproblems: [hibbeler-12-121]\n",
        "answers.csv": f'student_id,hibbeler-12-121.shear_diagram\n1,"{WRONG}"\n2,"{WRONG}"\n',
    }
    write_files(tmp_path, files)
    assert run_grader("grade", "hw.yaml", "answers.csv").exit_code == 0
    report = (tmp_path / "results/reports/1.html").read_text("utf-8")
    assert ("Your drawing" in report) == (reveal != "key")
    assert (">handed in<" in report) == (reveal == "key")
    assert ("The shear jumps by the force at D" in report) == (reveal != "verdict")
    assert ("The jump at D" in report) == (reveal != "verdict")
    assert ("over the right one" in report) == ("(1, -275)" in report) == (reveal == "key")
    page = (tmp_path / "results/index.html").read_text("utf-8")
    assert '<td class="number">2</td><td>The jump at D</td>' in page


def test_a_handout_has_empty_axes_and_the_convention_in_format_2_only(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for head, count in (("format: 1", 0), ("format: 2\nmoment_side: tension", 2)):
        write_files(tmp_path, {"hw.yaml": f"{head}\ntitle: T\nproblems: [hibbeler-12-121]\n"})
        assert run_grader("handout", "hw.yaml").exit_code == 0
        page = (tmp_path / "handouts/handout.html").read_text("utf-8")
        assert page.count("Empty axes") == count
        assert ("Draw on the tension side" in page) == bool(count)


@pytest.mark.parametrize(
    "which", ["hibbeler-12-110", "hibbeler-12-123", "hibbeler-12-138", "exam-1", 0, 1, 2]
)
def test_each_line_of_the_area_rules_holds(which):
    problem = open_problem(which) if isinstance(which, str) else random_beam(which)[0]
    assert faults(problem, parts=list(DIAGRAM_IDS.values())) == []


def test_a_solution_builds_the_diagrams_that_its_problem_asks_for():
    steps = run_grader("solve", "hibbeler-12-121", "--steps").output
    assert "125 − 400 = −275" in steps
    assert "125 − 275 = −150" in steps
