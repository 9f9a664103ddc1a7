"""What every kind of table file is read into, and how large one may be."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from grader.errors import InputError

MOST_ROWS = 250_000
MOST_COLUMNS = 5_000
MOST_CELLS = 10_000_000

# So that endless empty rows soon reach the limit, while a whole Excel sheet of them does not.
_LEAST_CELLS_A_ROW = 8


@dataclass(slots=True)
class Row:
    line: int
    """Where it starts in the file, counting from 1."""
    cells: list[str]
    damage: Mapping[int, str] = field(default_factory=dict)
    """By column, why a cell may not be what was typed."""
    raw: Sequence[str] = ()
    """In a text file, each cell as it is written, with its quotes."""
    start: int = 0
    """In a text file, the offset of the first cell."""

    def cell(self, column: int | None) -> str:
        """A cell's text without padding. A column that the row or the table lacks is empty."""
        return self.cells[column].strip() if column is not None and column < len(self.cells) else ""

    def is_quoted(self, column: int) -> bool:
        return column < len(self.raw) and self.raw[column] != self.cells[column]


@dataclass
class Table:
    name: str
    rows: list[Row]
    """Those that are not empty."""
    delimiter: str = ""
    """Empty unless the file is delimited text, the only kind in which cells can shift."""
    row_word: str = "line"
    hidden: bool = False
    notices: list[str] = field(default_factory=list)
    """What had to be guessed to read it."""
    from_web_page: bool = False

    def where(self, row: Row) -> str:
        return f"{self.name}, {self.row_word} {row.line}"


def filled_rows(rows: Iterable[Row], name: str) -> list[Row]:
    """Drops empty rows, and refuses a table as soon as it passes a limit."""
    kept, cells = [], 0
    for row in rows:
        cells += max(len(row.cells), _LEAST_CELLS_A_ROW)
        if cells > MOST_CELLS:
            raise InputError(f"{name}: more than the limit of {MOST_CELLS:,} cells. Split it up.")
        if not any(map(str.strip, row.cells)):
            continue
        if len(row.cells) > MOST_COLUMNS and any(map(str.strip, row.cells[MOST_COLUMNS:])):
            raise InputError(f"{name}: more than the limit of {MOST_COLUMNS:,} columns. Delete some.")
        kept.append(row)
        if len(kept) > MOST_ROWS:
            raise InputError(f"{name}: more than the limit of {MOST_ROWS:,} rows. Split it up.")
    return kept
