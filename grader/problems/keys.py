"""The keys of a problem: solved once, then read from the cache.

The solver and `parametric` are imported only where they are needed, which keeps `grader check` quick.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from grader.files.documents import LocatedError
from grader.notation.printing.plain import plain
from grader.notation.tree import Expr
from grader.problems.cache import cached, stored_if_slow
from grader.problems.deferred import deferred
from grader.problems.display import in_working_units
from grader.problems.problem import Part, Problem
from grader.problems.question import Key

if TYPE_CHECKING:
    from grader.problems.parametric.answers import ParametricAnswer
    from grader.problems.solving import Solved

_FULL_PRECISION = 15


class NoSingleKeyError(LocatedError):
    """None of a part's options is right, or several are."""


class _VariantKeys(Mapping[str, Key]):
    """Keys that follow from the class's shared solution, each worked out when it is first wanted."""

    def __init__(self, problem: Problem, form: Problem) -> None:
        self._problem, self._form = problem, form
        self._parts = {part.id: part for part in problem.parts}
        self._keys: dict[str, Key] = {}

    def __getitem__(self, part_id: str) -> Key:
        if part_id not in self._keys:
            solve_key = partial(self._parts[part_id].solve_key, self._problem)
            self._keys[part_id] = stored_if_slow(
                f"key of {part_id}", self._problem.fingerprint, solve_key, self._form.fingerprint
            )
        return self._keys[part_id]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)


@lru_cache(maxsize=4096)
def keys_for(problem: Problem) -> Mapping[str, Key]:
    """The key of each listed part, by its id."""
    if problem.pattern:
        from grader.problems.parametric.form import parametric_form

        if form := parametric_form(problem):
            return _VariantKeys(problem, form)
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


def value_key(problem: Problem, part: Part) -> Key:
    """The key of a part that asks for a value or a curve, in the problem's units."""
    unit = part.context.unit
    values = _shared_values(problem, part) if problem.pattern else None
    if values is None:
        with solving(problem, part) as solved:
            exact = solved.values(part)
        values = [in_working_units(value, problem, unit, _FULL_PRECISION) for value in exact]
    first, *others = values
    return Key(deferred(lambda: plain(in_working_units(first, problem, unit))), first, tuple(others))


def _shared_values(problem: Problem, part: Part) -> list[Expr] | None:
    """A variant's answers from the class's shared solution, if they read as well as its own would."""
    from grader.problems.parametric.answers import parametric_answers
    from grader.problems.parametric.restating import restated

    answers = parametric_answers(f"value of {part.id}", problem, partial(_answers, part))
    return restated(answers[0], problem, part.context, _FULL_PRECISION) if answers else None


def asked_value(problem: Problem, part: Part) -> Expr:
    """The value that a part asks for, even where its key is the letter of an option."""
    from grader.problems.parametric.answers import worked_out

    _, value = worked_out(f"value of {part.id}", problem, partial(_answers, part))[0]
    return problem.domain.resolve(value)


def parametric_values(problem: Problem, part: Part) -> list[Expr] | None:
    """A variant's answers in terms of its givens, from the class's shared solution; None if it has none."""
    from grader.problems.parametric.answers import from_parametric_form

    found = from_parametric_form(f"value of {part.id}", problem, partial(_answers, part))
    return None if found is None else [value for _, value in found]


def _answers(part: Part, problem: Problem) -> list["ParametricAnswer"]:
    from grader.problems.solving import solve

    return [solve(problem).parametric_answer(part)]
