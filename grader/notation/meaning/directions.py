"""Directions in words and arrows, and the sign that each gives."""

import re
from typing import NamedTuple

from grader.notation.context import Context, Sense
from grader.notation.errors import NotationError, quoted

_TURNING = r"[- ]?clock[- ]?wise"
_DIRECTIONS: list[tuple[str, Sense | None, int]] = [
    (r"down(?:wards?)?|dn|below|↓", "vertical", -1),
    (r"up(?:wards?)?|above|↑", "vertical", 1),
    (r"(?:to(?:wards?)? (?:the )?)?left(?:wards?)?|←", "horizontal", -1),
    (r"(?:to(?:wards?)? (?:the )?)?right(?:wards?)?|→", "horizontal", 1),
    (rf"(?:counter|anti){_TURNING}|[ac]\.?c\.?w|↺", "rotation", 1),
    (r"clock[- ]?wise|c\.?w|↻", "rotation", -1),
    (r"sagging", None, 1),
    (r"hogging", None, -1),
]
DIRECTION = "|".join(pattern for pattern, _, _ in _DIRECTIONS)
"""A pattern for any of them."""

_WORDS_FOR = {
    "vertical": "up or down",
    "horizontal": "left or right",
    "rotation": "clockwise or counterclockwise",
    "axial": "tension or compression",
}
_ANY = re.compile("|".join(f"({pattern})" for pattern, _, _ in _DIRECTIONS), re.IGNORECASE)


class Direction(NamedTuple):
    word: str
    position: int
    sense: Sense | None
    """None for the bending of a beam, which is no direction in space."""
    sign: int


def direction_named(word: str, position: int) -> Direction:
    match = _ANY.fullmatch(word)
    assert match is not None and match.lastindex is not None
    _, sense, sign = _DIRECTIONS[match.lastindex - 1]
    return Direction(word, position, sense, sign)


def agreed_direction(directions: list[Direction], context: Context) -> Direction | None:
    """The one direction that they all name, which must suit the quantity asked for."""
    nothing_known = context.sense is None and context.dimension is None
    for direction in directions:
        if direction.sense != context.sense and not nothing_known:
            fix = f"Use a sign, or {_WORDS_FOR[context.sense]}" if context.sense else "Use a sign"
            raise NotationError(
                f"{quoted(direction.word)} does not give this quantity a sign. {fix}.", direction.position
            )
        if direction[2:] != directions[0][2:]:
            raise NotationError(
                f"{quoted(directions[0].word)} and {quoted(direction.word)} disagree. Give one direction.",
                direction.position,
            )
    return directions[0] if directions else None
