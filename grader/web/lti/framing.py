"""What the routes of LTI share: their blueprint, who may frame the site, and signing in inside a frame."""

from datetime import timedelta

from flask import Blueprint, g, session
from sqlalchemy import select, update
from sqlalchemy.exc import DBAPIError

from grader.hosting.lti.rows import PlatformRow
from grader.hosting.lti.verifying import LaunchRefusedError
from grader.hosting.people.tokens import hashed
from grader.hosting.storage.columns import now
from grader.hosting.storage.prepared import PreparedStatement
from grader.hosting.storage.tables import EnrolmentRow, TokenRow
from grader.web.hosted.pages import site_page
from grader.web.hosted.visits import sign_in, visit

routes = Blueprint("lti", __name__)

_PLATFORMS = PreparedStatement(select(PlatformRow))
_STAFF_SESSION = timedelta(days=1)
"""The LMS does not say when somebody stops being staff, so they must come in from it again."""


def frame_ancestors() -> list[str]:
    """The registered platforms; and, for a registration link's own page, the LMS that it was made for."""
    try:
        platforms = [one for (one,) in visit().site.read(_PLATFORMS)]
    except DBAPIError:  # The page that says so must still be sent.
        platforms = []
    return sorted({*g.get("registering", ()), *(origin for one in platforms for origin in one.origins)})


def enter(enrolment: EnrolmentRow) -> None:
    """Signs the browser in to that course alone. The same person's session is kept, for their other tabs."""
    token = visit().token
    is_theirs = token and (token.account_id, token.course_id) == (enrolment.account_id, enrolment.course_id)
    if not (is_theirs and "token" in session):
        sign_in(enrolment.account_id, enrolment.course_id)
    if enrolment.is_staff:
        with visit().site.writing() as db:
            this = update(TokenRow).filter_by(hash=hashed(session["token"]))
            db.execute(this.values(expires=now() + _STAFF_SESSION))


def message_page(heading: str, message: str, **values: object) -> str:
    """A page with no banner, since whoever was signed in last may be somebody else."""
    return site_page("lti/message.html", heading=heading, message=message, **values)


@routes.errorhandler(LaunchRefusedError)
def refused(error: LaunchRefusedError) -> tuple[str, int]:
    return message_page("Beam Grader could not be opened", str(error)), error.status
