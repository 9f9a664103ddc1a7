"""How much a student may see, and the keys and diagrams that are shown only where it allows."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import get_args

from markupsafe import Markup, escape

from grader.course.assignment.assignment_file import Reveal
from grader.errors import InputError
from grader.figures.diagrams.stack import diagrams_svg
from grader.marking.answer import shown_key
from grader.marking.kinds.kind import answer_kind
from grader.marking.mark import Preview, Verdict
from grader.marking.policy import Policy
from grader.notation.tree import Expr
from grader.problems.display import in_working_units
from grader.problems.problem import Problem
from grader.reports.part_views import part_views
from grader.reports.templating import by_problem, kind_macro
from grader.reports.typesetting import typeset


@dataclass(frozen=True)
class Disclosure:
    hints: bool
    key: bool
    """With it go the diagrams, whose labels and curves are keys too."""
    solution: bool

    @classmethod
    def of(cls, reveal: Reveal) -> "Disclosure":
        levels = get_args(Reveal)
        allowed = levels[: levels.index(reveal) + 1]
        return cls(hints="hints" in allowed, key="key" in allowed, solution="solution" in allowed)

    def diagnosis(self, code: str | None) -> str | None:
        return code if self.hints else None

    def message(self, verdict: Verdict, message: str) -> str:
        """The message, if it may be shown. Why an answer cannot be read is no hint, so it is always told."""
        return message if self.hints or verdict == "unreadable" else ""


@by_problem
def key_html(problem: Problem, part_id: str, policy: Policy) -> Markup:
    """The key, as the part's kind shows it."""
    key = shown_key(problem, part_id, policy)
    part = answer_kind(problem.part(part_id))
    if macro := kind_macro(part.template, "key"):
        return macro(part_views(problem, policy)[part_id], key)
    if key.value is None:
        return escape(key.text)
    return typeset(in_working_units(key.value, problem, part.context.unit))


def diagrams_html(problem: Problem, readings: Mapping[str, Preview]) -> Markup:
    """The problem's diagrams, with any curves among the student's readings drawn over the right ones."""
    formulas = ((part, seen.value) for part, seen in readings.items() if seen.value is not None)
    return _diagrams(problem, tuple(one for one in formulas if problem.part(one[0]).span))


@by_problem
def _diagrams(problem: Problem, curves: tuple[tuple[str, Expr], ...]) -> Markup:
    try:
        return Markup(diagrams_svg(problem, dict(curves)))
    except InputError:
        # A problem can have keys and yet no one set of diagrams. That must not cost a class its marks.
        return Markup()
