"""Where a table of submissions keeps what, and the two plain layouts. Each LMS's module adds its own."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import tzinfo

from grader.files.tables.columns import IdentityColumns, header_key, identity_columns
from grader.files.tables.rows import Row
from grader.lms.intake.losses import Losses

_FULL_WIDTH_BRACKETS = str.maketrans("（）［］", "()[]")
_TIMES = (
    "submitted submittedat submissiontime datesubmitted timestamp completiontime completed "
    "zeitstempel horodateur marcatemporal carimbodedatahora datetime time date"
)
_ATTEMPTS = "attempt attemptnumber attemptno"
_NEVER_ANSWERS = {"section", "group", "class", "course", "score", "possible", "total", "grade", "status"}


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
    losses: Losses | None = None
    """What this download deletes from answers, unless it is a web page."""


class Header:
    """A header row, searched without regard to case, accents, spaces or punctuation."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = [" ".join(cell.translate(_FULL_WIDTH_BRACKETS).split()) for cell in cells]
        self.keys = [header_key(cell) for cell in self.cells]

    def find(self, spellings: str) -> int | None:
        """The column of the first of these space-separated keys that is present."""
        return next((self.keys.index(key) for key in spellings.split() if key in self.keys), None)

    def has(self, keys: str) -> bool:
        """Whether all of these space-separated keys are present."""
        return all(key in self.keys for key in keys.split())

    def numbered(self, spellings: str) -> dict[str, int]:
        """Columns such as "Response 3", by their number."""
        pattern = re.compile(rf"(?:{spellings.replace(' ', '|')})(\d+)")
        return {found[1]: column for column, key in enumerate(self.keys) if (found := pattern.fullmatch(key))}

    def questions(self, besides: set[int | None]) -> list[QuestionColumn]:
        return [
            QuestionColumn(at, (cell,)) for at, cell in enumerate(self.cells) if cell and at not in besides
        ]


def long_layout(header: Header) -> TableLayout | None:
    """The layout of a table with a row for each answer, if this is its header."""
    answer, part = header.find("answer response studentanswer"), header.find("part partid")
    problem = header.find("problem problemid question tag")
    naming = tuple(column for column in (problem, part) if column is not None)
    if answer is None or not naming:
        return None
    return TableLayout(
        identity_columns(header.cells),
        [QuestionColumn(answer, named_in=naming)],
        time=header.find(_TIMES),
        attempt=header.find(_ATTEMPTS),
        row_per_answer=True,
    )


def wide_layout(header: Header) -> TableLayout:
    """The layout of a table with a column for each part."""
    identity, time, attempt = identity_columns(header.cells), header.find(_TIMES), header.find(_ATTEMPTS)
    others = (column for column, key in enumerate(header.keys) if key in _NEVER_ANSWERS)
    return TableLayout(
        identity, header.questions({*identity.values(), time, attempt, *others}), time, attempt=attempt
    )
