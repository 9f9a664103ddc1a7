"""Which enrolment a user of the LMS is. Each function runs inside the caller's transaction.

A user is known by the LMS's own id alone. An id, login or email matters just once: to join a new user to
a student of an uploaded roster whom no other user is joined to. Staff are never joined to anybody.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import asdict, replace
from functools import cached_property

from sqlalchemy import exists, or_, select
from sqlalchemy.orm import Session

from grader.course.students.identities import accounts, emails_differ, ids_differ, merged, names_differ
from grader.course.students.roster_index import RosterIndex
from grader.course.submission import Identity
from grader.errors import InputError
from grader.hosting.lti.rows import LmsCourseRow, MemberRow
from grader.hosting.people.courses import Role, delete_enrolment, enrol, set_identity
from grader.hosting.people.tokens import hashed
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AnswerRow, DecisionRow, EnrolmentRow, SubmissionRow, WorkRow


class Membership:
    """The people of one LMS course. The caller holds the lock on that course's row."""

    def __init__(self, db: Session, course: LmsCourseRow, ambiguous: Collection[str] = ()) -> None:
        """`ambiguous` holds the ids, logins and emails that several users have, which so prove nothing."""
        self._db, self._course, self._ambiguous = db, course, ambiguous

    def admit(self, subject: str, person: Identity, role: Role) -> MemberRow:
        """The user's place in that role, which is made if need be.

        A student's enrolment never becomes staff's, since its personal links would then open everybody's
        work. The user gets a second one, and only that of their present role is active.
        """
        is_staff = role != "student"
        own = self._db.scalars(select(MemberRow).filter_by(lms_course_id=self._course.id, subject=subject))
        places = {one.is_staff: one for one in own}
        if other := places.get(not is_staff):
            other.enrolment.active = False
        member = places.get(is_staff)
        if member is None:
            member = MemberRow(lms_course_id=self._course.id, subject=subject, is_staff=is_staff, identity={})
            member.enrolment = self._new_enrolment(subject, person, role)
            self._db.add(member)
        if (said := asdict(merged([person, Identity(**member.identity)]))) != member.identity:
            member.identity = said
            if not is_staff:
                self._fill_blanks(member.enrolment, subject, person)
        member.enrolment.role, member.enrolment.active, member.seen = role, True, now()
        self._db.flush()
        return member

    def _new_enrolment(self, subject: str, person: Identity, role: Role) -> EnrolmentRow:
        if role != "student":
            return enrol(self._db, self._course.course_id, Identity("", person.name, person.email), role)
        if listed := self._listed(subject, person):
            return listed
        own = self._untaken(person, None)
        if not (own.id or own.login or own.email):
            own = replace(own, id=self._stand_in(subject))
        return self._indexed(enrol(self._db, self._course.course_id, own))

    def _listed(self, subject: str, person: Identity) -> EnrolmentRow | None:
        """The one student of the roster who is surely this person, and whom no other user has."""
        keys = {*identifiers(person), self._stand_in(subject)}.difference(self._ambiguous)
        fitting = {one for key in keys for one in self._index.get(key, ())}
        if len(fitting) != 1 or (entry := fitting.pop()).is_staff:
            return None
        if self._db.scalar(select(MemberRow.id).filter_by(enrolment_id=entry.id)):
            return None
        listed = entry.identity
        if listed.id == self._stand_in(subject):
            return entry
        if keys & set(accounts(person)) & set(identifiers(listed)):
            return None if ids_differ(person, listed) else entry
        # Some LMSs let users edit their own id and name. An email must be confirmed, so it weighs more.
        doubtful = names_differ(person, listed) or (
            emails_differ(person, listed) and _has_work(self._db, entry)
        )
        return entry if person.id == listed.id and not doubtful else None

    def _fill_blanks(self, enrolment: EnrolmentRow, subject: str, person: Identity) -> None:
        """Adds what the roster lacks. Were the rest changed, users could pass themselves off as others."""
        known, new = enrolment.identity, self._untaken(person, enrolment)
        if new.id and known.id == self._stand_in(subject):
            known = replace(known, id="")
        filled = Identity(**{name: text or getattr(new, name) for name, text in asdict(known).items()})
        set_identity(self._db, enrolment, filled)
        self._indexed(enrolment)

    def _untaken(self, person: Identity, own: EnrolmentRow | None) -> Identity:
        """The person without any id, login or email that somebody else has."""

        def is_taken(key: str) -> bool:
            return key in self._ambiguous or bool(self._index.get(key, set()) - {own})

        fields = ("id", "email", "login")
        return replace(person, **{one: "" for one in fields if is_taken(getattr(person, one).casefold())})

    def _stand_in(self, subject: str) -> str:
        """An id for a student of whom the LMS tells nothing."""
        return "lms-" + hashed(f"{self._course.platform.issuer} {subject}")[:12]

    @cached_property
    def _index(self) -> dict[str, set[EnrolmentRow]]:
        index = defaultdict(set)
        for one in self._db.scalars(select(EnrolmentRow).filter_by(course_id=self._course.course_id)):
            for key in (one.label.casefold(), *(() if one.is_staff else identifiers(one.identity))):
                index[key].add(one)
        return index

    def _indexed(self, enrolment: EnrolmentRow) -> EnrolmentRow:
        for key in identifiers(enrolment.identity):
            self._index[key].add(enrolment)
        return enrolment


def identifiers(person: Identity) -> Iterator[str]:
    """The id, login and email, in lower case. One file's id is another's login."""
    return (text.casefold() for text in (person.id, person.login, person.email) if text)


def students_outside(db: Session, course_id: int) -> list[EnrolmentRow]:
    """The active students whom no user of the LMS is joined to."""
    students = select(EnrolmentRow).filter_by(course_id=course_id, role="student", active=True)
    return list(db.scalars(students.where(~exists().where(MemberRow.enrolment_id == EnrolmentRow.id))))


def likely_pairs(db: Session, course: LmsCourseRow) -> list[tuple[MemberRow, EnrolmentRow]]:
    """Users of the LMS who may be students of the roster, for the instructor to decide."""
    outside = {one.identity: one for one in students_outside(db, course.course_id)}
    index, pairs = RosterIndex(list(outside)), []
    for member in db.scalars(select(MemberRow).filter_by(lms_course_id=course.id, is_staff=False)):
        person = Identity(**member.identity)
        entry = match.entry if (match := index.find(person)) else index.named(person.id)
        if entry and member.enrolment.active:
            pairs.append((member, outside[entry]))
    return pairs


def join_pair(db: Session, member: MemberRow, listed: EnrolmentRow) -> None:
    """Makes one student of the two, keeping whichever has work."""
    own = member.enrolment
    if not _has_work(db, own):
        member.enrolment = listed
        db.flush()
        delete_enrolment(db, own)
    elif not _has_work(db, listed):
        person = merged([listed.identity, own.identity])
        delete_enrolment(db, listed)
        set_identity(db, own, person)
    else:
        raise InputError("Both have handed in work, so they cannot be joined. Override the marks of one.")


def _has_work(db: Session, enrolment: EnrolmentRow) -> bool:
    facts = [exists().where(table.work_id == WorkRow.id) for table in (AnswerRow, SubmissionRow)]
    by_staff = exists().where(DecisionRow.work_id == WorkRow.id, DecisionRow.kind != "lms_due")
    works = select(WorkRow.id).filter_by(enrolment_id=enrolment.id).where(or_(*facts, by_staff))
    return db.scalar(works.limit(1)) is not None
