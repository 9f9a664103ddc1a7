"""`grader check-working`: check a working, line by line."""

import json
import sys
from pathlib import Path

import click

from grader.cli.arguments import problem_argument
from grader.errors import InputError
from grader.files.safe_text import on_one_line

_LARGEST = 1024 * 1024


@click.command("check-working", epilog="Example: grader check-working quiz-02 my-working.txt")
@problem_argument
@click.argument("file", required=False, type=click.Path(dir_okay=False, allow_dash=True, path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
@click.pass_context
def command(ctx: click.Context, problem: str, file: Path | None, as_json: bool) -> None:
    """Check your working for a PROBLEM (a bank id or a file), line by line.

    Write one equation a line, in FILE or on standard input. The exit status is 1 if a line is wrong.
    """
    from grader.files.text import read_text
    from grader.public import check_working

    check_working(problem, "")  # A wrong id is reported before anybody types their working.
    working = check_working(problem, read_text(file, _LARGEST) if file and str(file) != "-" else _typed())
    if as_json:
        click.echo(json.dumps(working.as_json()))
    else:
        for line in working.lines:
            if line.text.strip():
                status = "" if line.is_prose else line.status
                click.echo(f"{line.line:3}  {status:9}  {on_one_line(line.text)}")
                if line.message and not line.is_prose:
                    click.echo(f"{'':16}{on_one_line(line.message)}")
        click.echo(working.summary)
    ctx.exit(1 if working.first_wrong else 0)


def _typed() -> str:
    from grader.files.text import decode

    if sys.stdin.isatty():
        click.echo("Type your working, then Ctrl-D (on Windows, Ctrl-Z and Enter).", err=True)
    data = sys.stdin.buffer.read(_LARGEST + 1)
    if len(data) > _LARGEST:
        raise InputError("The working is larger than 1 MB. Give one problem's working, as plain text.")
    return decode(data, "standard input")
