"""The administrator's page: registering an LMS, changing or removing one, and rotating the site's key."""

from flask import flash, redirect, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import delete, func, select
from werkzeug.wrappers import Response

from grader.errors import InputError
from grader.hosting.lti.describing import tool_urls
from grader.hosting.lti.platforms import find_platform, new_code, rotate_key, save_platform
from grader.hosting.lti.rows import LmsCourseRow, PlatformRow
from grader.hosting.people.rights import Who
from grader.web.hosted.pages import site_page
from grader.web.hosted.visits import allow, public_url, site_address, visit
from grader.web.instructor.common import kept, shown_again
from grader.web.lti.framing import routes


@routes.get("/admin/lms")
@allow(Who.ADMIN)
def platforms(link: str = "") -> str:
    db = visit().db
    counts = select(LmsCourseRow.platform_id, func.count()).group_by(LmsCourseRow.platform_id)
    return site_page(
        "lti/platforms.html",
        platforms=db.scalars(select(PlatformRow).order_by(PlatformRow.id)).all(),
        courses={one[0]: one[1] for one in db.execute(counts)},
        urls=tool_urls(site_address()),
        canvas=public_url("lti.canvas"),
        link=link,
        kept=kept,
        posted=request.form.get("form"),
    )


@routes.post("/admin/lms/link")
@allow(Who.ADMIN)
@shown_again(platforms)
def registration_link() -> ResponseReturnValue:
    with visit().site.writing() as db:
        code = new_code(db, _listed("addresses"))
    return platforms(public_url("lti.registration", code=code))


@routes.post("/admin/lms/save")
@allow(Who.ADMIN)
@shown_again(platforms)
def save() -> Response:
    form = request.form
    issuer, client_id = form.get("issuer", ""), form.get("client_id", "")
    with visit().site.writing() as db:
        if form.get("form") == "new" and find_platform(db, issuer, client_id):
            raise InputError("An LMS with that issuer and client id is registered. Change it in the list.")
        deployments, addresses = _listed("deployments"), _listed("addresses")
        save_platform(db, issuer, client_id, deployments, form, addresses, form.get("audience", ""))
    return _done("Saved." if deployments else "Saved. Nobody can come in until it has a deployment id.")


@routes.post("/admin/lms/remove")
@allow(Who.ADMIN)
@shown_again(platforms)
def remove() -> Response:
    if "sure" not in request.form:
        raise InputError("Nothing was removed. Tick the box first.")
    with visit().site.writing() as db:
        if found := find_platform(db, request.form.get("issuer", ""), request.form.get("client_id", "")):
            db.execute(delete(PlatformRow).filter_by(id=found.id))
    return _done("Removed. Its courses and their work are still here.")


@routes.post("/admin/lms/key")
@allow(Who.ADMIN)
def new_key() -> Response:
    rotate_key(visit().site)
    return _done("The site signs with a new key. The one before it is still published.")


def _listed(name: str) -> list[str]:
    return request.form.get(name, "").replace(",", " ").split()


def _done(message: str) -> Response:
    flash(message)
    return redirect(url_for("lti.platforms"), 303)
