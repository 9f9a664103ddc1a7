"""Google Forms: the responses, downloaded from the form or from its linked sheet."""

import re
from dataclasses import replace

from grader.lms.intake.tables.layout import Header, TableLayout
from grader.lms.intake.tables.plain_tables import wide_layout

_ADDED_COLUMN = re.compile(r"(.*?) ?\[[^\[\].]+\]")


def responses_layout(header: Header) -> TableLayout | None:
    """A quiz follows each question with "question [Score]" and "question [Feedback]", in its own language."""
    added = [_ADDED_COLUMN.fullmatch(cell) for cell in header.cells]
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
