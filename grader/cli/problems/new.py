"""`grader new`."""

import re
import secrets
from pathlib import Path

import click

from grader.cli.arguments import FILE
from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.resources import TEMPLATE_FOLDER
from grader.library.ready_assignments import TOPICS, ready_assignment

_SETTINGS = "# Delete the # in front"
"""Where the example's optional settings start."""


@click.command("new", epilog="Example: grader new my-problems/overhang.yaml")
@click.argument("file", type=FILE, required=False)
@click.option("--assignment", is_flag=True, help="Start an assignment instead of a problem.")
@click.option(
    "--topic",
    type=click.Choice(TOPICS, case_sensitive=False),
    help="Start from the ready assignment on this topic.",
)
def command(file: Path | None, assignment: bool, topic: str | None) -> None:
    """Start FILE from a commented example that already works.

    A problem's id is the name of its file. To set it, name its folder under an assignment's `bank`, and
    its id under `problems`.
    """
    assignment = assignment or topic is not None
    example = TEMPLATE_FOLDER / "starters" / ("assignment.yaml" if assignment else "problem.yaml")
    file = file or Path(topic or example.name)
    if file.suffix.lower() not in (".yaml", ".yml"):
        file = file.with_name(f"{file.name}.yaml")
    if file.exists():
        raise InputError(f"{file} already exists. Choose another name.")
    problem_id = re.sub(r"[^\w-]+", "-", file.stem).strip("-") or "my-problem"
    text = example.read_text("utf-8").replace("id: my-problem\n", f"id: {problem_id}\n")
    if topic:
        text = f"{ready_assignment(topic).text}\n{text[text.index(_SETTINGS) :]}"
    write_atomically(file, text.replace("secret: SECRET", f"secret: made-up-{secrets.token_hex(8)}"))
    next_step = f"grader handout {file}" if assignment else f"grader solve {file}"
    click.echo(f"Wrote {file}. Edit it, then run: {next_step}")
