"""A line as a row of items: names, pieces of formula, words, directions and punctuation."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from grader.marking.working.lines.respelling import INTERVAL, SUM
from grader.marking.working.lines.student_names import DEFLECTIONS, SLOPES, Name, Speller
from grader.notation.parsing.source import BOUNDARY
from grader.notation.parsing.unit_spellings import unit_words

OPERAND = "operand"
"""Stands for a word that is used in a formula as if it were a name."""

_NUMBER = re.compile(r"(?:\d+(?:\.\d*(?![a-zA-Z(])|\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?")
_RUN = re.compile(rf"[^\W\d_](?:\w|{BOUNDARY}(?=['\"])|\{{[^{{}}]*\}}|,(?=\w+ ?=))*['\"]*")
_LETTERS = re.compile(r"[^\W\d_]+")
_UNIT = re.compile(r"[^\W\d_]+[2-4]?")
_PARTIAL = re.compile(rf"[∂d]([MU](?:_?\d|_\w{{1,2}})?){BOUNDARY}? ?/ ?[∂d]([\w']+)")
_TAGGED = re.compile(rf"\(([^\W\d][\w/'{{}}{BOUNDARY}]{{0,12}})\)(?:_([^\W_]+)|(\d)(?= ?=))")
_REMARK = re.compile(r"[(\[] ?(?:[A-Za-z][a-z]+\.?(?: [^()]*)?|[A-Z]{2,3}|[↑↓↻↺→←])[)\]]|(?<= )\([TC]\)")
_DIRECTION = re.compile(
    r"(?i)(?P<up>↑|up(?:wards?)?\b)|(?P<down>↓|down(?:wards?)?\b)"
    r"|(?P<ccw>↺|ccw\b|acw\b|(?:anti|counter)[- ]?clockwise)|(?P<cw>↻|cw\b|clockwise)"
    r"|(?P<size>[→←]|hog|sag|tens|compr|(?:to the )?(?:left|right)|below|above|(?<=\()(?-i:[TC])\))"
)
_SHORT_WORDS = frozenset(
    "am an as at be by do eq if in is it my no of on or so to up us we "  # noqa: SIM905
    "all was law let may way wall sum max min".split()
)
_BEFORE_POINT = frozenset(
    ("at", "about", "from", "to", "of", "point", "support", "segment", "span", "for", "in")
)


@dataclass(frozen=True)
class Item:
    kind: Literal["name", "symbol", "number", "unit", "sign", "=", "word", "direction", "break", "interval"]
    text: str
    name: Name | None = None

    @property
    def is_formula(self) -> bool:
        return self.kind in ("name", "symbol", "number", "unit", "sign", "=")


class Scanner:
    """Reads the lines of one working in order, since each may define names for the next."""

    def __init__(self, speller: Speller, has_units: bool, has_beam: bool) -> None:
        self._speller, self._has_units, self._has_beam = speller, has_units, has_beam
        self._text = ""
        self._items: list[Item] = []
        self._depth = 0
        self._deflection_is_w = False

    def items(self, text: str) -> list[Item]:
        self._text, self._items, self._depth, position = text, [], 0, 0
        self._deflection_is_w |= bool(re.search(r"(?<![_\w])(?:EI)?w_?\d?['\"]", text))
        while position < len(text):
            position = self._next(position)
        return self._items

    def _add(self, item: Item, end: int) -> int:
        self._items.append(item)
        return end

    def _add_name(self, name: Name, end: int) -> int:
        return self._add(Item("name", name.key, name), end)

    def _next(self, start: int) -> int:
        text, char = self._text, self._text[start]
        if match := INTERVAL.match(text, start):
            return self._add(Item("interval", match[0]), match.end())
        if match := _NUMBER.match(text, start):
            return self._add(Item("number", match[0]), match.end())
        if match := _PARTIAL.match(text, start):
            name = replace(self._speller.whole(match[1]), by=match[2])
            return self._add_name(name, match.end())
        if match := _TAGGED.match(text, start):
            name = self._speller.tagged(self._speller.whole(match[1]), match[2] or match[3])
            return self._add_name(name, match.end())
        if (match := _REMARK.match(text, start)) and self._is_remark(match):
            way = _DIRECTION.search(match[0])
            self._add(Item("direction", way.lastgroup or "") if way else Item("break", ""), start)
            return self._add(Item("word", match[0].lower()), match.end())
        if char == SUM:
            return self._add_name(Name(SUM), start + 1)
        if char.isalpha():
            return self._letters(start)
        if way := _DIRECTION.match(char):
            return self._add(Item("direction", way.lastgroup or ""), start + 1)
        return self._add(self._mark(char, start), start + 1)

    def _mark(self, char: str, start: int) -> Item:
        text = self._text
        self._depth = max(0, self._depth + (char in "([{") - (char in ")]}"))
        in_number = text[start - 1 : start].isdecimal() and text[start + 1 : start + 2].isdecimal()
        ends_sentence = char == "." and text[start + 1 : start + 2] in ("", " ")
        if char in ";:⇒?!" or ends_sentence or (char == "," and not self._depth and not in_number):
            return Item("break", char)
        if char == "." and (last := self._previous()) and last.kind in ("name", "symbol"):
            return Item("sign", "*")
        return Item("word", "at") if char == "@" else Item("=" if char == "=" else "sign", char)

    def _is_remark(self, match: re.Match[str]) -> bool:
        word = _LETTERS.search(match[0])
        if word is None or _DIRECTION.match(match[0], 1):
            return True
        return "=" not in match[0] and self._is_word(word[0], match.start() + word.start())

    def _is_word(self, letters: str, start: int) -> bool:
        is_factor = re.search(r"[/*]\(?$", self._text[:start]) or self._text.startswith(
            ("/", "*", "^"), start + len(letters)
        )
        if (
            letters.lower() in _SHORT_WORDS
            and not is_factor
            and not (letters == "By" and self._is_in_formula(start, start + 2))
        ):
            return letters.islower() or letters.istitle() or len(letters) > 2
        division = self._speller.divide(self._text, start)
        if division is None:
            return True
        around = self._text[max(start - 1, 0) : start], self._text[division.end : division.end + 1]
        is_capitals = letters.isupper() and bool({*around} & {*"(/*)+-"})
        if len(letters) < 5 and (is_capitals or around[0].isdecimal() or around[1] == "^"):
            return False
        guesses = sum(
            isinstance(part, Name) and part not in self._speller.defined.values() for part in division.parts
        )
        is_plain = letters[1:].islower() and division.end <= start + len(letters)
        return division.strangers > 1 or (is_plain and len(letters) > 2 and division.strangers + guesses > 1)

    def _is_in_formula(self, start: int, end: int) -> bool:
        before, after = self._text[:start].rstrip()[-1:], self._text[end:].lstrip()[:1]
        is_support = "B" in self._speller.points and not re.match(r" [A-Za-z]{4}", self._text[end:])
        return is_support and bool(before or after)

    def _letters(self, start: int) -> int:
        text, speller = self._text, self._speller
        run, letters = _RUN.match(text, start), _LETTERS.match(text, start)
        if run is None or letters is None:
            return self._add(Item("sign", "?"), start + 1)
        if letters[0] == "integral" and text.startswith("(", letters.end()):
            return self._add(Item("symbol", "integral"), letters.end())
        if (unit := _UNIT.match(text, start)) and self._is_unit(unit):
            return self._add(Item("unit", unit[0]), unit.end())
        previous = self._previous()
        if (
            previous
            and previous.kind == "unit"
            and self._items[-1].text == " "
            and re.match(r" ?=", text[run.end() :])
        ):
            previous = Item("break", "")  # "R_A = 5 kN R_B = 7 kN"
            self._add(previous, start)
        opens = previous is None or not previous.is_formula
        is_subject = opens and text[run.end() :].lstrip(f" {BOUNDARY}").startswith("=")
        if previous and previous.text in _BEFORE_POINT and set(run[0]) <= speller.points:
            return self._add(Item("word", run[0]), run.end())
        if not is_subject and (way := _DIRECTION.match(text, start)) and previous and previous.is_formula:
            self._add(Item("direction", way.lastgroup or ""), start)
            return self._add(Item("word", letters[0].lower()), letters.end())
        if self._is_word(letters[0], start):
            if is_subject and (previous is None or previous.kind != "word"):
                return self._define(run[0], run.end())
            is_operand = previous and previous.text in ("+", "*", "/", "×", "^")
            return self._add(Item("word", OPERAND if is_operand else letters[0].lower()), run.end())
        return self._product(run, is_subject)

    def _product(self, run: re.Match[str], is_subject: bool) -> int:
        division = self._speller.divide(self._text, run.start())
        assert division is not None
        parts = list(division.parts)
        if (
            is_subject
            and division.end <= run.end()
            and self._is_one_name(run[0], parts, division.end < run.end())
        ):
            return self._define(run[0], run.end())
        if isinstance(parts[-1], str) and self._is_curve(parts[-1], run, len(parts)):
            parts[-1] = Name(parts[-1])
        for part in parts:
            self._add_name(part, 0) if isinstance(part, Name) else self._add(Item("symbol", part), 0)
        if (
            is_subject
            and len(parts) == 1
            and isinstance(parts[0], Name)
            and (not parts[0].may_vary or run[0] in ("Mx", "Vx"))
        ):
            self._speller.define(self._text[run.start() : division.end], parts[0])
        return division.end

    def _is_one_name(self, run: str, parts: list[Name | str], has_digit_left: bool) -> bool:
        """Whether what stands before an equals sign is a new name, although it could be a product."""
        is_movement = isinstance(parts[0], Name) and parts[0].letter in DEFLECTIONS | SLOPES | {"d", "f"}
        is_rigidity = isinstance(parts[-1], Name) and bool(re.fullmatch(r"EI_?\d", run))
        return (
            is_rigidity
            or (has_digit_left and len(parts) == 1)
            or (len(parts) > 1 and is_movement and run[-1] not in "Lx")
        )

    def _is_curve(self, symbol: str, run: re.Match[str], parts: int) -> bool:
        """Whether a problem's `M` or `w` here means the moment, load or deflection along the beam."""
        rest, before = self._text[run.end() :], self._text[: run.start()].rstrip(" *")
        if symbol not in ("M", "V", "w", "q") or not self._has_beam:
            return False
        if symbol == "w" and self._deflection_is_w and (before + run[0]).endswith("EIw"):
            return True
        previous = self._previous()
        if parts > 1 or (previous and previous.is_formula):
            return parts == 1 and bool(re.fullmatch(r"\(x\d?\) ?", rest)) and before.endswith(("=", "= -"))
        is_applied = symbol != "w" or self._deflection_is_w
        return bool(
            re.match(r"\(x_?\d?\) ?=| ?=.*x", rest) or (is_applied and re.match(r"(?:\([^()]*\))? ?=", rest))
        )

    def _define(self, spelling: str, end: int) -> int:
        name = self._speller.whole(spelling)
        self._speller.define(spelling, name)
        return self._add_name(name, end)

    def _previous(self) -> Item | None:
        return next((item for item in reversed(self._items) if item.text not in (" ", BOUNDARY)), None)

    def _ends_side(self, position: int) -> bool:
        return (
            bool(re.match(r"(?:\^\d)?\)* *(?:$|[=⟦]|for )", self._text[position:])) and "M" not in self._text
        )

    def _is_unit(self, match: re.Match[str]) -> bool:
        word, previous = match[0], self._previous()
        if previous is None or not any(unit.structural for unit in unit_words(word)):
            return False
        if self._text.startswith(("_", "'", "(x"), match.end()) or (
            word[0] == "M" and not word.upper().startswith(("MP", "MN"))
        ):
            return False
        if word == "in" and re.match(r" (?:[a-z]{3}|[A-Z]{2}\b)(?<!dow)", self._text[match.end() :]):
            return False
        solid = [item for item in self._items if item.text not in (" ", BOUNDARY)][-2:]
        if previous.kind == "unit" or (previous.text in "*/-." and solid[0].kind == "unit"):
            return word not in self._speller.symbols
        is_spaced = self._items[-1].text in (" ", BOUNDARY)
        if not (
            previous.kind == "number"
            or previous.text in ")]}>"
            or (previous.text == "/" and len(word) > 1)
            or (is_spaced and self._text.startswith("^", match.end()) and "integral" not in self._text)
            or (
                previous.text == "*"
                and (word != "m" or self._ends_side(match.end()))
                and (solid[0].kind == "number" or solid[0].text == ")")
            )
            or (is_spaced and previous.text in ("EI", "I"))
        ):
            return False
        division = self._speller.divide(self._text, match.start())
        symbols = [part for part in (division.parts if division else ()) if part in self._speller.symbols]
        if division and "".join(map(str, symbols)) == word:
            return self._has_units and is_spaced and len(symbols) > 1 + (word == "Pa")
        return self._has_units or word.lower().startswith(("rad", "deg"))
