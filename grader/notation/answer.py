"""Reading a student's answer. Nothing here sees the key, so no reading can favour it or give it away."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache, partial

from grader.notation import limits
from grader.notation.context import Context
from grader.notation.errors import NotationError, Unreadable
from grader.notation.meaning.branches import Branch, joined, split_branches, switches
from grader.notation.meaning.chain import ChainReader, Reading, Style
from grader.notation.meaning.habits import as_meant
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.meaning.labels import NO_LABEL
from grader.notation.meaning.restatements import (
    ROUGHLY,
    is_near,
    is_same_in_another_unit,
    split_at_or,
    split_lines,
)
from grader.notation.meaning.sides import Side
from grader.notation.meaning.simple import read_simple
from grader.notation.parsing.forks import Doubt
from grader.notation.parsing.normalise import normalise
from grader.notation.parsing.source import Source
from grader.notation.same_form import read_like_earlier
from grader.notation.tree import Mul, number, unit_names

__all__ = ["Reading", "Unreadable", "is_blank", "read_answer"]

_BLANK = re.compile("[\\s\u200b-\u200d\u2060\ufeff]*+[-‐-―−]*+[\\s\u200b-\u200d\u2060\ufeff]*+")

_interpreter = lru_cache(maxsize=4096)(Interpreter)
_style = cache(Style)


def is_blank(text: str) -> bool:
    """Whether the text is nothing, or the dash that an LMS writes for nothing."""
    return _BLANK.fullmatch(text) is not None


def read_answer(
    text: str,
    context: Context,
    decimal_comma: bool = False,
    rival: Doubt | None = None,
    size: bool = False,
) -> Reading:
    """The text's one meaning; raises Unreadable.

    With `rival`, that doubt is settled against convention. With `size`, a size alone answers any question.
    """
    if rival is None and context.unit is None and (reading := read_simple(text, _interpreter(context))):
        return reading
    style = _style(decimal_comma, rival, size or context.size)
    read = partial(_read_in_full, context, style)
    return read_like_earlier(text, context, style, read) or read(text)


def _read_in_full(context: Context, style: Style, text: str) -> Reading:
    interpreter, rival = _interpreter(context), style.rival
    try:
        source, doubts = as_meant(text, normalise(text), interpreter, rival)
    except NotationError as error:
        raise _unreadable(error.message, error.position, text) from None
    try:
        reading = _read(text, source, interpreter, style)
    except NotationError as error:
        raise _unreadable(error.message, source.origins[error.position], text) from None
    if context.variable and reading.lacks_unit:
        doubts.add("force")
        reading = _in_other_force_unit(reading) if rival == "force" else reading
    return replace(reading, doubts=doubts | reading.doubts) if doubts and doubts - reading.doubts else reading


def _read(typed: str, source: Source, interpreter: Interpreter, style: Style) -> Reading:
    text = source.text
    if interpreter.context.variable and (branches := split_branches(text, interpreter, style.decimal_comma)):
        return _read_branches(text, branches, interpreter, style._replace(statements=len(branches)))
    if (lines := split_lines(typed, source)) and (reading := _read_lines(text, lines, interpreter, style)):
        return reading
    try:
        return ChainReader(text, 0, interpreter, style).reading()
    except NotationError:
        for halves in split_at_or(text):
            found = _statements(text, halves, interpreter, style)
            if len(found) == len(halves) and (reading := _as_one(found, interpreter.context, 0.01)):
                return reading
        raise


def _read_lines(text: str, lines: list[Side], interpreter: Interpreter, style: Style) -> Reading | None:
    """The one value that every line gives; None where the lines are one formula."""
    found = _statements(text, lines[: limits.CHAIN], interpreter, style)
    if len(found) == len(lines) and (reading := _as_one(found, interpreter.context, ROUGHLY)):
        return reading
    # A long curve is often broken before a minus sign.
    runs_on = interpreter.context.variable and all(
        text[slice(*line)].lstrip()[0] == "-" for line in lines[1:]
    )
    if len(found) > 1 and not runs_on:
        raise NotationError(
            "These lines give different values. Give the result alone, on one line.", lines[1].start + 1
        )
    return None


def _statements(text: str, spans: list[Side], interpreter: Interpreter, style: Style) -> list[Reading]:
    """The readings of those spans that are answers in themselves."""
    found, style = [], style._replace(statements=len(spans))
    for start, end in spans:
        with suppress(NotationError):
            found.append(ChainReader(text[:end], start, interpreter, style).reading())
    return found


def _as_one(found: list[Reading], context: Context, share: float) -> Reading | None:
    """Several statements of one value as a chain that ends in the one with a unit; None if they differ."""
    main = min(found, key=lambda each: each.bare)
    chain = list(main.chain)
    for each in found:
        if each is not main and is_near(each.value, main.value, context, share):
            chain += (*each.chain, each.value)
        elif each is not main and not (
            each.bare and not main.bare and is_same_in_another_unit(each.value, main.value, context)
        ):
            return None
    return replace(main, chain=tuple(chain), directed=any(each.directed for each in found))


def _in_other_force_unit(reading: Reading) -> Reading:
    """The curve with its bare numbers in N or lb where the problem's are in kN or kip, or the reverse."""
    units = unit_names(reading.shown)
    factor = number(0.001 if units & {"kN", "kip"} else 1000 if units & {"N", "lb"} else 1)
    return replace(reading, value=Mul((factor, reading.value)))


def _unreadable(message: str, position: int, text: str) -> Unreadable:
    if position >= len(text.rstrip()):
        return Unreadable(f"At the end: {message}", position)
    return Unreadable(f"At character {position + 1}: {message}", position)


def _read_branches(text: str, branches: list[Branch], interpreter: Interpreter, style: Style) -> Reading:
    """A piecewise curve as one formula. A label such as `EIv =` holds for later branches that have none."""
    label, found = NO_LABEL, []
    for branch in branches:
        reader = ChainReader(text[: branch.end], branch.start, interpreter, style, label)
        found.append(reader.reading())
        label = reader.label
        if found[-1].chain or found[-1].directed:
            raise NotationError("Give each piece as one formula, with a sign and no direction.", branch.start)
    switched = switches(branches, interpreter)
    return Reading(
        joined([each.value for each in found], switched),
        joined([each.shown for each in found], switched),
        bare=all(each.bare for each in found),
        lacks_unit=any(each.lacks_unit for each in found),
        doubts={doubt for each in found for doubt in each.doubts},
    )
