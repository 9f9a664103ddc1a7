"""`grader export`: write the marks as a file that an LMS imports."""

import re
import textwrap
from pathlib import Path

import click

from grader.cli.arguments import FILE
from grader.errors import InputError


@click.command(
    "export", epilog="\b\nExample: grader export results --to canvas --gradebook grades.csv -o upload.csv"
)
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--to",
    "lms",
    required=True,
    type=click.Choice(["canvas", "moodle", "blackboard", "brightspace", "gradescope"], case_sensitive=False),
    help="The LMS that the file is for.",
)
@click.option("--gradebook", type=FILE, help="The LMS's gradebook download or grading worksheet, to fill in.")
@click.option("--column", help="The gradebook's column, if it is not called by the assignment's title.")
@click.option(
    "--points",
    type=click.FloatRange(0.01, 1_000_000),
    metavar="N",
    help="The column's maximum, to scale the scores to, where no download states it.",
)
@click.option("--out", "-o", "file", required=True, type=FILE, help="The file to write.")
def command(
    folder: Path, lms: str, gradebook: Path | None, column: str | None, points: float | None, file: Path
) -> None:
    """Write the marks in DIR as a file that an LMS imports.

    DIR is the --out folder of `grader grade`. With --gradebook, the file is a copy of that download with
    one column filled in.
    """
    from grader.cli.classes.class_results import say
    from grader.course.results.folder import CLASS_PAGE
    from grader.course.results.gradebook_csv import GRADEBOOK_NAME
    from grader.course.results.results_file import RESULTS_NAME, marked_file_names
    from grader.course.results.review_file import REVIEW_NAME
    from grader.files.atomic import write_atomically
    from grader.lms.gradebooks.export import export

    ours = (RESULTS_NAME, GRADEBOOK_NAME, REVIEW_NAME, CLASS_PAGE, "")
    if file.resolve() in ((folder / name).resolve() for name in ours):
        raise InputError(f"{file}: this is part of the results. Choose another name with '-o'.")
    if file.is_file() and (file.name in marked_file_names(folder) or _holds_work(file, folder)):
        raise InputError(
            f"{file}: this file was marked, or holds students' work, so it is not replaced. "
            "Choose another name with '-o'."
        )
    upload = export(folder, lms, gradebook, column, points)
    write_atomically(file, upload.data)
    for warning in upload.warnings:
        for line in textwrap.wrap(f"Warning: {warning}", 600):  # A list of students is never cut short.
            say(line, err=True)
    say(f"Wrote {file}: {upload.summary}. {upload.advice}".strip())


def _holds_work(file: Path, folder: Path) -> bool:
    """Whether the file is a report, is not text, or has a part's tag in its header or in brackets."""
    from grader.course.results.results_file import read_results
    from grader.files.text import read_text

    try:
        text = read_text(file)
    except InputError:
        return True  # No export is other than text.
    students = read_results(folder).students
    tags = "|".join(
        re.escape(f"{one.problem}.{one.part}") for student in students[:1] for one in student.answers
    )
    is_tagged = tags and re.search(rf"\A.*(?:{tags})|^\W*\[(?:{tags})\]", text, re.MULTILINE | re.IGNORECASE)
    return bool(is_tagged) or file.resolve().parent == (folder / "reports").resolve()
