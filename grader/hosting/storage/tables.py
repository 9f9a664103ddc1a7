"""The site's tables. A change here needs a migration, which a test checks."""

from datetime import datetime
from typing import Any

from sqlalchemy import Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.course.submission import Identity, PartKey
from grader.hosting.storage.columns import TableRow, belongs_to, now


class SettingRow(TableRow):
    """A setting or secret of the whole site, such as the key that signs cookies."""

    __tablename__ = "settings"

    name: Mapped[str] = mapped_column(unique=True)
    value: Mapped[str]


class AccountRow(TableRow):
    """Somebody who can sign in. Only those with a password have an email here; a student's is enrolled."""

    __tablename__ = "accounts"

    name: Mapped[str] = mapped_column(default="")
    email: Mapped[str | None] = mapped_column(unique=True)
    password_hash: Mapped[str | None]
    is_admin: Mapped[bool] = mapped_column(default=False)
    makes_courses: Mapped[bool] = mapped_column(default=False)
    created: Mapped[datetime] = mapped_column(default=now)


class TokenRow(TableRow):
    """The hash of a secret that stands for an account: a link, a browser's session or an invitation."""

    __tablename__ = "tokens"

    hash: Mapped[str] = mapped_column(unique=True)
    purpose: Mapped[str]
    account_id: Mapped[int] = belongs_to("accounts")
    course_id: Mapped[int | None] = belongs_to("courses")
    """If given, the token opens this course and nothing else."""
    expires: Mapped[datetime | None]
    account: Mapped[AccountRow] = relationship()


class ThrottleRow(TableRow):
    """One recent use of something that is limited, such as a try at a password."""

    __tablename__ = "throttles"

    key: Mapped[str] = mapped_column(index=True)
    expires: Mapped[datetime] = mapped_column(index=True)


class CourseRow(TableRow):
    __tablename__ = "courses"

    title: Mapped[str]
    zone: Mapped[str] = mapped_column(default="UTC")
    """The time zone in which staff give and see dates, such as America/Chicago."""
    created: Mapped[datetime] = mapped_column(default=now)

    @property
    def course_id(self) -> int:
        return self.id


class EnrolmentRow(TableRow):
    """An account's place in a course, with what the roster says of them."""

    __tablename__ = "enrolments"
    constraints = (UniqueConstraint("course_id", "account_id"), UniqueConstraint("course_id", "label"))

    course_id: Mapped[int] = belongs_to("courses")
    account_id: Mapped[int] = belongs_to("accounts")
    role: Mapped[str]
    """student, assistant or instructor."""
    active: Mapped[bool] = mapped_column(default=True)
    """Somebody who has left keeps their work, but cannot come in, and is in no results."""
    label: Mapped[str]
    """The label of `identity`: their id in results."""
    student_id: Mapped[str] = mapped_column(default="")
    name: Mapped[str] = mapped_column(default="")
    email: Mapped[str] = mapped_column(default="")
    login: Mapped[str] = mapped_column(default="")
    lms_id: Mapped[str] = mapped_column(default="")
    course: Mapped[CourseRow] = relationship()
    account: Mapped[AccountRow] = relationship()

    @property
    def identity(self) -> Identity:
        return Identity(self.student_id, self.name, self.email, self.login, self.lms_id)

    @property
    def is_staff(self) -> bool:
        return self.role != "student"


class OwnProblemRow(TableRow):
    """A problem that a course's instructor wrote. In that course it replaces a bank problem of its id."""

    __tablename__ = "own_problems"
    constraints = (UniqueConstraint("course_id", "problem"),)

    course_id: Mapped[int] = belongs_to("courses")
    problem: Mapped[str]
    """Its id, as assignments list it."""
    text: Mapped[str]
    changed: Mapped[datetime] = mapped_column(default=now, onupdate=now)


class AssignmentRow(TableRow):
    """An assignment. What it asks is in its latest revision."""

    __tablename__ = "assignments"

    course_id: Mapped[int] = belongs_to("courses")
    title: Mapped[str]
    published: Mapped[bool] = mapped_column(default=True)
    """Until then, only staff see it."""
    version: Mapped[int] = mapped_column(default=1)
    """Goes up with each change that could alter everybody's marks."""
    created: Mapped[datetime] = mapped_column(default=now)
    course: Mapped[CourseRow] = relationship()


class RevisionRow(TableRow):
    """An assignment's YAML as it was saved once, with the own problems that it then used."""

    __tablename__ = "revisions"

    assignment_id: Mapped[int] = belongs_to("assignments")
    text: Mapped[str]
    problems: Mapped[dict[str, Any]]
    """The YAML of each own problem, by id."""
    made_by: Mapped[str]
    made: Mapped[datetime] = mapped_column(default=now)


class WorkRow(TableRow):
    """One student's work on one assignment: the numbers that they were shown, and their marks as stored."""

    __tablename__ = "works"
    constraints = (
        UniqueConstraint("assignment_id", "enrolment_id"),
        Index("ix_works_stale", "assignment_id", "marked_for"),
    )

    assignment_id: Mapped[int] = belongs_to("assignments")
    enrolment_id: Mapped[int] = belongs_to("enrolments")
    numbers: Mapped[dict[str, Any]] = mapped_column(default=dict)
    """By problem, the records for `Assignment.shown`."""
    version: Mapped[int] = mapped_column(default=0)
    """Goes up with every change to this work, so that marks made from older facts are not stored."""
    marked_for: Mapped[int] = mapped_column(default=0)
    """The assignment's version when it was marked; 0 after a decision or upload. Any lower is stale."""
    score: Mapped[float] = mapped_column(default=0.0)
    possible: Mapped[float] = mapped_column(default=0.0)
    started: Mapped[bool] = mapped_column(default=False)
    """Something was handed in, or given a score."""
    answered: Mapped[int] = mapped_column(default=0)
    correct: Mapped[int] = mapped_column(default=0)
    to_review: Mapped[int] = mapped_column(default=0)
    """These three count parts."""
    last_answer: Mapped[datetime | None]
    result: Mapped[dict[str, Any]] = mapped_column(default=dict)
    """A `StudentResult`; empty until it is first marked."""
    notes: Mapped[list[Any]] = mapped_column(default=list)
    try_marks: Mapped[list[Any]] = mapped_column(default=list)
    """The mark of each answer, oldest first."""
    assignment: Mapped[AssignmentRow] = relationship()
    enrolment: Mapped[EnrolmentRow] = relationship()


class AboutPart:
    """The columns of a row that is about one part of one student's work."""

    work_id: Mapped[int] = belongs_to("works")
    problem: Mapped[str]
    part: Mapped[str]
    made: Mapped[datetime] = mapped_column(default=now)

    @property
    def key(self) -> PartKey:
        return self.problem, self.part


class AnswerRow(AboutPart, TableRow):
    """What a student handed in. The database refuses to alter it."""

    __tablename__ = "answers"
    constraints = (UniqueConstraint("work_id", "request_id"),)

    text: Mapped[str]
    used_try: Mapped[bool]
    request_id: Mapped[str | None]
    reply: Mapped[dict[str, Any]]
    """What they were told at the time."""


class DraftRow(AboutPart, TableRow):
    """What a student has typed and not yet handed in."""

    __tablename__ = "drafts"
    constraints = (UniqueConstraint("work_id", "problem", "part"),)

    text: Mapped[str]


class HintRow(AboutPart, TableRow):
    """A hint that a student asked for."""

    __tablename__ = "hints"
    constraints = (UniqueConstraint("work_id", "problem", "part", "level"),)

    level: Mapped[int]


class QueryRow(AboutPart, TableRow):
    """A student's question about a mark, and the staff's reply."""

    __tablename__ = "queries"

    text: Mapped[str]
    reply: Mapped[str | None]
    replied_by: Mapped[str | None]
    replied: Mapped[datetime | None]
    work: Mapped[WorkRow] = relationship()

    @property
    def course_id(self) -> int:
        return self.work.assignment.course_id


class DecisionRow(TableRow):
    """Something that staff decided, with who and when. It is withdrawn, never changed or deleted."""

    __tablename__ = "decisions"

    assignment_id: Mapped[int] = belongs_to("assignments")
    work_id: Mapped[int | None] = belongs_to("works")
    """None for the whole class."""
    kind: Mapped[str]
    """mark, extension, lms_due, tries or drop."""
    problem: Mapped[str | None]
    part: Mapped[str | None]
    answers: Mapped[list[Any]] = mapped_column(default=list)
    """For a mark: the texts that it was decided on. A later, different answer is marked as usual."""
    retype: Mapped[str | None]
    score: Mapped[float | None]
    out_of: Mapped[float | None]
    due: Mapped[datetime | None]
    tries: Mapped[int | None]
    comment: Mapped[str] = mapped_column(default="")
    made_by: Mapped[str]
    made: Mapped[datetime] = mapped_column(default=now)
    withdrawn_by: Mapped[str | None]
    withdrawn: Mapped[datetime | None]
    assignment: Mapped[AssignmentRow] = relationship()
    work: Mapped[WorkRow | None] = relationship()

    @property
    def course_id(self) -> int:
        return self.assignment.course_id


class UploadRow(TableRow):
    """A file of answers from an LMS, which staff uploaded."""

    __tablename__ = "uploads"

    assignment_id: Mapped[int] = belongs_to("assignments")
    name: Mapped[str]
    notices: Mapped[list[Any]]
    made_by: Mapped[str]
    made: Mapped[datetime] = mapped_column(default=now)
    assignment: Mapped[AssignmentRow] = relationship()

    @property
    def course_id(self) -> int:
        return self.assignment.course_id


class SubmissionRow(TableRow):
    """One student's attempt in an upload."""

    __tablename__ = "submissions"

    upload_id: Mapped[int] = belongs_to("uploads")
    work_id: Mapped[int] = belongs_to("works")
    data: Mapped[dict[str, Any]]
