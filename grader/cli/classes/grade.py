"""`grader grade`: mark a class."""

from pathlib import Path

import click

from grader.cli.arguments import FILE, FOLDER
from grader.errors import InputError


@click.command("grade", epilog="Example: grader grade homework.yaml answers.csv --out results")
@click.argument("assignment_file", metavar="ASSIGNMENT", type=FILE)
@click.argument("submissions", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "--out",
    "-o",
    "folder",
    default="results",
    show_default=True,
    type=FOLDER,
    help="The folder for the results. Review decisions in it are kept and applied.",
)
def command(assignment_file: Path, submissions: tuple[Path, ...], folder: Path) -> None:
    """Mark a class, and write its results, gradebook and reports.

    SUBMISSIONS are spreadsheets, LMS exports, answer sheets, or folders or zips of answer sheets.
    """
    from grader.cli.classes.class_results import mark_and_save
    from grader.course.assignment.assignment import load_assignment
    from grader.course.results.folder import previous_run
    from grader.course.results.results_file import Inputs
    from grader.lms.intake.collect import collect

    assignment = load_assignment(assignment_file)
    collected = collect(list(submissions), assignment)
    if not collected.submissions:
        names = ", ".join(map(str, submissions))
        raise InputError("\n".join([f"{names}: no student's work was found.", *collected.notices[:20]]))
    previous = previous_run(folder)
    mark_and_save(folder, assignment, Inputs(assignment_file, collected), previous)
