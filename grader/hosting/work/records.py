"""Marks and uploaded submissions as JSON, for the database and the API, and back."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.results.results_file import FORMAT
from grader.course.scoring.notices import Concern, Note
from grader.course.submission import Identity, Response, Submission


def results_data(results: Results) -> dict[str, Any]:
    return {"format": FORMAT, **vars(results), "students": list(map(result_data, results.students))}


def result_data(result: StudentResult) -> dict[str, Any]:
    return {**vars(result), "answers": [vars(answer) for answer in result.answers]}


def result_from(data: dict[str, Any]) -> StudentResult:
    return StudentResult(**{**data, "answers": [AnswerResult(**answer) for answer in data["answers"]]})


def notes_data(notes: Iterable[Note]) -> list[Any]:
    return [[note.concern.name, note.subject] for note in notes]


def notes_from(data: list[Any]) -> list[Note]:
    return [Note(Concern[name], subject) for name, subject in data if name in Concern.__members__]


def submission_data(submission: Submission) -> dict[str, Any]:
    return {
        **vars(submission),
        "student": vars(submission.student),
        "answers": [[*key, vars(response)] for key, response in submission.answers.items()],
        "submitted": submission.submitted and submission.submitted.isoformat(),
    }


def submission_from(data: dict[str, Any]) -> Submission:
    restored: dict[str, Any] = {
        "student": Identity(**data["student"]),
        "answers": {(problem, part): Response(**response) for problem, part, response in data["answers"]},
        "submitted": data["submitted"] and datetime.fromisoformat(data["submitted"]),
    }
    return Submission(**data | restored)
