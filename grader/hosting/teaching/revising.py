"""Saving changes to assignments and own problems, and foreseeing what they would do to marks."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment
from grader.course.submission import PartKey
from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, OwnProblemRow
from grader.hosting.teaching.progress import class_progress
from grader.hosting.teaching.yaml_text import by_field, data_in
from grader.hosting.work.assignments import (
    NAME,
    AssignmentSource,
    assignment_of,
    checked_source,
    dropped_parts,
    listed_problems,
    revise_assignment,
    source_of,
)
from grader.hosting.work.marking_again import MarkChange, changes_if

_NO_BEARING_ON_MARKS = (
    *("title", "opens", "closes", "tries", "reveal", "reveal_after", "check_working", "self_check"),
    *("columns", "bank", "roster"),
)


@dataclass(frozen=True)
class Revision:
    """A change to an assignment that has been checked, and not yet saved."""

    row: AssignmentRow
    source: AssignmentSource


@dataclass(frozen=True)
class Forecast:
    """What a revision would do to the students who have begun."""

    assignment_id: int
    before: Assignment
    after: Assignment
    started: int
    touched: Sequence[MarkChange]

    @property
    def changes(self) -> list[MarkChange]:
        return [one for one in self.touched if one.is_felt]

    @property
    def up(self) -> int:
        return sum(one.after.score > one.before.score for one in self.changes)

    @property
    def down(self) -> int:
        return sum(one.after.score < one.before.score for one in self.changes)

    @property
    def removed(self) -> list[PartKey]:
        return [key for key in self.before.points if key not in self.after.points]

    @property
    def added(self) -> list[PartKey]:
        return [key for key in self.after.points if key not in self.before.points]


def stamp(text: str) -> str:
    """A short digest, by which a form can tell whether what it shows has changed since it was opened."""
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]


def forecast(site: Site, revision: Revision) -> Forecast | None:
    """What the revision would do; None if nobody has handed anything in, or it cannot bear on marks."""
    row, source = revision.row, revision.source
    with site.reading() as db:
        if _what_marks_follow(source_of(db, row.id)) == _what_marks_follow(source):
            return None
        started = class_progress(db, row.id).started
        after = source.assignment.dropping(dropped_parts(db, row.id))
    changes = changes_if(site, row, source)  # It also finds numbers that were shown and no longer fit.
    return Forecast(row.id, assignment_of(site, row), after, started, changes) if started else None


def _what_marks_follow(source: AssignmentSource) -> object:
    data = data_in(source.text)
    ignored = (*_NO_BEARING_ON_MARKS, *(() if "late_penalty" in data else ("due",)))
    return {key: value for key, value in data.items() if key not in ignored}, dict(source.problems)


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
