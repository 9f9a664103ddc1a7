"""The outbox: which marks are still to go to an LMS, and which students are not in step with it.

A row is put in it by the transaction that changes the score, so a crash loses none.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Select, and_, bindparam, case, exists, func, or_, select, update
from sqlalchemy.orm import Session, defer

from grader.hosting.lti.rows import LinkRow, LmsCourseRow, MemberRow, OutboxRow
from grader.hosting.storage.columns import now
from grader.hosting.storage.prepared import DirectConnection, PreparedStatement, insert_for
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


def score_changed(connection: DirectConnection, work_id: int) -> None:
    """Listens for every change of a score: a new answer, a decision, or marking again."""
    for link, member in connection.all(_PAIRS_OF_WORK, work=work_id):
        connection.all(_QUEUE, link=link, member=member, now=now())


def catch_up(db: Session, *which: ColumnElement[bool]) -> None:
    """Queues marks that were earned before their link or their student was known to be in the LMS."""
    db.flush()
    for link_id, member_id in db.execute(
        _standings(LinkRow.id, MemberRow.id).where(_IS_MISSED, *which)
    ).all():
        _queue(db, link_id, member_id)


def send_again(db: Session, *which: ColumnElement[bool]) -> int:
    """Queues marks to go now, even those that the LMS has had, and says how many."""
    has_mark = or_(WorkRow.started, OutboxRow.id.is_not(None))
    wanted = db.execute(_standings(LinkRow.id, MemberRow.id).where(has_mark, *which)).all()
    for link_id, member_id in wanted:
        _queue(db, link_id, member_id, confirmed=False, failures=0, reason="")
    return len(wanted)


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


def _queue(db: Session, link: int, member: int, **also: object) -> None:
    db.execute(_queueing(db.get_bind().dialect.name, **also), {"link": link, "member": member, "now": now()})


def _queueing(dialect: str, **also: object) -> Any:
    """One statement, so that a race for a new row cannot fail the transaction that stores an answer."""
    pair: dict[str, Any] = {"link_id": bindparam("link"), "member_id": bindparam("member")}
    at = bindparam("now", type_=OutboxRow.due.type)
    adding = insert_for(dialect, OutboxRow).values(**pair, due=at, taken_until=at)
    changes = {"version": OutboxRow.version + 1, "due": at, **also}
    return adding.on_conflict_do_update(index_elements=list(pair), set_=changes)


_PAIRS_OF_WORK = PreparedStatement(_pairs(LinkRow.id, MemberRow.id).where(WorkRow.id == bindparam("work")))
_QUEUE = PreparedStatement(_queueing)
