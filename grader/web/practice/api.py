"""The JSON API: problems, preview and check."""

from typing import Any

from flask import Blueprint, Response, jsonify, request
from pydantic import BaseModel, ConfigDict, ValidationError
from werkzeug.exceptions import BadRequest, NotFound

from grader.marking.kinds.kind import AnswerKind, answer_kind, shown_tags
from grader.notation.printing.plain import plain
from grader.web.practice.replies import checked, previewed
from grader.web.practice.served import Exercise, ServedProblems


class _Answer(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid")

    problem: str
    part: str
    answer: str
    others: dict[str, str] = {}
    numbers: str = ""
    student: str = ""


def api(served: ServedProblems) -> Blueprint:
    routes = Blueprint("api", __name__, url_prefix="/api")

    @routes.get("/problems")
    def problems() -> Response:
        return jsonify([_summary(served, exercise) for exercise in served.exercises()])

    @routes.get("/problems/<problem_id>")
    def problem(problem_id: str) -> Response:
        numbers, student = request.args.get("numbers", ""), request.args.get("student", "")
        return jsonify(
            _details(served, served.with_own_numbers(problem_id, numbers=numbers, student=student))
        )

    @routes.post("/preview")
    def preview() -> Response:
        exercise, asked = _read_request(served)
        return jsonify(vars(previewed(exercise, asked.part, asked.answer)))

    @routes.post("/check")
    def check() -> Response:
        exercise, asked = _read_request(served)
        return jsonify(vars(checked(served, exercise, asked.part, asked.answer, asked.others)))

    return routes


def _read_request(served: ServedProblems) -> tuple[Exercise, _Answer]:
    try:
        asked = _Answer.model_validate_json(request.get_data())
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))[:80] or "The body"
        raise BadRequest(
            f"{place}: {first['msg']}. Send a JSON object with 'problem', 'part' and 'answer' as strings."
        ) from None
    if asked.part not in (parts := served.find(asked.problem).offered):
        raise NotFound(f"No such part is asked here. The parts are: {', '.join(parts)}.")
    return served.with_own_numbers(asked.problem, numbers=asked.numbers, student=asked.student), asked


def _summary(served: ServedProblems, exercise: Exercise) -> dict[str, Any]:
    problem = exercise.problem
    parts = [{"id": part} for part in exercise.parts]
    tags = () if served.assignment else shown_tags(problem)
    return {"id": problem.id, "title": problem.title, "tags": tags, "parts": parts}


def _details(served: ServedProblems, exercise: Exercise) -> dict[str, Any]:
    problem = exercise.problem
    return _summary(served, exercise) | {
        "statement": problem.statement,
        "given": {name: plain(value) for name, value in problem.domain.given.items()},
        "parts": [_question(answer_kind(problem.part(part))) for part in exercise.parts],
    }


def _question(part: AnswerKind) -> dict[str, Any]:
    return {
        "id": part.id,
        "prompt": part.prompt,
        "form": part.form,
        "statements": list(part.statements),
        "choices": {choice.letter: choice.text for choice in part.options},
    }
