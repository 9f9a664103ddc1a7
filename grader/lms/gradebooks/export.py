"""A marked class as a file that an LMS imports."""

from collections.abc import Callable, Iterator
from pathlib import Path

from grader.course.results.records import Results, StudentResult
from grader.course.results.results_file import read_results
from grader.course.submission import Identity
from grader.english import counted, listed
from grader.errors import InputError
from grader.files.tables.rows import Table
from grader.files.text import read_bytes
from grader.lms.gradebooks.comments import student_comment
from grader.lms.gradebooks.filling import Download, fill
from grader.lms.gradebooks.gradebook import Grade, Gradebook, Marks, Upload
from grader.lms.systems import blackboard, brightspace, canvas, gradescope, moodle
from grader.reports.disclosure import Disclosure

_GRADEBOOKS: dict[str, tuple[Callable[[Table], Gradebook], Callable[[Marks], Upload]]] = {
    "canvas": (canvas.read_gradebook, canvas.stand_alone),
    "moodle": (moodle.read_gradebook, moodle.stand_alone),
    "blackboard": (blackboard.read_gradebook, blackboard.stand_alone),
    "brightspace": (brightspace.read_gradebook, brightspace.stand_alone),
}


def export(
    folder: Path,
    lms: str,
    gradebook: Path | None = None,
    column: str | None = None,
    points: float | None = None,
) -> Upload:
    """The results in a folder as a file for the LMS: its `gradebook` filled in, or else a new one."""
    results = read_results(folder)
    download = (str(gradebook), read_bytes(gradebook)) if gradebook else None
    return export_results(results, lms, download, column, points, to_review=f"Run 'grader review {folder}'")


def export_results(
    results: Results,
    lms: str,
    gradebook: tuple[str, bytes] | None = None,
    column: str | None = None,
    points: float | None = None,
    *,
    to_review: str = "Review them",
) -> Upload:
    """As `export`, with the gradebook given by name and content. `to_review` tells the user how to review."""
    disclosure = Disclosure.of(results.reveal)
    if lms == "gradescope":
        if gradebook or column or points:
            raise InputError(
                "Gradescope has no gradebook to fill in. Leave out '--gradebook', '--column' and '--points'."
            )
        upload = gradescope.class_results(results, disclosure)
    else:
        read_gradebook, stand_alone = _GRADEBOOKS[lms]
        marks = _marks(results, column or results.title, disclosure)
        if gradebook:
            download = Download(*gradebook)
            upload = fill(download, read_gradebook(download.table), marks, points)
        else:
            upload = stand_alone(marks.out_of(points))
    if not gradebook and results.missing:
        missing = listed((Identity(**student) for student in results.missing), 20)
        upload.warnings.append(f"Nothing handed in, so no grade: {missing}.")
    upload.warnings += _review_warnings(results, to_review)
    return upload


def _marks(results: Results, title: str, disclosure: Disclosure) -> Marks:
    unknown = set(results.unknown)
    grades = [
        Grade(
            _identity(student), student.score, student_comment(student, disclosure), student.id not in unknown
        )
        for student in results.students
    ]
    return Marks(" ".join(title.split()), results.possible, grades)


def _identity(student: StudentResult) -> Identity:
    """Who a student is, without the id that the results borrow from another field where they must."""
    email = student.email or (student.id if "@" in student.id else "")
    borrowed = student.id in (student.name, email, student.login, student.lms_id)
    return Identity("" if borrowed else student.id, student.name, email, student.login, student.lms_id)


def _review_warnings(results: Results, to_review: str) -> Iterator[str]:
    waiting = [_identity(one) for one in results.students if one.awaiting_review]
    if waiting:
        yield (
            f"{counted(results.awaiting_review, 'answer')} still to review, exported as 0 for now: "
            f"{listed(waiting)}. {to_review}, then export again."
        )
