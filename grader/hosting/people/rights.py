"""Who may do what. Every request to the site is let in or refused here, and nowhere else."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader.hosting.people.tokens import Purpose, hashed, is_good_for
from grader.hosting.storage.database import Database
from grader.hosting.storage.prepared import PreparedStatement
from grader.hosting.storage.tables import (
    AccountRow,
    AssignmentRow,
    CourseRow,
    DecisionRow,
    EnrolmentRow,
    OwnProblemRow,
    QueryRow,
    TokenRow,
    UploadRow,
)


class Who(Enum):
    """Who may use a route. The last three mean: in the course that the route's address is about."""

    ANYONE = auto()
    SIGNED_IN = auto()
    COURSE_MAKER = auto()
    ADMIN = auto()
    MEMBER = auto()
    STAFF = auto()
    INSTRUCTOR = auto()


ROLES = {
    Who.MEMBER: ("student", "assistant", "instructor"),
    Who.STAFF: ("assistant", "instructor"),
    Who.INSTRUCTOR: ("instructor",),
}
NAMED_ROWS: Mapping[str, type[Any]] = {
    "course_id": CourseRow,
    "assignment_id": AssignmentRow,
    "enrolment_id": EnrolmentRow,
    "own_problem_id": OwnProblemRow,
    "query_id": QueryRow,
    "decision_id": DecisionRow,
    "upload_id": UploadRow,
}
"""The arguments by which an address can name a row. Each such row knows its `course_id`."""

_STUDENTS_MAY_NAME = {"course_id", "assignment_id"}
_LARGEST_ID = 2**31 - 1
_ENROLMENT = select(EnrolmentRow).filter_by(
    course_id=bindparam("course"), account_id=bindparam("account"), active=True
)
_TOKEN = select(TokenRow.account_id).filter_by(hash=bindparam("hash"))
_ASSIGNMENT = select(AssignmentRow.course_id).filter_by(id=bindparam("assignment"))
# Each row is found by a unique key. With joins, a new PostgreSQL database would go through the whole class.
_AT_ASSIGNMENT = PreparedStatement(
    select(TokenRow, AssignmentRow, EnrolmentRow, AccountRow, CourseRow)
    .where(
        EnrolmentRow.account_id == _TOKEN.correlate(None).scalar_subquery(),
        EnrolmentRow.course_id == _ASSIGNMENT.correlate(None).scalar_subquery(),
        EnrolmentRow.active,
    )
    .join_from(EnrolmentRow, TokenRow, TokenRow.hash == bindparam("hash"))
    .join_from(EnrolmentRow, AssignmentRow, AssignmentRow.id == bindparam("assignment"))
    .join(EnrolmentRow.account)
    .join(EnrolmentRow.course),
    remembered=True,
)


class NotSignedInError(Exception):
    pass


class NotAllowedError(Exception):
    pass


class NotYoursError(Exception):
    """It does not exist, or is in somebody else's course. Which of the two is not told."""


@dataclass
class Admission:
    """What a request was found to be about."""

    enrolment: EnrolmentRow | None = None
    rows: dict[str, Any] = field(default_factory=dict)


def bearer_at_assignment(
    site: Database, secret: str, purpose: Purpose, arguments: Mapping[str, Any]
) -> tuple[TokenRow, Admission] | None:
    """A good token and the rows for `admit`, in one query, where the address names just an assignment."""
    if (
        NAMED_ROWS.keys() & arguments.keys() == {"assignment_id"}
        and arguments["assignment_id"] <= _LARGEST_ID
    ):
        found = site.read(_AT_ASSIGNMENT, hash=hashed(secret), assignment=arguments["assignment_id"])
        for token, assignment, enrolment, *_ in found:
            if is_good_for(token, purpose):
                return token, Admission(enrolment, {"assignment_id": assignment})
    return None


def admit(
    token: TokenRow | None, who: Who, arguments: Mapping[str, Any], source: Admission | Session
) -> Admission:
    """Checks the bearer of a token against a route's rule and the arguments in its address.

    `source` is the database, or the unchecked rows that `bearer_at_assignment` has read from it.
    """
    if who is Who.ANYONE:
        return Admission()
    if token is None:
        raise NotSignedInError
    if who not in ROLES:
        if not has_site_right(token, who):
            raise NotAllowedError
        return Admission()
    ids = {name: value for name, value in arguments.items() if name in NAMED_ROWS}
    if not ids or max(ids.values()) > _LARGEST_ID:
        raise NotYoursError
    rows, enrolment = (
        _named_rows(source, token, ids) if isinstance(source, Session) else (source.rows, source.enrolment)
    )
    courses = {row and row.course_id for row in rows.values()}
    if enrolment is None or courses != {enrolment.course_id} or token.course_id not in (None, *courses):
        raise NotYoursError
    if not enrolment.is_staff and "assignment_id" in rows and not rows["assignment_id"].published:
        raise NotYoursError
    if enrolment.role not in ROLES[who] or not (enrolment.is_staff or rows.keys() <= _STUDENTS_MAY_NAME):
        raise NotAllowedError
    return Admission(enrolment, rows)


def _named_rows(
    db: Session, token: TokenRow, ids: Mapping[str, int]
) -> tuple[dict[str, Any], EnrolmentRow | None]:
    """The rows, each None if it does not exist, and the bearer's place in the course of one of them."""
    rows = {name: db.get(NAMED_ROWS[name], value) for name, value in ids.items()}
    first = next(iter(rows.values()))
    return rows, first and db.scalar(_ENROLMENT, {"course": first.course_id, "account": token.account_id})


def has_site_right(token: TokenRow, who: Who) -> bool:
    """Whether a rule that is about no course is met. A token for one course gives no wider right."""
    if who is Who.SIGNED_IN:
        return True
    account = token.account
    return token.course_id is None and (
        account.is_admin or (who is Who.COURSE_MAKER and account.makes_courses)
    )


def enrolments_of(db: Session, token: TokenRow) -> list[EnrolmentRow]:
    """The bearer's places in the courses that the token opens, the newest first."""
    mine = select(EnrolmentRow).filter_by(account_id=token.account_id, active=True)
    found = db.scalars(mine.order_by(EnrolmentRow.course_id.desc()))
    return [one for one in found if token.course_id in (None, one.course_id)]
