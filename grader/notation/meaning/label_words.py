"""The words of a label: those that give a direction, and those that are known to change nothing."""

import re

from grader.notation.context import Context
from grader.notation.errors import NotationError, quoted
from grader.notation.meaning.directions import DIRECTION, Direction, direction_named
from grader.notation.names import GREEK
from grader.notation.parsing.source import lazy
from grader.notation.parsing.unit_spellings import unit_words

_MOVEMENTS = {
    **dict.fromkeys(("drop", "drops", "sag", "sags", "sinks", "sinking", "fall", "falls", "dip"), "down"),
    **dict.fromkeys(("rise", "rises", "lift", "lifts", "uplift"), "up"),
}
_DIRECTION = lazy(rf"(?<![a-z])(?i:{DIRECTION}|{'|'.join(_MOVEMENTS)})(?![a-z])")
_CONVENTION = lazy(r"positive|negative|[-+]ve\b|\+|(?<![a-z])neg(?![a-z])", re.IGNORECASE)
_EXTREME = lazy(r"(?:most|max\w*\.?|largest|greatest|peak) (?:positive|negative)", re.IGNORECASE)
_WORD = lazy(r"[A-Z]?[a-zß-ÿ]{4,}|[A-Z][a-zß-ÿ]{3}|[A-Z]{5,}")
_STEMS = """
    deflect displac slope rotat angle angular twist curv elastic equation function shear moment torque
    stress strain force react load weight couple bend axial normal posit locat distan length depth width
    height diamet radi thick area inertia modul section centroid neutral axis flow stiff rigid spring
    constant ratio factor energy value answer result final total solution therefore thus hence then gives
    found comes equal about approx exact calculat round think question problem part number max min peak
    large great small least most high low requir need necessar allow critical magnitude size abs beam
    cantilever shaft span support roller wall hinge point end tip free fixed cent middle mid left right
    vertical horizontal top bottom upper under above below between from with where when that this which will
    just post wire cable strut prop column overhang flange glue nail bolt spacing fib steel wood bar pin rod
    segment region using superpos integrat macaulay method unit degree inch feet foot milli metre meter kilo
    newton kip pound prime sum net first second resultant durchbieg verschieb neigung winkel kraft auflager
    lager ergebnis antwort spannung flecha flèche fleche deflex desplaz desloc pendiente pente giro ángulo
    reacc réact reaç reazion fuerza cortante tranchant esfuerzo contrainte respuesta resposta réponse
    risposta freccia doorbuiging
"""
_HARMLESS = lazy(rf".{{0,2}}?(?:{'|'.join([*_STEMS.split(), *GREEK])})", re.IGNORECASE)


def directions_in_label(text: str, start: int, end: int, context: Context) -> list[Direction]:
    """The `down` of `δ_down`. Raises for a word that might change the value, and cannot be read."""
    label = _EXTREME().sub(lambda match: " " * len(match[0]), text[start:end])
    if len(label) < 2:
        return []
    named = [
        direction
        for match in _DIRECTION().finditer(label)
        if (direction := _direction(match[0], start + match.start(), context))
    ]
    if (convention := _CONVENTION().search(label)) and (named or convention[0] != "+"):
        raise NotationError("A sign convention cannot be read. Put the direction after the value.", start)
    if context.dimension is not None:
        for word in _WORD().finditer(_DIRECTION().sub(lambda match: " " * len(match[0]), label)):
            if not (_HARMLESS().match(word[0]) or word[0].lower() in context.names or unit_words(word[0])):
                raise NotationError(
                    f"{quoted(word[0])} cannot be read. Give the value with no words before it.",
                    start + word.start(),
                )
    return named


def _direction(word: str, position: int, context: Context) -> Direction | None:
    """The direction that a word gives; None where it names a place, as `left` and `below` do."""
    lower = word.lower()
    if lower in _MOVEMENTS and (lower != "sag" or context.sense == "vertical"):
        return direction_named(_MOVEMENTS[lower], position)._replace(word=word)
    direction = direction_named(word, position)
    if direction.sense == "horizontal" and "ward" not in lower:
        if context.sense == "horizontal":
            raise NotationError(
                f"{quoted(word)} could be a place or a direction. Put a direction after the value.", position
            )
        return None
    return None if lower in ("above", "below") else direction
