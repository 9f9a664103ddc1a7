"""An answer as a chain of equal sides, `δ_B = wL^4/8EI ≈ 14.8 mm ↓`, each a label or a value."""

import re
from typing import NamedTuple

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.meaning.directions import DIRECTION, Direction, direction_named
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.meaning.remarks import strip_remarks

_RELATION = re.compile(r"[=≈~:⇒]+|\bis\b|\bequals\b")
_BRACKET_OR_RELATION = re.compile(rf"[(\[{{]|[)\]}}]|{_RELATION.pattern}")
_DIRECTION_IN_WORDS = re.compile(rf"(?<!\w)(?:{DIRECTION})(?!\w)", re.IGNORECASE)
_AMOUNT = r"[-+]?[\d.,]{1,20} ?(?:[A-Za-z]{1,8}\.?|[\"°])"
_CONVERSION = re.compile(rf"({_AMOUNT}) \((?:[=≈~] ?)?({_AMOUNT})\)")


class Side(NamedTuple):
    """Where one side of an equation is in the text."""

    start: int
    end: int


def split_chain(text: str, start: int, interpreter: Interpreter) -> tuple[list[Side], list[Direction]]:
    """The sides, without their remarks, and every direction named among them."""
    vocabulary, context = interpreter.vocabulary, interpreter.context
    start, end, directions = strip_remarks(text, start, len(text), vocabulary, context)
    spans = _spans(text, start, end)
    if len(spans) == 1:
        return [Side(start, end)], directions
    sides = []
    for span in spans:
        start, end, named = strip_remarks(text, *span, vocabulary, context)
        directions += named
        # Nothing need stand before the first sign, as in "≈ 14.8", but something must follow the last.
        if start < end or span is spans[-1]:
            sides.append(Side(start, end))
    return sides, directions


def split_conversion(text: str, side: Side) -> list[Side]:
    """The two amounts of `14.8 mm (0.583 in)`, or nothing where the side has another shape."""
    match = _CONVERSION.fullmatch(text, *side)
    return [Side(*match.span(1)), Side(*match.span(2))] if match else []


def directions_in_label(text: str, side: Side) -> list[Direction]:
    """The `downward` of "the downward deflection". In a label, left and below name places instead."""
    named = [
        direction_named(match[0], match.start())
        for match in _DIRECTION_IN_WORDS.finditer(text, *side)
        if match[0].lower() not in ("above", "below")
    ]
    if named and "positive" in text[side.start : side.end].lower():
        raise NotationError(
            "A sign convention cannot be read. Put the direction after the value.", side.start
        )
    return [direction for direction in named if direction.sense != "horizontal"]


def _spans(text: str, start: int, end: int) -> list[tuple[int, int]]:
    if not _RELATION.search(text, start, end):
        return [(start, end)]
    spans, depth = [], 0
    for match in _BRACKET_OR_RELATION.finditer(text, start, end):
        if match[0] in "([{":
            depth += 1
        elif match[0] in ")]}":
            depth -= 1
        elif depth <= 0:
            spans.append((start, match.start()))
            start = match.end()
            if len(spans) >= limits.CHAIN:
                raise NotationError(
                    f"A chain may have {limits.CHAIN} members at most. Give the result only.", start
                )
    return [*spans, (start, end)]
