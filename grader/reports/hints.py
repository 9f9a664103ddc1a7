"""Hints, as HTML and as text. Show them only where `Disclosure.hints` allows."""

from markupsafe import Markup

from grader.files.safe_text import printable
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Problem
from grader.reports.solution import lines_html, lines_text
from grader.reports.templating import fragment
from grader.solutions.hints import hints_for


def hints_html(
    problem: Problem, part_id: str, asked: tuple[str, ...] | None = None, method: Method | None = None
) -> tuple[Markup, ...]:
    """Each hint for a part, in order. None gives the key of a part that is `asked`."""
    hints = hints_for(problem, part_id, asked, method)
    return tuple(
        fragment(
            "hint.html",
            level=level,
            levels=len(hints),
            title=hint.title,
            lines=lines_html(problem, hint.lines),
        )
        for level, hint in enumerate(hints, 1)
    )


def hints_text(
    problem: Problem, part_id: str, asked: tuple[str, ...] | None = None, method: Method | None = None
) -> tuple[str, ...]:
    """The same hints for the terminal."""
    hints = hints_for(problem, part_id, asked, method)
    return tuple(
        printable(f"Hint {level} of {len(hints)}: {hint.title}\n{lines_text(hint.lines)}")
        for level, hint in enumerate(hints, 1)
    )
