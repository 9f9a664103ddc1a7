"""What the staff's pages share: their blueprint, refused forms, long lists, downloads and confirmations."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import wraps
from io import BytesIO
from typing import Any, Generic, TypeVar
from zoneinfo import ZoneInfo

from flask import Blueprint, current_app, flash, make_response, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from grader.course.assignment.assignment import Assignment
from grader.course.submission import PartKey
from grader.errors import InputError
from grader.files.safe_text import on_one_line
from grader.files.text import MEGABYTE
from grader.hosting.lti.outbox import failure_count
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.teaching.course_library import CourseLibrary
from grader.hosting.teaching.progress import class_progress
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.timing import Dates
from grader.web.hosted.pages import site_page
from grader.web.hosted.visits import visit

routes = Blueprint("instructor", __name__, url_prefix="/staff")

LARGE_FORM = 10 * MEGABYTE
ROWS_ON_A_PAGE = 50

_Item = TypeVar("_Item")
_View = Callable[..., ResponseReturnValue]


@dataclass(frozen=True)
class ListPage(Generic[_Item]):
    """One page of a long list."""

    items: Sequence[_Item]
    number: int
    last: int
    total: int


def paged(items: Sequence[_Item], size: int = ROWS_ON_A_PAGE, number: int | None = None) -> ListPage[_Item]:
    """The page that the request asks for, or the nearest that there is."""
    last = max(1, math.ceil(len(items) / size))
    number = min(max(number or request.args.get("page", 1, int), 1), last)
    return ListPage(items[(number - 1) * size : number * size], number, last, len(items))


def has_searched_words(*texts: str) -> bool:
    text = " ".join(texts).casefold()
    return all(word in text for word in request.args.get("q", "").casefold().split())


def by_name(student: Any) -> str:
    """The key that sorts students, as rows or as identities, by what lists call them."""
    return str(student.name or student.label).casefold()


def staff_page(template: str, **values: object) -> str:
    """Renders a page of a course, with what the frames in templates/instructor/ need."""
    current = visit()
    if "assignment_id" in current.admission.rows:
        row = current.assignment
        values = {
            "assignment": current_assignment(),
            "progress": class_progress(current.db, row.id),
            "state": state_of(row),
            "unsent": failure_count(current.db, row),
        } | values
    return site_page(
        template,
        configures=current.enrolment.role == "instructor",
        args=request.args,
        kept=kept,
        when=when,
        link=link_to,
        **values,
    )


def link_to(endpoint: str, **arguments: Any) -> str:
    """The address of one of these pages, in the course or assignment that the visit is about."""
    if "assignment_id" in visit().admission.rows:
        arguments.setdefault("assignment_id", visit().assignment.id)
    needed = next(current_app.url_map.iter_rules(f"instructor.{endpoint}")).arguments
    if "assignment_id" not in needed:
        arguments.pop("assignment_id", None)
    if "course_id" in needed:
        arguments["course_id"] = visit().course.id
    return url_for(
        f"instructor.{endpoint}", **{key: value for key, value in arguments.items() if value != ""}
    )


def go_to(endpoint: str, message: str = "", **arguments: Any) -> Response:
    if message:
        flash(message)
    return redirect(link_to(endpoint, **arguments), 303)


def when(moment: datetime) -> str:
    """A time in the course's zone."""
    local = moment.astimezone(ZoneInfo(visit().course.zone))
    year = f" {local.year}" if local.year != now().year else ""
    return f"{local:%a} {local.day} {local:%b}{year}, {local:%H:%M %Z}"


def state_of(row: AssignmentRow) -> str:
    dates = Dates.of(assignment_of(visit().site, row))
    if not row.published:
        return "Draft"
    if not dates.has_opened():
        return "Scheduled"
    return "Closed" if dates.has_closed() else "Taking late work" if dates.is_late() else "Open"


def current_assignment() -> Assignment:
    return assignment_of(visit().site, visit().assignment)


def course_library() -> CourseLibrary:
    return CourseLibrary(visit().db, visit().course.id)


def kept(name: str, default: object = "", form: str = "") -> object:
    """What was typed in a field of the form that has just been refused; otherwise its usual value."""
    return request.form.get(name, default) if request.form.get("form", "") == form else default


def shown_again(page: _View) -> Callable[[_View], _View]:
    """Where the view refuses a form, shows the page that holds it again, with the reason."""

    def decorate(view: _View) -> _View:
        @wraps(view)
        def attempt(**arguments: int) -> ResponseReturnValue:
            try:
                return view(**arguments)
            except InputError as error:
                return refused(error, lambda: page(**arguments))

        return attempt

    return decorate


def refused(error: InputError, page: Callable[[], ResponseReturnValue]) -> Response:
    flash(str(error), "error")
    return make_response(page(), 400)


def confirmation(
    question: str, consequence: str, button: str, back: str, typed: str = ""
) -> ResponseReturnValue | None:
    """The page that asks before something is deleted for good; None once it has been answered.

    With `typed`, that text must be typed too.
    """
    answer = request.form.get("typed", "")
    if request.method == "POST" and answer.casefold().split() == typed.casefold().split():
        return None
    if request.method == "POST":
        flash(f"Nothing was deleted. To go ahead, type exactly: {typed}", "error")
    page = staff_page(
        "instructor/confirm.html",
        question=question,
        consequence=consequence,
        button=button,
        back=back,
        typed=typed,
    )
    return page, 400 if request.method == "POST" else 200


def field(name: str) -> str:
    """A one-line field of the form."""
    return " ".join(on_one_line(request.form.get(name, "")).split())


def long_field(name: str) -> str:
    return request.form.get(name, "").replace("\r\n", "\n")


def number_field(name: str, what: str) -> float | None:
    if not field(name):
        return None
    try:
        if math.isfinite(number := float(field(name).replace(",", "."))):
            return number
    except ValueError:
        pass
    raise InputError(f"{what} must be a number, such as 2.")


def part_field() -> PartKey | None:
    """The part that the form or the address names, as `problem.part`."""
    tag = request.values.get("part")
    return next((key for key in current_assignment().points if ".".join(key) == tag), None)


def required_part() -> PartKey:
    if key := part_field():
        return key
    raise InputError("This assignment no longer has that part.")


def uploaded_files(name: str) -> list[tuple[str, bytes]]:
    """The name and content of each file that was chosen. A name is only ever shown, never opened."""
    chosen = request.files.getlist(name)
    return [(on_one_line(file.filename)[-120:], file.read()) for file in chosen if file.filename]


def download(data: bytes | str, name: str) -> Response:
    content = data.encode("utf-8", "replace") if isinstance(data, str) else data
    response = send_file(BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response
