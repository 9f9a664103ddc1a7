"""A whole class's marks: bringing them up to date, foreseeing a change, and gathering the results."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session, contains_eager, defer

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.scoring.notices import worded
from grader.hosting.people.courses import students_of
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, EnrolmentRow, UploadRow, WorkRow
from grader.hosting.work.assignments import AssignmentSource, assignment_of, dropped_parts
from grader.hosting.work.records import notes_from, result_from
from grader.hosting.work.student_work import open_work, read_work

_BATCH = 20
_STALE = (
    select(AssignmentRow, EnrolmentRow)
    .select_from(WorkRow)
    .join(WorkRow.assignment)
    .join(WorkRow.enrolment)
    .where(WorkRow.marked_for < AssignmentRow.version)
)


@dataclass(frozen=True)
class MarkChange:
    enrolment: EnrolmentRow
    before: StudentResult
    after: StudentResult

    @property
    def parts(self) -> list[tuple[AnswerResult, AnswerResult]]:
        """Before and after, for each part that is asked in both and is marked differently."""
        before = {(one.problem, one.part): one for one in self.before.answers}
        pairs = ((before.get((one.problem, one.part)), one) for one in self.after.answers)
        return [
            (old, new) for old, new in pairs if old and (old.verdict, old.score) != (new.verdict, new.score)
        ]


def changes_if(site: Site, row: AssignmentRow, source: AssignmentSource) -> list[MarkChange]:
    """Whose marks would change if the assignment were revised so. No revision or new mark is stored.

    An InputError means that the numbers which some student was shown do not fit the changed problem.
    """
    with site.reading() as db:
        proposed = source.assignment.dropping(dropped_parts(db, row.id))
        works = db.scalars(class_works(row.id)).all()
    changes = []
    for work in works:
        after = read_work(site, row, work.enrolment, proposed).marked.result
        change = MarkChange(work.enrolment, open_work(site, row, work.enrolment).marked.result, after)
        if change.parts or change.before.score != after.score:
            changes.append(change)
    return changes


def class_works(assignment_id: int) -> Select[Any]:
    """A query for the active students' stored work, each with its enrolment."""
    return (
        select(WorkRow)
        .filter_by(assignment_id=assignment_id)
        .join(WorkRow.enrolment)
        .filter_by(role="student", active=True)
        .options(contains_eager(WorkRow.enrolment), defer(WorkRow.try_marks))
        .order_by(EnrolmentRow.id)
    )


def stale_count(db: Session, assignment_id: int) -> int:
    """How many are still to be marked again."""
    return db.scalar(_STALE.with_only_columns(func.count()).where(AssignmentRow.id == assignment_id)) or 0


def mark_stale(site: Site, assignment_id: int) -> None:
    """Brings an assignment's marks up to date now, rather than in the background."""
    with site.reading() as db:
        stale = db.execute(_STALE.where(AssignmentRow.id == assignment_id)).all()
    for assignment, enrolment in stale:
        open_work(site, assignment, enrolment)


def mark_some_stale(site: Site) -> bool:
    """The background job. It rests as long as it works, and picks at random so that processes share."""
    with site.reading() as db:
        stale: Sequence[Any] = db.execute(_STALE.order_by(func.random()).limit(_BATCH)).all()
    failures = []
    for assignment, enrolment in stale:
        started = time.monotonic()
        try:
            open_work(site, assignment, enrolment)
        except Exception as error:  # One student's failure must not hold up the others.
            failures.append(error)
        time.sleep(time.monotonic() - started)
    if failures and len(failures) == len(stale):
        raise failures[0]
    return bool(stale)


def with_class(site: Site, row: AssignmentRow, show_all: bool = False) -> Assignment:
    """The assignment with the course's roster and stored numbers, for handouts, reports and gradebooks.

    Use `show_all` for handouts: every student then keeps the numbers that are printed.
    """
    with site.reading() as db:
        students = students_of(db, row.course_id)
        for enrolment in students if show_all else ():
            open_work(site, row, enrolment)
        numbers = select(EnrolmentRow.label, WorkRow.numbers).join(WorkRow.enrolment)
        shown = dict(db.execute(numbers.where(WorkRow.assignment_id == row.id)).all())
    return replace(assignment_of(site, row), roster=[one.identity for one in students], shown=shown)


def results_of(site: Site, row: AssignmentRow, wait: bool = True) -> Results:
    """What `grader grade` would give. Without `wait`, stale marks are given as they are stored."""
    if wait:
        mark_stale(site, row.id)
    assignment = assignment_of(site, row)
    with site.reading() as db:
        works = db.scalars(class_works(row.id).where(WorkRow.started).options(defer(WorkRow.numbers))).all()
        started = {work.enrolment_id for work in works}
        missing = [one.identity for one in students_of(db, row.course_id) if one.id not in started]
        uploads = db.scalars(select(UploadRow.notices).filter_by(assignment_id=row.id).order_by(UploadRow.id))
        notices = [notice for upload in uploads for notice in upload]
    notes = [note for work in works for note in notes_from(work.notes)]
    return Results(
        title=assignment.title,
        possible=assignment.possible,
        students=[result_from(work.result) for work in works],
        missing=[{**vars(student), "id": student.label} for student in missing],
        notices=[*worded(notes, assignment.attempts), *notices],
        reveal=assignment.reveal,
    )
