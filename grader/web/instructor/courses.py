"""A course: making it, its assignments and marks, its settings, and copying, exporting and deleting it."""

from datetime import timedelta

from flask import flash, redirect, url_for
from flask.typing import ResponseReturnValue

from grader.english import counted
from grader.errors import InputError
from grader.hosting.lti.outbox import failure_count
from grader.hosting.people import courses
from grader.hosting.people.rights import NotAllowedError, Who
from grader.hosting.storage.tables import CourseRow
from grader.hosting.teaching.exporting import course_archive, course_marks, file_title
from grader.hosting.teaching.local_dates import moment_in, zone_names
from grader.hosting.teaching.next_term import copy_course, first_due
from grader.hosting.teaching.progress import class_names, class_progress, class_size, course_scores, has_begun
from grader.hosting.teaching.revising import assignments_of
from grader.hosting.work.assignments import assignment_of
from grader.web.hosted.pages import site_page
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import (
    by_name,
    confirmation,
    download,
    field,
    go_to,
    has_searched_words,
    kept,
    link_to,
    paged,
    routes,
    shown_again,
    staff_page,
    state_of,
)

_LONGEST_TITLE = 200


def _title() -> str:
    if not 0 < len(field("title")) <= _LONGEST_TITLE:
        raise InputError(f"Give the course a name, of up to {_LONGEST_TITLE} characters.")
    return field("title")


def _zone(current: str = "UTC") -> str:
    if field("zone") not in (current, *zone_names()):
        raise InputError("Choose a time zone from the list.")
    return field("zone")


@routes.get("/courses/new")
@allow(Who.COURSE_MAKER)
def new_course() -> str:
    return site_page("instructor/course/new.html", zones=zone_names(), kept=kept)


@routes.post("/courses/new")
@allow(Who.COURSE_MAKER)
@shown_again(new_course)
def make_course() -> ResponseReturnValue:
    with visit().site.writing() as db:
        made = courses.new_course(db, _title(), visit().account, _zone())
    return redirect(url_for(".course", course_id=made.id), 303)


@routes.get("/courses/<int:course_id>")
@allow(Who.STAFF)
def course(course_id: int) -> str:
    db, listed = visit().db, []
    for row in assignments_of(db, course_id):
        assignment = assignment_of(visit().site, row)
        listed.append((row, assignment, state_of(row), class_progress(db, row.id), failure_count(db, row)))
    return staff_page("instructor/course/assignments.html", listed=listed, size=class_size(db, course_id))


@routes.get("/courses/<int:course_id>/marks")
@allow(Who.STAFF)
def marks(course_id: int) -> str:
    db = visit().db
    students = [one for one in class_names(db, course_id) if has_searched_words(one.name, one.label)]
    students.sort(key=by_name)
    page = paged(students)
    scores = course_scores(db, course_id, [one.id for one in page.items])
    columns = [
        (row, assignment_of(visit().site, row).possible)
        for row in assignments_of(db, course_id)
        if row.published or has_begun(db, row.id)
    ]
    return staff_page("instructor/course/marks.html", students=page, columns=columns, scores=scores)


@routes.get("/courses/<int:course_id>/marks.csv")
@allow(Who.STAFF)
def download_marks(course_id: int) -> ResponseReturnValue:
    return download(course_marks(visit().site, course_id), f"{file_title(visit().course.title)}-marks.csv")


@routes.get("/courses/<int:course_id>/settings")
@allow(Who.INSTRUCTOR)
def settings(course_id: int) -> str:
    first = first_due(visit().db, visit().course)
    return staff_page(
        "instructor/course/settings.html",
        zones=dict.fromkeys([*zone_names(), visit().course.zone]),
        first=first,
        suggested=first and first + timedelta(weeks=52),
    )


@routes.post("/courses/<int:course_id>/settings")
@allow(Who.INSTRUCTOR)
@shown_again(settings)
def save_settings(course_id: int) -> ResponseReturnValue:
    with visit().site.writing() as db:
        row = db.get_one(CourseRow, course_id)
        row.title, row.zone = _title(), _zone(row.zone)
    return go_to("settings", "Saved.")


@routes.post("/courses/<int:course_id>/copy")
@allow(Who.INSTRUCTOR)
@shown_again(settings)
def copy_to_next_term(course_id: int) -> ResponseReturnValue:
    current = visit()
    if not current.may("COURSE_MAKER"):
        raise NotAllowedError
    first = first_due(current.db, current.course)
    days = (moment_in(field("first"), "", current.course.zone).date() - first).days if first else 0
    copy = copy_course(current.site, current.course, _title(), current.account, days)
    flash(
        "This is the copy. Its assignments are drafts: check their dates, and publish each when it is ready."
    )
    return redirect(url_for(".course", course_id=copy.id), 303)


@routes.get("/courses/<int:course_id>/everything.zip")
@allow(Who.INSTRUCTOR)
def export_course(course_id: int) -> ResponseReturnValue:
    return download(course_archive(visit().site, course_id), f"{file_title(visit().course.title)}.zip")


@routes.route("/courses/<int:course_id>/delete", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR)
def delete_course(course_id: int) -> ResponseReturnValue:
    db, title = visit().db, visit().course.title
    contents = (
        f"{counted(len(assignments_of(db, course_id)), 'assignment')}, its own problems, and the answers "
    )
    contents += f"and marks of {counted(class_size(db, course_id), 'student')}"
    consequence = f"This deletes its {contents}. To keep a copy, first export everything from its settings."
    if page := confirmation(f"Delete {title}?", consequence, "Delete the course", link_to("settings"), title):
        return page
    with visit().site.writing() as writer:
        courses.delete_course(writer, course_id)
    flash(f"{title} has been deleted.")
    return redirect(url_for("site.home"), 303)
