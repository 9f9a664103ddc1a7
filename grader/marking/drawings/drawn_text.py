"""Reading a drawn answer: points from left to right, with `cap` or `cup` between those joined by a curve."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.marking.drawings.axes import DiagramAxes
from grader.marking.formulas import read_formula, require_number, rival_readings
from grader.marking.policy import Policy
from grader.notation.answer import Reading
from grader.notation.context import Context
from grader.notation.errors import Unreadable, quoted
from grader.notation.tree import Expr, Mul, Num, Sym, neg

CAP, STRAIGHT, CUP = -1, 0, 1
"""How a line bends: the sign of its curvature."""
BEND_WORDS: Mapping[int, str] = {CAP: "cap", CUP: "cup"}
EXAMPLE = "(0, 0) cap (2, 5) cap (4, 0)"

_LONGEST, _MOST_POINTS = 12_000, 200
_PLAIN = str.maketrans("（）［］，；\xa0\u200b\ufeff$", "()[],;    ")
_OPENING, _CLOSING = "([{", ")]}"
_DECIMAL = re.compile(r"(-?)((?:0|[1-9]\d{0,11})(?:\.\d{1,20})?)", re.ASCII)
_LABEL = re.compile(r"\s*[^\W\d][\w ]*(?:\(x\))?\s*[:=]")
_LIST = re.compile(r"\s*[\[{](?=\s*[(\[])(.*[)\]][\s,]*)[\]}][\s.]*", re.DOTALL)
_BETWEEN = re.compile(
    r"(?P<cap>\\?cap\b|concave[ -]?down(?:wards?)?\b|∩)|(?P<cup>\\?cup\b|concave[ -]?up(?:wards?)?\b|∪)"
    r"|(?P<straight>(?:straight|linear|line|flat|level|horizontal|constant)\b)"
    r"|(?:to|then|and|jump)\b|\\(?:left|quad|[ ,;])|[\s,;.>→–—\"'-]",
    re.IGNORECASE,
)
_SIDE = re.compile(r"(?<=[\w)]) ?(?:\^?[-+−⁻⁺]|\^\{[-+]\})\s*$")
"""The sign of `6-` or `B+`, for just left or right of a jump. The order of the points says as much."""
_BENDS = {"cap": CAP, "cup": CUP, "straight": STRAIGHT}


class DrawnPoint(NamedTuple):
    x: Expr
    value: Expr
    bend: int
    """Of the line that arrives here."""
    position: int
    """Where it starts in the text."""


@dataclass(frozen=True, eq=False)
class DrawnAnswer:
    points: tuple[DrawnPoint, ...]
    text: str
    """How it was read."""
    advice: str = ""
    """For a reading against convention: how the student could have been clear."""
    is_all_ones: bool = False
    """Whether every value was typed as a bare 0 or 1, which takes no work."""


class _Typed(NamedTuple):
    text: str
    start: int


class _Pair(NamedTuple):
    x: _Typed
    value: _Typed
    bend: int


@lru_cache(maxsize=1024)
def readings_of(text: str, axes: DiagramAxes, policy: Policy) -> tuple[DrawnAnswer, ...]:
    """The text's meaning, followed by any other that it may honestly have. Raises Unreadable."""
    pairs = list(_pairs(text))
    if len(pairs) < 2:
        raise Unreadable(f"A diagram needs two points or more, from left to right, as in {EXAMPLE}.", 0)
    fields = [
        field
        for pair in pairs
        for field in (_position(pair.x, axes, policy), _value(pair.value, axes, policy))
    ]
    advices = dict.fromkeys(advice for field in fields for advice in field)
    return tuple(
        _answer(pairs, [field.get(advice, field[""]) for field in fields], advice) for advice in advices
    )


def _answer(pairs: list[_Pair], readings: list[Reading], advice: str) -> DrawnAnswer:
    points, words = [], []
    for pair, x, value in zip(pairs, readings[::2], readings[1::2], strict=True):
        points.append(DrawnPoint(x.value, value.value, pair.bend, pair.x.start))
        words += [BEND_WORDS[pair.bend]] if pair.bend else []
        words.append(f"({x.text}, {value.text})")
    sizes = {pair.value.text.strip().lstrip("+-−") for pair in pairs}
    return DrawnAnswer(tuple(points), " ".join(words), advice, sizes - {"0"} == {"1"})


def _position(typed: _Typed, axes: DiagramAxes, policy: Policy) -> dict[str, Reading]:
    """A position, or the name of a point. As in `_readings`."""
    typed = typed._replace(text=_SIDE.sub("", typed.text))
    name, domain = typed.text.strip(), axes.context.domain
    at = dict(axes.member.points).get(name)
    if at is None or name in domain.free or name in domain.given:
        return _readings(typed, axes.x_context, policy)
    return {"": Reading(at, Sym(name))}


def _value(typed: _Typed, axes: DiagramAxes, policy: Policy) -> dict[str, Reading]:
    found = _readings(typed, axes.value_context, policy)
    if axes.diagram != "deflection" and not axes.value_symbols:
        with _located(typed):
            require_number(found[""], axes.value_context, policy)
    return found


def _readings(typed: _Typed, context: Context, policy: Policy) -> dict[str, Reading]:
    """The conventional reading under an empty key, and any others under the advice on how to be clear."""
    text = typed.text.strip()
    # Most values are plain decimals, and a class with its own numbers has many thousands.
    if not policy.decimal_comma and (decimal := _DECIMAL.fullmatch(text)):
        size = Num(Fraction(decimal[2]))
        amount = Mul((size, context.unit)) if context.unit and size.value else size
        value = neg(amount) if decimal[1] else amount
        return {"": Reading(value, value)}
    with _located(typed):
        reading = read_formula(text, context, policy)
    rivals = rival_readings(text, reading, context, policy, False)
    return {"": reading} | {advice: rival for rival, advice in rivals}


@contextmanager
def _located(typed: _Typed) -> Iterator[None]:
    """Has any error within name this position or value, and point into the whole text."""
    try:
        yield
    except Unreadable as error:
        reason = re.sub(r"^At (character \d+|the end): ", "", str(error))
        start = typed.start + len(typed.text) - len(typed.text.lstrip())
        raise Unreadable(f"In {quoted(typed.text.strip())}: {reason}", start + error.position) from None


def _pairs(text: str) -> Iterator[_Pair]:
    if len(text) > _LONGEST:
        raise Unreadable(f"This is too long. A diagram may have {_LONGEST:,} characters.", _LONGEST)
    text = text.translate(_PLAIN).replace(r"\right", " " * 6)
    at = label.end() if (label := _LABEL.match(text)) else 0
    if whole := _LIST.fullmatch(text, at):
        text, at = text[: whole.end(1)], whole.start(1)
    bend, count = None, 0
    while at < len(text):
        if word := _BETWEEN.match(text, at):
            if word.lastgroup and (not count or bend not in (None, _BENDS[word.lastgroup])):
                raise Unreadable(f"{quoted(word[0])} should stand alone between two points.", at)
            bend, at = _BENDS[word.lastgroup] if word.lastgroup else bend, word.end()
            continue
        if text[at] not in "([":
            raise Unreadable(
                f"{quoted(text[at:].split()[0])} is not a point. Write each as (x, value), with cap or cup "
                f"between those that a curve joins, as in {EXAMPLE}.",
                at,
            )
        if (count := count + 1) > _MOST_POINTS:
            raise Unreadable(f"A diagram may have {_MOST_POINTS} points. Keep those that matter.", at)
        split, end = _split(text, at)
        x, value = _Typed(text[at + 1 : split], at + 1), _Typed(text[split + 1 : end], split + 1)
        if not (x.text.strip() and value.text.strip()):
            raise Unreadable("This point lacks its position or its value. Write it as (x, value).", at)
        yield _Pair(x, value, bend or STRAIGHT)
        bend, at = None, end + 1
    if bend:
        raise Unreadable(f"The last {BEND_WORDS[bend]} leads nowhere. Put a point after it.", len(text))


def _split(text: str, start: int) -> tuple[int, int]:
    """Where the point that opens at `start` is divided into position and value, and where it closes."""
    depth, marks = 0, []
    for at in range(start, len(text)):
        depth += (text[at] in _OPENING) - (text[at] in _CLOSING)
        if depth == 1 and text[at] in ",;" and text[at - 1] != "\\":
            marks.append(at)
        if depth == 0:
            break
    else:
        raise Unreadable("This point's bracket is not closed.", start)
    semicolons = [mark for mark in marks if text[mark] == ";"]
    outside_numbers = [mark for mark in marks if not (text[mark - 1] + text[mark + 1]).isdigit()]
    found = semicolons or outside_numbers or marks
    if len(found) != 1:
        fix = "Write it as (x; value), with one semicolon." if marks else "Write it as (x, value)."
        raise Unreadable(
            f"{quoted(text[start : at + 1])} should hold one position and one value. {fix}", start
        )
    return found[0], at
