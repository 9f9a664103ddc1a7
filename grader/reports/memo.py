"""Remembering what was drawn or typeset for a problem. Many students are dealt the same numbers."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from grader.problems.problem import Problem

_Rest = ParamSpec("_Rest")
_Result = TypeVar("_Result")
_MOST_REMEMBERED = 4096


@dataclass(frozen=True)
class _Content:
    """Equal for problems that read the same, though each was dealt on its own."""

    identity: Hashable
    problem: Problem = field(compare=False)


def by_problem(
    function: Callable[Concatenate[Problem, _Rest], _Result],
) -> Callable[Concatenate[Problem, _Rest], _Result]:
    """Like `lru_cache`, for a function whose first argument is a problem."""

    @lru_cache(maxsize=_MOST_REMEMBERED)
    def remembered(content: _Content, *rest: Any, **named: Any) -> _Result:
        return function(content.problem, *rest, **named)

    @wraps(function)
    def call(problem: Problem, /, *rest: Any, **named: Any) -> _Result:
        wording = (problem.id, problem.title, problem.statement, *(part.prompt for part in problem.parts))
        return remembered(_Content((problem.fingerprint, problem.where, wording), problem), *rest, **named)

    return call
