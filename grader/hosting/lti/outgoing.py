"""Every request that the site makes to an LMS: only to registered origins, and bounded in time and size."""

import re
import threading
import time
from collections.abc import Collection
from concurrent.futures import Future
from typing import Any
from urllib.parse import urlsplit

import requests
from urllib3.exceptions import HTTPError

LONGEST_WAIT = 15.0
"""Seconds for a whole exchange."""
LARGEST_REPLY = 8 * 1024 * 1024
"""Bytes, once unpacked. Moodle lists a whole class in one reply."""

# Stricter than any URL parser, so that no two of them can disagree about the host.
_ADDRESS = re.compile(
    r"(https?)://([a-z0-9._-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?(?:[/?][!-~]*)?", re.IGNORECASE | re.ASCII
)
_USUAL_PORTS = {"http": 80, "https": 443}
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


class LmsError(Exception):
    """A request to an LMS failed. The text says why, in words for an instructor."""

    def __init__(self, reason: str, status: int | None = None, retry_after: float = 0.0) -> None:
        super().__init__(reason)
        self.status, self.retry_after = status, retry_after


class LmsUnreachableError(LmsError):
    """No answer came, so other requests to that LMS would fare no better just now."""


def origin_of(url: str) -> str:
    """The scheme, host and port of a plain web address; empty for anything else."""
    match = _ADDRESS.fullmatch(url)
    if not match or int(match[3] or 0) > 65535:
        return ""
    scheme, host = match[1].lower(), match[2].lower()
    port = int(match[3] or _USUAL_PORTS[scheme])
    return f"{scheme}://{host}" + ("" if port == _USUAL_PORTS[scheme] else f":{port}")


def check_registered(url: str, origins: Collection[str]) -> None:
    if (origin := origin_of(url)) not in origins:
        raise LmsError(
            f"The LMS gave an address at {origin or 'no ordinary web site'}, which is not registered here. "
            "If it belongs to the LMS, this site's administrator can add it to the LMS's addresses."
        )


class GuardedSession(requests.Session):
    """A session for one LMS. It follows no redirect, and raises `LmsError` where no whole reply comes."""

    def __init__(self, origins: Collection[str]) -> None:
        super().__init__()
        self._origins = origins
        self.headers["User-Agent"] = "Beam Grader"
        self.auth = lambda request: request  # Or a password in the server's .netrc would be sent.

    def request(self, method: Any, url: Any, *args: Any, **options: Any) -> requests.Response:
        check_registered(url, self._origins)
        return super().request(method, url, *args, **options)

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        """Waits in another thread, as a socket's time-out starts again with each byte that arrives."""
        url = str(request.url)
        origin, deadline = origin_of(url), time.monotonic() + LONGEST_WAIT
        options = {name: options[name] for name in ("verify", "proxies")}
        if urlsplit(url).hostname in _THIS_MACHINE:
            options["proxies"] = {}
        reply: Future[requests.Response] = Future()

        def exchange() -> None:
            try:
                with self.get_adapter(url).send(request, stream=True, timeout=LONGEST_WAIT, **options) as got:
                    got._content = _body(got, deadline)
                reply.set_result(got)
            except Exception as error:
                reply.set_exception(error)

        threading.Thread(target=exchange, daemon=True).start()
        try:
            response = reply.result(LONGEST_WAIT)
        except (TimeoutError, requests.Timeout):
            raise LmsUnreachableError(f"The LMS at {origin} did not answer in time.") from None
        except requests.exceptions.SSLError:
            raise LmsUnreachableError(f"The certificate of the LMS at {origin} is not trusted.") from None
        except (OSError, HTTPError):
            raise LmsUnreachableError(f"The LMS at {origin} could not be reached.") from None
        if 300 <= response.status_code < 400:
            raise LmsError(f"The LMS at {origin} pointed to another address, which this site never follows.")
        return response


def json_in(response: requests.Response, kind: type[Any]) -> Any:
    """The reply's JSON, which must be a `dict` or a `list`. Its label is ignored: Moodle's can be wrong."""
    try:
        if isinstance(found := response.json(), kind):
            return found
    except (ValueError, RecursionError):
        pass
    raise LmsError("The LMS sent a reply that could not be read.")


def _body(response: requests.Response, deadline: float) -> bytes:
    body = bytearray()
    while piece := response.raw.read1(64 * 1024, decode_content=True):
        body += piece
        if len(body) > LARGEST_REPLY:
            raise LmsError("The LMS sent a reply that is too large.")
        if time.monotonic() > deadline:
            raise TimeoutError
    return bytes(body)
