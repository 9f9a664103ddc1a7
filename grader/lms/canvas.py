"""Canvas: quiz reports and uploads in, the gradebook out."""

import re
from datetime import UTC

from grader.course.submission import Identity
from grader.course.tables_identity import identity_columns
from grader.lms.handed_in import Account
from grader.lms.layout import Header, Layout, Question

_CLASSIC_QUESTION = re.compile(r"\d+ ?: ?(.*)")
_UPLOAD = re.compile(
    r"(?P<name>[^\W\d_]+(?:-[^\W\d_]+)*)(?:_LATE|_late)?_(?P<id>\d+)_(?:\d+_.+|text\.html|link\.html)"
)
_ANONYMOUS_UPLOAD = re.compile(r"(?:LATE_)?(?P<id>anon_[^\W_]+)_.+")


def classic_quiz_layout(header: Header) -> Layout | None:
    """Student Analysis: each question's column is followed by one that is headed by its points."""
    questions = [
        Question(column, (cell, found[1]))
        for column, cell in enumerate(header.cells)
        if (found := _CLASSIC_QUESTION.fullmatch(cell))
    ]
    if not questions or header.find("ncorrect sectionid") is None:
        return None
    return _quiz_layout(header, questions)


def new_quiz_layout(header: Header) -> Layout | None:
    """Student Analysis: each question has ItemID, ItemType, its text, EarnedPoints and Status."""
    columns = [at + 1 for at, key in enumerate(header.keys[:-1]) if re.fullmatch(r"itemtype\d*", key)]
    return _quiz_layout(header, [Question(at, (header.cells[at],)) for at in columns]) if columns else None


def _quiz_layout(header: Header, questions: list[Question]) -> Layout:
    identity = identity_columns(header.cells[: questions[0].column])
    return Layout(identity, questions, header.find("submitted"), UTC, header.find("attempt"))


def uploader(path: str) -> Account | None:
    name = path.rpartition("/")[2]
    if found := _ANONYMOUS_UPLOAD.fullmatch(name) or _UPLOAD.fullmatch(name):
        return Account(Identity(name=found.groupdict().get("name", ""), lms_id=found["id"]))
    return None


def is_typed_text(path: str) -> bool:
    return path.endswith("_text.html")


def without_heading(text: str) -> str:
    """Canvas heads typed text with "assignment: student"."""
    heading, _, rest = text.partition("\n")
    return rest if re.fullmatch(r"(?!student|name|id\b)[^\[]+: [^\[]+", heading, re.IGNORECASE) else text
