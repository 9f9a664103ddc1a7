"""Reading the answers that are given in words: determinacy, and the name of a steel shape."""

import re
import unicodedata

from grader.notation.answer import Unreadable

_LONGEST = 300
_COUNT = r"(?:[1-9](?:st|nd|rd|th)?|first|second|third|one|two|three)"
_DEGREE = rf"(?:degree (?:of )?{_COUNT}|{_COUNT} (?:degrees?|redundants?(?: reactions?)?))"
_DETERMINACY = re.compile(
    r"(?:(?:it|this|they|(?:the|this) (?:beam|structure|frame|system|problem|shaft)s?) ?(?:is|are|s)? ?)?"
    rf"(?P<degree_first>{_DEGREE} )?"
    r"(?P<not>(?:not|non|n t) ?)?(?:statically |static |externally )*(?P<not_later>(?:not|non) ?)?"
    r"(?:(?P<in>(?:in|un) ?)?determin(?:ate|ant|ite|ed)|(?P<hyper>hyperstatic)|isostatic)"
    r"(?: (?:beam|structure|frame|system))?"
    rf"(?P<degree> (?:to |of |with |by )?(?:the |a )?{_DEGREE})?"
)
_SHAPE = re.compile(
    r"(?:(?:use|select|choose|answer|section|shape|a|the)\b[\s:=]*)*"
    r"w?[\s-]*(\d{1,3})\s*(?:x|×|\*|by|\\times)\s*(\d{1,3}(?:[.,]\d)?)(?:\s+(?:section|shape|beam))?\s*\.?",
    re.IGNORECASE,
)


def read_determinacy(text: str) -> str:
    words = " ".join(re.findall(r"[^\W_]+", _normal(text).lower()))
    if match := _DETERMINACY.fullmatch(words):
        negations = sum(bool(match[name]) for name in ("not", "not_later", "in", "hyper"))
        if negations % 2:
            return "indeterminate"
        if not (match["degree"] or match["degree_first"]):
            return "determinate"
    raise Unreadable("Answer with one word: determinate or indeterminate.", 0)


def read_section(text: str) -> str:
    if match := _SHAPE.fullmatch(re.sub(r"\\(?:text|mathrm)|\\[(),]|[${}]", "", _normal(text)).strip()):
        return f"W{int(match[1])}x{float(match[2].replace(',', '.')):g}"
    raise Unreadable("Name one W shape by its depth and weight, written as W(depth)x(weight).", 0)


def _normal(text: str) -> str:
    return unicodedata.normalize("NFKC", text) if len(text) <= _LONGEST else ""
