"""A form of problems to answer, filled in from what was posted. It needs no script in the browser."""

from collections.abc import Mapping
from dataclasses import dataclass

from flask import url_for
from markupsafe import Markup

from grader.problems.problem import Problem
from grader.reports.part_views import PartView, part_views, statement_html
from grader.reports.templating import render
from grader.web.practice.replies import checked, previewed, revealed
from grader.web.practice.served import Exercise, ServedProblems


@dataclass(frozen=True)
class AnswerBox:
    """Where one part is answered."""

    tag: str
    question: PartView
    text: str
    preview: Markup
    feedback: Markup


@dataclass(frozen=True)
class ProblemForm:
    problem: Problem
    statement: Markup
    boxes: list[AnswerBox]
    revealed: Markup
    optional: list[AnswerBox]
    """For the diagrams that the statement does not ask for."""


def posted_answers(exercise: Exercise, form: Mapping[str, str]) -> dict[str, str]:
    """The posted answers by part id, without the blank ones."""
    texts = {part: form.get(f"{exercise.problem.id}.{part}", "") for part in exercise.offered}
    return {part: text for part, text in texts.items() if text.strip()}


def problem_form(served: ServedProblems, exercise: Exercise, form: Mapping[str, str]) -> ProblemForm:
    """One problem as it was posted. The field `show` asks for its key or solution, as in "key:quiz-01"."""
    problem, answers = exercise.problem, posted_answers(exercise, form)
    what, _, wanted = form.get("show", "").partition(":")
    boxes = {part: _box(served, exercise, part, answers) for part in exercise.offered}
    optional = [boxes.pop(part) for part in exercise.optional if part not in problem.diagrams]
    return ProblemForm(
        problem=problem,
        statement=statement_html(problem),
        boxes=list(boxes.values()),
        optional=optional,
        revealed=revealed(served, exercise, what, answers) if wanted == problem.id else Markup(),
    )


def _box(served: ServedProblems, exercise: Exercise, part: str, answers: Mapping[str, str]) -> AnswerBox:
    text = answers.get(part, "")
    return AnswerBox(
        tag=f"{exercise.problem.id}.{part}",
        question=part_views(exercise.problem, exercise.policy)[part],
        text=text,
        preview=previewed(exercise, part, text).html if text else Markup(),
        feedback=checked(served, exercise, part, text, answers).html if text and served.checks else Markup(),
    )


def page(template: str, **values: object) -> str:
    """Renders a page of the app, in the same environment as the reports."""
    return render(template, url_for=url_for, **values)
