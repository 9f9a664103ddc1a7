"""`grader hint`."""

import json
from typing import TYPE_CHECKING

import click

from grader.cli.arguments import method_option, problem_argument

if TYPE_CHECKING:
    from grader.problems.parse.problem_file import Method


@click.command("hint", epilog="Example: grader hint quiz-02 deflection_A --level 2")
@problem_argument
@click.argument("part")
@click.option(
    "--level", type=click.IntRange(min=1), default=1, metavar="N", help="Which hint; 1 is the first."
)
@method_option
@click.option("--json", "as_json", is_flag=True, help="Print the hint as JSON and nothing else.")
def command(problem: str, part: str, level: int, method: "Method | None", as_json: bool) -> None:
    """Give a hint for PART of PROBLEM (a bank id or a file). No hint gives the answer to any part."""
    from grader.library.finding import open_problem
    from grader.reports.hints import hints_text

    hints = hints_text(open_problem(problem), part, None, method)
    level = min(level, len(hints))
    if as_json:
        click.echo(json.dumps({"level": level, "levels": len(hints), "text": hints[level - 1]}, indent=2))
        return
    click.echo(hints[level - 1])
    click.echo(
        f"\nFor the next, add --level {level + 1}." if level < len(hints) else "\nThat is the last hint."
    )
