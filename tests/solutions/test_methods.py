"""Which method is used, and that each sets its work out as a textbook does."""

import json
from dataclasses import replace

import pytest

from grader.library.finding import Library
from grader.mechanics.exact.algebra.signs import UndecidedError
from grader.notation.formula import parse_formula
from grader.problems.variants.numbers import with_values
from grader.reports.solution import solution_text
from grader.solutions.chains import working_lines
from grader.solutions.choosing import default_method
from grader.solutions.energy.unit_load import UnitLoadMethod
from grader.solutions.steps import DiagramsFigure
from grader.solutions.worked import worked_solution
from grader.solutions.writing import write_solution
from tests.helpers import run_grader

LIBRARY = Library()


def working(problem_id, method=None):
    return working_lines(worked_solution(LIBRARY.get(problem_id), None, method))


@pytest.mark.parametrize(
    ("statement", "tags", "method"),
    [
        ("Use the moment\N{EN DASH}area theorems.", ["macaulay"], "moment-area"),
        ("Integrate, using singularity functions.", [], "macaulay"),
        ("Integrate the 4th-order equation.", [], "fourth-order"),
        ("By Castigliano's theorem, find the slope.", [], "energy"),
        ("Without using superposition, find the slope by double integration.", [], "integration"),
        ("Find the slope.", ["overhang", "superposition"], "superposition"),
        ("Find the slope.", [], "macaulay"),
    ],
)
def test_the_default_is_the_problems_own_then_its_statements_then_its_tags(statement, tags, method):
    problem = replace(LIBRARY.get("quiz-02"), statement=statement, tags=tuple(tags))
    assert default_method(problem) == method
    assert default_method(replace(problem, method="fourth-order")) == "fourth-order"


def test_segments_are_integrated_in_the_problems_own_coordinates():
    lines = working("hibbeler-12-21")
    assert "EI*v_2''(x2) = -w*x2^2/2 for 0 <= x2 <= L/2" in lines
    assert any(line.startswith("v_1'(L) = -v_2'(L/2) =>") for line in lines)
    assert "C_4 = -11*w*L^4/384" in lines


def test_the_fourth_order_equation_gives_the_tutorial_sheets_constants():
    lines = working("tutorial-3", "fourth-order")
    assert lines[0] == "EI*v''''(x) = R_B*<x - L>^-1"
    assert {"M(0) = 0 => C_2 = 0", "C_1 = -P*a/L", "C_3 = P*a*L/6"} <= set(lines)
    assert not any("Σ" in line for line in lines)


def test_a_unit_load_adds_the_work_of_each_member():
    (line,) = (each for each in working("tutorial-6", "energy") if each.startswith("v_C"))
    assert line.count("∫") == 2
    assert line.endswith("= -P*L^3/(4*EI) - P*L^3/(24*EI) = -7*P*L^3/(24*EI)")


@pytest.mark.parametrize(
    ("problem_id", "asked", "used", "why"),
    [
        ("tutorial-6", "fourth-order", "energy", "axial force"),
        ("hibbeler-12-32", "fourth-order", "macaulay", "EI varies"),
        ("quiz-14", "energy", "macaulay", "whole curve"),
    ],
)
def test_a_method_that_does_not_apply_says_why_and_another_is_used(problem_id, asked, used, why):
    assert worked_solution(LIBRARY.get(problem_id), None, asked).method == used
    opening = " ".join(solution_text(LIBRARY.get(problem_id), None, asked).partition("\n\n")[0].split())
    assert "does not apply here" in opening
    assert why in opening


def test_a_steel_shape_is_designed_and_not_guessed():
    text = solution_text(LIBRARY.get("hibbeler-12-102"), None, "macaulay")
    # S = 96 kip·ft / 24 ksi, and the deflection of 2645.33 kip·ft³/EI may be 16 ft/360.
    assert text.index("= 48 in³") < text.index("= 295.548 in⁴") < text.index("W14x34")


def test_a_conversion_is_shown_and_a_fraction_stays_a_fraction():
    lines = working("quiz-14")
    assert "v_C = v(18) = -612.36/9600 = -0.0637875 ft = -0.76545 in" in lines
    assert any("x^5/1350" in line for line in lines)


def test_decimal_loads_give_no_strange_fractions():
    # R_A = (1.15 × 22 × 11 - 2.7 × 6)/22, so the shear just left of B is 11.9136 - 25.3, or -589/44.
    given = {"w": "1.15 kip/ft", "P": "2.7 kip", "L": "22 ft", "a": "6 ft"}
    problem = with_values(
        LIBRARY.get("diagrams-06"), {name: parse_formula(text, ()) for name, text in given.items()}
    )
    text = solution_text(problem)
    assert "22 = −13.3864" in text
    assert "/44" not in text


def test_a_sum_is_printed_with_the_figures_that_make_it_add_up():
    assert "EI*v(45) = -113906.25 + 12656.25 + 50625 = -50625" in working("hibbeler-12-55", "macaulay")


def test_the_diagrams_that_a_statement_asks_for_are_drawn():
    lines = [line for step in worked_solution(LIBRARY.get("hibbeler-12-121")).steps for line in step.lines]
    drawn = {field for line in lines if isinstance(line, DiagramsFigure) for field in line.fields}
    assert drawn >= {"shear", "moment"}


def test_a_sketch_is_chosen_without_calculating_unless_a_method_is_asked_for():
    text = solution_text(LIBRARY.get("exam-4"))
    assert working("exam-4") == []
    assert "Sketch B is not level at the fixed support at A." in text
    assert "That leaves C." in text
    assert "R_B = 11*P/8" in working("exam-4", "macaulay")


def test_solve_gives_the_method_and_the_working_as_json():
    reply = json.loads(run_grader("solve", "quiz-02", "--steps", "--method", "energy", "--json").stdout)
    assert (reply["method"], reply["parts"][0]["key"]) == ("energy", "-14.7841 mm")
    assert "R_B = 115" in reply["working"]
    assert "method" not in json.loads(run_grader("solve", "quiz-02", "--json").stdout)


def test_solve_gives_one_part_even_if_the_file_does_not_list_it():
    assert "(0, -40) (2.5, -115)" in run_grader("solve", "quiz-02", "--part", "shear_diagram").output
    assert "Integrate" not in run_grader("solve", "quiz-02", "--part", "moment_diagram", "--steps").output
    assert run_grader("solve", "quiz-02", "--part", "other").exit_code == 2


def test_a_method_that_cannot_decide_something_gives_way_to_another(monkeypatch):
    def undecided(_):
        raise UndecidedError("the order of a and b is not known.")

    monkeypatch.setattr(UnitLoadMethod, "steps", undecided)
    solution = write_solution(LIBRARY.get("quiz-02"), None, "energy")
    assert (solution.method, list(solution.refusals)) == ("macaulay", ["energy"])


def test_two_rigidities_are_not_printed_alike():
    names = [line.partition(" = ")[0].replace("*", "") for line in working("hibbeler-12-135", "macaulay")]
    assert (names.count("EI"), names.count("EI_2")) == (1, 1)


def test_a_rounded_number_in_the_millions_has_a_power_of_ten():
    assert "= 25.1327×10⁶ kN·mm²" in solution_text(LIBRARY.get("hibbeler-12-86"))


def test_an_inverse_question_cites_no_diagram_before_it_is_drawn():
    assert "The diagram shows" not in solution_text(LIBRARY.get("hibbeler-12-104"))
