"""`grader handout`: an assignment as pages and answer sheets, or as questions for an LMS."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.arguments import FILE, FOLDER
from grader.cli.progress import progress
from grader.errors import InputError

if TYPE_CHECKING:
    from grader.course.assignment.assignment import Assignment
    from grader.course.submission import Identity


@click.command("handout", epilog="Example: grader handout homework.yaml --out handouts")
@click.argument("assignment_file", metavar="ASSIGNMENT", type=FILE)
@click.option(
    "--out",
    "-o",
    "folder",
    default="handouts",
    show_default=True,
    type=FOLDER,
    help="The folder to write into.",
)
@click.option(
    "--roster",
    type=FILE,
    help="Write a page and a sheet for each student on this class list. With students' own numbers, "
    "the assignment's roster is used by default.",
)
@click.option(
    "--to",
    "lms",
    type=click.Choice(["moodle", "canvas"], case_sensitive=False),
    help="Write questions to import instead: Moodle XML, or a QTI zip for Canvas.",
)
@click.option(
    "--one-file", is_flag=True, help="Write every student's page as one document to print, and no sheets."
)
def command(
    assignment_file: Path, folder: Path, roster: Path | None, lms: str | None, one_file: bool
) -> None:
    """Write an assignment as a printable page and a blank answer sheet, or as LMS questions."""
    from grader.course.assignment.assignment import load_assignment

    if lms and roster:
        raise click.UsageError(
            "An LMS gives everyone the same questions: use '--to' or '--roster', not both."
        )
    if lms and one_file:
        raise click.UsageError("Questions for an LMS are not printed: use '--to' or '--one-file', not both.")
    assignment = load_assignment(assignment_file)
    for notice in assignment.notices:
        click.echo(f"Note: {notice}", err=True)
    if lms:
        _write_questions(assignment, lms, folder)
    elif roster or assignment.varied or (one_file and assignment.roster):
        _write_for_each(assignment, roster, folder, one_file)
    else:
        from grader.reports.handout import write_handout

        page, sheet = write_handout(assignment, folder)
        click.echo(f"Wrote {page} to print, and the answer sheet {sheet}.")


def _write_questions(assignment: Assignment, lms: str, folder: Path) -> None:
    from grader.files.atomic import write_atomically
    from grader.lms.quizzes.moodle_xml import moodle_xml
    from grader.lms.quizzes.qti import qti_zip
    from grader.lms.quizzes.questions import question_notes

    name, build = ("moodle-questions.xml", moodle_xml) if lms == "moodle" else ("canvas-quiz.zip", qti_zip)
    write_atomically(folder / name, build(assignment))
    click.echo(f"Wrote {folder / name}. It holds the keys: import it, and do not hand it out.")
    for note in question_notes(assignment, lms):
        click.echo(f"Note: {note}", err=True)


def _write_for_each(assignment: Assignment, roster: Path | None, folder: Path, one_file: bool) -> None:
    from grader.course.students.roster import read_roster
    from grader.english import counted
    from grader.reports.handout import write_handouts_document, write_own_handouts

    students = read_roster(roster) if roster else assignment.roster
    if not students:
        raise InputError(
            f"{assignment.document.name}: each student has their own numbers or options, so handouts need "
            "a class list. Add a line such as 'roster: class.csv', "
            "or let students get theirs from 'grader serve'."
        )
    each = f"each of {counted(len(students), 'student')}"
    with progress("Writing") as step:
        if one_file:
            document = write_handouts_document(assignment, _counting(students, step), folder)
            written = f"{document}, with the pages for {each}"
        else:
            for done, _ in enumerate(write_own_handouts(assignment, students, folder), 1):
                step(done, len(students))
            written = f"a page and an answer sheet for {each} in {folder}"
    click.echo(f"Wrote {written}.")
    if assignment.varied and assignment.roster is None:
        click.echo(
            "Note: name this roster in the assignment too ('roster:'), so that marking finds each student's "
            "numbers under any of their ids.",
            err=True,
        )


def _counting(students: Sequence[Identity], step: Callable[[int, int], None]) -> Iterator[Identity]:
    for done, student in enumerate(students, 1):
        yield student
        step(done, len(students))
