import re
from collections import Counter
from pathlib import Path

from grader.course.assignment.assignment import load_assignment
from grader.course.scoring.grading import mark_class
from grader.files.resources import TEMPLATE_FOLDER
from grader.lms.intake.collect import collect

EXAMPLES = Path(__file__).parent.parent.parent / "examples"


def test_the_example_class_shows_every_verdict_and_the_main_mistakes():
    assignment = load_assignment(EXAMPLES / "homework.yaml")
    results = mark_class(assignment, collect([EXAMPLES / "answers.csv"], assignment))
    answers = [answer for student in results.students for answer in student.answers]
    verdicts = Counter(answer.verdict for answer in answers)
    assert (len(results.students), len(results.missing), len(verdicts), verdicts["unreadable"]) == (
        30,
        1,
        5,
        5,
    )
    assert {"sign", "unit", "missing_load", "follow_through"} <= {answer.diagnosis for answer in answers}


def test_the_moodle_download_holds_the_same_work_as_the_plain_table():
    assignment = load_assignment(EXAMPLES / "homework.yaml")
    plain, moodle = (
        mark_class(assignment, collect([EXAMPLES / name], assignment)).students
        for name in ("answers.csv", "moodle-responses.csv")
    )
    assert moodle == plain


def test_every_setting_in_the_starter_assignment_works(tmp_path):
    text = (TEMPLATE_FOLDER / "starters" / "assignment.yaml").read_text(encoding="utf-8")
    (tmp_path / "homework.yaml").write_text(re.sub(r"(?m)^# (?=\w+: )", "", text), encoding="utf-8")
    (tmp_path / "roster.csv").write_text("id\n007\n", encoding="utf-8")
    (tmp_path / "my-problems").mkdir()
    assignment = load_assignment(tmp_path / "homework.yaml")
    assert (assignment.possible, assignment.attempts, assignment.varied) == (13, "best", True)
