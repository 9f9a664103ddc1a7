"""Reading a student's answer. Nothing here sees the key, so no reading can favour it or give it away."""

import re
from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from grader.notation.context import Context
from grader.notation.errors import NotationError, Unreadable, quoted
from grader.notation.meaning.branches import Branch, joined, split_branches, switches
from grader.notation.meaning.directions import Direction, agreed_direction
from grader.notation.meaning.interpretation import Interpreter, Meaning
from grader.notation.meaning.labels import NO_LABEL, Label, is_names_only, read_label
from grader.notation.meaning.probing import has_value, is_negative
from grader.notation.meaning.sides import Side, directions_in_label, split_chain, split_conversion
from grader.notation.parsing.candidates import Parsed, readings
from grader.notation.parsing.forks import Doubt
from grader.notation.parsing.normalise import normalise
from grader.notation.printing.plain import plain
from grader.notation.products import flatten, is_unit
from grader.notation.tree import Expr, Mul, Num, Unit, neg

__all__ = ["Reading", "Unreadable", "is_blank", "read_answer"]

_BLANK = re.compile("[\\s\u200b-\u200d\u2060\ufeff]*+[-‐-―−]*+[\\s\u200b-\u200d\u2060\ufeff]*+")

_interpreter = lru_cache(maxsize=256)(Interpreter)


@dataclass(frozen=True)
class Reading:
    """What a student's answer was taken to mean."""

    value: Expr
    """In the problem's symbols, with units. Where directed, up, right and counterclockwise are positive."""
    shown: Expr
    """The value as near as can be to what was typed. For printing only: it may have a lone E or I."""
    directed: bool = False
    """Whether a direction in words or arrows fixed the sign."""
    bare: bool = False
    """Whether no unit was typed."""
    figures: int | None = None
    """Significant figures, where one number was typed."""
    lacks_unit: bool = False
    """Whether a unit other than the radian had to be supplied."""
    doubts: Set[Doubt] = frozenset()
    """What had to be settled by convention."""
    chain: tuple[Expr, ...] = ()
    """The earlier sides of a chain of equal values, which ought to agree with this one."""

    @cached_property
    def text(self) -> str:
        """How the answer was read."""
        return plain(self.shown)


class _Style(NamedTuple):
    decimal_comma: bool
    rival: Doubt | None
    branches: int = 1


def is_blank(text: str) -> bool:
    """Whether the text is nothing, or the dash that an LMS writes for nothing."""
    return _BLANK.fullmatch(text) is not None


def read_answer(
    text: str, context: Context, *, decimal_comma: bool = False, rival: Doubt | None = None
) -> Reading:
    """The text's one meaning; raises Unreadable. With `rival`, that doubt is settled against convention."""
    try:
        source = normalise(text)
    except NotationError as error:
        raise _unreadable(error.message, error.position, text) from None
    interpreter = _interpreter(context)
    try:
        if branches := split_branches(source.text, interpreter, decimal_comma):
            return _read_branches(
                source.text, branches, interpreter, _Style(decimal_comma, rival, len(branches))
            )
        return _Reader(source.text, 0, interpreter, _Style(decimal_comma, rival)).reading()
    except NotationError as error:
        raise _unreadable(error.message, source.origins[error.position], text) from None


def _unreadable(message: str, position: int, text: str) -> Unreadable:
    if position >= len(text.rstrip()):
        return Unreadable(f"At the end: {message}", position)
    return Unreadable(f"At character {position + 1}: {message}", position)


def _read_branches(text: str, branches: list[Branch], interpreter: Interpreter, style: _Style) -> Reading:
    """A piecewise curve as one formula. A label such as `EIv =` holds for later branches that have none."""
    label, found = NO_LABEL, []
    for branch in branches:
        reader = _Reader(text[: branch.end], branch.start, interpreter, style, label)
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


class _Reader:
    def __init__(
        self, text: str, start: int, interpreter: Interpreter, style: _Style, label: Label = NO_LABEL
    ) -> None:
        self._text = text
        self._interpreter = interpreter
        self._context = interpreter.context
        self._style = style
        self._sides, self._directions = split_chain(text, start, interpreter)
        self.label = label
        """The last one read so far."""

    def reading(self) -> Reading:
        *earlier, last = self._values()
        direction = agreed_direction(self._directions, self._context)
        value, shown = self._signed(last, direction)
        return Reading(
            value,
            shown,
            directed=direction is not None,
            bare=not last.parsed.has_units,
            figures=_figures(last.parsed),
            lacks_unit=last.unit_supplied and self._context.unit != Unit("rad"),
            doubts=last.parsed.doubts,
            chain=tuple(self._signed(meaning, direction)[0] for meaning in earlier),
        )

    def _values(self) -> list[Meaning]:
        *earlier, last = self._sides
        values = []
        for side in earlier:
            text = self._text[side.start : side.end]
            as_label = read_label(text)
            # The first side is a label if it looks like one; a later one only if it is not a value.
            if as_label is None or side is not earlier[0]:
                try:
                    values.append(self._value(side))
                    continue
                except NotationError:
                    if side is earlier[0] or not is_names_only(text):
                        raise
            if as_label is not None:
                self.label = as_label
                self._directions += directions_in_label(self._text, side)
        return values + self._last_values(last)

    def _last_values(self, side: Side) -> list[Meaning]:
        if amounts := list(map(self._value, split_conversion(self._text, side))):
            alike = len({self._interpreter.dimension(amount.value) for amount in amounts}) == 1
            if alike and not any(amount.parsed.symbols for amount in amounts):
                return amounts[::-1]
        return [self._value(side)]

    def _value(self, side: Side) -> Meaning:
        text, label, style = self._text[: side.end], self.label, self._style
        if text[side.start :].lower() == "zero":
            text = text[: side.start] + "0"
        share = style.branches * len(self._sides)
        found = readings(
            text, side.start, self._interpreter.vocabulary, style.decimal_comma, share, style.rival
        )
        if unit := self._label_unit(label):
            found = (_in_unit(parsed, unit) for parsed in found)
        meaning = self._interpreter.meaning(
            found, self._label_part(label.rigidity) if label.rigidity else None
        )
        if self._interpreter.vocabulary.dimensioned and is_unit(meaning.parsed.expr):
            raise NotationError("This is a unit with no number. Put the number in front of it.", side.start)
        if not has_value(meaning.value, self._context):
            raise NotationError(
                "This has no value: it divides by zero, takes a negative number's root, or is too large.",
                side.start,
            )
        return meaning

    def _label_part(self, text: str) -> Expr:
        try:
            return next(readings(text, 0, self._interpreter.vocabulary)).expr
        except NotationError as error:
            raise NotationError(error.message, self._sides[0].start) from None

    def _label_unit(self, label: Label) -> Expr | None:
        """The unit in the bracket that ends a label, if it is one and not an argument as in `v(x)`."""
        if not label.unit or label.unit in self._interpreter.vocabulary.symbols:
            return None
        try:
            unit = self._label_part(label.unit)
        except NotationError:
            return None
        return (
            unit if is_unit(unit) and self._interpreter.dimension(unit) == self._context.dimension else None
        )

    def _signed(self, meaning: Meaning, direction: Direction | None) -> tuple[Expr, Expr]:
        """Value and shown form with the direction's sign. A minus may repeat "down", but not go with "up"."""
        value, shown = meaning.value, meaning.shown
        if direction is None:
            return value, shown
        if not is_negative(value, self._context):
            return (value, shown) if direction.sign > 0 else (neg(value), neg(shown))
        if direction.sign > 0:
            raise NotationError(
                f"A negative value with {quoted(direction.word)} could mean either direction. "
                "Give a sign or a direction, not both.",
                direction.position,
            )
        return value, shown


def _in_unit(parsed: Parsed, unit: Expr) -> Parsed:
    if parsed.has_units or parsed.symbols:
        return parsed
    return parsed._replace(expr=Mul((parsed.expr, unit)), has_units=True)


def _figures(parsed: Parsed) -> int | None:
    """Significant figures, where one number was typed. The 12 of wL^4/12EI is exact, and has none."""
    if len(parsed.figures) == 1 and not any(
        isinstance(factor, Num) for factor in flatten(parsed.expr).bottom
    ):
        return parsed.figures[0]
    return None
