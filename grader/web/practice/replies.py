"""What the app says about an answer, with whatever is withheld left out. Pages and API share it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from markupsafe import Markup
from werkzeug.exceptions import BadRequest, Forbidden

from grader.marking.answer import mark_answer, preview
from grader.marking.mark import Verdict
from grader.reports.disclosure import Disclosure, diagrams_html, key_html
from grader.reports.feedback import GivenAnswer, feedback_html
from grader.reports.hints import hints_html
from grader.reports.part_views import part_views
from grader.reports.solution import solution_html
from grader.reports.templating import fragment
from grader.solutions.choosing import METHOD_NAMES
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
    """How an answer will be read, as data and as HTML."""
    seen = preview(exercise.problem, part, text, exercise.policy)
    excerpt = None if seen.position is None else _excerpt(text, seen.position)
    html = fragment(
        "web/preview.html",
        question=part_views(exercise.problem, exercise.policy)[part],
        seen=seen,
        excerpt=excerpt,
    )
    return Previewed(seen.read_as, seen.message, seen.position, html.strip())


def checked(
    served: ServedProblems, exercise: Exercise, part: str, text: str, others: Mapping[str, str]
) -> Checked:
    """Marks an answer. `others` are the student's answers to the other parts, for follow-through."""
    if not served.checks:
        raise Forbidden("Checking is turned off for this assignment.")
    earlier = {other: others[other] for other in exercise.offered if other != part and others.get(other)}
    mark = mark_answer(exercise.problem, part, text, exercise.policy, earlier)
    diagnosis = served.disclosure.diagnosis(mark.diagnosis)
    message = served.disclosure.message(mark.verdict, mark.message)
    html = feedback_html(
        GivenAnswer(exercise.problem, part, text, exercise.policy, earlier), mark, served.disclosure
    )
    return Checked(mark.verdict, mark.credit, mark.read_as, diagnosis, message, html)


def revealed(disclosure: Disclosure, exercise: Exercise, what: str, answers: Mapping[str, str]) -> Markup:
    """The answers and diagrams if `what` is "key", or else the "solution", where that is allowed."""
    problem, policy = exercise.problem, exercise.policy
    if what == "solution" and disclosure.solution:
        return fragment(
            "web/worked_solution.html",
            steps=solution_html(problem, exercise.asked, exercise.method),
            policy=policy,
        )
    if what == "key" and disclosure.key:
        wanted = [part for part in exercise.offered if part in (*exercise.asked, *answers)]
        keys = [(part_views(problem, policy)[part], key_html(problem, part, policy)) for part in wanted]
        readings = {part: preview(problem, part, text, policy) for part, text in answers.items()}
        diagrams = diagrams_html(problem, readings)
        return fragment("web/keys.html", keys=keys, diagrams=diagrams, policy=policy)
    raise Forbidden("This assignment does not show that.")


def hinted(disclosure: Disclosure, exercise: Exercise, part: str) -> tuple[Markup, ...]:
    """A part's hints in order, where hints are allowed."""
    if not disclosure.hints:
        raise Forbidden("This assignment gives no hints.")
    return hints_html(exercise.problem, part, exercise.asked, exercise.method)


def method_switch(field: str, chosen: str = "") -> Markup:
    """The list from which a student picks the method of the hints and the worked solution."""
    return fragment("web/method_switch.html", field=field, chosen=chosen, names=METHOD_NAMES)


def with_method(exercise: Exercise, chosen: str) -> Exercise:
    """The exercise with the method that a student picked, if they picked one."""
    method = next((each for each in METHOD_NAMES if each == chosen), None)
    if chosen and not method:
        raise BadRequest(f"There is no such method. The methods are: {', '.join(METHOD_NAMES)}.")
    return replace(exercise, method=method or exercise.method)


def _excerpt(text: str, position: int) -> tuple[str, str, str]:
    """The text before, at and after the character where reading stopped."""
    start, end = max(0, position - _CONTEXT_CHARACTERS), position + _CONTEXT_CHARACTERS
    before = ("…" if start else "") + text[start:position]
    after = text[position + 1 : end] + ("…" if end < len(text) else "")
    return before, text[position : position + 1] or " ", after
