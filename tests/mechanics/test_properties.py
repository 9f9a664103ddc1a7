"""On random structures, the two solvers agree, and each obeys the laws of linear elasticity."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from grader.mechanics.exact.solver import solve_exact
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.queries import Ask, Extreme, Indeterminacy, Reaction, ValueAt
from grader.mechanics.structure import Couple, Distributed, Force
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Sym
from tests.mechanics.random_structures import FAMILIES, LINEAR_FAMILIES, STATIONS, random_structure, station

FIELDS = ("deflection", "slope", "shear", "moment")
FURTHER_FIELDS = {"beams": (), "frame": ("horizontal_deflection",), "grid": ("twist", "torque")}
RIGHT, UP, BACK = np.eye(3) * [1, 1, -1]
DIRECTIONS = {"right": RIGHT, "up": UP, "back": BACK}
GAUSS = np.polynomial.legendre.leggauss(20)


def exactly(structure):
    solution = solve_exact(structure, Domain(()))
    return lambda query: [evaluate(each, {}) for each in solution.answers(Ask(Sym("q"), {"q": query}))]


def numerically(structure):
    solution = solve_numeric(structure, {})
    return lambda query: list(solution.answers(Ask(Sym("q"), {"q": query})))


either_solver = pytest.mark.parametrize("solver", [exactly, numerically])


def reactions(structure):
    components = ("vertical", "moment", *(["horizontal"] if structure.kind == "frame" else []))
    return [
        Reaction(index, support.at, component)
        for index, member in enumerate(structure.members)
        for support in member.supports
        for component in components
    ]


def values_along(structure):
    return [
        ValueAt(field, index, station(member, tenth), side)
        for index, member in enumerate(structure.members)
        for field in FIELDS + FURTHER_FIELDS[structure.kind]
        for tenth, side in ((0, None), (2, "left"), (5, "right"), (7, "left"), (STATIONS, None))
    ]


def assert_same(found, expected, query=None):
    assert found == pytest.approx(expected, rel=1e-8, abs=1e-8), query


def with_only(structure, keep):
    """`keep` maps a member's index to its new loads."""
    members = (replace(each, loads=tuple(keep(index))) for index, each in enumerate(structure.members))
    return replace(structure, members=tuple(members))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("family", FAMILIES)
def test_the_solvers_agree(family, seed):
    structure = random_structure(family, seed)
    exact, numeric = exactly(structure), numerically(structure)
    for query in (Indeterminacy(), *reactions(structure), *values_along(structure)):
        assert_same(exact(query), numeric(query), query)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("family", FAMILIES)
def test_the_solvers_agree_on_extremes(family, seed):
    structure = random_structure(family, seed)
    exact, numeric = exactly(structure), numerically(structure)
    for field, pick in (("deflection", "size"), ("moment", "highest"), ("shear", "size")):
        for want in ("value", "position"):
            query = Extreme(field, 0, ZERO, structure.members[0].length, pick, want)
            assert_same(exact(query), numeric(query), query)


def _origins(structure):
    origins = [np.zeros(3) for _ in structure.members]
    links = [(joint.first, joint.second.member, joint.second.at) for joint in structure.joints]
    links += [(each.base, 0, each.at) for each in structure.members[0].supports if each.base]
    for known, index, at in links:
        ahead = DIRECTIONS[structure.members[known.member].direction] * evaluate(known.at, {})
        behind = DIRECTIONS[structure.members[index].direction] * evaluate(at, {})
        origins[index] = origins[known.member] + ahead - behind
    return origins


def _actions(structure, index, answer):
    """Each load on a member, and each reaction from the ground, as (position, force, couple)."""
    member, nothing = structure.members[index], np.zeros(3)
    along = DIRECTIONS[member.direction]
    turning = RIGHT if member.direction == "back" else -BACK
    for load in member.loads:
        if isinstance(load, Distributed):
            start, end = evaluate(load.start, {}), evaluate(load.end, {})
            for point, weight in zip(*GAUSS, strict=True):
                x = start + (end - start) * (point + 1) / 2
                size = evaluate(load.intensity, {"x": x}) * weight * (end - start) / 2
                yield x, size * (RIGHT if member.direction == "up" else UP), nothing
        elif isinstance(load, Couple):
            yield evaluate(load.at, {}), nothing, evaluate(load.value, {}) * turning
        else:
            yield (
                evaluate(load.at, {}),
                evaluate(load.value, {}) * (RIGHT if load.horizontal else UP),
                nothing,
            )
    for support in member.supports:
        if support.base is None:
            force = answer(Reaction(index, support.at, "vertical"))[0] * UP
            couple = answer(Reaction(index, support.at, "moment"))[0] * turning
            if structure.kind == "frame":
                force = force + answer(Reaction(index, support.at, "horizontal"))[0] * RIGHT
            if structure.kind == "grid":
                torque = answer(ValueAt("torque", index, support.at))[0]
                couple = couple + along * (-torque if support.at == ZERO else torque)
            yield evaluate(support.at, {}), force, couple


@either_solver
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("family", FAMILIES)
def test_reactions_balance_the_loads(family, seed, solver):
    structure = random_structure(family, seed)
    answer, total = solver(structure), np.zeros((2, 3))
    for index, origin in enumerate(_origins(structure)):
        for x, force, couple in _actions(structure, index, answer):
            place = origin + x * DIRECTIONS[structure.members[index].direction]
            total += [force, np.cross(place, force) + couple]
    assert total == pytest.approx(0, abs=1e-7)


@either_solver
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("family", LINEAR_FAMILIES)
def test_the_effects_of_loads_add(family, seed, solver):
    structure = random_structure(family, seed)
    whole = solver(structure)
    first = solver(with_only(structure, lambda index: structure.members[index].loads[:1]))
    rest = solver(with_only(structure, lambda index: structure.members[index].loads[1:]))
    for query in (*reactions(structure), *values_along(structure)[::3]):
        assert_same(whole(query)[0], first(query)[0] + rest(query)[0], query)


@either_solver
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("family", LINEAR_FAMILIES)
def test_a_force_turns_a_point_as_far_as_a_couple_there_deflects_the_force(family, seed, solver):
    structure, rng = random_structure(family, seed), Random(seed)
    last = len(structure.members) - 1
    pushed = station(structure.members[0], rng.randint(0, STATIONS))
    turned = station(structure.members[last], rng.randrange(STATIONS) + 0.5)
    by_force = solver(with_only(structure, lambda index: [Force(pushed, ONE)] * (index == 0)))
    by_couple = solver(with_only(structure, lambda index: [Couple(turned, ONE)] * (index == last)))
    assert_same(by_force(ValueAt("slope", last, turned)), by_couple(ValueAt("deflection", 0, pushed)))
