"""Making and changing an assignment: the form with its gallery, the YAML, and uploading and downloading it.

A draft lives in the form alone. Each button posts the whole form, which comes back with the change made.
"""

from collections.abc import Mapping
from urllib.parse import urlencode

from flask import flash, redirect, request
from flask.typing import ResponseReturnValue
from sqlalchemy import delete, update

from grader.english import counted
from grader.errors import InputError
from grader.files.text import decode
from grader.hosting.people.rights import Who
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.teaching.assignment_form import (
    AssignmentForm,
    new_assignment_text,
    offered_parts,
    takes_working,
)
from grader.hosting.teaching.course_library import TILES_ON_A_PAGE
from grader.hosting.teaching.exporting import file_title
from grader.hosting.teaching.forecasting import forecast
from grader.hosting.teaching.local_dates import DATE_KEYS, dates_in, with_zone
from grader.hosting.teaching.next_term import copy_of
from grader.hosting.teaching.problem_preview import preview_problem
from grader.hosting.teaching.progress import class_progress
from grader.hosting.teaching.revising import (
    Revision,
    assignments_of,
    assignments_using,
    save_problems,
    stamp,
)
from grader.hosting.teaching.yaml_text import as_yaml, by_field, data_in, with_settings
from grader.hosting.work.assignments import (
    NAME,
    AssignmentSource,
    add_assignment,
    checked_source,
    revise_assignment,
    source_of,
)
from grader.library.ready_assignments import ready_assignments
from grader.marking.policy import DEFAULT_CREDIT
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import (
    LARGE_FORM,
    confirmation,
    course_library,
    download,
    field,
    go_to,
    link_to,
    long_field,
    paged,
    refused,
    routes,
    shown_again,
    staff_page,
    uploaded_files,
)
from grader.web.instructor.courses import course


@routes.route("/courses/<int:course_id>/assignments/new", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR, largest=LARGE_FORM)
def new_assignment(course_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        return _act()
    title = f"Homework {len(assignments_of(visit().db, course_id)) + 1}"
    return _form_page(_form_of(new_assignment_text(title)), "")


@routes.route("/assignments/<int:assignment_id>/edit", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR, largest=LARGE_FORM)
def edit_assignment(assignment_id: int) -> ResponseReturnValue:
    if request.method == "POST":
        return _act()
    text = source_of(visit().db, assignment_id).text
    return _form_page(_form_of(text), stamp(text))


def _form_of(text: str) -> AssignmentForm:
    return AssignmentForm.of(text, course_library(), visit().course.zone)


def _act() -> ResponseReturnValue:
    action, _, subject = field("action").partition(":")
    seen = field("seen")
    is_yaml = "yaml" in request.form
    saves = action != "form" if is_yaml else action in ("save", "publish")
    if saves and (row := _edited()):
        seen = stamp(source_of(visit().db, row.id).text)
    if is_yaml:
        text = long_field("yaml")
        try:
            if not saves:
                return _form_page(_form_of(with_zone(text, visit().course.zone)), seen)
            _check_unchanged(seen)
            return _save(text, action, seen)
        except InputError as error:
            return refused(error, lambda: _yaml_page(text, seen))
    form = _form_of(long_field("base"))
    form.problems = list(dict.fromkeys(request.form.getlist("problem")))
    form.values = request.form.to_dict()
    try:
        if action == "yaml":
            return _yaml_page(form.text(), seen)
        if saves:
            return _save_form(form, action, seen)
        if action == "ready":
            return _form_page(_from_ready(form, subject), seen)
        if action == "add":
            form.add(subject)
    except InputError as error:
        return refused(error, lambda: _form_page(form, seen))
    if action == "remove" and subject in form.problems:
        form.problems.remove(subject)
    elif action in ("up", "down"):
        form.move(subject, -1 if action == "up" else 1)
    elif action in ("search", "page"):
        form.values["gallery_page"] = subject
    return _form_page(form, seen)


def _from_ready(form: AssignmentForm, name: str) -> AssignmentForm:
    """A ready assignment, with whatever has already been changed in the form."""
    ready = next((one for one in ready_assignments() if one.name == name), None)
    if ready is None:
        raise InputError("There is no such ready assignment.")
    untouched, started = _form_of(form.base), _form_of(new_assignment_text(ready.title, ready.text))
    started.values |= {
        key: form[key] for key in (*untouched.values, *DATE_KEYS, "penalty") if form[key] != untouched[key]
    }
    return started


def _edited() -> AssignmentRow | None:
    return visit().admission.rows.get("assignment_id")


def _form_page(form: AssignmentForm, seen: str) -> str:
    gallery = form.library.gallery(form["q"], form["topic"])
    number = int(form["gallery_page"][:6]) if form["gallery_page"].isdecimal() else 1
    return staff_page(
        "instructor/assignment/builder.html",
        form=form,
        seen=seen,
        row=_edited(),
        chosen=[form.library.get(one) for one in form.problems],
        offered_parts=offered_parts,
        takes_working=takes_working,
        gallery=gallery,
        tiles=paged(gallery.found, TILES_ON_A_PAGE, number or 1),
        ready=() if _edited() else ready_assignments(),
        mistakes=DEFAULT_CREDIT,
    )


def _yaml_page(text: str, seen: str) -> str:
    return staff_page("instructor/assignment/yaml.html", text=text, seen=seen, row=_edited())


def _save_form(form: AssignmentForm, action: str, seen: str) -> ResponseReturnValue:
    _check_unchanged(seen)
    form.check()
    text = form.text()
    try:
        return _save(text, action, seen)
    except InputError as error:
        if not str(error).startswith(f"{NAME}, line"):
            raise
        # Checked again with each value on a line of its own, so that the line names one field.
        spread = as_yaml(data_in(text), spread=True)
        try:
            checked_source(visit().site, visit().course.id, spread)
        except InputError as placed:
            raise by_field(placed, spread, form.label) from None
        raise


def _checked(text: str, problems: Mapping[str, str] = {}) -> AssignmentSource:
    zone, row = visit().course.zone, _edited()
    was = source_of(visit().db, row.id) if row else None
    source = checked_source(visit().site, visit().course.id, with_zone(text, zone), problems, was)
    list(dates_in(source.text, zone))  # It refuses a year that no page could show.
    return source


def _check_unchanged(seen: str) -> None:
    if seen != field("seen"):
        raise InputError(
            "Somebody has saved this assignment since you opened it, so yours was not saved. "
            "Save again to replace their changes with what is on this page."
        )


def _save(text: str, action: str, seen: str) -> ResponseReturnValue:
    current, row, source = visit(), _edited(), _checked(text)
    if row is None:
        then = request.args.get("then", "")
        with current.site.writing() as db:
            row = add_assignment(db, current.course.id, source, current.name, action == "publish")
        if then.startswith("/lti/") and then.isprintable():
            return redirect(f"{then}{'&' if '?' in then else '?'}{urlencode({'assignment': row.id})}", 303)
        said = "Published." if row.published else "Saved as a draft. Students see it once you publish it."
        return go_to("assignment", said, assignment_id=row.id)
    if source == source_of(current.db, row.id):
        return go_to("assignment", "Nothing was changed.")
    if action != "confirm" and (foreseen := forecast(current.site, Revision(row, source))):
        return staff_page("instructor/forecast.html", forecasts=[foreseen], text=source.text, seen=seen)
    with current.site.writing() as db:
        revise_assignment(db, row.id, source, current.name)
    return go_to(
        "assignment", "Saved. Everybody's work is being marked again." if action == "confirm" else "Saved."
    )


@routes.post("/courses/<int:course_id>/assignments/upload")
@allow(Who.INSTRUCTOR, largest=LARGE_FORM)
@shown_again(course)
def upload_assignment(course_id: int) -> ResponseReturnValue:
    """Takes assignments' files with their own problems' files. No file that they name is opened."""
    current, library = visit(), course_library()
    texts = [(name, decode(data, name)) for name, data in uploaded_files("files")]
    if not texts:
        raise InputError("Choose an assignment's YAML file, and those of any problems of your own in it.")
    assignments = [(name, text) for name, text in texts if "problems" in data_in(text, name)]
    problems = {}
    for name, text in (one for one in texts if one not in assignments):
        preview = preview_problem(text, name, to_save=True)
        if preview.error:
            raise InputError(preview.error)
        if preview.id in library.own and data_in(library.text(preview.id)) != data_in(text):
            raise InputError(
                f"{name}: the course has another problem '{preview.id}'. Edit that, or change the id."
            )
        if preview.id not in library.own and assignments_using(current.db, course_id, preview.id):
            raise InputError(
                f"{name}: an assignment here sets the bank's '{preview.id}'. Change this one's id."
            )
        problems[preview.id] = text
    sources = []
    for name, text in assignments:
        try:
            sources.append(_checked(text, problems))
        except InputError as error:
            reason, unknown, _ = str(error).replace(NAME, name, 1).partition("'grader list'")
            raise InputError(
                reason + ("If it is your own, choose its file too." if unknown else "")
            ) from None
    with current.site.writing() as db:
        save_problems(db, course_id, problems, (), current.name)
        rows = [add_assignment(db, course_id, source, current.name, published=False) for source in sources]
    if any("roster" in data_in(text) for _, text in assignments):
        flash("The roster that the file names was not opened. This course's own students are used.")
    if len(rows) == 1:
        return go_to(
            "assignment", "Uploaded as a draft. Publish it when it is ready.", assignment_id=rows[0].id
        )
    said = f"Uploaded {counted(len(rows), 'draft')} and {counted(len(problems), 'problem')}."
    return go_to("course" if rows else "own_problems", said)


@routes.get("/assignments/<int:assignment_id>/assignment.yaml")
@allow(Who.INSTRUCTOR)
def download_assignment(assignment_id: int) -> ResponseReturnValue:
    return download(source_of(visit().db, assignment_id).text, f"{file_title(visit().assignment.title)}.yaml")


@routes.post("/assignments/<int:assignment_id>/publish")
@allow(Who.INSTRUCTOR)
def publish(assignment_id: int) -> ResponseReturnValue:
    published = field("published") == "true"
    with visit().site.writing() as db:
        db.execute(update(AssignmentRow).filter_by(id=assignment_id).values(published=published))
    return go_to("assignment", "Published." if published else "Hidden from students. Their work is kept.")


@routes.post("/assignments/<int:assignment_id>/duplicate")
@allow(Who.INSTRUCTOR)
def duplicate(assignment_id: int) -> ResponseReturnValue:
    current = visit()
    source = copy_of(source_of(current.db, assignment_id), current.course.zone)
    text = with_settings(source.text, {"title": f"{current.assignment.title} (copy)"})
    with current.site.writing() as db:
        row = add_assignment(
            db, current.course.id, AssignmentSource(text, source.problems), current.name, False
        )
    return go_to("edit_assignment", "This is the copy. It is a draft.", assignment_id=row.id)


@routes.route("/assignments/<int:assignment_id>/delete", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR)
def delete_assignment(assignment_id: int) -> ResponseReturnValue:
    title, started = visit().assignment.title, class_progress(visit().db, assignment_id).started
    lost = f"This deletes the answers and marks of {counted(started, 'student')}." if started else ""
    asking = f"Delete {title}?", lost or "No student now in the course has handed anything in."
    if page := confirmation(
        *asking, "Delete the assignment", link_to("assignment"), title if started else ""
    ):
        return page
    with visit().site.writing() as db:
        db.execute(delete(AssignmentRow).filter_by(id=assignment_id))
    return go_to("course", f"{title} has been deleted.")
