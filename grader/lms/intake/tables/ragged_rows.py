"""Rows with more or fewer cells than the header, in which answers may have slipped into other columns."""

import re
from collections.abc import Sequence
from dataclasses import replace

from grader.files.tables.rows import Row, Table
from grader.lms.intake.tables.layout import TableLayout

_WHOLE_PART = re.compile(r"(?<![\w.^])\d+\Z")
_DECIMALS = re.compile(r"\d+(?![\d.])")
_GIVEN_NAME = re.compile(r" [^\W\d_]{2,}[^\d@*/^]*")


class RowFixer:
    def __init__(self, table: Table, header: Row, body: Sequence[Row], layout: TableLayout) -> None:
        self._table, self._layout = table, layout
        self._header = header
        self._width = _filled_width(header)
        self._answers = {question.column for question in layout.questions}
        # Some programs end every row with a delimiter, and spreadsheets pad rows to the longest.
        padded = (
            len(row.cells) for row in body if _filled_width(row) <= self._width and not self._splits(row)
        )
        self._usual = max(len(header.cells), min(padded, default=0))

    def fixed(self, row: Row) -> tuple[Row, str]:
        """The row to read, and what to tell the instructor about it, if anything."""
        extra = _filled_width(row) - self._width
        if not self._table.delimiter:
            return row, self._unheaded(row) if extra > 0 else ""
        if len(row.cells) < self._width:
            return row, f"only {len(row.cells)} of the header's {self._width} cells. The rest count as blank."
        if extra <= 0 and len(row.cells) <= self._usual:
            return row, ""
        splits = self._splits(row)
        if not splits and len(row.cells) <= len(self._header.cells):
            return row, self._unheaded(row)
        if not splits and extra <= 0:
            return row, ""
        if len(splits) == extra and len(row.cells) - extra <= self._usual:
            return self._rejoined(row, splits)
        return self._held(row)

    def _splits(self, row: Row) -> list[int]:
        """The cells that an unquoted comma may have cut short: `-14,8 mm`, or `One, Student`."""
        if self._table.delimiter != "," or len(row.cells) <= self._width:
            return []
        splits: list[int] = []
        for at, (left, right) in enumerate(zip(row.cells, row.cells[1:], strict=False)):
            if row.is_quoted(at) or row.is_quoted(at + 1):
                continue
            # Whether the earlier splits are real is not known, so this may be any of a few columns.
            columns = range(at - len(splits), at + 1)
            number = (
                self._answers.intersection(columns) and _WHOLE_PART.search(left) and _DECIMALS.match(right)
            )
            if number or (self._layout.identity.get("name") in columns and _GIVEN_NAME.fullmatch(right)):
                splits.append(at)
        return splits

    def _rejoined(self, row: Row, splits: list[int]) -> tuple[Row, str]:
        cells = list(row.cells)
        for at in reversed(splits):
            cells[at : at + 2] = [f"{cells[at]},{cells[at + 1]}"]
        columns = [at - earlier for earlier, at in enumerate(splits)]
        damage = {at - sum(split < at for split in splits): why for at, why in row.damage.items()}
        joined = " and ".join(f"'{cells[column][:60]}'" for column in dict.fromkeys(columns))
        return Row(row.line, cells, damage), f"a comma without quotes split a cell. It was read as {joined}."

    def _held(self, row: Row) -> tuple[Row, str]:
        counts = f"{len(row.cells)} cells where the header has {self._width}"
        written = self._table.delimiter.join(row.raw)[:300]
        why = f"The row has {counts}, so its answers may be in the wrong columns: {written}"
        last = self._width - 1
        cells = [*row.cells[:last], self._table.delimiter.join(row.cells[last : _filled_width(row)])]
        notice = f"{counts}. Its answers await review; or put quotes around the cell that was split."
        return replace(row, cells=cells, damage=dict.fromkeys(self._answers, why)), notice

    def _unheaded(self, row: Row) -> str:
        text = " ".join(filter(None, map(str.strip, row.cells[self._width :])))
        return f"'{text[:60]}' is in a column with no header, and was not marked."


def _filled_width(row: Row) -> int:
    width = len(row.cells)
    while width and not row.cells[width - 1].strip():
        width -= 1
    return width
