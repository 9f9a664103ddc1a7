"""Blackboard Learn: test results and uploads in, the Grade Center out."""

import re
from contextlib import suppress
from datetime import datetime

from grader.course.submission import Identity
from grader.english import counted
from grader.files.safe_text import safe_cell
from grader.files.tables.columns import identity_columns
from grader.files.tables.rows import Table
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
from grader.lms.intake.html_text import html_text
from grader.lms.intake.tables.layout import Header, QuestionColumn, TableLayout

_UPLOAD = re.compile(r"(?P<stem>.+)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:(?P<receipt>\.txt)|_.+)")
_RECEIPT_NAME = re.compile(r"Name: *(.*?) *\(([^()]*)\)\s*$", re.MULTILINE)
_RECEIPT_TEXT = re.compile(r"^Submission Field:(.*?)(?:^Comments:|\Z)", re.MULTILINE | re.DOTALL)
_COLUMN = re.compile(
    r"(?P<title>.*?) ?"
    r"(?:\[[^\[\]:]+: ?(?P<calculated>up to |bis zu |hasta |jusqu.à )?"
    r"(?P<points>[\d.,]+) ?(?P<shown>[^\]]*)\])? ?\| ?\d+",
    re.IGNORECASE,
)
_SCORE = ("score", "punktzahl", "note", "résultat", "puntuación")
_ADVICE = "Upload it under Grade Center > Work Offline > Upload."


def results_layout(header: Header) -> TableLayout | None:
    """The layout of results by user. Those by question and user are a long table, and are read as one."""
    answers, texts = header.numbered("answer"), header.numbered("question")
    if not answers or answers.keys() != texts.keys():
        return None
    questions = [
        QuestionColumn(column, (header.cells[column], header.cells[texts[number]]), (texts[number],))
        for number, column in answers.items()
    ]
    return TableLayout(identity_columns(header.cells), questions)


def uploader(path: str) -> Uploader | None:
    if found := _UPLOAD.fullmatch(path.rpartition("/")[2]):
        with suppress(ValueError):
            submitted = datetime.strptime(found["time"], "%Y-%m-%d-%H-%M-%S")
            # A title and a username may both hold underscores. The title is less often the one that does.
            return Uploader(Identity(login=found["stem"].split("_", 1)[-1]), submitted)
    return None


def is_receipt(path: str) -> bool:
    found = _UPLOAD.fullmatch(path.rpartition("/")[2])
    return bool(found and found["receipt"])


def read_receipt(text: str) -> tuple[Identity, str]:
    """The student, and any text that they typed in place of uploading a file."""
    student, field = _RECEIPT_NAME.search(text), _RECEIPT_TEXT.search(text)
    typed = html_text(field[1]) if field else text
    identity = Identity(name=student[1], login=student[2]) if student else Identity()
    return identity, "" if typed.startswith("There is no student submission text") else typed


def read_gradebook(table: Table) -> Gradebook:
    row, header, below = find_header(
        table,
        lambda one: "login" in identity_columns(one.cells) and any(map(_COLUMN.fullmatch, one.cells)),
        "a Blackboard gradebook",
    )
    columns = [
        _column(header, index, found)
        for index, cell in enumerate(header.cells)
        if (found := _COLUMN.fullmatch(cell))
    ]
    return Gradebook(
        row,
        identity_columns(header.cells),
        below,
        columns,
        locked=lambda one, column: (
            "the student is exempt" if "exempt" in one.cell(column.index).casefold() else ""
        ),
        without_feedback="For comments too, download just this column, with its comments included.",
        advice=_ADVICE,
        imports_every_column=True,
    )


def _column(header: Header, index: int, found: re.Match[str]) -> Column:
    points, shown = points_in(found["points"] or ""), (found["shown"] or "score").casefold()
    refusal = ""
    if found["calculated"]:
        refusal = "Blackboard calculates it."
    elif shown not in _SCORE and (shown, points) != ("percentage", 100):
        refusal = "Set its primary display to Score, and download again."
    following = {key: at for at, key in enumerate(header.keys[index + 1 : index + 5], index + 1)}
    if header.keys[index + 1 : index + 2] not in (["gradingnotes"], ["feedbacktolearner"]):
        following = {}
    return Column(
        index,
        found["title"],
        points,
        following.get("feedbacktolearner"),
        following.get("feedbackformat"),
        refusal,
    )


def stand_alone(marks: Marks) -> Upload:
    """A file of marks to import, made without a gradebook download."""
    marks, guessed = marks.with_usernames(lambda one: not one.login)
    grades, left_out = marks.those_with("their username", lambda one: one.login)
    warnings = guessed + left_out
    if not _COLUMN.fullmatch(marks.title):
        warnings.append(
            "Blackboard will make a new column for these grades, and its points must then be set by hand. "
            "To fill an existing one, use '--gradebook'."
        )
    rows = [
        [
            "Username",
            safe_cell(marks.title),
            "Grading Notes",
            "Notes Format",
            "Feedback to Learner",
            "Feedback Format",
        ]
    ]
    rows += [
        [safe_cell(one.student.login), f"{one.score:.2f}", "", "", one.comment, "HTML"] for one in grades
    ]
    data = csv_bytes(rows, quote_all=True, encoding="utf-8-sig")
    return Upload(data, counted(len(grades), "grade"), warnings, _ADVICE)
