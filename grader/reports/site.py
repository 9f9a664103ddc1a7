"""Marking a class and writing its pages: one for each student, and the instructor's."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from grader.course.assignment.assignment import Assignment
from grader.course.results.folder import CLASS_PAGE
from grader.course.results.records import Results, StudentResult
from grader.course.scoring.decisions import Decisions
from grader.course.scoring.grading import FollowUp, grade_class
from grader.course.submission import Collected
from grader.reports.class_page import class_page
from grader.reports.student_page import marked_problems, student_page
from grader.reports.wrong_answers import WrongAnswer, WrongAnswerGroups, wrong_answers


def grade_with_reports(
    assignment: Assignment,
    collected: Collected,
    folder: Path,
    decisions: Decisions | None = None,
    *,
    processes: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Results:
    """Each page is written as soon as its student is marked, so their numbers are dealt only once."""
    groups = WrongAnswerGroups()

    def gather(wrongs: list[WrongAnswer]) -> None:
        for wrong in wrongs:
            groups.add(wrong)

    pages = FollowUp(partial(write_report, folder), gather)
    results = grade_class(
        assignment, collected, decisions=decisions, processes=processes, progress=progress, follow_up=pages
    )
    (folder / CLASS_PAGE).write_bytes(class_page(assignment, results, groups).encode("utf-8", "replace"))
    return results


def write_report(folder: Path, assignment: Assignment, student: StudentResult) -> list[WrongAnswer]:
    """The wrong answers are measured here, while the student's own numbers are at hand."""
    works = marked_problems(assignment, student)
    path = folder / student.report
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(student_page(assignment, student, works).encode("utf-8", "replace"))
    return [wrong for work in works for wrong in wrong_answers(work)]
