"""Courses, and who is in them. Each function runs inside the caller's transaction."""

import re
import secrets
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias, TypeVar

from sqlalchemy import Select, and_, delete, exists, select, update
from sqlalchemy.orm import Session

from grader.course.students.identities import merged, tidied
from grader.course.students.roster_index import RosterIndex
from grader.course.submission import Identity
from grader.errors import InputError
from grader.hosting.people.tokens import INVITATION_LIFE, new_token, revoke_tokens
from grader.hosting.storage.tables import (
    AccountRow,
    AssignmentRow,
    CourseRow,
    EnrolmentRow,
    UploadRow,
    WorkRow,
)

Role: TypeAlias = Literal["student", "assistant", "instructor"]
IS_STUDENT = and_(EnrolmentRow.role == "student", EnrolmentRow.active)

_Query = TypeVar("_Query", bound=Select[*tuple[Any, ...]])


@dataclass
class RosterChange:
    enrolments: list[EnrolmentRow] = field(default_factory=list)
    """One for each student listed, in the same order."""
    added: list[EnrolmentRow] = field(default_factory=list)
    unlisted: list[EnrolmentRow] = field(default_factory=list)
    """Active students whom the roster does not list. They are left as they are."""


def new_course(db: Session, title: str, instructor: AccountRow, zone: str = "UTC") -> CourseRow:
    course = CourseRow(title=title, zone=zone)
    db.add(course)
    db.flush()
    enrol(
        db,
        course.id,
        Identity(name=instructor.name, email=instructor.email or ""),
        "instructor",
        instructor.id,
    )
    return course


def enrol(
    db: Session, course_id: int, person: Identity, role: Role = "student", account_id: int | None = None
) -> EnrolmentRow:
    """Adds somebody who is not in the course yet, with a new account unless one is given."""
    if role != "student" or not person.label:
        # Staff get an id too, for their own numbers when they try an assignment. No student's can clash.
        person = replace(person, id=f"{role}-{secrets.token_hex(4)}")
    if db.scalar(select(EnrolmentRow.id).filter_by(course_id=course_id, label=person.label)):
        raise InputError(f"Somebody in this course already has the id '{person.label}'.")
    enrolment = _new_enrolment(db, course_id, person, role, account_id)
    db.flush()
    return enrolment


def students_of(db: Session, course_id: int) -> Sequence[EnrolmentRow]:
    """The active students, in the order in which they were enrolled."""
    wanted = select(EnrolmentRow).filter_by(course_id=course_id).where(IS_STUDENT)
    return db.scalars(wanted.order_by(EnrolmentRow.id)).all()


def of_class(query: _Query, assignment_id: int) -> _Query:
    """Keeps a query that has the works in it to one assignment's active students."""
    return query.join(WorkRow.enrolment).where(WorkRow.assignment_id == assignment_id, IS_STUDENT)


def enrol_roster(db: Session, course_id: int, roster: Iterable[Identity]) -> RosterChange:
    """Adds the roster's new students and updates the others, who are known by id, login or email.

    A mere likeness, such as the same name, joins nobody: it would give one student another's work.
    """
    enrolled = db.scalars(select(EnrolmentRow).filter_by(course_id=course_id, role="student")).all()
    by_identity = {one.identity: one for one in enrolled}
    by_label = {one.label: one for one in enrolled}
    index, change, seen = RosterIndex(list(by_identity)), RosterChange(), set()
    for person in map(tidied, roster):
        match = index.find(person)
        enrolment = by_label.get(person.label) or (
            by_identity[match.entry] if match and not match.doubt else None
        )
        if enrolment is None or (enrolment in seen and enrolment.label != person.label):
            enrolment = _new_enrolment(db, course_id, person, "student", None)
            change.added.append(enrolment)
        else:
            enrolment.active = True
            known = merged([person, enrolment.identity])
            if by_label.get(known.label, enrolment) is enrolment:
                set_identity(db, enrolment, known)
        by_label[enrolment.label] = enrolment
        seen.add(enrolment)
        change.enrolments.append(enrolment)
    change.unlisted = [one for one in enrolled if one.active and one not in seen]
    db.flush()
    return change


def set_identity(db: Session, enrolment: EnrolmentRow, person: Identity) -> None:
    """Changes somebody's ids, name or email. They keep their work and their numbers."""
    if person != enrolment.identity:
        _fill_in(enrolment, person)
        stale = update(WorkRow).values(marked_for=0, version=WorkRow.version + 1)
        db.execute(stale.filter_by(enrolment_id=enrolment.id))  # Stored results name the student.


def invite(db: Session, course_id: int, person: Identity, role: Role) -> str:
    """Adds a member of staff, and gives the one-time token with which they take up the place."""
    enrolment = enrol(db, course_id, person, role)
    return new_token(db, "invitation", enrolment.account_id, course_id, INVITATION_LIFE)


def delete_enrolment(db: Session, enrolment: EnrolmentRow) -> None:
    """Deletes somebody from a course for good, with all their work in it."""
    revoke_tokens(db, enrolment)
    names = filter(None, vars(enrolment.identity).values())
    mention = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, names))})(?!\w)")
    for upload in db.scalars(
        select(UploadRow).join(UploadRow.assignment).where(AssignmentRow.course_id == enrolment.course_id)
    ):
        upload.notices = [mention.sub("[deleted]", notice) for notice in upload.notices]
    db.execute(delete(EnrolmentRow).filter_by(id=enrolment.id))
    _delete_unused_accounts(db, [enrolment.account_id])


def delete_course(db: Session, course_id: int) -> None:
    """Deletes a course for good, with everything in it."""
    accounts = db.scalars(select(EnrolmentRow.account_id).filter_by(course_id=course_id)).all()
    db.execute(delete(CourseRow).filter_by(id=course_id))
    _delete_unused_accounts(db, accounts)


def _delete_unused_accounts(db: Session, ids: Sequence[int]) -> None:
    enrolled = exists().where(EnrolmentRow.account_id == AccountRow.id)
    unused = delete(AccountRow).where(AccountRow.password_hash.is_(None), ~AccountRow.is_admin, ~enrolled)
    for start in range(0, len(ids), 1000):
        db.execute(unused.where(AccountRow.id.in_(ids[start : start + 1000])))


def _new_enrolment(
    db: Session, course_id: int, person: Identity, role: Role, account_id: int | None
) -> EnrolmentRow:
    enrolment = EnrolmentRow(course_id=course_id, role=role, active=True)
    if account_id is None:
        enrolment.account = AccountRow(name=person.name)
    else:
        enrolment.account_id = account_id
    _fill_in(enrolment, person)
    db.add(enrolment)
    return enrolment


def _fill_in(enrolment: EnrolmentRow, person: Identity) -> None:
    enrolment.label, enrolment.student_id, enrolment.name = person.label, person.id, person.name
    enrolment.email, enrolment.login, enrolment.lms_id = person.email, person.login, person.lms_id
