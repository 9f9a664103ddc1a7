"""Wrong answers that are the right answer to something else: another structure, point or quantity."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache

from grader.bank.keys import keys_for
from grader.bank.mistakes.likely import Mistake, misreadings, other_quantities, other_quantity_hint
from grader.bank.problem import Part, Problem
from grader.marking.attempt import Attempt
from grader.marking.diagnosis.finding import Finding
from grader.marking.diagnosis.suspects import Suspects
from grader.marking.question import Question
from grader.notation.answer import Unreadable, read_answer
from grader.notation.tree import symbols_in

_Source = Callable[[Problem, Part], Iterable[Mistake]]

_ERRATUM = (
    "This agrees with an answer printed in the problem's source, which appears to be a misprint. "
    "Work it through from the beam itself."
)


def printed_erratum(attempt: Attempt) -> Finding | None:
    return _suspects(attempt.question, _misprints).identify(attempt)


def other_part(attempt: Attempt) -> Finding | None:
    return _suspects(attempt.question, _other_keys).identify(attempt)


def misread_structure(attempt: Attempt) -> Finding | None:
    return _suspects(attempt.question, misreadings).identify(attempt)


def other_quantity(attempt: Attempt) -> Finding | None:
    return _suspects(attempt.question, other_quantities).identify(attempt)


@lru_cache(maxsize=4096)
def _suspects(question: Question, source: _Source) -> Suspects:
    return Suspects(list(source(*question.origin)) if question.origin else [], question)


def _misprints(problem: Problem, part: Part) -> Iterator[Mistake]:
    """The source printed its answer for its own numbers, not for a student's."""
    if part.erratum and part.reference and not problem.dealt:
        printed = next(
            (choice.value for choice in part.choices if choice.letter == part.reference.upper()), None
        )
        with suppress(Unreadable):
            if value := printed if part.choices else read_answer(part.reference, part.context).value:
                yield Mistake("printed_erratum", _ERRATUM, value)


def _other_keys(problem: Problem, part: Part) -> Iterator[Mistake]:
    variable = part.context.variable
    known = {*part.context.domain.free, *([variable.name] if variable else [])}
    for other in problem.parts:
        value = keys_for(problem)[other.id].value
        if other is not part and value is not None and symbols_in(value) <= known:
            name = (
                f"answer to part {other.id}"
                if other.quantity is None
                else other.prompt[0].lower() + other.prompt[1:]
            )
            yield Mistake("other_quantity", other_quantity_hint(name), value)
