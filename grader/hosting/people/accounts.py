"""Accounts with passwords, which only staff need, and the one-time links that make or reset them."""

import hashlib
import re
import secrets
from datetime import timedelta
from functools import cache

from sqlalchemy import delete, func, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session
from werkzeug.security import check_password_hash, generate_password_hash

from grader.errors import InputError
from grader.hosting.people.tokens import INVITATION_LIFE, find_token, forget_token, new_token
from grader.hosting.site import Site
from grader.hosting.storage.columns import now, storable
from grader.hosting.storage.tables import AccountRow, EnrolmentRow, ThrottleRow, TokenRow

SHORTEST_PASSWORD = 10
THROTTLE_PERIOD = timedelta(minutes=15)
_TRIES_FROM_ONE_ADDRESS = 10
_TRIES_FROM_ALL = 100
_EMAIL = re.compile(r"[^@\s,;<>]{1,100}@[^@\s,;<>]{1,150}")
USED_UP = "This link has been used or has expired. Ask for a new one."


class TooOftenError(Exception):
    """A limit was reached. The message says what to do."""


def is_email(text: str) -> bool:
    return bool(_EMAIL.fullmatch(text))


def first_account_token(site: Site) -> str | None:
    """A one-time token that makes the site's administrator; None once there is one."""
    with site.writing() as db:
        admins = db.scalars(select(AccountRow).filter_by(is_admin=True)).all()
        if any(admin.password_hash for admin in admins):
            return None
        return (
            new_token(db, "invitation", admins[0].id, life=INVITATION_LIFE)
            if admins
            else invite_account(db, True)
        )


def invite_account(db: Session, is_admin: bool = False) -> str:
    """A one-time token for a new instructor, who may make courses."""
    account = AccountRow(is_admin=is_admin, makes_courses=True)
    db.add(account)
    db.flush()
    return new_token(db, "invitation", account.id, life=INVITATION_LIFE)


def password_token(db: Session, email: str) -> str:
    """A one-time token with which an account's owner sets a new password."""
    account = db.scalar(select(AccountRow).filter_by(email=email.strip().casefold()))
    if account is None:
        raise InputError(f"No account has the email '{email}'. Check its spelling.")
    return new_token(db, "invitation", account.id, life=timedelta(days=1))


def set_password(site: Site, token: str, name: str, email: str, password: str) -> int:
    """Uses up an invitation, signs the account out everywhere, and gives its id."""
    name, email = " ".join(name.split())[:200], email.strip().casefold()
    if not name or not is_email(email):
        raise InputError("Give your name, and an email address such as name@example.edu.")
    if len(password) < SHORTEST_PASSWORD:
        raise InputError(f"Choose a password of at least {SHORTEST_PASSWORD} characters.")
    hashed = generate_password_hash(storable(password))
    try:
        with site.writing() as db:
            account = _use_up(db, token).account
            account.name, account.email, account.password_hash = name, email, hashed
            db.execute(delete(TokenRow).filter_by(account_id=account.id))
            places = (
                update(EnrolmentRow).filter_by(account_id=account.id).where(EnrolmentRow.role != "student")
            )
            db.execute(places.values(name=name, email=email))
    except IntegrityError:
        raise InputError(
            "An account already has that email. Sign in to it, and open this link again."
        ) from None
    return account.id


def take_place(site: Site, token: str, account: AccountRow) -> None:
    """Uses up an invitation to a course for an account that exists already."""
    with site.writing() as db:
        invitation = _use_up(db, token)
        if invitation.course_id is None or invitation.account.password_hash:
            raise InputError("This link is not an invitation to a course.")
        places = select(EnrolmentRow).filter_by(course_id=invitation.course_id)
        if db.scalar(places.filter_by(account_id=account.id)):
            raise InputError("You are already in this course. Send the link to the person whom it is for.")
        place = db.scalars(places.filter_by(account_id=invitation.account_id)).one()
        place.account_id, place.name, place.email = account.id, account.name, account.email or ""
        db.flush()
        db.execute(delete(AccountRow).filter_by(id=invitation.account_id))


def check_password(site: Site, email: str, password: str, address: str) -> int:
    """The id of the account that has this email and password.

    Tries are counted by email, so that nobody is locked out by others who share their address.
    """
    email = email.strip().casefold()
    limits = {f"password {email} {address}": _TRIES_FROM_ONE_ADDRESS, f"password {email}": _TRIES_FROM_ALL}
    if not throttle(site, limits):
        raise TooOftenError("There have been too many tries at this password. Wait 15 minutes.")
    with site.reading() as db:
        account = db.scalar(select(AccountRow).filter_by(email=email))
    # An unknown email takes as long as a known one.
    matches = check_password_hash((account and account.password_hash) or _decoy(), storable(password))
    if not (account and matches):
        raise InputError("That email and password do not match an account.")
    with site.writing() as db:
        db.execute(delete(ThrottleRow).where(ThrottleRow.key.in_(map(_throttle_key, limits))))
    return account.id


def throttle(site: Site, limits: dict[str, int]) -> bool:
    """Counts one use under each key and says True, unless any has reached its limit for the period."""
    with site.writing() as db:
        db.execute(delete(ThrottleRow).where(ThrottleRow.expires < now()))
        for key, most in limits.items():
            if (db.scalar(select(func.count()).where(ThrottleRow.key == _throttle_key(key))) or 0) >= most:
                return False
        db.add_all(ThrottleRow(key=_throttle_key(key), expires=now() + THROTTLE_PERIOD) for key in limits)
    return True


def _throttle_key(key: str) -> str:
    return hashlib.sha256(storable(key).encode()).hexdigest()


def _use_up(db: Session, token: str) -> TokenRow:
    invitation = find_token(db, token, "invitation")
    if invitation is None or not forget_token(db, token):
        raise InputError(USED_UP)
    return invitation


@cache
def _decoy() -> str:
    return generate_password_hash(secrets.token_hex())
