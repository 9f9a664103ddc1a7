"""Telling whether two records name the same person."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import lru_cache

from grader.course.submission import Identity

_NOBODY = ("", "-", "anonymous", "n/a", "none", "unknown")


def tidied(student: Identity) -> Identity:
    """Without padding, and without the words that a form writes where it has no id."""
    values = {
        key: " ".join(unicodedata.normalize("NFC", value).split()) for key, value in vars(student).items()
    }
    return Identity(**{key: "" if value.lower() in _NOBODY else value for key, value in values.items()})


def merged(identities: Iterable[Identity]) -> Identity:
    """Each field from the first record that has it. An id that is another field's value gives way."""
    records = list(identities)
    values = {
        one.name: next((v for r in records if (v := getattr(r, one.name))), "") for one in fields(Identity)
    }
    borrowed = {text.casefold() for one in records for text in (one.email, one.login, one.lms_id)}
    proper = (one.id for one in records if one.id and one.id.casefold() not in borrowed)
    return Identity(**{**values, "id": next(proper, values["id"])})


def accounts(student: Identity) -> Iterator[str]:
    """Logins and emails. They ignore case, and one file's login is another's email or id."""
    for text in (student.login, student.email, student.id if "@" in student.id else ""):
        if text:
            yield text.casefold()


@lru_cache(maxsize=1024)
def name_key(name: str) -> str:
    """The same for "Ana Díaz", "Diaz, Ana" and Canvas's "díazana": the least rotation of its letters."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name[:100].casefold()))
    return min((letters[cut:] + letters[:cut] for cut in range(len(letters))), default="")


def names_differ(first: Identity, second: Identity) -> bool:
    return bool(first.name and second.name) and name_key(first.name) != name_key(second.name)


def ids_differ(first: Identity, second: Identity) -> bool:
    """Both have a student id that is not merely a login, an email or an LMS number, and they are not one."""
    borrowed = {*accounts(first), *accounts(second), first.lms_id.casefold(), second.lms_id.casefold(), ""}
    return first.id != second.id and not borrowed & {first.id.casefold(), second.id.casefold()}


def emails_differ(first: Identity, second: Identity) -> bool:
    return bool(first.email and second.email) and not set(accounts(first)) & set(accounts(second))
