"""A class list, as people keep one or as an LMS's gradebook download gives it."""

import re
from collections.abc import Sequence
from pathlib import Path

from grader.course.students.identities import identity_in, merged, names_differ, tidied
from grader.course.submission import Identity
from grader.errors import InputError
from grader.files.tables.columns import identity_columns
from grader.files.tables.reader import read_table
from grader.files.tables.rows import Table

_ROWS_ABOVE_HEADER = 20
_NOT_STUDENTS = re.compile(r"points possible|test student|overall average", re.IGNORECASE)


def read_roster(path: Path) -> list[Identity]:
    return roster_in(read_table(path))


def roster_in(table: Table) -> list[Identity]:
    """The students that a table lists, each once."""
    path, rows = table.name, [(row.line, [cell.strip() for cell in row.cells]) for row in table.rows]
    students: dict[str, tuple[int, Identity]] = {}
    for line, student in _records(rows, path):
        first_line, earlier = students.get(student.label, (line, student))
        if first_line != line and (names_differ(earlier, student) or student.label == student.name):
            raise InputError(
                f"{path}, line {line}: '{student.label}' is also on line {first_line}. "
                "Give each student an id of their own."
            )
        students[student.label] = first_line, merged([earlier, student])
    if not students:
        raise InputError(f"{path}: this roster lists no students. Give each a row under the header.")
    return [student for _, student in students.values()]


def _records(rows: list[tuple[int, list[str]]], path: str) -> list[tuple[int, Identity]]:
    headers = [identity_columns(cells) for _, cells in rows[:_ROWS_ABOVE_HEADER]]
    columns = max(headers, key=len, default={})
    if not columns:
        return [(line, _without_header(cells, f"{path}, line {line}")) for line, cells in rows]
    body = rows[headers.index(columns) + 1 :]
    header = rows[headers.index(columns)][1]
    records = [(line, identity_in(cells, columns)) for line, cells in body if cells != header]
    return [(line, one) for line, one in records if re.search(r"\w", one.label) and not _is_placeholder(one)]


def _is_placeholder(student: Identity) -> bool:
    """Whether this is Canvas's row of maxima, or the student it invents for previews."""
    return not student.id and not student.email and bool(_NOT_STUDENTS.fullmatch(student.name))


def _without_header(cells: Sequence[str], where: str) -> Identity:
    cells = [cell for cell in cells if cell]
    emails = [cell for cell in cells if "@" in cell]
    ids = [cell for cell in cells if cell not in emails and re.fullmatch(r"\S*\d\S*", cell)]
    if len(cells) == 1 and not emails and " " not in cells[0]:
        ids = cells
    if len(ids) > 1 or not (ids or emails):
        raise InputError(
            f"{where}: cannot tell which cell is the student's id. "
            "Start the roster with a header such as 'student_id,name,email'."
        )
    name = " ".join(cell for cell in cells if cell not in (*ids, *emails))
    return tidied(Identity(ids[0] if ids else "", name, emails[0] if emails else ""))
