"""Delimited text.

The standard `csv` module lets one stray quote swallow the rows below it, and forgets how each cell was
written, which filling in a gradebook must keep.
"""

import re
from collections import Counter
from collections.abc import Iterator

from grader.files.tables.columns import identity_columns
from grader.files.tables.rows import MOST_COLUMNS, Row, Table, filled_rows

_DELIMITERS = ",;\t|"
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_ROWS = 50
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_EMPTY_LINES = re.compile(r"[\r\n]+")
_STRAY_QUOTE = "A quotation mark opens this cell and is not closed, so the cell may be cut short."


def parse_delimited(text: str, name: str) -> Table:
    """The text as a table, split by the delimiter that fits it best."""
    samples = {delimiter: _sample(text, delimiter) for delimiter in _DELIMITERS}
    delimiter = max(samples, key=lambda one: _fitness(samples[one]))
    width = _header_width(samples[delimiter]) or _usual_width(samples[delimiter])[1]
    return Table(name, filled_rows(_Splitter(delimiter).rows(text, width), name), delimiter)


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _sample(text: str, delimiter: str) -> list[Row]:
    rows = _Splitter(delimiter).rows(text.lstrip()[:_SAMPLE_CHARACTERS])
    return [row for _, row in zip(range(_SAMPLE_ROWS), rows, strict=False) if len(row.cells) > 1]


def _fitness(sample: list[Row]) -> tuple[int, ...]:
    """How well a delimiter splits the sample. Known headers count most, as answers are full of commas."""
    return max((len(identity_columns(row.cells)) for row in sample), default=0), *_usual_width(sample)


def _header_width(sample: list[Row]) -> int:
    headers = [(len(identity_columns(row.cells)), len(row.cells)) for row in sample]
    known, width = max(headers, key=lambda header: header[0], default=(0, 0))
    return width if known else 0


def _usual_width(sample: list[Row]) -> tuple[int, int]:
    """How many rows have the commonest width, and that width."""
    widths = Counter(len(row.cells) for row in sample)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


class _Splitter:
    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter
        ends = rf"{re.escape(delimiter)}\r\n"
        self._cell = re.compile(rf' *"([^"]*(?:""[^"]*)*)" *(?![^{ends}])|[^{ends}]*')

    def rows(self, text: str, width: int = 0) -> Iterator[Row]:
        """Splits text into rows. Given the table's `width`, no quote runs over lines that are rows."""
        start, number = 0, 1
        while start < len(text):
            if empty := _EMPTY_LINES.match(text, start):
                start, number = empty.end(), number + len(empty[0].replace("\r\n", "\n"))
                continue
            line = _LINE.match(text, start)
            assert line
            if '"' in line[1]:
                row, end = self._with_quotes(text, start, len(text), number)
                if end > line.end(1):
                    lines = _LINE.findall(text[start:end])[:-1]
                    if self._are_rows(lines, width):
                        row, end = self._with_quotes(text, start, line.end(1), number)
                    else:
                        number += len(lines) - 1
                line = _LINE.match(text, end)
                assert line
            else:
                cells = line[1].split(self._delimiter, 4 * MOST_COLUMNS)
                row = Row(number, cells, raw=cells, start=start)
            yield row
            start, number = line.end(), number + 1

    def _with_quotes(self, text: str, start: int, stop: int, number: int) -> tuple[Row, int]:
        raw: list[str] = []
        cells, damage = [], {}
        position = start
        while True:
            cell = self._cell.match(text, position, stop)
            assert cell
            if cell[1] is None and cell[0].lstrip().startswith('"') and cell[0].count('"') % 2:
                damage[len(raw)] = _STRAY_QUOTE
            cells.append(cell[0] if cell[1] is None else cell[1].replace('""', '"'))
            raw.append(cell[0])
            position = cell.end() + 1
            if not text.startswith(self._delimiter, cell.end(), stop) or len(raw) > 4 * MOST_COLUMNS:
                return Row(number, cells, damage, raw, start), cell.end()

    def _are_rows(self, lines: list[str], width: int) -> bool:
        """Whether the first line, and half of the others, would each fill the table by themselves."""
        if any("=" in line.partition(self._delimiter)[0][1:] for line in lines[1:]):
            return False  # No row starts with an equation: these are lines of working.
        first, *others = (
            len(self._with_quotes(line, 0, len(line), 0)[0].cells) >= width for line in lines if line.strip()
        )
        return width > 1 and first and 2 * sum(others) >= len(others)
