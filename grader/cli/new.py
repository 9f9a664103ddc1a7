"""`grader new`."""

import re
from pathlib import Path

import click

from grader.cli.arguments import FILE
from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.resources import TEMPLATE_FOLDER


@click.command("new", epilog="Example: grader new my-problems/overhang.yaml")
@click.argument("file", type=FILE, default="problem.yaml")
@click.option("--assignment", is_flag=True, help="Start an assignment instead of a problem.")
def command(file: Path, assignment: bool) -> None:
    """Start FILE from a commented example that already works.

    A problem's id is the name of its file. To set it, name its folder under an assignment's `bank`, and
    its id under `problems`.
    """
    if file.suffix.lower() not in (".yaml", ".yml"):
        file = file.with_name(f"{file.name}.yaml")
    if file.exists():
        raise InputError(f"{file} already exists. Choose another name.")
    example = TEMPLATE_FOLDER / "starters" / ("assignment.yaml" if assignment else "problem.yaml")
    problem_id = re.sub(r"[^\w-]+", "-", file.stem).strip("-") or "my-problem"
    write_atomically(file, example.read_text("utf-8").replace("id: my-problem\n", f"id: {problem_id}\n"))
    next_step = f"grader handout {file}" if assignment else f"grader solve {file}"
    click.echo(f"Wrote {file}. Edit it, then run: {next_step}")
