"""The worked solution: as part of a page, as a page of its own, and as text."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

from markupsafe import Markup

from grader.bank.problem import Problem
from grader.marking.policy import Policy
from grader.marking.signs import CONVENTIONS
from grader.notation.pretty import pretty
from grader.reports.answers import diagrams_html, key_html
from grader.reports.figures.beam import free_body_svg
from grader.reports.memo import by_problem
from grader.reports.questions import questions, statement_html
from grader.reports.templating import fragment, render

if TYPE_CHECKING:
    from grader.mechanics.working.steps import Equation, Step

_TEXT_WIDTH = 88


@by_problem
def solution_html(problem: Problem) -> Markup:
    steps = [
        (step, None if step.free_body is None else Markup(free_body_svg(problem, step.free_body)))
        for step in _steps(problem)
    ]
    return fragment("steps.html", steps=steps)


def solution_page(problem: Problem) -> str:
    return render(
        "solution.html",
        problem=problem,
        statement=statement_html(problem),
        sign_rule=CONVENTIONS["up"],
        steps=solution_html(problem),
        answers=[(one, key_html(problem, one.id, Policy())) for one in questions(problem).values()],
        diagrams=diagrams_html(problem, {}),
    )


def solution_text(problem: Problem) -> str:
    blocks = [
        "\n".join([f"{number}. {step.title}", *map(_text_line, step.lines)])
        for number, step in enumerate(_steps(problem), 1)
    ]
    return "\n\n".join(blocks)


def _steps(problem: Problem) -> tuple[Step, ...]:
    from grader.bank.working import worked_solution  # It loads the solver, which most reports do without.

    return worked_solution(problem)


def _text_line(line: str | Equation) -> str:
    if isinstance(line, str):
        return textwrap.fill(line, _TEXT_WIDTH, initial_indent="   ", subsequent_indent="   ")
    note = f"    ({line.note})" if line.note else ""
    return f"     {pretty(line.left)} = {pretty(line.right)}{note}"
