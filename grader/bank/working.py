"""A problem's worked solution: written once, then read from the cache."""

from typing import Any

from grader.bank.cache import cached, digest
from grader.bank.problem import Problem
from grader.mechanics.working.steps import Equation, Interval, Line, Step
from grader.notation.tree import from_data, to_data


def worked_solution(problem: Problem) -> tuple[Step, ...]:
    def compute() -> list[Any]:
        from grader.bank.working_steps import write_working

        steps = write_working(problem).steps
        return [[step.title, [_stored(line) for line in step.lines], step.free_body] for step in steps]

    # The wording is no part of the keys, but it is of the working.
    wording = [part.prompt for part in problem.parts] + [
        c.text for part in problem.parts for c in part.claims
    ]
    stored = cached("working", digest(problem.fingerprint, *wording), compute)
    return tuple(Step(title, tuple(map(_restored, lines)), free_body) for title, lines, free_body in stored)


def _stored(line: Line) -> Any:
    if isinstance(line, str):
        return line
    over = line.over and [line.over.variable, to_data(line.over.start), to_data(line.over.end)]
    return [to_data(line.left), to_data(line.right), line.note, over]


def _restored(data: Any) -> Line:
    if isinstance(data, str):
        return data
    left, right, note, over = data
    interval = Interval(over[0], from_data(over[1]), from_data(over[2])) if over else None
    return Equation(from_data(left), from_data(right), note, interval)
