"""The keys of a problem: solved once, then read from the cache."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from grader.bank.cache import cached
from grader.bank.display import in_working_units
from grader.bank.problem import Key, Part, Problem
from grader.errors import InputError
from grader.notation.evaluate import evaluate
from grader.notation.plain import plain
from grader.notation.tree import Expr, from_data, to_data

_FULL_PRECISION = 15


@lru_cache(maxsize=512)
def keys_for(problem: Problem) -> Mapping[str, Key]:
    stored = cached(
        "keys", problem.fingerprint, lambda: {part.id: _solve(problem, part) for part in problem.parts}
    )
    return {part_id: _key(**entry) for part_id, entry in stored.items()}


def _key(texts: Sequence[str], values: Sequence[list[Any]] = ()) -> Key:
    trees = tuple(map(from_data, values))
    return Key(texts[0], trees[0] if trees else None, trees[1:], tuple(texts[1:]))


def asked_value(problem: Problem, part_id: str) -> Expr:
    """The value that a multiple-choice part asks for, whatever its options are."""

    def compute() -> list[Any]:
        from grader.bank.solving import solve

        return to_data(solve(problem).values(problem.part(part_id))[0])

    return from_data(cached(f"value of {part_id}", problem.fingerprint, compute))


def _solve(problem: Problem, part: Part) -> dict[str, Any]:
    from grader.bank.solving import located, solve

    solved = solve(problem)
    with located(part.where):
        if part.kind == "section":
            return {"texts": solved.shapes}
        if part.kind == "choice":
            return {"texts": [_only_letter(solved.right_letters(part))]}
        values = solved.values(part)
    if part.kind == "determinacy":
        return {"texts": ["indeterminate" if evaluate(values[0], {}) else "determinate"]}
    unit = part.context.unit
    precise = [to_data(in_working_units(value, problem, unit, _FULL_PRECISION)) for value in values]
    return {"texts": [plain(in_working_units(values[0], problem, unit))], "values": precise}


def _only_letter(letters: list[str]) -> str:
    if not letters:
        raise InputError("none of the options is right. Correct one, or check the beam against its source.")
    if len(letters) > 1:
        raise InputError(f"options {' and '.join(letters)} are all right. Change all but one.")
    return letters[0]
