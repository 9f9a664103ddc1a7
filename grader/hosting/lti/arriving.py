"""What a checked launch does: it finds or makes the course, the person's place in it, and the assignment."""

import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import delete, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.course.submission import Identity
from grader.errors import InputError
from grader.hosting.lti.claims import Launch, text_in, texts_in
from grader.hosting.lti.links import copy_link, named_link, place_link
from grader.hosting.lti.members import Membership
from grader.hosting.lti.outbox import catch_up
from grader.hosting.lti.outgoing import LmsError, check_registered
from grader.hosting.lti.platforms import find_code, use_code
from grader.hosting.lti.rows import LinkRow, LmsCourseRow, MemberRow
from grader.hosting.lti.verifying import LaunchRefusedError
from grader.hosting.people.courses import delete_course
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow, CourseRow, EnrolmentRow, OwnProblemRow
from grader.hosting.work.deciding import extend, withdraw
from grader.hosting.work.stored_work import read_work

_GRADEBOOK = "lti-ags/claim/endpoint"
_ROSTER_AGE = {True: timedelta(hours=1), False: timedelta(days=1)}
"""By whether it is staff who come in: how old a class list may be before it is read again."""


@dataclass(frozen=True)
class Arrival:
    enrolment: EnrolmentRow
    assignment: AssignmentRow | None = None
    choice: str = ""
    """For an instructor who is to choose an assignment: the name of this choice."""


def arrive(site: Site, launch: Launch) -> Arrival:
    """Admits the person whom a launch brings. One that is refused changes nothing."""
    try:
        with site.writing() as db:
            arrival = _arrive(db, launch)
    except IntegrityError:  # Another launch made the course just now.
        with site.writing() as db:
            arrival = _arrive(db, launch)
    if arrival.assignment and arrival.assignment.published and not arrival.enrolment.is_staff:
        _follow_due_date(site, arrival.assignment, arrival.enrolment, launch.due)
    return arrival


def _arrive(db: Session, launch: Launch) -> Arrival:
    if not launch.context:
        raise LaunchRefusedError("This link is in no course. Open Beam Grader from inside a course.")
    if (role := launch.role) is None:
        raise LaunchRefusedError("Your LMS says that you neither study nor teach in this course.", 403)
    if launch.is_deep_linking and role != "instructor":
        raise LaunchRefusedError("Only an instructor of the course can choose an assignment.", 403)
    key = {"platform_id": launch.platform.id, "deployment": launch.deployment, "context": launch.context}
    course = db.scalar(select(LmsCourseRow).filter_by(**key).with_for_update(of=LmsCourseRow, key_share=True))
    link = None if launch.is_deep_linking else named_link(db, launch, course.course_id if course else None)
    if course is None:
        if role != "instructor" and link is None:
            raise LaunchRefusedError("This course is not set up yet. Its instructor must open it first.", 403)
        db.add(course := LmsCourseRow(**key, course_id=_new_course(db, launch, link).id))
        db.flush()
    _note_services(course, launch, role != "student")
    member = Membership(db, course).admit(launch.subject, launch.person, role)
    resource = {
        "resource": text_in(launch.claim("resource_link"), "id"),
        "title": text_in(launch.claim("resource_link"), "title")[:200],
        "column_url": text_in(launch.claim(_GRADEBOOK), "lineitem"),
    }
    if link:
        link = link if link.course_id == course.course_id else copy_link(db, link, course.course_id)
        place_link(db, link, **resource)
    catch_up(db, MemberRow.id == member.id)
    if link:
        return Arrival(member.enrolment, db.get_one(AssignmentRow, link.assignment_id))
    if launch.is_deep_linking:
        member.choosing = {"name": secrets.token_hex(8), "settings": _deep_linking_settings(launch)}
    elif role == "instructor" and resource["column_url"]:  # A graded link that was made by hand.
        member.choosing = {"name": secrets.token_hex(8), "link": resource}
    else:
        return Arrival(member.enrolment)
    return Arrival(member.enrolment, choice=member.choosing["name"])


def _new_course(db: Session, launch: Launch, earlier: LinkRow | None) -> CourseRow:
    context = launch.claim("context")
    title = " ".join((text_in(context, "title") or text_in(context, "label")).split())[:200]
    zone = db.get_one(CourseRow, earlier.course_id).zone if earlier else launch.zone
    db.add(course := CourseRow(title=title or "Course from the LMS", zone=zone or "UTC"))
    db.flush()
    return course


def _note_services(course: LmsCourseRow, launch: Launch, is_staff: bool) -> None:
    """Records the services that a launch names, and has an old class list read again."""
    members = text_in(launch.claim("lti-nrps/claim/namesroleservice"), "context_memberships_url")
    course.members_url = members or course.members_url
    course.columns_url = text_in(launch.claim(_GRADEBOOK), "lineitems") or course.columns_url
    course.scopes = texts_in(launch.claim(_GRADEBOOK), "scope") or course.scopes
    tried = course.roster_tried
    is_old = tried is None or tried < now() - _ROSTER_AGE[is_staff] or (is_staff and course.roster_failure)
    if course.members_url and course.roster_due is None and is_old:
        course.roster_due = now()


def _deep_linking_settings(launch: Launch) -> dict[str, object]:
    settings = launch.claim("lti-dl/claim/deep_linking_settings")
    try:
        check_registered(text_in(settings, "deep_link_return_url"), launch.platform.origins)
    except LmsError as error:
        raise LaunchRefusedError(str(error)) from None
    return {name: settings[name] for name in ("deep_link_return_url", "data") if name in settings}


def _follow_due_date(
    site: Site, assignment: AssignmentRow, student: EnrolmentRow, due: datetime | None
) -> None:
    if due:
        extend(site, assignment, student, due, "The LMS", from_lms=True)
        return
    for decision in read_work(site, assignment, student).decisions:
        if decision.kind == "lms_due":
            withdraw(site, decision, "The LMS")


def connect_course(db: Session, member: MemberRow, code: str) -> MemberRow:
    """Makes the instructor's LMS course open the course that the code is for, and gives their place in it.

    The course that their first launch made is deleted, so it must be empty.
    """
    course, found = member.lms_course, find_code(db, code)
    made = course.course_id
    if found is None or found.course_id in (None, made) or not use_code(db, found):
        raise InputError("That code is wrong, used or too old. Get a new one on the other course's LMS page.")
    if any(db.scalar(select(one.id).filter_by(course_id=made)) for one in (AssignmentRow, OwnProblemRow)):
        raise InputError("This course has assignments or problems already, so it cannot be replaced.")
    subject, person, choosing = member.subject, Identity(**member.identity), member.choosing
    db.execute(delete(MemberRow).filter_by(lms_course_id=course.id))
    db.execute(delete(LmsCourseRow).filter_by(course_id=found.course_id))
    db.execute(update(LinkRow).filter_by(course_id=found.course_id).values(resource_link="", column_url=""))
    assert found.course_id
    course.course_id, course.roster_due = found.course_id, now() if course.members_url else None
    db.flush()
    delete_course(db, made)
    member = Membership(db, course).admit(subject, person, "instructor")
    member.choosing = choosing
    return member
