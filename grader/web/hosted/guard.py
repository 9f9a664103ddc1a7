"""What stands before and after every route: size, sign-in, rate, rights and CSRF; then the headers."""

import threading
import time
from collections.abc import Hashable

from flask import Response, current_app, g, request, session

from grader.hosting.people.accounts import TooOftenError
from grader.hosting.people.rights import NotAllowedError, admit
from grader.hosting.people.tokens import find_token
from grader.web.hosted.visits import RouteRule, visit

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'self'{targets}; frame-ancestors {ancestors}"
)
_MOST_KEYS = 50_000


class RateLimit:
    """Lets each key make a burst of requests, and then so many a second. Each process counts its own."""

    def __init__(self, burst: int, per_second: float) -> None:
        self._burst, self._per_second = burst, per_second
        self._allowances: dict[Hashable, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def check(self, key: Hashable) -> None:
        with self._lock:
            at = time.monotonic()
            left, since = self._allowances.pop(key, (self._burst, at))
            left = min(self._burst, left + (at - since) * self._per_second)
            self._allowances[key] = (left - 1 if left >= 1 else left, at)
            if len(self._allowances) > _MOST_KEYS:
                del self._allowances[next(iter(self._allowances))]
        if left < 1:
            raise TooOftenError("That is too many requests. Wait a few seconds, and try again.")


def check_request() -> None:
    if request.endpoint is None:
        return  # Flask goes on to refuse it.
    rule: RouteRule | None = getattr(current_app.view_functions[request.endpoint], "rule", None)
    if rule is None:
        raise NotAllowedError
    request.max_content_length = request.max_form_memory_size = rule.largest
    if request.endpoint == "asset":
        return
    current = visit()
    bearer = (
        request.authorization.token
        if request.authorization and request.authorization.type == "bearer"
        else None
    )
    if bearer:
        current.token = find_token(current.db, bearer, "link")
    elif "token" in session:
        current.token = find_token(current.db, session["token"], "session")
    if current.token:
        current_app.config["ACCOUNT_RATE"].check(current.token.account_id)
    current.admission = admit(current.db, current.token, rule.who, request.view_args or {})
    # Another site can make a browser send its cookie, but not a bearer token.
    if rule.csrf and not (bearer and current.token):
        current_app.extensions["csrf"].protect()


def add_headers(response: Response) -> Response:
    """A view may set `g.form_targets` to the other origins to which its page posts."""
    ancestors = current_app.config["FRAME_ANCESTORS"]() if response.mimetype == "text/html" else ()
    targets = "".join(f" {origin}" for origin in g.get("form_targets", ()))
    headers = response.headers
    headers.setdefault(
        "Content-Security-Policy", _POLICY.format(targets=targets, ancestors=" ".join(ancestors) or "'none'")
    )
    headers.setdefault("Cache-Control", "no-store")
    headers.update({"X-Content-Type-Options": "nosniff", "Referrer-Policy": "no-referrer"})
    if current_app.config["SESSION_COOKIE_SECURE"]:
        headers["Strict-Transport-Security"] = "max-age=31536000"
    return response


def end_visit(_: BaseException | None) -> None:
    if "visit" in g:
        g.pop("visit").db.close()
