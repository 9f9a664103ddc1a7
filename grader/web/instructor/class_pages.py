"""The live class page of an assignment: its students, and where they go wrong in each problem."""

from collections.abc import Callable
from typing import Any

from flask import request
from flask.typing import ResponseReturnValue
from sqlalchemy import select

from grader.hosting.people.rights import Who
from grader.hosting.storage.tables import DecisionRow
from grader.hosting.teaching.part_statistics import problem_statistics
from grader.hosting.teaching.progress import StudentProgress, student_progress
from grader.hosting.work.assignments import dropped_parts
from grader.hosting.work.deciding import drop_part, withdraw
from grader.hosting.work.marking_again import stale_count
from grader.hosting.work.timing import own_due_dates
from grader.reports.class_statistics import distribution
from grader.reports.part_views import statement_html
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import (
    by_name,
    current_assignment,
    go_to,
    has_searched_words,
    paged,
    required_part,
    routes,
    staff_page,
)

_ORDERS: dict[str, Callable[[StudentProgress], Any]] = {
    "": lambda one: 0,
    "lowest": lambda one: (not one.started, one.score),
    "highest": lambda one: (not one.started, -one.score),
    "latest": lambda one: -one.last_answer.timestamp() if one.last_answer else 0,
    "unstarted": lambda one: one.started,
}


@routes.get("/assignments/<int:assignment_id>")
@allow(Who.STAFF)
def assignment(assignment_id: int) -> str:
    db, possible = visit().db, current_assignment().possible
    everybody = student_progress(db, visit().course.id, assignment_id)
    found = [one for one in everybody if has_searched_words(one.name, one.label, one.email)]
    found.sort(key=by_name)
    found.sort(key=_ORDERS.get(request.args.get("order", ""), _ORDERS[""]))
    return staff_page(
        "instructor/assignment/class.html",
        size=len(everybody),
        finished=sum(one.answered >= len(current_assignment().points) for one in everybody),
        students=paged(found),
        distribution=distribution([one.score for one in everybody if one.started], possible),
        extensions=own_due_dates(db, assignment_id),
        stale=stale_count(db, assignment_id),
    )


@routes.get("/assignments/<int:assignment_id>/problems")
@allow(Who.STAFF)
def by_problem(assignment_id: int) -> str:
    current, first_tries = current_assignment(), request.args.get("answers") != "best"
    page = paged(current.problems, 1)
    assigned = page.items[0]
    return staff_page(
        "instructor/assignment/by_problem.html",
        number=page.number,
        assigned=assigned,
        statement=statement_html(assigned.problem),
        first_tries=first_tries,
        statistics=problem_statistics(visit().db, visit().assignment, current, assigned, first_tries),
        dropped=dropped_parts(visit().db, assignment_id),
    )


@routes.post("/assignments/<int:assignment_id>/drop")
@allow(Who.INSTRUCTOR)
def drop(assignment_id: int) -> ResponseReturnValue:
    """Drops a part, or with `restore` makes it count again."""
    current, key = visit(), required_part()
    number = list(current_assignment().headings).index(key[0]) + 1
    drops = select(DecisionRow).filter_by(assignment_id=assignment_id, kind="drop", withdrawn=None)
    standing = current.db.scalars(drops.filter_by(problem=key[0], part=key[1])).all()
    if "restore" in request.form:
        for decision in standing:
            withdraw(current.site, decision, current.name)
        return go_to("by_problem", "The part counts again.", page=number)
    if not standing:
        drop_part(current.site, current.assignment, key, current.name)
    return go_to("by_problem", "The part is out of everybody's score, and out of the total.", page=number)
