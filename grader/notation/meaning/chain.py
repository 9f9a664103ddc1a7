"""Reading one statement of an answer: its label, its chain of equal values and its directions."""

from collections.abc import Iterator, Set
from contextlib import suppress
from dataclasses import field
from typing import NamedTuple

from grader.notation.dimension import LENGTH
from grader.notation.errors import NotationError, quoted
from grader.notation.meaning.directions import Direction, agreed_direction, describes_size
from grader.notation.meaning.interpretation import Interpreter, Meaning
from grader.notation.meaning.label_words import directions_in_label
from grader.notation.meaning.labels import NO_LABEL, Label, is_names_only, is_working, read_label, read_ratio
from grader.notation.meaning.probing import has_value, is_negative
from grader.notation.meaning.remarks import strip_remarks
from grader.notation.meaning.restatements import (
    is_its_coefficient,
    is_near,
    is_same_in_another_unit,
    split_at_bracket,
)
from grader.notation.meaning.sides import Side, split_chain
from grader.notation.meaning.suspicion import refuse_suspect
from grader.notation.parsing.candidates import Parsed, readings
from grader.notation.parsing.forks import Doubt
from grader.notation.parsing.source import lazy
from grader.notation.parsing.unit_spellings import STRUCTURAL
from grader.notation.printing.plain import plain
from grader.notation.products import flatten, is_unit
from grader.notation.tree import ZERO, Expr, Mul, Num, Unit, neg, number, power, record, unit_names

_POWER_OF_TEN = lazy(r"[x×*]? ?(?:10 ?\^ ?[({]?|1?[eE](?=-)|10(?=-))([-+]?\d{1,2})[)}]? ?(.*)")
_FACTOR = lazy(r"[x×*/] ?\d|.*\b10 ?\^|%|(?:thousand|million)")
_RADIAN = Unit("rad")
_COEFFICIENT = "This bracket could repeat the fraction or be a factor. Leave it out, or put * or / before it."
_TWO_VALUES = (
    "There are two different values here. Give one answer, or put a sign such as * or + between them."
)


@record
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
    size_only: bool = False
    """Whether it gives a size and no sign, as `|V|max = 5` and `±5` do."""
    _text: str | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def text(self) -> str:
        """How the answer was read. It is printed once, for the mark and the report."""
        if self._text is None:
            self._text = plain(self.shown)  # type: ignore[misc]
        return self._text


class Style(NamedTuple):
    """How an answer is to be read, beyond what its question says."""

    decimal_comma: bool
    rival: Doubt | None
    size: bool
    """Whether a size alone is an answer."""
    statements: int = 1


class ChainReader:
    def __init__(
        self, text: str, start: int, interpreter: Interpreter, style: Style, label: Label = NO_LABEL
    ) -> None:
        self._text = text
        self._interpreter = interpreter
        self._context = interpreter.context
        self._style = style
        self._sides, self._directions, self._size_only = split_chain(text, start, interpreter)
        self._doubts: set[Doubt] = set()
        self.label = label
        """The last one read so far."""

    def reading(self) -> Reading:
        values = self._earlier_values() if len(self._sides) > 1 else []
        values += self._restated(self._sides[-1]) or [self._value(self._sides[-1])]
        last = values.pop()
        direction = self._direction() if self._directions else None
        value, shown = self._signed(last, direction) if direction else (last.value, last.shown)
        size_only = self._size_only and direction is None and value != ZERO
        if size_only and not self._style.size and self._context.dimension is not None:
            raise NotationError(
                "This is a size alone. Give one value, with its sign or its direction.", self._sides[0].start
            )
        chain = []
        for each in values:
            side = self._signed(each, direction)[0] if direction else each.value
            if not self._is_unconverted(each, side, last, value):
                chain.append(side)
        return Reading(
            value,
            shown,
            direction is not None,
            not last.parsed.has_units,
            figures_in(last.parsed.expr, last.parsed.figures),
            last.unit_supplied and self._context.unit != _RADIAN,
            last.parsed.doubts | self._doubts,
            tuple(chain),
            size_only and self._style.size,
        )

    def _direction(self) -> Direction | None:
        context, directions = self._context, self._directions
        if all(describes_size(each, context) for each in directions):
            self._size_only, self._style = True, self._style._replace(size=True)
            return None
        # Where nothing is known of the quantity, a force in compression may be wanted without its sign.
        if context.dimension is None and directions[0].sense == "axial" and self._against_convention("sense"):
            return None
        return agreed_direction(directions, context)

    def _against_convention(self, doubt: Doubt) -> bool:
        self._doubts.add(doubt)
        return doubt == self._style.rival

    def _is_unconverted(self, side: Meaning, signed: Expr, last: Meaning, value: Expr) -> bool:
        """Whether a side is the last one before its change of unit, as in `0.0148 = 14.8 mm`."""
        bare = not (side.parsed.has_units or side.parsed.symbols) and last.parsed.has_units
        return (
            bare
            and not is_near(signed, value, self._context)
            and is_same_in_another_unit(signed, value, self._context)
        )

    def _earlier_values(self) -> list[Meaning]:
        earlier, values = self._sides[:-1], []
        for side in earlier:
            text = self._text[side.start : side.end]
            as_label = ("/" in text and read_ratio(text, self._interpreter.vocabulary)) or read_label(text)
            # The first side is a label if it looks like one; a later one only if it is not a value.
            if as_label is None or side is not earlier[0]:
                try:
                    values.append(self._value(side))
                    continue
                except NotationError:
                    if side is earlier[0] or not (
                        is_names_only(text) or is_working(text) or (as_label and as_label.size)
                    ):
                        raise
            if as_label is not None:
                self.label = as_label
                self._size_only |= as_label.size
                self._directions += directions_in_label(self._text, *side, self._context)
        return values

    def _restated(self, side: Side) -> list[Meaning]:
        """The two values of `5P/16 (0.3125P)`, the first one last; nothing where the bracket is a factor."""
        split, vocabulary = split_at_bracket(self._text, side), self._interpreter.vocabulary
        if split is None or (vocabulary.coordinate and not split[2] and "x" in self._text[slice(*split[1])]):
            return []
        *halves, said_equal = split
        try:
            stripped = [strip_remarks(self._text, *half, vocabulary, self._context) for half in halves]
            first, second = both = [self._value(Side(each.start, each.end)) for each in stripped]
        except NotationError:
            return []
        if is_its_coefficient(second.parsed, first.parsed):
            raise NotationError(_COEFFICIENT, halves[1].start - 1)
        named = [direction for each in stripped for direction in each.directions]
        amounts = all(each.parsed.has_units and not each.parsed.symbols for each in both)
        alike = self._interpreter.dimension(first.value) == self._interpreter.dimension(second.value)
        if not (said_equal or named or (amounts and alike)):
            if self._context.variable or not (vocabulary.dimensioned and alike and first.fits):
                return []
            if not is_near(first.value, second.value, self._context):
                numbers = all(
                    figures_in(each.parsed.expr, each.parsed.figures) and not each.parsed.symbols
                    for each in both
                )
                twins = first.parsed.symbols and first.parsed.symbols == second.parsed.symbols
                if not (numbers or twins) and self._fits(self._text[: side.end], side.start):
                    return []
                if not any(self._is_unconverted(a, a.value, b, b.value) for a, b in (both, both[::-1])):
                    raise NotationError(_TWO_VALUES, halves[1].start - 1)
            elif self._against_convention("product"):
                return []
        self._directions += named
        return [first, second] if second.parsed.has_units and not first.parsed.has_units else [second, first]

    def _value(self, side: Side) -> Meaning:
        text, start = self._text[: side.end], side.start
        if side.end - start == 4 and text[start:].lower() == "zero":
            text = text[:start] + "0"
        if self._style.size and text.startswith("±", start):
            self._size_only, start = True, start + 1
        meaning = self._meaning(text, start)
        if (
            meaning.parsed.has_units
            and self._interpreter.vocabulary.dimensioned
            and is_unit(meaning.parsed.expr)
        ):
            raise NotationError("This is a unit with no number. Put the number in front of it.", start)
        if not has_value(meaning.value, self._context):
            raise NotationError(
                "This has no value: it divides by zero, takes a negative number's root, or is too large.",
                start,
            )
        if self.label.scale and not meaning.fits:
            raise NotationError("This ratio cannot be read. Give the quantity itself.", self._sides[0].start)
        if not meaning.fits and (scale := self._scale_in_brackets(text, start)):
            raise NotationError(
                f"The {quoted(scale)} before the = may be a factor of the value. Give the quantity itself.",
                self._sides[0].start,
            )
        refuse_suspect(meaning, text, start, self._interpreter, self._fits)
        return meaning

    def _scale_in_brackets(self, text: str, start: int) -> str | None:
        """The `P` of `R_A (P) = 0.31`, where the dimensions need it. The `L` of `v(L)` is a place."""
        for inside in self.label.units:
            with suppress(NotationError):
                scale = self._label_part(inside.lstrip("×*/ "))
                if not scale.symbols or self._interpreter.vocabulary.coordinate in scale.symbols:
                    continue
                if self._interpreter.dimension(scale.expr) != LENGTH and any(
                    self._fits(f"{text[:start]}({text[start:]}){way}({inside.lstrip('×*/ ')})", start)
                    for way in "*/"
                ):
                    return inside
        return None

    def _fits(self, text: str, start: int) -> bool:
        try:
            return self._meaning(text, start).fits
        except NotationError:
            return False

    def _meaning(self, text: str, start: int) -> Meaning:
        label, style = self.label, self._style
        share = style.statements * len(self._sides)
        found = readings(text, start, self._interpreter.vocabulary, style.decimal_comma, share, style.rival)
        if label.units or label.scale:
            found = map(self._scaled, found)
        return self._interpreter.meaning(
            found, self._label_part(label.rigidity).expr if label.rigidity else None
        )

    def _label_part(self, text: str) -> Parsed:
        try:
            return next(readings(text, 0, self._interpreter.vocabulary))
        except NotationError as error:
            raise NotationError(error.message, self._sides[0].start) from None

    def _scaled(self, parsed: Parsed) -> Parsed:
        """Times whatever the label says that the value is counted in."""
        if self.label.scale:
            scale = self._label_part(self.label.scale)
            parsed = parsed._replace(
                expr=Mul((parsed.expr, scale.expr)),
                has_units=parsed.has_units or scale.has_units,
                symbols=parsed.symbols | scale.symbols,
            )
        for factor in self._label_factors():
            if not is_unit(factor):
                parsed = parsed._replace(expr=Mul((parsed.expr, factor)))
            elif not parsed.has_units and not self._brings_unit(parsed, factor):
                parsed = parsed._replace(expr=Mul((parsed.expr, factor)), has_units=True)
        return parsed

    def _brings_unit(self, parsed: Parsed, unit: Expr) -> bool:
        """Whether a formula is already of the unit's kind, as in `δ (mm) = PL^3/3EI`."""
        symbols = parsed.symbols - {self._interpreter.vocabulary.coordinate}
        return bool(symbols) and self._interpreter.dimension(unit) == self._context.dimension

    def _label_factors(self) -> Iterator[Expr]:
        """The label's power of ten and its unit. The `x` of `v(x)` and the `N` of `δ(N)` are neither."""
        interpreter = self._interpreter
        for text in self.label.units:
            if ten := _POWER_OF_TEN().fullmatch(text):
                yield power(number(10), int(ten[1]) * (-1 if self._against_convention("scale") else 1))
                text = ten[2]
            elif _FACTOR().match(text) and not (self._context.variable and len(text) == 2):
                raise NotationError(
                    f"{quoted(text)} cannot be read. Give the quantity itself.", self._sides[0].start
                )
            unit = None if text in interpreter.vocabulary.symbols else interpreter.unit_named(text)
            if unit and (
                interpreter.dimension(unit) == self._context.dimension or self._is_beam_unit(text, unit)
            ):
                yield unit

    def _is_beam_unit(self, text: str, unit: Expr) -> bool:
        known = unit_names(unit) <= STRUCTURAL
        return (
            known
            and len(text) > 1
            and not text.isupper()
            and text != "in"
            and self._context.dimension is not None
        )

    def _signed(self, meaning: Meaning, direction: Direction) -> tuple[Expr, Expr]:
        """Value and shown form with the direction's sign. A minus may repeat "down", but not go with "up"."""
        value, shown = meaning.value, meaning.shown
        sign = direction.sign
        if not direction.is_convention and is_negative(value, self._context):
            if sign > 0:
                raise NotationError(
                    f"A negative value with {quoted(direction.word)} could mean either direction. "
                    "Give a sign or a direction, not both.",
                    direction.position,
                )
            sign = 1
        return (value, shown) if sign * direction.factor > 0 else (neg(value), neg(shown))


def figures_in(expr: Expr, figures: list[int | None]) -> int | None:
    """Significant figures, where one number was typed. The 12 of wL^4/12EI is exact, and has none."""
    if len(figures) == 1 and not any(isinstance(factor, Num) for factor in flatten(expr).bottom):
        return figures[0]
    return None
