"""`grader list`."""

import json
import shutil

import click


@click.command("list", epilog="Example: grader list --tag cantilever --source quiz cosine")
@click.argument("words", nargs=-1)
@click.option(
    "--tag", "tags", multiple=True, metavar="TAG", help="Only problems with this tag; may be repeated."
)
@click.option("--source", default="", metavar="TEXT", help="Only problems whose source has this text in it.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON and nothing else.")
def command(words: tuple[str, ...], tags: tuple[str, ...], source: str, as_json: bool) -> None:
    """List the problems in the bank, or those whose title or statement has all the WORDS."""
    from grader.library.finding import Library
    from grader.library.listings import matches

    bank = Library().problems()
    problems = [problem for problem in bank if matches(problem, words, tags, source)]
    if as_json:
        entries = [
            {
                "id": problem.id,
                "title": problem.title,
                "tags": problem.tags,
                "source": problem.source,
                "parts": [{"id": part.id, "prompt": part.prompt} for part in problem.parts],
            }
            for problem in problems
        ]
        click.echo(json.dumps(entries, indent=2))
        return
    width = max((len(problem.id) for problem in problems), default=0)
    for problem in problems:
        click.echo(f"{click.style(problem.id.ljust(width), bold=True)}  {problem.title}")
    known_tags = ", ".join(sorted({tag for problem in problems or bank for tag in problem.tags}))
    summary = f"{len(problems)} of {len(bank)} problems. Tags: {known_tags}."
    click.echo("\n" + click.wrap_text(summary, min(100, shutil.get_terminal_size().columns)), err=True)
