"""Any spreadsheet or saved table as rows of text. The content decides the kind, never the extension."""

from pathlib import Path

from grader.errors import InputError
from grader.files.tables.delimited import parse_delimited
from grader.files.tables.open_document import parse_open_spreadsheet
from grader.files.tables.rows import Table
from grader.files.tables.web_page import is_web_page, parse_web_page
from grader.files.text import decode, encoding_notices, read_bytes
from grader.files.zips import is_open_document, is_workbook, is_zip, open_zip

_OLD_OR_LOCKED_OFFICE_FILE = b"\xd0\xcf\x11\xe0"


def read_table(path: Path) -> Table:
    return first_table(read_bytes(path), str(path))


def first_table(data: bytes, name: str) -> Table:
    """The table in a file; of a workbook, the first sheet that shows anything."""
    shown = (table for table in parse_tables(data, name) if not table.hidden)
    return next(shown, Table(name, []))


def parse_tables(data: bytes, name: str) -> list[Table]:
    """A table for each sheet of a workbook, or the one table of a text file."""
    archive = open_zip(data, name) if is_zip(data) else None
    if archive and is_workbook(archive):
        from grader.files.tables.workbook import parse_workbook

        return parse_workbook(data, name)
    if archive and is_open_document(archive, "spreadsheet"):
        return parse_open_spreadsheet(archive, name)
    if archive or data.startswith(_OLD_OR_LOCKED_OFFICE_FILE):
        raise InputError(
            f"{name}: this kind of file is not read. Save it as CSV, or as .xlsx with no password."
        )
    text = decode(data, name)
    table = parse_web_page(text, name) if is_web_page(text) else parse_delimited(text, name)
    table.notices += encoding_notices(data, name)
    return [table]
