"""Telling a final answer that is merely stated, under whatever name, from one that is worked out."""

from functools import lru_cache

import numpy as np

from grader.errors import InputError
from grader.marking.working.lines.statements import Statement
from grader.marking.working.truth.true_beam import TrueBeam
from grader.mechanics.numeric.panels import Array
from grader.mechanics.queries import MOVEMENTS
from grader.notation.tree import Num, walk


def is_an_answer(beam: TrueBeam, size: float, is_force: bool) -> bool:
    """Whether a number is the size of some part's answer: in any units, and with or without EI.

    A force or a moment is never taken for a movement that happens to have its digits.
    """
    return bool(size and np.isclose(size, _answer_sizes(beam, is_force), rtol=0.01, atol=0).any())


def is_worked_out(beam: TrueBeam, statement: Statement, size: float) -> bool:
    """Whether some side gets its value from the problem's own numbers, unlike "the answer + 0"."""
    for tree in statement.trees if beam.has_units else ():
        numbers = {node.value for node in walk(tree) if isinstance(node, Num) and 2 < node.value < 10**30}
        near = np.outer([float(each) for each in numbers], _unit_changes(beam))
        stated = sum(not beam.stated_numbers.isdisjoint((each, each / 1000)) for each in numbers)
        if (stated > 1 or len(numbers) > 3) and not np.isclose(near, size, rtol=0.02, atol=0).any():
            return True
    return False


def _unit_changes(beam: TrueBeam) -> Array:
    thousands = 1000.0 ** np.arange(-4, 5) if beam.has_units else np.ones(1)
    return np.outer(thousands, 12.0 ** np.arange(-3, 4) if beam.is_customary else [1]).ravel()


@lru_cache(maxsize=64)
def _answer_sizes(beam: TrueBeam, is_force: bool) -> Array:
    units, found = beam.systems[0], []
    rigidity = beam.first_rigidity(units) if beam.members else 1.0
    for part in beam.problem.parts:
        is_movement = part.quantity in MOVEMENTS
        if part.ask is None or part.span or (is_force and is_movement):
            continue
        size = units.size(part.context.dimension) if part.context.dimension else 1.0
        try:
            values = [abs(value) / size for value in beam.answers(part.ask)]
        except InputError:
            continue
        found += values + [value * rigidity for value in values if is_movement]
    return np.outer(found, _unit_changes(beam)).ravel()
