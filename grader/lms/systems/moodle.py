"""Moodle: quiz responses, the grading worksheet and uploads in; the gradebook and the worksheet out."""

import re

from grader.course.students.identities import identity_in
from grader.course.submission import Identity
from grader.english import counted, listed, points_text
from grader.files.safe_text import safe_cell
from grader.files.tables.columns import identity_columns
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
from grader.lms.intake.cells import cell_text
from grader.lms.intake.handed_in import Uploader
from grader.lms.intake.losses import Losses
from grader.lms.intake.tables.layout import Header, QuestionColumn, TableLayout

_RESPONSE = "response antwort reponse respuesta"
_QUESTION = "question frage pregunta"
_COMPLETED = "completed beendet termine finalizado"
_UNFINISHED = ("in progress", "never submitted", "overdue", "not yet started")
_UPLOAD = re.compile(r"(?:^|/)(?P<name>[^/]*?)_(?P<id>\d+)_assignsubmission_")
_GRADE_ITEM = re.compile(r"(?P<item>.+?) ?\((?P<kind>Real|Percentage|Letter|Feedback)\)", re.IGNORECASE)
_ACTIVITY = re.compile(
    r"^(?:Assignment|Quiz|Lesson|Workshop|External tool|H5P|SCORM package): ?", re.IGNORECASE
)
_USER_KEYS = {"email": "Email address", "id": "ID number", "login": "Username"}
_QUIZ_LOSSES = Losses(
    brackets="This download of Moodle's deletes <x-a> and cuts off at 0<x<a, so part of an answer may be "
    "missing. Download the responses as an HTML table, which is whole, and mark that."
)
_IN_THE_ZIP = "Moodle's worksheet loses {}. Download all submissions too, and mark both together."
_WORKSHEET_LOSSES = Losses(
    superscripts=_IN_THE_ZIP.format("superscripts"), line_breaks=_IN_THE_ZIP.format("line breaks")
)
_AFRESH = "Moodle refuses a second upload made from the same download: download afresh each time."


def responses_layout(header: Header) -> TableLayout | None:
    responses, texts = header.numbered(_RESPONSE), header.numbered(_QUESTION)
    if not responses:
        return None
    questions = [
        QuestionColumn(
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
        if row.cell(status) in ("-", "'-"):
            return "the student made no attempt."
        if row.cell(status).casefold() in _UNFINISHED or row.cell(completed) in ("-", "'-"):
            return f"{identity_in(row.cells, identity)} did not finish this attempt."
        return ""

    return TableLayout(identity, questions, completed, left_out=left_out, losses=_QUIZ_LOSSES)


def is_grades_report(header: Header) -> bool:
    return not header.numbered(_RESPONSE) and any(
        re.fullmatch(r"Q\. \d+ /[\d.,]+", cell) for cell in header.cells
    )


def worksheet_layout(header: Header) -> TableLayout | None:
    """The layout of a grading worksheet, in which an answer sheet may be pasted as online text."""
    if not header.has("identifier lastmodifiedgrade"):
        return None
    text, time = header.find("onlinetext"), header.find("lastmodifiedsubmission")

    def left_out(row: Row) -> str:
        status = row.cell(header.find("status")).casefold()
        has_files = cell_text(row.cell(time)) and not status.startswith("no submission")
        return "" if cell_text(row.cell(text)) or has_files else "there is no online text."

    return TableLayout(
        identity_columns(header.cells),
        [QuestionColumn(len(header.cells) if text is None else text)],
        time,
        holds_sheets=True,
        left_out=left_out,
        losses=_WORKSHEET_LOSSES,
    )


def uploader(path: str) -> Uploader | None:
    found = _UPLOAD.search(path)
    return Uploader(Identity(name=found["name"], lms_id=found["id"])) if found else None


def read_gradebook(table: Table) -> Gradebook:
    """Reads the gradebook's export, or an assignment's grading worksheet."""
    row, header, below = find_header(
        table,
        lambda one: one.has("identifier grade") or any(map(_GRADE_ITEM.fullmatch, one.cells)),
        "a Moodle gradebook export or grading worksheet",
    )
    if header.has("identifier grade"):
        return _worksheet(row, header, below)
    items = {
        index: found for index, cell in enumerate(header.cells) if (found := _GRADE_ITEM.fullmatch(cell))
    }
    feedback = {
        found["item"]: index for index, found in items.items() if found["kind"].casefold() == "feedback"
    }
    real = {found["item"] for found in items.values() if found["kind"].casefold() == "real"}
    columns = [
        Column(
            index,
            _ACTIVITY.sub("", found["item"]),
            feedback=feedback.get(found["item"]),
            refusal="" if found["item"] in real else "Export again with the display type Real.",
        )
        for index, found in items.items()
        if found["kind"].casefold() == "real"
        or (found["item"] not in real and index not in feedback.values())
    ]
    return Gradebook(
        row,
        identity_columns(header.cells),
        below,
        columns,
        without_feedback="For comments too, export the gradebook with 'Include feedback' ticked.",
        advice="Upload it under Grades > Import > CSV file, and map only this grade and its feedback. "
        f"{_AFRESH}",
        # Importing a row overrides its grade, even an empty one, and so hides any that a quiz gives later.
        only_filled_rows=True,
    )


def _worksheet(row: Row, header: Header, below: list[Row]) -> Gradebook:
    maximum, changeable = header.find("maximumgrade"), header.find("gradecanbechanged")
    points = next(filter(None, (points_in(one.cell(maximum)) for one in below)), None)
    refusal = "It is graded on a scale. Set the grade type to Point." if header.has("scale") else ""
    column = Column(
        header.keys.index("grade"), "Grade", points, header.find("feedbackcomments"), refusal=refusal
    )
    return Gradebook(
        row,
        identity_columns(header.cells),
        below,
        [column],
        only_column=True,
        locked=lambda one, _: (
            "Moodle has locked the grade" if one.cell(changeable).casefold() == "no" else ""
        ),
        without_feedback="For comments too, turn on the assignment's Feedback comments.",
        advice=f"In the assignment, choose 'Upload grading worksheet'. {_AFRESH}",
    )


def stand_alone(marks: Marks) -> Upload:
    """A file of marks to import, with one kind of id: one student whom Moodle cannot find stops it all."""
    counts = {field: sum(bool(getattr(one.student, field)) for one in marks.grades) for field in _USER_KEYS}
    key = max(counts, key=lambda field: counts[field])
    grades, warnings = marks.those_with(f"their {_USER_KEYS[key]}", lambda one: getattr(one, key))
    if strangers := [grade.student for grade in grades if not grade.on_roster]:
        warnings.append(f"Left out, because they are not on the roster: {listed(strangers, most=None)}.")
    grades = [grade for grade in grades if grade.on_roster]
    fields = [field for field, count in counts.items() if count == counts[key]]
    rows = [
        [
            *(_USER_KEYS[field] for field in fields),
            *map(safe_cell, (marks.title, f"{marks.title} (Feedback)")),
        ]
    ]
    rows += [
        [*(safe_cell(getattr(grade.student, field)) for field in fields), f"{grade.score:.2f}", grade.comment]
        for grade in grades
    ]
    advice = (
        f"Upload it under Grades > Import > CSV file. Identify users by {_USER_KEYS[key]}, and map the "
        f"last two columns to an item out of {points_text(marks.possible)} and to its feedback."
    )
    return Upload(csv_bytes(rows), counted(len(grades), "grade"), warnings, advice)
