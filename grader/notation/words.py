"""Whether a run of letters is symbols or a unit, where it could be either; and what to say when it is neither."""

from typing import NamedTuple

from grader.notation.errors import NotationError, quoted
from grader.notation.unit_spellings import UnitWord
from grader.notation.vocabulary import Piece, Vocabulary, Word

Meaning = UnitWord | tuple[Piece, ...]


class Place(NamedTuple):
    """What stands around a word."""

    after_number: bool
    """A number or a closing bracket comes just before."""
    beside_unit: bool
    """It continues or begins a compound unit, as the `m` of `kN-m` and the `k` of `k-ft` do."""
    spaced: bool
    opens_term: bool
    last: bool
    before_bracket: bool
    after_symbols: bool
    """Some symbol has been typed already."""


def meanings(word: Word, place: Place, vocabulary: Vocabulary) -> list[Meaning]:
    """The likeliest first."""
    units = _likely_units(word.units, place, vocabulary)
    if not word.pieces or not units:
        return [word.pieces] if word.pieces else list(units)
    if any(piece.kind == "function" for piece in word.pieces):
        return [word.pieces] if place.before_bracket or not place.last else list(units)
    if word.exact:
        return _against_exact_symbols(word, units, place)
    return _against_forgiven_symbols(word, units, place, vocabulary)


def _likely_units(units: list[UnitWord], place: Place, vocabulary: Vocabulary) -> list[UnitWord]:
    """In a beam problem, a `W`, `h` or `g` among symbols is a mistaken symbol, not a watt, an hour or a gram."""
    if not vocabulary.forgiving:
        return units
    alone = place.beside_unit or (place.after_number and place.last and not place.after_symbols)
    if vocabulary.dimensioned and not alone:
        return [unit for unit in units if unit.structural or unit.names[0] in ("kg", "degC", "degF")]
    if vocabulary.symbols and not (place.after_number or place.beside_unit):
        return [unit for unit in units if unit.exact or len(unit.names[0]) > 1]
    return units


def _against_exact_symbols(word: Word, units: list[UnitWord], place: Place) -> list[Meaning]:
    """Symbols win, except where nobody could mean them: `mm` for m*m, or `200 GPa` for 200*G*P*a."""
    names = [piece.name for piece in word.pieces]
    repeated = len(set(names)) < len(names)
    if (
        repeated
        or (place.beside_unit and units[0].exact)
        or (len(names) > 2 and place.after_number and place.spaced)
    ):
        return [*units, word.pieces]
    return [word.pieces, *units] if place.after_number or place.beside_unit else [word.pieces]


def _against_forgiven_symbols(
    word: Word, units: list[UnitWord], place: Place, vocabulary: Vocabulary
) -> list[Meaning]:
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
    known = f"The symbols here are {listed}." if listed else "There are no symbols here."
    known_part, rest = run[: word.known], run[word.known :]
    if rest.isdecimal() and len(rest) == 1 and rest not in "01":
        return NotationError(
            f"{quoted(run)} is not a symbol. {known} For a power write {known_part}^{rest}.", start
        )
    # Where the run is symbols but for one letter, that letter is the news.
    if len(run) > 1 and rest[:1].isalpha() and vocabulary.word(known_part + rest[1:]).exact:
        return NotationError(
            f"{quoted(rest[0])} in {quoted(run)} is not a symbol. {known}", start + word.known
        )
    return NotationError(f"{quoted(run)} is not a symbol or a unit. {known}", start)
