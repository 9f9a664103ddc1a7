"""`grader verify`: keys against a second solver and the printed answers."""

from __future__ import annotations

import json
import sys
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from grader.cli.arguments import complete_problem
from grader.cli.progress import progress
from grader.english import counted
from grader.files.safe_text import on_one_line

if TYPE_CHECKING:
    from grader.problems.verification.checks import PartCheck

_LISTED_IN_FULL = 3
"""Up to this many problems, every part gets a line; beyond it, only errata and mismatches do."""

_JSON_FIELDS = ("problem", "part", "status", "detail", "key", "reference", "solvers")
_PROOF_FIELDS = ("proved", "proof_detail")

_PROOFS = {
    True: ("proved", "SymPy shows that the solution meets every condition, and that the key follows"),
    None: ("unproved", "no proof was attempted or finished"),
    False: ("refuted", "SymPy shows that a condition fails"),
}


@click.command("verify", epilog="Example: grader verify quiz-02 my-problems/")
@click.argument("problems", nargs=-1, metavar="[PROBLEM|FOLDER]...", shell_complete=complete_problem)
@click.option("--json", "as_json", is_flag=True, help="Print JSON and nothing else.")
@click.option("--prove", is_flag=True, help="Also have SymPy prove the solution and the keys. Slower.")
def command(problems: tuple[str, ...], as_json: bool, prove: bool) -> None:
    """Check keys against a second solver and the printed answers.

    Takes bank ids, problem files or folders of them; with none, the whole bank. The exit status is 1 if there
    is a mismatch or a proof fails, and 2 if a file cannot be read or solved.
    """
    from grader.library.verifying import files_named, verify_files

    files = files_named(problems)
    results = []
    with progress("Verifying") as step:
        for result in verify_files(files, prove=prove):
            results.append(result)
            step(len(results), len(files))
    checks = [check for result in results for check in result.parts]
    errors = [result.error for result in results if result.error]
    if as_json and checks:
        fields = _JSON_FIELDS + (_PROOF_FIELDS if prove else ())
        parts = [{name: getattr(check, name) for name in fields} for check in checks]
        click.echo(json.dumps({"parts": parts}, indent=2))
    elif checks:
        _report(checks, len(files) - len(errors))
        if prove:
            _report_proofs(checks)
    for error in errors:
        click.echo(f"Error: {_printable(error)}", err=True)
    sys.exit(
        2 if errors else int(any(check.status == "mismatch" or check.proved is False for check in checks))
    )


def _report(checks: Sequence[PartCheck], problems: int) -> None:
    from grader.problems.verification.checks import FORMULA_STATUSES, STATUSES

    in_full = problems <= _LISTED_IN_FULL
    listed = [check for check in checks if in_full or check.status in ("erratum", "mismatch")]
    for check in sorted(listed, key=lambda check: check.status == "mismatch"):
        click.echo(f"{check.status:<10} {check.problem} {check.part}")
        if check.status == "mismatch" or (in_full and check.status == "erratum"):
            _explain(check)
    if listed:
        click.echo()
    click.echo(f"{counted(len(checks), 'part')} of {counted(problems, 'problem')}:")
    solved = Counter(check.status for check in checks if check.solvers)
    formulas = Counter(check.status for check in checks if not check.solvers)
    for status, meaning in STATUSES.items() if solved else ():
        click.echo(f"{solved[status]:>6} {status:<10} {meaning}")
    for status, count in formulas.items():
        click.echo(f"{count:>6} {status:<10} {FORMULA_STATUSES[status]}")


def _report_proofs(checks: Sequence[PartCheck]) -> None:
    click.echo()
    listed = [check for check in checks if not check.proved]
    for check in sorted(listed, key=lambda check: check.proved is False):
        click.echo(f"{_PROOFS[check.proved][0]:<10} {check.problem} {check.part}: {check.proof_detail}")
    if listed:
        click.echo()
    counts = Counter(check.proved for check in checks)
    for proved, (word, meaning) in _PROOFS.items():
        click.echo(f"{counts[proved]:>6} {word:<10} {meaning}")


def _explain(check: PartCheck) -> None:
    values = {"exact key": check.key, "finite elements": check.numeric, "printed answer": check.reference}
    if not check.solvers:
        del values["finite elements"]
    for label, value in values.items():
        click.echo(f"    {label + ':':<17}{_printable(value or 'none')}")
    click.echo(f"    {_printable(f'{check.where}: {check.detail}')}")


def _printable(text: str) -> str:
    return on_one_line(text).strip()
