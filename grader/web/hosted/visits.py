"""One request to the site: who makes it, what it is about, and the rule that its route declares."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from flask import current_app, g, request, session, url_for
from sqlalchemy import delete
from sqlalchemy.orm import Session

from grader.hosting.people.rights import Admission, Who, has_site_right
from grader.hosting.people.tokens import SESSION_LIFE, forget_token, new_token
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AccountRow, AssignmentRow, CourseRow, EnrolmentRow, TokenRow

LARGEST_FORM = 128 * 1024

_View = TypeVar("_View", bound=Callable[..., Any])


@dataclass(frozen=True)
class RouteRule:
    who: Who
    largest: int
    csrf: bool


def allow(who: Who, *, largest: int = LARGEST_FORM, csrf: bool = True) -> Callable[[_View], _View]:
    """Declares who may use a route, and the most bytes that they may send. Without it nobody may.

    Turn `csrf` off only where another site posts a message that is checked in its own way.
    """

    def declare(view: _View) -> _View:
        vars(view)["rule"] = RouteRule(who, largest, csrf)
        return view

    return declare


@dataclass
class Visit:
    site: Site
    token: TokenRow | None = None
    admission: Admission = field(default_factory=Admission)
    _db: Session | None = None

    @property
    def db(self) -> Session:
        """This request's session, for reading only. To change anything, use `site.writing()`."""
        self._db = self._db or self.site.reading()
        return self._db

    def end(self) -> None:
        if self._db:
            self._db.close()

    @property
    def account(self) -> AccountRow:
        assert self.token
        return self.token.account

    @property
    def enrolment(self) -> EnrolmentRow:
        """The visitor's own place in the course that the address is about."""
        assert self.admission.enrolment
        return self.admission.enrolment

    @property
    def course(self) -> CourseRow:
        return self.enrolment.course

    @property
    def assignment(self) -> AssignmentRow:
        return cast(AssignmentRow, self.row("assignment_id"))

    @property
    def name(self) -> str:
        """What to record as having made a decision."""
        return self.enrolment.name or self.account.name or self.enrolment.label

    def row(self, argument: str) -> Any:
        """The row that an argument of the address names, such as `enrolment_id`."""
        return self.admission.rows[argument]

    def may(self, who: str) -> bool:
        """For showing links: whether the visitor is an ADMIN or a COURSE_MAKER."""
        return self.token is not None and has_site_right(self.token, Who[who])


def visit() -> Visit:
    try:
        return cast(Visit, g.visit)
    except AttributeError:
        g.visit = begun = Visit(current_app.extensions["site"])
        return begun


def sign_in(account_id: int, course_id: int | None = None) -> None:
    """Starts a new session in this browser. With a course, it opens that course and nothing else."""
    with visit().site.writing() as db:
        forget_token(db, session.get("token", ""))
        db.execute(delete(TokenRow).filter_by(account_id=account_id).where(TokenRow.expires < now()))
        token = new_token(db, "session", account_id, course_id, SESSION_LIFE)
    session.clear()
    session["token"], session.permanent = token, True


def site_address() -> str:
    return visit().site.url or request.host_url.rstrip("/")


def public_url(endpoint: str, **values: Any) -> str:
    """A whole address, for use outside the site."""
    return site_address() + url_for(endpoint, **values)
