"""Short ways to read a solution by the moment-area method or superposition."""

from functools import cache

from grader.library.finding import open_problem
from grader.reports.solution import solution_text
from grader.solutions.chains import working_lines
from grader.solutions.worked import worked_solution


@cache
def bank(number):
    return open_problem(f"hibbeler-12-{number}")


def lines_of(case, method=None):
    return working_lines(worked_solution(case, None, method))


def text_of(case, method=None):
    return " ".join(solution_text(case, None, method).split())


def figures_of(case, kind, method=None):
    steps = worked_solution(case, None, method).steps
    return [line for step in steps for line in step.lines if isinstance(line, kind)]
