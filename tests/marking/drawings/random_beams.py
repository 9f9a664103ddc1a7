"""Seeded random beams, and right drawings of them made from the finite-element solver alone."""

import random
from itertools import pairwise

import numpy as np

from grader.errors import InputError
from grader.mechanics.numeric.solver import solve_numeric
from tests.marking.helpers import problem_from

WORDS = {-1: "cap ", 0: "", 1: "cup "}
_ALONG = np.linspace(1e-7, 1 - 1e-7, 801)


def random_beam(seed):
    """A problem in kN and m that stands, with its finite-element solution."""
    chance = random.Random(seed)
    while True:
        problem = problem_from(_beam_text(chance))
        try:
            solution = solve_numeric(problem.structure, problem.domain.typical())
        except InputError:
            continue
        if np.abs(solution.sample("moment", 0, _ALONG * solution.nodes(0)[-1])).max() > 1:
            return problem, solution


def _beam_text(chance):
    length = chance.choice([3, 7, 10, 11, 16])
    places = [f"{round(length * step / 24, 4)} m" for step in range(25)]
    ends = [at for at in (0, 24) if chance.random() < 0.7]
    held = sorted({*ends, *chance.sample(range(3, 22, 3), chance.randint(0, 2))}) or [0]
    supports = [
        f"{{type: {chance.choice(['fixed', 'pin', 'pin']) if at in (0, 24) else 'roller'}, at: {places[at]}}}"
        for at in held
    ]
    hinge = chance.choice([at for at in range(4, 21) if at not in held]) if chance.random() < 0.3 else None
    loads = []
    for _ in range(chance.randint(1, 4)):
        size, other = (chance.choice([-1, 1, 1, 1]) * chance.randint(2, 40) for _ in range(2))
        at = places[chance.choice([at for at in range(25) if at != hinge])]
        start, end = (places[at] for at in sorted(chance.sample(range(0, 25, 2), 2)))
        spread = f"type: distributed, from: {start}, to: {end}, down:"
        loads.append(
            chance.choice(
                [
                    f"{{type: force, at: {at}, down: {size} kN}}",
                    f"{{type: couple, at: {at}, cw: {size} kN*m}}",
                    f"{{{spread} {size} kN/m}}",
                    f"{{{spread} [{chance.choice([0, other])} kN/m, {size} kN/m]}}",
                ]
            )
        )
    return (
        f"beam:\n  length: {length} m\n  EI: 9000 kN*m^2\n  supports: [{', '.join(supports)}]\n"
        f"  hinges: [{places[hinge] if hinge else ''}]\n  loads: [{', '.join(loads)}]\n"
        "parts: [{id: peak, ask: highest_moment()}]\n"
    )


def right_points(solution, field, chance=None):
    """(x, value, bend) at each node, peak and inflection, in kN and m. With `chance`, at other places too."""
    nodes = solution.nodes(0)
    height = np.abs(solution.sample(field, 0, _ALONG * nodes[-1])).max()
    points = []
    for start, end in pairwise(nodes):
        xs = start + (end - start) * _ALONG
        ys = solution.sample(field, 0, xs)
        is_straight = np.abs(ys - np.linspace(ys[0], ys[-1], len(ys))).max() <= 1e-8 * height
        bends = np.zeros(len(xs)) if is_straight else np.sign(np.pad(np.diff(ys, 2), 1, "edge"))
        turns = np.flatnonzero(np.diff(ys)[1:] * np.diff(ys)[:-1] < -((1e-10 * height) ** 2)) + 1
        changes = np.flatnonzero(bends[5:-6] * bends[6:-5] < 0) + 5
        extra = chance.sample(range(len(xs)), chance.randint(0, 3)) if chance else []
        chosen = sorted({0, *turns, *changes, *extra, len(xs) - 1})
        for before, index in zip([None, *chosen], chosen, strict=False):
            bend = 0 if before is None else int(bends[(before + index + 1) // 2])
            value = ys[index] / 1000 if abs(ys[index]) > 1e-5 * height else 0.0
            points.append((round(xs[index], 5), value, bend))
    return points


def text_of(points, figures=6):
    return " ".join(f"{WORDS[bend]}({x:.{figures}g}, {y:.{figures}g})" for x, y, bend in points)
