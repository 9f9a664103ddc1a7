"""Registered platforms, the site's own signing key, and the one-time codes that connect an LMS."""

import secrets
from collections.abc import Iterable, Mapping
from datetime import timedelta
from functools import lru_cache
from typing import Any

from jwcrypto.jwk import JWK
from jwt import get_algorithm_by_name
from pylti1p3.registration import Registration
from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from grader.errors import InputError
from grader.hosting.lti.outgoing import origin_of
from grader.hosting.lti.rows import OneTimeCodeRow, PlatformRow
from grader.hosting.people.tokens import hashed
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import SettingRow

CODE_LIFE = timedelta(days=7)
_KEY, _EARLIER_KEY = "LTI private key", "LTI earlier public key"
_URL_NAMES = {"auth_url": "sign-in address", "token_url": "token address", "jwks_url": "key set's address"}


def find_platform(db: Session, issuer: str, client_id: str) -> PlatformRow | None:
    return db.scalar(select(PlatformRow).filter_by(issuer=issuer.strip(), client_id=client_id.strip()))


def save_platform(
    db: Session,
    issuer: str,
    client_id: str,
    deployments: Iterable[str],
    urls: Mapping[str, str],
    addresses: Iterable[str] = (),
    audience: str = "",
) -> PlatformRow:
    """Registers an LMS, in place of any with that issuer and client id, whose courses it keeps.

    `urls` holds `auth_url`, `token_url` and `jwks_url`.
    """
    for name, text in (("issuer", issuer), ("client id", client_id)):
        if not text.strip():
            raise InputError(f"The {name} is missing. Copy it from the LMS.")
    row = find_platform(db, issuer, client_id)
    row = row or PlatformRow(issuer=issuer.strip(), client_id=client_id.strip())
    for field, name in _URL_NAMES.items():
        url = urls.get(field, "").strip()
        if not origin_of(url):
            raise InputError(f"The {name}, '{url}', is not a web address. Copy it whole, from https:// on.")
        setattr(row, field, url)
    row.deployments = list(dict.fromkeys(filter(None, map(str.strip, deployments))))
    row.addresses, row.audience = checked_origins(addresses), audience.strip()
    db.add(row)
    db.flush()
    return row


def checked_origins(addresses: Iterable[str]) -> list[str]:
    """The origins of addresses that an administrator typed. https:// may be left out."""
    origins = []
    for address in addresses:
        if not (origin := origin_of(address if "://" in address else f"https://{address}")):
            raise InputError(f"'{address}' is not a web address. Write it like https://lms.example.edu.")
        origins.append(origin)
    return list(dict.fromkeys(origins))


def registration_of(site: Site, platform: PlatformRow) -> Registration:
    """The platform as the LTI library describes it, with the key that signs our messages."""
    key = site.secret(_KEY, _new_key)
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_token_url(platform.token_url).set_auth_audience(platform.audience)
    return registration.set_tool_private_key(_loaded(key)).set_tool_public_key(_public_half(key))


def public_keys(site: Site) -> list[Mapping[str, Any]]:
    """The present key, which is made on first use, and the one before it."""
    keys = (_public_half(site.secret(_KEY, _new_key)), site.setting(_EARLIER_KEY))
    return [Registration.get_jwk(key) for key in keys if key]


def rotate_key(site: Site) -> None:
    """Signs with a new key from now on. The last stays published, for messages that are on their way."""
    earlier, key = _public_half(site.secret(_KEY, _new_key)), _new_key()
    with site.writing() as db:
        db.execute(update(SettingRow).filter_by(name=_KEY).values(value=key))
        db.execute(delete(SettingRow).filter_by(name=_EARLIER_KEY))
        db.add(SettingRow(name=_EARLIER_KEY, value=earlier))


def new_code(db: Session, addresses: Iterable[str] = (), course_id: int | None = None) -> str:
    """A code that registers the LMS at those addresses, or else connects to that course. It is shown once."""
    origins, code = checked_origins(addresses), secrets.token_hex(20)
    if not origins and course_id is None:
        raise InputError("Give the LMS's address, such as https://lms.example.edu.")
    db.execute(delete(OneTimeCodeRow).where(OneTimeCodeRow.expires < now()))
    db.add(
        OneTimeCodeRow(hash=hashed(code), addresses=origins, course_id=course_id, expires=now() + CODE_LIFE)
    )
    return code


def find_code(db: Session, code: str) -> OneTimeCodeRow | None:
    found = db.scalar(select(OneTimeCodeRow).filter_by(hash=hashed(code.strip())))
    return found if found and found.expires > now() else None


def use_code(db: Session, code: OneTimeCodeRow) -> bool:
    """Deletes a code, and says whether it was there. Of two who race to use it, only one is told so."""
    return db.scalar(delete(OneTimeCodeRow).filter_by(id=code.id).returning(OneTimeCodeRow.id)) is not None


def _new_key() -> str:
    return str(JWK.generate(kty="RSA", size=2048).export_to_pem(private_key=True, password=None).decode())


@lru_cache(maxsize=8)
def _loaded(private_key: str) -> Any:
    """The key ready for signing. Given its text, the library would check it anew each time, which is slow."""
    return get_algorithm_by_name("RS256").prepare_key(private_key)


@lru_cache(maxsize=8)
def _public_half(private_key: str) -> str:
    return str(JWK.from_pem(private_key.encode()).export_to_pem().decode())
