"""Reading one student's work on one assignment, and storing its marks.

Marking happens outside any transaction. The marks are then stored only if the work's version is still the
one that was read; if it is not, the caller reads and marks again.
"""

from collections import OrderedDict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

from sqlalchemy import bindparam, exists, insert, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.course.scoring.student_score import MarkedStudent
from grader.course.submission import Submission
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.prepared import (
    DependentInsert,
    PreparedChange,
    PreparedStatement,
    parameters,
    plain_row,
)
from grader.hosting.storage.tables import (
    AnswerRow,
    AssignmentRow,
    DecisionRow,
    EnrolmentRow,
    HintRow,
    QueryRow,
    SubmissionRow,
    WorkRow,
)
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.records import notes_data, result_data, submission_from
from grader.hosting.work.site_work import SiteWork, for_student, to_review

_WORK = select(WorkRow).filter_by(assignment_id=bindparam("assignment"), enrolment_id=bindparam("enrolment"))
_HAS_ASKED = exists().where(HintRow.work_id == WorkRow.id) | exists().where(QueryRow.work_id == WorkRow.id)
_STANDING = PreparedStatement(_WORK.with_only_columns(WorkRow.id, WorkRow.version, _HAS_ASKED))
_WORK_AND_EXTRAS = PreparedStatement(
    _WORK.add_columns(
        exists().where(DecisionRow.work_id == WorkRow.id)
        | exists().where(SubmissionRow.work_id == WorkRow.id),
        _HAS_ASKED,
    )
)
_OWNERS = PreparedStatement(
    select(AssignmentRow, EnrolmentRow)
    .select_from(WorkRow)
    .where(WorkRow.id == bindparam("work"))
    .join(WorkRow.assignment)
    .join(WorkRow.enrolment),
    remembered=True,
)
_ANSWERS = PreparedStatement(select(AnswerRow).filter_by(work_id=bindparam("work")).order_by(AnswerRow.id))
_UNCHANGED = update(WorkRow).filter_by(id=bindparam("work"), version=bindparam("as_read"))
_MARK_COLUMNS = (
    *("version", "marked_for", "score", "possible", "started", "answered", "correct", "to_review"),
    *("last_answer", "result", "notes", "try_marks"),
)
_WORK_ID = _WORK.with_only_columns(WorkRow.id)
_ANSWER_COLUMNS = ("problem", "part", "text", "made", "used_try", "request_id", "reply")
_DECISIONS = select(DecisionRow).filter_by(work_id=bindparam("work"), withdrawn=None).order_by(DecisionRow.id)
_UPLOADED = select(SubmissionRow.data).filter_by(work_id=bindparam("work")).order_by(SubmissionRow.id)
_MOST_REMEMBERED = 1024

_remembered: OrderedDict[tuple[Site, int, int], SiteWork] = OrderedDict()
"""The work that was last read or stored, by assignment and enrolment. Its version says if it still holds."""


def open_work(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow) -> SiteWork:
    """The work with its marks up to date. From now on the student keeps the numbers that it has."""
    while True:
        work = read_work(site, assignment, enrolment)
        if not work.is_stale:
            return work
        if stored := store_marks(site, work, work.marked):
            return stored


def read_work(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow) -> SiteWork:
    """The work as it is stored, perhaps stale."""
    known = _remembered.get((site, assignment.id, enrolment.id))
    if known and known.version == assignment.version and _is_same_person(known.enrolment, enrolment):
        standing = site.read(_STANDING, assignment=assignment.id, enrolment=enrolment.id)
        if standing == [(known.row.id, known.row.version, known.has_asked)]:
            return known
    return _remember(site, _read_afresh(site, assignment, enrolment))


def _is_same_person(then: EnrolmentRow, now: EnrolmentRow) -> bool:
    return then is now or (then.identity, then.label, then.role) == (now.identity, now.label, now.role)


def _remember(site: Site, work: SiteWork) -> SiteWork:
    _remembered[site, work.row.assignment_id, work.row.enrolment_id] = work
    if len(_remembered) > _MOST_REMEMBERED:
        _remembered.popitem(last=False)
    return work


def _read_afresh(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow) -> SiteWork:
    whose = {"assignment": assignment.id, "enrolment": enrolment.id}
    if not (found := site.read(_WORK_AND_EXTRAS, **whose)):
        with suppress(IntegrityError), site.writing() as db:  # Another request may be first.
            work_id(db, assignment.id, enrolment.id)
        found = site.read(_WORK_AND_EXTRAS, **whose)
    ((row, has_extras, has_asked),) = found
    if row.marked_for != assignment.version:  # The caller's rows may be the ones that are out of date.
        ((assignment, enrolment),) = site.read(_OWNERS, work=row.id)
    answers = [answer for (answer,) in site.read(_ANSWERS, work=row.id)]
    if row.marked_for == assignment.version:
        answers = answers[: len(row.try_marks)]  # Any more were handed in since the row was read.
    decisions: Sequence[DecisionRow] = []
    uploaded: Sequence[Submission] = []
    if has_extras:
        with site.reading() as db:
            decisions = db.scalars(_DECISIONS, {"work": row.id}).all()
            uploaded = [submission_from(data) for data in db.scalars(_UPLOADED, {"work": row.id})]
    return SiteWork(
        row=row,
        enrolment=enrolment,
        version=assignment.version,
        assignment=for_student(assignment_of(site, assignment), enrolment, row),
        answers=answers,
        decisions=decisions,
        uploaded=uploaded,
        has_asked=has_asked,
    )


def recent_work(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow, problem_id: str) -> SiteWork:
    """The work, for use as the student types. Only its id and its numbers are sure to be up to date."""
    known = _remembered.get((site, assignment.id, enrolment.id))
    if known and problem_id in known.row.numbers and not enrolment.is_staff:  # Staff can start again.
        return known
    return open_work(site, assignment, enrolment)


def work_id(db: Session, assignment_id: int, enrolment_id: int) -> int:
    """The id of a student's work, which is begun if need be."""
    if found := db.connection().scalar(_WORK_ID, {"assignment": assignment_id, "enrolment": enrolment_id}):
        return int(found)
    db.add(row := WorkRow(assignment_id=assignment_id, enrolment_id=enrolment_id))
    db.flush()
    return row.id


def make_stale(db: Session, work: int) -> None:
    """Call this in the transaction that changes a fact of the work."""
    db.execute(update(WorkRow).filter_by(id=work).values(marked_for=0, version=WorkRow.version + 1))


def store_marks(
    site: Site, work: SiteWork, marked: MarkedStudent, answer: Mapping[str, Any] | None = None
) -> SiteWork | None:
    """Stores marks, with the values of any new answer, and gives the work as it then is.

    Nothing is stored if the work has changed since it was read. Every change of score passes here.
    """
    before, answers, values = work.row, work.answers, _mark_values(work, marked)
    numbers = work.assignment.shown[work.enrolment.label]
    has_new_numbers = numbers != before.numbers
    changed = any(values[name] != getattr(before, name) for name in ("score", "possible", "started"))
    has_new_score = changed and (values["started"] or before.started) and not work.enrolment.is_staff
    inserts = [*(site.with_new_score if has_new_score else ()), *([_add_answer] if answer else ())]
    values["numbers"] = numbers
    which = {"work": before.id, "as_read": before.version, "now": now()}
    if not (returned := site.write(_storing(has_new_numbers, *inserts), **which, **values, **answer or {})):
        return None
    if answer:
        answers = [*answers, plain_row(AnswerRow, {**answer, "work_id": before.id, "id": returned[0][0]})]
    stored = replace(work, row=plain_row(WorkRow, vars(before) | values), answers=answers)
    stored.marked = marked
    _remember(site, stored)
    if answer or has_new_numbers:  # Marks alone can be made again.
        site.wait_for_disk()
    return stored


@cache
def _storing(with_numbers: bool, *inserts: DependentInsert) -> PreparedChange:
    columns = (*_MARK_COLUMNS, "numbers") if with_numbers else _MARK_COLUMNS
    return PreparedChange(_UNCHANGED.values(parameters(*columns)).returning(WorkRow.id), *inserts)


def _add_answer(dialect: str, row_id: Any) -> Any:
    values = (bindparam(name, type_=getattr(AnswerRow, name).type) for name in _ANSWER_COLUMNS)
    answer = select(row_id, *values).where(row_id.is_not(None))
    return insert(AnswerRow).from_select(["work_id", *_ANSWER_COLUMNS], answer).returning(AnswerRow.id)


def _mark_values(work: SiteWork, marked: MarkedStudent) -> dict[str, Any]:
    result = marked.result
    return {
        "version": work.row.version + 1,
        "marked_for": work.version,
        "score": result.score,
        "possible": result.possible,
        "started": bool(work.uploaded) or any(one.verdict != "blank" for one in result.answers),
        "answered": sum(one.was_read for one in result.answers),
        "correct": sum(one.verdict == "correct" for one in result.answers),
        "to_review": len(to_review(marked)),
        "last_answer": marked.tries[-1].submitted if marked.tries else None,
        "result": result_data(result),
        "notes": notes_data(marked.notes),
        "try_marks": [one.mark and vars(one.mark) for one in marked.tries],
    }
