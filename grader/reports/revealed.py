"""Keys and diagrams: what is shown only where the key may be."""

from collections.abc import Mapping

from markupsafe import Markup, escape

from grader.errors import InputError
from grader.figures.diagrams.stack import diagrams_svg
from grader.marking.answer import shown_key
from grader.marking.mark import Preview
from grader.marking.policy import Policy
from grader.notation.tree import Expr
from grader.problems.display import in_working_units
from grader.problems.problem import Problem
from grader.reports.memo import by_problem
from grader.reports.typesetting import typeset


@by_problem
def key_html(problem: Problem, part_id: str, policy: Policy) -> Markup:
    key = shown_key(problem, part_id, policy)
    part = problem.part(part_id)
    if key.value is None:
        return escape(key.text)
    return typeset(in_working_units(key.value, problem, part.context.unit))


def diagrams_html(problem: Problem, readings: Mapping[str, Preview]) -> Markup:
    """Of the student's readings, by part, those that are curves are drawn over the right ones."""
    formulas = ((part, seen.value) for part, seen in readings.items() if seen.value is not None)
    return _diagrams(problem, tuple(one for one in formulas if problem.part(one[0]).span))


@by_problem
def _diagrams(problem: Problem, curves: tuple[tuple[str, Expr], ...]) -> Markup:
    try:
        return Markup(diagrams_svg(problem, dict(curves)))
    except InputError:
        # A problem can have keys and yet no one set of diagrams. That must not cost a class its marks.
        return Markup()
