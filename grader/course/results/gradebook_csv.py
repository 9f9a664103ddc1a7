"""gradebook.csv: a row for each student, for a spreadsheet."""

import csv
from collections.abc import Collection
from pathlib import Path

from grader.course.results.records import Results, StudentResult
from grader.course.submission import PartKey
from grader.english import points_text
from grader.files.safe_text import safe_cell

GRADEBOOK_NAME = "gradebook.csv"

_COLUMNS = ["student_id", "name", "email", "score", "possible", "late_penalty", "status"]


def write_gradebook(path: Path, results: Results, parts: Collection[PartKey]) -> None:
    unknown = set(results.unknown)
    # Without a byte-order mark, Excel reads the file in the system's code page and garbles names.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*_COLUMNS, *(safe_cell(".".join(key)) for key in parts)])
        writer.writerows(_row(student, student.id in unknown) for student in results.students)
        for student in results.missing:
            who = [safe_cell(student[key]) for key in ("id", "name", "email")]
            writer.writerow([*who, "", _number(results.possible), "", "missing", *("" for _ in parts)])


def is_gradebook(path: Path) -> bool:
    """Whether the file has our columns, even if a spreadsheet has saved it again."""
    with path.open("rb") as file:
        header = file.readline(1000)
    return all(column.encode() in header for column in _COLUMNS)


def _row(student: StudentResult, unknown: bool) -> list[str]:
    status = {
        "awaits review": student.awaiting_review > 0,
        "not on roster": unknown,
    }
    return [
        *map(safe_cell, (student.id, student.name, student.email)),
        *map(_number, (student.score, student.possible, student.late_penalty)),
        ", ".join(words for words, applies in status.items() if applies),
        *(_number(answer.score) for answer in student.answers),
    ]


def _number(points: float) -> str:
    return points_text(points, decimals=4)
