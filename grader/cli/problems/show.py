"""`grader show`."""

import click

from grader.cli.arguments import problem_argument


@click.command("show", epilog="Example: grader show quiz-02")
@problem_argument
def command(problem: str) -> None:
    """State PROBLEM (a bank id or a file), without its answers."""
    from grader.library.finding import open_problem
    from grader.problems.keys import keys_for
    from grader.reports.problem_text import problem_text

    opened = open_problem(problem)
    keys_for(opened)  # a mechanism shows only in solving
    click.echo(problem_text(opened))
