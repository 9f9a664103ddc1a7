"""The worked solution: as part of a page, as a page of its own, and as text."""

import textwrap
from collections.abc import Iterable

from markupsafe import Markup

from grader.english import capitalised
from grader.errors import InputError
from grader.figures.step_figures import step_figure_svg
from grader.files.safe_text import printable
from grader.marking.policy import CONVENTIONS, Policy
from grader.notation.printing.pretty import pretty
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Problem
from grader.reports.disclosure import diagrams_html, key_html
from grader.reports.part_views import part_views, statement_html
from grader.reports.templating import by_problem, fragment, render
from grader.solutions.chains import EquationChain, chained
from grader.solutions.choosing import METHOD_NAMES
from grader.solutions.sections.exhibits import StepTable
from grader.solutions.steps import DiagramsFigure, Line, StepFigure, WorkedSolution
from grader.solutions.worked import worked_solution

_TEXT_WIDTH = 88


@by_problem
def solution_html(
    problem: Problem, parts: tuple[str, ...] | None = None, method: Method | None = None
) -> Markup:
    """The worked solution of these parts, or by default of all, by a method or else the problem's own."""
    solution = worked_solution(problem, parts, method)
    steps = [(step.title, lines_html(problem, step.lines)) for step in solution.steps]
    return fragment("steps.html", heading=_heading(solution), plan=solution.plan, steps=steps)


def solution_page(
    problem: Problem, parts: tuple[str, ...] | None = None, method: Method | None = None
) -> str:
    lines = [line for step in worked_solution(problem, parts, method).steps for line in step.lines]
    has_diagrams = any(isinstance(line, DiagramsFigure) for line in lines)
    views = [part_views(problem)[part] for part in parts or (part.id for part in problem.parts)]
    return render(
        "solution.html",
        problem=problem,
        statement=statement_html(problem),
        sign_rule=CONVENTIONS["up"],
        steps=solution_html(problem, parts, method),
        answers=[(view, key_html(problem, view.id, Policy())) for view in views],
        diagrams=None if has_diagrams else diagrams_html(problem, {}),
    )


def solution_text(
    problem: Problem, parts: tuple[str, ...] | None = None, method: Method | None = None
) -> str:
    solution = worked_solution(problem, parts, method)
    blocks = [_wrapped(f"{_heading(solution)} {solution.plan}".strip(), "")]
    for number, step in enumerate(solution.steps, 1):
        blocks.append(f"{number}. {step.title}\n{lines_text(step.lines)}")
    return printable("\n\n".join(blocks))


def lines_html(problem: Problem, lines: Iterable[Line]) -> Markup:
    """Sentences, equations and figures, typeset."""
    shown = [_figure(problem, line) if isinstance(line, StepFigure) else line for line in chained(lines)]
    return fragment("step_lines.html", lines=[line for line in shown if line])


def lines_text(lines: Iterable[Line]) -> str:
    """Sentences and equations for the terminal, which has no figures."""
    texts = (
        _text_table(line) if isinstance(line, StepTable) else _text_line(line)
        for line in chained(lines)
        if isinstance(line, StepTable) or not isinstance(line, StepFigure)
    )
    return "\n".join(texts)


def _text_table(table: StepTable) -> str:
    headings = [pretty(title) + (f" ({pretty(unit)})" if unit else "") for title, unit in table.headings]
    rows = [["Piece", *headings]]
    rows += [[name, *(pretty(cell) if cell else "" for cell in cells)] for name, cells in table.rows]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return "\n".join(
        f"     {name:<{first}}"
        + "".join(cell.rjust(width + 3) for cell, width in zip(cells, widths, strict=True)).rstrip()
        for name, *cells in rows
    )


def _heading(solution: WorkedSolution) -> str:
    is_named = solution.method and not solution.refusals
    return f"{capitalised(METHOD_NAMES[solution.method])}." if solution.method and is_named else ""


def _figure(problem: Problem, figure: StepFigure) -> Markup:
    if isinstance(figure, StepTable):
        return fragment("step_table.html", table=figure)
    try:
        return Markup(step_figure_svg(problem, figure))
    except InputError:
        return Markup()  # A problem can have a solution and yet no one set of diagrams.


def _wrapped(sentence: str, indent: str) -> str:
    glued = sentence.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
    wrapped = textwrap.fill(glued, _TEXT_WIDTH, initial_indent=indent, subsequent_indent=indent)
    return wrapped.replace("\N{NO-BREAK SPACE}", " ")


def _text_line(line: str | EquationChain) -> str:
    if isinstance(line, str):
        return _wrapped(line, "   ")
    label = f"{line.label}:  " if line.label else ""
    rest = "".join(f"{'  ⇒  ' if sign == '⇒' else ' = '}{pretty(side)}" for sign, side in line.rest)
    return f"     {label}{pretty(line.first)}{rest}" + (
        f"    ({'; '.join(line.notes)})" if line.notes else ""
    )
