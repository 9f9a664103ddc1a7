"""The route behind the practice app's "Check my working" box."""

from flask import Blueprint, Response, request
from werkzeug.exceptions import Forbidden

from grader.web.practice.served import ServedProblems
from grader.web.working_box import working_reply


def working_route(served: ServedProblems) -> Blueprint:
    routes = Blueprint("working", __name__)

    @routes.post("/api/problems/<problem_id>/working")
    def check(problem_id: str) -> Response:
        if served.assignment and not served.assignment.check_working:
            raise Forbidden("Working is not checked in this assignment.")
        numbers, student = request.args.get("numbers", ""), request.args.get("student", "")
        exercise = served.with_own_numbers(problem_id, numbers=numbers, student=student)
        # Where answers can be checked at will, there is nothing to hold back.
        open_parts = () if served.checks else exercise.parts
        gives_reasons = not served.assignment or served.assignment.reveal != "verdict"
        return working_reply(exercise.problem, exercise.policy, open_parts, gives_reasons)

    return routes
