"""The instructor chooses the assignment that a link in the LMS opens."""

from flask import g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.errors import InputError
from grader.hosting.lti.describing import content_item, deep_linking_reply
from grader.hosting.lti.links import link_to, place_link
from grader.hosting.lti.rows import MemberRow
from grader.hosting.lti.verifying import AGAIN, LaunchRefusedError
from grader.hosting.people.rights import Who
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.timing import Dates
from grader.web.hosted.pages import site_page
from grader.web.hosted.visits import allow, site_address, visit
from grader.web.instructor.common import staff_page
from grader.web.lti.framing import routes


@routes.get("/lti/courses/<int:course_id>/choose")
@allow(Who.INSTRUCTOR)
def choose(course_id: int) -> str:
    """Lists the course's assignments. One that has just been built is the newest, and so the first."""
    current = visit()
    choice = _chooser(current.db).choosing["name"]
    rows = current.db.scalars(
        select(AssignmentRow).filter_by(course_id=course_id).order_by(-AssignmentRow.id)
    )
    listed = [(row, one, Dates.of(one).due) for row in rows for one in [assignment_of(current.site, row)]]
    here = url_for("lti.choose", course_id=course_id, choice=choice)
    build = url_for("instructor.new_assignment", course_id=course_id, then=here)
    return staff_page("lti/choose.html", listed=listed, here=here, build=build, choice=choice)


@routes.post("/lti/courses/<int:course_id>/choose")
@allow(Who.INSTRUCTOR)
def chosen(course_id: int) -> ResponseReturnValue:
    site, wanted = visit().site, request.form.get("assignment")
    with site.writing() as db:
        member = _chooser(db)
        rows = db.scalars(select(AssignmentRow).filter_by(course_id=course_id))
        if (assignment := next((one for one in rows if str(one.id) == wanted), None)) is None:
            raise InputError("That assignment is not in this course. Go back, and choose another.")
        choosing, member.choosing, course = member.choosing, {}, member.lms_course
        link = link_to(db, assignment)
        if "link" in choosing:
            place_link(db, link, **choosing["link"])
            return redirect(url_for("instructor.assignment", assignment_id=assignment.id), 303)
    settings = choosing["settings"]
    reply = deep_linking_reply(
        site, course, settings, [content_item(site, assignment, link.key, site_address())]
    )
    g.form_targets = course.platform.origins
    return site_page("lti/return.html", target=settings["deep_link_return_url"], reply=reply)


def _chooser(db: Session) -> MemberRow:
    """The visitor, if this is the choice that their last launch asked for. An older tab's is refused."""
    member = db.scalar(select(MemberRow).filter_by(enrolment_id=visit().enrolment.id))
    if member is None or member.choosing.get("name", "") != (request.args.get("choice") or None):
        raise LaunchRefusedError(f"This choice has been made already, or a later one was begun. {AGAIN}")
    return member
