"""Links, sessions and invitations: random secrets, of which only a hash is stored."""

import hashlib
import secrets
from datetime import timedelta
from typing import Literal, TypeAlias

from sqlalchemy import bindparam, delete, select
from sqlalchemy.orm import Session

from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import EnrolmentRow, TokenRow

Purpose: TypeAlias = Literal["link", "session", "invitation"]

SESSION_LIFE = timedelta(days=30)
INVITATION_LIFE = timedelta(days=14)
_BY_HASH = select(TokenRow).filter_by(hash=bindparam("hash"))


def new_token(
    db: Session,
    purpose: Purpose,
    account_id: int,
    course_id: int | None = None,
    life: timedelta | None = None,
) -> str:
    """Makes a token, which cannot be seen again. With a course, it opens that course and nothing else."""
    token = secrets.token_hex(20)
    expires = now() + life if life else None
    db.add(
        TokenRow(
            hash=hashed(token), purpose=purpose, account_id=account_id, course_id=course_id, expires=expires
        )
    )
    return token


def find_token(db: Session, token: str, purpose: Purpose) -> TokenRow | None:
    found = db.scalar(_BY_HASH, {"hash": hashed(token)})
    return found if found and is_good_for(found, purpose) else None


def is_good_for(token: TokenRow, purpose: Purpose) -> bool:
    return token.purpose == purpose and not (token.expires and token.expires < now())


def personal_token(db: Session, enrolment: EnrolmentRow, life: timedelta | None = None) -> str:
    """A new token for somebody's personal link and for the API. Their earlier ones go on working."""
    return new_token(db, "link", enrolment.account_id, enrolment.course_id, life)


def revoke_tokens(db: Session, enrolment: EnrolmentRow) -> None:
    """Stops somebody's personal links to the course, and signs out the browsers that used them."""
    db.execute(delete(TokenRow).filter_by(account_id=enrolment.account_id, course_id=enrolment.course_id))


def forget_token(db: Session, token: str) -> bool:
    """Deletes a token, and says whether it was there. Of two who race to use one up, only one is told so."""
    return db.scalar(delete(TokenRow).filter_by(hash=hashed(token)).returning(TokenRow.id)) is not None


def hashed(token: str) -> str:
    return hashlib.sha256(token.encode("utf-8", "replace")).hexdigest()
