"""A short cut for reading answers that differ from earlier ones only in their coefficients.

With each student's own numbers no two answers are alike, but most have one of a few forms: `-#.# mm`, or
`(#.#*x^3 - #.#*<x - 2>^3)*mm`. A form is read once, with markers for its coefficients, and each answer's own
are filled in. Only numbers whose digits cannot change the reading count as coefficients, and a test holds the
two ways to the same readings.
"""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass, fields, replace
from functools import lru_cache

from grader.notation.context import Context
from grader.notation.dimension import has_units
from grader.notation.domain import Domain
from grader.notation.errors import Unreadable
from grader.notation.meaning.chain import Reading, Style
from grader.notation.meaning.probing import has_value
from grader.notation.parsing.numerals import read_simple_numeral
from grader.notation.parsing.source import lazy
from grader.notation.tree import Expr, Sym, map_children, substitute, walk

_LONGEST = 400
_BRACKET = r"<x\d?[ ]?-[ ]?[A-Za-z0-9.*/]++>"
_PLAIN = lazy(
    rf"""
    (?:
        [-+*/.)A-Za-z0-9] | \^\d | [ ][-+][ ] | {_BRACKET}
        | (?<![.)>A-Za-z0-9])\((?![xX])     # no function, second value or (x - a)
    )++
    (?:[ ][A-Za-z](?:[*/A-Za-z]|\^\d)*+)?+  # a unit
    """,
    re.VERBOSE,
)
_COEFFICIENT = lazy(
    rf"""
    {_BRACKET}                              # a position stays as it is
    | (?:^|(?<=[-+(])|(?<=[-+][ ]))
      (?![01]\.0++(?!\d))                   # nought and one are tidied away
      (?![1-9]\d{{0,2}}\.\d\d0(?!\d))       # 1.280 may be in thousands
      (?P<digits>(?:0|[1-9]\d{{0,11}})\.\d{{1,17}}+|[1-9]\d{{2,11}}+)
      (?=$|[ ][A-Za-z]|[*/]?+(?![xX]\d|[eE](?!\*?I))[A-Za-z<])  # no power of ten
    """,
    re.VERBOSE,
)
_OTHER_FIELDS = [each.name for each in fields(Context) if each.name not in ("domain", "dimensions")]


@dataclass
class _Form:
    count: int = 0
    reading: Reading | None = None
    """With a symbol for each coefficient, once a second answer of this form has come."""


def read_like_earlier(
    text: str, context: Context, style: Style, read: Callable[[str], Reading]
) -> Reading | None:
    """What `read` makes of the text, from an earlier answer of its form; None where there is none."""
    if style.rival or len(text) > _LONGEST or not _PLAIN().fullmatch(text):
        return None
    coefficients: list[str] = []

    def marked(match: re.Match[str]) -> str:
        if digits := match["digits"]:
            coefficients.append(digits)
        return _marker(len(coefficients), "." in digits) if digits else match[0]

    with_markers = _COEFFICIENT().sub(marked, text)
    if not coefficients:
        return None
    form = _form(_question(context), style, with_markers)
    form.count += 1
    if form.count == 2:
        markers = [_marker(count, "." in digits) for count, digits in enumerate(coefficients, 1)]
        form.reading = _with_blanks(with_markers, markers, read)
    reading = form.reading and _filled_in(form.reading, coefficients)
    return reading if reading and has_value(reading.value, context) else None


def _marker(count: int, has_point: bool) -> str:
    return f"7{'.' * has_point}7{count:03}7"


@lru_cache(maxsize=4096)
def _form(question: object, style: Style, text: str) -> _Form:
    return _Form()


@lru_cache(maxsize=4096)
def _question(context: Context) -> object:
    """One object for all the contexts that differ only in the sizes of their givens."""
    domain, dimensions = context.domain, context.dimensions
    others = (getattr(context, name) for name in _OTHER_FIELDS)
    return _one_for(_symbols(domain), dimensions is None, tuple((dimensions or {}).items()), *others)


@lru_cache(maxsize=256)
def _symbols(domain: Domain) -> Hashable:
    return domain.free, tuple(domain.given), tuple(map(has_units, domain.given.values()))


@lru_cache(maxsize=1024)
def _one_for(*description: Hashable) -> object:
    return object()


def _with_blanks(text: str, markers: list[str], read: Callable[[str], Reading]) -> Reading | None:
    """The reading with a symbol for each marker; None unless it is a plain value with each just once."""
    try:
        reading = read(text)
    except Unreadable:
        return None
    blanks: dict[Expr, Expr] = {read_simple_numeral(each)[0]: Sym(str(at)) for at, each in enumerate(markers)}
    counts = {list(walk(tree)).count(each) for tree in (reading.value, reading.shown) for each in blanks}
    if counts != {1} or reading.chain or reading.directed or reading.size_only:
        return None

    def blanked(node: Expr) -> Expr:
        return blanks.get(node) or map_children(node, blanked)

    value = blanked(reading.value)
    return replace(
        reading, value=value, shown=value if reading.shown == reading.value else blanked(reading.shown)
    )


def _filled_in(form: Reading, coefficients: list[str]) -> Reading:
    numerals = list(map(read_simple_numeral, coefficients))
    numbers = {str(at): number for at, (number, _) in enumerate(numerals)}
    value = substitute(form.value, numbers)
    return Reading(
        value,
        value if form.shown is form.value else substitute(form.shown, numbers),
        bare=form.bare,
        figures=form.figures and numerals[0][1],
        lacks_unit=form.lacks_unit,
        doubts=form.doubts,
    )
