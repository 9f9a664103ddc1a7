"""The defaults of assignment format 2."""

from collections import Counter
from datetime import datetime, timedelta, timezone

import pytest

from grader.course.assignment.assignment import parse_assignment
from grader.course.scoring.grading import mark_class
from grader.course.scoring.own_numbers import check_code
from grader.course.submission import Collected, Identity, Response, Submission
from grader.errors import InputError
from grader.library.finding import Library
from grader.notation.evaluate import evaluate
from grader.reports.handout import handout_page
from tests.helpers import run_grader

CHOICE = "[{id: quiz-02, parts: [choice]}]"


def assignment(problems, settings="", format=2):
    return parse_assignment(f"format: {format}\ntitle: T\nproblems: {problems}\n{settings}", "hw.yaml")


def letter_of_14_8_mm(homework, student):
    options = homework.problem_for(homework.problems[0], student).part("choice").options
    return next(one.letter for one in options if abs(evaluate(one.value, {})) == pytest.approx(0.0148, 0.01))


def test_no_default_part_offers_another_ones_key_as_an_option():
    ids = [problem.id for problem in Library().problems() if any(part.options for part in problem.parts)]
    new, old = (set(assignment(ids, format=format).points) for format in (2, 1))
    assert ("quiz-02", "deflection_A") in new
    assert ("quiz-02", "choice") in old - new
    assert len(old - new) >= 12


def test_each_student_is_marked_by_their_own_order_of_options():
    homework = assignment(CHOICE, "secret: s")
    letters = {str(student): letter_of_14_8_mm(homework, str(student)) for student in range(40)}
    assert len(Counter(letters.values())) == 4
    assert "".join(list(letters.values())[:8]) == "CCCBCCAA"  # Handouts outlive releases.
    for answers, scores in (
        (letters, [1] * 40),
        (dict.fromkeys(letters, "B"), [one == "B" for one in letters.values()]),
    ):
        rows = [
            Submission(Identity(who), {("quiz-02", "choice"): Response(one)}, "a")
            for who, one in answers.items()
        ]
        assert [one.score for one in mark_class(homework, Collected(rows)).students] == scores
    assert len({check_code(homework, student) for student in letters}) > 4


@pytest.mark.parametrize(
    ("settings", "format"), [("secret: s", 1), ("", 2), ("secret: s\nshuffle: false", 2)]
)
def test_options_otherwise_keep_their_letters(settings, format):
    homework = assignment(CHOICE, settings, format)
    assert {letter_of_14_8_mm(homework, str(student)) for student in range(10)} == {"B"}


def test_dates_share_the_zone_of_the_due_date():
    homework = assignment("[quiz-03]", "opens: 2026-09-07\ndue: 2026-09-14 23:59 -05:00")
    assert homework.opens == datetime(2026, 9, 7, tzinfo=timezone(timedelta(hours=-5)))
    assert homework.closes == homework.due
    assert assignment("[quiz-03]", "due: 2026-09-14\nlate_penalty: 10%").closes is None
    with pytest.raises(InputError, match="line 5: 'closes' is before 'due'"):
        assignment("[quiz-03]", "due: 2026-09-14\ncloses: 2026-09-13")


def test_the_problems_that_cannot_vary_are_named():
    (notice,) = assignment("[quiz-01, quiz-02, {id: quiz-03, vary: false}]", "secret: s\nvary: true").notices
    assert "in quiz-01, so" in notice


def test_students_do_not_see_the_textbooks_number():
    assert "12-62" not in handout_page(assignment("[hibbeler-12-62]"))
    assert "12-62" in handout_page(assignment("[hibbeler-12-62]", format=1))


def test_no_tag_answers_a_part():
    assert "indeterminate" not in run_grader("show", "exam-2").stdout.split("Tags:")[1]
