"""The worked solution: as part of a page, as a page of its own, and as text."""

import textwrap
from dataclasses import dataclass

from markupsafe import Markup

from grader.figures.structure.beam import free_body_svg
from grader.files.safe_text import printable
from grader.marking.policy import CONVENTIONS, Policy
from grader.notation.printing.pretty import pretty
from grader.notation.tree import Expr
from grader.problems.problem import Problem
from grader.reports.disclosure import diagrams_html, key_html
from grader.reports.part_views import part_views, statement_html
from grader.reports.templating import by_problem, fragment, render
from grader.solutions.steps import Equation, Step
from grader.solutions.worked import worked_solution

_TEXT_WIDTH = 88


@dataclass(frozen=True)
class _Chain:
    """An equation and what it comes to, on one line: `a = b = c`, or `a = b ⇒ c = d`."""

    first: Expr
    rest: list[tuple[str, Expr]]
    """Each with the sign that goes before it."""
    notes: list[str]


@by_problem
def solution_html(problem: Problem, parts: tuple[str, ...] | None = None) -> Markup:
    """The worked solution, with the results of these parts only, or by default of all."""
    steps = [
        (
            step.title,
            _chained(step),
            None if step.free_body is None else Markup(free_body_svg(problem, step.free_body)),
        )
        for step in worked_solution(problem, parts)
    ]
    return fragment("steps.html", steps=steps)


def solution_page(problem: Problem) -> str:
    return render(
        "solution.html",
        problem=problem,
        statement=statement_html(problem),
        sign_rule=CONVENTIONS["up"],
        steps=solution_html(problem),
        answers=[(one, key_html(problem, one.id, Policy())) for one in part_views(problem).values()],
        diagrams=diagrams_html(problem, {}),
    )


def solution_text(problem: Problem) -> str:
    blocks = [
        "\n".join([f"{number}. {step.title}", *map(_text_line, _chained(step))])
        for number, step in enumerate(worked_solution(problem), 1)
    ]
    return printable("\n\n".join(blocks))


def _chained(step: Step) -> list[str | _Chain]:
    lines: list[str | _Chain] = []
    for line in step.lines:
        if not isinstance(line, Equation):
            lines.append(line)
            continue
        if not (line.follows and isinstance(chain := lines[-1], _Chain)):
            lines.append(chain := _Chain(line.left, [], []))
        if line.left != chain.first:
            chain.rest.append(("⇒", line.left))
        chain.rest.append(("=", line.right))
        chain.notes.extend([line.note] if line.note else [])
    return lines


def _text_line(line: str | _Chain) -> str:
    if isinstance(line, str):
        glued = line.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
        wrapped = textwrap.fill(glued, _TEXT_WIDTH, initial_indent="   ", subsequent_indent="   ")
        return wrapped.replace("\N{NO-BREAK SPACE}", " ")
    rest = "".join(f"{'  ⇒  ' if sign == '⇒' else ' = '}{pretty(side)}" for sign, side in line.rest)
    return f"     {pretty(line.first)}{rest}" + "".join(f"    ({note})" for note in line.notes)
