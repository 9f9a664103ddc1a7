"""The assignment as it is handed out: a page to print, and a blank answer sheet."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.course.assignment.assignment import Assignment
from grader.course.sheets import answer_sheet
from grader.course.submission import Identity
from grader.files.atomic import write_atomically
from grader.files.safe_text import file_stem
from grader.marking.policy import CONVENTIONS
from grader.reports.part_views import part_views, statement_html
from grader.reports.templating import render


def handout_page(assignment: Assignment, student: Identity | None = None) -> str:
    problems = []
    for item in assignment.problems:
        problem = assignment.problem_for(item, student.label) if student else item.problem
        asked = [(part_views(problem)[part], points) for part, points in item.points.items()]
        problems.append((problem, statement_html(problem), asked))
    return render(
        "handout.html",
        title=assignment.title,
        headings=assignment.headings,
        shows_ids=assignment.format == 1,
        possible=assignment.possible,
        due=assignment.due,
        varied=bool(student) and assignment.varied,
        require_units=assignment.policy.require_units,
        sign_rule=CONVENTIONS[assignment.policy.signs],
        student=student,
        problems=problems,
    )


def write_handout(assignment: Assignment, folder: Path) -> list[Path]:
    """One page and one sheet, for the whole class."""
    page, sheet = folder / "handout.html", folder / "answers.txt"
    write_atomically(page, handout_page(assignment))
    write_atomically(sheet, answer_sheet(assignment))
    return [page, sheet]


def write_own_handouts(assignment: Assignment, students: Sequence[Identity], folder: Path) -> Iterator[Path]:
    """A page and a sheet for each student, named by their id. Yields each page once it is written."""
    for student in students:
        stem = file_stem(student.label)
        page = folder / f"{stem}.html"
        write_atomically(page, handout_page(assignment, student))
        write_atomically(folder / f"{stem}.txt", answer_sheet(assignment, student))
        yield page
