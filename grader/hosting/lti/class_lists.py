"""Reading a course's students from the LMS, by Names and Roles, in the background."""

import logging
import time
from collections import Counter
from datetime import datetime, timedelta

from sqlalchemy import select, update

from grader.course.submission import Identity
from grader.hosting.lti.claims import course_role, person_in, text_in, texts_in
from grader.hosting.lti.members import Membership, identifiers
from grader.hosting.lti.outbox import catch_up
from grader.hosting.lti.outgoing import LmsError
from grader.hosting.lti.rows import LmsCourseRow, MemberRow
from grader.hosting.lti.services import READ_MEMBERS, LmsServices
from grader.hosting.site import Site
from grader.hosting.storage.columns import now

_MEMBERS = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
_AFTER_A_CRASH = timedelta(minutes=10)
_MOST_STUDENTS = 20_000
_AT_ONCE, _PAUSE_SECONDS = 100, 0.02


def read_a_class_list(site: Site) -> bool:
    """The background job: reads one list that is due, if no other process has taken it."""
    started = now()
    waiting = LmsCourseRow.roster_due <= started
    with site.reading() as db:
        course = db.scalar(select(LmsCourseRow).where(waiting).limit(1))
    if course is None:
        return False
    this = update(LmsCourseRow).filter_by(id=course.id)
    with site.writing() as db:
        taking = this.where(waiting).values(roster_due=started + _AFTER_A_CRASH)
        if not db.scalar(taking.returning(LmsCourseRow.id)):
            return True
    failure = ""
    try:
        _enrol(site, course, _students(site, course), started)
    except LmsError as error:
        failure = f"The LMS refused to list the class. {error}" if error.status else str(error)
    except Exception:
        logging.getLogger(__name__).exception("A class list could not be read.")
        failure = "This site failed. The server's log has the cause."
    with site.writing() as db:
        done = this.filter_by(course_id=course.course_id)
        db.execute(done.values(roster_due=None, roster_tried=started, roster_failure=failure))
    return True


def _students(site: Site, course: LmsCourseRow) -> dict[str, Identity]:
    """Every active student, by the LMS's id. A list that breaks off is not used at all."""
    students = {}
    with LmsServices(site, course.platform) as services:
        for page in services.pages(READ_MEMBERS, course.members_url, _MEMBERS):
            if not isinstance(page.get("members"), list):
                raise LmsError("The LMS sent a class list that could not be read.")
            if text_in(page.get("context"), "id") not in ("", course.context):
                raise LmsError("The LMS sent the class list of another course.")
            for one in page["members"]:
                is_active = text_in(one, "status") in ("", "Active") and text_in(one, "user_id")
                if is_active and course_role(texts_in(one, "roles")) == "student":
                    ids = text_in(one, "lis_person_sourcedid"), text_in(one, "ext_user_username")
                    students[text_in(one, "user_id")] = person_in(one, *ids)
            if len(students) > _MOST_STUDENTS:
                raise LmsError(f"The LMS lists more than {_MOST_STUDENTS:,} students.")
    return students


def _enrol(site: Site, course: LmsCourseRow, students: dict[str, Identity], started: datetime) -> None:
    """Enrols the listed students, and marks the others as having left.

    A list gives nobody a staff role and takes none away: Moodle lists assistants as students.
    An empty list removes nobody. A long one is stored bit by bit, so that answers need not wait for it.
    """
    counts = Counter(key for person in students.values() for key in set(identifiers(person)))
    ambiguous, subjects = {key for key, count in counts.items() if count > 1}, list(students)
    still_connected = select(LmsCourseRow.id).filter_by(id=course.id, course_id=course.course_id)
    members = select(MemberRow).filter_by(lms_course_id=course.id)
    for start in range(0, len(subjects), _AT_ONCE):
        with site.writing() as db:
            if not db.scalar(still_connected.with_for_update(key_share=True)):
                return
            staff = {
                one.subject for one in db.scalars(members.filter_by(is_staff=True)) if one.enrolment.active
            }
            membership = Membership(db, course, ambiguous)
            for subject in subjects[start : start + _AT_ONCE]:
                if subject not in staff:
                    membership.admit(subject, students[subject], "student")
        time.sleep(_PAUSE_SECONDS)
    if students:
        with site.writing() as db:
            for unlisted in db.scalars(members.filter_by(is_staff=False).where(MemberRow.seen < started)):
                unlisted.enrolment.active = False
            catch_up(db, MemberRow.lms_course_id == course.id)
