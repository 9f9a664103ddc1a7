"""A form of problems to answer, filled in from what was posted. It needs no script in the browser."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from flask import url_for
from markupsafe import Markup

from grader.problems.problem import Problem
from grader.reports.part_views import PartView, part_views, statement_html
from grader.reports.templating import fragment, render
from grader.web.practice.replies import checked, hinted, method_switch, previewed, revealed, with_method
from grader.web.practice.served import Exercise, ServedProblems

_NOTHING = Markup()


@dataclass(frozen=True)
class AnswerBox:
    """Where one part is answered."""

    tag: str
    question: PartView
    text: str
    preview: Markup
    feedback: Markup
    hints: Markup = _NOTHING


@dataclass(frozen=True)
class PostedProblem:
    problem: Problem
    statement: Markup
    boxes: list[AnswerBox]
    revealed: Markup
    optional: list[AnswerBox]
    """For the diagrams that the statement does not ask for."""
    method_switch: Markup = _NOTHING


def posted_answers(exercise: Exercise, form: Mapping[str, str]) -> dict[str, str]:
    """The posted answers by part id, without the blank ones."""
    texts = {part: form.get(f"{exercise.problem.id}.{part}", "") for part in exercise.offered}
    return {part: text for part, text in texts.items() if text.strip()}


def problem_form(served: ServedProblems, exercise: Exercise, form: Mapping[str, str]) -> PostedProblem:
    """One problem as it was posted.

    The field `show` asks for its key, solution or hints, as in "key:ID" or "hint:ID:PART:2".
    """
    problem, answers = exercise.problem, posted_answers(exercise, form)
    what, _, wanted = form.get("show", "").partition(":")
    field = f"method:{problem.id}"
    exercise = with_method(exercise, form.get(field, ""))
    boxes = {part: _box(served, exercise, part, answers, form.get("show", "")) for part in exercise.offered}
    has_methods = served.disclosure.hints and problem.structure is not None
    optional = [boxes.pop(part) for part in exercise.optional if part not in problem.diagrams]
    return PostedProblem(
        problem=problem,
        statement=statement_html(problem),
        boxes=list(boxes.values()),
        optional=optional,
        method_switch=method_switch(field, form.get(field, "")) if has_methods else _NOTHING,
        revealed=revealed(served.disclosure, exercise, what, answers) if wanted == problem.id else Markup(),
    )


def _box(
    served: ServedProblems, exercise: Exercise, part: str, answers: Mapping[str, str], show: str
) -> AnswerBox:
    text = answers.get(part, "")
    return AnswerBox(
        tag=f"{exercise.problem.id}.{part}",
        question=part_views(exercise.problem, exercise.policy)[part],
        text=text,
        preview=previewed(exercise, part, text).html if text else Markup(),
        feedback=checked(served, exercise, part, text, answers).html if text and served.checks else Markup(),
        hints=_hints(served, exercise, part, show) if served.disclosure.hints else _NOTHING,
    )


def _hints(served: ServedProblems, exercise: Exercise, part: str, show: str) -> Markup:
    """The hints that `show` asks for, and the button for the next. None is made until one is wanted."""
    problem = exercise.problem
    asked = re.fullmatch(re.escape(f"hint:{problem.id}:{part}:") + "([0-9]{1,3})", show)
    hints, level = (hinted(served.disclosure, exercise, part), int(asked[1])) if asked else ((), 0)
    return fragment(
        "web/hints.html",
        tag=f"{problem.id}.{part}",
        problem_id=problem.id,
        part=part,
        prompt=problem.part(part).prompt,
        shown=hints[:level],
        has_more=not asked or level < len(hints),
    )


def page(template: str, **values: object) -> str:
    """Renders a page of the app, in the same environment as the reports."""
    return render(template, url_for=url_for, **values)
