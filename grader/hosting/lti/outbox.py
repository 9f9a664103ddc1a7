"""The outbox: which marks are still to go to an LMS, and which students are not in step with it.

A row is put in it by the transaction that changes the score, so a crash loses none.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Select,
    and_,
    bindparam,
    case,
    exists,
    func,
    or_,
    select,
    type_coerce,
    update,
)
from sqlalchemy.orm import Session, defer

from grader.hosting.lti.rows import LinkRow, LmsCourseRow, MemberRow, OutboxRow
from grader.hosting.storage.columns import now
from grader.hosting.storage.prepared import insert_for
from grader.hosting.storage.tables import AssignmentRow, EnrolmentRow, WorkRow

HELD = (
    "The mark for working is kept from the student until they finish the problem or the work closes. "
    "The LMS has the rest, and gets the whole mark then."
)
_UNKNOWN = (
    "The LMS has not said who this student is. Their mark is sent once they open a link from the LMS, "
    "or are joined to a user of it on the course's LMS page."
)
_LIGHT = [defer(one) for one in (WorkRow.result, WorkRow.try_marks, WorkRow.numbers, WorkRow.notes)]
_UNSENT = "This mark has not been sent."

_HOLDS_SCORE = and_(OutboxRow.sent_score == WorkRow.score, OutboxRow.sent_possible == WorkRow.possible)
_IS_SENT = case(
    (WorkRow.started, and_(OutboxRow.confirmed, _HOLDS_SCORE)),
    else_=or_(OutboxRow.stamped.is_(None), and_(OutboxRow.confirmed, OutboxRow.sent_score.is_(None))),
)
_IS_BEHIND = _IS_SENT.is_not(True)  # It is null where the outbox has no row.
_IS_MISSED = and_(_IS_BEHIND, OutboxRow.due.is_(None))


@dataclass(frozen=True)
class OutOfStep:
    """A student whose mark a column of the LMS does not show."""

    student: EnrolmentRow
    work: WorkRow
    link: LinkRow | None
    reason: str
    """Empty while the mark is simply on its way."""
    next_try: datetime | None = None


def queue_score(dialect: str, row_id: Any) -> Any:
    """The insert that goes with each change of a work's score: an answer, a decision, or marking again."""
    return _queueing(dialect, _pairs(LinkRow.id, MemberRow.id).where(WorkRow.id == row_id))


def catch_up(db: Session, *which: ColumnElement[bool]) -> None:
    """Queues marks that were earned before their link or their student was known to be in the LMS."""
    _queue(db, _standings(LinkRow.id, MemberRow.id).where(_IS_MISSED, *which))


def send_again(db: Session, *which: ColumnElement[bool]) -> int:
    """Queues marks to go now, even those that the LMS has had, and says how many."""
    has_mark = or_(WorkRow.started, OutboxRow.id.is_not(None))
    wanted = _standings(LinkRow.id, MemberRow.id).where(has_mark, *which)
    return _queue(db, wanted, confirmed=False, failures=0, reason="")


def column_changed(db: Session, link: LinkRow) -> None:
    db.execute(update(OutboxRow).filter_by(link_id=link.id).values(confirmed=False))
    send_again(db, LinkRow.id == link.id)


def out_of_step(db: Session, assignment: AssignmentRow) -> list[OutOfStep]:
    """Compares each stored score with what the LMS accepted, so it misses nobody whom the outbox missed."""
    found = []
    shown = _standings(EnrolmentRow, WorkRow, LinkRow, OutboxRow).options(*_LIGHT)
    unsettled = or_(_IS_BEHIND, OutboxRow.reason != "")
    for student, work, link, row in db.execute(
        shown.where(WorkRow.assignment_id == assignment.id, unsettled)
    ):
        reason, due = (row.reason, row.due) if row else ("", None)
        found.append(OutOfStep(student, work, link, reason or ("" if due else _UNSENT), due))
    for student, work in db.execute(_unknown(assignment, EnrolmentRow, WorkRow).options(*_LIGHT)):
        found.append(OutOfStep(student, work, None, _UNKNOWN))
    return sorted(found, key=lambda one: (not one.reason, one.student.name, one.student.id))


def failure_count(db: Session, assignment: AssignmentRow) -> int | None:
    """How many students' marks need the instructor's eye; None if no link of an LMS opens the assignment."""
    links = select(LinkRow.id).filter_by(assignment_id=assignment.id)
    if not db.scalar(links.join(LmsCourseRow, LmsCourseRow.course_id == LinkRow.course_id).limit(1)):
        return None
    has_failed = or_(_IS_MISSED, OutboxRow.reason.not_in(("", HELD)))
    failed = _standings(WorkRow.id).where(WorkRow.assignment_id == assignment.id, has_failed).order_by(None)
    return db.scalar(
        select(func.count()).select_from(failed.union(_unknown(assignment, WorkRow.id)).subquery())
    )


def _unknown(assignment: AssignmentRow, *columns: Any) -> "Select[*tuple[Any, ...]]":
    """The work of students whom no user of the LMS is joined to."""
    begun = select(*columns).select_from(WorkRow).filter_by(assignment_id=assignment.id, started=True)
    students = begun.join(WorkRow.enrolment).filter_by(role="student", active=True)
    return students.where(~exists().where(MemberRow.enrolment_id == EnrolmentRow.id))


def _pairs(*columns: Any) -> "Select[*tuple[Any, ...]]":
    """Each piece of work of a student in the LMS, with each link to its assignment."""
    return (
        select(*columns)
        .select_from(WorkRow)
        .join(LinkRow, LinkRow.assignment_id == WorkRow.assignment_id)
        .join(MemberRow, and_(MemberRow.enrolment_id == WorkRow.enrolment_id, ~MemberRow.is_staff))
        .order_by(LinkRow.id, MemberRow.id)
    )


def _standings(*columns: Any) -> "Select[*tuple[Any, ...]]":
    """Those of active students, each with its row of the outbox if it has one."""
    return (
        _pairs(*columns)
        .join(EnrolmentRow, and_(EnrolmentRow.id == WorkRow.enrolment_id, EnrolmentRow.active))
        .outerjoin(OutboxRow, and_(OutboxRow.link_id == LinkRow.id, OutboxRow.member_id == MemberRow.id))
    )


def _queue(db: Session, pairs: Any, **also: object) -> int:
    db.flush()
    queueing = _queueing(db.get_bind().dialect.name, pairs, **also).returning(OutboxRow.id)
    return len(db.connection().execute(queueing, {"now": now()}).all())


def _queueing(dialect: str, pairs: Any, **also: object) -> Any:
    """Queues each selected link and member.

    It is one statement, so that a race for a new row cannot fail the transaction that stores an answer.
    """
    pair, at = ["link_id", "member_id"], bindparam("now", type_=OutboxRow.due.type)
    # A new row's values are given here, since SQLAlchemy's names for its defaults could clash with a work's.
    new = {"due": at, "taken_until": at, "version": 0, "failures": 0, "reason": "", "confirmed": False}
    rows = pairs.add_columns(*(type_coerce(one, getattr(OutboxRow, name).type) for name, one in new.items()))
    adding = insert_for(dialect, OutboxRow).from_select([*pair, *new], rows)
    changes = {"version": OutboxRow.version + 1, "due": at, **also}
    return adding.on_conflict_do_update(index_elements=pair, set_=changes)
