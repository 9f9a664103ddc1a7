"""Solutions about sections: every printed line holds, and they show what a professor's would."""

import pytest

from grader.figures.sections.stress_figure import stress_svg
from grader.figures.structure.beam import beam_svg
from grader.library.finding import open_problem
from grader.reports.hints import hints_html, hints_text
from grader.reports.solution import solution_html, solution_text
from grader.solutions.sections.exhibits import StressFigure
from grader.solutions.worked import worked_solution
from tests.problems.sections import test_quantities, test_textbook
from tests.problems.sections.helpers import SYMBOLS, TEE, beam, cut, problem
from tests.solutions.helpers import faults


@pytest.mark.parametrize("name", test_quantities.CLOSED_FORMS)
def test_every_line_holds_and_every_key_is_reached(name):
    mine = test_quantities.stated(name)
    assert faults(mine) == []
    figures = [
        line for step in worked_solution(mine).steps for line in step.lines if isinstance(line, StressFigure)
    ]
    assert all(
        svg.startswith("<svg") for svg in (beam_svg(mine), *(stress_svg(mine, each) for each in figures))
    )


@pytest.mark.parametrize("number", range(len(test_textbook.CASES)))
def test_the_textbook_problems_are_worked(number):
    assert faults(test_textbook.stated(number)) == []


def test_a_step_in_the_section_keeps_its_ratio_where_no_modulus_is_given():
    sizes = [("A", "C", "2*b"), ("C", "B", "b")]
    steps = ", ".join(
        f"{{from: {a}, to: {b}, section: {{shape: rectangle, width: {w}, depth: h}}}}" for a, b, w in sizes
    )
    supports, load = "{type: fixed, at: A}, {type: roller, at: B}", "{type: force, at: C, down: P}"
    mine = problem(SYMBOLS + beam(supports, load, f"EI: [{steps}]"), "reaction(B)")
    assert faults(mine) == []
    assert "R_B = 5P/18" in solution_text(mine)  # (5/96)/(7/48 + 1/24), by unit load


def test_the_centroid_is_found_in_a_table_and_the_stress_with_its_units():
    mine = problem(cut(TEE), "normal_stress(cut, top)")
    text, page = " ".join(solution_text(mine).split()), solution_html(mine)
    assert "Piece A (mm²) y (mm) Ay (mm³) web 4000 100 400000 flange 4000 210 840000" in text
    assert "M = 10 kN·m = 10×10⁶ N·mm" in text and "y = 220 mm − 155 mm = 65 mm" in text
    assert page.count("<table") == 2
    assert "It reaches −17.26 MPa and 41.15 MPa" in page


def test_a_hint_gives_the_centroid_only_where_no_part_asks_for_it():
    mine = problem(cut(TEE), "centroid()", "normal_stress(cut, top)")
    assert "155 mm" in "".join(hints_text(mine, "p2", ("p2",)))
    hints = "".join(hints_html(mine, "p2"))
    assert "ΣAy/ΣA" in "".join(hints_text(mine, "p2"))
    assert not any(secret in hints for secret in ("155", "17.2", "<svg"))


def test_a_sections_sizes_are_converted_only_where_the_beams_working_uses_them():
    assert "h = 8 in\n" in solution_text(open_problem("bending-07"))
    assert "I = 68.9 in⁴ = 0.00332272 ft⁴" in solution_text(open_problem("hibbeler-12-88"))


def test_a_result_that_is_a_fraction_is_also_given_as_a_decimal():
    # (18 kN × 7 m + 42 kN × 3.5 m)/(9 m)
    assert "R_A = 91/3 = 30.3333" in solution_text(open_problem("diagrams-03"))
