"""Taking off what is written around a value: a direction, `(T)`, `Ans.`, `at B`, `0 ≤ x ≤ L`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from grader.notation import limits
from grader.notation.context import Context
from grader.notation.dimension import LENGTH, NAMED_DIMENSIONS
from grader.notation.errors import NotationError, quoted
from grader.notation.meaning.directions import DIRECTION, Direction, direction_named
from grader.notation.parsing.source import BOUNDARY, has_comparison, lazy
from grader.notation.parsing.vocabulary import Vocabulary

_SPACES = " " + BOUNDARY
_LONGEST_REMARK = 70
"""Characters from the end in which a remark can begin."""

_DIRECTION = (
    r"(?:(?:i\.e\.,?|so|meaning|(?<= )->?) )?(?:acting |directed |pointing |vertically |in the |in )?"
    rf"(?P<direction>{DIRECTION})(?: direction|\.)?"
)
_PLUS, _MINUS = r"(?:positive|\+ve|\+)", r"(?P<minus>negative|minus|-ve)"
_CONVENTIONS = (
    rf"(?:(?:taking|with|assuming) )?(?P<direction>{DIRECTION}) ?"
    rf"(?:(?:is|as|taken as|being|=) ?)?(?:{_PLUS}|{_MINUS})",
    rf"(?:the )?(?:{_PLUS}|{_MINUS})(?: sign)?"
    rf"(?: ?= ?| (?:is|means|meaning|indicates|shows|for|because|since|as)(?: it is)? "
    r"|(?<=positive) |(?<=\+ve) )"
    rf"(?P<direction>{DIRECTION})(?: (?:deflection|direction|rotation))?",
)
_WORD = (
    r"(?:final )?ans(?:wer)?\.?|result|approx(?:imately|\.)?|exact(?:ly)?|rounded"
    r"|max(?:imum)?|total|q\.?e\.?d|i think"
    r"|(?:(?:rounded )?to )?\d ?(?:s\.?f\.?|d\.?p\.?|sig\.? ?figs?\.?|significant figures|decimal places)"
    r"|(?:of )?(?:deflection|displacement|rotation|slope|force|reaction|moment|stress)"
    r"|(?:by|from|using|due to|because of) (?:the )?(?:(?:anti-?)?symmetry|superposition"
    r"|inspection|statics|equilibrium"
    r"|(?:double )?integration|tables?|(?:moment[- ]area|macaulay(?:'s)?)(?: method)?)"
    r"|(?P<size>(?:in )?(?:magnitude|size|absolute value))"
)
_BOUND = r"[\w./*]+(?: ?(?:mm|cm|m|in\.?|ft))?"
_X = rf"x(?:_?\d{BOUNDARY}?)?"
_PLACE = (
    rf"(?:at |@ ?)(?:{_X} ?[=≈] ?{_BOUND}|(?:point |support )?(?-i:[A-Z])|mid-?span"
    r"|the (?:(?:left|right|free|fixed) end|tip|end|wall|cent(?:re|er)|middle))"
)
_TRAILING_ORIGIN = lazy(
    r"(?:(?P<open>\() ?|(?<=[ ,]))(?:measured )?(?:from|(?:to the )?right of) "
    r"(?:(?:point |support |end )?(?P<point>[A-Z])|(?:the )?left(?:[- ]hand)?(?: end| side| support)?"
    r"|(?P<elsewhere>(?:the )?(?:right|free|fixed|wall|tip)\b[a-z ]*))(?(open) ?\))$"
)
_INTERVAL = (
    rf"(?:(?:for|where|when|on) )?{_BOUND} ?[<≤] ?{_X} ?[<≤] ?{_BOUND}"
    rf"|(?:for|where|when) {_X} ?[<≤>≥] ?{_BOUND}"
)


def _trailing(remarks: str) -> Callable[[], re.Pattern[str]]:
    # A remark in words starts a word; an arrow, or "down", may touch the value.
    start = r"(?:(?P<open>[(\[]) ?|(?<![^\W\d])(?=[^\d./*])|(?=[↓↑←→↺↻]|(?<!_)down))"
    return lazy(rf"{start}(?:{remarks})(?(open) ?[)\]])$", re.IGNORECASE)


_TRAILING_DIRECTION = _trailing(_DIRECTION)
_TRAILING_CONVENTIONS = [_trailing(each) for each in _CONVENTIONS]
_TRAILING_REMARK = lazy(
    rf"(?:(?P<open>[(\[]) ?|(?<=[ ,;{BOUNDARY}]))(?:{_WORD}|{_PLACE})(?(open) ?[)\]])$", re.I
)
_TRAILING_INTERVAL = lazy(rf"(?:(?P<open>[(\[{{]) ?|(?<=[ ,;]))(?:{_INTERVAL})(?(open) ?[)\]}}])$", re.I)
_OWN_POINT = re.compile(r"(?<![\d.])\d+\.$")
_TRAILING_SENSE = lazy(r"(?<=[ a-zN])[(\[]([TC])[)\]]$|(?<=Pa |si |kN |ip )([TC])$")
_TRAILING_LETTER = lazy(r"(?<=[ a-zN\d])[(\[]([TtCc])[)\]]$|(?<=\d )([TC])$")
"""Looser forms of `(T)`, for where nothing but tension or compression can be meant."""
_FIBRE = r"(?:the )?(?:top|bottom)(?: (?:fib(?:re|er)s?|edge|face|surface))?"
_TRAILING_LEVEL = _trailing(rf"(?:at|on|in) (?:{_FIBRE}|the (?:neutral axis|centroid))")
_TRAILING_BASE = _trailing(
    r"(?:measured )?(?:up )?(?:from|above) (?:the )?(?:bottom(?: edge| fib(?:re|er))?|base)"
)
_LEADING = lazy(
    rf"(?P<open>\( ?)?(?P<direction>{DIRECTION})(?(open) ?\))(?:(?<![a-z])|(?![\w^]))(?: by\b)?"
    rf"|(?:about|approx(?:imately|\.)?|around|ans(?:wer)?\.?)(?= )|(?:{_PLACE}) ?[,:]",
    re.IGNORECASE,
)
# Most answers have no remark, and this finds that out far faster than the patterns above.
# Each branch begins with one fixed character, which lets the search skip ahead.
_HINT = re.compile(
    r"↓|↑|←|→|↺|↻|@| [tc]\b|\([tc]\b|\[[tc]\b|c\.?w|up|dn|s\.?f|d\.?p|at |ans|max|s[ao]g|h[ao]g|q\.?e"
)
_LONG_WORD = re.compile("[a-z][a-z]{3}")
_HAS_SIGN_WORD = lazy(r"tive|minus|[-+]ve|\+ ?[)\]]?$", re.IGNORECASE)


class Stripped(NamedTuple):
    start: int
    end: int
    directions: list[Direction]
    size: bool
    """Whether a remark says that the value is a size."""


def strip_remarks(text: str, start: int, end: int, vocabulary: Vocabulary, context: Context) -> Stripped:
    """What is left of text[start:end], and the directions that were taken off."""
    directions: list[Direction] = []
    size = False
    for _ in range(limits.REMARKS + 1):
        start, end = _trim(text, start, end)
        remark = _find_remark(text, start, end, vocabulary, context)
        if remark is None:
            return Stripped(start, end, directions, size)
        directions += _directions(remark)
        size |= bool(remark.groupdict().get("size"))
        start, end = (remark.end(), end) if remark.re is _LEADING() else (start, remark.start())
    raise NotationError(f"An answer may have {limits.REMARKS} directions and remarks at most.", end)


def _directions(remark: re.Match[str]) -> list[Direction]:
    if remark.re in (_TRAILING_SENSE(), _TRAILING_LETTER()):
        word = "tension" if (remark[1] or remark[2]) in "Tt" else "compression"
        return [direction_named(word, remark.start())]
    if not remark.groupdict().get("direction"):
        return []
    direction = direction_named(remark["direction"], remark.start("direction"))
    if "minus" in remark.re.groupindex:
        return [
            direction._replace(
                sign=-direction.sign if remark["minus"] else direction.sign, is_convention=True
            )
        ]
    return [direction]


def _trim(text: str, start: int, end: int) -> tuple[int, int]:
    part = text[start:end].rstrip(_SPACES + ",;✓✔")
    # A full stop goes, unless it is a number's own point, which makes the zeros of "300." significant.
    if part.endswith(".") and not _OWN_POINT.search(part[-_LONGEST_REMARK:]):
        part = part[:-1].rstrip(_SPACES)
    end = start + len(part)
    part = part.lstrip(_SPACES)
    if len(part) > 1 and part[0] == part[-1] and part[0] in "\"'":
        return end - len(part) + 1, end - 1
    # A spreadsheet puts an apostrophe before text that would otherwise be a formula.
    return end - len(part.removeprefix("'")), end


def may_have_remark(text: str) -> bool:
    """A quick test that most answers fail."""
    text = text.casefold()
    return bool(_HINT.search(text) or _LONG_WORD.search(text) or ("x" in text and has_comparison(text)))


def _find_remark(
    text: str, start: int, end: int, vocabulary: Vocabulary, context: Context
) -> re.Match[str] | None:
    near = max(start, end - _LONGEST_REMARK)
    opening = text[start : start + _LONGEST_REMARK]
    if not (may_have_remark(text[near:end]) or (near > start and may_have_remark(opening))):
        return None
    if origin := _TRAILING_ORIGIN().search(text, near, end):
        _require_origin(origin, context)
        return origin
    if (level := _level_remark(context)) and (found := level.search(text, near, end)):
        return found
    if _HAS_SIGN_WORD().search(text, near, end):
        for pattern in _TRAILING_CONVENTIONS:
            if convention := pattern().search(text, near, end):
                return convention
    for match in (_TRAILING_DIRECTION().search(text, near, end), _LEADING().match(text, start, end)):
        if match and not _is_symbols(match, vocabulary, context):
            return match
    if context.variable and (interval := _TRAILING_INTERVAL().search(text, near, end)):
        return interval
    sense = _TRAILING_SENSE().search(text, near, end)
    if sense is None and context.sense == "axial":
        sense = _TRAILING_LETTER().search(text, near, end)
    # In the label of `sigma(C) = 40`, C is likelier a point.
    is_label = text[start : start + 1].isalpha() and text[end:].lstrip(_SPACES).startswith("=")
    if (
        sense
        and (letter := sense[1] or sense[2]) not in vocabulary.symbols
        and not (is_label and letter in "Cc")
    ):
        return sense
    return _TRAILING_REMARK().search(text, near, end)


def _level_remark(context: Context) -> re.Pattern[str] | None:
    """`at the top` for a stress, and `from the bottom` for a height that is asked for from there."""
    if context.dimension == NAMED_DIMENSIONS["stress"]:
        return _TRAILING_LEVEL()
    is_height = context.dimension == LENGTH and context.sense is None and {"above", "bottom"} <= context.names
    return _TRAILING_BASE() if is_height else None


def _require_origin(remark: re.Match[str], context: Context) -> None:
    """Refuses a remark that measures from another point, as the same figure is then another position."""
    if remark["elsewhere"] or (remark["point"] and remark["point"] not in context.origins):
        fix = f"Measure from {min(context.origins)}" if context.origins else "Give the value alone"
        raise NotationError(f"{quoted(remark[0])} cannot be read. {fix}.", remark.start())


def _is_symbols(match: re.Match[str], vocabulary: Vocabulary, context: Context) -> bool:
    """Whether a direction such as `cw` is symbols, c times w: not where it stands apart and makes sense."""
    word = match["direction"]
    if not word or not word.isalpha() or not vocabulary.word(word).exact:
        return False
    apart = match.re is _TRAILING_DIRECTION() and match.string[match.start() - 1] in " ,"
    return not (apart and context.sense and direction_named(word, 0).sense == context.sense)
