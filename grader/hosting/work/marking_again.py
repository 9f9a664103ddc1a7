"""A whole class's marks: bringing them up to date, foreseeing a change, and gathering the results."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session, defer

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.scoring.notices import worded
from grader.course.submission import WORKING
from grader.hosting.people.courses import of_class, students_of
from grader.hosting.site import Site
from grader.hosting.storage.tables import AnswerRow, AssignmentRow, EnrolmentRow, UploadRow, WorkRow
from grader.hosting.work.assignments import AssignmentSource, assignment_of, dropped_parts
from grader.hosting.work.records import notes_from, result_from
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.timing import closed_for_all, shown_result

_BATCH = 20
_ROUNDING = 1e-6
_STUDENTS = select(EnrolmentRow).select_from(WorkRow).order_by(EnrolmentRow.id)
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
    held_down: Sequence[AnswerResult]
    """Answers that would now earn more than the score that staff gave them, each with what it would earn."""

    @property
    def parts(self) -> list[tuple[AnswerResult, AnswerResult]]:
        """Before and after, for each part that is asked in both and is marked differently."""
        pairs = _by_part(self.after, self.before)
        return [(old, new) for new, old in pairs if (old.verdict, old.score) != (new.verdict, new.score)]

    @property
    def is_felt(self) -> bool:
        return bool(self.parts) or self.before.score != self.after.score


def _by_part(*results: StudentResult) -> list[tuple[AnswerResult, ...]]:
    """Each result's answer, for the parts that they all have."""
    keyed = [{one.key: one for one in result.answers} for result in results]
    return [tuple(each[key] for each in keyed) for key in keyed[0] if all(key in each for each in keyed)]


def _held_down(work: SiteWork, proposed: Assignment, after: StudentResult) -> list[AnswerResult]:
    """Answers that would now earn more than a staff score, perhaps given against a key that was wrong."""
    if all(one.score is None for one in work.decisions):
        return []
    unscored = replace(work, decisions=[one for one in work.decisions if one.score is None])
    would, did = (unscored.under(one).marked.result for one in (proposed, work.assignment))
    return [
        new
        for new, old, kept in _by_part(would, did, after)
        if new.score > kept.score and new.score * old.possible > old.score * new.possible + _ROUNDING
    ]


def changes_if(site: Site, row: AssignmentRow, source: AssignmentSource) -> list[MarkChange]:
    """Whose marks a revision would change, or leave held down. No revision or new mark is stored.

    An InputError means that the numbers which some student was shown do not fit the changed problem.
    """
    with site.reading() as db:
        proposed = source.assignment.dropping(dropped_parts(db, row.id))
        students = db.scalars(of_class(_STUDENTS, row.id)).all()
    changes = []
    for enrolment in site.turns.giving_way(students):
        work = open_work(site, row, enrolment)
        before, after = work.marked.result, work.under(proposed).marked.result
        change = MarkChange(enrolment, before, after, _held_down(work, proposed, after))
        if change.is_felt or change.held_down:
            changes.append(change)
    return changes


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
        students = db.scalars(of_class(_STUDENTS, row.id).where(has_working)).all()
    works = (open_work(site, row, one) for one in site.turns.giving_way(students))
    held = {one.enrolment.label: shown for one in works if (shown := shown_result(one)) != one.marked.result}
    return replace(results, students=[held.get(one.id, one) for one in results.students]), len(held)
