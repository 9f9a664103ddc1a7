"""`grader solve`."""

import json
from pathlib import Path

import click

from grader.cli.arguments import FILE, problem_argument


@click.command("solve", epilog="Example: grader solve exam-2 --steps -o exam-2.html")
@problem_argument
@click.option("--steps", is_flag=True, help="Give the worked solution.")
@click.option(
    "-o",
    "--out",
    type=FILE,
    help="Write the worked solution to this file, as a page.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the keys as JSON and nothing else.")
def command(problem: str, steps: bool, out: Path | None, as_json: bool) -> None:
    """Give the keys of PROBLEM (a bank id or a file), or its worked solution."""
    from grader.files.atomic import write_atomically
    from grader.library.finding import open_problem
    from grader.problems.keys import keys_for

    if out and out.suffix.lower() not in (".html", ".htm"):
        raise click.UsageError(f"The worked solution is a page. Name the file {out.stem}.html.")
    opened = open_problem(problem)
    keys = keys_for(opened)
    if out:
        from grader.reports.solution import solution_page

        write_atomically(out, solution_page(opened))
        click.echo(f"Wrote {out}", err=as_json)
    if as_json:
        parts = [{"id": part_id, "key": key.text} for part_id, key in keys.items()]
        click.echo(json.dumps({"id": opened.id, "parts": parts}, indent=2))
    elif steps and not out:
        from grader.reports.solution import solution_text

        click.echo(solution_text(opened))
    elif not out:
        width = max(map(len, keys))
        for part_id, key in keys.items():
            click.echo(f"{part_id.ljust(width)}  {key.text}")
