"""What runs inside Gradescope: `python -m grader.lms.autograder_run /autograder` marks one submission."""

import json
import sys
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from grader.course.assignment.assignment import Assignment, load_assignment
from grader.course.results.records import AnswerResult, StudentResult
from grader.course.scoring.decisions import Decisions
from grader.course.scoring.grading import mark_class
from grader.course.scoring.own_numbers import check_code
from grader.course.students.identities import tidied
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
    account, sid, own_due = _account(root / "submission_metadata.json", assignment)
    collected = read_documents(account, documents, assignment)
    (sheet,) = collected.submissions
    sheet.student = tidied(replace(sheet.student, id=sheet.student.id or sid))
    extension = own_due if own_due and assignment.due and own_due > assignment.due.astimezone() else None
    decisions = Decisions(extensions={sheet.student.label: extension} if extension else {})
    (student,) = mark_class(assignment, collected, decisions).students
    visibility = "visible" if assignment.self_check else "after_published"
    results = student_results(student, Disclosure.of(assignment.reveal), visibility)
    for test, answer in zip(results["tests"], student.answers, strict=True):
        test["name"] = _part_name(answer, assignment)
    lateness = results["output"] if assignment.self_check else _late_share(assignment, sheet, extension)
    lines = [lateness, *collected.notices, *_remarks(student, sheet, assignment)]
    return results | {"output": printable("\n".join(filter(None, lines)))}


def _part_name(answer: AnswerResult, assignment: Assignment) -> str:
    """Format 2 keeps the textbook's number from students."""
    if assignment.format == 1:
        return f"{answer.problem}.{answer.part}"
    return f"{assignment.headings[answer.problem]}, {answer.part}"


def _late_share(assignment: Assignment, sheet: Submission, extension: datetime | None) -> str:
    """The penalty as a share, since its points would give a hidden score away."""
    due, penalty = extension or assignment.due, assignment.late_penalty
    share = penalty.share_for(sheet.submitted, due) if penalty and due and sheet.submitted else 0
    return f"Late: {100 * share:g}% of the score is taken off." if share else ""


def _remarks(student: StudentResult, sheet: Submission, assignment: Assignment) -> Iterator[str]:
    """What the student can check or fix. No instructor reviews these submissions."""
    for problem, given in student.given.items():
        numbers = ", ".join(f"{name} = {value}" for name, value in given.items())
        name = problem if assignment.format == 1 else assignment.headings[problem]
        yield f"{name} is marked with the numbers of {student.dealt_as or student.id}: {numbers}."
    marked = {(answer.problem.casefold(), answer.part.casefold()) for answer in student.answers}
    for problem, part in sheet.answers:
        if (problem.casefold(), part.casefold()) not in marked:
            yield f"[{problem}.{part}] is not a tag of this assignment. Check its spelling."
    code = sheet.numbers.lower() if assignment.varied and not assignment.self_check else ""
    if code and code != check_code(assignment, student.dealt_as or student.id):
        # Only the wrong answers on such a sheet are held, so to name them would give the marks away.
        yield "This sheet was made with numbers that are not yours. Use your own sheet, and submit again."
        return
    for answer in student.answers:
        if answer.awaits_review:
            yield f"Fix {_part_name(answer, assignment)}, and submit again. {answer.message}"


def _account(path: Path, assignment: Assignment) -> tuple[Uploader, str, datetime | None]:
    """Who submitted and when, their student id, and their own due date, which an extension moves.

    The roster outranks a typed id, so nobody can use a friend's numbers.
    """
    try:
        metadata = json.loads(path.read_bytes())
        submitted = parse_time(metadata.get("created_at") or "")
        user = (metadata.get("users") or [{}])[0]
        student = Identity(name=user.get("name") or "", email=user.get("email") or "")
        sid = str(user.get("sid") or "")
        due = parse_time((user.get("assignment") or {}).get("due_date") or "")
    except (OSError, ValueError, AttributeError, TypeError):
        return Uploader(Identity()), "", None
    enrolled = assignment.enrolled(student.email) or assignment.enrolled(sid)
    last_moment = due.replace(second=59, microsecond=999_999) if due and due.tzinfo else None
    return Uploader(enrolled or student, submitted), sid, last_moment


if __name__ == "__main__":
    run(Path(sys.argv[1]))
