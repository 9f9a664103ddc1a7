"""A problem's worked solution: written once, then read from the cache."""

from collections.abc import Sequence
from typing import Any

from grader.notation.tree import from_data, to_data
from grader.problems.cache import cached, digest
from grader.problems.problem import Problem
from grader.solutions.steps import Equation, Interval, Line, Step


def worked_solution(problem: Problem, parts: Sequence[str] | None = None) -> tuple[Step, ...]:
    """With the results of these parts only, or by default of all."""
    wanted = [part.id for part in problem.parts] if parts is None else parts

    def compute() -> list[Any]:
        from grader.solutions.writing import write_solution

        steps = write_solution(problem, wanted).steps
        return [[step.title, [_stored(line) for line in step.lines], step.free_body] for step in steps]

    # The wording is no part of the keys, but it is of the working.
    wording = [text for part in problem.parts for text in (part.prompt, *(one.text for one in part.claims))]
    stored = cached("working", digest(problem.fingerprint, *wording, *wanted), compute)
    return tuple(Step(title, tuple(map(_restored, lines)), free_body) for title, lines, free_body in stored)


def _stored(line: Line) -> Any:
    if isinstance(line, str):
        return line
    over = line.over and [line.over.variable, to_data(line.over.start), to_data(line.over.end)]
    return [to_data(line.left), to_data(line.right), line.note, over, line.follows]


def _restored(data: Any) -> Line:
    if isinstance(data, str):
        return data
    left, right, note, over, follows = data
    interval = Interval(over[0], from_data(over[1]), from_data(over[2])) if over else None
    return Equation(from_data(left), from_data(right), note, interval, follows)
