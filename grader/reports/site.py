"""Writing a marked class's pages: one for each student, and the instructor's."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from grader.course.assignment import Assignment
from grader.course.output import CLASS_PAGE
from grader.course.results import Results, StudentResult
from grader.course.workers import share
from grader.reports.class_page import class_page
from grader.reports.student_page import student_page, work_of
from grader.reports.wrong_answers import WrongAnswer, WrongAnswerGroups, wrong_answers


def write_reports(
    assignment: Assignment,
    results: Results,
    folder: Path,
    *,
    processes: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Each page is written as soon as it is made, so memory does not grow with the class."""
    groups = WrongAnswerGroups()
    written = share(partial(write_report, folder), assignment, results.students, processes)
    for done, wrongs in enumerate(written, 1):
        for wrong in wrongs:
            groups.add(wrong)
        progress(done, len(results.students))
    (folder / CLASS_PAGE).write_bytes(class_page(assignment, results, groups).encode("utf-8", "replace"))


def write_report(folder: Path, assignment: Assignment, student: StudentResult) -> list[WrongAnswer]:
    """The wrong answers are measured here, while the student's own numbers are at hand."""
    works = work_of(assignment, student)
    path = folder / student.report
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(student_page(assignment, student, works).encode("utf-8", "replace"))
    return [wrong for work in works for wrong in wrong_answers(work)]
