"""The site's JSON API."""

from typing import Annotated, Any

from flask import Blueprint, Response, jsonify
from pydantic import BaseModel, ConfigDict, Field
from werkzeug.exceptions import Conflict, Forbidden, NotFound

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.assignment.shown_numbers import as_shown
from grader.course.results.records import AnswerResult
from grader.hosting.people.rights import Who
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.handing_in import hand_in
from grader.hosting.work.marking_again import results_of
from grader.hosting.work.records import results_data
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import open_work, recent_work
from grader.hosting.work.timing import (
    Dates,
    closed_for_all,
    disclosure_for,
    is_held,
    shown_result,
    unfinished_parts,
)
from grader.hosting.work.unmarked import save_draft
from grader.notation.printing.plain import plain
from grader.web.hosted.visits import allow, visit
from grader.web.practice.api import request_body
from grader.web.practice.replies import previewed
from grader.web.student.part_states import LONGEST_ANSWER, exercise_of, receipt_html
from grader.web.working_box import working_reply

routes = Blueprint("api", __name__, url_prefix="/api/assignments/<int:assignment_id>")


class _AnswerBody(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid")

    problem: str
    part: str
    answer: Annotated[str, Field(max_length=LONGEST_ANSWER)]
    request_id: Annotated[str, Field(max_length=200)] | None = None


@routes.get("")
@allow(Who.MEMBER)
def own_view(assignment_id: int) -> Response:
    current = visit()
    assignment = assignment_of(current.site, current.assignment)
    view = {"title": assignment.title, "score": 0.0, "possible": assignment.possible, "problems": []}
    dates = Dates.of(assignment)
    if may_see_problems(assignment):
        work = open_work(current.site, current.assignment, current.enrolment)
        view, dates = view | _progress(work), Dates.of(assignment, work.own_due)
    return jsonify(view | {name: date and date.isoformat() for name, date in vars(dates).items()})


@routes.post("/answers")
@allow(Who.MEMBER)
def answers(assignment_id: int) -> Response:
    current, typed = visit(), _typed()
    key = typed.problem, typed.part
    answer, work = hand_in(
        current.site, current.assignment, current.enrolment, key, typed.answer, typed.request_id
    )
    return jsonify(**answer.reply, html=receipt_html(work, answer))


@routes.post("/preview")
@allow(Who.MEMBER)
def preview(assignment_id: int) -> Response:
    current, typed = visit(), _typed()
    assigned = assignment_of(current.site, current.assignment).by_id[typed.problem]
    work = recent_work(current.site, current.assignment, current.enrolment, typed.problem)
    problem = as_shown(assigned.problem, work.row.numbers[typed.problem])
    return jsonify(vars(previewed(exercise_of(assigned, problem), typed.part, typed.answer)))


@routes.post("/drafts")
@allow(Who.MEMBER)
def drafts(assignment_id: int) -> Response:
    current, typed = visit(), _typed()
    work = recent_work(current.site, current.assignment, current.enrolment, typed.problem)
    save_draft(current.site, work.row.id, (typed.problem, typed.part), typed.answer)
    return jsonify(saved=True)


@routes.post("/problems/<int:number>/working")
@allow(Who.MEMBER)
def working(assignment_id: int, number: int) -> Response:
    """Checks lines of working, but for any that could test an answer which may still be handed in."""
    work, assigned = numbered_problem(number)
    if not work.assignment.check_working:
        raise Forbidden("Checking your working is turned off for this assignment.")
    site, problem = visit().site, work.problem(assigned.problem.id)
    is_over = closed_for_all(site, assignment_id, work.assignment)
    open_parts = [] if is_over else unfinished_parts(work, problem.id)
    return working_reply(problem, assigned.policy, open_parts, disclosure_for(site, work, problem.id).hints)


@routes.get("/results")
@allow(Who.STAFF)
def results(assignment_id: int) -> Response:
    return jsonify(results_data(results_of(visit().site, visit().assignment)))


def may_see_problems(assignment: Assignment) -> bool:
    return visit().enrolment.is_staff or Dates.of(assignment).has_opened()


def asked_problem(problem_id: str, part: str) -> AssignedProblem:
    """The problem that has this part. Until the assignment opens, not even its ids are confirmed."""
    assignment = assignment_of(visit().site, visit().assignment)
    if not may_see_problems(assignment):
        raise Conflict("This assignment has not opened yet.")
    if (problem_id, part) not in assignment.points:
        raise NotFound("This assignment has no such part. If it has just been changed, reload the page.")
    return assignment.by_id[problem_id]


def numbered_problem(number: int) -> tuple[SiteWork, AssignedProblem]:
    """The visitor's work, and the problem that has this number in it."""
    current = visit()
    if may_see_problems(assignment_of(current.site, current.assignment)):
        work = open_work(current.site, current.assignment, current.enrolment)
        if 1 <= number <= len(work.assignment.problems):
            return work, work.assignment.problems[number - 1]
    raise NotFound("This assignment has no such problem, or has not opened yet.")


def _typed() -> _AnswerBody:
    typed = request_body(_AnswerBody, "'problem', 'part' and 'answer'")
    asked_problem(typed.problem, typed.part)
    return typed


def _progress(work: SiteWork) -> dict[str, Any]:
    result = shown_result(work)
    problems = [
        {
            "id": problem.id,
            "given": {name: plain(value) for name, value in problem.domain.given.items()},
            "parts": [_part(work, one) for one in result.answers if one.problem == problem.id],
        }
        for problem in (work.problem(assigned.problem.id) for assigned in work.assignment.problems)
    ]
    return {"score": result.score, "late_penalty": result.late_penalty, "problems": problems}


def _part(work: SiteWork, counts: AnswerResult) -> dict[str, Any]:
    key = counts.key
    held = [one.text for one in work.answers if one.key == key and one.used_try and is_held(work, key)]
    return {
        "id": counts.part,
        "answer": held[-1] if held else counts.answer,
        "verdict": None if held else counts.verdict,
        "score": counts.score,
        "possible": counts.possible,
        "tries_left": work.tries_left(key),
    }
