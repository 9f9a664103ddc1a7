"""Reading a value or a curve for marking. Nothing here sees the key."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from grader.marking.policy import Policy
from grader.marking.rounding import is_rounding_of
from grader.notation.answer import Reading, Unreadable, read_answer
from grader.notation.context import Context, Tolerance
from grader.notation.equivalence.dimension_check import same_dimension
from grader.notation.equivalence.judge import equivalent
from grader.notation.parsing.forks import Doubt
from grader.notation.tree import Expr, neg

_HOW_TO_BE_CLEAR: Mapping[Doubt, str] = {
    "comma": "A comma here could be a decimal mark or could separate thousands. "
    "Write the number with a decimal point, and with nothing between its thousands.",
    "slash": "The bracket after the slash could multiply the fraction or be part of its denominator. "
    "Say which, as in (a/b)*(c + d) or a/(b*(c + d)).",
    "square": "Square brackets here could be ordinary ones or Macaulay's. "
    "Write (x - a)^3 for the one, and <x - a>^3 for the other.",
    "unit": "The letters after the number could be a unit or a symbol of this problem. "
    "Spell a unit out, as in 5 newtons, or put * before a symbol.",
}

_read_once = lru_cache(maxsize=8192)(read_answer)
"""An answer is read again for follow-through, and for its student's report."""


def read_formula(
    text: str, context: Context, policy: Policy, reverse: bool = False, rival: Doubt | None = None
) -> Reading:
    """Reads a value or a curve. With `reverse`, the reading has down or clockwise as positive."""
    reading = _read_once(text, context, decimal_comma=policy.decimal_comma, rival=rival)
    if not all(_agree(member, reading.value, context) for member in reading.chain):
        raise Unreadable(
            "The values given are not equal, so it is not clear which is meant. Give the final one alone.",
            max(text.rfind("="), 0),
        )
    return _reversed(reading) if reverse and reading.directed else reading


def rival_readings(
    text: str, reading: Reading, context: Context, policy: Policy, reverse: bool
) -> Iterator[tuple[Reading, str]]:
    """What else the text may honestly mean, where dimensions cannot tell; each with how to be clear."""
    for doubt in sorted(reading.doubts):
        with suppress(Unreadable):
            yield read_formula(text, context, policy, reverse, doubt), _HOW_TO_BE_CLEAR[doubt]


def _reversed(reading: Reading) -> Reading:
    return replace(
        reading, value=neg(reading.value), shown=neg(reading.shown), chain=tuple(map(neg, reading.chain))
    )


def _agree(first: Expr, second: Expr, context: Context) -> bool:
    if equivalent(first, second, context, Tolerance()) or equivalent(second, first, context, Tolerance()):
        return True
    rounded = is_rounding_of(first, second, context) or is_rounding_of(second, first, context)
    return rounded and same_dimension(first, second, context)
