"""Reading a value or a curve for marking. Nothing here sees the key."""

from dataclasses import replace

from grader.marking.policy import Policy
from grader.marking.rounding import is_rounding_of
from grader.notation.answer import Reading, Unreadable, read_answer
from grader.notation.context import Context, Tolerance
from grader.notation.equivalence.dimensions import same_dimension
from grader.notation.equivalence.judge import equivalent
from grader.notation.tree import Expr, neg


def read_formula(text: str, context: Context, policy: Policy, reverse: bool = False) -> Reading:
    """With `reverse`, the student's positive sense is down or clockwise, and the reading is in that sense."""
    reading = read_answer(
        text, context, decimal_comma=policy.decimal_comma, require_units=policy.require_units
    )
    if not all(_agree(member, reading.value, context) for member in reading.chain):
        raise Unreadable(
            "The values given are not equal, so it is not clear which is meant. Give the final one alone.",
            max(text.rfind("="), 0),
        )
    return _reversed(reading) if reverse and reading.directed else reading


def _reversed(reading: Reading) -> Reading:
    return replace(
        reading,
        value=neg(reading.value),
        shown=neg(reading.shown),
        other_comma=reading.other_comma and neg(reading.other_comma),
        chain=tuple(map(neg, reading.chain)),
    )


def _agree(first: Expr, second: Expr, context: Context) -> bool:
    if equivalent(first, second, context, Tolerance()) or equivalent(second, first, context, Tolerance()):
        return True
    rounded = is_rounding_of(first, second, context) or is_rounding_of(second, first, context)
    return rounded and same_dimension(first, second, context)
