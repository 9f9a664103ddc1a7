"""Asking a problem's parts in the terminal, until each is right or the student moves on."""

import secrets
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import click

from grader.english import counted
from grader.files.safe_text import printable
from grader.marking.answer import mark_answer
from grader.marking.mark import Mark
from grader.problems.keys import key_of, keys_for
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Part, Problem
from grader.problems.variants.picking import can_vary, variant_for
from grader.reports.hints import hints_text
from grader.reports.problem_text import part_text, statement_text
from grader.reports.solution import solution_text
from grader.reports.templating import VERDICT_WORDS
from grader.solutions.choosing import METHOD_NAMES, asked_parts, default_method

_HELP = (
    "Type an answer, or: hint, skip (this part), key, steps (the worked solution),\n"
    "method (to change it), new (numbers), next, quit."
)
_COLOURS = {"correct": "green", "partial": "yellow", "incorrect": "red"}

_Leaving = Literal["new", "next", "quit"]


@dataclass
class _Practice:
    method: Method | None
    right: int = 0
    tried: int = 0


def practise(problems: Iterable[Problem], method: Method | None = None) -> None:
    """Asks each problem in turn until the student quits, then gives their score."""
    practice = _Practice(method)
    for problem in problems:
        leaving = _work_through(problem, practice)
        while leaving == "new":
            leaving = _work_through(variant_for(problem, secrets.token_hex(4)), practice)
        if leaving == "quit":
            break
    click.echo(f"\nYou got {practice.right} right, of {counted(practice.tried, 'part')} tried.")


def _work_through(problem: Problem, practice: _Practice) -> _Leaving:
    keys_for(problem)  # A fault in the problem should show before the student has worked it.
    click.echo(f"\n{statement_text(problem)}\n\n{_HELP}")
    answers: dict[str, str] = {}
    for part in map(problem.part, asked_parts(problem)):
        if leaving := _ask(problem, part, answers, practice):
            return leaving
    return "next"


def _ask(problem: Problem, part: Part, answers: dict[str, str], practice: _Practice) -> _Leaving | None:
    """Asks a part, keeping the last readable answer in `answers`. Gives None unless the student leaves."""
    click.secho(f"\n{part_text(part)}", bold=True)
    level = 0
    while True:
        text = _typed()
        match text.lower():
            case "quit" | "exit":
                return "quit"
            case "next":
                return "next"
            case "new" if can_vary(problem):
                return "new"
            case "new":
                click.echo("This problem has no numbers to change.")
            case "skip":
                return None
            case "key":
                click.echo(f"The answer is {key_of(problem, part).text}")
                return None
            case "steps":
                click.echo(f"\n{solution_text(problem, None, practice.method)}\n")
            case "hint":
                hints = hints_text(problem, part.id, None, practice.method)
                click.echo(
                    hints[level]
                    if hints[level:]
                    else "There are no more hints. For the solution, type steps."
                )
                level += 1
            case words if words.split()[:1] == ["method"]:
                level = 0 if _changed_method(problem, words.split()[1:], practice) else level
            case "" | "?" | "help":
                click.echo(_HELP)
            case _ if _is_right(problem, part, text, answers, practice):
                return None


def _changed_method(problem: Problem, words: list[str], practice: _Practice) -> bool:
    """Takes the method that the words name, or else lists the methods."""
    chosen = next((method for method in METHOD_NAMES if method == "-".join(words)), None)
    practice.method = chosen or practice.method
    click.echo(f"Hints and steps use {METHOD_NAMES[practice.method or default_method(problem)]}.")
    if not chosen:
        click.echo(f"To change that, type method and one of: {', '.join(METHOD_NAMES)}.")
    return bool(chosen)


def _typed() -> str:
    try:
        return str(click.prompt(">", default="", show_default=False, prompt_suffix=" ")).strip()
    except click.Abort:
        return "quit"


def _is_right(problem: Problem, part: Part, text: str, answers: dict[str, str], practice: _Practice) -> bool:
    others = {other: answer for other, answer in answers.items() if other != part.id}
    mark = mark_answer(problem, part.id, text, earlier=others)
    _tell(mark)
    if mark.read_as is not None:
        practice.tried += part.id not in answers
        answers[part.id] = text
    practice.right += mark.verdict == "correct"
    return mark.verdict == "correct"


def _tell(mark: Mark) -> None:
    words = VERDICT_WORDS[mark.verdict]
    read_as = f" Read as {printable(mark.read_as)}" if mark.read_as else ""
    click.echo(click.style(f"{words}.", fg=_COLOURS.get(mark.verdict), bold=True) + read_as)
    if mark.message:
        click.echo(textwrap.fill(printable(mark.message), 96))
