"""The keys of a problem: solved once, then read from the cache."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from grader.errors import InputError
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import Expr, from_data, to_data
from grader.problems.cache import cached
from grader.problems.choices import letters_always_right
from grader.problems.display import in_working_units, multiplies_out
from grader.problems.parametric.answers import ParametricAnswer, from_parametric_form, worked_out
from grader.problems.problem import Key, Part, Problem

_FULL_PRECISION = 15


@lru_cache(maxsize=4096)
def keys_for(problem: Problem) -> Mapping[str, Key]:
    stored = cached(
        "keys", problem.fingerprint, lambda: {part.id: _key_data(problem, part) for part in problem.parts}
    )
    return {part_id: _key(**entry) for part_id, entry in stored.items()}


def _key(texts: Sequence[str], values: Sequence[list[Any]] = ()) -> Key:
    trees = tuple(map(from_data, values))
    return Key(texts[0], trees[0] if trees else None, trees[1:], tuple(texts[1:]))


def asked_value(problem: Problem, part_id: str) -> Expr:
    """The value that a multiple-choice part asks for, whatever its options are."""
    write = partial(_write_recipe, problem.part(part_id))
    _, value = worked_out(f"value of {part_id}", problem, write)[0]
    return problem.domain.resolve(value)


def _write_recipe(part: Part, problem: Problem) -> list[ParametricAnswer]:
    from grader.problems.solving import solve

    return [solve(problem).recipe(part)]


def _key_data(problem: Problem, part: Part) -> dict[str, Any]:
    return _from_general_form(problem, part) or _solved(problem, part)


def _from_general_form(problem: Problem, part: Part) -> dict[str, Any] | None:
    """None where the key would not read as well as one that is solved for these very numbers."""
    is_value_choice = part.choices and all(choice.value for choice in part.choices)
    if not (is_value_choice or (part.kind in ("value", "curve") and part.context.unit)):
        return None
    found = from_parametric_form(f"value of {part.id}", problem, partial(_write_recipe, part))
    if found is None:
        return None
    values = [problem.domain.resolve(value) for _, value in found]
    if is_value_choice:
        letters = letters_always_right(part, [values])
        return {"texts": letters} if len(letters) == 1 else None
    return _formula_data(problem, part, values) if all(map(multiplies_out, values)) else None


def _solved(problem: Problem, part: Part) -> dict[str, Any]:
    from grader.problems.solving import located, solve

    solved = solve(problem)
    with located(part.where):
        if part.kind == "section":
            return {"texts": solved.shapes}
        if part.kind == "choice":
            return {"texts": [_only_letter(solved.right_letters(part))]}
        values = solved.values(part)
    if part.kind == "determinacy":
        return {"texts": ["indeterminate" if evaluate(values[0], {}) else "determinate"]}
    return _formula_data(problem, part, values)


def _formula_data(problem: Problem, part: Part, values: Sequence[Expr]) -> dict[str, Any]:
    unit = part.context.unit
    precise = [in_working_units(value, problem, unit, _FULL_PRECISION) for value in values]
    text = plain(in_working_units(precise[0], problem, unit))
    return {"texts": [text], "values": list(map(to_data, precise))}


def _only_letter(letters: list[str]) -> str:
    if not letters:
        raise InputError("none of the options is right. Correct one, or check the beam against its source.")
    if len(letters) > 1:
        raise InputError(f"options {' and '.join(letters)} are all right. Change all but one.")
    return letters[0]
