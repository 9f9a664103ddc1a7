"""The tables of LTI. A change here needs a migration, which a test checks."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.hosting.lti.outgoing import origin_of
from grader.hosting.storage.columns import TableRow, belongs_to, now
from grader.hosting.storage.tables import EnrolmentRow


class PlatformRow(TableRow):
    """A registered LMS. Hosted Canvas has one issuer for every school, so the client id counts too."""

    __tablename__ = "platforms"
    constraints = (UniqueConstraint("issuer", "client_id"),)

    issuer: Mapped[str]
    client_id: Mapped[str]
    deployments: Mapped[list[Any]]
    auth_url: Mapped[str]
    token_url: Mapped[str]
    jwks_url: Mapped[str]
    audience: Mapped[str]
    """Whom a request for an access token is addressed to, where that is not `token_url`."""
    addresses: Mapped[list[Any]]
    """Further origins of the LMS, such as a school's own Canvas."""

    @property
    def origins(self) -> list[str]:
        """All that the administrator registered. Only these are sent requests, or may frame the site."""
        named = (*self.addresses, self.issuer, self.auth_url, self.token_url, self.jwks_url)
        return list(dict.fromkeys(filter(None, map(origin_of, named))))


class OneTimeCodeRow(TableRow):
    """The hash of a code that registers an LMS at `addresses`, or connects an LMS's course to `course_id`."""

    __tablename__ = "lti_codes"

    hash: Mapped[str] = mapped_column(unique=True)
    addresses: Mapped[list[Any]]
    course_id: Mapped[int | None] = belongs_to("courses")
    expires: Mapped[datetime]


class NonceRow(TableRow):
    """A launch that has been used, kept until it would be refused as too old anyway."""

    __tablename__ = "lti_nonces"

    nonce: Mapped[str] = mapped_column(unique=True)
    expires: Mapped[datetime] = mapped_column(index=True)


class LmsCourseRow(TableRow):
    """A course of an LMS, and the course here that it opens."""

    __tablename__ = "lms_courses"
    constraints = (
        UniqueConstraint("platform_id", "deployment", "context"),
        UniqueConstraint("course_id"),
    )

    platform_id: Mapped[int] = belongs_to("platforms")
    deployment: Mapped[str]
    context: Mapped[str]
    course_id: Mapped[int] = belongs_to("courses")
    members_url: Mapped[str] = mapped_column(default="")
    columns_url: Mapped[str] = mapped_column(default="")
    scopes: Mapped[list[Any]] = mapped_column(default=list)
    """What the LMS lets the site do with its gradebook."""
    roster_due: Mapped[datetime | None] = mapped_column(index=True)
    """When the class list is next to be read."""
    roster_tried: Mapped[datetime | None]
    roster_failure: Mapped[str] = mapped_column(default="")
    platform: Mapped[PlatformRow] = relationship(lazy="joined", innerjoin=True)


class MemberRow(TableRow):
    """The enrolment that a user of the LMS comes in as. One who is both student and staff has two."""

    __tablename__ = "lms_members"
    constraints = (UniqueConstraint("lms_course_id", "subject", "is_staff"), UniqueConstraint("enrolment_id"))

    lms_course_id: Mapped[int] = belongs_to("lms_courses")
    subject: Mapped[str]
    """The LMS's id for the user, which never changes and which they cannot choose."""
    is_staff: Mapped[bool]
    enrolment_id: Mapped[int] = belongs_to("enrolments")
    identity: Mapped[dict[str, Any]]
    """What the LMS says of them: the fields of an `Identity`."""
    seen: Mapped[datetime] = mapped_column(default=now)
    choosing: Mapped[dict[str, Any]] = mapped_column(default=dict)
    """For an instructor who is choosing an assignment: where the choice is to go."""
    lms_course: Mapped[LmsCourseRow] = relationship()
    enrolment: Mapped[EnrolmentRow] = relationship(lazy="joined", innerjoin=True)


class LinkRow(TableRow):
    """A link in the LMS that opens an assignment, and its column in the gradebook."""

    __tablename__ = "lms_links"

    course_id: Mapped[int] = belongs_to("courses")
    key: Mapped[str] = mapped_column(index=True)
    """The random name by which the link asks for its assignment. Copies of the link keep it."""
    resource_link: Mapped[str] = mapped_column(default="")
    """The LMS's id for the link, once somebody has opened it."""
    title: Mapped[str] = mapped_column(default="")
    column_url: Mapped[str] = mapped_column(default="")
    assignment_id: Mapped[int | None] = mapped_column(
        ForeignKey("assignments.id", ondelete="SET NULL"), index=True
    )
    """None once the assignment is deleted, so that it is not copied again from an earlier course."""


class OutboxRow(TableRow):
    """How one student's mark stands with one column. The mark itself is read when it is sent."""

    __tablename__ = "lms_outbox"
    constraints = (UniqueConstraint("link_id", "member_id"),)

    link_id: Mapped[int] = belongs_to("lms_links")
    member_id: Mapped[int] = belongs_to("lms_members")
    version: Mapped[int] = mapped_column(default=0)
    """Goes up with each change of the mark, so that a sender can tell that it has been overtaken."""
    due: Mapped[datetime | None] = mapped_column(index=True)
    """When to try next; None if there is nothing more to do."""
    taken_until: Mapped[datetime] = mapped_column(default=now)
    """Until then no other sender may take it. If its sender dies, it comes free by itself."""
    failures: Mapped[int] = mapped_column(default=0)
    reason: Mapped[str] = mapped_column(default="")
    """Why the LMS does not show the mark, in words for the instructor."""
    stamped: Mapped[datetime | None]
    """The time that the last post carried."""
    confirmed: Mapped[bool] = mapped_column(default=False)
    """The LMS accepted the last post, which held the next two."""
    sent_score: Mapped[float | None]
    sent_possible: Mapped[float | None]
    link: Mapped[LinkRow] = relationship()
    member: Mapped[MemberRow] = relationship()
