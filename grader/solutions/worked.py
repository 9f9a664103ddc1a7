"""A problem's worked solution: written once, then read from the cache."""

from collections.abc import Sequence

from grader.problems.cache import cached, digest
from grader.problems.problem import Problem
from grader.solutions.steps import Step


def worked_solution(problem: Problem, parts: Sequence[str] | None = None) -> tuple[Step, ...]:
    """The steps that lead to the results of these parts, or by default of all."""
    wanted = [part.id for part in problem.parts] if parts is None else parts

    def compute() -> tuple[Step, ...]:
        from grader.solutions.writing import write_solution

        return write_solution(problem, wanted).steps

    # The wording is no part of the keys, but it is of the working.
    wording = [text for part in problem.parts for text in (part.prompt, *(one.text for one in part.claims))]
    return cached("solution", digest(problem.fingerprint, *wording, *wanted), compute)
