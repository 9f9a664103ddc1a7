"""Calling a platform's services, its gradebook and its class lists, with an access token."""

import time
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode, urljoin, urlsplit

import requests
from pylti1p3.exception import LtiServiceException
from pylti1p3.service_connector import ServiceConnector

from grader.hosting.lti.outgoing import GuardedSession, LmsError, json_in
from grader.hosting.lti.platforms import registration_of
from grader.hosting.lti.rows import PlatformRow
from grader.hosting.site import Site

SPEC = "https://purl.imsglobal.org/spec/"
POST_SCORES = SPEC + "lti-ags/scope/score"
READ_RESULTS = SPEC + "lti-ags/scope/result.readonly"
READ_COLUMNS = SPEC + "lti-ags/scope/lineitem.readonly"
MANAGE_COLUMNS = SPEC + "lti-ags/scope/lineitem"
READ_MEMBERS = SPEC + "lti-nrps/scope/contextmembership.readonly"

_MOST_PAGES = 400
_LONGEST_QUOTE = 200
_tokens: dict[str, tuple[str, float]] = {}


class LmsServices(ServiceConnector):
    """The services of one platform, to use in a `with`. Every failure is an `LmsError`."""

    def __init__(self, site: Site, platform: PlatformRow) -> None:
        super().__init__(registration_of(site, platform), GuardedSession(platform.origins))
        self._holder = (site.name, platform.issuer, platform.client_id, platform.token_url)

    def __enter__(self) -> "LmsServices":
        return self

    def __exit__(self, *_: object) -> None:
        self._requests_session.close()

    def get(self, scope: str, url: str, media_type: str) -> requests.Response:
        return self._call("GET", scope, url, {"Accept": media_type})

    def post(self, scope: str, url: str, media_type: str, body: object) -> None:
        self._call("POST", scope, url, {"Content-Type": media_type}, body)

    def pages(self, scope: str, url: str, media_type: str) -> Iterator[dict[str, Any]]:
        """Each page of a list. The library's own paging has no end, and misses an unquoted `rel=next`."""
        seen: set[str] = set()
        while url not in seen and len(seen) < _MOST_PAGES:
            seen.add(url)
            response = self.get(scope, url, media_type)
            yield (page := json_in(response, dict))
            if not (following := response.links.get("next", {}).get("url") or page.get("next")):
                return
            url = urljoin(url, str(following))
        raise LmsError("The LMS's list did not come to an end.")

    def _call(
        self, method: str, scope: str, url: str, headers: dict[str, str], body: Any = None
    ) -> requests.Response:
        for _ in range(2):  # A token can be withdrawn before its time.
            bearer = {"Authorization": f"Bearer {self._token(scope)}"}
            response = self._requests_session.request(method, url, headers=headers | bearer, json=body)
            if response.status_code != 401:
                break
            _tokens.pop(self._scope_key([scope]), None)
        if not response.ok:
            wait = response.headers.get("Retry-After", "")
            raise LmsError(answer_of(response), response.status_code, float(wait) if wait.isdecimal() else 0)
        return response

    def _token(self, scope: str) -> str:
        try:
            return self.get_access_token([scope])
        except LtiServiceException as error:
            answer = answer_of(error.response)
        except (KeyError, TypeError, ValueError):
            answer = "Its reply could not be read."
        raise LmsError(
            "The LMS gave this site no access. Its administrator should check that the tool is active, "
            f"may use grades and class lists, and that the LMS can fetch this site's keys. {answer}"
        )

    def _scope_key(self, scopes: Any) -> str:
        """The library leaves out the client id, so two registrations on one LMS would share a token."""
        return repr((*self._holder, *scopes))

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, until = _tokens.get(scope_key, ("", 0.0))
        return token if time.monotonic() < until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        _tokens[scope_key] = (access_token, time.monotonic() + 0.9 * float(expires_in))


def answer_of(response: requests.Response) -> str:
    """A refusal in the LMS's own words. Canvas puts them in the body, and Moodle in the status line."""
    try:
        said = json_in(response, dict)
    except LmsError:
        said = {}
    said = said["errors"] if isinstance(said.get("errors"), dict) else said
    words = next(filter(None, map(said.get, ("message", "error_description", "error"))), response.reason)
    quote = " ".join(str(words).partition('{"')[0].split())  # Moodle goes on to repeat the request.
    return f'It answered {response.status_code}, "{quote[:_LONGEST_QUOTE]}".'


def below(url: str, path: str = "", **query: str) -> str:
    """The address with more on the end of its path and of its query. Moodle's have a query already."""
    parts = urlsplit(url)
    joined = "&".join(filter(None, (parts.query, urlencode(query))))
    return parts._replace(path=parts.path.rstrip("/") + path if path else parts.path, query=joined).geturl()
