"""Gradescope: the results.json that an autograder leaves for one submission."""

import json
from typing import Any

from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.submission import Identity
from grader.english import counted
from grader.files.safe_text import printable
from grader.lms.gradebooks.comments import answer_comment, lateness
from grader.lms.gradebooks.gradebook import Upload
from grader.reports.disclosure import Disclosure

# Gradescope's default format renders HTML, and students' text must stay text.
_AS_TEXT = {"output_format": "text", "test_output_format": "text", "test_name_format": "text"}


def class_results(results: Results, disclosure: Disclosure) -> Upload:
    """A class as a hidden test for each student, since Gradescope's format is for one submission."""
    if len(results.students) == 1:
        return Upload(as_json(student_results(results.students[0], disclosure)), "the results of 1 student")
    tests = [
        {
            "name": printable(str(Identity(student.id, student.name))),
            "score": round(student.score, 2),
            "max_score": round(student.possible, 2),
            "visibility": "hidden",
            "extra_data": {"student_id": student.id, "results": student_results(student, disclosure)},
        }
        for student in results.students
    ]
    total = round(sum(round(student.score, 2) for student in results.students), 2)
    warning = (
        "Gradescope cannot import a class's marks: it takes results from an autograder, one submission at "
        "a time. To mark there, use 'grader autograder'."
    )
    return Upload(
        as_json({**without_marks(results.title), "score": total, "tests": tests}),
        f"a hidden test for each of {counted(len(tests), 'student')}",
        [warning],
    )


def student_results(
    student: StudentResult, disclosure: Disclosure, visibility: str = "visible"
) -> dict[str, Any]:
    tests = [
        _test(number, answer, disclosure, visibility) for number, answer in enumerate(student.answers, 1)
    ]
    return {**without_marks(lateness(student)), "score": round(student.score, 2), "tests": tests}


def without_marks(message: str) -> dict[str, Any]:
    """Results that score nothing, and show only the message."""
    return {"score": 0, "output": printable(message), **_AS_TEXT, "stdout_visibility": "hidden"}


def as_json(data: dict[str, Any]) -> bytes:
    return f"{json.dumps(data, indent=2)}\n".encode()


def _test(number: int, answer: AnswerResult, disclosure: Disclosure, visibility: str) -> dict[str, Any]:
    lines = [f"Your answer: {answer.answer}"] if answer.answer else []
    if answer.read_as:
        lines.append(f"Read as: {answer.read_as}")
    return {
        "name": f"{answer.problem}.{answer.part}",
        "number": str(number),
        "score": round(answer.score, 2),
        "max_score": round(answer.possible, 2),
        "status": "passed" if answer.verdict == "correct" else "failed",
        "output": printable("\n".join([*lines, answer_comment(answer, disclosure)])),
        "visibility": visibility,
    }
