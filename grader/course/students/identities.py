"""Telling whether two records name the same person."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from functools import lru_cache

from grader.course.submission import Identity
from grader.files.tables.columns import IdentityColumns

_NOBODY = ("", "-", "anonymous", "n/a", "none", "unknown")
# Brightspace writes #1000001 and Moodle's worksheet "Participant 501"; '007 and ="007" keep zeros in Excel.
_WRAPPED_ID = re.compile(r'(?:#|\'(?=\d)|Participant\s+)(.*)|="(.*)"', re.IGNORECASE)
_ID_NOT_NAME = re.compile(r"\S*[\d@]\S*")


def tidied(student: Identity) -> Identity:
    """The record without padding, and without the words that a form writes where it has no id."""
    values = {
        key: " ".join(unicodedata.normalize("NFC", value).split()) for key, value in vars(student).items()
    }
    return Identity(**{key: "" if value.lower() in _NOBODY else value for key, value in values.items()})


def merged(identities: Iterable[Identity]) -> Identity:
    """Joins records, each field from the first that has it. An id that repeats another field gives way."""
    records = list(identities)
    values = {
        one.name: next((v for r in records if (v := getattr(r, one.name))), "") for one in fields(Identity)
    }
    borrowed = {text.casefold() for one in records for text in (one.email, one.login, one.lms_id)}
    proper = (one.id for one in records if one.id and one.id.casefold() not in borrowed)
    return Identity(**{**values, "id": next(proper, values["id"])})


def accounts(student: Identity) -> Iterator[str]:
    """The student's logins and emails in lower case. One file's login is another's email or id."""
    for text in (student.login, student.email, student.id if "@" in student.id else ""):
        if text:
            yield text.casefold()


@lru_cache(maxsize=1024)
def name_key(name: str) -> str:
    """A key that "Ana Díaz", "Diaz, Ana" and Canvas's "díazana" share: the least rotation of the letters."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name[:100].casefold()))
    return min((letters[cut:] + letters[:cut] for cut in range(len(letters))), default="")


def names_differ(first: Identity, second: Identity) -> bool:
    return bool(first.name and second.name) and name_key(first.name) != name_key(second.name)


def ids_differ(first: Identity, second: Identity) -> bool:
    """Whether they have two student ids, neither of them merely a login, an email or an LMS number."""
    borrowed = {*accounts(first), *accounts(second), first.lms_id.casefold(), second.lms_id.casefold(), ""}
    return first.id != second.id and not borrowed & {first.id.casefold(), second.id.casefold()}


def emails_differ(first: Identity, second: Identity) -> bool:
    return bool(first.email and second.email) and not set(accounts(first)) & set(accounts(second))


def identity_in(cells: Sequence[str], columns: IdentityColumns) -> Identity:
    """The student that a row of a table names."""
    values = {field: cells[index].strip() for field, index in columns.items() if index < len(cells)}
    first, last, name = values.pop("first", ""), values.pop("last", ""), values.pop("name", "")
    if first or last:
        name = f"{first or name} {last}" if last else f"{first} {name}"
    elif "lms_id" in columns and name.count(", ") == 1:
        name = " ".join(reversed(name.split(", ")))  # Canvas's gradebook puts the family name first.
    ids = {field: _unwrapped(text) for field, text in values.items()}
    if set(columns) == {"name"} and _ID_NOT_NAME.fullmatch(name):  # A lone "student" column may hold either.
        return Identity(id=name)
    return tidied(Identity(name=name, **ids))


def _unwrapped(text: str) -> str:
    wrapped = _WRAPPED_ID.fullmatch(text)
    return (wrapped[1] or wrapped[2] or "") if wrapped else text
