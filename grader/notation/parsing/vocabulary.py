"""A problem's own symbols, and how they divide a run of letters such as `w0L` or `Bsin`."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.notation.meaning.rigidity import rigidities
from grader.notation.names import FUNCTION_SPELLINGS, GREEK, with_greek
from grader.notation.parsing.unit_spellings import UnitWord, unit_words
from grader.notation.tree import Sym

_GREEK_NAMES = str.maketrans({letter: name for name, letter in GREEK.items()})
_ZERO_SUBSCRIPT = re.compile(r"(?<=\D)0(?!\d)")
_DIGITS = re.compile("[0-9]+")
_LONGEST_RUN = 80
_REMEMBERED_RUNS = 2048

# What a word part costs. The cheapest division of a run wins: the fewest liberties, then the fewest parts.
_PART, _BUILT_IN, _RESPELLED, _LOOSE_DIGIT, _WRONG_CASE, _EULER = 10, 11, 15, 100, 1000, 1100


class WordPart(NamedTuple):
    """One symbol, constant, function or group of digits in a run of letters."""

    kind: Literal["symbol", "constant", "function", "digits"]
    name: str
    offset: int


class Word(NamedTuple):
    """Everything that a run of letters may be."""

    parts: tuple[WordPart, ...]
    """Empty where symbols do not spell it."""
    exact: bool
    """False where letter case had to be forgiven to find the parts."""
    units: list[UnitWord]
    known: int
    """How many characters from the start can be read."""


_Meaning = tuple[Literal["symbol", "constant", "function"], str, int]


class Vocabulary:
    """The symbols and functions that a text may use, by every spelling."""

    def __init__(
        self,
        symbols: frozenset[str],
        functions: frozenset[str] = frozenset(),
        *,
        forgiving: bool = False,
        dimensioned: bool = False,
        coordinate: str | None = None,
        given: frozenset[str] = frozenset(),
    ) -> None:
        self.symbols = symbols
        self.functions = functions
        """Beyond the usual ones."""
        self.forgiving = forgiving
        """Whether wrong letter case is forgiven: for students, not for authors."""
        self.dimensioned = dimensioned
        """Whether dimensions will be there to choose between readings."""
        self.coordinate = coordinate
        self.given = given
        """The symbols that have values."""
        self.rigidities = rigidities(symbols)
        names = sorted(symbols.union(*self.rigidities.values()))
        self._exact = self._exact_spellings(names)
        self._loose = self._loose_spellings() if forgiving else {}
        self._longest = max(map(len, self._exact))
        self.lone_symbols = {name: Sym(name) for name in symbols - functions if not unit_words(name)}
        """Those that can mean nothing else, wherever they stand."""
        self.word = lru_cache(_REMEMBERED_RUNS)(self._word)

    def knows(self, spelling: str) -> bool:
        """Whether this is a symbol, in any letter case that would be forgiven."""
        meaning = self._exact.get(spelling) or self._loose.get(spelling.lower())
        return meaning is not None and meaning[0] == "symbol"

    def _exact_spellings(self, names: list[str]) -> dict[str, _Meaning]:
        """What each spelling means. Keys have no underscores, and a later entry replaces an earlier one."""
        spellings: dict[str, _Meaning] = {"e": ("constant", "e", _EULER)}
        spellings |= {"pi": ("constant", "pi", _BUILT_IN), "π": ("constant", "pi", _BUILT_IN)}
        spellings |= {
            spelling: ("function", name, _BUILT_IN) for spelling, name in FUNCTION_SPELLINGS.items()
        }
        if self.coordinate:
            # A curve has one coordinate, so x for its x1, or x1 for its x, can mean nothing else.
            other = self.coordinate + "1" if len(self.coordinate) == 1 else self.coordinate[0]
            spellings[other] = ("symbol", self.coordinate, _RESPELLED)
        for name in names:
            spellings[_ZERO_SUBSCRIPT.sub("o", name.replace("_", ""))] = ("symbol", name, _PART + 1)
        for name in names:
            for spelling in (with_greek(name), name.translate(_GREEK_NAMES)):
                spellings[spelling.replace("_", "")] = ("symbol", name, _PART)
        return spellings | {name.replace("_", ""): ("symbol", name, _PART) for name in names}

    def _loose_spellings(self) -> dict[str, _Meaning]:
        """Lower-case spellings that only one name has."""
        meanings: defaultdict[str, dict[str, _Meaning]] = defaultdict(dict)
        for spelling, (kind, name, cost) in self._exact.items():
            if name != "e" or kind == "symbol":
                meanings[spelling.lower()][name] = (kind, name, cost + _WRONG_CASE)
        loose = {
            spelling: next(iter(found.values())) for spelling, found in meanings.items() if len(found) == 1
        }
        # A distributed load w is often written, and read, as omega.
        omegas = {
            spelling.replace("w", "ω"): meaning for spelling, meaning in loose.items() if spelling[0] == "w"
        }
        return omegas | loose

    def _word(self, run: str) -> Word:
        units = [word for word in unit_words(run) if word.exact or self.forgiving]
        if run in self.symbols:
            return Word((WordPart("symbol", run, 0),), True, units, len(run))
        if self.forgiving and "El" in run and "l" not in self._exact and "I" in self._exact:
            # In most sans-serif type, EI looks like El.
            return self._word(run.replace("El", "EI"))._replace(units=units)
        if len(run) > _LONGEST_RUN:
            return Word((), False, [], 0)
        divisions = self._divisions(run)
        if len(run) not in divisions:
            return Word((), False, units, max(divisions))
        cost, parts = divisions[len(run)]
        return Word(parts, cost < _WRONG_CASE, units, len(run))

    def _divisions(self, run: str) -> dict[int, tuple[int, tuple[WordPart, ...]]]:
        """The cheapest way to spell each beginning of the run, by its length."""
        best: dict[int, tuple[int, tuple[WordPart, ...]]] = {0: (0, ())}
        for start in range(len(run)):
            if start in best:
                spent, parts = best[start]
                for end, cost, part in self._parts_at(run, start, parts[-1] if parts else None):
                    if end not in best or spent + cost < best[end][0]:
                        best[end] = (spent + cost, (*parts, part))
        return best

    def _parts_at(self, run: str, start: int, previous: WordPart | None) -> list[tuple[int, int, WordPart]]:
        if digits := _DIGITS.match(run, start):
            allowed = previous is not None and self._takes_digits(
                previous, run[previous.offset : start], digits[0]
            )
            return [(digits.end(), _LOOSE_DIGIT, WordPart("digits", digits[0], start))] if allowed else []
        found = []
        for end in range(start + 1, min(len(run), start + 2 * self._longest) + 1):
            if "_" not in (run[start], run[end - 1]):
                spelling = run[start:end].replace("_", "")
                for meaning in (self._exact.get(spelling), self._loose.get(spelling.lower())):
                    if meaning:
                        found.append((end, meaning[2], WordPart(meaning[0], meaning[1], start)))
        return found

    def _takes_digits(self, previous: WordPart, typed: str, digits: str) -> bool:
        """Whether digits may follow: `sqrt3` and `L4`, but not `M1`, or `x2` where the coordinate is x1."""
        if previous.kind == "function":
            return True
        if previous.name == self.coordinate and len(typed) < len(previous.name):
            return False
        return self.dimensioned and len(digits) == 1 and digits not in "01"


cached_vocabulary = lru_cache(maxsize=256)(Vocabulary)
