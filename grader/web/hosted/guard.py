"""What stands before and after every route: size, sign-in, rate, rights and CSRF; then the headers."""

import threading
import time
from collections.abc import Hashable
from copy import deepcopy
from functools import lru_cache
from typing import Any

from flask import Flask, Request, Response, current_app, g, request, session
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from flask_wtf.csrf import CSRFError, validate_csrf

from grader.hosting.people.accounts import TooOftenError
from grader.hosting.people.rights import NotAllowedError, admit, bearer_at_assignment
from grader.hosting.people.tokens import Purpose, find_token
from grader.web.hosted.visits import RouteRule, visit
from grader.web.responses import safety_headers

_MOST_KEYS = 50_000
_MOST_REMEMBERED = 4096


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
    arguments, given, found = request.view_args or {}, request.authorization, None
    bearer = given.token if given and given.type == "bearer" else None
    if secret := bearer or session.get("token"):
        purpose: Purpose = "link" if bearer else "session"
        current.token, found = bearer_at_assignment(current.site, secret, purpose, arguments) or (
            find_token(current.db, secret, purpose),
            None,
        )
    if current.token:
        current_app.config["ACCOUNT_RATE"].check(current.token.account_id)
    current.admission = admit(current.token, rule.who, arguments, found or current.db)
    # Another site can make a browser send its cookie, but not a bearer token.
    if rule.csrf and not (bearer and current.token) and request.method not in ("GET", "HEAD", "OPTIONS"):
        sent = request.headers.get("X-CSRFToken") or request.form.get("csrf_token")
        _check_csrf(session.get("csrf_token"), sent)


@lru_cache(maxsize=_MOST_REMEMBERED)
def _check_csrf(in_session: str | None, sent: str | None) -> None:
    """Checks the token that was sent against the session's. A pair that has passed is not checked again."""
    try:
        validate_csrf(sent)
    except ValueError as error:
        raise CSRFError from error


class RememberedSessions(SecureCookieSessionInterface):
    """Checks the signature of a browser's cookies once. The token in them is looked up at every request."""

    def __init__(self, app: Flask) -> None:
        @lru_cache(maxsize=_MOST_REMEMBERED)
        def contents(cookies: str) -> dict[str, Any]:
            plain = SecureCookieSessionInterface()
            return dict(plain.open_session(app, Request({"HTTP_COOKIE": cookies})) or {})

        self._contents = contents

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession:
        contents = self._contents(request.environ.get("HTTP_COOKIE", ""))
        is_flat = all(isinstance(one, str | bool) for one in contents.values())
        return self.session_class(contents if is_flat else deepcopy(contents))


def add_headers(response: Response) -> Response:
    """Adds the usual headers. A view may set `g.form_targets` to other origins that its page posts to."""
    config, own = current_app.config, dict(response.headers.items())
    ancestors = config["FRAME_ANCESTORS"]() if own.get("Content-Type", "").startswith("text/html") else ()
    usual = safety_headers(g.get("form_targets", ()), ancestors) | {"Cache-Control": "no-store"}
    if config["SESSION_COOKIE_SECURE"]:
        usual["Strict-Transport-Security"] = "max-age=31536000"
    response.headers.extend([one for one in usual.items() if one[0] not in own])
    return response


def end_visit(_: BaseException | None) -> None:
    if current := g.pop("visit", None):
        current.end()
