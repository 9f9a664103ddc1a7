"""A gradebook as downloaded, in which some cells are changed and every other byte is kept."""

import codecs
import re
from pathlib import Path

from grader.course.tables.archive import is_zip
from grader.course.tables.rows import Row
from grader.course.tables.text import parse_delimited, quoted
from grader.errors import InputError
from grader.files.text import decode, encoding_of, read_bytes

# With the byte order spelt out, the mark is decoded as a character and survives with the rest.
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECIMAL = re.compile(r"\d+([.,])\d\d?")


class Download:
    def __init__(self, path: Path) -> None:
        data = read_bytes(path)
        if is_zip(data):
            raise InputError(
                f"{path}: a workbook cannot be filled in. Download the gradebook as CSV or text."
            )
        self._text = decode(data, str(path))
        marked = (encoding for mark, encoding in _MARKED_ENCODINGS if data.startswith(mark))
        self._encoding = next(marked, None) or encoding_of(data)
        self._mark = data.decode(self._encoding).removesuffix(self._text)
        self.table = parse_delimited(self._text, str(path))
        self._edits: dict[int, tuple[Row, list[str]]] = {}

    def decimal_mark(self) -> str:
        marks = {
            found[1] for row in self.table.rows for cell in row.cells if (found := _DECIMAL.fullmatch(cell))
        }
        return "," if marks == {","} else "."

    def set(self, row: Row, column: int, text: str) -> None:
        _, cells = self._edits.setdefault(row.start, (row, list(row.raw)))
        cells += [""] * (column + 1 - len(cells))
        needs_quotes = row.is_quoted(column) or any(sign in text for sign in f'"\n ;{self.table.delimiter}')
        cells[column] = quoted(text) if needs_quotes else text

    def edited(self) -> bytes:
        pieces, position = [self._mark], 0
        for start, (row, cells) in sorted(self._edits.items()):
            pieces += [self._text[position:start], self.table.delimiter.join(cells)]
            position = start + len(self.table.delimiter.join(row.raw))
        # Only a comment can hold a character that a code page lacks, and comments are HTML.
        return "".join([*pieces, self._text[position:]]).encode(self._encoding, "xmlcharrefreplace")
