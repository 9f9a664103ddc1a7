"""The site as a WSGI application."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit

from flask import Flask

from grader.hosting.people.mail import Mailer
from grader.hosting.people.rights import Who
from grader.hosting.people.tokens import SESSION_LIFE
from grader.hosting.site import Site
from grader.web.hosted import front, guard, signing_in
from grader.web.hosted.pages import refusal
from grader.web.hosted.visits import LARGEST_FORM, allow
from grader.web.instructor import add_instructor_pages
from grader.web.lti import add_lti_routes
from grader.web.responses import asset_response
from grader.web.student import answers_api, course_pages, table_page

_ASSETS = {
    "site.css": ["styles", "site/styles"],
    "site.js": ["scripts", "site/scripts"],
    "icon.svg": ["web/icon.svg"],
}


def site_app(site: Site, mailer: Mailer | None = None) -> Flask:
    app = Flask(__name__, static_folder=None)
    secure = site.url.startswith("https:")
    app.extensions["site"] = site
    app.config.update(
        SECRET_KEY=site.secret("cookie key"),
        SESSION_COOKIE_NAME="__Host-grader" if secure else "grader",
        SESSION_COOKIE_SECURE=secure,
        # Inside an LMS's frame, only such a cookie is kept. CSRF tokens guard it.
        SESSION_COOKIE_SAMESITE="None" if secure else "Lax",
        SESSION_COOKIE_PARTITIONED=secure,
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=SESSION_LIFE,
        MAX_CONTENT_LENGTH=LARGEST_FORM,
        WTF_CSRF_TIME_LIMIT=None,
        FRAME_ANCESTORS=tuple,  # Called for the origins that may frame the site.
        ACCOUNT_RATE=guard.RateLimit(burst=600, per_second=20),
        FORM_RATE=guard.RateLimit(burst=600, per_second=2),  # By address, for the forms that sign in.
        MAILER=mailer,
    )
    app.session_interface = guard.RememberedSessions(app)
    app.before_request(guard.check_request)
    app.after_request(guard.add_headers)
    app.teardown_request(guard.end_visit)
    app.register_error_handler(Exception, refusal)
    app.add_url_rule("/static/<name>", "asset", allow(Who.ANYONE)(lambda name: asset_response(_ASSETS, name)))
    for routes in (
        front.routes,
        signing_in.routes,
        answers_api.routes,
        course_pages.routes,
        table_page.routes,
    ):
        app.register_blueprint(routes)
    add_instructor_pages(app)
    add_lti_routes(app)
    _serve(app, site)
    return app


def _serve(app: Flask, site: Site) -> None:
    """Gives each request a turn, and has it come to any public address, whatever a proxy's headers say."""
    public, inner = urlsplit(site.url), app.wsgi_app
    address = {"wsgi.url_scheme": public.scheme, "HTTP_HOST": public.netloc} if site.url else {}

    def serve(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        site.turns.take()
        try:
            return inner(environ | address, start_response)
        finally:
            site.turns.end()

    vars(app)["wsgi_app"] = serve
