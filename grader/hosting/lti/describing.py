"""What the site tells an LMS: about itself when it is registered, and about a chosen assignment."""

import time
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from pylti1p3.deep_link import DeepLink

from grader.hosting.lti.claims import VARIABLES
from grader.hosting.lti.platforms import registration_of
from grader.hosting.lti.rows import LmsCourseRow
from grader.hosting.lti.services import (
    MANAGE_COLUMNS,
    POST_SCORES,
    READ_COLUMNS,
    READ_MEMBERS,
    READ_RESULTS,
    SPEC,
)
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.timing import Dates

TOOL_CONFIGURATION = SPEC + "lti-tool-configuration"
_NAME = "Beam Grader"
_DESCRIPTION = "Homework on beams, marked as it is handed in."
_SCOPES = [POST_SCORES, MANAGE_COLUMNS, READ_COLUMNS, READ_RESULTS, READ_MEMBERS]
_CANVAS_PLACES = ("assignment_selection", "link_selection")


def tool_urls(address: str) -> dict[str, str]:
    """The addresses that an LMS needs, of the site at that public address."""
    return {name: f"{address}/lti/{name}" for name in ("login", "launch", "jwks")}


def registration_request(address: str, is_canvas: bool) -> dict[str, Any]:
    """For Dynamic Registration. The library's cannot ask for custom parameters."""
    urls = tool_urls(address)
    choosing: dict[str, Any] = {
        "type": "LtiDeepLinkingRequest",
        "target_link_uri": urls["launch"],
        "label": _NAME,
    }
    tool = {
        "domain": urlsplit(address).netloc,
        "target_link_uri": urls["launch"],
        "description": _DESCRIPTION,
        "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
        "custom_parameters": VARIABLES,
        "messages": [choosing],
    }
    if is_canvas:
        choosing["placements"] = [f"https://canvas.instructure.com/lti/{one}" for one in _CANVAS_PLACES]
        tool["https://canvas.instructure.com/lti/privacy_level"] = "public"
    return {
        "application_type": "web",
        "client_name": _NAME,
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "initiate_login_uri": urls["login"],
        "redirect_uris": [urls["launch"]],
        "jwks_uri": urls["jwks"],
        "scope": " ".join(_SCOPES),
        TOOL_CONFIGURATION: tool,
    }


def canvas_configuration(address: str) -> dict[str, Any]:
    """The JSON from which Canvas makes a developer key."""
    urls = tool_urls(address)
    choosing = {"message_type": "LtiDeepLinkingRequest", "target_link_uri": urls["launch"]}
    size = {"selection_width": 1000, "selection_height": 700}
    places = [{"placement": one, **choosing, **size} for one in _CANVAS_PLACES]
    return {
        "title": _NAME,
        "description": _DESCRIPTION,
        "oidc_initiation_url": urls["login"],
        "target_link_uri": urls["launch"],
        "public_jwk_url": urls["jwks"],
        "scopes": _SCOPES,
        "custom_fields": VARIABLES,
        "extensions": [
            {
                "platform": "canvas.instructure.com",
                "domain": urlsplit(address).netloc,
                "privacy_level": "public",
                "settings": {"text": _NAME, "placements": places},
            }
        ],
    }


def content_item(site: Site, row: AssignmentRow, key: str, address: str) -> dict[str, Any]:
    """A link to the assignment, with its grade column and due date. The library's has no dates."""
    assignment = assignment_of(site, row)
    item: dict[str, Any] = {
        "type": "ltiResourceLink",
        "title": row.title,
        "url": f"{tool_urls(address)['launch']}?assignment={key}",
        # The variables are asked for here too, for an LMS that was registered by hand without them.
        "custom": {"assignment": key, **VARIABLES},
    }
    if points := sum(assignment.points.values()):
        item["lineItem"] = {"label": row.title, "scoreMaximum": round(points, 6), "resourceId": key}
    if due := Dates.of(assignment).due:
        item["submission"] = {"endDateTime": due.isoformat(timespec="seconds")}
    return item


def deep_linking_reply(
    site: Site, course: LmsCourseRow, settings: Mapping[str, Any], items: list[dict[str, Any]]
) -> str:
    """The signed message that the browser takes back to the LMS."""
    asked: Any = settings
    reply = DeepLink(registration_of(site, course.platform), course.deployment, asked)
    message = reply.get_message_jwt([]) | {SPEC + "lti-dl/claim/content_items": items}
    message["iat"] = int(time.time()) - 5  # The LMS's clock may be a little behind.
    if "data" not in settings:
        del message[SPEC + "lti-dl/claim/data"]
    return str(reply.encode_jwt(message))  # type: ignore[no-untyped-call]
