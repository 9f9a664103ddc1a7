from dataclasses import replace
from functools import partial

import pytest

from grader.course.assignment.assignment import parse_assignment
from grader.course.scoring.decisions import Decision, Decisions, StudentWork
from grader.course.scoring.student_score import mark_student
from grader.course.students.class_list import Student
from grader.course.submission import Identity, Response
from grader.library.finding import parse_problem
from grader.processes import map_with_workers
from tests.course.helpers import (
    PROBLEMS,
    RIGHT,
    WRONG,
    answer_of,
    assignment_in,
    graded,
    handed_in,
    notice_with,
)


def test_each_part_gets_a_verdict_and_its_points(tmp_path):
    assignment = assignment_in(tmp_path, "credit: {sign: 25%}", problems="[{id: tip, points: 8}, prop]")
    results = graded(assignment, handed_in(force="3000 N", sag="8 mm", prop="", wall="5wL/("))
    (student,) = results.students
    assert [(one.verdict, one.score) for one in student.answers] == [
        ("correct", 4),
        ("partial", 1),
        ("blank", 0),
        ("unreadable", 0),
    ]
    assert (student.score, student.possible, results.awaiting_review, results.notices) == (5, 10, 1, [])


@pytest.mark.parametrize(
    ("settings", "problems", "answer", "right"),
    [
        ("", "[tip]", "-8.3 mm", False),
        ("tolerance: 5%", "[tip]", "-8.3 mm", True),
        ("tolerance: 5%", "[{id: tip, tolerance: 0.2 mm}]", "-8.3 mm", False),
        ("", "[{id: tip, tolerance: 0.5 mm}]", "-8.3 mm", True),
        ("signs: down", "[tip]", "8 mm", True),
        ("signs: size", "[tip]", "8 mm", True),
        ("", "[tip]", "-8", True),
        ("require_units: true", "[tip]", "-8", False),
        ("", "[tip]", "-8,000 mm", False),
        ("decimal_comma: true", "[tip]", "-8,000 mm", True),
    ],
)
def test_settings_reach_the_marking(tmp_path, settings, problems, answer, right):
    (student,) = graded(assignment_in(tmp_path, settings, problems=problems), handed_in(sag=answer)).students
    assert (answer_of(student, "sag").verdict == "correct") == right


def test_decimal_commas_apply_only_to_the_file_that_has_them(tmp_path):
    european = replace(handed_in("1", sag="-8,000 mm"), decimal_comma=True)
    results = graded(assignment_in(tmp_path), european, handed_in("2", sag="-8,000 mm"))
    assert [student.score for student in results.students] == [1, 0]


def test_follow_through_depends_on_the_students_own_earlier_answer(tmp_path):
    rows = [
        handed_in(str(n), prop=prop, wall="0.71wL") for n, prop in enumerate(["3wL/8", "0.29wL", "3wL/8"])
    ]
    students = graded(assignment_in(tmp_path), *rows).students
    assert [answer_of(one, "wall").diagnosis == "follow_through" for one in students] == [False, True, False]


def test_a_damaged_cell_awaits_review_with_its_cause(tmp_path):
    (student,) = graded(assignment_in(tmp_path), handed_in(sag=Response("-8", "It became a date."))).students
    answer = answer_of(student, "sag")
    assert (answer.awaits_review, answer.score, answer.message) == (True, 0, "It became a date.")


@pytest.mark.parametrize(("rule", "score"), [("latest", 0), ("first", 1), ("best", 2)])
@pytest.mark.parametrize("ordered_by", ["at", "attempt", "row"])
def test_the_attempt_that_counts(tmp_path, rule, score, ordered_by):
    tries = [
        {"force": "3 kN", "sag": WRONG},
        {"force": "3 kN", "sag": "-8 mm"},
        {"force": WRONG, "sag": WRONG},
    ]
    orders = {"at": lambda n: {"at": f"2026-09-1{n} 09:00"}, "attempt": lambda n: {"attempt": n}}
    rows = [
        handed_in(**answers, **orders.get(ordered_by, lambda n: {})(n)) for n, answers in enumerate(tries)
    ]
    results = graded(
        assignment_in(tmp_path, f"attempts: {rule}"), *(rows if ordered_by == "row" else rows[::-1])
    )
    assert [(student.score, student.attempts) for student in results.students] == [(score, 3)]
    assert rule in notice_with(results, "Several attempts")


def test_the_best_attempt_is_a_whole_one(tmp_path):
    rows = handed_in(force="3 kN", sag=WRONG), handed_in(force=WRONG, sag="-8 mm")
    assert graded(assignment_in(tmp_path, "attempts: best"), *rows).students[0].score == 1


def test_an_unreadable_answer_in_a_losing_attempt_is_reported(tmp_path):
    rows = handed_in(force="3 kN", sag=WRONG), handed_in(force="3 (", sag="-8 (")
    assert "007" in notice_with(
        graded(assignment_in(tmp_path, "attempts: best"), *rows), "might be their best"
    )


@pytest.mark.parametrize("rule", ["latest", "first", "best"])
@pytest.mark.parametrize("blank_columns", [{}, dict.fromkeys(RIGHT, "")])
def test_problems_in_different_files_are_all_kept(tmp_path, rule, blank_columns):
    first = handed_in(file="a.csv", **{**blank_columns, "force": "3 kN", "sag": "-8 mm"})
    second = handed_in(file="b.csv", **{**blank_columns, "prop": "3wL/8", "wall": "5wL/8"})
    (student,) = graded(assignment_in(tmp_path, f"attempts: {rule}"), first, second).students
    assert student.score == 4


def test_an_answer_left_out_of_the_latest_attempt_is_reported(tmp_path):
    results = graded(assignment_in(tmp_path), handed_in(**RIGHT), handed_in(**{**RIGHT, "sag": ""}))
    assert results.students[0].score == 3
    assert "tip.deflection_B" in notice_with(results, "answered in another")


def test_parts_missing_from_a_file_or_from_the_assignment_are_reported(tmp_path):
    results = graded(assignment_in(tmp_path, problems="[tip]"), handed_in(force="3 kN", prop="3wL/8"))
    assert "tip.deflection_B (1 student, in a.csv)" in notice_with(results, "no column")
    assert "prop.reaction_B (a.csv, line" in notice_with(results, "does not have")


def test_tags_are_matched_in_any_case(tmp_path):
    row = replace(handed_in(), answers={("TIP", "Deflection_b"): Response("-8 mm")})
    assert graded(assignment_in(tmp_path), row).students[0].score == 1


LATE = "due: 2026-09-14 23:59\nlate_penalty: 25% per day\n"


def test_late_penalty(tmp_path):
    rows = [
        handed_in(str(n), at=at, **RIGHT)
        for n, at in enumerate(["2026-09-14 09:00", "2026-09-16 09:00", None])
    ]
    results = graded(assignment_in(tmp_path, LATE), *rows)
    assert [(one.score, one.late_penalty) for one in results.students] == [(4, 0), (2, 2), (4, 0)]
    assert notice_with(results, "no late penalty").endswith(": 2.")


def test_a_late_penalty_is_a_share_of_what_was_earned_and_not_of_the_points(tmp_path):
    late = handed_in(at="2026-09-15 09:00", force="3 kN", sag=WRONG, prop="-3wL/8", wall="")
    (student,) = graded(assignment_in(tmp_path, LATE), late).students
    # One right answer and half a point for a wrong sign, less a quarter.
    assert (student.score, student.late_penalty) == (1.125, 0.375)


def test_only_the_late_file_is_penalised(tmp_path):
    on_time = handed_in(at="2026-09-14 09:00", force="3 kN", sag="-8 mm")
    late = handed_in(at="2026-09-15 09:00", file="b.csv", prop="3wL/8", wall="5wL/8")
    assert graded(assignment_in(tmp_path, LATE), on_time, late).students[0].score == 3.5


def test_the_best_attempt_is_judged_after_its_penalty(tmp_path):
    rows = (
        handed_in(at="2026-09-14 09:00", **{**RIGHT, "sag": WRONG}),
        handed_in(at="2026-09-16 09:00", **RIGHT),
    )
    (student,) = graded(assignment_in(tmp_path, LATE + "attempts: best"), *rows).students
    assert (student.score, student.submitted) == (3, "2026-09-14T09:00:00")


def test_the_roster_tells_who_is_missing_and_who_is_unknown(tmp_path):
    assignment = assignment_in(tmp_path, roster="id,name\n007,Al Roy\n008,Bo Sen\n")
    results = graded(assignment, handed_in("007", **RIGHT), handed_in("009", **RIGHT))
    assert [(one.id, one.name, one.score) for one in results.students] == [
        ("007", "Al Roy", 4),
        ("009", "", 4),
    ]
    assert ([one["id"] for one in results.missing], results.unknown) == (["008"], ["009"])


def test_several_processes_give_the_same_marks_as_one():
    problems = map(parse_problem, PROBLEMS.values())
    assignment = parse_assignment("title: T\nproblems: [tip, prop]\nsecret: s\nvary: true", "T", problems)
    work = [StudentWork(Student(Identity(str(n)), [handed_in(str(n), sag=f"-{n} mm")])) for n in range(12)]
    job = partial(mark_student, assignment)
    here = list(map(job, work))
    assert list(map_with_workers(job, work, 2)) == here


def test_a_class_that_never_was_files_is_marked():
    text = "title: T\nproblems: [tip]\nbank: nowhere\nroster: nowhere.csv"
    assignment = parse_assignment(
        text, "T", [parse_problem(PROBLEMS["tip"])], [Identity("007"), Identity("8")]
    )
    decisions = Decisions([Decision(student="007", part="tip.deflection_B", retype="-8 mm")])
    results = graded(assignment, handed_in(force="3 kN", sag="eight, down ("), decisions=decisions)
    assert [(one.id, one.score) for one in results.students] == [("007", 2)]
    assert [one["id"] for one in results.missing] == ["8"]
