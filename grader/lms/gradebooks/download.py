"""A gradebook as downloaded, in which some cells are changed and every other byte is kept."""

import re
from pathlib import Path

from grader.errors import InputError
from grader.files.tables.delimited import parse_delimited, quoted
from grader.files.tables.rows import Row
from grader.files.text import byte_order_mark, decode, encoding_of, read_bytes
from grader.files.zips import is_zip

_DECIMAL = re.compile(r"\d+([.,])\d\d?")


class Download:
    def __init__(self, path: Path) -> None:
        data = read_bytes(path)
        if is_zip(data):
            raise InputError(
                f"{path}: a workbook cannot be filled in. Download the gradebook as CSV or text."
            )
        self._text = decode(data, str(path))
        self._encoding, self._mark = encoding_of(data), byte_order_mark(data)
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

    def edited(self, encoding: str | None = None) -> bytes:
        """Given an encoding, it replaces the download's own, and there is no byte-order mark."""
        pieces, position = [], 0
        for start, (row, cells) in sorted(self._edits.items()):
            pieces += [self._text[position:start], self.table.delimiter.join(cells)]
            position = start + len(self.table.delimiter.join(row.raw))
        text = "".join([*pieces, self._text[position:]])
        # Only a comment can hold a character that a code page lacks, and comments are HTML.
        return (b"" if encoding else self._mark) + text.encode(
            encoding or self._encoding, "xmlcharrefreplace"
        )
