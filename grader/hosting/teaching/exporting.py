"""A course as files that outlive the site: its marks as one table, and everything in it as a zip."""

import io
import json
import re
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.results.gradebook_csv import GRADEBOOK_NAME, write_gradebook
from grader.course.results.records import Results
from grader.course.results.results_file import RESULTS_NAME
from grader.english import points_text
from grader.files.safe_text import file_stem, safe_cell
from grader.hosting.people.courses import students_of
from grader.hosting.site import Site
from grader.hosting.storage.tables import (
    AnswerRow,
    AssignmentRow,
    DecisionRow,
    EnrolmentRow,
    HintRow,
    OwnProblemRow,
    QueryRow,
    SubmissionRow,
    WorkRow,
)
from grader.hosting.teaching.progress import course_scores
from grader.hosting.teaching.revising import assignments_of
from grader.hosting.teaching.yaml_text import with_settings
from grader.hosting.work.assignments import assignment_of, source_of
from grader.hosting.work.marking_again import mark_stale, results_of
from grader.hosting.work.records import results_data
from grader.lms.gradebooks.gradebook import csv_bytes

_RECORDS: dict[str, tuple[Any, str]] = {
    "answers.csv": (AnswerRow, "problem part made used_try text"),
    "hints.csv": (HintRow, "problem part made level"),
    "queries.csv": (QueryRow, "problem part made text reply replied_by replied"),
    "decisions.csv": (
        DecisionRow,
        "kind problem part answers retype score out_of due tries comment made_by made withdrawn_by withdrawn",
    ),
}


def spreadsheet(rows: Iterable[Sequence[object]]) -> bytes:
    """A table that a spreadsheet opens with its accents, and in which no text is run as a formula."""
    return csv_bytes(([safe_cell(_cell(value)) for value in row] for row in rows), encoding="utf-8-sig")


def _cell(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    if isinstance(value, list):
        return "\n".join(value)
    return "" if value is None else points_text(value, 4) if isinstance(value, float) else str(value)


def course_marks(site: Site, course_id: int) -> bytes:
    """Each student's score on each assignment that is published, or that anybody has started."""
    with site.reading() as db:
        rows = assignments_of(db, course_id)
        for row in rows:
            mark_stale(site, row.id)
        students, scores = students_of(db, course_id), course_scores(db, course_id)
    rows = [row for row in rows if row.published or any(row.id in own for own in scores.values())]
    titles = [f"{row.title} (out of {points_text(assignment_of(site, row).possible)})" for row in rows]
    lines: list[Sequence[object]] = [["student_id", "name", "email", *titles, "total"]]
    for one in students:
        own = [scores[one.id].get(row.id) for row in rows]
        lines.append([one.label, one.name, one.email, *own, sum(filter(None, own))])
    return spreadsheet(lines)


def assignment_marks(site: Site, row: AssignmentRow, results: Results) -> bytes:
    """What `grader grade` writes as gradebook.csv."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / GRADEBOOK_NAME
        write_gradebook(path, results, assignment_of(site, row).points)
        return path.read_bytes()


def course_archive(site: Site, course_id: int) -> bytes:
    """Everything in a course. The command line opens each assignment's file where it lies."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped, site.reading() as db:
        enrolled = db.scalars(
            select(EnrolmentRow).filter_by(course_id=course_id).order_by(EnrolmentRow.id)
        ).all()
        columns = ("student_id", "name", "email", "login", "lms_id")
        students = [one for one in enrolled if not one.is_staff]
        for name, active in (("roster.csv", True), ("students-who-left.csv", False)):
            if people := [[getattr(one, key) for key in columns] for one in students if one.active is active]:
                zipped.writestr(name, spreadsheet([columns, *people]))
        zipped.writestr("marks.csv", course_marks(site, course_id))
        for own in db.scalars(select(OwnProblemRow).filter_by(course_id=course_id)):
            zipped.writestr(f"problems/{file_stem(own.problem)}.yaml", own.text)
        for number, row in enumerate(assignments_of(db, course_id), 1):
            for name, data in _assignment_files(site, db, row, any(one.active for one in students)):
                zipped.writestr(f"{number:02}-{file_title(row.title)}/{name}", data)
    return archive.getvalue()


def file_title(title: str) -> str:
    """A title as part of a file's name."""
    return "-".join(re.findall(r"[^\W_]+", title.lower()))[:50].rstrip("-") or "untitled"


def _assignment_files(
    site: Site, db: Session, row: AssignmentRow, has_roster: bool
) -> Iterator[tuple[str, str | bytes]]:
    source = source_of(db, row.id)
    beside = {
        "bank": "../problems" if source.problems else "",
        "roster": "../roster.csv" if has_roster else "",
    }
    yield "assignment.yaml", with_settings(source.text, {key: path for key, path in beside.items() if path})
    results = results_of(site, row)
    yield GRADEBOOK_NAME, assignment_marks(site, row, results)
    yield RESULTS_NAME, json.dumps(results_data(results))
    works = (
        select(WorkRow.id, EnrolmentRow.label).join(WorkRow.enrolment).where(EnrolmentRow.role == "student")
    )
    works = works.where(WorkRow.assignment_id == row.id)
    labels: dict[int | None, str] = {None: "", **dict(db.execute(works).all())}
    in_class = works.with_only_columns(WorkRow.id)
    for name, (table, names) in _RECORDS.items():
        query = select(table.work_id, *(getattr(table, column) for column in names.split())).order_by(
            table.id
        )
        query = query.where(
            table.assignment_id == row.id if table is DecisionRow else table.work_id.in_(in_class)
        )
        lines = [(labels[work], *rest) for work, *rest in db.execute(query) if work in labels]
        yield name, spreadsheet([["student_id", *names.split()], *lines])
    if uploaded := db.scalars(select(SubmissionRow.data).where(SubmissionRow.work_id.in_(in_class))).all():
        yield "uploaded.json", json.dumps(uploaded)
