"""Lines of working about a section. The lines and their labels are model-written."""

import pytest

from grader.marking.working.check import check_working
from grader.solutions.chains import working_lines
from grader.solutions.worked import worked_solution
from tests.problems.sections import test_quantities, test_textbook
from tests.problems.sections.helpers import FLITCH, TEE, cut, problem

PARTS = (
    "centroid()",
    "normal_stress(cut, top)",
    "shear_stress(cut, 200 mm)",
    "fastener_spacing(cut, flange, 3 kN, 2)",
)
RIGHT = """A1 = 20*200 = 4000 mm^2
A2 = 200*20 = 4000 mm^2
ybar = (4000*100 + 4000*210)/8000 = 155 mm
I = 20*200^3/12 + 4000*55^2 + 200*20^3/12 + 4000*55^2 = 37.67e6 mm^4
c = 220 - 155 = 65 mm
σ_top = -M c/I = -10e6*65/37.67e6 = -17.26 MPa
Q = 4000*55 = 220000 mm^3
t = 20 mm
τ = V Q/(I t) = 20000*220000/(37.67e6*20) = 5.84 MPa
q = VQ/I = 116.8 N/mm
s = 2*3000/116.8 = 51.4 mm""".splitlines()


def statuses(mine, lines):
    return [line.status for line in check_working(mine, "\n".join(lines)).lines]


def test_right_lines_are_right():
    assert statuses(problem(cut(TEE), *PARTS), RIGHT) == ["right"] * len(RIGHT)


@pytest.mark.parametrize(
    ("number", "line"),
    [
        (3, "ybar = 220/2 = 110 mm"),
        (4, "I = 20*200^3/12 + 200*20^3/12 = 13.6e6 mm^4"),
        (6, "σ_top = -10e6*155/37.67e6 = -41.1 MPa"),
        (7, "Q = 4000*65 = 260000 mm^3"),
        (9, "τ = 20000*220000/(37.67e6*40) = 2.92 MPa"),
        (11, "s = 3000/116.8 = 25.7 mm"),
    ],
)
def test_the_first_wrong_line_is_found(number, line):
    assert (
        check_working(problem(cut(TEE), *PARTS), "\n".join([*RIGHT[: number - 1], line])).first_wrong
        == number
    )


def test_a_wrong_inertia_is_carried_into_the_stress():
    lines = ["I = 20*200^3/12 + 200*20^3/12 = 13.47e6 mm^4", "σ_top = -10e6*65/13.47e6 = -48.3 MPa"]
    assert statuses(problem(cut(TEE), *PARTS), lines) == ["wrong", "carried"]


def test_a_section_may_be_transformed_to_either_material():
    lines = [
        "n = 200/12 = 16.67",
        "ybar = 133.6 mm",
        "I = 156.0e6 mm^4",
        "σ_top = 2e6*133.6/156.0e6 = 1.713 MPa",
    ]
    assert set(statuses(problem(cut(FLITCH, "moment: 2 kN*m"), "normal_stress(cut, top)"), lines)) == {
        "right"
    }


def test_a_beam_is_checked_from_its_reactions_to_its_stress():
    lines = [
        "R_A = 6 kN",
        "M_max = 12 kN m",
        "y = 155 mm",
        "I = 37.67e6 mm^4",
        "σ_max = 12e6*155/37.67e6 = 49.4 MPa",
    ]
    mine = problem(test_quantities.OVERHANG, "max_stress()")
    assert set(statuses(mine, lines)) == {"right"}
    assert statuses(mine, [*lines[:4], "σ_max = 12e6*110/37.67e6 = 35.0 MPa"])[-1] == "wrong"


def test_no_line_tests_an_answer_while_its_part_is_open():
    checked = check_working(problem(cut(TEE), *PARTS), "\n".join(RIGHT[2:]), open_parts=["p2"])
    assert {line.status for line in checked.lines} == {"unchecked"}


@pytest.mark.parametrize("number", range(len(test_textbook.CASES)))
def test_no_line_of_our_own_solution_is_called_wrong(number):
    mine = test_textbook.stated(number)
    found = statuses(mine, working_lines(worked_solution(mine)))
    assert "wrong" not in found and "right" in found
