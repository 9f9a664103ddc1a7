import pytest

from grader.errors import InputError
from tests.course.helpers import assignment_in


def test_defaults(tmp_path):
    assignment = assignment_in(tmp_path)
    assert assignment.possible == 4
    assert (assignment.reveal, assignment.attempts, assignment.self_check) == ("hints", "latest", True)
    assert assignment.policy.tolerance.relative == 0.01
    assert not assignment.varied


@pytest.mark.parametrize(
    ("entry", "points"),
    [
        ("{id: tip, points: 5}", {"reaction_A": 2.5, "deflection_B": 2.5}),
        ("{id: tip, parts: [deflection_B], points: 5}", {"deflection_B": 5}),
        ("{id: tip, parts: [deflection_B, reaction_A]}", {"deflection_B": 1, "reaction_A": 1}),
        ("{id: tip, points: {reaction_A: 1, deflection_B: 3}}", {"reaction_A": 1, "deflection_B": 3}),
        ("{id: tip, points: 0}", {"reaction_A": 0, "deflection_B": 0}),
    ],
)
def test_points(tmp_path, entry, points):
    (item,) = assignment_in(tmp_path, problems=f"[{entry}]").problems
    assert list(item.points.items()) == list(points.items())


def test_columns_name_parts(tmp_path):
    assignment = assignment_in(tmp_path, "columns: {Question 1: tip.deflection_B}")
    assert assignment.columns == {"Question 1": ("tip", "deflection_B")}


def test_the_secret_is_not_printed(tmp_path):
    assert "walrus" not in repr(assignment_in(tmp_path, "secret: walrus\nvary: true"))


@pytest.mark.parametrize(
    ("setting", "fix"),
    [
        ("tolerence: 2%", "Did you mean 'tolerance'"),
        ("tolerance: tight", "1%"),
        ("credit: {sing: 50%}", "Did you mean 'sign'"),
        ("credit: {sign: 50}", "50% or 0.5"),
        ("reveal: everything", "'solution'"),
        ("attempts: last", "'latest'"),
        ("due: 14/09/2026", "2026-09-14"),
        ("late_penalty: 10%", "needs a date"),
        ("roster: absent.csv", "absent.csv"),
        ("vary: true", "secret: "),
        ("columns: {Q1: tip.deflection_C}", "Did you mean 'tip.deflection_B'"),
    ],
)
def test_a_bad_setting_is_reported_by_line(tmp_path, setting, fix):
    with pytest.raises(InputError, match=r"homework\.yaml, line 5: ") as error:
        assignment_in(tmp_path, setting)
    assert fix in str(error.value)


@pytest.mark.parametrize(
    ("problems", "fix"),
    [
        ("[]", "no problems"),
        ("[tipp]", "tipp"),
        ("[tip, tip]", "twice"),
        ("[{id: tip, parts: [slope_B]}]", "reaction_A, deflection_B"),
        ("[{id: tip, parts: []}]", "no parts"),
        ("[{id: tip, parts: [reaction_A, reaction_A]}]", "twice"),
        ("[{id: tip, points: -1}]", "points"),
        ("[{id: tip, points: nan}]", "points"),
        ("[{id: tip, parts: [reaction_A], points: {deflection_B: 1}}]", "exactly these parts"),
        ("[{id: prop, vary: true}]", "no given numbers"),
        ("[{id: tip, vary: {Q: [1 kN]}}]", "'Q'"),
        ("[{id: tip, vary: {P: [1 m, 2 m]}}]", "same kind"),
    ],
)
def test_a_bad_problem_is_reported_by_line(tmp_path, problems, fix):
    with pytest.raises(InputError, match=r"homework\.yaml, line 4: ") as error:
        assignment_in(tmp_path, "secret: s", problems=problems)
    assert fix in str(error.value)
