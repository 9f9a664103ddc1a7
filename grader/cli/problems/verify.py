"""`grader verify`: keys against a second solver and the printed answers."""

from __future__ import annotations

import json
import sys
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from grader.cli.arguments import complete_problem
from grader.english import counted
from grader.files.safe_text import on_one_line

if TYPE_CHECKING:
    from grader.problems.verification.checks import PartCheck

_LISTED_IN_FULL = 3
"""Up to this many problems, every part gets a line; beyond it, only errata and mismatches do."""

_JSON_FIELDS = ("problem", "part", "status", "detail", "key", "reference")


@click.command("verify", epilog="Example: grader verify quiz-02 my-problems/")
@click.argument("problems", nargs=-1, metavar="[PROBLEM|FOLDER]...", shell_complete=complete_problem)
@click.option("--json", "as_json", is_flag=True, help="Print JSON and nothing else.")
def command(problems: tuple[str, ...], as_json: bool) -> None:
    """Check keys against a second solver and the printed answers.

    Takes bank ids, problem files or folders of them; with none, the whole bank. The exit status is 1 if there
    is a mismatch, and 2 if a file cannot be read or solved.
    """
    from grader.library.verifying import files_named, verify_files

    files = files_named(problems)
    hidden = len(files) < 2 or not sys.stderr.isatty()
    with click.progressbar(
        verify_files(files), len(files), "Verifying", hidden, show_pos=True, file=sys.stderr
    ) as progress:
        results = list(progress)
    checks = [check for result in results for check in result.parts]
    errors = [result.error for result in results if result.error]
    if as_json and checks:
        parts = [{name: getattr(check, name) for name in _JSON_FIELDS} for check in checks]
        click.echo(json.dumps({"parts": parts}, indent=2))
    elif checks:
        _report(checks, len(files) - len(errors))
    for error in errors:
        click.echo(f"Error: {_printable(error)}", err=True)
    sys.exit(2 if errors else int(any(check.status == "mismatch" for check in checks)))


def _report(checks: Sequence[PartCheck], problems: int) -> None:
    from grader.problems.verification.checks import STATUSES

    in_full = problems <= _LISTED_IN_FULL
    listed = [check for check in checks if in_full or check.status in ("erratum", "mismatch")]
    for check in sorted(listed, key=lambda check: check.status == "mismatch"):
        click.echo(f"{check.status:<10} {check.problem} {check.part}")
        if check.status == "mismatch" or (in_full and check.status == "erratum"):
            _explain(check)
    if listed:
        click.echo()
    click.echo(f"{counted(len(checks), 'part')} of {counted(problems, 'problem')}:")
    counts = Counter(check.status for check in checks)
    for status, meaning in STATUSES.items():
        click.echo(f"{counts[status]:>6} {status:<10} {meaning}")


def _explain(check: PartCheck) -> None:
    values = {"exact key": check.key, "finite elements": check.numeric, "printed answer": check.reference}
    for label, value in values.items():
        click.echo(f"    {label + ':':<17}{_printable(value or 'none')}")
    click.echo(f"    {_printable(f'{check.where}: {check.detail}')}")


def _printable(text: str) -> str:
    return on_one_line(text).strip()
