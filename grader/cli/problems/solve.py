"""`grader solve`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from grader.cli.arguments import FILE, method_option, problem_argument, require_page_name

if TYPE_CHECKING:
    from grader.problems.parse.problem_file import Method


@click.command("solve", epilog="Example: grader solve exam-2 --steps --method energy -o exam-2.html")
@problem_argument
@click.option("--steps", is_flag=True, help="Give the worked solution.")
@method_option
@click.option("--part", "part_ids", multiple=True, metavar="PART", help="Only this part. It may be repeated.")
@click.option("-o", "--out", type=FILE, help="Write the worked solution to this file, as a page.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON and nothing else.")
def command(
    problem: str,
    steps: bool,
    method: "Method | None",
    part_ids: tuple[str, ...],
    out: Path | None,
    as_json: bool,
) -> None:
    """Give the keys of PROBLEM (a bank id or a file), or its worked solution."""
    from grader.files.atomic import write_atomically
    from grader.library.finding import open_problem
    from grader.problems.keys import key_of

    if out:
        require_page_name(out, "The worked solution")
    opened, wanted = open_problem(problem), tuple(dict.fromkeys(part_ids)) or None
    steps = steps or bool(method)
    parts = map(opened.part, wanted) if wanted else opened.parts
    keys = {part.id: key_of(opened, part).text for part in parts}
    if out:
        from grader.reports.solution import solution_page

        write_atomically(out, solution_page(opened, wanted, method))
        click.echo(f"Wrote {out}", err=as_json)
    if as_json:
        reply: dict[str, Any] = {
            "id": opened.id,
            "parts": [{"id": part, "key": key} for part, key in keys.items()],
        }
        if steps:
            from grader.solutions.chains import working_lines
            from grader.solutions.worked import worked_solution

            solution = worked_solution(opened, wanted, method)
            reply |= {
                "method": solution.method,
                "not_applicable": solution.refusals,
                "working": working_lines(solution),
            }
        click.echo(json.dumps(reply, indent=2))
    elif steps and not out:
        from grader.reports.solution import solution_text

        click.echo(solution_text(opened, wanted, method))
    elif not out:
        width = max(map(len, keys))
        for part, key in keys.items():
            click.echo(f"{part.ljust(width)}  {key}")
