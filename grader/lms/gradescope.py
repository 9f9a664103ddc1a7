"""Gradescope: the results.json that an autograder leaves for one submission."""

import json
from typing import Any

from grader.course.results import AnswerResult, Results, StudentResult
from grader.course.wording import counted
from grader.lms.comments import answer_comment, lateness
from grader.lms.gradebook import Upload
from grader.reports.disclosure import Disclosure
from grader.reports.typesetting import printable

# Gradescope's default format renders HTML, and students' text must stay text.
_AS_TEXT = {"output_format": "text", "test_output_format": "text", "test_name_format": "text"}


def class_results(results: Results, disclosure: Disclosure) -> Upload:
    by_student = {student.id: student_results(student, disclosure) for student in results.students}
    if len(by_student) == 1:
        return Upload(as_json(*by_student.values()), "the results of 1 student")
    return Upload(
        as_json(by_student),
        f"the results of {counted(len(by_student), 'student')}, each under their id",
        advice="Gradescope takes results only from an autograder: see 'grader autograder'.",
    )


def student_results(
    student: StudentResult, disclosure: Disclosure, visibility: str = "visible"
) -> dict[str, Any]:
    tests = [
        _test(number, answer, disclosure, visibility) for number, answer in enumerate(student.answers, 1)
    ]
    return {**without_marks(lateness(student)), "score": round(student.score, 2), "tests": tests}


def without_marks(message: str) -> dict[str, Any]:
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
