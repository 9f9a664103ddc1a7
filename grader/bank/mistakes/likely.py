"""The answers that likely mistakes lead to: the problem solved again with one mistake made, then cached."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from grader.bank.cache import cached
from grader.bank.mistakes.elsewhere import neighbouring_parts
from grader.bank.mistakes.general import in_general
from grader.bank.mistakes.members import misread_supports, misshapen_loads, missing_loads, reversed_loads
from grader.bank.mistakes.stiffness import wrong_stiffnesses
from grader.bank.problem import Part, Problem
from grader.errors import InputError
from grader.notation.tree import Expr, from_data, to_data

if TYPE_CHECKING:
    from grader.bank.solving import Solved

_MOST_VARIANTS = 60
"""More would only make a long beam slow to diagnose, and a chance match likely."""


@dataclass(frozen=True)
class Mistake:
    code: str
    hint: str
    value: Expr


def misreadings(problem: Problem, part: Part) -> list[Mistake]:
    """The simplest first."""
    problem = in_general(problem, part)

    def solve_each() -> Iterator[Mistake]:
        for code, hint, solved in _solved_variants(problem):
            yield from (Mistake(code, hint, value) for value in _values(solved, part))

    return _remembered(f"misreadings of {part.id}", problem, solve_each)


def other_quantities(problem: Problem, part: Part) -> list[Mistake]:
    problem = in_general(problem, part)

    def solve_each() -> Iterator[Mistake]:
        from grader.bank.solving import solve

        for name, neighbour in neighbouring_parts(problem, part):
            for value in _values(solve(problem), neighbour):
                yield Mistake("other_quantity", other_quantity_hint(name), value)

    return _remembered(f"neighbours of {part.id}", problem, solve_each)


def other_quantity_hint(name: str) -> str:
    return f"This looks like the {name}, which is not what this part asks for. Read the question again."


def _remembered(kind: str, problem: Problem, solve_each: Callable[[], Iterable[Mistake]]) -> list[Mistake]:
    def compute() -> list[Any]:
        return [[each.code, each.hint, to_data(each.value)] for each in solve_each()]

    if problem.structure is None:
        return []
    return [
        Mistake(code, hint, from_data(tree))
        for code, hint, tree in cached(kind, problem.fingerprint, compute)
    ]


def _values(solved: "Solved", part: Part) -> tuple[Expr, ...]:
    try:
        return solved.values(part)
    except InputError:
        return ()


@lru_cache(maxsize=8)
def _solved_variants(problem: Problem) -> list[tuple[str, str, "Solved"]]:
    from grader.bank.solving import solve

    found = []
    for code, hint, variant in list(_variants(problem))[:_MOST_VARIANTS]:
        # A mistake may leave a mechanism, or an inverse question with no answer.
        with suppress(InputError):
            found.append((code, hint, solve(variant)))
    return found


def _variants(problem: Problem) -> Iterator[tuple[str, str, Problem]]:
    structure = problem.structure
    assert structure is not None
    for misread in (
        missing_loads,
        misshapen_loads,
        misread_supports,
        reversed_loads,
        lambda member: wrong_stiffnesses(member, problem),
    ):
        for index, member in enumerate(structure.members):
            for each in misread(member):
                members = (*structure.members[:index], each.member, *structure.members[index + 1 :])
                yield each.code, each.hint, replace(problem, structure=replace(structure, members=members))
