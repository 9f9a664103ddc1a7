"""The example workings, the generated ones, and ways to spoil a line of those."""

import json
import re
from pathlib import Path

from grader.library.finding import open_problem
from grader.marking.working.check import check_working
from grader.solutions.chains import working_lines
from grader.solutions.worked import worked_solution
from grader.solutions.writing import METHODS

DATA = Path(__file__).parents[2] / "data" / "workings"


def cases_in(folder):
    files = sorted(folder.glob("*.jsonl"))
    return [json.loads(line) for file in files for line in file.read_text("utf-8").splitlines()]


CASES = cases_in(DATA)
"""Model-written and model-labelled, each with the number of its first wrong line."""


def problem(name):
    return open_problem(DATA / "problems" / name if name.endswith(".yaml") else name)


def checked(name, *lines, **options):
    return check_working(problem(name), "\n".join(lines), **options)


def statuses(name, *lines, **options):
    return [line.status for line in checked(name, *lines, **options).lines]


def generated(opened):
    """The lines of each different solution of the problem, by its method."""
    solutions = [worked_solution(opened, None, method) for method in METHODS]
    return {solution.method: working_lines(solution) for solution in solutions}


def spoiled(line):
    """The line with one term of its last value half as large again; None where that might leave it true.

    Zero, and a term with a constant of integration, are the same at any scale.
    """
    equation, _, interval = line.partition(" for ")
    start, _, value = equation.rpartition(" = ")
    signs = [match for match in re.finditer(" [-+] ", value) if _is_outside_brackets(value[: match.start()])]
    ends = zip([0, *(sign.end() for sign in signs)], [*(sign.start() for sign in signs), None], strict=True)
    for first, last in ends if start else ():
        term, rest = value[first:last], value[last:] if last else ""
        if term != "0" and "C_" not in term:
            return f"{start} = {value[:first]}1.5*({term}){rest}" + f" for {interval}" * bool(interval)
    return None


def _is_outside_brackets(text):
    return sum(map(text.count, "({<")) == sum(map(text.count, ")}>"))


def with_line(lines, index, line):
    return "\n".join([*lines[:index], line, *lines[index + 1 :]])
