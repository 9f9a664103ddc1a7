"""The columns of a table that say who a student is, whatever they are called."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import TypeAlias

IdentityColumns: TypeAlias = Mapping[str, int]
"""By the fields of `Identity`, and `first` and `last` for a name in two columns."""

# Spelt as `header_key` spells them. Of several for one field, the earlier wins.
_HEADERS = {
    "id": "studentid sisuserid sisid idnumber orgdefinedid studentnumber studentno studentidnumber sid "
    "matriculationnumber matrikelnummer idnummer numerodidentification numerodeid rollnumber rollno "
    "iddeestudiante iddelestudiante numeroetudiant numerodetudiant idetudiant studentenid id userid",
    "email": "email emailaddress studentemail mail emailadresse adressedecourriel direcciondecorreo "
    "adresseemail adressemail adressedemessagerie adressecourriel courriel direcciondecorreoelectronico "
    "correoelectronico correo enderecodeemail indirizzoemail emailadres",
    "login": "login loginid sisloginid username netid anmeldename benutzername nutzername "
    "nombredeusuario nomdutilisateur",
    "lms_id": "identifier canvasid",
    "name": "name fullname studentname student vollstandigername nomcomplet nombrecompleto",
    "first": "firstname givenname first forename vorname prenom nombre",
    "last": "lastname surname familyname last nachname nomdefamille nom apellidos apellido",
}
_ASKING = re.compile(r"(?:please)?(?:whatis|whats|enter|type)?your(?=.)")
_CANVAS_HEADERS = {"sisuserid", "sisloginid", "sisid", "currentscore", "sectionid", "sectionids", "ncorrect"}


def header_key(header: str) -> str:
    """A header without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", header.casefold()))


def identity_columns(header: Sequence[str]) -> dict[str, int]:
    """The columns that say who a student is, by field."""
    keys = [_without_asking(header_key(cell[:100])) for cell in header]
    columns = {}
    if "id" in keys and _CANVAS_HEADERS.intersection(keys):
        columns["lms_id"] = keys.index("id")  # Canvas's own number, not the campus id.
        keys[columns["lms_id"]] = ""
    for field, spellings in _HEADERS.items():
        if found := [keys.index(spelling) for spelling in spellings.split() if spelling in keys]:
            columns.setdefault(field, found[0])
    return columns


def _without_asking(key: str) -> str:
    """The key without the question that a form puts around it: "What is your student ID?"."""
    asking = _ASKING.match(key)
    return key[asking.end() :] if asking else key
