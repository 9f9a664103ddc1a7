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


def require_page_name(out: Path, what: str) -> None:
    """Refuses to write a page to a file that a browser would not open."""
    if out.suffix.lower() not in (".html", ".htm"):
        raise click.UsageError(f"{what} is a page. Name the file {out.stem}.html.")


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
