"""`grader serve`: the practice app."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.arguments import FILE

if TYPE_CHECKING:
    from grader.course.assignment.assignment import Assignment

_WARNINGS = {
    "key": "Students can ask for the keys here, as 'reveal: key' allows.",
    "solution": "Students can ask for the keys and worked solutions here, as 'reveal: solution' allows.",
}


@click.command("serve", epilog="Example: grader serve homework.yaml --port 8080")
@click.argument("assignment_file", metavar="[ASSIGNMENT]", required=False, type=FILE)
@click.option(
    "--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 picks any free port."
)
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other computers connect as well."
)
def command(assignment_file: Path | None, port: int, host: str) -> None:
    """Start the practice app, for the whole bank or for one ASSIGNMENT.

    It has no logins and stores nothing. For students to hand in, see `grader host`.
    """
    from grader.web.listening import address_of, listen

    with listen(host, port) as listener:
        assignment = _assignment(assignment_file) if assignment_file else None
        served = "The assignment" if assignment else "The problem bank"
        click.echo(f"{served} is at {address_of(listener)} (Ctrl+C stops it)")
        from grader.web.practice.served import ServedProblems
        from grader.web.server import serve

        serve(ServedProblems(assignment), listener)


def _assignment(path: Path) -> "Assignment":
    from grader.course.assignment.assignment import load_assignment

    assignment = load_assignment(path)
    if assignment.self_check and assignment.reveal in _WARNINGS:
        click.echo(f"Note: {_WARNINGS[assignment.reveal]}", err=True)
    return assignment
