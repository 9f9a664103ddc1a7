"""What a student is told about the form that an answer should take."""

from grader.notation.dimension import dimension_of
from grader.notation.printing.pretty import symbol_text
from grader.notation.sentences import series, unit_in_prose
from grader.problems.problem import Part

_WORDED_FORMS = {
    "choice": "one letter",
    "determinacy": "one word",
    "section": "a name such as W12x26",
}


def answer_form(part: Part) -> str:
    """How to give the answer, such as "in mm" or "in terms of w, L and EI"."""
    if part.kind in _WORDED_FORMS:
        return _WORDED_FORMS[part.kind]
    context = part.context
    variable, unit = context.variable, context.unit
    names = [symbol_text(name) for name in context.domain.free]
    if variable:
        names.insert(
            0, symbol_text(variable.name) + (f" (in {unit_in_prose(variable.unit)})" if variable.unit else "")
        )
    if not names:
        return f"in {unit_in_prose(unit)}" if unit else "a number"
    listed = series(names)
    if unit is None:
        return f"in terms of {listed}"
    if not variable and context.dimension == dimension_of(unit, {}):
        return f"in {unit_in_prose(unit)}"
    return f"in terms of {listed}, with numbers in {unit_in_prose(unit)}"
