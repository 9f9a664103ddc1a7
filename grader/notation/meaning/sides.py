"""An answer as a chain of equal sides, `δ_B = wL^4/8EI ≈ 14.8 mm ↓`, each a label or a value."""

import re
from typing import NamedTuple

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.meaning.directions import Direction
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.meaning.remarks import strip_remarks
from grader.notation.parsing.source import lazy

_RELATION = r"[=≈~:⇒]+|(?<= )->|\bis\b|\bequals\b"
# Most answers have none, and this finds that out far faster than the pattern above.
_MAY_HAVE_RELATION = re.compile("=|≈|~|:|⇒|->|is|equals")
_BRACKET_OR_RELATION = lazy(rf"[(\[{{]|[)\]}}]|{_RELATION}")


class Side(NamedTuple):
    """Where one side of an equation is in the text."""

    start: int
    end: int


def split_chain(text: str, start: int, interpreter: Interpreter) -> tuple[list[Side], list[Direction], bool]:
    """The sides without their remarks, every direction named among them, and whether a size is."""
    vocabulary, context = interpreter.vocabulary, interpreter.context
    start, end, directions, size = strip_remarks(text, start, len(text), vocabulary, context)
    spans = _spans(text, start, end)
    if len(spans) == 1:
        return [Side(start, end)], directions, size
    sides = []
    for span in spans:
        start, end, named, is_size = strip_remarks(text, *span, vocabulary, context)
        directions += named
        size |= is_size
        # Nothing need stand before the first sign, as in "≈ 14.8", but something must follow the last.
        if start < end or span is spans[-1]:
            sides.append(Side(start, end))
    return sides, directions, size


def _spans(text: str, start: int, end: int) -> list[tuple[int, int]]:
    if not _MAY_HAVE_RELATION.search(text, start, end):
        return [(start, end)]
    spans, depth = [], 0
    for match in _BRACKET_OR_RELATION().finditer(text, start, end):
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
