"""Looking at any problem with its keys, and writing or fixing one of the course's own."""

from flask import Response, flash, request
from flask.typing import ResponseReturnValue
from sqlalchemy import delete

from grader.english import listed
from grader.errors import InputError
from grader.figures.structure.beam import beam_svg
from grader.hosting.people.rights import Who
from grader.hosting.storage.tables import OwnProblemRow
from grader.hosting.teaching.forecasting import forecast
from grader.hosting.teaching.problem_form import ASKED, COLUMNS, DIAGRAMS, FIELDS, NAME, STARTER, ProblemForm
from grader.hosting.teaching.problem_preview import ProblemPreview, preview_problem, written_solution
from grader.hosting.teaching.revising import assignments_using, revisions_for, save_problems, stamp
from grader.hosting.teaching.yaml_text import as_yaml, data_in, with_settings
from grader.marking.policy import DEFAULT_POLICY
from grader.problems.parse.images import LARGEST_IMAGE
from grader.reports.disclosure import key_html
from grader.reports.part_views import part_views, statement_html
from grader.solutions.choosing import asked_parts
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
    refused,
    routes,
    staff_page,
)

_THUMBNAIL_SECONDS = 60
_NO_FIGURE = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 60"><text x="80" y="35" text-anchor="middle" '
    'font-family="sans-serif" font-size="14" fill="#566170">No figure</text></svg>'
)


@routes.get("/courses/<int:course_id>/problems")
@allow(Who.STAFF)
def own_problems(course_id: int) -> str:
    return staff_page("instructor/problem/own.html", listings=course_library().own_listings())


@routes.get("/courses/<int:course_id>/thumbnail.svg")
@allow(Who.STAFF)
def thumbnail(course_id: int) -> Response:
    drawn = beam_svg(course_library().get(request.args.get("id", "")), thumbnail=True)
    headers = {"Cache-Control": f"private, max-age={_THUMBNAIL_SECONDS}"}
    return Response(drawn or _NO_FIGURE, 200, headers, "image/svg+xml")


@routes.get("/courses/<int:course_id>/problem")
@allow(Who.STAFF)
def view_problem(course_id: int) -> str:
    library = course_library()
    problem = library.get(request.args.get("id", ""))
    own = library.own.get(problem.id)
    views = [part_views(problem)[one] for one in asked_parts(problem)]
    return staff_page(
        "instructor/problem/view.html",
        problem=problem,
        own=own,
        statement=statement_html(problem),
        keys=[(view, key_html(problem, view.id, DEFAULT_POLICY)) for view in views],
        solution=written_solution(problem),
        used_in=assignments_using(visit().db, course_id, problem.id),
    )


@routes.route("/courses/<int:course_id>/problems/write", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR, largest=LARGE_FORM)
def write_problem(course_id: int) -> ResponseReturnValue:
    """With `id`, changes that problem for this course. Otherwise makes one, perhaps `like` another."""
    if request.method == "POST":
        return _act()
    if changed := request.args.get("id"):
        text = course_library().text(changed)
    elif like := request.args.get("like"):
        data = data_in(course_library().text(like))
        credit = {"source": f"After {data['source']}"} if "source" in data else {}
        # The source's answers would be wrong as soon as the beam was changed.
        parts = [
            {key: one[key] for key in one if key not in ("reference", "erratum")} for one in data["parts"]
        ]
        text = as_yaml(data | credit | {"id": "new", "parts": parts})
    else:
        text = STARTER
    try:
        form = ProblemForm.of(text)
    except InputError:
        return _editor(text, _stamp())
    for part in form.rows["parts"]:
        if not changed and part["id"] == f"{part['quantity']}_{part['where']}".rstrip("_"):
            part["id"] = ""  # It then follows what is asked, until the problem is saved.
    return _editor(form, _stamp())


def _stamp() -> str:
    changed = request.args.get("id")
    return stamp(course_library().text(changed)) if changed else ""


def _editor(draft: ProblemForm | str, seen: str, preview: ProblemPreview | None = None) -> str:
    changed = request.args.get("id", "")
    return staff_page(
        "instructor/problem/write.html",
        form=draft if isinstance(draft, ProblemForm) else None,
        text=draft,
        seen=seen,
        preview=preview,
        changed=changed,
        used_in=assignments_using(visit().db, visit().course.id, changed) if changed else [],
        asked=ASKED,
        largest_image=LARGEST_IMAGE,
        diagrams=DIAGRAMS,
    )


def _posted() -> ProblemForm | str:
    if "yaml" in request.form:
        return long_field("yaml")
    rows = {}
    for table, columns in COLUMNS.items():
        cells = zip(*(request.form.getlist(f"{table}.{column}") for column in columns), strict=False)
        rows[table] = [dict(zip(columns, map(str.strip, row), strict=True)) for row in cells]
    values = {name: long_field(name).strip() for name in FIELDS}
    ProblemForm.of(long_field("base"))
    return ProblemForm(long_field("base"), values, rows, request.form.getlist("diagrams"))


def _previewed(draft: ProblemForm | str, to_save: bool = False) -> ProblemPreview:
    if isinstance(draft, str):
        return preview_problem(draft, NAME, to_save)
    try:
        draft.check()
        text = as_yaml(draft.data(), spread=True)
    except InputError as error:
        return ProblemPreview(error=str(error))
    preview = preview_problem(text, NAME, to_save)
    preview.error = draft.explained(preview.error, text)
    return preview


@routes.post("/courses/<int:course_id>/problems/preview")
@allow(Who.INSTRUCTOR, largest=LARGE_FORM)
def preview_draft(course_id: int) -> str:
    return staff_page("instructor/problem/preview.html", preview=_previewed(_posted()))


def _act() -> ResponseReturnValue:
    draft = _posted()
    action, table, place = [*field("action").split(":"), "", ""][:3]
    seen = _stamp() if action in ("save", "confirm") else field("seen")
    try:
        if action in ("save", "confirm"):
            return _save(draft, action, seen)
        if action == "form" and isinstance(draft, str):
            return _editor(ProblemForm.of(draft), seen)
        if action == "yaml" and isinstance(draft, ProblemForm):
            return _editor(draft.text(), seen)
    except InputError as error:
        return refused(error, lambda: _editor(draft, seen))
    if isinstance(draft, ProblemForm) and table in COLUMNS:
        if action == "add":
            draft.add_row(table)
        else:
            draft.rows[table] = [row for index, row in enumerate(draft.rows[table]) if str(index) != place]
    return _editor(draft, seen, _previewed(draft) if action == "preview" else None)


def _save(draft: ProblemForm | str, action: str, seen: str) -> ResponseReturnValue:
    current, library, changed = visit(), course_library(), request.args.get("id")
    if seen != field("seen"):
        raise InputError("Somebody has saved this problem since you opened it. Save again to replace theirs.")
    preview = _previewed(draft, to_save=True)
    if preview.error:
        raise InputError(preview.error)
    text = draft if isinstance(draft, str) else draft.text()
    if changed and preview.id != changed:
        raise InputError(f"The id must stay '{changed}'. For another problem, start from a copy of this one.")
    problem_id = changed or library.unused_id(
        data_in(text).get("title", "") if preview.id == "new" else preview.id
    )
    if problem_id != preview.id:
        text = with_settings(text, {"id": problem_id})
    revisions = revisions_for(current.site, current.course.id, problem_id, text)
    foreseen = [] if action == "confirm" else [forecast(current.site, one) for one in revisions]
    if any(foreseen):
        return staff_page(
            "instructor/forecast.html", forecasts=list(filter(None, foreseen)), text=text, seen=seen
        )
    with current.site.writing() as db:
        save_problems(db, current.course.id, {problem_id: text}, revisions, current.name)
    said = (
        "Saved, here and in the assignments that set it."
        if revisions
        else "Saved. It is now in your gallery."
    )
    if differing := [one.prompt.striptags() for one in preview.keys if one.check.status == "mismatch"]:
        flash(f"Your own answer is not the key, which students are marked by: {listed(differing)}.", "error")
    return go_to("view_problem", said, id=problem_id)


@routes.get("/problems/<int:own_problem_id>/problem.yaml")
@allow(Who.INSTRUCTOR)
def download_problem(own_problem_id: int) -> ResponseReturnValue:
    own = visit().row("own_problem_id")
    return download(own.text, f"{own.problem}.yaml")


@routes.route("/problems/<int:own_problem_id>/delete", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR)
def delete_problem(own_problem_id: int) -> ResponseReturnValue:
    own = visit().row("own_problem_id")
    if used_in := assignments_using(visit().db, own.course_id, own.problem):
        raise InputError(
            f"This problem is set in {listed(row.title for row in used_in)}. Remove it there first."
        )
    back = link_to("view_problem", id=own.problem)
    if page := confirmation(f"Delete {own.problem}?", "No assignment sets it.", "Delete the problem", back):
        return page
    with visit().site.writing() as db:
        db.execute(delete(OwnProblemRow).filter_by(id=own_problem_id))
    return go_to("own_problems", "The problem has been deleted.")
