"""D2L Brightspace: uploads in, the gradebook out."""

import re

from grader.course.submission import Identity
from grader.english import counted, points_text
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
from grader.lms.intake.times import parse_time

_UPLOAD = re.compile(
    r"(?:^|/)(?P<id>\d+)-\d+ - (?P<name>[^/]+?) ?- (?P<day>[^/]+? \d{4}) (?P<hour>\d\d?)(?P<minute>\d\d)"
    r"(?P<half> ?[AP]M)?"
)
_POINTS_ITEM = re.compile(r"(?P<title>.+?)[ _]Points[ _]Grade ?(?:<.*>)?", re.IGNORECASE)
_USER_KEYS = {"id": "OrgDefinedId", "login": "Username"}
_ADVICE = "Upload it under Grades > Enter Grades > Import. Brightspace takes no comments this way."


def uploader(path: str) -> Uploader | None:
    """Who uploaded a file named like `101-9002 - Student One - Sep 14, 2026 915 AM - hw.txt`, and when."""
    found = _UPLOAD.search(path)
    if not found:
        return None
    submitted = parse_time(f"{found['day']} {found['hour']}:{found['minute']}{found['half'] or ''}")
    return Uploader(Identity(name=found["name"], lms_id=found["id"]), submitted)


def read_gradebook(table: Table) -> Gradebook:
    row, header, below = find_header(
        table, lambda one: one.has("endoflineindicator"), "a Brightspace gradebook"
    )
    columns = [
        Column(index, found["title"], _maximum(cell))
        for index, cell in enumerate(header.cells)
        if (found := _POINTS_ITEM.fullmatch(cell))
    ]
    return Gradebook(
        row, identity_columns(header.cells), below, columns, advice=_ADVICE, imports_every_column=True
    )


def _maximum(header: str) -> float | None:
    found = re.search(r"Max ?Points: ?([\d.,]+)", header, re.IGNORECASE)
    return points_in(found[1]) if found else None


def stand_alone(marks: Marks) -> Upload:
    """A file of marks to import, made without a gradebook download."""
    marks, guessed = marks.with_usernames(lambda one: not (one.id or one.login))
    grades, left_out = marks.those_with("an Org Defined ID or a username", lambda one: one.id or one.login)
    fields = [field for field in _USER_KEYS if any(getattr(grade.student, field) for grade in grades)]
    rows = [
        [
            *(_USER_KEYS[field] for field in fields),
            safe_cell(f"{marks.title} Points Grade"),
            "End-of-Line Indicator",
        ]
    ]
    rows += [
        [*(_marked(getattr(one.student, field)) for field in fields), f"{one.score:.2f}", "#"]
        for one in grades
    ]
    advice = f"{_ADVICE} The item must be out of {points_text(marks.possible)}."
    return Upload(csv_bytes(rows), counted(len(grades), "grade"), guessed + left_out, advice)


def _marked(user_key: str) -> str:
    return safe_cell(f"#{user_key}") if user_key else ""
