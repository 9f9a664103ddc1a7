"""The addresses that an LMS is given: login, launch, keys and registration."""

from flask import (
    after_this_request,
    current_app,
    flash,
    g,
    jsonify,
    make_response,
    redirect,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue
from werkzeug.wrappers import Response

from grader.errors import InputError
from grader.hosting.lti.arriving import Arrival, arrive
from grader.hosting.lti.describing import canvas_configuration, tool_urls
from grader.hosting.lti.platforms import find_code, public_keys
from grader.hosting.lti.registering import USED_LINK, register
from grader.hosting.lti.services import below
from grader.hosting.lti.verifying import LOGIN_LIFE, begin_login, cookie_name, verified_launch
from grader.hosting.people.rights import Who
from grader.web.hosted.visits import allow, site_address, visit
from grader.web.lti.framing import enter, message_page, routes

_PROBE = "lti-cookies-work"
_LOGIN_FIELDS = ("iss", "client_id", "lti_deployment_id", "login_hint", "lti_message_hint")


@routes.route("/lti/login", methods=["GET", "POST"])
@allow(Who.ANYONE, csrf=False)
def login() -> Response:
    asked = {name: request.values[name] for name in _LOGIN_FIELDS if name in request.values}
    begun = begin_login(visit().site, asked, tool_urls(site_address())["launch"])
    if trial := _cookie_trial(below(url_for("lti.login"), **asked)):
        return trial
    response = redirect(begun.url)
    # Over http, only a cookie with no SameSite at all comes back with the LMS's post.
    _set_cookie(response, begun.cookie, begun.secret, int(LOGIN_LIFE.total_seconds()), same_site=None)
    return response


@routes.post("/lti/launch")
@allow(Who.ANYONE, csrf=False)
def launch() -> ResponseReturnValue:
    site = visit().site
    verified = verified_launch(site, request.form, request.cookies)

    @after_this_request
    def forget_login(response: Response) -> Response:
        _set_cookie(response, cookie_name(site, verified.claims["nonce"]), "", 0, same_site=None)
        return response

    arrival = arrive(site, verified)
    enter(arrival.enrolment)
    return _landing(arrival)


@routes.get("/lti/launch")
@allow(Who.ANYONE)
def launch_address() -> str:
    """Moodle fetches a link's address as it is saved, and people bookmark it."""
    return message_page("Open this from your LMS", "This link works only from inside your course there.")


@routes.get("/lti/jwks")
@allow(Who.ANYONE)
def jwks() -> Response:
    return jsonify(keys=public_keys(visit().site))


@routes.get("/lti/canvas.json")
@allow(Who.ANYONE)
def canvas() -> Response:
    return jsonify(canvas_configuration(site_address()))


@routes.get("/lti/register")
@allow(Who.ANYONE)
def registration() -> ResponseReturnValue:
    asked, failed = request.args, "The LMS was not registered"
    if (code := find_code(visit().db, asked.get("code", ""))) is None or code.course_id is not None:
        return message_page(failed, USED_LINK), 403
    g.registering = code.addresses
    if not (url := asked.get("openid_configuration")):
        return message_page("Give this link to the LMS", "Paste it where the LMS asks for a tool's address.")
    try:
        platform = register(visit().site, code, url, asked.get("registration_token", ""), site_address())
    except InputError as error:
        return message_page(failed, str(error)), 400
    message = "Now activate the tool in the LMS."
    if not platform.deployments:
        message += " Then deploy it there, and add its deployment id on this site's page 'Connect an LMS'."
    return message_page("Beam Grader is registered", message, closes=True)


def _cookie_trial(again: str) -> Response | None:
    """Finds out whether a frame keeps cookies before the LMS is asked, since Moodle answers only once.

    Where it does not, the same login is offered in a new window. None means that all is well.
    """
    is_browser = "text/html" in request.headers.get("Accept", "")
    if not is_browser or request.headers.get("Sec-Fetch-Dest") == "document" or _PROBE in request.cookies:
        return None
    if "tried" in request.args:
        message = (
            "Your browser blocks this site's cookies inside the LMS's page. It works in a window of its own."
        )
        return make_response(message_page("Open Beam Grader in a new window", message, new_window=again))
    response = redirect(below(again, tried="1"), 303)
    _set_cookie(response, _PROBE, "1", 60, current_app.config["SESSION_COOKIE_SAMESITE"])
    return response


def _set_cookie(response: Response, name: str, value: str, seconds: int, same_site: str | None) -> None:
    secure = current_app.config["SESSION_COOKIE_SECURE"]
    same_site = "None" if secure else same_site
    response.set_cookie(
        name, value, seconds, secure=secure, httponly=True, samesite=same_site, partitioned=secure
    )


def _landing(arrival: Arrival) -> ResponseReturnValue:
    who, assignment = arrival.enrolment, arrival.assignment
    pages = "instructor" if who.is_staff else "student"
    if arrival.choice:
        return redirect(url_for("lti.choose", course_id=who.course_id, choice=arrival.choice), 303)
    if assignment is None:
        return redirect(url_for(f"{pages}.course", course_id=who.course_id), 303)
    if not assignment.published:
        if not who.is_staff:
            return message_page(
                "This assignment is not ready yet", "Your instructor has still to publish it."
            )
        flash("Students cannot open this yet. Check its dates, and publish it.")
    return redirect(url_for(f"{pages}.assignment", assignment_id=assignment.id), 303)
