"""Decisions, uploads and changes to an assignment after work has begun."""

import time

import pytest
from sqlalchemy import bindparam, func, insert, literal, null, select
from sqlalchemy.exc import IntegrityError

from grader.course.submission import Collected, Identity, Response, Submission
from grader.errors import InputError
from grader.hosting import time_limit
from grader.hosting.people.courses import enrol_roster
from grader.hosting.storage.tables import HintRow
from grader.hosting.teaching.forecasting import changes_if
from grader.hosting.time_limit import within_time
from grader.hosting.work.assignments import AssignmentSource, checked_source
from grader.hosting.work.deciding import decide_mark, drop_part, withdraw
from grader.hosting.work.marking_again import (
    mark_some_stale,
    results_as_shown,
    results_of,
    with_class,
)
from grader.hosting.work.uploading import add_upload, delete_upload
from grader.notation.printing.plain import plain
from tests.hosting.helpers import HOMEWORK, OWN, RIGHT, ROSTER, SIGN_SLIP, TIP, ExampleCourse


def decide(course, who, **values):
    return decide_mark(course.site, course.assignment, course.people[who], TIP, "Tam", **values)


def test_an_unreadable_answer_awaits_review_until_it_is_retyped(example):
    example.hand_in("ana", TIP, "-wL^4/(7EI)")
    example.hand_in("ana", TIP, "minus wL4 over twelve (((")
    assert example.work("ana").row.to_review == 1
    work = decide(example, "ana", answer="minus wL4 over twelve (((", retype=RIGHT)
    assert (work.row.score, work.row.to_review, work.tries_left(TIP)) == (2, 0, 2)
    assert work.decisions[0].made_by == "Tam"


def test_an_override_covers_the_answers_so_far_and_can_be_withdrawn(example):
    example.hand_in("ana", TIP, SIGN_SLIP)
    example.hand_in("ana", TIP, "-wL^4/(7EI)")
    work = decide(example, "ana", score=0.25)
    assert work.row.score == 0.25
    withdraw(example.site, work.decisions[0], "Prof")
    assert example.work("ana").row.score == 1
    assert decide(example, "ben", score=1.5).row.score == 1.5
    example.hand_in("ben", TIP, "0")
    assert example.work("ben").row.score == 1.5
    example.hand_in("ben", TIP, RIGHT)
    assert example.work("ben").row.score == 2
    with pytest.raises(InputError, match="from 0 to 2"):
        decide(example, "ben", score=float("nan"))


def noting_score(dialect, row_id):
    """Adds a hint to the work, numbered from 1, as a trace that is easily counted."""
    level = select(func.count() + 1).select_from(HintRow).scalar_subquery()
    trace = select(row_id, literal("p"), literal("q"), level, bindparam("now", type_=HintRow.made.type))
    columns = ["work_id", "problem", "part", "level", "made"]
    return insert(HintRow).from_select(columns, trace.where(row_id.is_not(None)))


def failing(dialect, row_id):
    return insert(HintRow).from_select(["work_id", "made"], select(row_id, null()))


def test_every_change_of_score_makes_its_inserts_in_its_own_transaction(either_site):
    course = ExampleCourse(either_site)
    either_site.with_new_score.append(noting_score)

    def standing():
        with either_site.reading() as db:
            return course.work("ana").row.score, db.scalar(select(func.count()).select_from(HintRow))

    course.work("ben")
    course.hand_in("ana", TIP, SIGN_SLIP)
    course.hand_in("ana", TIP, "0")
    assert standing() == (1, 1)
    course.revise(HOMEWORK + "credit: {sign: 25%}\n")
    assert mark_some_stale(either_site) and not mark_some_stale(either_site)
    assert standing() == (0.5, 2)
    decide(course, "ana", score=1.5)
    assert standing() == (1.5, 3)
    drop_part(either_site, course.assignment, TIP, "Prof")
    assert results_of(either_site, course.assignment).possible == 3
    assert standing() == (0, 4)
    either_site.with_new_score.append(failing)
    with pytest.raises(IntegrityError):
        course.hand_in("ben", TIP, RIGHT)
    assert course.work("ben").answers == []


def test_a_staff_score_that_a_change_leaves_too_low_is_pointed_out(example):
    example.hand_in("ana", TIP, "-0.081wL^4/(EI)")  # 2.8% short of 1/12
    decide(example, "ana", score=0.5)
    example.hand_in("ben", TIP, RIGHT)
    decide(example, "ben", score=0.5)  # Lowered on purpose, and the change does not bear on it.
    (change,) = changes_if(example.site, example.assignment, AssignmentSource(HOMEWORK + "tolerance: 5%\n"))
    assert (change.enrolment.label, change.is_felt, change.after.score) == ("1001", False, 0.5)
    assert [(one.answer, one.score) for one in change.held_down] == [("-0.081wL^4/(EI)", 2)]


def test_a_change_is_foreseen_without_being_made(example):
    example.hand_in("ana", TIP, "-0.081wL^4/(EI)")  # 2.8% short of 1/12
    example.hand_in("ben", TIP, RIGHT)
    (change,) = changes_if(example.site, example.assignment, AssignmentSource(HOMEWORK + "tolerance: 5%\n"))
    assert (change.enrolment.label, change.after.score, len(change.parts)) == ("1001", 2, 1)
    assert example.work("ana").row.score == change.before.score < 2


def test_students_keep_their_numbers_whatever_changes(example):
    text = "format: 2\ntitle: A\nsecret: one\nproblems: [mine, {id: quiz-01, parts: [choice]}]\n"
    example.revise(text, [("mine", OWN)])
    before = example.work("ana")
    load = plain(before.problem("mine").domain.given["P"])
    assert example.hand_in("ana", ("mine", "reaction"), load).verdict == "correct"
    fixed = OWN.replace("11 kN, to: 900", "1000 kN, to: 2000").replace("L: 2 m", "L: 3 m")
    example.revise(text.replace("one", "two"), [("mine", fixed.replace("carries", "bears"))])
    with example.site.writing() as db:
        renamed = enrol_roster(db, example.course.id, [Identity("", "Ana D.", "ana@example.edu")])
    assert renamed.added == [] and [one.label for one in renamed.unlisted] == ["1002"]
    after = example.work("ana")
    assert after.problem("mine").statement == before.problem("mine").statement.replace("carries", "bears")
    assert after.problem("quiz-01").part("choice").option_order
    assert after.problem("quiz-01").fingerprint == before.problem("quiz-01").fingerprint
    assert (after.row.score, after.marked.result.name) == (1, "Ana D.")
    assert "length 3" in example.work("ben").problem("mine").statement
    printed = with_class(example.site, example.assignment)
    assert printed.problem_for(printed.problems[0], "1001").statement == after.problem("mine").statement


def test_an_upload_joins_the_tries_and_can_be_taken_back(either_site):
    course = ExampleCourse(either_site)
    course.hand_in("ana", TIP, SIGN_SLIP)
    sheets = [Submission(one, {TIP: Response(RIGHT)}, "a.csv") for one in (ROSTER[0], Identity("9", "Zed"))]
    upload = add_upload(either_site, course.assignment, "a.csv", Collected(sheets), "Prof")
    results = results_of(either_site, course.assignment)
    assert [one.score for one in results.students] == [2] and "Zed (9)" in results.notices[-1]
    delete_upload(either_site, upload)
    assert course.work("ana").row.score == 1


def test_an_upload_names_no_file_on_the_server(example, tmp_path):
    (tmp_path / "mine.yaml").write_text(OWN)
    text = f"title: A\nbank: {tmp_path}\nroster: {tmp_path / 'mine.yaml'}\nproblems: [ID]"
    for name in ("mine", str(tmp_path / "mine.yaml")):
        with pytest.raises(InputError, match="line 4: there is no problem"):
            checked_source(example.site, example.course.id, text.replace("ID", name))
    assert (
        checked_source(example.site, example.course.id, text.replace("ID", "quiz-01")).assignment.roster
        is None
    )


def test_what_takes_too_long_is_stopped():
    with pytest.raises(InputError, match=r"more than 0\.2 seconds"):
        within_time(time.sleep, 60, seconds=0.2)
    assert within_time(abs, -2) == 2


def test_a_gradebook_s_results_leave_out_the_marks_that_are_held(example):
    def scores():
        results, held = results_as_shown(example.site, example.assignment)
        return [one.score for one in results.students], held

    example.revise(text := HOMEWORK.replace("points: 2", "points: 2, working: 5"))
    for who, answer in (("ana", SIGN_SLIP), ("ben", RIGHT)):
        example.hand_in(who, working := (TIP[0], "working"), "R_A = 1")
        decide_mark(example.site, example.assignment, example.people[who], working, "Tam", score=5)
        example.hand_in(who, TIP, answer)
    assert scores() == ([1, 7], 1)
    example.revise(text + "due: 2020-03-10 UTC\n")
    assert scores() == ([6, 7], 0)


def test_only_a_change_to_the_problems_is_solved_again(example, monkeypatch):
    def check(text):
        return checked_source(example.site, example.course.id, text, was=AssignmentSource(HOMEWORK))

    solved = []
    monkeypatch.setattr(time_limit, "within_time", lambda _, source, seconds: solved.append(source.text))
    check(HOMEWORK + "tolerance: 2%\n")
    with pytest.raises(InputError, match="tolerance"):
        check(HOMEWORK + "tolerance: lots\n")
    check(other := HOMEWORK.replace("quiz-01", "quiz-02"))
    assert solved == [other]
