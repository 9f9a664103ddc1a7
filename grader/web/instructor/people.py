"""Who is in a course: the roster, students' personal links, and assistants."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple
from urllib.parse import urlsplit

import segno
from flask import request
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader.course.students.identities import tidied
from grader.course.students.roster import roster_in
from grader.course.submission import Identity
from grader.english import counted
from grader.errors import InputError
from grader.files.tables.reader import first_table
from grader.files.text import MEGABYTE
from grader.hosting.people import courses
from grader.hosting.people.accounts import is_email
from grader.hosting.people.rights import Who
from grader.hosting.people.tokens import personal_token, revoke_tokens
from grader.hosting.storage.tables import EnrolmentRow
from grader.hosting.teaching.exporting import file_title, spreadsheet
from grader.hosting.teaching.progress import course_scores
from grader.hosting.teaching.revising import assignments_of
from grader.hosting.work.assignments import assignment_of
from grader.web.hosted.visits import allow, public_url, visit
from grader.web.instructor.common import (
    LARGE_FORM,
    by_name,
    confirmation,
    download,
    field,
    go_to,
    has_searched_words,
    link_to,
    long_field,
    paged,
    routes,
    shown_again,
    staff_page,
    uploaded_files,
)


class _TrialOverError(Exception):
    """Undoes a transaction that was run only to see what it would do."""


@routes.get("/courses/<int:course_id>/people")
@allow(Who.STAFF)
def people(course_id: int, invitation: str = "") -> str:
    everybody = visit().db.scalars(select(EnrolmentRow).filter_by(course_id=course_id)).all()
    students = [one for one in everybody if not one.is_staff]
    found = [one for one in students if has_searched_words(one.name, one.label, one.email, one.login)]
    found.sort(key=lambda one: (not one.active, by_name(one)))
    return staff_page(
        "instructor/course/people.html",
        students=paged(found),
        size=sum(one.active for one in students),
        any_students=bool(students),
        staff=[one for one in everybody if one.is_staff],
        invitation=invitation,
        email_of=_email_of,
        is_local=_is_local(),
    )


def _email_of(student: EnrolmentRow | Identity) -> str:
    """Their email, or else a login that is one: Canvas's gradebook has no column for emails."""
    return student.email or (student.login if is_email(student.login) else "")


def _is_local() -> bool:
    """Whether the site's links lead to whichever computer opens them, and so are no use to a class."""
    return urlsplit(public_url("signing_in.link", token="any")).hostname in ("127.0.0.1", "localhost", "::1")


@routes.post("/courses/<int:course_id>/roster")
@allow(Who.INSTRUCTOR, largest=20 * MEGABYTE)
@shown_again(people)
def read_roster(course_id: int) -> ResponseReturnValue:
    """Shows how a roster was read and what it would change. Nothing is stored yet."""
    pasted = long_field("pasted").strip()
    files = uploaded_files("roster") or ([("What you pasted", pasted.encode())] if pasted else [])
    if not files:
        raise InputError("Choose a file, or paste your class list into the box.")
    table = first_table(files[0][1], files[0][0])
    roster = roster_in(table)
    with suppress(_TrialOverError), visit().site.writing() as db:
        change = courses.enrol_roster(db, course_id, roster)
        added = set(change.added)
        listed = [(one.identity, one in added) for one in change.enrolments]
        unlisted = [one.identity for one in change.unlisted]
        raise _TrialOverError
    return staff_page(
        "instructor/course/roster.html",
        listed=sorted(listed, key=lambda one: not one[1]),
        added=len(added),
        unlisted=unlisted,
        notices=table.notices,
        email_of=_email_of,
        roster=json.dumps([astuple(one) for one in roster]),
    )


@routes.post("/courses/<int:course_id>/roster/save")
@allow(Who.INSTRUCTOR, largest=LARGE_FORM)
@shown_again(people)
def save_roster(course_id: int) -> ResponseReturnValue:
    try:
        roster = [Identity(*map(str, one)) for one in json.loads(request.form.get("roster", ""))]
    except (ValueError, TypeError):
        raise InputError("The roster did not arrive whole. Upload it again.") from None
    with visit().site.writing() as db:
        change = courses.enrol_roster(db, course_id, roster)
        left = change.unlisted if field("unlisted") == "left" else []
        for one in left:
            one.active = False
    gone = f", and {len(left):,} marked as having left" if left else ""
    return go_to("people", f"{counted(len(change.added), 'student')} added{gone}.")


def _typed_identity(lms_id: str = "") -> Identity:
    person = tidied(Identity(field("student_id"), field("name"), field("email"), field("login"), lms_id))
    if not (person.id or person.email or person.login or person.lms_id):
        raise InputError("Give the student an ID or an email address.")
    return person


@routes.post("/courses/<int:course_id>/students")
@allow(Who.INSTRUCTOR)
@shown_again(people)
def add_student(course_id: int) -> ResponseReturnValue:
    with visit().site.writing() as db:
        added = courses.enrol(db, course_id, _typed_identity())
    return go_to("person", "Added. Now give them their link.", enrolment_id=added.id)


@routes.post("/courses/<int:course_id>/staff")
@allow(Who.INSTRUCTOR)
@shown_again(people)
def invite_staff(course_id: int) -> ResponseReturnValue:
    if not field("name"):
        raise InputError("Give the name of the person whom you are inviting.")
    role: courses.Role = "instructor" if field("role") == "instructor" else "assistant"
    with visit().site.writing() as db:
        token = courses.invite(db, course_id, Identity(name=field("name")), role)
    return people(course_id, public_url("signing_in.invitation", token=token))


def _student() -> EnrolmentRow:
    student: EnrolmentRow = visit().row("enrolment_id")
    if student.is_staff:
        raise InputError(f"{student.name} is on the course's staff, and is not a student.")
    return student


@routes.get("/people/<int:enrolment_id>")
@allow(Who.STAFF)
def person(enrolment_id: int) -> ResponseReturnValue:
    current, student = visit(), visit().row("enrolment_id")
    if student.is_staff:
        return go_to("people")
    scores = course_scores(current.db, student.course_id, [enrolment_id])[enrolment_id]
    work = [
        (row, scores.get(row.id), assignment_of(current.site, row).possible)
        for row in assignments_of(current.db, student.course_id)
    ]
    return staff_page("instructor/course/person.html", student=student, work=work)


@routes.post("/people/<int:enrolment_id>")
@allow(Who.INSTRUCTOR)
@shown_again(person)
def save_person(enrolment_id: int) -> ResponseReturnValue:
    identity = _typed_identity(_student().lms_id)
    with visit().site.writing() as db:
        holder = db.scalar(
            select(EnrolmentRow.id).filter_by(course_id=visit().course.id, label=identity.label)
        )
        if holder not in (None, enrolment_id):
            raise InputError(f"Somebody else in this course has the ID '{identity.label}'.")
        courses.set_identity(db, db.get_one(EnrolmentRow, enrolment_id), identity)
    return go_to("person", "Saved.", enrolment_id=enrolment_id)


@routes.post("/people/<int:enrolment_id>/standing")
@allow(Who.INSTRUCTOR)
def set_standing(enrolment_id: int) -> ResponseReturnValue:
    active = field("active") == "true"
    with visit().site.writing() as db:
        db.execute(update(EnrolmentRow).filter_by(id=_student().id).values(active=active))
    said = "They are back in the course." if active else "Marked as having left. Their work is kept."
    return go_to("person", said, enrolment_id=enrolment_id)


@routes.route("/people/<int:enrolment_id>/delete", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR)
def delete_person(enrolment_id: int) -> ResponseReturnValue:
    one = visit().row("enrolment_id")
    if one.id == visit().enrolment.id:
        raise InputError("You cannot remove yourself. Another instructor of the course can.")
    if one.is_staff:
        asking = f"Remove {one.name}?", "They can no longer open the course. Their decisions stand.", "Remove"
    else:
        lost = "This deletes all their answers and marks. To keep those, mark them as having left."
        asking = f"Delete {one.identity}?", lost, "Delete the student"
    if page := confirmation(*asking, link_to("person", enrolment_id=enrolment_id)):
        return page
    with visit().site.writing() as db:
        courses.delete_enrolment(db, one)
    return go_to("people", f"{one.name or one.label} is no longer in the course.")


@routes.post("/courses/<int:course_id>/links")
@allow(Who.INSTRUCTOR)
@shown_again(people)
def class_links(course_id: int) -> ResponseReturnValue:
    students = courses.students_of(visit().db, course_id)
    if not students:
        raise InputError("There are no students yet. Upload your roster first.")
    return _links(sorted(students, key=by_name))


@routes.post("/people/<int:enrolment_id>/link")
@allow(Who.INSTRUCTOR)
def own_link(enrolment_id: int) -> ResponseReturnValue:
    return _links([_student()])


def _links(students: Sequence[EnrolmentRow]) -> ResponseReturnValue:
    with visit().site.writing() as db:
        tokens = _new_tokens(db, students)
    links = [
        (one, public_url("signing_in.link", token=token)) for one, token in zip(students, tokens, strict=True)
    ]
    if field("as") == "csv":
        rows = [(one.label, one.name, _email_of(one), address) for one, address in links]
        name = f"{file_title(visit().course.title)}-links.csv"
        return download(spreadsheet([("student_id", "name", "email", "link"), *rows]), name)
    return staff_page("instructor/course/slips.html", links=links, qr_code=_qr_code, is_local=_is_local())


def _new_tokens(db: Session, students: Sequence[EnrolmentRow]) -> list[str]:
    for one in students if field("replace") else ():
        revoke_tokens(db, one)
    return [personal_token(db, one) for one in students]


def _qr_code(address: str) -> Markup:
    # Choosing among the eight masks takes most of the time, and any of them scans.
    return Markup(segno.make_qr(address, mask=0).svg_inline(omitsize=True, svgclass="qr", lineclass=None))
