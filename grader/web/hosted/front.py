"""The front page, the administrator's list of accounts, and the check of health."""

from flask import Blueprint, Response, jsonify, redirect, request, url_for
from sqlalchemy import select, update
from werkzeug.wrappers import Response as AnyResponse

from grader.hosting.people.accounts import invite_account, password_token
from grader.hosting.people.rights import Who, enrolments_of
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AccountRow, SettingRow
from grader.library.finding import open_problem
from grader.marking.answer import mark_answer, shown_key
from grader.web.hosted.pages import sign_in_page, site_page
from grader.web.hosted.visits import allow, public_url, visit

routes = Blueprint("site", __name__)


@routes.get("/")
@allow(Who.ANYONE)
def home() -> str | AnyResponse:
    current = visit()
    if current.token is None:
        return sign_in_page()
    places = enrolments_of(current.db, current.token)
    links = [
        (one, url_for("instructor.course" if one.is_staff else "student.course", course_id=one.course_id))
        for one in places
    ]
    if len(links) == 1 and not current.may("COURSE_MAKER"):
        return redirect(links[0][1])
    return site_page("site/home.html", links=links)


@routes.route("/admin/accounts", methods=["GET", "POST"])
@allow(Who.ADMIN)
def accounts() -> str:
    link, email = None, request.form.get("email")
    if request.method == "POST":
        with visit().site.writing() as db:
            token = password_token(db, email) if email else invite_account(db, "is_admin" in request.form)
        link = public_url("signing_in.invitation", token=token)
    listed = select(AccountRow).where(AccountRow.email.is_not(None)).order_by(AccountRow.name)
    return site_page("site/accounts.html", accounts=visit().db.scalars(listed).all(), link=link, email=email)


@routes.get("/health")
@allow(Who.ANYONE)
def health() -> Response:
    """Marks an answer and commits a change. If either fails, so does the request."""
    problem, site = open_problem("quiz-01"), visit().site
    part = problem.parts[0].id
    if mark_answer(problem, part, shown_key(problem, part).text).verdict != "correct":
        raise RuntimeError("a key was not marked correct")
    site.secret("last health check")
    with site.writing() as db:
        db.execute(update(SettingRow).filter_by(name="last health check").values(value=now().isoformat()))
    return jsonify(status="ok")
