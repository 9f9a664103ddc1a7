"""A whole class's marks: bringing them up to date, and gathering the results."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session, defer

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import Results
from grader.course.scoring.notices import worded
from grader.course.submission import WORKING
from grader.hosting.people.courses import of_class, students_of
from grader.hosting.site import Site
from grader.hosting.storage.tables import AnswerRow, AssignmentRow, EnrolmentRow, UploadRow, WorkRow
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.records import notes_from, result_from
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.timing import closed_for_all, shown_result

_BATCH = 20
STUDENTS_WITH_WORK = select(EnrolmentRow).select_from(WorkRow).order_by(EnrolmentRow.id)
_STALE = (
    select(AssignmentRow, EnrolmentRow)
    .select_from(WorkRow)
    .join(WorkRow.assignment)
    .join(WorkRow.enrolment)
    .where(WorkRow.marked_for < AssignmentRow.version)
)


def stale_count(db: Session, assignment_id: int) -> int:
    """How many are still to be marked again."""
    return db.scalar(_STALE.with_only_columns(func.count()).where(AssignmentRow.id == assignment_id)) or 0


def mark_stale(site: Site, assignment_id: int) -> None:
    """Brings an assignment's marks up to date now, rather than in the background."""
    with site.reading() as db:
        stale = db.execute(_STALE.where(AssignmentRow.id == assignment_id)).all()
    for assignment, enrolment in site.turns.giving_way(stale):
        open_work(site, assignment, enrolment)


def mark_some_stale(site: Site) -> bool:
    """The background job: marks some stale work, picked at random so that processes share it."""
    with site.reading() as db:
        stale: Sequence[Any] = db.execute(_STALE.order_by(func.random()).limit(_BATCH)).all()
    failures = []
    for assignment, enrolment in site.turns.giving_way(stale):
        try:
            open_work(site, assignment, enrolment)
        except Exception as error:  # One student's failure must not hold up the others.
            failures.append(error)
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


def results_of(site: Site, row: AssignmentRow) -> Results:
    """What `grader grade` would give."""
    mark_stale(site, row.id)
    assignment = assignment_of(site, row)
    with site.reading() as db:
        begun = of_class(select(WorkRow), row.id).where(WorkRow.started).order_by(EnrolmentRow.id)
        works = db.scalars(begun.options(defer(WorkRow.try_marks), defer(WorkRow.numbers))).all()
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


def results_as_shown(site: Site, row: AssignmentRow) -> tuple[Results, int]:
    """The results for a gradebook that students see, and how many of them lack a mark that is still held."""
    results = results_of(site, row)
    has_working = exists().where(AnswerRow.work_id == WorkRow.id, AnswerRow.part == WORKING)
    if closed_for_all(site, row.id, assignment_of(site, row)):
        return results, 0
    with site.reading() as db:
        students = db.scalars(of_class(STUDENTS_WITH_WORK, row.id).where(has_working)).all()
    works = (open_work(site, row, one) for one in site.turns.giving_way(students))
    held = {one.enrolment.label: shown for one in works if (shown := shown_result(one)) != one.marked.result}
    return replace(results, students=[held.get(one.id, one) for one in results.students]), len(held)
