"""The names that students give things (`R_A`, `v1''`, `t_B/A`), and how they divide a run of letters."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from grader.notation.names import FUNCTION_SPELLINGS, GREEK, with_greek
from grader.notation.parsing.source import BOUNDARY

DEFLECTIONS = frozenset("vyuwzδΔνη")
SLOPES = frozenset("θφψΘ")
CURVES = DEFLECTIONS | SLOPES | frozenset("MVmqκ")
"""The letters of what varies along a beam."""
RIGIDITY_LETTERS = frozenset(("EI", "E", "I"))

_LONGEST_RUN = 40
_GREEK = "|".join(sorted((name for name in GREEK if len(name) > 2), key=len, reverse=True))
_LETTER = re.compile(rf"{_GREEK}|Theta|[^\W\d_]")
_PRIMES = re.compile(rf"{BOUNDARY}?(['\"]{{0,4}})")
_WORDS = "max|min|mid|bar|tip|top|bottom|bot|tot|total|end|net|left|right|allow|all"
_SIDES = ("left", "right")
_WORD = re.compile(rf"_?({_WORDS})(?![a-z])", re.IGNORECASE)
_DIGITS = re.compile(r"_?(\d{1,2})(?!\.\d|\d)|_(o)(?![a-z])")
_ANY_SUBSCRIPT = re.compile(r"_(?:\{([^{}=]{1,24})\}|\(([^()=]{1,24})\)|([^\W_]+(?:[_,][^\W_]+)?))")
_FUNCTION = re.compile("|".join(sorted([*FUNCTION_SPELLINGS, "pi", "π"], key=len, reverse=True)))
_LEFT_OVER = re.compile(r"(?:\d\w*)?")
_TAKES_POINT = frozenset("RMVHFNθδΔvyudtfφ")


@dataclass(frozen=True)
class Name:
    """A letter and its markings."""

    letter: str
    point: str = ""
    base: str = ""
    """The second point of `t_B/A` or `M_AB`."""
    tag: str = ""
    """Any other subscript: `1`, `max`, `udl`."""
    order: int = 0
    """The number of primes."""
    slashed: bool = False
    by: str = ""
    """The load in `∂M/∂P`."""
    spelling: str = field(default="", compare=False)
    """How the student wrote it, where that is unlike its key."""

    @property
    def key(self) -> str:
        """The name in one spelling, which stands for it in trees."""
        subscript = self.point + "/" * self.slashed + self.base + self.tag
        text = self.letter + "_" * bool(subscript) + subscript + "'" * self.order
        return f"∂{text}/∂{self.by}" if self.by else text

    @property
    def index(self) -> str:
        """What tells one segment's curve from another's: the 1 of `v1`, or the AB of `M_AB`."""
        return self.point + self.base + ("" if self.tag in _SIDES else self.tag)

    @property
    def is_position(self) -> bool:
        """Whether it is x, x with a number, or the x of a maximum."""
        return self.letter == "x" and not self.point and bool(re.fullmatch(r"(?:m|max|min|p)?\d*", self.tag))

    @property
    def may_vary(self) -> bool:
        """Whether it could be a function of position."""
        at_one_place = (
            (self.point and not self.base)
            or self.slashed
            or (_WORD.fullmatch(self.tag) and self.tag not in _SIDES)
        )
        return self.letter in CURVES and not at_one_place


Spelled: TypeAlias = Name | str
"""A student's name, or else a problem's symbol or a function, which the grammar of answers reads."""


class Division(NamedTuple):
    """A run of letters as a product."""

    cost: float
    """The fewer the parts and the guesses, the lower."""
    parts: tuple[Spelled, ...]
    end: int
    strangers: int = 0
    """How many of the parts are lone letters that mean nothing so far."""


class Speller:
    """Divides runs of letters by a problem's symbols and points, and by the names defined so far."""

    def __init__(self, symbols: Collection[str], points: Collection[str], working: str) -> None:
        self._has_capital_points = bool(re.search(r"(?:[δΔθvy]|elta|heta)_\{?[A-F]\b", working))
        """Whether there is such as `θ_B`, beside which `θ_a` and `θ_b` are pieces and not at points."""
        self.symbols, self.points = frozenset(symbols), frozenset(points)
        self.defined: dict[str, Name] = {}
        """By spelling, with and without underscores."""
        self._symbols = [(name, _spellings(name)) for name in sorted(symbols)]
        self._point = "|".join(map(re.escape, sorted(points, key=len, reverse=True))) or "(?!)"

    def divide(self, text: str, start: int) -> Division | None:
        """The cheapest division of the run that starts here."""
        best = {start: Division(0, (), start)}
        finished: list[Division] = []
        for position in range(start, start + _LONGEST_RUN):
            if (so_far := best.get(position)) is None:
                continue
            for cost, part, end in self._parts_at(text, position):
                strangers = so_far.strangers + (cost == 2)
                found = Division(so_far.cost + cost, (*so_far.parts, part), end, strangers)
                following = text[end : end + 1]
                if not (following.isalpha() or following == "_"):
                    # A digit left over is a power that has lost its raising, or a factor.
                    finished.append(
                        found._replace(cost=found.cost + 0.9 * len(_LEFT_OVER.findall(text, end, end + 9)[0]))
                    )
                elif end not in best or found.cost < best[end].cost:
                    best[end] = found
        return min(finished, key=lambda each: (each.cost, -each.end), default=None)

    def whole(self, text: str) -> Name:
        """Any text as one name."""
        for _, name, end in self._names_at(text, 0):
            if end == len(text):
                return name
        letters, _, tag = text.replace(BOUNDARY, "").partition("_")
        if letters[:1] in ("δ", "Δ", "θ"):
            letters, tag = letters[0], letters[1:] + tag
        return Name(letters, tag=re.sub(r"\W", "", tag))

    def define(self, text: str, name: Name) -> None:
        self.defined[text] = self.defined[re.sub(rf"[_{BOUNDARY}]", "", text)] = name

    def tagged(self, name: Name, subscript: str) -> Name:
        """The name with one more subscript, as in `(θ_B)_1`."""
        if subscript in self.points and not name.point:
            return replace(name, point=subscript)
        return replace(name, tag=name.tag + subscript)

    def _parts_at(self, text: str, start: int) -> Iterator[tuple[float, Spelled, int]]:
        for symbol, pattern in self._symbols:
            if (match := pattern.match(text, start)) and not text.startswith(("'", '"', "_x"), match.end()):
                yield 0.6, symbol, match.end()
        if match := _FUNCTION.match(text, start):
            yield 0.7, match[0], match.end()
        if (
            text.startswith("EI", start)
            and not text.startswith("_x", start + 2)
            and not {"E", "I"} <= self.symbols
        ):
            yield 0.8, Name("EI"), start + 2
        for spelling, name in self.defined.items():
            if text.startswith(spelling, start) and not text[start + len(spelling) :][:1].isdecimal():
                yield 0.9, name, start + len(spelling)
        twin = {"l": "L", "p": "P", "ω": "w"}.get(text[start : start + 1], "")
        if twin in self.symbols:
            yield 1.9, twin, start + 1
        for cost, name, end in self._names_at(text, start):
            yield (0.95 if name in self.defined.values() else cost), name, end

    def _names_at(self, text: str, start: int) -> Iterator[tuple[float, Name, int]]:
        if not (match := _LETTER.match(text, start)):
            return
        letters = [(GREEK.get(match[0], match[0]), match.end())]
        letters += [(text[start], start + 1)] * (len(match[0]) > 1)
        for letter, after_letter in letters:
            before, middle = _primes(text, after_letter)
            for cost, name, after_subscript in self._subscripts(letter, text, middle):
                after, end = _primes(text, after_subscript)
                order = before + after
                yield (min(cost, 1.1) if order and cost == 2 else cost), replace(name, order=order), end

    def _subscripts(self, letter: str, text: str, start: int) -> Iterator[tuple[float, Name, int]]:
        yield (1.2 if letter in CURVES or letter == "x" else 2), Name(letter), start
        underscored = text.startswith("_", start)
        if letter in "MV" and (match := re.compile(r"xx?(?= ?=)").match(text, start)):
            yield 1, Name(letter), match.end()
        if match := _WORD.match(text, start):
            yield 1, Name(letter, tag=match[1].lower()), match.end()
        if match := _DIGITS.match(text, start):
            is_power = letter in self.symbols and not underscored and match[1] not in "01"
            yield (1.6 if is_power else 1), Name(letter, tag=match[1] or "0"), match.end()
        if letter in self.points and (
            match := re.compile(r"_?([yYv])|_([xXh])|(x)(?= ?=)").match(text, start)
        ):
            yield 1, Name("R" if match[1] else "H", letter, spelling=f"{letter}_{match[0][-1]}"), match.end()
        if underscored or letter in _TAKES_POINT:
            yield from self._points(letter, text, start + underscored, underscored)
        if match := _ANY_SUBSCRIPT.match(text, start):
            subscript = re.sub(rf"[ ,_{BOUNDARY}]", "", match[match.lastindex or 0])
            names = (
                name for _, name, end in self._points(letter, subscript, 0, True) if end == len(subscript)
            )
            name = next(names, None) or self._point_then_tag(letter, subscript)
            yield (1.1 if len(subscript) == 1 or set(subscript) <= self.points else 2.6), name, match.end()

    def _points(
        self, letter: str, text: str, start: int, underscored: bool
    ) -> Iterator[tuple[float, Name, int]]:
        point = self._point + f"|[{''.join(sorted({*'EFGHO'} - self.symbols)) or 'A'}]" * underscored
        found = re.compile(rf"({point})(?:(/)?({point})(?![a-z]))?").match(text, start)
        found = found or re.compile(rf"({point})(?:(/)({point}))?", re.IGNORECASE).match(text, start)
        if not found or (found[1].islower() and not underscored and letter in "dtfuFN"):
            return
        if (
            found[1].islower()
            and found[1] not in self.points
            and self._has_capital_points
            and letter in DEFLECTIONS | SLOPES
        ):
            return
        first = found[1] if found[1] in self.points else found[1].upper()
        cost = 1.3 if first == found[1] or underscored else 1.7
        yield cost, Name(letter, first), found.end(1)
        if found[3] and (letter not in "RHFN" or not found[2]):
            yield (
                0.85 if found[2] else 1.3,
                Name(letter, first, found[3].upper(), slashed=bool(found[2])),
                found.end(),
            )
        if letter in "RFVN" and (
            axis := re.compile(r",?(?:([yYvV])|[xXhH](?= ?=|$))").match(text, found.end(1))
        ):
            yield cost, Name("R" if axis[1] else "H", first), axis.end()
        if letter not in "RM" and (digit := re.compile(r"\d(?![\d.])").match(text, found.end(1))):
            yield cost, Name(letter, first, tag=digit[0]), digit.end()

    def _point_then_tag(self, letter: str, subscript: str) -> Name:
        if letter in CURVES and subscript in ("x", "xx", "z"):
            return Name(letter)
        match = re.fullmatch(rf"({self._point})(.+)", subscript)
        if match and not set(subscript) <= self.points and not (match[2].islower() and len(match[2]) > 3):
            return Name(letter, match[1], tag=re.sub(r"\W", "", match[2]))
        return Name(letter, tag=re.sub(r"\W", "", subscript))


def is_movement_letter(letter: str) -> bool:
    """Whether a letter is used for deflections, slopes or deviations from a tangent."""
    return letter in DEFLECTIONS | SLOPES | {"d", "f", "t", "α"}


def _primes(text: str, start: int) -> tuple[int, int]:
    match = _PRIMES.match(text, start)
    if not match or not match[1]:
        return 0, start
    return len(match[1]) + match[1].count('"'), match.end()


def _spellings(symbol: str) -> re.Pattern[str]:
    """A symbol with or without its underscore, with o for a subscript 0, and in Greek."""
    ways = {symbol.replace("_", ""), with_greek(symbol).replace("_", "")}
    patterns = [f"_?{BOUNDARY}?".join("[0oO]" if char == "0" else char for char in way) for way in ways]
    return re.compile(f"(?:{'|'.join(sorted(patterns))})")
