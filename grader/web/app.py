"""The self-check web app, as an ordinary WSGI application. It stores nothing about a student."""

from pathlib import Path

from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import HTTPException, InternalServerError

from grader.course.assignment.assignment import load_assignment
from grader.reports.case_table import table_values
from grader.web.practice.api import api
from grader.web.practice.assignment_pages import assignment_pages
from grader.web.practice.bank_pages import bank_pages
from grader.web.practice.served import ServedProblems
from grader.web.practice.working_route import working_route
from grader.web.practice.worksheet import page
from grader.web.responses import asset_response, safety_headers

LARGEST_REQUEST = 64 * 1024

_ASSETS = {"style.css": ["styles"], "app.js": ["scripts"], "icon.svg": ["web/icon.svg"]}
_OWN_WORDS = {
    413: f"That is too much to send at once. The limit is {LARGEST_REQUEST // 1024} KB.",
    500: "Something went wrong here, and it was not your answer's fault. The server's log has the cause.",
}


def create_app(assignment: str | Path | None = None) -> Flask:
    """Serves the assignment in that file, or without one the whole bank."""
    return app_for(ServedProblems(None if assignment is None else load_assignment(Path(assignment))))


def app_for(served: ServedProblems) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.register_blueprint(
        assignment_pages(served, served.assignment) if served.assignment else bank_pages(served)
    )
    app.register_blueprint(api(served))
    app.register_blueprint(working_route(served))
    app.add_url_rule("/table", "table", lambda: page("case_table.html", **table_values("web/layout.html")))
    app.add_url_rule("/static/<name>", "asset", lambda name: asset_response(_ASSETS, name))
    app.register_error_handler(HTTPException, _refusal)
    app.after_request(_with_headers)
    return app


def _refusal(error: HTTPException) -> tuple[Response | str, int, list[tuple[str, str]]]:
    """The error as a page or as JSON. An unexpected exception's text could hold a key, so is only logged."""
    status = error.code or InternalServerError.code
    message = _OWN_WORDS.get(status, error.description)
    allowed = [header for header in error.get_headers() if header[0] == "Allow"]
    if request.path.startswith("/api/"):
        return jsonify(error=message), status, allowed
    return page("web/refusal.html", name=error.name, message=message), status, allowed


def _with_headers(response: Response) -> Response:
    response.headers.update(safety_headers())
    response.headers.setdefault("Cache-Control", "private, no-cache")
    return response
