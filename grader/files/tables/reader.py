"""Any CSV, TSV or Excel file as rows of text. The content decides the kind, never the file's extension."""

from pathlib import Path

from grader.errors import InputError
from grader.files.tables.delimited import parse_delimited
from grader.files.tables.rows import Table
from grader.files.text import decode, encoding_notices, read_bytes
from grader.files.zips import is_workbook, is_zip, open_zip

_OLD_OR_LOCKED_OFFICE_FILE = b"\xd0\xcf\x11\xe0"


def read_table(path: Path) -> Table:
    """The table in a file; of a workbook, the first sheet that shows anything."""
    shown = (table for table in parse_tables(read_bytes(path), str(path)) if not table.hidden)
    return next(shown, Table(str(path), []))


def parse_tables(data: bytes, name: str) -> list[Table]:
    """A table for each sheet of a workbook, or the one table of a text file."""
    if is_zip(data) and is_workbook(open_zip(data, name)):
        from grader.files.tables.workbook import parse_workbook

        return parse_workbook(data, name)
    if is_zip(data) or data.startswith(_OLD_OR_LOCKED_OFFICE_FILE):
        raise InputError(
            f"{name}: this kind of file is not read. Save it as CSV, or as .xlsx with no password."
        )
    table = parse_delimited(decode(data, name), name)
    table.notices += encoding_notices(data, name)
    return [table]
