"""Moodle: quiz responses, the grading worksheet and uploads in; the gradebook and the worksheet out."""

import re

from grader.course.submission import Identity
from grader.course.tables_identity import identity_columns, identity_in
from grader.course.tables_rows import Row
from grader.lms.cells import cell_text
from grader.lms.handed_in import Account
from grader.lms.layout import Header, Layout, Question

_RESPONSE = "response antwort reponse respuesta"
_QUESTION = "question frage pregunta"
_COMPLETED = "completed beendet termine finalizado"
_UNFINISHED = ("in progress", "never submitted", "overdue", "not yet started")
_UPLOAD = re.compile(r"(?:^|/)(?P<name>[^/]*?)_(?P<id>\d+)_assignsubmission_")


def responses_layout(header: Header) -> Layout | None:
    responses, texts = header.numbered(_RESPONSE), header.numbered(_QUESTION)
    if not responses:
        return None
    questions = [
        Question(
            column, (header.cells[column], f"Question {number}"), (texts[number],) if number in texts else ()
        )
        for number, column in responses.items()
    ]
    identity, completed, status = (
        identity_columns(header.cells),
        header.find(_COMPLETED),
        header.find("status state"),
    )

    def left_out(row: Row) -> str:
        if row.cell(status).casefold() in _UNFINISHED or row.cell(completed) in ("-", "'-"):
            return f"{identity_in(row.cells, identity)} did not finish this attempt."
        return ""

    return Layout(identity, questions, completed, left_out=left_out)


def is_grades_report(header: Header) -> bool:
    return not header.numbered(_RESPONSE) and any(
        re.fullmatch(r"Q\. \d+ /[\d.,]+", cell) for cell in header.cells
    )


def worksheet_layout(header: Header) -> Layout | None:
    """The grading worksheet of an assignment whose students type their answer sheet as online text."""
    if not header.has("identifier lastmodifiedgrade"):
        return None
    text = header.find("onlinetext")
    return Layout(
        identity_columns(header.cells),
        [] if text is None else [Question(text)],
        header.find("lastmodifiedsubmission"),
        holds_sheets=True,
        left_out=lambda row: "" if cell_text(row.cell(text)) else "there is no online text.",
    )


def uploader(path: str) -> Account | None:
    found = _UPLOAD.search(path)
    return Account(Identity(name=found["name"], lms_id=found["id"])) if found else None
