"""Getting back the formula behind a stored answer, to typeset, plot or group it."""

from dataclasses import replace

from grader.bank.problem import Problem
from grader.course.results import AnswerResult
from grader.marking.policy import Policy
from grader.marking.preview import Preview, preview
from grader.reports.memo import by_problem


def reading_of(problem: Problem, answer: AnswerResult, policy: Policy) -> Preview:
    """It has a formula only if that agrees with the reading that was marked."""
    if answer.read_as is None:
        return Preview()
    typed = answer.answer if answer.retyped is None else answer.retyped
    return _read_again(problem, answer.part, typed, answer.read_as, policy)


@by_problem
def _read_again(problem: Problem, part: str, typed: str, read_as: str, policy: Policy) -> Preview:
    # The file that the answer came from may have used decimal commas, where the assignment does not.
    for text, comma in ((typed, policy.decimal_comma), (typed, True), (read_as, False)):
        seen = preview(problem, part, text, replace(policy, decimal_comma=comma))
        if seen.read_as == read_as:
            return seen
    return Preview(read_as)
