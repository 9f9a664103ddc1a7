"""One number, however it is written: `1,280.5`, `14,8`, `3 110`, `1.48 x 10^-2`, `1 1/2`, `5 ft 3 in`."""

import re
from fractions import Fraction
from typing import NamedTuple

from grader.notation import limits
from grader.notation.errors import NotationError
from grader.notation.parsing.source import lazy
from grader.notation.parsing.vocabulary import Vocabulary
from grader.notation.tree import Add, Expr, Mul, Num, Unit

_PLAIN = re.compile(r"\d+\.?\d*|\.\d+")
_SHORT = 20
SIMPLE_NUMERAL = re.compile(
    rf"(?:\d{{1,{_SHORT}}}+(?:\.\d{{0,{_SHORT}}}+)?+|\.\d{{1,{_SHORT}}}+)(?![\d,.eExX×'fF]|-\d| (?![-+*/)]))"
)
"""The usual case: plain digits, followed by nothing that could belong to them."""
_MORE_DIGITS = re.compile(r"[- ,.]\d| ?[fF']")
_EITHER_COMMA = lazy(r"[1-9]\d{0,2},\d{3}(?!\d|[.,]\d)")
_COMMA_THOUSANDS = lazy(r"[1-9]\d{0,2}(?:,\d{3})+(?!\d)(?:\.\d*)?")
_DECIMAL_COMMA = lazy(r"[1-9]\d{0,2}(?:(?:[. ]\d{3})+,\d+|(?:\.\d{3}){2,}(?!\d))|\d+,\d+")
_SPACED = lazy(r"[1-9]\d{0,2}(?: \d{3})+(?![\d/^])(?:\.\d*)?|\d+\.\d{3}(?: \d{3})*(?: \d{1,3})(?![\d./^])")
_MIXED = lazy(r"(\d{1,9}) ([1-9]\d{0,2})/(\d{1,3})(?![\d^]|[.,]\d)")
_HYPHENATED = lazy(r'(\d{1,2})-(\d{1,2})/(2|4|8|16|32|64)(?= ?(?:"|in|ft))')
_FEET_AND_INCHES = lazy(
    r"""(\d{1,9}) ?(?:ft\.?|feet|foot|')(?:-| ?)(\d{1,3}(?:\.\d{1,9})?)(?: (\d{1,2})/([1-9]\d?))?"""
    r""" ?(?:in(?:ch(?:es)?)?\b\.?|"|'')(?!\^)""",
    re.IGNORECASE,
)
_E_NOTATION = re.compile(r"( ?)([eE])([-+]?\d+)(?!\d|\.\d)")
_TIMES_TEN = re.compile(r"(?: ?[×xX] ?| )10 ?\^ ?(?:([-+]?\d+)|[({] ?([-+]?\d+) ?[)}])(?![\d^]|\.\d)")
_TIMES_TEN_UNRAISED = re.compile(r" ?[×xX] ?10(-\d{1,2})(?= ?[A-Za-z]|$)")


class Numeral(NamedTuple):
    expr: Expr
    end: int
    figures: int | None
    """Significant figures, where it is written as a decimal."""
    either_comma: bool = False
    """Whether its comma could be of the other kind."""


class NumberStyle(NamedTuple):
    decimal_comma: bool = False
    comma_separates: bool = False
    """Among a function's arguments, where `1,2` is two numbers."""
    exponent: bool = False
    """Straight after `^`, where the `4` of `L^4 5/384` must not join what follows."""
    e_is_symbol: bool = False
    """Where `2e+3a` is a sum."""


def is_simple_numeral(piece: str, text: str, end: int) -> bool:
    """Whether the piece of text that ends at `end`, but for a space before it, matches `SIMPLE_NUMERAL`."""
    if piece.isdecimal() and len(piece) <= _SHORT and text[end : end + 1] in "*/)^+":
        return True
    match = SIMPLE_NUMERAL.match(text, end - len(piece.removeprefix(" ")))
    return match is not None and match.end() == end


def read_simple_numeral(digits: str) -> tuple[Num, int]:
    """The value and the significant figures of what `SIMPLE_NUMERAL` matches."""
    return Num(_fraction(digits)), _figures(digits)


def read_numeral(text: str, start: int, vocabulary: Vocabulary, style: NumberStyle) -> Numeral:
    plain = _PLAIN.match(text, start)
    assert plain is not None
    digits, end, either = plain[0], plain.end(), False
    if style.exponent:
        return Numeral(Num(_value(digits, start)), end, _figures(digits))
    if _MORE_DIGITS.match(text, end):
        if compound := _compound(text, start):
            return compound
        digits, end, either = _grouped(text, start, style) or (digits, end, False)
    value = _value(digits, start)
    exponent, end = (0, end) if style.e_is_symbol else _power_of_ten(text, end, digits, vocabulary)
    return Numeral(
        Num(value * Fraction(10) ** exponent if exponent else value), end, _figures(digits), either
    )


def _compound(text: str, start: int) -> Numeral | None:
    if length := _FEET_AND_INCHES().match(text, start):
        inches = Fraction(length[2]) + Fraction(int(length[3] or 0), int(length[4] or 1))
        terms = (Mul((Num(Fraction(length[1])), Unit("ft"))), Mul((Num(inches), Unit("in"))))
        return Numeral(Add(terms), length.end(), None)
    mixed = _MIXED().match(text, start) or _HYPHENATED().match(text, start)
    if mixed and int(mixed[2]) < int(mixed[3]) and not text.endswith("/", 0, start):
        return Numeral(Num(int(mixed[1]) + Fraction(int(mixed[2]), int(mixed[3]))), mixed.end(), None)
    return None


def _grouped(text: str, start: int, style: NumberStyle) -> tuple[str, int, bool] | None:
    """Digits without their separators, where they end, and whether a comma could be of either kind."""
    if not style.comma_separates:
        if match := _EITHER_COMMA().match(text, start):
            return match[0].replace(",", "." if style.decimal_comma else ""), match.end(), True
        if match := _COMMA_THOUSANDS().match(text, start):
            return match[0].replace(",", ""), match.end(), False
        if match := _DECIMAL_COMMA().match(text, start):
            return match[0].replace(".", "").replace(" ", "").replace(",", "."), match.end(), False
    if match := _SPACED().match(text, start):
        return match[0].replace(" ", ""), match.end(), False
    return None


def _power_of_ten(text: str, start: int, digits: str, vocabulary: Vocabulary) -> tuple[int, int]:
    if match := _E_NOTATION.match(text, start):
        space, letter, exponent = match.groups()
        # 3E1I1 is a product of the symbols E1 and I1; so is "3 E-2" where only a symbol E can be meant.
        if vocabulary.knows(letter + exponent) or (
            space and letter in vocabulary.symbols and not vocabulary.dimensioned
        ):
            return 0, start
    elif match := _TIMES_TEN.match(text, start):
        exponent = match[1] or match[2]
    elif "." in digits and (match := _TIMES_TEN_UNRAISED.match(text, start)):
        exponent = match[1]
    else:
        return 0, start
    if len(exponent) > limits.DIGITS or abs(int(exponent)) > limits.EXPONENT:
        raise NotationError(f"A power may be {limits.EXPONENT} at most.", start)
    return int(exponent), match.end()


def _value(digits: str, start: int) -> Fraction:
    if len(digits) > limits.DIGITS:
        raise NotationError(f"A number may have {limits.DIGITS} digits at most.", start)
    return _fraction(digits)


def _fraction(digits: str) -> Fraction:
    if "." not in digits:
        return Fraction(int(digits))
    whole, _, decimals = digits.partition(".")
    return Fraction(int(whole + decimals), 10 ** len(decimals))


def _figures(digits: str) -> int:
    """Significant figures. The zeros that end a whole number do not count: 3110 has three."""
    significant = digits.replace(".", "").lstrip("0") if "." in digits else digits.strip("0")
    return len(significant) or 1
