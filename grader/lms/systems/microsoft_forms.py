"""Microsoft Forms: the responses workbook."""

import re

from grader.lms.intake.tables.layout import Header, TableLayout
from grader.lms.intake.tables.plain_tables import wide_layout

# "ID" numbers the response, not the student.
_ABOUT_THE_RESPONSE = {
    "id",
    "starttime",
    "totalpoints",
    "quizfeedback",
    "lastmodifiedtime",
    "gradepostedtime",
}
_ADDED_COLUMN = re.compile(r"(?:points|feedback)(.+)")


def responses_layout(header: Header) -> TableLayout | None:
    if not header.has("starttime completiontime"):
        return None
    added = {
        key for key in header.keys if (found := _ADDED_COLUMN.fullmatch(key)) and found[1] in header.keys
    }
    cells = [
        "" if key in _ABOUT_THE_RESPONSE | added else cell
        for cell, key in zip(header.cells, header.keys, strict=True)
    ]
    return wide_layout(Header(cells))
