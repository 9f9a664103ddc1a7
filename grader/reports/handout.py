"""The assignment as it is handed out: a page to print, and a blank answer sheet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from markupsafe import Markup

from grader.course.assignment.assignment import Assignment
from grader.course.sheets import answer_sheet, parse_sheet
from grader.course.submission import Identity
from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.safe_text import file_stem
from grader.files.text import read_text
from grader.marking.policy import CONVENTIONS
from grader.reports.part_views import part_views, statement_html
from grader.reports.templating import render

_MAIN = re.compile(r"<main[^>]*>(.*)</main>", re.DOTALL)
_OWN_HANDOUT = re.compile(r'class="eyebrow">Assignment<.*<footer[^>]*>\s*Beam Grader', re.DOTALL)


def handout_page(assignment: Assignment, student: Identity | None = None, on_site: bool = False) -> str:
    """The page to print. With `on_site`, work is handed in on the site, and not on an answer sheet."""
    problems = []
    for item in assignment.problems:
        problem = assignment.problem_for(item, student.label) if student else item.problem
        asked = [(part_views(problem, item.policy)[part], points) for part, points in item.points.items()]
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
        on_site=on_site,
    )


def handouts_document(assignment: Assignment, students: Iterable[Identity], on_site: bool = False) -> str:
    """Every student's handout in one document, each starting a new page when it is printed."""
    handouts = [Markup(_MAIN.findall(handout_page(assignment, student, on_site))[0]) for student in students]
    return render("handouts.html", title=assignment.title, handouts=handouts)


def write_handouts_document(assignment: Assignment, students: Iterable[Identity], folder: Path) -> Path:
    path = folder / "handouts.html"
    _refuse_to_replace([path])
    write_atomically(path, handouts_document(assignment, students))
    return path


def write_handout(assignment: Assignment, folder: Path) -> list[Path]:
    """One page and one sheet, for the whole class."""
    page, sheet = folder / "handout.html", folder / "answers.txt"
    _refuse_to_replace([page, sheet])
    write_atomically(page, handout_page(assignment))
    write_atomically(sheet, answer_sheet(assignment))
    return [page, sheet]


def write_own_handouts(assignment: Assignment, students: Sequence[Identity], folder: Path) -> Iterator[Path]:
    """A page and a sheet for each student, named by their id. Yields each page once it is written."""
    stems = [file_stem(student.label) for student in students]
    _refuse_to_replace(folder / f"{stem}{suffix}" for stem in stems for suffix in (".txt", ".html"))
    for student, stem in zip(students, stems, strict=True):
        page = folder / f"{stem}.html"
        write_atomically(page, handout_page(assignment, student))
        write_atomically(folder / f"{stem}.txt", answer_sheet(assignment, student))
        yield page


def _refuse_to_replace(paths: Iterable[Path]) -> None:
    """Stops before anything is written if one of the files holds somebody's work."""
    for path in paths:
        if path.is_file() and not _is_blank_handout(path):
            raise InputError(
                f"{path}: this file is not a blank handout or sheet, and may hold somebody's work, so "
                "nothing was written. Move it, or choose another folder with '--out'."
            )


def _is_blank_handout(path: Path) -> bool:
    try:
        text = read_text(path)
    except InputError:
        return False
    if path.suffix == ".html" or not text.strip():
        return not text.strip() or bool(_OWN_HANDOUT.search(text))
    read = parse_sheet(text, str(path))
    return not read.notices and not any(
        one.text for sheet in read.submissions for one in sheet.answers.values()
    )
