"""Directions in words and arrows, and the sign that each gives."""

import re
from typing import NamedTuple

from grader.notation.context import Context, Sense
from grader.notation.dimension import FORCE, LENGTH, NAMED_DIMENSIONS
from grader.notation.errors import NotationError, quoted
from grader.notation.parsing.source import lazy

_TURNING = r"[- ]?clock[- ]?wise"
_DIRECTIONS: list[tuple[str, Sense | None, int]] = [
    (
        r"down(?:wards?|wardly)?|dn|below|(?:hacia |para )?(?:abajo|baixo)|nach unten|vers le bas|↓",
        "vertical",
        -1,
    ),
    (r"up(?:wards?|wardly)?|above|hacia arriba|arriba|para cima|nach oben|vers le haut|↑", "vertical", 1),
    (r"(?:to(?:wards?)? (?:the )?)?left(?:wards?)?|←", "horizontal", -1),
    (r"(?:to(?:wards?)? (?:the )?)?right(?:wards?)?|→", "horizontal", 1),
    (rf"(?:counter|anti){_TURNING}|[ac]\.?c\.?w|↺", "rotation", 1),
    (r"clock[- ]?wise|c\.?w|↻", "rotation", -1),
    (r"sag(?:ging)?|tension (?:on|at|in) (?:the )?bottom", None, 1),
    (r"hog(?:ging)?|tension (?:on|at|in) (?:the )?top", None, -1),
    (r"tens(?:ion|ile)?", "axial", 1),
    (r"comp(?:ression|ressive)?", "axial", -1),
]
DIRECTION = "|".join(pattern for pattern, _, _ in _DIRECTIONS)
"""A pattern for any of them."""

_WORDS_FOR = {
    "vertical": "up or down",
    "horizontal": "left or right",
    "rotation": "clockwise or counterclockwise",
    "axial": "tension or compression",
}
_ANY = lazy("|".join(f"({pattern})" for pattern, _, _ in _DIRECTIONS), re.IGNORECASE)


class Direction(NamedTuple):
    word: str
    position: int
    sense: Sense | None
    """None for the bending of a beam, which is no direction in space."""
    sign: int
    is_convention: bool = False
    """Whether it only says which way is positive, as `(downward positive)` does."""
    factor: int = 1
    """From the word's own positive sense to the quantity's: a post in tension pulls its beam down."""


def direction_named(word: str, position: int) -> Direction:
    match = _ANY().fullmatch(word)
    assert match is not None and match.lastindex is not None
    _, sense, sign = _DIRECTIONS[match.lastindex - 1]
    return Direction(word, position, sense, sign)


def agreed_direction(directions: list[Direction], context: Context) -> Direction | None:
    """The one direction that they all name, which must suit the quantity asked for."""
    suited = [_suited(direction, context) for direction in directions]
    suited = [direction for direction in suited if not direction.is_convention] or suited
    for direction in suited:
        if direction.sign * direction.factor != suited[0].sign * suited[0].factor or (
            direction.sense != suited[0].sense and not context.tension
        ):
            raise NotationError(
                f"{quoted(suited[0].word)} and {quoted(direction.word)} disagree. Give one direction.",
                direction.position,
            )
    return suited[0] if suited else None


def describes_size(direction: Direction, context: Context) -> bool:
    """Whether it is the `compression` of a stress, or any direction of an `abs`: neither has a sign."""
    unsigned_stress = context.sense is None and context.dimension == NAMED_DIMENSIONS["stress"]
    return context.unsigned or (direction.sense == "axial" and unsigned_stress)


def _suited(direction: Direction, context: Context) -> Direction:
    if direction.sense == "axial" and context.tension:
        return direction._replace(factor=context.tension)
    if direction.word.lower() == "sag" and context.sense == "vertical" and context.dimension == LENGTH:
        return direction._replace(sense="vertical", sign=-1)
    nothing_known = context.sense is None and context.dimension is None
    bends = direction.sense is not None or context.dimension not in (
        FORCE,
        LENGTH,
        NAMED_DIMENSIONS["stress"],
    )
    if nothing_known or (direction.sense == context.sense and bends):
        return direction
    fix = f"Use a sign, or {_WORDS_FOR[context.sense]}" if context.sense else "Use a sign"
    raise NotationError(
        f"{quoted(direction.word)} does not give this quantity a sign. {fix}.", direction.position
    )
