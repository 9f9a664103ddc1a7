"""One cell as a student's answer: what an LMS wrapped it in is taken off, and damage is named."""

import re
from collections.abc import Iterable

from grader.course.submission import Response, Submission
from grader.lms.intake.html_text import html_text

_FORMULA_GUARD = re.compile(r"'(?=[-+=@])")
_SPREADSHEET_ERROR = re.compile(r"#[^\W\d][\w/¡¿]{1,15}[?!]0?!?|#[¡¿]\w+[?!]|#N/[AD]|#NV|#{3,}|Err:5\d\d")
_MONTH = (
    r"(?:jan|ene|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yi]|ju[nli]|a[ug][go]|ao[uû]|sep|o[ck]t|nov|d[eéi][cz])"
    r"[^\W\d]{0,6}\.?"
)
_DATE = re.compile(
    rf"(?:\d\d?[-./ ]+{_MONTH}(?:[-./ ]+\d{{2,4}})?|{_MONTH}[-./ ]+\d{{1,4}}"
    r"|[0-3]?\d([-/.])[0-3]?\d\1(?:19|20)?\d\d|(?:19|20)\d\d([-/.])[01]?\d\2[0-3]?\d)(?:[ T]0?0:00(?::00)?)?",
    re.IGNORECASE,
)


def cell_text(cell: str) -> str:
    """A cell's plain text. Moodle's lone dash and Blackboard's `<Unanswered>` are blanks."""
    text = cell.strip()
    text = html_text(text[1:] if _FORMULA_GUARD.match(text) else text)
    return "" if text in ("-", "<Unanswered>") else text


def response_in(cell: str, damage: str | None = None) -> Response:
    """The answer in a cell, with any damage that a spreadsheet did to it."""
    text = cell_text(cell)
    return Response(text, damage or _spreadsheet_damage(text))


def combined(responses: Iterable[Response]) -> Response:
    """The one answer among several cells or files for the same part. Two that differ go to review."""
    given = list(dict.fromkeys(one for one in responses if one.text or one.damage))
    if len(given) > 1:
        return Response(" | ".join(one.text for one in given), "There is more than one answer to this part.")
    return given[0] if given else Response("")


def add_answers(submission: Submission, sheet: Submission) -> None:
    """Adds the sheet's answers to the submission. Two that differ go to review."""
    for key, response in sheet.answers.items():
        submission.answers[key] = combined([submission.answers.get(key, response), response])


def _spreadsheet_damage(text: str) -> str | None:
    fix = "The file as first downloaded still has what was typed."
    if _SPREADSHEET_ERROR.fullmatch(text):
        return f"A spreadsheet took this answer for a formula and replaced it with {text}. {fix}"
    if _DATE.fullmatch(text):
        return f"A spreadsheet turned this answer into a date. {fix}"
    return None
