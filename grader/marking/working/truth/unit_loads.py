"""The bending moments that unit loads give the real structure, with its hinges, springs and joints."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np

from grader.errors import InputError
from grader.marking.working.truth.simpler_beams import simpler_beams
from grader.marking.working.truth.true_beam import SLOPE, BeamSpot, TrueBeam
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.structure import Couple, Force, Load
from grader.notation.tree import neg, number


@lru_cache(maxsize=128)
def under_unit_loads(beam: TrueBeam, spot: BeamSpot, level: int) -> list[Array]:
    """For each member, a row of moments for each unit load that gives the spot's deflection, or its slope."""
    assert beam.structure is not None
    units, at = beam.systems[0], number(spot.x)
    force, couple = Force(at, number(units.force)), Couple(at, number(units.force * units.length))
    mirrored = replace(force, at=number(beam.lengths[spot.member] - spot.x))
    cases: list[tuple[Load, ...]]
    if level == SLOPE:
        left, right = replace(couple, side="left"), replace(couple, side="right")
        cases = [(left,), (right,), (left, replace(right, value=neg(couple.value)))]
        cases = cases if beam.members[spot.member].hinges else [(couple,)]
    else:
        cases = [(force,), *[(replace(force, horizontal=True),)] * beam.is_frame]
        cases += [(force, mirrored)] * (not np.isclose(2 * spot.x, beam.lengths[spot.member]))
    rows = [[0 * each.xs] for each in simpler_beams(beam)]
    for loads in cases:
        members = tuple(
            replace(each, loads=loads * (index == spot.member)) for index, each in enumerate(beam.members)
        )
        with suppress(InputError):
            solution = solve_numeric(replace(beam.structure, members=members), beam.values)
            for index, each in enumerate(simpler_beams(beam)):
                rows[index].append(solution.sample("moment", index, each.xs))
    return [np.array(each) for each in rows]
