"""`grader practice`: the self-check loop in the terminal."""

import click

from grader.cli.arguments import complete_problem


@click.command("practice", epilog="Example: grader practice quiz-02")
@click.argument("problem", required=False, shell_complete=complete_problem)
def command(problem: str | None) -> None:
    """Work through PROBLEM (a bank id or a file), or through problems picked at random from the bank."""
    import random

    from grader.cli.self_check.practice_loop import practise
    from grader.library.finding import Library, open_problem

    if problem:
        practise([open_problem(problem)])
    else:
        library = Library()
        practise(map(library.get, random.sample(library.ids(), len(library.ids()))))
