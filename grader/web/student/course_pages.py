"""A student's pages: what is due in a course, an assignment's problems, and one problem."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from flask import Blueprint, flash, redirect, request, url_for
from sqlalchemy import select
from werkzeug.exceptions import NotFound, RequestEntityTooLarge
from werkzeug.wrappers import Response

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.results.records import AnswerResult, StudentResult
from grader.hosting.people.rights import Who
from grader.hosting.storage.tables import AssignmentRow, QueryRow, WorkRow
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.deciding import start_again
from grader.hosting.work.handing_in import NotTakenError, hand_in
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import open_work
from grader.hosting.work.timing import Dates, disclosure_for, shown_result
from grader.hosting.work.unmarked import LONGEST_QUERY, ask_about_mark, record_hint, save_draft
from grader.marking.policy import CONVENTIONS
from grader.reports.part_views import statement_html
from grader.web.hosted.pages import site_fragment, site_page, wants_in_place
from grader.web.hosted.visits import allow, visit
from grader.web.practice.replies import hinted, method_switch, revealed, with_method
from grader.web.student.answers_api import asked_problem, may_see_problems, numbered_problem
from grader.web.student.part_states import LONGEST_ANSWER, exercise_of, part_states, parts_affected

routes = Blueprint("student", __name__)


@dataclass(frozen=True)
class Standing:
    """How far a student is in an assignment. Templates get this, not the assignment, which has the secret."""

    id: int
    title: str
    dates: Dates
    possible: float
    parts: int
    result: StudentResult | None
    extended: bool
    penalty: str

    @property
    def answered(self) -> int:
        return sum(one.was_read for one in self.answers())

    def local(self, moment: datetime) -> datetime:
        """The moment in the due date's zone, or else in the course's."""
        return moment.astimezone(self.dates.due.tzinfo if self.dates.due else ZoneInfo(visit().course.zone))

    def answers(self, problem_id: str | None = None) -> list[AnswerResult]:
        return [
            one for one in (self.result.answers if self.result else ()) if problem_id in (None, one.problem)
        ]


@routes.get("/courses/<int:course_id>")
@allow(Who.MEMBER)
def course(course_id: int) -> str:
    current = visit()
    rows = current.db.scalars(select(AssignmentRow).filter_by(course_id=course_id, published=True))
    begun = set(
        current.db.scalars(select(WorkRow.assignment_id).filter_by(enrolment_id=current.enrolment.id))
    )
    standings = [
        _standing(row, open_work(current.site, row, current.enrolment) if row.id in begun else None)
        for row in rows.all()
    ]
    standings.sort(key=lambda one: (one.dates.due.timestamp() if one.dates.due else float("inf"), one.id))
    groups = {
        "Open": [one for one in standings if one.dates.has_opened() and not one.dates.has_closed()],
        "Still to come": [one for one in standings if not one.dates.has_opened()],
        "Closed": [one for one in reversed(standings) if one.dates.has_opened() and one.dates.has_closed()],
    }
    return site_page("student/course.html", groups=groups)


@routes.get("/assignments/<int:assignment_id>")
@allow(Who.MEMBER)
def assignment(assignment_id: int) -> str:
    current = visit()
    if not may_see_problems(assignment_of(current.site, current.assignment)):
        return site_page("student/assignment.html", standing=_standing(current.assignment, None), problems=[])
    work = open_work(current.site, current.assignment, current.enrolment)
    queries = current.db.scalars(select(QueryRow).filter_by(work_id=work.row.id)).all()
    problems = [
        (
            one.problem,
            work.assignment.headings[one.problem.id],
            [q for q in queries if q.problem == one.problem.id],
        )
        for one in work.assignment.problems
    ]
    return site_page(
        "student/assignment.html", standing=_standing(current.assignment, work), problems=problems
    )


@routes.get("/assignments/<int:assignment_id>/problems/<int:number>")
@allow(Who.MEMBER)
def problem(assignment_id: int, number: int) -> str | Response:
    if not may_see_problems(assignment_of(visit().site, visit().assignment)):
        return redirect(url_for(".assignment", assignment_id=assignment_id))
    work, assigned = numbered_problem(number)
    return site_page(
        "student/problem.html",
        **_problem_values(work, assigned),
        statement=statement_html(work.problem(assigned.problem.id)),
        count=len(work.assignment.problems),
        sign_rule=CONVENTIONS[assigned.policy.signs],
    )


@routes.get("/assignments/<int:assignment_id>/problems/<int:number>/solution")
@allow(Who.MEMBER)
def solution(assignment_id: int, number: int) -> str:
    work, assigned = numbered_problem(number)
    problem, method = work.problem(assigned.problem.id), request.args.get("method", "")
    exercise = with_method(exercise_of(assigned, problem), method)
    shown = disclosure_for(visit().site, work, problem.id)
    answers = {
        one.part: one.retyped or one.answer for one in shown_result(work).answers if one.problem == problem.id
    }
    return site_page(
        "student/solution.html",
        **_problem_heading(work, assigned),
        statement=statement_html(problem),
        keys=revealed(shown, exercise, "key", answers),
        steps=revealed(shown, exercise, "solution", answers) if shown.solution else None,
        switch=method_switch("method", method),
    )


@routes.post("/assignments/<int:assignment_id>/answers")
@allow(Who.MEMBER)
def answer(assignment_id: int) -> Response:
    current, key = visit(), _posted_part()
    text = request.form.get(".".join(key), "").replace("\r\n", "\n")
    if len(text) > LONGEST_ANSWER:
        raise RequestEntityTooLarge
    try:
        _, work = hand_in(current.site, current.assignment, current.enrolment, key, text)
    except NotTakenError:
        work = open_work(current.site, current.assignment, current.enrolment)
        if not any(one.key == key and one.text == text for one in work.answers):
            save_draft(current.site, work.row.id, key, text)
            raise
        current.site.wait_for_disk()  # It was taken before, and only the reply was lost.
        return _back_to(work, key)
    return _back_to(work, key, handed_in=True)


@routes.post("/assignments/<int:assignment_id>/queries")
@allow(Who.MEMBER)
def query(assignment_id: int) -> Response:
    current, key = visit(), _posted_part()
    work = open_work(current.site, current.assignment, current.enrolment)
    ask_about_mark(current.site, work.row.id, key, request.form.get("text", ""))
    return _back_to(replace(work, has_asked=True), key)


@routes.post("/assignments/<int:assignment_id>/hints")
@allow(Who.MEMBER)
def hint(assignment_id: int) -> Response:
    current, key = visit(), _posted_part()
    work = open_work(current.site, current.assignment, current.enrolment)
    exercise = exercise_of(asked_problem(*key), work.problem(key[0]))
    hints = hinted(disclosure_for(current.site, work, key[0]), exercise, key[1])
    if not hints:
        raise NotFound("There is no hint for this part.")
    record_hint(current.site, work.row.id, key, max(1, min(request.form.get("level", 1, int), len(hints))))
    return _back_to(replace(work, has_asked=True), key)


@routes.post("/assignments/<int:assignment_id>/start-again")
@allow(Who.STAFF)
def restart(assignment_id: int) -> Response:
    start_again(visit().site, visit().assignment, visit().enrolment)
    flash("Your trial answers were deleted.")
    return redirect(url_for(".assignment", assignment_id=assignment_id), 303)


def _posted_part() -> tuple[str, str]:
    key = request.form.get("problem", ""), request.form.get("part", "")
    asked_problem(*key)
    return key


def _back_to(work: SiteWork, key: tuple[str, str], handed_in: bool = False) -> Response:
    """What has changed, for the page's script to copy in; or else a redirect to the problem's page."""
    index = [one.problem.id for one in work.assignment.problems].index(key[0])
    if not wants_in_place():
        page = url_for(".problem", assignment_id=work.row.assignment_id, number=index + 1)
        return redirect(f"{page}#{'.'.join(key)}", 303)
    assigned = work.assignment.problems[index]
    # Staff, or the student on another device, may have changed any part since the page was drawn.
    before = work.row.version - handed_in
    is_behind = request.form.get("version", before, int) != before
    changed = assigned.points.keys() if is_behind else parts_affected(work, key)
    return site_fragment("student/changes.html", **_problem_values(work, assigned, changed))


def _problem_values(
    work: SiteWork, assigned: AssignedProblem, changed: Collection[str] | None = None
) -> dict[str, Any]:
    site, heading = visit().site, _problem_heading(work, assigned)
    shown = disclosure_for(site, work, assigned.problem.id)
    only = assigned.points.keys() if changed and shown.key else changed
    return heading | {
        "states": list(part_states(site, work, assigned, heading["standing"].result, shown, only)),
        "shown": shown,
        "work_id": work.row.id,
        "version": work.row.version,
        "checks_working": work.assignment.check_working
        and bool(assigned.problem.structure or assigned.problem.cut),
        "longest_query": LONGEST_QUERY,
    }


def _problem_heading(work: SiteWork, assigned: AssignedProblem) -> dict[str, Any]:
    problem = work.problem(assigned.problem.id)
    return {
        "standing": _standing(visit().assignment, work),
        "problem": problem,
        "number": work.assignment.problems.index(assigned) + 1,
        "heading": work.assignment.headings[problem.id],
    }


def _standing(row: AssignmentRow, work: SiteWork | None) -> Standing:
    asked = work.assignment if work else assignment_of(visit().site, row)
    extension = work.own_due if work else None
    return Standing(
        id=row.id,
        title=asked.title,
        dates=Dates.of(asked, extension),
        possible=asked.possible,
        parts=len(asked.points),
        result=shown_result(work) if work else None,
        extended=extension is not None,
        penalty=str(asked.document.data.get("late_penalty") or ""),
    )
