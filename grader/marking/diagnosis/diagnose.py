"""What to say about a wrong answer: its likely cause, or else what to do next."""

from collections.abc import Callable
from functools import cache

from grader.marking.formula_key import FormulaAnswer
from grader.marking.mark import Diagnosis, Mark

NEXT_STEP = (
    "The cause is not clear from the answer alone. Ask for a hint on this part, or check your working line "
    "by line to find where it first goes wrong."
)


def diagnose(answer: FormulaAnswer) -> Diagnosis:
    return _first_cause()(answer)


@cache
def _first_cause() -> Callable[[FormulaAnswer], Diagnosis]:
    """The causes are imported only now, since a right answer needs none of them."""
    from grader.marking.diagnosis.causes import first_cause

    return first_cause


def with_next_step(mark: Mark) -> Mark:
    """The mark of an answer of any kind, with something to do next if it is wrong and says nothing."""
    if mark.message or mark.verdict != "incorrect":
        return mark
    return Mark(mark.verdict, mark.credit, mark.read_as, mark.diagnosis, NEXT_STEP, mark.reading)
