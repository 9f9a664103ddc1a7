import pytest

from grader.library.finding import Library
from grader.notation.printing.plain import plain
from grader.solutions.steps import FreeBodyFigure
from grader.solutions.worked import worked_solution
from grader.solutions.writing import write_solution
from tests.mechanics.exact.cases import CASES
from tests.mechanics.exact.helpers import SIMPLE, beam, force, problem
from tests.solutions.helpers import equations_of


def written(case):
    return [f"{plain(each.left)} = {plain(each.right)}" for each in equations_of(worked_solution(case).steps)]


def named_case(name):
    symbols, structure, expected, keys = CASES[name]
    return problem(symbols, structure, *expected, **keys)


@pytest.mark.parametrize("problem_id", ["quiz-02", "quiz-08", "exam-2"])
def test_the_cache_gives_back_the_steps_as_they_were_written(problem_id):
    case = Library().get(problem_id)
    assert worked_solution(case) == write_solution(case)


def test_a_beam_is_worked_by_double_integration():
    case = problem("P L EI", beam(SIMPLE, force("L/2"), points={"A": 0, "B": "L"}), "deflection(L/2)")
    assert written(case)[:8] == [
        "R_A + R_B - P = 0",
        "R_B*L - P*L/2 = 0",
        "R_A = P/2",
        "R_B = P/2",
        "M(x) = P*x/2 - P*<x - L/2>^1",
        "EI*v''(x) = P*x/2 - P*<x - L/2>^1",
        "EI*v'(x) = P*x^2/4 - P*<x - L/2>^2/2 + C_1",
        "EI*v(x) = P*x^3/12 - P*<x - L/2>^3/6 + C_1*x + C_2",
    ]
    assert {"v(L) = 0", "C_1 = -P*L^2/16", "v(L/2) = -P*L^3/(48*EI)"} <= set(written(case))


def test_statics_alone_is_not_integrated():
    steps = worked_solution(problem("P L EI", beam(SIMPLE, force("L/2")), "reaction(0)")).steps
    assert not any("Integrate" in step.title for step in steps)


def test_numbers_are_in_the_units_of_the_problem():
    assert {"R_B = 115", "M(x) = -40*x - 15*x^2", "v_A = -14.7841 mm"} <= set(
        written(Library().get("quiz-02"))
    )


def test_each_member_has_its_own_free_body():
    lines = [line for step in worked_solution(named_case("portal")).steps for line in step.lines]
    assert [line.member for line in lines if isinstance(line, FreeBodyFigure)] == [0, 1, 2]


def test_a_reaction_never_takes_the_name_of_a_load():
    case = problem("R_A L EI", beam(SIMPLE, force("L/2", "R_A"), points={"A": 0}), "reaction(A)")
    assert "R_A2 = R_A/2" in written(case)


def test_only_the_chosen_parts_are_worked():
    titles = [step.title for step in worked_solution(Library().get("quiz-08"), ["slope_A"]).steps]
    assert titles[-2:] == ["Slope and elastic curve", "Slope at A"]


def test_a_result_is_summed_term_by_term_and_given_a_direction():
    case = problem("P L EI", beam(SIMPLE, force("L/2")), "deflection(L/2)")
    assert written(case)[-3] == "EI*v(L/2) = P*L^3/96 - P*L^3/32"
    assert equations_of(worked_solution(case).steps)[-1].note == "downward"


def test_a_constant_known_to_be_zero_is_left_out_of_later_conditions():
    assert "C_1*L + P*L^3/16 = 0" in written(problem("P L EI", beam(SIMPLE, force("L/2")), "slope(0)"))


def test_in_numbers_a_moment_is_a_force_times_its_arm():
    assert "M_B + 40*2.5 + 75*1.25 = 0" in written(Library().get("quiz-02"))


def test_a_reaction_that_nothing_calls_for_is_explained_in_words():
    assert "0 = 0" not in written(Library().get("hibbeler-12-134"))


def test_a_tilted_section_is_written_with_short_names():
    assert "v_A*I_v*cos(theta)/I_strong = -0.735854 in" in written(Library().get("hibbeler-12-101"))
