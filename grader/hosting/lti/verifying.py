"""The two steps of a launch: sending the browser to the platform, and checking what it brings back.

The library's own launch accepts a replay, checks only the first audience, needs no expiry and fetches keys
with no time limit. So the token is checked here, and the library checks only the message's form.
"""

import secrets
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import jwt
from itsdangerous import BadData, SignatureExpired, URLSafeTimedSerializer
from pylti1p3.exception import LtiException
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator
from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError

from grader.errors import InputError
from grader.hosting.lti.claims import Launch
from grader.hosting.lti.outgoing import GuardedSession, LmsError, json_in
from grader.hosting.lti.rows import NonceRow, PlatformRow
from grader.hosting.lti.services import answer_of, below
from grader.hosting.people.tokens import hashed
from grader.hosting.site import Site
from grader.hosting.storage.columns import now

LOGIN_LIFE = timedelta(minutes=10)
AGAIN = "Go back to your LMS, and open the link again."
_TELL = "If this goes on, tell this site's administrator."
_TOO_OLD = (
    f"This sign-in has expired. {AGAIN} If this goes on, the clock of the LMS or of this site is wrong."
)
_USED = f"This sign-in has been used already. {AGAIN}"
_EARLY_SECONDS, _LATE_SECONDS = 60, 5
_KEYS_KEPT_SECONDS, _PAUSE_AFTER_MISS = 600, 5
_key_sets: dict[str, tuple[float, list[Any]]] = {}
_misses: dict[str, float] = {}


class LaunchRefusedError(InputError):
    """Its text says why, and what the person at the browser can do."""

    def __init__(self, reason: str, status: int = 400) -> None:
        super().__init__(reason)
        self.status = status


@dataclass(frozen=True)
class Login:
    url: str
    """Where to send the browser."""
    cookie: str
    secret: str
    """The cookie's value. The nonce is its hash, so only this browser can finish the launch."""


def begin_login(site: Site, asked: Mapping[str, str], launch_url: str) -> Login:
    """Answers a platform's request to sign somebody in. Anybody can send one, so nothing is stored."""
    platform, secret = _platform_asking(site, asked), secrets.token_urlsafe()
    nonce = hashed(secret)
    url = below(
        platform.auth_url,
        scope="openid",
        response_type="id_token",
        response_mode="form_post",
        prompt="none",
        client_id=platform.client_id,
        redirect_uri=launch_url,
        state=_states(site).dumps([platform.id, nonce]),
        nonce=nonce,
        **{name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked},
    )
    return Login(url, cookie_name(site, nonce), secret)


def cookie_name(site: Site, nonce: str) -> str:
    """Each login has its own cookie, so that two tabs can sign in at once."""
    return f"{'__Host-' if site.url.startswith('https:') else ''}lti-{nonce[:12]}"


def verified_launch(site: Site, posted: Mapping[str, str], cookies: Mapping[str, str]) -> Launch:
    """Checks all of a launch, and uses it up."""
    if "error" in posted:
        said = (posted.get("error_description") or posted["error"])[:200]
        raise LaunchRefusedError(f'Your LMS did not sign you in. It said "{said}". {AGAIN}')
    platform, nonce = _login_of(site, posted.get("state", ""))
    launch = Launch(platform, _claims(platform, posted.get("id_token", "")))
    if launch.claims.get("nonce") != nonce:
        raise LaunchRefusedError(f"This is not the sign-in that was asked for: its nonce differs. {AGAIN}")
    if launch.deployment not in platform.deployments:
        raise LaunchRefusedError(
            f"The deployment '{launch.deployment}' of your LMS is not registered here. "
            "This site's administrator can add it to the LMS's deployment ids.",
            403,
        )
    _check_form(launch)
    try:
        with site.writing() as db:
            db.execute(delete(NonceRow).where(NonceRow.expires < now()))
            db.add(NonceRow(nonce=nonce, expires=now() + 2 * LOGIN_LIFE))
    except IntegrityError:
        raise LaunchRefusedError(_USED) from None
    if hashed(cookies.get(cookie_name(site, nonce), "")) != nonce:
        raise LaunchRefusedError(f"This sign-in began in another browser, or cookies are blocked. {AGAIN}")
    return launch


def _platform_asking(site: Site, asked: Mapping[str, str]) -> PlatformRow:
    if not (asked.get("iss") and asked.get("login_hint")):
        raise LaunchRefusedError("This address is for an LMS to use. Open the link in your course there.")
    with site.reading() as db:
        found = list(db.scalars(select(PlatformRow).filter_by(issuer=asked["iss"])))
    if asked.get("client_id"):
        found = [one for one in found if one.client_id == asked["client_id"]]
    elif len(found) > 1:
        found = [one for one in found if asked.get("lti_deployment_id") in one.deployments] or found
    if len(found) > 1:
        raise LaunchRefusedError(f"Your LMS is registered here twice, and sent no client id. {_TELL}")
    if not found:
        raise LaunchRefusedError(
            f"Your LMS is not registered here (issuer '{asked['iss'][:200]}', client id "
            f"'{asked.get('client_id', '')[:200]}'). This site's administrator can register it.",
            403,
        )
    return found[0]


def _states(site: Site) -> URLSafeTimedSerializer:
    return URLSafeTimedSerializer(site.secret("LTI state key"))


def _login_of(site: Site, state: str) -> tuple[PlatformRow, str]:
    try:
        platform_id, nonce = _states(site).loads(state, max_age=int(LOGIN_LIFE.total_seconds()))
    except SignatureExpired:
        raise LaunchRefusedError(_TOO_OLD) from None
    except BadData:
        raise LaunchRefusedError(f"This site did not ask for this sign-in. {AGAIN}") from None
    with site.reading() as db:
        if platform := db.get(PlatformRow, platform_id):
            return platform, nonce
    raise LaunchRefusedError("Your LMS is no longer registered here.", 403)


def _claims(platform: PlatformRow, token: str) -> dict[str, Any]:
    other_tool = LaunchRefusedError(f"This sign-in was meant for another tool: its audience differs. {_TELL}")
    try:
        claims = jwt.decode(
            token,
            _signing_key(platform, token),
            algorithms=["RS256"],
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=_EARLY_SECONDS,
            options={"require": ["exp", "iat", "sub"]},
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError):
        raise LaunchRefusedError(_TOO_OLD) from None
    except jwt.InvalidAudienceError:
        raise other_tool from None
    except jwt.InvalidIssuerError:
        raise LaunchRefusedError(f"This sign-in is from another LMS: its issuer differs. {_TELL}") from None
    except (jwt.PyJWTError, TypeError, OverflowError) as error:
        raise LaunchRefusedError(f"This sign-in could not be read ({error}). {AGAIN}") from None
    if int(claims["exp"]) + _LATE_SECONDS < time.time():
        raise LaunchRefusedError(_TOO_OLD)
    several = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
    if (several or claims.get("azp")) and claims.get("azp") != platform.client_id:
        raise other_tool
    return claims


def _signing_key(platform: PlatformRow, token: str) -> Any:
    """The platform's key that signed the token. If none did, it may have a new one, so they are fetched."""
    url, at = platform.jwks_url, time.monotonic()
    until, keys = _key_sets.get(url, (0.0, []))
    key = _signer(keys, token) if at < until else None
    if key is None and (at >= until or at >= _misses.get(url, 0.0)):
        _key_sets[url] = (at + _KEYS_KEPT_SECONDS, keys := _fetched_keys(platform))
        if (key := _signer(keys, token)) is None:
            _misses[url] = at + _PAUSE_AFTER_MISS  # So that forged launches cannot flood the LMS.
    if key is None:
        raise LaunchRefusedError(f"This sign-in does not carry your LMS's signature. {AGAIN} {_TELL}")
    return key


def _signer(keys: list[Any], token: str) -> Any:
    named = jwt.get_unverified_header(token).get("kid")
    for one in keys:
        if isinstance(one, dict) and one.get("kty") == "RSA" and named in (None, one.get("kid")):
            with suppress(jwt.PyJWTError, ValueError, TypeError):
                key = jwt.PyJWK(one, "RS256").key
                jwt.PyJWS().decode(token, key, algorithms=["RS256"])
                return key
    return None


def _fetched_keys(platform: PlatformRow) -> list[Any]:
    try:
        with GuardedSession(platform.origins) as session:
            response = session.get(platform.jwks_url)
        if not response.ok or not isinstance(keys := json_in(response, dict).get("keys"), list):
            raise LmsError(answer_of(response))
    except LmsError as error:
        reason = f"Your LMS's keys could not be fetched, so the sign-in could not be checked. {error} {_TELL}"
        raise LaunchRefusedError(reason, 502) from None
    return keys


def _check_form(launch: Launch) -> None:
    validator = DeepLinkMessageValidator() if launch.is_deep_linking else ResourceMessageValidator()
    try:
        if not validator.can_validate(launch.claims):
            raise LtiException("it is of a kind that this site does not take")
        validator.validate(launch.claims)
    except (LtiException, AttributeError) as error:
        raise LaunchRefusedError(f"Your LMS's message cannot be used ({error}). {_TELL}") from None
