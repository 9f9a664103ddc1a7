"""Where a table of submissions keeps what. Each LMS's module recognises its own header and fills this in."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import tzinfo

from grader.files.tables.columns import IdentityColumns, header_key
from grader.files.tables.rows import Row

_FULL_WIDTH_BRACKETS = str.maketrans("（）［］", "()[]")


@dataclass(frozen=True)
class QuestionColumn:
    column: int
    """The one that holds the answers."""
    names: tuple[str, ...] = ()
    """What the header calls it: each is searched for a tag, and looked up in the assignment's `columns`."""
    named_in: tuple[int, ...] = ()
    """Columns whose cells name it, row by row: the question's text, or a problem and a part."""


@dataclass(frozen=True)
class TableLayout:
    identity: IdentityColumns
    questions: Sequence[QuestionColumn]
    time: int | None = None
    zone: tzinfo | None = None
    """Of times that name none, where the LMS is known to use one."""
    attempt: int | None = None
    row_per_answer: bool = False
    holds_sheets: bool = False
    """Each answer cell is a whole answer sheet."""
    left_out: Callable[[Row], str] = lambda row: ""
    """Why a row is not a submission, if it is not."""


class Header:
    """A header row, searched without regard to case, accents, spaces or punctuation."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = [" ".join(cell.translate(_FULL_WIDTH_BRACKETS).split()) for cell in cells]
        self.keys = [header_key(cell) for cell in self.cells]

    def find(self, spellings: str) -> int | None:
        """The column of the first of these space-separated keys that is present."""
        return next((self.keys.index(key) for key in spellings.split() if key in self.keys), None)

    def has(self, keys: str) -> bool:
        return all(key in self.keys for key in keys.split())

    def numbered(self, spellings: str) -> dict[str, int]:
        """Columns such as "Response 3", by their number."""
        pattern = re.compile(rf"(?:{spellings.replace(' ', '|')})(\d+)")
        return {found[1]: column for column, key in enumerate(self.keys) if (found := pattern.fullmatch(key))}

    def questions(self, besides: set[int | None]) -> list[QuestionColumn]:
        return [
            QuestionColumn(at, (cell,)) for at, cell in enumerate(self.cells) if cell and at not in besides
        ]
