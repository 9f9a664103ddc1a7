"""`grader autograder`: build a Gradescope autograder."""

from pathlib import Path

import click

from grader.cli.arguments import FILE
from grader.errors import InputError


@click.command("autograder", epilog="Example: grader autograder homework.yaml -o autograder.zip")
@click.argument("assignment_file", metavar="ASSIGNMENT", type=FILE)
@click.option(
    "--out", "-o", "file", default="autograder.zip", show_default=True, type=FILE, help="The zip to write."
)
def command(assignment_file: Path, file: Path) -> None:
    """Build the zip for a Gradescope programming assignment, to which students upload answer sheets."""
    from grader.course.assignment.assignment import load_assignment
    from grader.english import points_text
    from grader.files.atomic import write_atomically
    from grader.files.text import read_bytes
    from grader.files.zips import MOST_UNPACKED, is_zip
    from grader.lms.autograder import autograder_zip

    if file.suffix.lower() != ".zip":
        raise click.BadParameter("Gradescope takes a file whose name ends in .zip.", param_hint="'-o'")
    if file.is_file() and is_zip(data := read_bytes(file, MOST_UNPACKED)) and b"run_autograder" not in data:
        raise InputError(
            f"{file}: this zip is not an autograder, so it is not replaced. Choose another name with '-o'."
        )
    assignment = load_assignment(assignment_file)
    write_atomically(file, autograder_zip(assignment))
    click.echo(
        f"Wrote {file}. In Gradescope, set the autograder's points to {points_text(assignment.possible)} "
        "and upload it under Configure Autograder. Do not hand it out: it can work out the keys."
    )
    if assignment.late_penalty and assignment.due and not assignment.due.tzinfo:
        zone = f"{assignment.due.astimezone():UTC%z}"
        click.echo(f"Note: 'due' names no time zone, so this computer's was used ({zone}).", err=True)
