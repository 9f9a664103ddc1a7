"""Matching an answer against the values that mistakes lead to."""

from collections.abc import Sequence

from grader.bank.mistakes.likely import Mistake
from grader.marking.attempt import Attempt
from grader.marking.diagnosis.finding import Finding
from grader.marking.question import Question
from grader.marking.rounding import figures_of, half_step, leading_number
from grader.notation.context import Tolerance
from grader.notation.equivalence.judge import Lineup, Target

_CLOSEST, _WIDEST = 0.0025, 0.01
_USUAL = Tolerance(0.005)
_SAME_AS_KEY = Tolerance(1e-6)


def closeness(attempt: Attempt) -> Tolerance:
    """Tighter than a mark's tolerance: among dozens of suspects, one is often that near by chance."""
    number = leading_number(attempt.value) if attempt.question.targets[0].is_number else None
    if number is None:
        return _USUAL
    step = half_step(number, attempt.figures or figures_of(number))
    return Tolerance(min(max(step, _CLOSEST), _WIDEST))


class Suspects:
    def __init__(self, mistakes: Sequence[Mistake], question: Question) -> None:
        self._mistakes, self._question = mistakes, question
        self._targets = [Target(each.value, question.context) for each in mistakes]
        self._lineup = Lineup(self._targets, question.context) if mistakes else None

    def identify(self, attempt: Attempt) -> Finding | None:
        """A mistake that leads to the key is none, and one that leads to zero explains nothing."""
        if self._lineup is None:
            return None
        tolerance = closeness(attempt)
        for index in self._lineup.near(attempt.value, tolerance.relative):
            target = self._targets[index]
            if (
                not target.is_zero
                and target.accepts(attempt.value, tolerance)
                and not self._question.accepts(target.key, _SAME_AS_KEY)
            ):
                return Finding(self._mistakes[index].code, self._mistakes[index].hint)
        return None
