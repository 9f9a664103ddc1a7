"""What runs inside Gradescope: `python -m grader.lms.autograder_run /autograder` marks one submission."""

import json
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from grader.course.assignment.assignment import Assignment, load_assignment
from grader.course.results.records import StudentResult
from grader.course.scoring.grading import mark_class
from grader.course.submission import Identity, Submission
from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.safe_text import printable
from grader.lms.intake.bundles import files_in_folder
from grader.lms.intake.handed_in import Uploader, read_documents
from grader.lms.intake.times import parse_time
from grader.lms.intake.uploads import document_in
from grader.lms.systems.gradescope import as_json, student_results, without_marks
from grader.reports.disclosure import Disclosure

ASSIGNMENT_PATH = "assignment/assignment.yaml"


def run(root: Path) -> None:
    """Marks the submission under Gradescope's folder, and writes results/results.json there."""
    try:
        results = _mark(root)
    except InputError as error:
        results = without_marks(f"This submission could not be marked. {error}")
    write_atomically(root / "results" / "results.json", as_json(results))


def _mark(root: Path) -> dict[str, Any]:
    assignment = load_assignment(root / "source" / ASSIGNMENT_PATH)
    files = files_in_folder(root / "submission")
    if not files:
        raise InputError("It holds no file. Upload your answer sheet as plain text.")
    documents = [replace(document_in(file), where=file.path) for file in files]
    collected = read_documents(_account(root / "submission_metadata.json", assignment), documents, assignment)
    marked = mark_class(assignment, collected)
    (student,) = marked.students
    visibility = "visible" if assignment.self_check else "after_published"
    results = student_results(student, Disclosure.of(assignment.reveal), visibility)
    lines = [results["output"], *collected.notices, *_remarks(student, collected.submissions[0])]
    return results | {"output": printable("\n".join(filter(None, lines)))}


def _remarks(student: StudentResult, sheet: Submission) -> Iterator[str]:
    """What the student can check or fix. No instructor reviews these submissions."""
    for problem, given in student.given.items():
        numbers = ", ".join(f"{name} = {value}" for name, value in given.items())
        yield f"{problem} is marked with the numbers of {student.dealt_as or student.id}: {numbers}."
    marked = {(answer.problem.casefold(), answer.part.casefold()) for answer in student.answers}
    for problem, part in sheet.answers:
        if (problem.casefold(), part.casefold()) not in marked:
            yield f"[{problem}.{part}] is not a tag of this assignment. Check its spelling."
    for answer in student.answers:
        if answer.awaits_review:
            yield f"Fix {answer.problem}.{answer.part}, and submit again. {answer.message}"


def _account(path: Path, assignment: Assignment) -> Uploader:
    """Who submitted, and when. The roster outranks a typed id, so nobody can use a friend's numbers."""
    try:
        metadata = json.loads(path.read_bytes())
        submitted = parse_time(metadata.get("created_at") or "")
        user = (metadata.get("users") or [{}])[0]
        student = Identity(name=user.get("name") or "", email=user.get("email") or "")
    except (OSError, ValueError, AttributeError, TypeError):
        return Uploader(Identity())
    return Uploader(assignment.enrolled(student.email) or student, submitted)


if __name__ == "__main__":
    run(Path(sys.argv[1]))
