"""A form of problems to answer, filled in from what was posted. It needs no script in the browser."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from grader.bank.problem import Problem
from grader.reports.questions import Question, questions, statement_html
from grader.web.replies import checked, previewed, revealed
from grader.web.shelf import Exercise, Shelf


@dataclass(frozen=True)
class Box:
    """Where one part is answered."""

    tag: str
    question: Question
    text: str
    preview: Markup
    feedback: Markup


@dataclass(frozen=True)
class Section:
    problem: Problem
    statement: Markup
    boxes: list[Box]
    revealed: Markup


def posted_answers(exercise: Exercise, form: Mapping[str, str]) -> dict[str, str]:
    """By part id, without the blank ones."""
    texts = {part: form.get(f"{exercise.problem.id}.{part}", "") for part in exercise.parts}
    return {part: text for part, text in texts.items() if text.strip()}


def section(shelf: Shelf, exercise: Exercise, form: Mapping[str, str]) -> Section:
    """A form's `show` asks for one problem's key or solution, as in "key:quiz-01"."""
    problem, answers = exercise.problem, posted_answers(exercise, form)
    what, _, wanted = form.get("show", "").partition(":")
    return Section(
        problem=problem,
        statement=statement_html(problem),
        boxes=[_box(shelf, exercise, part, answers) for part in exercise.parts],
        revealed=revealed(shelf, exercise, what, answers) if wanted == problem.id else Markup(),
    )


def _box(shelf: Shelf, exercise: Exercise, part: str, answers: Mapping[str, str]) -> Box:
    text = answers.get(part, "")
    return Box(
        tag=f"{exercise.problem.id}.{part}",
        question=questions(exercise.problem)[part],
        text=text,
        preview=previewed(exercise, part, text).html if text else Markup(),
        feedback=checked(shelf, exercise, part, text, answers).html if text and shelf.checks else Markup(),
    )
