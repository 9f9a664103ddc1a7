"""Emptying the outbox: posting each student's latest score to the LMS's gradebook.

A sender takes a row for a while, so no two post for one student at once, and only then reads the score.
"""

import logging
import math
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Update, select, update

from grader.english import points_text
from grader.hosting.lti.claims import text_in
from grader.hosting.lti.outbox import HELD
from grader.hosting.lti.outgoing import LmsError, LmsUnreachableError, json_in
from grader.hosting.lti.rows import LinkRow, LmsCourseRow, MemberRow, OutboxRow
from grader.hosting.lti.services import (
    MANAGE_COLUMNS,
    POST_SCORES,
    READ_COLUMNS,
    READ_RESULTS,
    LmsServices,
    below,
)
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.timing import shown_result

TAKEN_FOR = timedelta(minutes=5)
"""Longer than all the requests for one mark can take."""
BETWEEN_POSTS = timedelta(seconds=1.1)
"""Moodle refuses a second score within the same second."""
_LONGEST_PAUSE = 3600
_MOST_FAILURES = 180  # About a week.
_WHILE_HELD = timedelta(minutes=2)
_MEDIA = "application/vnd.ims.lis.{}+json"
_NO_COLUMN = (
    "The LMS has no grade column for this link. Save the link there with a grade, and open it once yourself."
)
_NEWER = "The LMS holds a grade that it takes to be newer. If this goes on, a clock is wrong."
_BY_WORDS = {  # Canvas's
    "unpublished": "The assignment is not published in the LMS. Publish it there.",
    "attempts": "The LMS allows this student no more attempts. Allow any number there.",
    "before last updated": _NEWER,
}
_NOT_A_STUDENT = "The LMS takes no grade for this person. Check that they are a student of the course there."
_NOT_ALLOWED = "The LMS does not let this site send grades. Its administrator can allow that for the tool."
_BY_STATUS = {
    400: _NOT_A_STUDENT,
    401: _NOT_ALLOWED,
    403: _NOT_ALLOWED,
    404: "The LMS no longer has this grade column. Add the assignment to the LMS again.",
    409: _NEWER,
    422: _NOT_A_STUDENT,
    429: "The LMS asked this site to slow down.",
    500: "The LMS failed to store the grade. Moodle does so if the grade is locked.",
}


@dataclass(frozen=True)
class _TakenRow:
    """A row that this sender has taken, as it was then."""

    row: OutboxRow
    link: LinkRow
    member: MemberRow
    course: LmsCourseRow
    assignment: AssignmentRow | None

    @property
    def change(self) -> Update:
        """Changes the row, unless this sender took so long that another has it."""
        return update(OutboxRow).filter_by(id=self.row.id, taken_until=self.row.taken_until)


def send_a_score(site: Site) -> bool:
    """The background job: deals with the row that has waited longest, and says whether there was one."""
    at = now()
    ready = (OutboxRow.due <= at, OutboxRow.taken_until <= at)
    with site.reading() as db:
        row_id = db.scalar(select(OutboxRow.id).where(*ready).order_by(OutboxRow.due).limit(1))
    if row_id is None:
        return False
    with site.writing() as db:
        taking = update(OutboxRow).filter_by(id=row_id).where(*ready).values(taken_until=at + TAKEN_FOR)
        if (row := db.scalar(taking.returning(OutboxRow))) is None:
            return True
        assignment = db.get(AssignmentRow, row.link.assignment_id or 0)
        taken = _TakenRow(row, row.link, row.member, row.member.lms_course, assignment)
    try:
        due, outcome = _deliver(site, taken)
    except LmsError as error:
        due, outcome = _failed(site, taken, error)
    except Exception:
        logging.getLogger(__name__).exception("A score could not be sent, and will be tried again.")
        due, outcome = _failed(site, taken, LmsError("This site failed. The server's log has the cause."))
    _finish(site, taken, due, outcome)
    return True


def _deliver(site: Site, taken: _TakenRow) -> tuple[datetime | None, dict[str, Any]]:
    """Posts the score if the LMS may lack it. Gives when to look again, and what to record."""
    row, outcome = taken.row, dict[str, Any](failures=0, reason="")
    if taken.assignment is None or not taken.member.enrolment.active:
        return None, outcome
    work = open_work(site, taken.assignment, taken.member.enrolment)
    # Students see the gradebook, so it gets the score that they may see.
    score, possible = shown_result(work).score if work.row.started else None, work.row.possible
    if score is None and row.stamped is None:
        return None, outcome
    if not possible:
        score = None  # An LMS takes no score out of 0.
    if not row.confirmed or (row.sent_score, row.sent_possible) != (score, possible):
        with LmsServices(site, taken.course.platform) as services:
            column = taken.link.column_url or _found_column(site, services, taken)
            body = _score_message(taken.member.subject, score, possible, _stamp(site, taken))
            services.post(POST_SCORES, below(column, "/scores"), _MEDIA.format("v1.score"), body)
            outcome |= {"confirmed": True, "sent_score": score, "sent_possible": possible}
            if score is not None and READ_RESULTS in taken.course.scopes:
                outcome["reason"] = _disagreement(services, column, taken.member.subject, score / possible)
    elif row.reason != HELD and not row.failures:
        outcome["reason"] = row.reason
    if not possible:
        return None, outcome | {"reason": "The assignment is worth no points, so it has no grade."}
    if score is not None and score != work.row.score:
        return now() + _WHILE_HELD, outcome | {"reason": HELD}
    return None, outcome


def _stamp(site: Site, taken: _TakenRow) -> datetime:
    """The time of sending, which is what Moodle wants. From here on it is unsure what the LMS holds."""
    last = taken.row.stamped
    stamp = max(now(), last + timedelta(milliseconds=1)) if last else now()
    with site.writing() as db:
        if not db.scalar(taken.change.values(stamped=stamp, confirmed=False).returning(OutboxRow.id)):
            raise LmsError("Another sender has taken over.")
    return stamp


def _score_message(subject: str, score: float | None, possible: float, stamp: datetime) -> dict[str, Any]:
    """What is posted; with no score, it clears the grade. Canvas would repeat a comment, so it has none."""
    message: dict[str, Any] = {
        "userId": subject,
        "timestamp": stamp.isoformat(timespec="milliseconds"),
        # Or each post would use one of the student's attempts. Other LMSs ignore it.
        "https://canvas.instructure.com/lti/submission": {"new_submission": False},
    }
    if score is None:
        return message | {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    # Never PendingManual, even while an answer awaits review: Moodle would erase the grade.
    progress = {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}
    return message | progress | {"scoreGiven": score, "scoreMaximum": possible}


def _found_column(site: Site, services: LmsServices, taken: _TakenRow) -> str:
    """The column of a link that has not named it, as when nobody has opened the link yet."""
    course, link = taken.course, taken.link
    scope = next((one for one in (READ_COLUMNS, MANAGE_COLUMNS) if one in course.scopes), None)
    if not (course.columns_url and scope):
        raise LmsError(_NO_COLUMN)
    url = below(course.columns_url, resource_id=link.key)
    others = (LinkRow.course_id == link.course_id, LinkRow.key != link.key)
    for column in json_in(services.get(scope, url, _MEDIA.format("v2.lineitemcontainer")), list):
        is_this_link = not link.resource_link or text_in(column, "resourceLinkId") in ("", link.resource_link)
        if text_in(column, "resourceId") == link.key and is_this_link and (found := text_in(column, "id")):
            with site.writing() as db:
                if db.scalar(select(LinkRow.id).where(*others, LinkRow.column_url == found)):
                    continue  # Its link has been given another assignment since.
                db.execute(update(LinkRow).filter_by(id=link.id, column_url="").values(column_url=found))
            return found
    raise LmsError(_NO_COLUMN)


def _disagreement(services: LmsServices, column: str, subject: str, share: float) -> str:
    """Reads the grade back, since Moodle accepts a score and yet keeps a grade that was overridden there."""
    with suppress(LmsError, KeyError, TypeError, ValueError, ZeroDivisionError):  # The post itself worked.
        url = below(column, "/results", user_id=subject)
        for result in json_in(services.get(READ_RESULTS, url, _MEDIA.format("v2.resultcontainer")), list):
            if text_in(result, "userId") == subject:
                shown, most = float(result["resultScore"]), float(result.get("resultMaximum", 1))
                if not math.isclose(shown, share * most, abs_tol=0.011):
                    return (
                        f"The LMS took the mark, but shows {points_text(shown)} of {points_text(most)}. "
                        "If the grade was overridden there, remove the override, and send again."
                    )
    return ""


def _failed(site: Site, taken: _TakenRow, error: LmsError) -> tuple[datetime | None, dict[str, Any]]:
    """When to try again, and what to record. Any failure is retried, since somebody may change the LMS."""
    failures, reason = taken.row.failures + 1, str(error)
    if error.status:
        known = (words for sign, words in _BY_WORDS.items() if sign in reason.lower())
        reason = f"{next(known, _BY_STATUS.get(error.status, 'The LMS did not take the grade.'))} {reason}"
    due = now() + timedelta(seconds=min(max(2**failures, error.retry_after), _LONGEST_PAUSE))
    if isinstance(error, LmsUnreachableError) or error.status == 429:
        # The rest of this course waits too, or its time-outs would hold up every other course.
        classmates = select(MemberRow.id).filter_by(lms_course_id=taken.course.id)
        waiting = update(OutboxRow).where(OutboxRow.member_id.in_(classmates), OutboxRow.due <= now())
        with site.writing() as db:
            untaken = waiting.where(OutboxRow.taken_until <= now())
            db.execute(untaken.values(due=due, reason=reason, failures=OutboxRow.failures + 1))
    return due if failures < _MOST_FAILURES else None, {"failures": failures, "reason": reason}


def _finish(site: Site, taken: _TakenRow, due: datetime | None, outcome: dict[str, Any]) -> None:
    """Records the outcome. If anything happened to the row meanwhile, it is sent once more."""
    free = {"taken_until": now() + BETWEEN_POSTS}
    with site.writing() as db:
        as_taken = taken.change.filter_by(version=taken.row.version).values(due=due, **free, **outcome)
        if not db.scalar(as_taken.returning(OutboxRow.id)):
            db.execute(taken.change.values(**free, **outcome))
            again = update(OutboxRow).filter_by(id=taken.row.id)
            db.execute(again.values(version=OutboxRow.version + 1, due=now(), confirmed=False))
