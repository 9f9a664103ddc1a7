"""Writes contact sheets of the bank's drawings as HTML pages, for checking them by eye.

python benchmarks/contact_sheets.py FOLDER [--kind diagrams] [PROBLEM ...]
"""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path

import click

from grader.figures.diagrams.stack import diagrams_svg
from grader.figures.structure.beam import beam_svg, free_body_svg
from grader.figures.structure.shape_options import shape_svg
from grader.library.finding import Library, open_problem
from grader.problems.problem import Problem

KINDS: Mapping[str, Callable[[Problem], list[str]]] = {
    "beams": lambda problem: [beam_svg(problem)],
    "thumbnails": lambda problem: [beam_svg(problem, thumbnail=True)],
    "diagrams": lambda problem: [diagrams_svg(problem)],
    "free-bodies": lambda problem: [
        free_body_svg(problem, index)
        for index in range(len(problem.structure.members) if problem.structure else 0)
    ],
    "shapes": lambda problem: [
        shape_svg(problem, choice) for part in problem.parts for choice in part.options
    ],
}
PER_SHEET = 16
PAGE = """<!doctype html><meta charset="utf-8"><title>{title}</title>
<style>
body {{ display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 6px; font: 13px sans-serif }}
figure {{ margin: 0; padding: 4px; border: 1px solid #ccc }}
svg {{ max-width: 100%; height: auto }}
</style>
{figures}
"""


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.argument("names", metavar="[PROBLEM]...", nargs=-1)
@click.option("--kind", type=click.Choice(list(KINDS)), default="beams", show_default=True)
def main(folder: Path, names: Sequence[str], kind: str) -> None:
    problems = [open_problem(name) for name in names] or Library().problems()
    figures = [
        f"<figure><figcaption>{escape(problem.id)}</figcaption>{svg}</figure>"
        for problem in problems
        for svg in KINDS[kind](problem)
        if svg
    ]
    folder.mkdir(parents=True, exist_ok=True)
    for number, start in enumerate(range(0, len(figures), PER_SHEET), 1):
        path = folder / f"{kind}-{number:02}.html"
        page = PAGE.format(title=path.stem, figures="\n".join(figures[start : start + PER_SHEET]))
        path.write_text(page, encoding="utf-8")
        click.echo(path)


if __name__ == "__main__":
    main()
