"""What the app says about an answer, with whatever is withheld left out. Pages and API share it."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup
from werkzeug.exceptions import Forbidden

from grader.marking.answer import mark_answer, preview
from grader.marking.mark import Verdict
from grader.reports.part_views import part_views
from grader.reports.revealed import diagrams_html, key_html
from grader.reports.solution import solution_html
from grader.reports.templating import fragment
from grader.web.practice.served import Exercise, ServedProblems

_CONTEXT_CHARACTERS = 30


@dataclass(frozen=True)
class Previewed:
    read_as: str | None
    message: str
    position: int | None
    html: Markup


@dataclass(frozen=True)
class Checked:
    verdict: Verdict
    credit: float
    read_as: str | None
    diagnosis: str | None
    message: str
    html: Markup


def previewed(exercise: Exercise, part: str, text: str) -> Previewed:
    seen = preview(exercise.problem, part, text, exercise.policy)
    excerpt = None if seen.position is None else _excerpt(text, seen.position)
    html = fragment(
        "web/preview.html", question=part_views(exercise.problem)[part], seen=seen, excerpt=excerpt
    )
    return Previewed(seen.read_as, seen.message, seen.position, html.strip())


def checked(
    shelf: ServedProblems, exercise: Exercise, part: str, text: str, others: Mapping[str, str]
) -> Checked:
    """`others` are the student's answers to the problem's other parts, for follow-through."""
    if not shelf.checks:
        raise Forbidden("Checking is turned off for this assignment.")
    earlier = {other: others[other] for other in exercise.parts if other != part and others.get(other)}
    mark = mark_answer(exercise.problem, part, text, exercise.policy, earlier)
    diagnosis = shelf.disclosure.diagnosis(mark.diagnosis)
    message = shelf.disclosure.message(mark.verdict, mark.message)
    html = fragment(
        "web/feedback.html", verdict=mark.verdict, credit=mark.credit, diagnosis=diagnosis, message=message
    )
    return Checked(mark.verdict, mark.credit, mark.read_as, diagnosis, message, html)


def revealed(shelf: ServedProblems, exercise: Exercise, what: str, answers: Mapping[str, str]) -> Markup:
    """`what` is "key", for the answers and diagrams, or "solution"."""
    problem, policy = exercise.problem, exercise.policy
    if what == "solution" and shelf.disclosure.solution:
        return fragment("web/working.html", steps=solution_html(problem, exercise.parts), signs=policy.signs)
    if what == "key" and shelf.disclosure.key:
        keys = [(part_views(problem)[part], key_html(problem, part, policy)) for part in exercise.parts]
        readings = {part: preview(problem, part, text, policy) for part, text in answers.items()}
        diagrams = diagrams_html(problem, readings)
        return fragment("web/keys.html", keys=keys, diagrams=diagrams, signs=policy.signs)
    raise Forbidden("This assignment does not show that.")


def _excerpt(text: str, position: int) -> tuple[str, str, str]:
    """The text before, at and after the character where reading stopped."""
    start, end = max(0, position - _CONTEXT_CHARACTERS), position + _CONTEXT_CHARACTERS
    before = ("…" if start else "") + text[start:position]
    after = text[position + 1 : end] + ("…" if end < len(text) else "")
    return before, text[position : position + 1] or " ", after
