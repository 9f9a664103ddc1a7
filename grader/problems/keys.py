"""The keys of a problem: solved once, then read from the cache."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from grader.files.documents import LocatedError
from grader.notation.tree import Expr
from grader.problems.cache import cached
from grader.problems.parametric.answers import ParametricAnswer, from_parametric_form, worked_out
from grader.problems.problem import Part, Problem
from grader.problems.question import Key

if TYPE_CHECKING:
    from grader.problems.solving import Solved


class NoSingleKeyError(LocatedError):
    """None of a part's options is right, or several are."""


@lru_cache(maxsize=4096)
def keys_for(problem: Problem) -> Mapping[str, Key]:
    """The key of each listed part, by its id."""
    return cached(
        "keys", problem.fingerprint, lambda: {part.id: part.solve_key(problem) for part in problem.parts}
    )


def key_of(problem: Problem, part: Part) -> Key:
    """The key of one part, listed or implied."""
    return keys_for(problem).get(part.id) or cached(
        f"key of {part.id}", problem.fingerprint, partial(part.solve_key, problem)
    )


@contextmanager
def solving(problem: Problem, part: Part) -> Iterator["Solved"]:
    """Gives the exact solution, and locates any error within at the part. Only now is the solver imported."""
    from grader.problems.solving import located, solve

    solved = solve(problem)
    with located(part.where):
        yield solved


def asked_value(problem: Problem, part: Part) -> Expr:
    """The value that a part asks for, even where its key is the letter of an option."""
    _, value = worked_out(f"value of {part.id}", problem, partial(_answers, part))[0]
    return problem.domain.resolve(value)


def parametric_values(problem: Problem, part: Part) -> list[Expr] | None:
    """A variant's answers from the solution that the whole class shares; None where there is no such one."""
    found = from_parametric_form(f"value of {part.id}", problem, partial(_answers, part))
    return None if found is None else [problem.domain.resolve(value) for _, value in found]


def _answers(part: Part, problem: Problem) -> list[ParametricAnswer]:
    from grader.problems.solving import solve

    return [solve(problem).parametric_answer(part)]
