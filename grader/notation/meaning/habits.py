"""Ways of writing that parse as one thing and mean another: `7.22*10-3`, `1. -14.8`, `[x - 2]^3`.

Each is rewritten before parsing. Where the text could also mean what it says, that is noted as a doubt.
The short cut in `simple.py` comes first, so it must pass over any text that has one of them. That in
`same_form.py` must leave alone any number whose own digits decide whether it has one.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from grader.notation.dimension import FORCE, LENGTH
from grader.notation.errors import NotationError
from grader.notation.evaluate import evaluate
from grader.notation.meaning.branches import read_position
from grader.notation.meaning.interpretation import Interpreter
from grader.notation.parsing.forks import Doubt
from grader.notation.parsing.source import BOUNDARY, Source, lazy
from grader.notation.printing.plain import plain
from grader.notation.tree import Unit, neg


class _Writing(NamedTuple):
    typed: str
    source: Source
    interpreter: Interpreter


_Change = Callable[[_Writing, re.Match[str]], str]
"""Gives the text that is meant, which may be the match itself."""


class _Habit(NamedTuple):
    pattern: Callable[[], re.Pattern[str]]
    change: _Change
    doubt: Doubt | None = None
    likely: bool = True
    """If not, the text is taken at its word, and the rewriting is only the rival reading."""


def _power_of_ten(writing: _Writing, match: re.Match[str]) -> str:
    return f"{match['number']}×10^({match['power'].replace(' ', '')})"


def _e_notation(writing: _Writing, match: re.Match[str]) -> str:
    """Not where the letter is a symbol: `3e^2` with an eccentricity e, or `3E^2`."""
    symbols = writing.interpreter.vocabulary.symbols
    squared = "^" in match[0] and "." not in match["number"] and abs(int(match["power"].replace(" ", ""))) < 3
    if (match["e"] == "e" and "e" in symbols) or (match["e"] == "E" and squared):
        return match[0]
    return _power_of_ten(writing, match)


def _raised_point(writing: _Writing, match: re.Match[str]) -> str:
    is_dot = writing.typed[writing.source.origins[match.end(1)]] in "·⋅∙•"
    return f"{match[1]}." if is_dot else match[0]


def _one_digit_power(writing: _Writing, match: re.Match[str]) -> str:
    return f"{match[0]} " if "\\" in writing.typed else match[0]


def _without_in(writing: _Writing, match: re.Match[str]) -> str:
    """`in mm` as `mm`. But `12 in kip` is a moment, unless a force is asked for."""
    unit = writing.interpreter.unit_named(match["unit"])
    is_moment = unit in (Unit("lb"), Unit("kip")) and writing.interpreter.context.dimension != FORCE
    return match[0] if unit is None or is_moment else " "


def _coordinate_unit(writing: _Writing, match: re.Match[str]) -> str:
    """Drops `(x in m)` where it changes nothing."""
    variable, unit = writing.interpreter.context.variable, writing.interpreter.unit_named(match["unit"])
    if variable and variable.unit and unit != variable.unit:
        position = writing.source.origins[match.start("unit")]
        raise NotationError(f"Write the curve with {variable.name} in {plain(variable.unit)}.", position)
    return match[0] if unit is None else ""


def _round_macaulay(writing: _Writing, match: re.Match[str]) -> str:
    """Brackets at several positions are Macaulay's pattern. One alone is usual in any segment's formula."""
    several = len({each["offset"] for each in match.re.finditer(match.string)}) > 1
    return _macaulay(writing, match) if several else match[0]


def _joined_prefix(writing: _Writing, match: re.Match[str]) -> str:
    if match[1] in ("m m", "c m") and writing.interpreter.context.dimension != LENGTH:
        return match[0]
    return " " + match[1].replace(" ", "")


def _leading_arrow(writing: _Writing, match: re.Match[str]) -> str:
    return match[0] if writing.interpreter.context.sense == "horizontal" else ""


def _macaulay(writing: _Writing, match: re.Match[str]) -> str:
    """The bracket as Macaulay's, if its position is inside the curve: `[x - L]` would always be zero."""
    interpreter, variable = writing.interpreter, writing.interpreter.context.variable
    assert variable is not None
    with suppress(NotationError):
        position = neg(read_position(match.string, *match.span("offset"), interpreter, False))
        typical = interpreter.context.domain.typical()
        start, at, end = (evaluate(each, typical) for each in (variable.start, position, variable.end))
        if start < at < end - 1e-9 * (end - start):
            return f"<{match['x']}{match['offset']}>{match.groupdict().get('power') or ''}"
    return match[0]


def _unit_step(writing: _Writing, match: re.Match[str]) -> str:
    if match["name"] in writing.interpreter.vocabulary.symbols:
        return match[0]
    return f"(<{match['x']}{match['offset']}>^0)"


def _habit(pattern: str, change: _Change | str, doubt: Doubt | None = None, likely: bool = True) -> _Habit:
    rewrite = (lambda _, match: match.expand(change)) if isinstance(change, str) else change
    return _Habit(lazy(pattern), rewrite, doubt, likely)


_NUMBER = r"(?<![\w.,^])(?P<number>\d++(?:[.,]\d++)?|\.\d++)"
_TIMES = r" ?[*×xX] ?"
_ENDS = r"(?![\d^]|[.,]\d)"
_OPENS = r"(?:^|(?<=[-+=≈:])|(?<=[-+=≈:] ))"
_CLOSES = r"(?= ?[A-Za-z°↓↑↻↺]| \(|/E|[.)]?$)"
_UNIT = rf"[A-Za-zμ{BOUNDARY}][-A-Za-z*./^\d{BOUNDARY}]*(?:\(\d\))?"

_LIST_MARKS = (
    _habit(r"^ *(?:-+>|=*⇒|>+(?= )|→(?= ?-)|\*(?= )|-(?= -)) *", _leading_arrow),
    _habit(
        r"^ *(?:\(?(?:[a-hA-H]|[ivx]{1,4}|\d{1,2}[a-h]?)\)|(?:[a-h]|\d{1,2}[a-h]?)\.) +"
        r"(?![*/^×+=]|(?<=\d\. )\d+ ?[A-Za-z]*$)(?=\S)",
        lambda writing, match: match[0] if _is_factor(writing, match) else "",
        "list",
    ),
    _habit(r"^ *(?:#\d{1,2}:? |\d{1,2}: |\d{1,2}\.(?=-))", "", "list"),
    _habit(r"^ *(?:\d{1,2} ?- |\d{1,2} (?=-)|-(?=-))| [(\[]\d{1,2}[)\]]$", "", "list", likely=False),
)
_NUMBERS = (
    _habit(rf"{_NUMBER}(?:\(10\)|[ .]10)(?P<power>-\d{{1,2}}){_ENDS}(?= ?[A-Za-z°]|$)", _power_of_ten, "ten"),
    _habit(
        rf"{_NUMBER}(?<!\b10) ?(?P<power>-\d\d?)(?= [A-Za-z]+$|$)", _power_of_ten, "exponent", likely=False
    ),
    _habit(r"(?<![\w.,])([1-9]\d{0,2})\.(\d\d0)(?![\d.,])", r"\1\2", "dot", likely=False),
    _habit(
        rf"{_NUMBER}(?! ?[eE][-+]?\d) ?[*×]? ?(?P<e>[eE]{{1,2}}|exp)(?![\d_]) ?\^? ?(?P<open>[({{] ?)?"
        rf"(?P<power>[-+]? ?\d{{1,2}})(?(open) ?[)}}]){_ENDS}",
        _e_notation,
        "ten",
    ),
    _habit(
        rf"{_NUMBER}(?:{_TIMES}|(?P<open>{_TIMES}\(| ?\())10(?P<power> ?-\d{{1,2}})"
        rf"{_ENDS}(?(open)\)|{_CLOSES})",
        _power_of_ten,
        "ten",
    ),
    _habit(
        rf"(?:^|(?<=^-)|(?<==)|(?<== )|(?<==-)|(?<== -)){_NUMBER}(?: ?[×xX] ?|(?P<open> ?\()|(?<=\.\d)\*)"
        rf"10(?P<power>[2-9]){_ENDS}(?(open)\)){_CLOSES}",
        _power_of_ten,
        "ten",
    ),
    _habit(
        rf"{_NUMBER}(?<!\b10)(?<![xX]10)(?:{_TIMES}10(?:[eE]| - (?=\d))|{_TIMES}10(?=\d)|\^)"
        rf"(?P<open>[({{])?(?P<power>[-+]?\d{{1,2}})(?(open)[)}}]){_ENDS}",
        lambda writing, match: _power_of_ten(writing, match).replace(
            "^(", "^(-" if " - " in match[0] else "^("
        ),
        "exponent",
        likely=False,
    ),
    _habit(rf"{_OPENS}(\d++)\*(?=\d++(?![\^*/.,])|\d++\*10\^)", _raised_point, "point"),
    _habit(r"(?<=[A-Za-z])\^[2-5](?=[1-9])", _one_digit_power),
    _habit(r"(?<=\d) ?(k [Nn]|[kMG] Pa|M N|[mc] m|m rad)\b", _joined_prefix),
    _habit(r"(?<=\d) ?[kK]$", " kN", "thousand", likely=False),
    _habit(
        rf",? ?\b(?:(?:in )?units?(?: of| are|:)?|(?:measured |answer |all )?in) "
        rf"(?=(?P<unit>{_UNIT}(?: {_UNIT})??)"
        r"(?:[)\],;]| [(\[↓↑↻↺]| (?:down|up|c?cw|clock|counter|anti)|$))",
        _without_in,
    ),
)
_METRES_IN_LABEL = _habit(r"_m ?=", " (m) =", "scale", likely=False)
_SENSE_IN_LABEL = _habit(
    rf"(?:_[({{]?|{BOUNDARY}?\((?!(?<=σ\()T\))|(?<=σ)|(?<=sigma))"
    rf"{BOUNDARY}?([TtCc]){BOUNDARY}?[)}}]?{BOUNDARY}? ?=",
    lambda _, match: " (tension) =" if match[1] in "Tt" else " (compression) =",
    "sense",
    likely=False,
)
"""The c of `σ_c` may be a point, the concrete or compression."""
_TENSION_IN_LABEL = _habit(r"(?<=σ)\(T\) ?=", " (tension) =", "sense")
"""The T of `σ(T)` is likelier tension than a point or the top."""
_SAID_TWICE = (
    _habit(r" (?:(?<=[\w)°] )(?:/ |(?=-[^ ]))|(?<=[A-Za-z)°] )(?=\d))", " = ", "twice", likely=False),
)

_OFFSET = (
    rf" ?(?P<x>[xX](?:_?\d{BOUNDARY}?)?)(?P<offset> ?-(?:[^()\[\]{{}}<>x]|\((?:[^()x]|\([^()x]*\))*+\))++)"
)
_POWER = r"(?P<power>\^(?:\d|[({]\d[)}]))"
_STEP = r"(?P<name>[Hh]eaviside|[Uu]nit[Ss]tep|step|(?<![A-Za-z])[Hu])"
_STEPS = (
    _habit(r"[,;]? \(?(?:(?:with|where|for) )?x\d? (?:is )?in (?P<unit>[a-z]+)\)?\.?$", _coordinate_unit),
    _habit(rf"{_STEP}{BOUNDARY}?\({_OFFSET}\)", _unit_step),
    _habit(rf"< ?\({_OFFSET}\){_POWER} ?>", r"<\g<x>\g<offset>>\g<power>"),
)
_BRACKETS = (
    _habit(rf"[\[{{] ?\({_OFFSET}\){_POWER}? ?[\]}}]", _macaulay, "square"),
    _habit(rf"[\[{{]{_OFFSET}[\]}}]", _macaulay, "square"),
    _habit(rf"\({_OFFSET}\)", _round_macaulay, "round", likely=False),
)

# Most answers have none of these habits, and these find that out far faster than the patterns above.
_MAY_OPEN_WITH_MARK = re.compile(r" *(?:[=⇒>→*#]|-[-> ]|\(?\w{1,4}+(?:[):]|\.[- ])|\d++ ?-)")
_MAY_END_WITH_MARK = re.compile(r" [(\[]\d+[)\]]$")
# Each branch begins with a fixed character, which is the quickest to rule out.
_MAY_HAVE_NUMBERS = re.compile(
    r"[0-9](?:0(?<=10)(?<!\d10)|[0-9](?<=\^..)|\^(?<![A-Za-z]..)|\.\d\d0|[*×] ?(?:e|E(?!\*?I))|e|E(?!\*?I)"
    r"|-\d|[kK]$|[kMGmc] | (?:[*×]? ?(?:e|E(?!\*?I))|-\d|[kK]$|[kMGmc] ))"
)
_MAY_HAVE_STEP = re.compile(r"[(\[{] ?[xX]")


def _is_factor(writing: _Writing, match: re.Match[str]) -> bool:
    """Whether what looks like the number of a list is a factor, as in `(2) PL`, `(a) (5P)` and `12. kN`."""
    mark, rest = match[0].strip(), match.string[match.end() :]
    if "=" in rest or not (rest[0].isalpha() or rest[0] == "("):
        return False
    if mark[0] == "(":
        return mark[1:-1].isdecimal() or mark[1:-1] in writing.interpreter.vocabulary.symbols
    return mark[-1] == "." and mark[:-1].isdecimal() and not re.search(r"[/^]", rest)


def _habits_to_try(typed: str, text: str, interpreter: Interpreter) -> list[_Habit]:
    variable = interpreter.context.variable
    has_raised_point = not typed.isascii() and "*" in text
    may_have_numbers = has_raised_point or "in " in text or "unit" in text or _MAY_HAVE_NUMBERS.search(text)
    numbers = _NUMBERS if may_have_numbers else ()
    if not interpreter.vocabulary.dimensioned:
        # With no quantity to go by, the text is plain mathematics, where 2*10-3 is 17.
        return [habit._replace(likely=False) for habit in numbers if habit.doubt in ("ten", "point")]
    may_have_mark = _MAY_OPEN_WITH_MARK.match(text) or _MAY_END_WITH_MARK.search(text)
    marks: tuple[_Habit, ...] = _LIST_MARKS if may_have_mark else ()
    if interpreter.context.sense == "axial" or interpreter.context.tension:
        marks = (*marks, _SENSE_IN_LABEL, _TENSION_IN_LABEL)
    if variable is None:
        labels = (_METRES_IN_LABEL,) if "=" in text else ()
        return [*marks, *numbers, *labels, *(_SAID_TWICE if marks or numbers or " " in text else ())]
    if not (_MAY_HAVE_STEP.search(text) or " in " in text):
        return [*marks, *numbers]
    return [*marks, *_STEPS, *numbers, *(_BRACKETS if variable.breaks else ())]


def as_meant(
    typed: str, source: Source, interpreter: Interpreter, rival: Doubt | None
) -> tuple[Source, set[Doubt]]:
    """The text with each habit rewritten, and the doubts met. With `rival`, that one goes the other way."""
    doubts: set[Doubt] = set()
    for pattern, change, doubt, likely in _habits_to_try(typed, source.text, interpreter):
        if not pattern().search(source.text):
            continue
        if likely != (doubt is not None and doubt == rival):
            writing = _Writing(typed, source, interpreter)
            source = source.replace(pattern(), partial(change, writing))
            if source.text == writing.source.text:
                continue
        if doubt:
            doubts.add(doubt)
    return source, doubts
