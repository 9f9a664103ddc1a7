"""`grader check`: mark one answer."""

import gc
import json
from collections.abc import Iterator
from contextlib import contextmanager

import click

from grader.cli.arguments import problem_argument
from grader.files.safe_text import on_one_line

_JSON_FIELDS = ("verdict", "credit", "read_as", "diagnosis", "message")
_ANSWER_PLACE = 2


class _AnswerMayLookLikeAnOption(click.Command):
    """A command that takes only its own options as options, since `-wL^4/8EI` and `--5` are answers."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        options: list[str] = []
        words: list[str] = []
        for index, arg in enumerate(args):
            if arg == "--" and args[index + 1 :] not in ([], ["--json"]):
                rest = args[index + 1 :]
                words += [each for each in rest if each != "--json"]
                options += ["--json"] * ("--json" in rest)
                break
            is_option = arg in ("--json", "--help") or (arg == "-h" and len(words) != _ANSWER_PLACE)
            (options if is_option else words).append(arg)
        if len(words) > _ANSWER_PLACE + 1 and not ctx.resilient_parsing:
            raise click.UsageError('Give one answer, in quotes if it has spaces: "-14.8 mm".', ctx)
        return super().parse_args(ctx, [*options, "--", *words])


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Spares what is made within from the garbage collector, then and at exit.

    Nearly all of it is modules, and searching them for garbage takes a sixth of the command's time.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@click.command(
    "check", cls=_AnswerMayLookLikeAnOption, epilog='Example: grader check quiz-01 deflection_B "-wL^4/12EI"'
)
@problem_argument
@click.argument("part")
@click.argument("answer")
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
@click.pass_context
def command(ctx: click.Context, problem: str, part: str, answer: str, as_json: bool) -> None:
    """Mark one ANSWER to a PART of a PROBLEM (a bank id or a file).

    `grader show PROBLEM` lists the parts. Put the answer in quotes. The exit status is 0 if it is
    correct, and 1 if not.
    """
    with _without_collecting():
        from grader.marking.policy import DIAGNOSIS_NAMES
        from grader.public import check

        mark = check(problem, part, answer)
    if as_json:
        click.echo(json.dumps({name: getattr(mark, name) for name in _JSON_FIELDS}))
    else:
        verdict = (
            f"Partly right ({mark.credit:.0%})" if mark.verdict == "partial" else mark.verdict.capitalize()
        )
        cause = f": {DIAGNOSIS_NAMES[mark.diagnosis]}" if mark.diagnosis else ""
        for line in (f"{verdict}{cause}.", mark.read_as and f"Read as: {mark.read_as}", mark.message):
            if line:
                click.echo("\n".join(map(on_one_line, line.split("\n"))))
    ctx.exit(0 if mark.verdict == "correct" else 1)
