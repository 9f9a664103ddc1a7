"""Reading a value or a curve for marking. Nothing here sees the key."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from grader.english import series
from grader.marking.policy import Policy
from grader.marking.rounding import is_rounding_of
from grader.notation.answer import Reading, Unreadable, read_answer
from grader.notation.context import Context, Tolerance
from grader.notation.dimension import dimension_of
from grader.notation.equivalence.dimension_check import same_dimension
from grader.notation.equivalence.judge import equivalent
from grader.notation.parsing.forks import Doubt
from grader.notation.tree import Expr, neg, symbols_in

_HOW_TO_BE_CLEAR: Mapping[Doubt, str] = {
    "comma": "A comma here could be a decimal mark or could separate thousands. "
    "Write the number with a decimal point, and with nothing between its thousands.",
    "slash": "The bracket after the slash could multiply the fraction or be part of its denominator. "
    "Say which, as in (a/b)*(c + d) or a/(b*(c + d)).",
    "square": "The square or curly brackets here could be ordinary ones or Macaulay's. "
    "Write (x - a)^3 for the one, and <x - a>^3 for the other.",
    "round": "Round brackets count along the whole beam. If a term starts only at its position, "
    "write it as <x - a>^3, or as [x - a]^3.",
    "ten": "This could be a power of ten, or plain arithmetic. Write 7.22e-3 for the one, "
    "and work the other out.",
    "dot": "The point here could be a decimal mark or could separate thousands. "
    "Write the number with nothing between its thousands.",
    "exponent": "A power of ten may be meant here. Write one as in 7.22e-3 or 7.22*10^-3.",
    "point": "The raised dot could be a decimal point or could multiply. Write 2.5 or 2*5.",
    "power": "The digit after the bracket could be a power or a factor. Write (a + b)^3 or 3*(a + b).",
    "list": "A number, letter or dash here could mark the question, or be part of the value. "
    "Give the value alone, with one sign at most.",
    "twice": "This could be one value given twice, or one formula. Give the value once.",
    "product": "The bracket could repeat the value or multiply it. Give the value once, or put * between.",
    "scale": "The label could change the scale in two ways. Put any power of ten or unit after the value.",
    "sense": "Tension or compression may or may not set the sign here. Give a signed value, with no word.",
    "thousand": "The k could mean kips or kilonewtons. Write kip or kN.",
    "force": "Say which units the numbers are in, by putting them after the curve, as in N*m^3 or kN*m^3.",
    "unit": "The letters after the number could be a unit or a symbol of this problem. "
    "Spell a unit out, as in 5 newtons, or put * before a symbol.",
}

_read_once = lru_cache(maxsize=8192)(read_answer)
"""An answer is read again for follow-through, and for its student's report."""


def read_formula(
    text: str, context: Context, policy: Policy, reverse: bool = False, rival: Doubt | None = None
) -> Reading:
    """Reads a value or a curve. With `reverse`, the reading has down or clockwise as positive."""
    reading = _read_once(text, context, policy.decimal_comma, rival, policy.signs == "size")
    if reading.chain and not all(_agree(member, reading.value, context) for member in reading.chain):
        raise Unreadable(
            "The values given are not equal, so it is not clear which is meant. Give the final one alone.",
            max(text.rfind("="), 0),
        )
    return _reversed(reading) if reverse and reading.directed else reading


def require_number(reading: Reading, context: Context, policy: Policy) -> None:
    """Refuses a formula in the givens where the assignment wants the number worked out."""
    if not policy.require_numbers or context.variable:
        return
    in_unit = context.unit is not None and dimension_of(context.unit, {}) == context.dimension
    if (in_unit or not context.domain.free) and (
        used := symbols_in(reading.value) & set(context.domain.given)
    ):
        raise Unreadable(
            f"Work this out: put in the values of {series(sorted(used))}, and give the number.", 0
        )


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
