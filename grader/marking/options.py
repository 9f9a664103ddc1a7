"""Reading the answer to a multiple-choice part: a letter, an option's text, or both."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from grader.english import series
from grader.notation.answer import Unreadable, read_answer
from grader.notation.context import Context, Tolerance
from grader.notation.equivalence.judge import equivalent
from grader.problems.question import Choice

_LONGEST = 1000
_LEAD = (
    r"(?:\d{1,2}[.)]\s+)?(?:i\s+(?:think|choose|pick)\s+)?"
    r"(?:(?:the\s+|my\s+)?(?:answer|ans|option|choice|letter|sketch)\b(?:\s+is\b)?[\s:=.-]*)*"
)
_LETTER = re.compile(
    rf"{_LEAD}[(\[{{\"'“‘*]*\s*([a-z])\b\s*[)\]}}\"'”’*]*\s*[.:]?(.*)", re.IGNORECASE | re.DOTALL
)
_SAME_VALUE = Tolerance(0.005)


def read_option(text: str, choices: Sequence[Choice], context: Context) -> Choice:
    """The one option that the text names. Raises Unreadable where it names none, or several."""
    offered = {choice.letter: choice for choice in choices}
    fix = f"Give one letter: {series(list(offered), 'or')}."
    if len(text) > _LONGEST:
        raise Unreadable(f"This is too long to be an option. {fix}", _LONGEST)
    match = _LETTER.fullmatch(unicodedata.normalize("NFKC", text).strip())
    lettered = offered.get(match[1].upper()) if match else None
    rest = match[2].strip() if match else ""
    if lettered and rest.strip(".").lower() in ("", "is correct", "is right"):
        return lettered
    if len(spelled := _spelled_out(text, choices, context)) == 1:
        return spelled[0]
    if lettered and any(
        lettered in _spelled_out(each, choices, context) for each in _without_separator(_as_typed(text, rest))
    ):
        return lettered
    if match and not lettered and not rest:
        raise Unreadable(f"There is no option {match[1].upper()}. {fix}", 0)
    raise Unreadable(f"This does not name exactly one option. {fix}", 0)


def _as_typed(text: str, rest: str) -> str:
    """The end of the text that was normalised to `rest`: a formula needs its superscripts back."""
    text = text.strip()
    ends = (text[start:] for start in range(min(len(text), 40)))
    return next((end for end in ends if unicodedata.normalize("NFKC", end) == rest), rest)


def _without_separator(text: str) -> Iterator[str]:
    """The text with and without a leading dash, which may be a separator or a minus sign."""
    yield text
    yield re.sub(r"^[-–—=,]\s+|^=", "", text)


def _spelled_out(text: str, choices: Sequence[Choice], context: Context) -> list[Choice]:
    for same in (str, str.casefold):
        if found := [choice for choice in choices if same(_squeezed(choice.text)) == same(_squeezed(text))]:
            return found
    if all(choice.value is None for choice in choices):
        return []
    try:
        reading = read_answer(text, context)
    except Unreadable:
        return []
    # The reader drops the "A)" of a list, which here is another option's letter.
    if reading.chain or reading.size_only or "list" in reading.doubts:
        return []
    return [
        choice
        for choice in choices
        if choice.value and equivalent(reading.value, choice.value, context, _SAME_VALUE)
    ]


def _squeezed(text: str) -> str:
    return "".join(text.split()).rstrip(".")
