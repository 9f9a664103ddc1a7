"""`grader practice`: the self-check loop in the terminal."""

from typing import TYPE_CHECKING

import click

from grader.cli.arguments import complete_problem, method_option

if TYPE_CHECKING:
    from grader.problems.parse.problem_file import Method


@click.command("practice", epilog="Example: grader practice quiz-02")
@click.argument("problem", required=False, shell_complete=complete_problem)
@method_option
def command(problem: str | None, method: "Method | None") -> None:
    """Work through PROBLEM (a bank id or a file), or through problems picked at random from the bank."""
    import random

    from grader.cli.self_check.practice_loop import practise
    from grader.library.finding import Library, open_problem

    if problem:
        practise([open_problem(problem)], method)
    else:
        library = Library()
        practise(map(library.get, random.sample(library.ids(), len(library.ids()))), method)
