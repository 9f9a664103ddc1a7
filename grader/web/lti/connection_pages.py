"""The staff's pages about the LMS: whose marks are not in step, and how the class list stands."""

from flask import flash, redirect, request, url_for
from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session
from werkzeug.wrappers import Response

from grader.english import counted
from grader.errors import InputError
from grader.hosting.lti.arriving import connect_course
from grader.hosting.lti.members import join_pair, likely_pairs, students_outside
from grader.hosting.lti.outbox import catch_up, out_of_step, send_again
from grader.hosting.lti.platforms import new_code
from grader.hosting.lti.rows import LinkRow, LmsCourseRow, MemberRow
from grader.hosting.people.rights import Who
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow, WorkRow
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import paged, shown_again, staff_page
from grader.web.lti.framing import enter, routes

_SCORES = "/staff/assignments/<int:assignment_id>/lms"
_COURSE = "/staff/courses/<int:course_id>/lms"


@routes.get(_SCORES)
@allow(Who.STAFF)
def scores(assignment_id: int) -> str:
    db, behind = visit().db, out_of_step(visit().db, visit().assignment)
    links = db.scalars(select(LinkRow).filter_by(assignment_id=assignment_id).order_by(LinkRow.id)).all()
    return staff_page("lti/scores.html", behind=paged(behind), links=links, lms=_lms_course(db))


@routes.post(f"{_SCORES}/send")
@routes.post(f"{_SCORES}/send/<int:enrolment_id>")
@allow(Who.STAFF)
def send(assignment_id: int, enrolment_id: int | None = None) -> Response:
    """Sends one student's mark, or everybody's, or those that are not in step."""
    which = [WorkRow.assignment_id == assignment_id]
    if enrolment_id:
        which.append(WorkRow.enrolment_id == enrolment_id)
    elif "everybody" not in request.form:
        which.append(WorkRow.id.in_({one.work.id for one in out_of_step(visit().db, visit().assignment)}))
    with visit().site.writing() as db:
        count = send_again(db, *which)
    flash(f"Sending {counted(count, 'mark')} again." if count else "There is no mark that can be sent.")
    return redirect(url_for("lti.scores", assignment_id=assignment_id), 303)


@routes.post(f"{_SCORES}/forget")
@allow(Who.INSTRUCTOR)
def forget_link(assignment_id: int) -> Response:
    """For a link that was deleted in the LMS. The last is kept, as it holds the key that they all share."""
    with visit().site.writing() as db:
        ids = db.scalars(select(LinkRow.id).filter_by(assignment_id=assignment_id)).all()
        if (link_id := request.form.get("link", 0, int)) in ids and len(ids) > 1:
            db.execute(delete(LinkRow).filter_by(id=link_id))
            flash("No more marks go to that link's column, unless somebody opens the link again.")
    return redirect(url_for("lti.scores", assignment_id=assignment_id), 303)


@routes.get(_COURSE)
@allow(Who.INSTRUCTOR)
def course(course_id: int, code: str = "") -> str:
    db = visit().db
    if (lms := _lms_course(db)) is None:
        return staff_page("lti/course.html", lms=None, code=code)
    students = select(func.count()).select_from(MemberRow).filter_by(lms_course_id=lms.id, is_staff=False)
    return staff_page(
        "lti/course.html",
        lms=lms,
        code=code,
        joined=db.scalar(students.join(MemberRow.enrolment).filter_by(active=True)),
        outside=students_outside(db, course_id),
        pairs=likely_pairs(db, lms),
        replaceable=_own_place(db) and not db.scalar(select(AssignmentRow.id).filter_by(course_id=course_id)),
    )


@routes.post(f"{_COURSE}/read")
@allow(Who.INSTRUCTOR)
def read_class_list(course_id: int) -> Response:
    idle = update(LmsCourseRow).filter_by(course_id=course_id, roster_due=None)
    with visit().site.writing() as db:
        db.execute(idle.where(LmsCourseRow.members_url != "").values(roster_due=now()))
    return redirect(url_for("lti.course", course_id=course_id), 303)


@routes.post(f"{_COURSE}/join/<int:enrolment_id>")
@allow(Who.INSTRUCTOR)
@shown_again(lambda course_id, **_: course(course_id))
def join(course_id: int, enrolment_id: int) -> Response:
    wanted = (request.form.get("member", 0, int), enrolment_id)
    with visit().site.writing() as db:
        pairs = likely_pairs(db, lms) if (lms := _lms_course(db)) else []
        if (pair := next((one for one in pairs if (one[0].id, one[1].id) == wanted), None)) is None:
            raise InputError("Those two can no longer be joined.")
        join_pair(db, *pair)
        catch_up(db, MemberRow.id == pair[0].id)
    flash("They are one student now.")
    return redirect(url_for("lti.course", course_id=course_id), 303)


@routes.post(f"{_COURSE}/code")
@allow(Who.INSTRUCTOR)
def make_code(course_id: int) -> str:
    with visit().site.writing() as db:
        code = new_code(db, course_id=course_id)
    return course(course_id, code)


@routes.post(f"{_COURSE}/connect")
@allow(Who.INSTRUCTOR)
@shown_again(course)
def connect(course_id: int) -> Response:
    with visit().site.writing() as db:
        if (member := _own_place(db)) is None:
            raise InputError("Open this page from inside the LMS, and enter the code there.")
        member = connect_course(db, member, request.form.get("code", ""))
    enter(enrolment := member.enrolment)
    flash("The LMS now opens this course.")
    if name := member.choosing.get("name"):
        return redirect(url_for("lti.choose", course_id=enrolment.course_id, choice=name), 303)
    return redirect(url_for("lti.course", course_id=enrolment.course_id), 303)


def _lms_course(db: Session) -> LmsCourseRow | None:
    return db.scalar(select(LmsCourseRow).filter_by(course_id=visit().course.id))


def _own_place(db: Session) -> MemberRow | None:
    return db.scalar(select(MemberRow).filter_by(enrolment_id=visit().enrolment.id))
