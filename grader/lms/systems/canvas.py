"""Canvas: quiz reports and uploads in, the gradebook out."""

import re
import unicodedata
from datetime import UTC

from grader.course.submission import Identity
from grader.english import counted
from grader.errors import InputError
from grader.files.safe_text import safe_cell
from grader.files.tables.columns import header_key, identity_columns
from grader.files.tables.rows import Row, Table
from grader.lms.gradebooks.gradebook import (
    Column,
    Gradebook,
    Marks,
    Upload,
    csv_bytes,
    find_header,
    points_in,
)
from grader.lms.intake.handed_in import Uploader
from grader.lms.intake.losses import Losses
from grader.lms.intake.tables.layout import Header, QuestionColumn, TableLayout

_CLASSIC_QUESTION = re.compile(r"\d+ ?: ?(.*)")
_UPLOAD = re.compile(
    r"(?P<name>[^\W\d_A-Z](?:[^\W_A-Z]|-)*)(?P<late>_LATE|_late)?_(?P<id>\d+)_(?:\d+_.+|text\.html|link\.html)"
)
_ANONYMOUS_UPLOAD = re.compile(r"(?P<late>LATE_)?(?P<id>anon_[^\W_]+)_.+")
_ASSIGNMENT = re.compile(r"(.+?)(?: ?\(\d+\))?")
_TOTAL = re.compile(r"(?:Current|Final|Override) (?:Score|Points|Grade|Status)", re.IGNORECASE)
_ADVICE = "Upload it under Grades > Import. Canvas takes no comments this way."
_AFRESH = "Check Canvas's preview: it offers to undo any grade entered in this column since the download."
_IGNORED = "Canvas ignores a column whose name has words like 'Final Score' or 'Current Grade'. Rename it."
_SEE_CANVAS = "so part of an answer may be missing. SpeedGrader shows what was typed."
_LOSSES = Losses(
    brackets=f"Canvas's report can delete <x-a> and cut off at 0<x<a, {_SEE_CANVAS}",
    superscripts=f"Canvas's report writes 10⁴ as 104, {_SEE_CANVAS}",
)


def classic_quiz_layout(header: Header) -> TableLayout | None:
    """The layout of a classic quiz's Student Analysis, where a column of points follows each question."""
    questions = [
        QuestionColumn(column, (cell, found[1]))
        for column, cell in enumerate(header.cells)
        if (found := _CLASSIC_QUESTION.fullmatch(cell))
    ]
    if not questions or header.find("ncorrect sectionid") is None:
        return None
    return _quiz_layout(header, questions)


def new_quiz_layout(header: Header) -> TableLayout | None:
    """The layout of a New Quiz's Student Analysis: ItemID, ItemType, the text, EarnedPoints and Status."""
    columns = [at + 1 for at, key in enumerate(header.keys[:-1]) if re.fullmatch(r"itemtype\d*", key)]
    return (
        _quiz_layout(header, [QuestionColumn(at, (header.cells[at],)) for at in columns]) if columns else None
    )


def _quiz_layout(header: Header, questions: list[QuestionColumn]) -> TableLayout:
    identity = identity_columns(header.cells[: questions[0].column])
    return TableLayout(
        identity, questions, header.find("submitted"), UTC, header.find("attempt"), losses=_LOSSES
    )


def uploader(path: str) -> Uploader | None:
    found = _upload_name(path)
    if not found:
        return None
    name = path.rpartition("/")[2][: found.end("name")] if found.re is _UPLOAD else ""
    return Uploader(Identity(name=unicodedata.normalize("NFC", name), lms_id=found["id"]))


def is_late(path: str) -> bool:
    found = _upload_name(path)
    return bool(found and found["late"])


def _upload_name(path: str) -> re.Match[str] | None:
    # Canvas counts accents and vowel signs as letters, and Python's patterns do not.
    name = "".join("a" if unicodedata.category(char)[0] == "M" else char for char in path.rpartition("/")[2])
    return _ANONYMOUS_UPLOAD.fullmatch(name) or _UPLOAD.fullmatch(name)


def is_typed_text(path: str) -> bool:
    return path.endswith("_text.html")


def without_heading(text: str) -> str:
    """Typed text without the "assignment: student" that Canvas heads it with."""
    heading, _, rest = text.partition("\n")
    return rest if re.fullmatch(r"(?!student|name|id\b)[^\[]+: [^\[]+", heading, re.IGNORECASE) else text


def read_gradebook(table: Table) -> Gradebook:
    row, header, below = find_header(
        table,
        lambda one: one.has("id section") and one.keys[0] in ("student", "lastname"),
        "a Canvas gradebook",
    )
    first = header.keys.index("section") + 1
    maxima = next((one for one in below if "pointspossible" in header_key(one.cell(0))), Row(0, []))
    columns = [
        Column(
            index, found[1], points_in(maxima.cell(index)), refusal=_IGNORED if _TOTAL.search(cell) else ""
        )
        for index, cell in enumerate(header.cells)
        if index >= first
        and (found := _ASSIGNMENT.fullmatch(cell))
        and (found[1] != cell or not _TOTAL.search(cell))
    ]
    identity = identity_columns(header.cells[:first]) | {"lms_id": header.keys.index("id")}
    if identity.get("id") == identity["lms_id"]:
        del identity["id"]
    students = [one for one in below if one is not maxima and any(map(one.cell, identity.values()))]
    return Gradebook(
        row,
        identity,
        students,
        columns,
        locked=_locked,
        advice=f"{_ADVICE} {_AFRESH}",
        encoding="utf-8",
        leading_columns=first,
    )


def _locked(row: Row, column: Column) -> str:
    reasons = {"EX": "the student is excused", "N/A": "the assignment does not apply to the student"}
    return reasons.get(row.cell(column.index).upper(), "")


def stand_alone(marks: Marks) -> Upload:
    """A file of marks to import, made without a gradebook download."""
    if _TOTAL.search(marks.title):
        raise InputError(f"'{marks.title}' cannot be imported. {_IGNORED}")
    grades, warnings = marks.those_with("an id, a login or an email", lambda one: one.label != one.name)
    rows = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", safe_cell(marks.title)],
        ["    Points Possible", "", "", "", "", f"{marks.possible:.2f}"],
    ]
    for grade in grades:
        student = grade.student
        # Canvas trusts ID above all, and another system's number there would hit another student.
        own_number = student.lms_id if student.label == student.lms_id else ""
        who = (student.name, own_number, student.id, student.login or student.email)
        rows.append([*map(safe_cell, who), "", f"{grade.score:.2f}"])
    return Upload(csv_bytes(rows), counted(len(grades), "grade"), warnings, _ADVICE)
