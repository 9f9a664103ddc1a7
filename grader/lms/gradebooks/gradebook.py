"""What the modules of the LMSs share when marks go back: marks, a gradebook's shape, and a file to upload."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from grader.course.submission import Identity
from grader.english import counted, listed
from grader.errors import InputError
from grader.files.tables.columns import IdentityColumns
from grader.files.tables.rows import Row, Table
from grader.lms.intake.tables.layout import Header

_ROWS_SEARCHED = 20
_NUMBER = re.compile(r"(-?\d+(?:,\d{3})*|-?\d+(?:\.\d{3})+(?=,))(?:[.,](\d+))?([Ee][-+]?\d\d?)?")


@dataclass(frozen=True, eq=False)
class Grade:
    student: Identity
    """Its `id` is empty where the student is known only by one of the other fields."""
    score: float
    comment: str
    """HTML on one line, which starts with a letter."""
    on_roster: bool = True


@dataclass(frozen=True)
class Marks:
    title: str
    """Of the column that they go in."""
    possible: float
    grades: Sequence[Grade]

    def out_of(self, points: float | None) -> "Marks":
        """The marks scaled to a column's points, where it has any."""
        if not (points and self.possible):
            return self
        grades = [replace(one, score=one.score * points / self.possible) for one in self.grades]
        return Marks(self.title, points, grades)

    def with_usernames(self, lacks: Callable[[Identity], object]) -> tuple["Marks", list[str]]:
        """The marks with missing usernames guessed from the email address or id, and a warning if so."""
        grades, guesses = [], []
        for grade in self.grades:
            student = grade.student
            if lacks(student) and (login := student.email.partition("@")[0] or student.id):
                guesses.append(login)
                student = replace(student, login=login)
            grades.append(replace(grade, student=student))
        warning = (
            f"The results give no username for {counted(len(guesses), 'student')}, so the start of the email "
            f"address or the id stands in: {listed(guesses, 3)}. If the LMS has other usernames, download "
            "its gradebook and name that with '--gradebook'."
        )
        return replace(self, grades=grades), [warning] if guesses else []

    def those_with(self, needed: str, has: Callable[[Identity], object]) -> tuple[list[Grade], list[str]]:
        """The grades that a stand-alone file can carry, and a warning about the rest."""
        kept = [grade for grade in self.grades if has(grade.student)]
        if not kept:
            raise InputError(
                f"the LMS knows students by {needed}, and the results give none. "
                "Download its gradebook, and name that with '--gradebook'."
            )
        rest = [grade.student for grade in self.grades if not has(grade.student)]
        return kept, [f"Left out, for want of {needed}: {listed(rest, most=None)}."] if rest else []


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    points: float | None = None
    feedback: int | None = None
    feedback_format: int | None = None
    refusal: str = ""
    """Why the LMS would not take points in it."""


@dataclass(frozen=True)
class Gradebook:
    header: Row
    identity: IdentityColumns
    students: Sequence[Row]
    columns: Sequence[Column]
    only_column: bool = False
    """The download belongs to one assignment, whatever its title."""
    locked: Callable[[Row, Column], str] = lambda row, column: ""
    """Why a student's grade must stay as it is, if it must."""
    without_feedback: str = ""
    """How to get a download that has a place for comments."""
    advice: str = ""
    encoding: str | None = None
    """The only one that the LMS reads, if there is just one."""
    leading_columns: int | None = None
    """If given, the upload has just this many first columns and the filled one, from the header down."""
    only_filled_rows: bool = False
    imports_every_column: bool = False
    """The other columns go back too, over any grades entered since the download."""


@dataclass
class Upload:
    data: bytes
    summary: str
    warnings: list[str] = field(default_factory=list)
    advice: str = ""


def find_header(table: Table, fits: Callable[[Header], object], wanted: str) -> tuple[Row, Header, list[Row]]:
    """The header's row, the header, and the rows below it."""
    for index, row in enumerate(table.rows[:_ROWS_SEARCHED]):
        if fits(header := Header(row.cells)):
            return row, header, table.rows[index + 1 :]
    raise InputError(f"{table.name}: this is not {wanted}. Check '--to', or download it again.")


def points_in(text: str) -> float | None:
    """A number with either decimal mark. A comma before exactly three digits separates thousands."""
    found = _NUMBER.fullmatch(text.replace(" ", ""))
    return float(f"{re.sub('[.,]', '', found[1])}.{found[2] or 0}{found[3] or ''}") if found else None


def csv_bytes(rows: Iterable[Sequence[str]], *, quote_all: bool = False, encoding: str = "utf-8") -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL).writerows(rows)
    return text.getvalue().encode(encoding, "replace")
