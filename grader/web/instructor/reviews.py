"""Reviewing the answers that could not be read, and the files that only a person can read."""

from flask import request
from flask.typing import ResponseReturnValue

from grader.english import counted, points_text
from grader.errors import InputError
from grader.hosting.people.courses import students_of
from grader.hosting.people.rights import Who
from grader.hosting.teaching.reviewing import answer_stamp, decide_alike, review_queue, score_file
from grader.reports.disclosure import key_html
from grader.reports.part_views import part_views, statement_html
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import (
    current_assignment,
    field,
    go_to,
    long_field,
    number_field,
    paged,
    part_field,
    required_part,
    routes,
    shown_again,
    staff_page,
)
from grader.web.instructor.marking import CARDS_ON_A_PAGE, retyped_or_score


@routes.get("/assignments/<int:assignment_id>/review")
@allow(Who.STAFF)
def review(assignment_id: int, enrolment_id: int | None = None) -> str:
    queue = review_queue(visit().db, visit().assignment, current_assignment(), part_field())
    return staff_page(
        "instructor/assignment/review.html",
        queue=queue,
        groups=paged(queue.groups, CARDS_ON_A_PAGE),
        statement=statement_html,
        part_views=part_views,
        key_html=key_html,
        answer_stamp=answer_stamp,
    )


@routes.post("/assignments/<int:assignment_id>/review")
@allow(Who.STAFF)
@shown_again(review)
def decide_review(assignment_id: int) -> ResponseReturnValue:
    current, key = visit(), required_part()
    retype, score = (None, 0.0) if "no_credit" in request.form else retyped_or_score()
    if retype is None and score is None:
        raise InputError("Retype the answer, or give it a score.")
    chosen = set(request.form.get("students", "").split())
    students = [one for one in students_of(current.db, current.course.id) if str(one.id) in chosen]
    marks = decide_alike(
        *(current.site, current.assignment, students, key, field("seen"), current.name),
        retype=retype,
        score=score,
        comment=long_field("comment"),
    )
    said = "That answer has been decided or replaced since you opened the page, so nothing was changed."
    if marks:
        earned = f"{points_text(marks[0].score)} out of {points_text(marks[0].possible)}"
        said = f"Decided for {counted(len(marks), 'student')}" + (
            f", who now has {earned}." if len(marks) == 1 else "."
        )
    return go_to("review", said, part=".".join(key))


@routes.post("/assignments/<int:assignment_id>/students/<int:enrolment_id>/file")
@allow(Who.STAFF)
@shown_again(review)
def score_unread_file(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    current, score = visit(), number_field("score", "The score")
    if score is None:
        raise InputError("Give the file a score.")
    score_file(
        current.site, current.assignment, current.row("enrolment_id"), score, field("comment"), current.name
    )
    return go_to("review", "The score is shared among the parts, by their points.")
