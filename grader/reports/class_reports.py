"""Marking a class and writing its pages: one for each student, and the instructor's."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from grader.course.assignment.assignment import Assignment
from grader.course.results.folder import CLASS_PAGE
from grader.course.results.records import Results
from grader.course.scoring.decisions import Decisions, StudentWork
from grader.course.scoring.grading import ClassWork
from grader.course.scoring.own_numbers import numbers_used
from grader.course.scoring.student_score import MarkedStudent, mark_student
from grader.course.submission import Collected
from grader.problems.cache import storing_only_slow_results
from grader.processes import map_in_batches
from grader.reports.class_page import class_page
from grader.reports.part_views import statement_html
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
    """Does what `mark_class` does, and writes the pages. `progress` is told the students done and in all."""
    work = ClassWork(assignment, collected, decisions)
    (folder / "reports").mkdir(parents=True, exist_ok=True)
    marked, groups = [], WrongAnswerGroups()
    job = partial(mark_and_report, folder, assignment)
    for student, wrongs in map_in_batches(job, work.students, processes):
        marked.append(student)
        for wrong in wrongs:
            groups.add(wrong)
        progress(len(marked), len(work.students))
    results = work.results(marked)
    (folder / CLASS_PAGE).write_bytes(class_page(assignment, results, groups).encode("utf-8", "replace"))
    return results


@storing_only_slow_results()
def mark_and_report(
    folder: Path, assignment: Assignment, batch: Sequence[StudentWork]
) -> list[tuple[MarkedStudent, list[WrongAnswer]]]:
    """Marks students, writes their pages and measures their wrong answers, while their numbers are cached.

    Each step is taken for them all before the next. It then stays in the processor's caches.
    """
    ids = [numbers_used(assignment, work.student).student_id for work in batch]
    for assigned in assignment.problems:
        for problem in assignment.problems_for(assigned, ids):
            statement_html(problem)
    marked = [mark_student(assignment, work) for work in batch]
    read = [(student, marked_problems(assignment, student.result)) for student in marked]
    pages = [student_page(assignment, student.result, problems) for student, problems in read]
    for student, page in zip(marked, pages, strict=True):
        (folder / student.result.report).write_bytes(page.encode("utf-8", "replace"))
    return [
        (student, [each for one in problems for each in wrong_answers(one)]) for student, problems in read
    ]
