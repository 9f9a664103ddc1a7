"""The reply to "Check my working", for the practice app and the site alike."""

from collections.abc import Collection

from flask import Response, jsonify, request
from werkzeug.exceptions import BadRequest

from grader.marking.policy import Policy
from grader.marking.working.check import check_working
from grader.problems.problem import Problem
from grader.reports.templating import fragment


def working_reply(
    problem: Problem, policy: Policy, open_parts: Collection[str] = (), gives_reasons: bool = True
) -> Response:
    """Checks the request's `text`. Lines that could test an answer to one of `open_parts` are held back."""
    body = request.get_json(force=True, silent=True)
    if not isinstance(body, dict) or not isinstance(body.get("text"), str):
        raise BadRequest("Send a JSON object with the working as the string 'text'.")
    working = check_working(problem, body["text"], policy, open_parts=open_parts)
    working = working if gives_reasons else working.without_reasons()
    return jsonify(working.as_json() | {"html": fragment("working/reply.html", working=working)})
