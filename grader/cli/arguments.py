"""Arguments that several commands share, with their shell completion."""

from pathlib import Path

import click
from click.shell_completion import CompletionItem

from grader.files.resources import BANK_FOLDER

FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


def complete_problem(ctx: click.Context, param: click.Parameter, typed: str) -> list[CompletionItem]:
    ids = sorted(file.stem for file in BANK_FOLDER.rglob("*.yaml") if file.stem.startswith(typed))
    return [CompletionItem(each) for each in ids] or [CompletionItem(typed, type="file")]


problem_argument = click.argument("problem", shell_complete=complete_problem)
method_option = click.option(
    "--method",
    type=click.Choice(
        ["integration", "fourth-order", "macaulay", "moment-area", "superposition", "energy"],
        case_sensitive=False,
    ),
    metavar="METHOD",
    help="integration, fourth-order, macaulay, moment-area, superposition or energy.",
)
