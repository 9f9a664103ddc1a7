"""What to say about a wrong answer: its likely cause, or else what to do next."""

from dataclasses import replace

from grader.marking.formula_key import FormulaAnswer
from grader.marking.mark import Diagnosis, Mark

NEXT_STEP = (
    "The cause is not clear from the answer alone. Ask for a hint on this part, or check your working line "
    "by line to find where it first goes wrong."
)


def diagnose(answer: FormulaAnswer) -> Diagnosis:
    """The likely cause. The causes are imported only now, since a right answer needs none of them."""
    from grader.marking.diagnosis.causes import first_cause

    return first_cause(answer)


def with_next_step(mark: Mark) -> Mark:
    """The mark of an answer of any kind, with something to do next if it is wrong and says nothing."""
    return replace(mark, message=NEXT_STEP) if mark.verdict == "incorrect" and not mark.message else mark
