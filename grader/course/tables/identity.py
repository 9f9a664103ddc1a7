"""The columns of a table that say who a student is, whatever they are called."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from grader.course.identities import tidied
from grader.course.submission import Identity

IdentityColumns: TypeAlias = Mapping[str, int]
"""By the fields of `Identity`, and `first` and `last` for a name in two columns."""

# Spelt as `header_key` spells them. Of several for one field, the earlier wins.
_HEADERS = {
    "id": "studentid sisuserid sisid idnumber orgdefinedid studentnumber studentno studentidnumber sid "
    "matriculationnumber matrikelnummer idnummer numerodidentification numerodeid rollnumber rollno "
    "id userid",
    "email": "email emailaddress studentemail mail emailadresse adressedecourriel direcciondecorreo",
    "login": "login loginid sisloginid username netid anmeldename benutzername",
    "lms_id": "identifier canvasid",
    "name": "name fullname studentname student vollstandigername nomcomplet nombrecompleto",
    "first": "firstname givenname first forename vorname prenom nombre",
    "last": "lastname surname familyname last nachname nomdefamille nom apellidos",
}
_ASKING = re.compile(r"(?:please)?(?:whatis|whats|enter|type)?your(?=.)")
_CANVAS_HEADERS = {"sisuserid", "sisloginid", "sisid", "currentscore", "sectionid", "sectionids", "ncorrect"}
# Brightspace writes #1000001 and Moodle's worksheet "Participant 501"; '007 and ="007" keep zeros in Excel.
_WRAPPED_ID = re.compile(r'(?:#|\'(?=\d)|Participant\s+)(.*)|="(.*)"', re.IGNORECASE)
_ID_NOT_NAME = re.compile(r"\S*[\d@]\S*")


def header_key(header: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", header.casefold()))


def identity_columns(header: Sequence[str]) -> dict[str, int]:
    keys = [_without_asking(header_key(cell[:100])) for cell in header]
    columns = {}
    if "id" in keys and _CANVAS_HEADERS.intersection(keys):
        columns["lms_id"] = keys.index("id")  # Canvas's own number, not the campus id.
        keys[columns["lms_id"]] = ""
    for field, spellings in _HEADERS.items():
        if found := [keys.index(spelling) for spelling in spellings.split() if spelling in keys]:
            columns.setdefault(field, found[0])
    return columns


def identity_in(cells: Sequence[str], columns: IdentityColumns) -> Identity:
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


def _without_asking(key: str) -> str:
    """A form asks "What is your student ID?"."""
    asking = _ASKING.match(key)
    return key[asking.end() :] if asking else key


def _unwrapped(text: str) -> str:
    wrapped = _WRAPPED_ID.fullmatch(text)
    return (wrapped[1] or wrapped[2] or "") if wrapped else text
