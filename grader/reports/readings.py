"""Getting back the formula behind a stored answer, to typeset, plot or group it."""

from dataclasses import replace

from grader.course.results.records import AnswerResult
from grader.marking.answer import preview
from grader.marking.mark import Preview
from grader.marking.policy import Policy
from grader.problems.problem import Problem


def reading_of(problem: Problem, answer: AnswerResult, policy: Policy) -> Preview:
    """It has a formula only if that agrees with the reading that was marked."""
    if answer.read_as is None:
        return Preview()
    typed = answer.answer if answer.retyped is None else answer.retyped
    # The file that the answer came from may have used decimal commas, where the assignment does not.
    for text, comma in ((typed, policy.decimal_comma), (typed, True), (answer.read_as, False)):
        seen = preview(problem, answer.part, text, replace(policy, decimal_comma=comma))
        if seen.read_as == answer.read_as:
            return seen
    return Preview(answer.read_as)
