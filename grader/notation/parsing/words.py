"""Whether a run of letters is symbols or a unit, and what to say when it is neither."""

from typing import NamedTuple

from grader.notation.errors import NotationError, quoted
from grader.notation.parsing.unit_spellings import UnitWord
from grader.notation.parsing.vocabulary import Vocabulary, Word, WordPart

WordMeaning = UnitWord | tuple[WordPart, ...]

ONE_FORMULA = (
    "Where a curve changes along the beam, use Macaulay brackets such as <x - a>^3, "
    'or give each piece its interval: "... for 0 < x < a; ... for a < x < L".'
)


class Surroundings(NamedTuple):
    """What stands around a word."""

    after_number: bool
    """A number or a closing bracket comes just before."""
    beside_unit: bool
    """It continues or begins a compound unit, as the `m` of `kN-m` and the `k` of `k-ft` do."""
    tied_to_unit: bool
    """The same, but not by * or /, which join symbols to units too: `5 kN/k`."""
    spaced: bool
    opens_term: bool
    last: bool
    before_bracket: bool
    after_symbols: bool
    """Some symbol has been typed already."""

    @property
    def closes_quantity(self) -> bool:
        """Whether it stands as the `N` of `500 N` does."""
        return self.after_number and self.spaced and self.last and not self.after_symbols


def meanings(word: Word, around: Surroundings, vocabulary: Vocabulary) -> list[WordMeaning]:
    """What a word may mean where it stands, the likeliest first."""
    units = [
        unit for unit in word.units if not vocabulary.forgiving or _is_plausible(unit, around, vocabulary)
    ]
    if vocabulary.dimensioned or (around.beside_unit and (around.tied_to_unit or around.after_number)):
        units.sort(key=lambda unit: not unit.structural)  # The K of K-FT is a kip, not a kelvin.
    if not word.parts or not units:
        return [word.parts] if word.parts else list(units)
    if any(part.kind == "function" for part in word.parts):
        return [word.parts] if around.before_bracket or not around.last else list(units)
    if word.exact and around.closes_quantity and units[0].exact and word.parts[0].name in vocabulary.given:
        return [*units, word.parts]
    if word.exact:
        return _against_exact_symbols(word, units, around)
    return _against_forgiven_symbols(word, units, around, vocabulary)


def _is_plausible(unit: UnitWord, around: Surroundings, vocabulary: Vocabulary) -> bool:
    """Whether a unit could be meant here. The `M` of `3M/4a` is an unknown symbol, to be reported as that."""
    if around.beside_unit or (around.after_number and around.last and not around.after_symbols):
        return True
    name = unit.names[0]
    if vocabulary.dimensioned and not unit.structural and name not in ("kg", "degC", "degF"):
        return False
    if not vocabulary.symbols:
        return True
    if name == "Pa" and vocabulary.knows("a"):
        return around.after_number and around.spaced
    if len(unit.spelling) == 1 and not unit.exact:
        return False
    return unit.spelling != "k" or around.after_number


def _against_exact_symbols(word: Word, units: list[UnitWord], around: Surroundings) -> list[WordMeaning]:
    """Ranks exact symbols before units, unless nobody means them: `mm` as m*m, `200 GPa` as 200*G*P*a."""
    names = [part.name for part in word.parts]
    repeated = len(set(names)) < len(names)
    if (
        repeated
        or (around.tied_to_unit and units[0].exact)
        or (len(names) > 2 and around.after_number and around.spaced)
    ):
        return [*units, word.parts]
    return [word.parts, *units] if around.after_number or around.beside_unit else [word.parts]


def _against_forgiven_symbols(
    word: Word, units: list[UnitWord], around: Surroundings, vocabulary: Vocabulary
) -> list[WordMeaning]:
    """Ranks units against symbols in the wrong case: `5 m` is metres even where M is a symbol."""
    unit = units[0]
    if around.after_number and around.last and not around.after_symbols:
        if unit.exact and (unit.structural or not vocabulary.dimensioned):
            return list(units)
        return [*units, word.parts] if unit.structural and around.spaced else [word.parts, *units]
    if around.beside_unit or (unit.exact and unit.structural and not around.opens_term):
        return [*units, word.parts]
    return [word.parts, *units] if around.after_number or unit.exact else [word.parts]


def unknown_word(run: str, word: Word, start: int, vocabulary: Vocabulary) -> NotationError:
    """The error for a run of letters that has no meaning here."""
    listed = ", ".join(sorted(vocabulary.symbols, key=lambda name: (name.lower(), name)))
    if run.lower() in ("or", "and"):
        return NotationError(f"Give one answer only: {quoted(run)} cannot be read.", start)
    if run.lower() in ("for", "if", "when"):
        return NotationError(ONE_FORMULA, start)
    known = f"The symbols here are {listed}." if listed else "There are no symbols here."
    known_part, rest = run[: word.known], run[word.known :]
    if rest.isdecimal() and len(rest) == 1 and rest not in "01" and not vocabulary.dimensioned:
        return NotationError(
            f"{quoted(run)} is not a symbol. {known} For a power write {known_part}^{rest}.", start
        )
    # Where the run is symbols but for one letter, that letter is the news.
    if len(run) > 1 and rest[:1].isalpha() and vocabulary.word(known_part + rest[1:]).exact:
        return NotationError(
            f"{quoted(rest[0])} in {quoted(run)} is not a symbol. {known}", start + word.known
        )
    return NotationError(f"{quoted(run)} is not a symbol or a unit. {known}", start)
