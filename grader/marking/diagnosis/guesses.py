"""Answers that can be written down with no work. They may get a hint, but never part of the credit."""

from functools import lru_cache
from math import isclose

import numpy as np

from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.rounding import figures_of, is_rounding_of, leading_number
from grader.mechanics.structure import X, size_of
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.equivalence.points import Floats, base_points
from grader.notation.tree import Expr, symbols_in

_SAME = 1e-6
_MANY_BOXES = 3


def is_guess(answer: FormulaAnswer) -> bool:
    """Whether the answer is a bare 1, a load copied out, or one text put in box after box."""
    return (
        answer.text.strip().lstrip("+-") == "1"
        or _fills_other_boxes(answer)
        or is_copied_from_problem(answer)
    )


def is_copied_from_problem(answer: FormulaAnswer) -> bool:
    """Whether the answer is the size of one of the loads, where the key is not."""
    key = answer.key
    typical = abs(monomial_finder(key.context).typical_value(answer.value))
    loads = [load for load in _loads(key) if isclose(typical, abs(load.typical_value), rel_tol=2 * _SAME)]
    if not loads or _are_same(sizes := _sizes(answer.value, key), np.abs(key.targets[0].values)):
        return False
    return any(_are_same(sizes, np.abs(load.values)) for load in loads)


def is_key_to_one_figure(answer: FormulaAnswer) -> bool:
    front = leading_number(answer.value)
    return (
        front is not None
        and (answer.figures or figures_of(front)) == 1
        and is_rounding_of(answer.value, answer.key.value, answer.key.context, 1)
    )


def repeats(answer: FormulaAnswer, other: FormulaAnswer) -> bool:
    """Whether the answer is the other again, but for its sign or its unit."""
    if answer.key.context.variable:
        return False
    if not symbols_in(answer.value) and not symbols_in(other.value):
        first, second = leading_number(answer.value), leading_number(other.value)
        if answer.figures and other.figures and first and second and abs(first.value) == abs(second.value):
            return True
    return _are_same(_sizes(answer.value, answer.key), _sizes(other.value, answer.key))


def _fills_other_boxes(answer: FormulaAnswer) -> bool:
    """Two reactions may well come out equal. A force and a moment do not, and nor does everything."""
    if answer.key.origin is None:
        return False
    problem, part = answer.key.origin
    others = [each for each in problem.parts if each is not part and answer.others.get(each.id, "").strip()]
    alike = [each for each in others if answer.others[each.id].strip() == answer.text.strip()]
    return len(others) == len(alike) >= _MANY_BOXES - 1 or any(
        each.context.dimension != part.context.dimension for each in alike
    )


@lru_cache(maxsize=4096)
def _loads(key: FormulaKey) -> list[Target]:
    if key.origin is None:
        return []
    problem, known = key.origin[0], {*key.context.domain.free, *key.context.domain.given}
    sizes = (size_of(load) for member in problem.members for load in member.loads)
    return [Target(size, key.context) for size in sizes if symbols_in(size) <= known - {X.name}]


def _sizes(value: Expr, key: FormulaKey) -> Floats:
    return np.abs(base_points(key.context).of(value))


def _are_same(first: Floats, second: Floats) -> bool:
    with np.errstate(all="ignore"):
        return bool((np.abs(first - second) <= _SAME * second).all())
