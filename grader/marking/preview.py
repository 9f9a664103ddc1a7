"""How an answer will be read, before it is marked. The key is never consulted."""

from dataclasses import dataclass

from grader.marking.formulas import read_formula
from grader.marking.options import read_option
from grader.marking.policy import DEFAULT_POLICY, Policy, is_reversed
from grader.marking.words import read_determinacy, read_section
from grader.notation.answer import Unreadable, is_blank
from grader.notation.tree import Expr, neg
from grader.problems.problem import Part, Problem

_NO_UNIT = "This assignment asks for units. Add them after the number."


@dataclass(frozen=True)
class Preview:
    read_as: str | None = None
    """None where the answer is blank or unreadable."""
    reading: Expr | None = None
    """The tree behind `read_as`, for typesetting only; None for a letter or a word."""
    message: str = ""
    """Why it cannot be read."""
    position: int | None = None
    """The index of the character at fault."""
    value: Expr | None = None
    """For plotting and comparing: upward and counterclockwise are positive, whatever the policy."""


def preview(problem: Problem, part_id: str, text: str, policy: Policy = DEFAULT_POLICY) -> Preview:
    part = problem.part(part_id)
    if is_blank(text):
        return Preview()
    try:
        if part.kind not in ("value", "curve"):
            return Preview(read_words(text, part))
        reverse = is_reversed(part, policy.signs)
        reading = read_formula(text, part.context, policy, reverse)
    except Unreadable as error:
        return Preview(message=str(error), position=error.position)
    if policy.require_units and reading.lacks_unit:
        return Preview(message=_NO_UNIT, position=len(text))
    return Preview(reading.text, reading.shown, value=neg(reading.value) if reverse else reading.value)


def read_words(text: str, part: Part) -> str:
    """The answer to a part that asks for no formula, spelled as its key is."""
    if part.kind == "choice":
        return read_option(text, part).letter
    return read_determinacy(text) if part.kind == "determinacy" else read_section(text)
