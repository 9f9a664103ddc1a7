"""`grader review`: decide on the answers that could not be read."""

from pathlib import Path

import click

from grader.cli.arguments import FOLDER


@click.command("review", epilog="Example: grader review results")
@click.argument("folder", metavar="[DIR]", default="results", type=FOLDER)
def command(folder: Path) -> None:
    """Retype or score the answers that could not be read, then bring the results up to date.

    DIR is the --out folder of `grader grade`. Each decision is saved at once in its review.yaml.
    That file can be edited to override any mark; run this command again to apply it.
    """
    from grader.cli.classes.class_results import mark_and_save
    from grader.cli.classes.review_prompts import walk_through
    from grader.course.assignment.assignment import load_assignment
    from grader.course.results.folder import previous_run
    from grader.course.results.results_file import read_inputs, read_results
    from grader.course.results.review_file import read_decisions
    from grader.course.scoring.review import awaiting_review, by_file

    inputs = read_inputs(folder)
    previous_run(folder)  # A file that is in the way stops the review now, and not at its end.
    assignment = load_assignment(inputs.assignment)
    groups = awaiting_review(assignment, read_results(folder), inputs.collected, read_decisions(folder))
    walk_through(by_file(groups), folder)
    # While the prompts were open, `grade` may have brought in newer work.
    inputs = read_inputs(folder)
    mark_and_save(folder, load_assignment(inputs.assignment), inputs, previous_run(folder))
