"""One answer given twice, `5P/16 (0.3125P)` or on two lines: where to divide it, and whether it agrees."""

import math
import re
from collections.abc import Iterator

from grader.notation.context import Context
from grader.notation.dimension import dimension_of
from grader.notation.evaluate import evaluate
from grader.notation.meaning.probing import typical_value
from grader.notation.meaning.sides import Side
from grader.notation.parsing.candidates import Parsed
from grader.notation.parsing.source import BOUNDARY, Source, lazy
from grader.notation.products import flatten
from grader.notation.tree import ONE, Expr, Mul, Num, Unit, symbols_in

ROUGHLY = 0.05
"""As a share: how far apart a value and its rounding can be."""

_LINE_BREAK = lazy("[\n\r\u2028\u2029]")
_GOES_ON_AFTER = lazy(r"(?:[-+*/×^=≈:(\[{<]|\bis) *$")
_GOES_ON_BEFORE = lazy(r" *[+*/×^=≈⇒)\]}>]")
_OR = lazy(r",? (?:or|i\.e\.,?|that is|which is) |; |, ")
_SAYS_SAME = lazy(rf"[ {BOUNDARY}]*(?:[=≈~]|or |i\.e\.,?) ?")
_MAY_STAND_APART = re.compile(rf"[(\[](?:(?<=[ mnNd].)|[ {BOUNDARY}]*[=≈~oi])")
_EVERYDAY_UNITS: list[Expr] = [
    *map(
        Unit, ("m", "mm", "cm", "in", "ft", "N", "kN", "lb", "kip", "rad", "deg", "Pa", "MPa", "psi", "ksi")
    ),
    *(Mul((Unit(force), Unit(length))) for force in ("N", "kN") for length in ("m", "mm")),
    *(Mul((Unit(force), Unit(length))) for force in ("lb", "kip") for length in ("ft", "in")),
]


def split_lines(typed: str, source: Source) -> list[Side]:
    """The lines, with those joined that plainly run on. Empty where that leaves only one."""
    if typed.isprintable():
        return []
    text, origins, lines, start = source.text, source.origins, [], 0
    for index, char in enumerate(text):
        if char == " " and _LINE_BREAK().search(typed, origins[index], origins[index + 1]):
            line = text[start:index]
            if line.strip() and not (_GOES_ON_AFTER().search(line) or _GOES_ON_BEFORE().match(text, index)):
                lines.append(Side(start, index))
                start = index
    lines += [Side(start, len(text))] if text[start:].strip() else []
    return lines if lines[1:] else []


def split_at_or(text: str) -> Iterator[list[Side]]:
    """Each way to divide the text in two at `or`, `i.e.` or a comma."""
    for match in list(_OR().finditer(text))[:3]:
        yield [Side(0, match.start()), Side(match.end(), len(text))]


def split_at_bracket(text: str, side: Side) -> tuple[Side, Side, bool] | None:
    """What is before and inside a final bracket that stands apart, and whether it opens with `=` or `or`."""
    if text[side.end - 1 : side.end] not in (")", "]"):
        return None
    if not _MAY_STAND_APART.search(text, side.start, side.end):
        return None
    depth = 0
    for index in range(side.end - 1, side.start, -1):
        depth += (text[index] in ")]") - (text[index] in "([")
        if depth == 0:
            said = _SAYS_SAME().match(text, index + 1)
            inside = Side(said.end() if said else index + 1, side.end - 1)
            apart = said or text[index - 1] == " " or text[index - 2 : index] in ("mm", "in", "kN", "ad")
            return (Side(side.start, index), inside, bool(said)) if apart else None
    return None


def is_near(first: Expr, second: Expr, context: Context, share: float = ROUGHLY) -> bool:
    """Whether two values are close at one point. Marking checks them in full."""
    one, other = typical_value(first, context), typical_value(second, context)
    return abs(one - other) <= share * max(abs(one), abs(other))


def is_its_coefficient(number: Parsed, formula: Parsed) -> bool:
    """Whether a plain number is the fraction in a formula over again, as 0.5 is for `wL/2`."""
    if number.symbols or number.has_units or not formula.symbols:
        return False
    if not any(isinstance(factor, Num) for factor in flatten(formula.expr).bottom):
        return False
    coefficient = abs(evaluate(formula.expr, dict.fromkeys(symbols_in(formula.expr), 1.0)))
    return math.isclose(abs(evaluate(number.expr, {})), coefficient, rel_tol=ROUGHLY)


def is_same_in_another_unit(bare: Expr, value: Expr, context: Context) -> bool:
    """Whether a number that was given the unit asked for is the value in another: `0.0148 = 14.8 mm`."""
    number = typical_value(bare, context) / typical_value(context.unit or ONE, context)
    size = typical_value(value, context)
    return any(
        abs(number * typical_value(unit, context) - size) <= 0.01 * abs(size)
        for unit in _EVERYDAY_UNITS
        if dimension_of(unit, {}) == context.dimension
    )
