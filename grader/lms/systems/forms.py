"""Google Forms and Microsoft Forms: their downloads of responses."""

import re
from dataclasses import replace

from grader.lms.intake.tables.layout import Header, TableLayout, wide_layout

_GOOGLE_ADDED_COLUMN = re.compile(r"(.*?) ?\[[^\[\].]+\]")
# In Microsoft Forms, "ID" numbers the response, not the student.
_ABOUT_THE_RESPONSE = {
    "id",
    "totalpoints",
    "quizfeedback",
    "lastmodifiedtime",
    "gradepostedtime",
}
_STARTED = "starttime startzeit heurededebut horadeinicio oradiinizio begintijd"
_COMPLETED = (
    "completiontime fertigstellungszeit heuredefin horadefinalizacion horadeconclusao oradicompletamento "
    "tijdvanvoltooien"
)
_MICROSOFT_ADDED_COLUMN = re.compile(r"(?:points|punkte|puntos|feedback|commentaires|comentarios)(.+)")


def google_layout(header: Header) -> TableLayout | None:
    """The layout of Google's responses. A quiz adds "question [Score]" and the like, in its own language."""
    added = [_GOOGLE_ADDED_COLUMN.fullmatch(cell) for cell in header.cells]
    cells = [
        "" if one and one[1] in header.cells else cell for cell, one in zip(header.cells, added, strict=True)
    ]
    if cells == header.cells and not header.has("timestamp username"):
        return None
    layout = wide_layout(Header(["" if cell.casefold() == "total score" else cell for cell in cells]))
    identity = dict(layout.identity)
    if header.has("username"):  # It is the address that Google verified, and outranks a typed one.
        identity["email"] = identity.pop("login")
    return replace(layout, identity=identity)


def microsoft_layout(header: Header) -> TableLayout | None:
    started, completed = header.find(_STARTED), header.find(_COMPLETED)
    if started is None or completed is None:
        return None
    added = {
        key
        for key in header.keys
        if (found := _MICROSOFT_ADDED_COLUMN.fullmatch(key)) and found[1] in header.keys
    }
    cells = [
        "" if key in _ABOUT_THE_RESPONSE | added else cell
        for cell, key in zip(header.cells, header.keys, strict=True)
    ]
    cells[started], cells[completed] = "", "Completion time"
    return wide_layout(Header(cells))
