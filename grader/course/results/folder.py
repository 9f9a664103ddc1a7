"""The results folder: what was in it, and replacing that."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from grader.course.assignment.assignment import Assignment
from grader.course.results.gradebook_csv import GRADEBOOK_NAME, is_gradebook, write_gradebook
from grader.course.results.records import Results
from grader.course.results.results_file import (
    RESULTS_NAME,
    DamagedResultsError,
    Inputs,
    read_results,
    write_results,
)
from grader.course.submission import Identity
from grader.english import points_text
from grader.errors import InputError
from grader.files.replacement import finish_replacement

CLASS_PAGE = "index.html"


@dataclass
class Previous:
    """What a new run needs to know of the one it replaces."""

    scores: dict[str, float] = field(default_factory=dict)
    reports: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, results: Results) -> "Previous":
        return cls({one.id: one.score for one in results.students}, [one.report for one in results.students])


def previous_run(folder: Path) -> Previous:
    """What the folder's last run left. Refuses a folder where a file of the user's has one of our names."""
    finish_replacement(folder)
    try:
        previous = Previous.of(read_results(folder)) if (folder / RESULTS_NAME).is_file() else None
    except DamagedResultsError:
        previous = None
    gradebook = folder / GRADEBOOK_NAME
    if gradebook.exists() and gradebook.stat().st_size and not is_gradebook(gradebook):
        raise _in_the_way(gradebook)
    if previous is None and not gradebook.exists():
        for name in (RESULTS_NAME, CLASS_PAGE):
            if (folder / name).exists():
                raise _in_the_way(folder / name)
    return previous or Previous()


def _in_the_way(path: Path) -> InputError:
    return InputError(
        f"{path}: Beam Grader did not write this file, and will not replace it. "
        "Move it, or choose another folder with '--out'."
    )


def write_marks(draft: Path, folder: Path, results: Results, assignment: Assignment, inputs: Inputs) -> None:
    """Writes gradebook.csv and results.json in `draft`, whose files will be moved to `folder`."""
    write_gradebook(draft / GRADEBOOK_NAME, results, assignment.points)
    write_results(draft / RESULTS_NAME, results, inputs, folder)


def score_changes(previous: Previous, results: Results) -> Iterator[str]:
    """A line for each student whose score is new, changed or gone."""
    if not previous.scores:
        return
    for student in results.students:
        who, before = Identity(student.id, student.name), previous.scores.get(student.id)
        if before is None:
            yield f"{who}: new, with {points_text(student.score)}"
        elif before != student.score:
            decimals = 2 if abs(before - student.score) >= 0.01 else 6
            yield f"{who}: {points_text(before, decimals)} -> {points_text(student.score, decimals)}"
    present = {student.id for student in results.students}
    for student_id, before in previous.scores.items():
        if student_id not in present:
            yield f"{student_id}: had {points_text(before)}, and is no longer in the results"
