"""Closed forms against numerical integration, on sections made at random."""

import random
from dataclasses import replace
from typing import get_args

import pytest

from grader.mechanics.largest_shear import shear_area
from grader.mechanics.numeric.strips import Strips
from grader.mechanics.pieces import BuiltUp, Piece
from grader.mechanics.queries import InternalForces, SectionQuantity, SectionQuery
from grader.mechanics.stresses import SectionFormulas
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, number

NUMBERS = Domain(())
QUANTITIES = [
    each for each in get_args(SectionQuantity) if each not in ("fastener_spacing", "neutral_axis_angle")
]


def random_section(chance):
    """A stack of rectangles and trapezoids, some with a hole, under a cap of any shape."""
    pieces, level = [], 0
    for _ in range(chance.randint(1, 3)):
        width, top_width, depth = (chance.randint(8, 30) for _ in range(3))
        shape, centre = chance.choice(["rectangle", "trapezoid"]), number(chance.randint(-3, 3))
        sizes = map(number, (width, width if shape == "rectangle" else top_width, depth, level))
        pieces.append(Piece(shape, *sizes, centre, ratio=chance.choice([ONE, ONE, number(7)])))
        if chance.random() < 0.5:
            hole = {"round": (6, 6, 6), "triangle": (0, 5, 4), "rectangle": (4, 4, 3)}
            kind = chance.choice(list(hole))
            sizes = map(number, (*hole[kind], level + 1))
            pieces.append(Piece(kind, *sizes, centre, is_hole=True, ratio=pieces[-1].ratio))
        level += depth
    cap = Piece("triangle", number(12), ZERO, number(9), number(level))
    section = BuiltUp((*pieces, cap), number(level + 9))
    return replace(section, known_shear_area=shear_area(SectionFormulas(section, NUMBERS)))


@pytest.mark.parametrize("seed", range(8))
def test_closed_forms_agree_with_integration(seed):
    chance = random.Random(seed)
    section = random_section(chance)
    formulas, strips = SectionFormulas(section, NUMBERS), Strips(section, {})
    forces = InternalForces(*(number(chance.randint(-90, 90)) for _ in range(3 + seed % 2)))
    level = number(round(chance.uniform(1, 7), 2))
    for quantity in QUANTITIES:
        query = SectionQuery(quantity, section, forces, level, ONE)
        assert evaluate(formulas.answer(query), {}) == pytest.approx(
            strips.answer(query, {}), rel=1e-8, abs=1e-9
        ), quantity
