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
        """It stands as the `N` of `500 N` does."""
        return self.after_number and self.spaced and self.last and not self.after_symbols


def meanings(word: Word, place: Surroundings, vocabulary: Vocabulary) -> list[WordMeaning]:
    """The likeliest first."""
    units = [
        unit for unit in word.units if not vocabulary.forgiving or _is_plausible(unit, place, vocabulary)
    ]
    if place.beside_unit and (place.tied_to_unit or place.after_number):
        units.sort(key=lambda unit: not unit.structural)  # The K of K-FT is a kip, not a kelvin.
    if not word.pieces or not units:
        return [word.pieces] if word.pieces else list(units)
    if any(piece.kind == "function" for piece in word.pieces):
        return [word.pieces] if place.before_bracket or not place.last else list(units)
    if word.exact and place.closes_quantity and units[0].exact and word.pieces[0].name in vocabulary.given:
        return [*units, word.pieces]
    if word.exact:
        return _against_exact_symbols(word, units, place)
    return _against_forgiven_symbols(word, units, place, vocabulary)


def _is_plausible(unit: UnitWord, place: Surroundings, vocabulary: Vocabulary) -> bool:
    """A symbol that the problem lacks must be reported as that, not taken for a unit: the `M` of `3M/4a`."""
    if place.beside_unit or (place.after_number and place.last and not place.after_symbols):
        return True
    name = unit.names[0]
    if vocabulary.dimensioned and not unit.structural and name not in ("kg", "degC", "degF"):
        return False
    if not vocabulary.symbols:
        return True
    if name == "Pa" and vocabulary.knows("a"):
        return place.after_number and place.spaced
    if len(unit.spelling) == 1 and not unit.exact:
        return False
    return unit.spelling != "k" or place.after_number


def _against_exact_symbols(word: Word, units: list[UnitWord], place: Surroundings) -> list[WordMeaning]:
    """Symbols win, except where nobody could mean them: `mm` for m*m, or `200 GPa` for 200*G*P*a."""
    names = [piece.name for piece in word.pieces]
    repeated = len(set(names)) < len(names)
    if (
        repeated
        or (place.tied_to_unit and units[0].exact)
        or (len(names) > 2 and place.after_number and place.spaced)
    ):
        return [*units, word.pieces]
    return [word.pieces, *units] if place.after_number or place.beside_unit else [word.pieces]


def _against_forgiven_symbols(
    word: Word, units: list[UnitWord], place: Surroundings, vocabulary: Vocabulary
) -> list[WordMeaning]:
    """Forgiving letter case never takes a unit away: `5 m` is metres even where M is a symbol."""
    unit = units[0]
    if place.after_number and place.last and not place.after_symbols:
        if unit.exact and (unit.structural or not vocabulary.dimensioned):
            return list(units)
        return [*units, word.pieces] if unit.structural and place.spaced else [word.pieces, *units]
    if place.beside_unit or (unit.exact and unit.structural and not place.opens_term):
        return [*units, word.pieces]
    return [word.pieces, *units] if place.after_number or unit.exact else [word.pieces]


def unknown_word(run: str, word: Word, start: int, vocabulary: Vocabulary) -> NotationError:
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
