"""The arguments that name something in a section: a level, a sideways position or a piece."""

import re
from collections.abc import Sequence

from grader.english import series
from grader.errors import InputError
from grader.files.documents import suggestion
from grader.mechanics.queries import CENTROID, LATERAL_CENTROID, LEFT, RIGHT, TOP
from grader.mechanics.sections import Section, in_pieces, is_unchosen
from grader.mechanics.stresses import SectionFormulas
from grader.notation.dimension import LENGTH
from grader.notation.tree import ZERO, Expr, sub
from grader.problems.parse.scope import Scope

_LANDMARKS = dict.fromkeys((each.name for each in (TOP, CENTROID, LEFT, RIGHT, LATERAL_CENTROID)), LENGTH)
_LEVELS: dict[str, Expr] = {"top": TOP, "bottom": ZERO, "centroid": CENTROID}
_SIDES: dict[str, Expr] = {"left": LEFT, "right": RIGHT, "centroid": LATERAL_CENTROID}
_FROM_A_LANDMARK = re.compile(r"(top|bottom|centroid)\s*([-+])\s*([^-+]+)")
_LEVEL_WORDS = {"top": "the top", "bottom": "the bottom", "centroid": "the centroid"}


def piece_names(section: Section) -> dict[str, str]:
    """What each named piece may be called, with its own name. In an I, `flange` is the top one."""
    built = in_pieces(section)
    names = {piece.name: piece.name for piece in built.solids if piece.name}
    return {**names, "flange": "top_flange"} if built.form and "top_flange" in names else names


def read_pieces(texts: Sequence[str], section: Section) -> tuple[str, ...]:
    known = piece_names(section)
    for text in texts:
        if text not in known:
            fix = suggestion(text, known) if known else "List the section's 'pieces', each with a 'name'."
            raise InputError(f"the section has no piece '{text}'. {fix}")
    names = tuple(known[text] for text in texts)
    for hole in in_pieces(section).pieces:
        if set(hole.cuts_into) & set(names) and not set(hole.cuts_into) <= set(names):
            raise InputError(f"a hole lies only partly in {series(texts)}. Make it one hole for each piece.")
    return names


def read_level(text: str, section: Section, scope: Scope, pieces: tuple[str, ...] = ()) -> Expr:
    """A level within the section. With `pieces`, it is within those, and `top` and `bottom` are theirs."""
    formulas = SectionFormulas(section, scope.domain)
    bounds: dict[str, Expr] = {"bottom": ZERO, "top": TOP}
    for number, piece in enumerate(each for each in formulas.named(pieces) if not each.is_hole):
        if number == 0 or formulas.order(piece.bottom, bounds["bottom"]) < 0:
            bounds["bottom"] = piece.bottom
        if number == 0 or formulas.order(piece.top, bounds["top"]) > 0:
            bounds["top"] = piece.top
    if text.isidentifier() and len(text) > 3 and text not in {*_LEVELS, *scope.names}:
        known = suggestion(
            text, [*_LEVELS, *piece_names(section)] if text not in piece_names(section) else _LEVELS
        )
        raise InputError(f"'{text}' is not a level. Give a height above the bottom, or a word. {known}")
    level = _length(text, {**_LEVELS, **bounds}, scope, "a level")
    margins = (sub(level, bounds["bottom"]), sub(bounds["top"], level))
    if not is_unchosen(section) and any(scope.domain.sign(formulas.placed(each)) == -1 for each in margins):
        where = f"outside {series(pieces)}" if pieces else "outside the section"
        raise InputError(f"the level '{text}' is {where}. A level is a height above the lowest fibre.")
    return level


def read_side(text: str, scope: Scope) -> Expr:
    return _length(text, _SIDES, scope, "a sideways position")


def _length(text: str, words: dict[str, Expr], scope: Scope, what: str) -> Expr:
    found = scope.with_points(text, words)
    scope.require(scope.dimension(found, text, _LANDMARKS), LENGTH, text, what)
    return found


def level_words(text: str) -> str:
    """Where a level is, such as "at the top" or "20 mm below the centroid"."""
    text = text.replace("*", "·")
    if text in _LEVEL_WORDS or text == "0":
        return f"at {_LEVEL_WORDS.get(text, 'the bottom')}"
    if match := _FROM_A_LANDMARK.fullmatch(text):
        return f"{match[3]} {'above' if match[2] == '+' else 'below'} {_LEVEL_WORDS[match[1]]}"
    return f"at the level {text}" if re.search("top|bottom|centroid", text) else f"{text} above the bottom"


def side_words(text: str) -> str:
    text = text.replace("*", "·")
    if text in _SIDES:
        return "in line with the centroid" if text == "centroid" else f"on the {text}"
    if re.search("left|right|centroid", text):
        return f"at {text}"
    return f"{text[1:]} left of the centre line" if text[0] == "-" else f"{text} right of the centre line"


def piece_words(names: Sequence[str]) -> str:
    return "the " + series([name.replace("_", " ") for name in names])
