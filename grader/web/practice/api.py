"""The JSON API: problems, preview, check and hints."""

from typing import Any, ClassVar, TypeVar

from flask import Blueprint, Response, jsonify, request
from pydantic import BaseModel, ConfigDict, PositiveInt, ValidationError
from werkzeug.exceptions import BadRequest, NotFound

from grader.marking.kinds.kind import AnswerKind, answer_kind, shown_tags
from grader.notation.printing.plain import plain
from grader.reports.hints import hints_text
from grader.web.practice.replies import checked, hinted, previewed, with_method
from grader.web.practice.served import Exercise, ServedProblems


class _AboutPart(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid")
    needs: ClassVar[str] = "'problem' and 'part'"

    problem: str
    part: str
    numbers: str = ""
    student: str = ""


class _Answer(_AboutPart):
    needs: ClassVar[str] = "'problem', 'part' and 'answer'"

    answer: str
    others: dict[str, str] = {}


class _HintWanted(_AboutPart):
    level: PositiveInt = 1
    method: str = ""


_Model = TypeVar("_Model", bound=BaseModel)
_Body = TypeVar("_Body", bound=_AboutPart)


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
        exercise, asked = _read_request(served, _Answer)
        return jsonify(vars(previewed(exercise, asked.part, asked.answer)))

    @routes.post("/check")
    def check() -> Response:
        exercise, asked = _read_request(served, _Answer)
        return jsonify(vars(checked(served, exercise, asked.part, asked.answer, asked.others)))

    @routes.post("/hint")
    def hint() -> Response:
        exercise, asked = _read_request(served, _HintWanted)
        exercise = with_method(exercise, asked.method)
        hints = hinted(served.disclosure, exercise, asked.part)
        level = min(asked.level, len(hints))
        text = hints_text(exercise.problem, asked.part, exercise.asked, exercise.method)[level - 1]
        return jsonify(level=level, levels=len(hints), text=text, html=hints[level - 1])

    return routes


def request_body(model: type[_Model], needs: str) -> _Model:
    """The request's JSON, checked against a model. `needs` names its keys, for the refusal."""
    try:
        return model.model_validate_json(request.get_data())
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))[:80] or "The body"
        raise BadRequest(f"{place}: {first['msg']}. Send a JSON object with {needs} as strings.") from None


def _read_request(served: ServedProblems, body: type[_Body]) -> tuple[Exercise, _Body]:
    asked = request_body(body, body.needs)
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
