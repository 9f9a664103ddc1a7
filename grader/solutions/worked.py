"""A problem's worked solution: written once, then read from the cache."""

from collections.abc import Sequence

from grader.problems.cache import cached, digest
from grader.problems.parse.problem_file import Method
from grader.problems.problem import Problem
from grader.solutions.choosing import asked_parts, default_method
from grader.solutions.steps import WorkedSolution


def worked_solution(
    problem: Problem, parts: Sequence[str] | None = None, method: Method | None = None
) -> WorkedSolution:
    """The steps that answer these parts, or by default all that the problem asks, by a method or its own."""
    wanted = asked_parts(problem) if parts is None else parts

    def compute() -> WorkedSolution:
        from grader.solutions.stages import write_in_stages

        return write_in_stages(problem, wanted, method)

    return cached("solution", solution_digest(problem, method, *wanted), compute)


def solution_digest(problem: Problem, method: Method | None, *others: str) -> str:
    """A name for the cache. An assignment can change a problem's method without changing its fingerprint."""
    return digest(problem.fingerprint, method or "", default_method(problem), *others)
