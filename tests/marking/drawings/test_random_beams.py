"""Drawings of random beams, made from the finite-element solver, against marks from the exact one."""

import random

import pytest

from grader.marking.answer import mark_answer, shown_key
from tests.marking.drawings.random_beams import random_beam, right_points, text_of

PARTS = {"shear": "shear_diagram", "moment": "moment_diagram", "deflection": "deflected_shape"}


@pytest.mark.parametrize("seed", [*range(16), 22, 33, 42, 48, 55, 67, 81, 140])
def test_every_right_drawing_earns_full_marks(seed):
    (problem, solution), chance = random_beam(seed), random.Random(seed)
    for field, part in PARTS.items():
        drawings = [shown_key(problem, part).text]
        for figures in (6, 3):
            drawings += [text_of(right_points(solution, field, extra), figures) for extra in (None, chance)]
        for text in drawings:
            mark = mark_answer(problem, part, text)
            assert mark.verdict == "correct", (text, mark.message)


@pytest.mark.parametrize("seed", range(4))
def test_spoilt_drawings_lose_marks_and_scatters_earn_none(seed):
    (problem, solution), chance = random_beam(seed), random.Random(seed)
    length = solution.nodes(0)[-1]
    for field, part in PARTS.items():
        points = right_points(solution, field)
        height = max(abs(y) for _, y, _ in points)
        if not height:
            continue
        xs = [0, *sorted(chance.uniform(0, length) for _ in range(8)), length]
        scatter = [(x, chance.uniform(-height, height) * (0 < x < length), 0) for x in xs]
        assert mark_answer(problem, part, text_of(scatter)).credit == 0
        assert mark_answer(problem, part, f"(0, 0) ({length}, 0)").credit == 0
        assert (
            mark_answer(problem, part, text_of([(x, -y, -bend) for x, y, bend in points])).diagnosis == "sign"
        )
        if field != "deflection":
            spoilt = [(x, y * (1.03 if abs(y) == height else 1), bend) for x, y, bend in points]
            assert mark_answer(problem, part, text_of(spoilt)).credit < 1
