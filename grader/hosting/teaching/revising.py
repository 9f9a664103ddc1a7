"""Saving changes to assignments and own problems."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, OwnProblemRow
from grader.hosting.teaching.yaml_text import by_field
from grader.hosting.work.assignments import (
    NAME,
    AssignmentSource,
    checked_source,
    listed_problems,
    revise_assignment,
    source_of,
)


@dataclass(frozen=True)
class Revision:
    """A change to an assignment that has been checked, and not yet saved."""

    row: AssignmentRow
    source: AssignmentSource


def stamp(text: str) -> str:
    """A short digest, by which a form can tell whether what it shows has changed since it was opened."""
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]


def assignments_of(db: Session, course_id: int) -> Sequence[AssignmentRow]:
    return db.scalars(select(AssignmentRow).filter_by(course_id=course_id).order_by(AssignmentRow.id)).all()


def assignments_using(db: Session, course_id: int, problem_id: str) -> list[AssignmentRow]:
    rows = assignments_of(db, course_id)
    return [row for row in rows if problem_id in listed_problems(source_of(db, row.id).text)]


def revisions_for(site: Site, course_id: int, problem_id: str, text: str) -> list[Revision]:
    """Each assignment that sets the problem, as it would be with this YAML for it."""
    with site.reading() as db:
        texts = [(row, source_of(db, row.id).text) for row in assignments_using(db, course_id, problem_id)]
    revisions = []
    for row, one in texts:
        try:
            revisions.append(Revision(row, checked_source(site, course_id, one, {problem_id: text})))
        except InputError as error:
            reason = by_field(error, one, lambda path: "") if str(error).startswith(NAME) else error
            raise InputError(f"{row.title} sets this problem, and would no longer work. {reason}") from None
    return revisions


def save_problems(
    db: Session, course_id: int, texts: Mapping[str, str], revisions: Sequence[Revision], by: str
) -> None:
    """Stores own problems by id, and with them the revisions of the assignments that set them."""
    for problem_id, text in texts.items():
        row = db.scalar(select(OwnProblemRow).filter_by(course_id=course_id, problem=problem_id))
        if row is None:
            db.add(OwnProblemRow(course_id=course_id, problem=problem_id, text=text))
        else:
            row.text = text
    for revision in revisions:
        revise_assignment(db, revision.row.id, revision.source, by)
