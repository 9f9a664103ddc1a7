"""Dynamic Registration: an LMS opens a one-time link, and the two exchange their addresses.

The library would fetch any address that it is given and believe any issuer, so it is not used here.
"""

from typing import Any

from grader.errors import InputError
from grader.hosting.lti.claims import text_in
from grader.hosting.lti.describing import TOOL_CONFIGURATION, registration_request
from grader.hosting.lti.outgoing import GuardedSession, LmsError, json_in, origin_of
from grader.hosting.lti.platforms import find_platform, save_platform, use_code
from grader.hosting.lti.rows import OneTimeCodeRow, PlatformRow
from grader.hosting.lti.services import SPEC, answer_of
from grader.hosting.site import Site

USED_LINK = (
    "This registration link is incomplete, used or too old. This site's administrator can make another."
)
_FIELDS = {"auth_url": "authorization_endpoint", "token_url": "token_endpoint", "jwks_url": "jwks_uri"}


def register(
    site: Site, code: OneTimeCodeRow, configuration_url: str, token: str, address: str
) -> PlatformRow:
    """Registers the site, which is at `address`, with the LMS. Only success uses the link up."""
    if not (token.isascii() and token.isprintable()):
        raise InputError("The LMS's registration token could not be read.")
    try:
        with GuardedSession(code.addresses) as session:
            configuration = _configuration(session, code, configuration_url)
            product = text_in(configuration.get(SPEC + "lti-platform-configuration"), "product_family_code")
            reply = session.post(
                configuration["registration_endpoint"],
                json=registration_request(address, product == "canvas"),
                headers={"Authorization": f"Bearer {token}"} if token else {},
            )
        if not reply.ok:
            raise LmsError(f"The LMS refused the registration. {answer_of(reply)}")
        granted = json_in(reply, dict)
    except LmsError as error:
        raise InputError(str(error)) from None
    issuer, client_id = configuration["issuer"], text_in(granted, "client_id")
    deployment = text_in(granted.get(TOOL_CONFIGURATION), "deployment_id") or text_in(
        granted, "deployment_id"
    )
    urls = {field: configuration[name] for field, name in _FIELDS.items()}
    with site.writing() as db:
        if not use_code(db, code):
            raise InputError(USED_LINK)
        if find_platform(db, issuer, client_id):
            raise InputError("This LMS is registered already with that client id, so nothing was changed.")
        audience = text_in(configuration, "authorization_server")
        return save_platform(db, issuer, client_id, [deployment], urls, code.addresses, audience)


def _configuration(session: GuardedSession, code: OneTimeCodeRow, url: str) -> dict[str, Any]:
    _check_named(code, [url])
    reply = session.get(url, headers={"Accept": "application/json"})
    if not reply.ok:
        raise LmsError(f"The LMS did not give its configuration. {answer_of(reply)}")
    configuration: dict[str, Any] = json_in(reply, dict)
    issuer = text_in(configuration, "issuer")
    if not origin_of(issuer) or not url.startswith(issuer.rstrip("/") + "/"):
        raise InputError(
            f"The LMS says that it is '{issuer[:200]}', but its configuration is not from there."
        )
    _check_named(code, [text_in(configuration, one) for one in (*_FIELDS.values(), "registration_endpoint")])
    return configuration


def _check_named(code: OneTimeCodeRow, urls: list[str]) -> None:
    others = sorted({origin_of(url) for url in urls}.difference(code.addresses))
    if "" in others:
        raise InputError("One of the LMS's addresses is missing, or is not a web address.")
    if others:
        raise InputError(
            f"The LMS uses {' and '.join(others)}, but this link was made only for "
            f"{' and '.join(code.addresses)}. "
            "If all of them belong to the LMS, this site's administrator can make a link that names them all."
        )
