"""Tries, dates and the answer that counts. Keys are those that the problems' sources print."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime

import pytest
from sqlalchemy import update
from sqlalchemy.exc import DBAPIError

from grader.course.scoring.grading import mark_class
from grader.course.submission import Collected, Response, Submission
from grader.hosting.opening import open_site
from grader.hosting.storage.tables import AnswerRow
from grader.hosting.work.deciding import extend, give_tries
from grader.hosting.work.handing_in import NotTakenError, hand_in
from grader.hosting.work.marking_again import results_of, with_class
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.unmarked import record_hint
from tests.hosting.helpers import HOMEWORK, RIGHT, ROSTER, SIGN_SLIP, TIP, ExampleCourse

B, D = ("exam-2", "reaction_B"), ("exam-2", "reaction_D")
# The reactions sum to the load, 2*p0*a.
WRONG_B, D_FROM_WRONG_B = "p0*a/3 + M0/a", "5*p0*a/3 - M0/a"
RIGHT_B = "5*p0*a/4 - 3*M0/(4*a)"
DATED = HOMEWORK + "opens: 2020-03-01 UTC\ndue: 2020-03-10 12:00 UTC\n"


def march(day, hour=0):
    return datetime(2020, 3, day, hour, tzinfo=UTC)


def test_only_a_new_readable_answer_uses_a_try(example):
    texts = ["wL^4/(((", "", SIGN_SLIP, SIGN_SLIP, " w L^4 / (12 EI)", "-wL^4/(7EI)"]
    receipts = [example.hand_in("ana", TIP, text) for text in texts]
    assert [one.tries_left for one in receipts] == [3, 3, 2, 2, 2, 1]
    assert [one.verdict for one in receipts[:4]] == ["unreadable", "blank", "partial", "partial"]
    work = example.work("ana")
    assert [one.text for one in work.answers] == texts
    assert (work.row.score, work.marked.result.answers[0].diagnosis) == (1, "sign")


def test_a_part_that_is_right_or_out_of_tries_takes_no_more(example):
    example.hand_in("ana", TIP, RIGHT)
    with pytest.raises(NotTakenError, match="right"):
        example.hand_in("ana", TIP, SIGN_SLIP)
    for divisor in (5, 7, 11):
        example.hand_in("ben", TIP, f"-wL^4/({divisor}EI)")
    with pytest.raises(NotTakenError, match="no tries"):
        example.hand_in("ben", TIP, RIGHT)
    give_tries(example.site, example.assignment, example.people["ben"], TIP, 1, "Prof")
    assert example.hand_in("ben", TIP, RIGHT).tries_left == 0
    assert example.work("ben").tries_left(B) == 3


def test_by_default_a_choice_has_one_try_and_the_rest_no_limit(site):
    course = ExampleCourse(site, "title: A\nproblems: [quiz-01]")
    assert course.hand_in("ana", TIP, SIGN_SLIP).tries_left is None
    assert course.hand_in("ana", ("quiz-01", "choice"), "A").tries_left == 0


def test_the_best_answer_counts_after_its_late_penalty(site):
    course = ExampleCourse(site, DATED + "late_penalty: 20% per day\n")
    for who, day in (("ana", 11), ("ben", 13)):
        course.hand_in(who, TIP, SIGN_SLIP, at=march(9))
        course.hand_in(who, TIP, RIGHT, at=march(day))
    assert course.work("ana").row.score == 2 * 0.8
    assert course.work("ben").row.score == 2 * 0.5  # Three days late, the right answer earns only 40%.
    with pytest.raises(NotTakenError, match="right"):
        course.hand_in("ben", TIP, "0", at=march(14))
    extend(site, course.assignment, course.people["ben"], march(14), "Prof")
    assert course.work("ben").row.score == 2


def test_answers_are_taken_only_while_it_is_open_for_that_student(site):
    course = ExampleCourse(site, DATED)
    with pytest.raises(NotTakenError, match="not opened"):
        course.hand_in("ana", TIP, RIGHT, at=datetime(2020, 2, 29, 23, 59, tzinfo=UTC))
    extend(site, course.assignment, course.people["ben"], march(12), "Prof")
    with pytest.raises(NotTakenError, match="closed"):
        course.hand_in("ana", TIP, RIGHT, at=march(11))
    assert course.hand_in("ben", TIP, RIGHT, at=march(11)).verdict == "correct"
    assert course.hand_in("assistant", TIP, RIGHT).verdict == "correct"
    assert [one.id for one in results_of(site, course.assignment).students] == ["1002"]


@pytest.mark.parametrize("order", [(B, D), (D, B)])
def test_marks_are_those_of_grade_in_whichever_order_the_parts_come(example, order):
    answers = {TIP: SIGN_SLIP, B: WRONG_B, D: D_FROM_WRONG_B}
    for key in (TIP, *order):
        example.hand_in("ana", key, answers[key])
    sheet = Submission(ROSTER[0], {key: Response(text) for key, text in answers.items()}, "a.csv")
    from_file = mark_class(with_class(example.site, example.assignment), Collected([sheet]))
    on_site = results_of(example.site, example.assignment)
    assert on_site.students[0].answers == from_file.students[0].answers
    assert on_site.students[0].answers[2].diagnosis == "follow_through"
    assert on_site.missing == from_file.missing


def test_correcting_a_reaction_keeps_what_followed_from_it_but_ends_the_excuse(example):
    for key, text in ((B, WRONG_B), (D, D_FROM_WRONG_B), (B, RIGHT_B)):
        example.hand_in("ana", key, text)
    for key, text in ((B, WRONG_B), (B, RIGHT_B), (D, D_FROM_WRONG_B)):
        example.hand_in("ben", key, text)
    for _ in ("as handed in", "marked again"):
        assert (example.work("ana").row.score, example.work("ben").row.score) == (1.9, 1)
        example.revise(HOMEWORK)


def test_racing_tries_never_pass_the_limit(either_site):
    course = ExampleCourse(either_site)

    def attempt(number):
        try:
            return course.hand_in("ana", TIP, f"-wL^4/({101 + number}EI)").tries_left
        except NotTakenError:
            return None

    with ThreadPoolExecutor(8) as pool:
        left = list(pool.map(attempt, range(16)))
    assert sorted(one for one in left if one is not None) == [0, 1, 2]
    assert len(course.work("ana").answers) == 3


def test_a_repeated_request_gets_the_first_reply_even_in_a_race(either_site):
    course = ExampleCourse(either_site)
    with ThreadPoolExecutor(6) as pool:
        receipts = set(pool.map(lambda _: course.hand_in("ana", TIP, SIGN_SLIP, request_id="r"), range(6)))
    course.hand_in("ana", TIP, RIGHT, request_id="s")
    assert receipts == {course.hand_in("ana", TIP, "0", request_id="r")}
    assert [one.text for one in course.work("ana").answers] == [SIGN_SLIP, RIGHT]


def test_the_database_refuses_to_alter_an_answer(either_site):
    course = ExampleCourse(either_site)
    course.hand_in("ana", TIP, "1\0\ud800")
    with pytest.raises(DBAPIError, match="never altered"), either_site.writing() as db:
        db.execute(update(AnswerRow).values(text=RIGHT))
    assert course.work("ana").answers[0].text == "1\ufffd\ufffd"


def test_a_server_sees_at_once_what_another_has_changed(either_site):
    course = ExampleCourse(either_site)
    ana, work_id = course.people["ana"], course.work("ana").row.id
    with closing(open_site(either_site.engine.url)) as other:
        hand_in(other, course.assignment, ana, TIP, "0")
        assert course.hand_in("ana", TIP, SIGN_SLIP).tries_left == 1
        give_tries(other, course.assignment, ana, TIP, 2, "Prof")
        assert course.work("ana").tries_left(TIP) == 3
        record_hint(other, work_id, TIP, 1)
        assert course.work("ana").has_asked
        course.revise(HOMEWORK + "credit: {sign: 25%}\n")
        here, there = course.work("ana"), open_work(other, course.assignment, ana)
    assert here.row.score == 0.5 and here.marked == there.marked
