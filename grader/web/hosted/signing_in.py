"""The ways in: a personal link, a password, an invitation, and a link sent by email."""

from flask import Blueprint, current_app, flash, redirect, request, session, url_for
from werkzeug.exceptions import NotFound
from werkzeug.wrappers import Response

from grader.errors import InputError
from grader.hosting.people.accounts import (
    SHORTEST_PASSWORD,
    USED_UP,
    check_password,
    set_password,
    take_place,
)
from grader.hosting.people.mail import email_links
from grader.hosting.people.rights import Who
from grader.hosting.people.tokens import find_token, forget_token
from grader.hosting.storage.tables import CourseRow
from grader.web.hosted.pages import sign_in_page, site_page
from grader.web.hosted.visits import allow, sign_in, visit

routes = Blueprint("signing_in", __name__)


@routes.get("/in/<token>")
@allow(Who.ANYONE)
def link(token: str) -> Response:
    """Signs in by a personal link. Wrong ones are not counted, so a class behind one address all get in."""
    found = find_token(visit().db, token, "link")
    if found is None:
        raise NotFound(
            "This link is incomplete, has expired or was replaced. Ask your instructor for a new one."
        )
    current_app.config["ACCOUNT_RATE"].check(found.account_id)
    sign_in(found.account_id, found.course_id)
    return redirect(url_for("site.home"))


@routes.route("/sign-in", methods=["GET", "POST"])
@allow(Who.ANYONE)
def password() -> Response | str | tuple[str, int]:
    if request.method != "POST":
        return sign_in_page()
    email, after = request.form.get("email", ""), request.form.get("after", "")
    try:
        sign_in(check_password(visit().site, email, request.form.get("password", ""), _limited_address()))
    except InputError as error:
        return sign_in_page(after, str(error), email), 400
    is_here = after.startswith("/") and after[1:2] not in ("/", "\\") and after.isprintable()
    return redirect(after if is_here else url_for("site.home"), 303)


@routes.post("/sign-out")
@allow(Who.ANYONE)
def sign_out() -> Response:
    with visit().site.writing() as db:
        forget_token(db, session.get("token", ""))
    session.clear()
    return redirect(url_for("site.home"), 303)


@routes.post("/email-link")
@allow(Who.ANYONE)
def email_link() -> Response:
    if (mailer := current_app.config["MAILER"]) is None:
        raise NotFound("This site sends no email. Ask your instructor for your link.")
    _limited_address()
    email_links(visit().site, mailer, request.form.get("email", ""))
    flash("If that address is on a class list, a link is on its way to it. It works for an hour.")
    return redirect(url_for("site.home"), 303)


@routes.route("/invitation/<token>", methods=["GET", "POST"])
@allow(Who.ANYONE)
def invitation(token: str) -> Response | tuple[str, int]:
    """Sets a password or joins a course. Only a post uses the link up, since mail programs open links."""
    current, form, error = visit(), request.form, ""
    found = find_token(current.db, token, "invitation")
    if found is None:
        raise NotFound(USED_UP)
    has_account = bool(current.token and current.token.course_id is None and current.account.password_hash)
    joins = has_account and found.course_id is not None
    if request.method == "POST":
        try:
            if joins:
                take_place(current.site, token, current.account)
            else:
                _limited_address()
                sign_in(set_password(current.site, token, form["name"], form["email"], form["password"]))
            return redirect(url_for("site.home"), 303)
        except InputError as refused:
            error = str(refused)
    page = site_page(
        "site/invitation.html",
        course=found.course_id and current.db.get(CourseRow, found.course_id),
        joins=joins,
        resets=bool(found.account.password_hash),
        name=form.get("name", found.account.name),
        email=form.get("email", found.account.email or ""),
        shortest=SHORTEST_PASSWORD,
        error=error,
    )
    return page, 400 if error else 200


def _limited_address() -> str:
    """The visitor's address, counted against its limit. A proxy on this computer is believed about it."""
    address = request.remote_addr or ""
    if address in ("127.0.0.1", "::1") and request.access_route:
        address = request.access_route[-1]
    current_app.config["FORM_RATE"].check(address)
    return address
