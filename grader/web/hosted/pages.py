"""Rendering the site's pages and refusals."""

import logging

from flask import Response, current_app, get_flashed_messages, jsonify, make_response, request, url_for
from flask_wtf.csrf import CSRFError, generate_csrf
from markupsafe import Markup, escape
from sqlalchemy.exc import DBAPIError, IntegrityError
from werkzeug import exceptions

from grader.errors import InputError
from grader.hosting.people.accounts import TooOftenError
from grader.hosting.people.rights import NotAllowedError, NotSignedInError, NotYoursError
from grader.hosting.work.handing_in import NotTakenError
from grader.reports.templating import render
from grader.web.hosted.visits import visit

_NOT_FOUND = "There is no such page, or it is not yours to see."
_OWN_WORDS: dict[type[Exception], tuple[int, str]] = {
    NotSignedInError: (401, "You are not signed in. Open your personal link, or come in from your LMS."),
    NotAllowedError: (403, "Your role does not allow that."),
    NotYoursError: (404, _NOT_FOUND),
    CSRFError: (400, "This page is out of date, or cookies are blocked. Reload it, and try again."),
    exceptions.RequestEntityTooLarge: (413, "That is too much to send at once."),
    IntegrityError: (
        409,
        "Somebody else changed this just now, so nothing was saved. Reload, and try again.",
    ),
    DBAPIError: (503, "The site cannot store anything just now, so this was not saved. Try again shortly."),
}
_STATUSES: dict[type[Exception], int] = {InputError: 400, NotTakenError: 409, TooOftenError: 429}
_UNEXPECTED = "Something went wrong here, and it was not your fault. The server's log has the cause."


def site_page(template: str, **values: object) -> str:
    """Renders a page that extends site/layout.html."""
    return render(
        template,
        url_for=url_for,
        visit=visit(),
        csrf_token=(token := generate_csrf()),
        csrf=_csrf_field(token),
        messages=get_flashed_messages(with_categories=True),
        **values,
    )


def site_fragment(template: str, **values: object) -> Response:
    """Renders HTML for a script to copy into the page that posted a form. It is sent as text."""
    csrf = _csrf_field(request.form.get("csrf_token", ""))
    return Response(render(template, url_for=url_for, csrf=csrf, **values), mimetype="text/plain")


def _csrf_field(token: str) -> Markup:
    return Markup(f'<input type="hidden" name="csrf_token" value="{escape(token)}">')


def wants_in_place() -> bool:
    """Whether a script posted the form, and will show the reply or the refusal without leaving the page."""
    return "X-In-Place" in request.headers


def refusal(error: Exception) -> Response:
    """Any error, as a page or as JSON. An unexpected one's text could hold a key, so it is only logged."""
    status, message = _explained(error)
    if status >= 500 or isinstance(error, DBAPIError):
        # The route, not the address, which may hold a token.
        logging.getLogger(__name__).error("%s failed", request.endpoint, exc_info=error)
    if request.path.startswith("/api/") or request.is_json or wants_in_place() or request.path == "/health":
        response = make_response(jsonify(error=message), status)
    elif isinstance(error, NotSignedInError):
        response = make_response(
            sign_in_page(after=request.full_path if request.method == "GET" else ""), status
        )
    else:
        name = exceptions.default_exceptions[status]().name if status != 400 else "That did not work"
        response = make_response(site_page("site/refusal.html", name=name, message=message), status)
    if status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if status in (429, 503):
        response.headers["Retry-After"] = "10"
    if isinstance(error, exceptions.MethodNotAllowed):
        response.headers["Allow"] = ", ".join(error.valid_methods or ())
    return response


def sign_in_page(after: str = "", error: str = "", email: str = "") -> str:
    sends_mail = current_app.config["MAILER"] is not None
    return site_page("site/sign_in.html", after=after, error=error, email=email, sends_mail=sends_mail)


def _explained(error: Exception) -> tuple[int, str]:
    for kind in type(error).__mro__:
        if kind in _OWN_WORDS:
            return _OWN_WORDS[kind]
        if kind in _STATUSES:
            return _STATUSES[kind], str(error)
    if isinstance(error, exceptions.HTTPException) and error.code and error.code != 500:
        stock = error.description == exceptions.NotFound.description
        return error.code, _NOT_FOUND if stock else error.description or ""
    return 500, _UNEXPECTED
