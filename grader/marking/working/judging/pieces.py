"""Matching a student's own quantities against the simpler beams that they could be about."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from grader.marking.working.judging.estimates import Estimate, NoValue
from grader.marking.working.judging.memory import CurveFormula, Memory
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.student_names import SLOPES, Name, is_movement_letter
from grader.marking.working.truth.name_meanings import LEVEL_DIMENSIONS, RIGIDITY
from grader.marking.working.truth.section_values import SECTION_DIMENSIONS, is_about_section, section_values
from grader.marking.working.truth.simpler_beams import Sizes, simpler_beams
from grader.marking.working.truth.true_beam import DEFLECTION, MOMENT, SHEAR, SLOPE, TrueBeam
from grader.mechanics.numeric.panels import Array
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension

Likeness: TypeAlias = Literal["usual", "possible", "none"]


def is_movement_name(name: Name) -> bool:
    """Whether a name of the student's own looks like that of a deflection or a slope."""
    is_distance = name.letter in "yzwu" and not name.point and not name.order and "bar" in name.tag
    return not name.by and not is_distance and is_movement_letter(name.letter)


def is_area_name(name: Name) -> bool:
    return name.letter == "A" or name.letter.lower().startswith("area")


def is_section_name(beam: TrueBeam, name: Name) -> bool:
    """Whether a name of the student's own looks like a property of some piece of the section."""
    return name.letter in SECTION_DIMENSIONS and not name.base and is_about_section(beam)


def likeness(beam: TrueBeam, name: Name, found: Estimate) -> Likeness:
    """Whether some simpler beam has the size that the student has given this name."""
    kinds = list(_sizes(beam, name))
    for grade in ("usual", "possible"):
        for sizes, scales in kinds:
            if _agree(np.concatenate([np.zeros(0), *getattr(sizes, grade)]), found, scales).any():
                return "usual" if grade == "usual" else "possible"
    return "none"


def is_one_load(beam: TrueBeam, name: Name, found: Estimate) -> bool:
    """Whether one whole load, on the real supports, gives the name's point this movement."""
    level, places = SLOPE if name.letter in SLOPES else DEFLECTION, beam.points.get(name.point, [])
    return any(
        _agree(np.ravel(sizes), found, _scales(beam, 0, LEVEL_DIMENSIONS[level])).any()
        for (each, x), sizes in simpler_beams(beam)[0].single_loads.items()
        if each == level and any(np.isclose(x, spot.x) for spot in places)
    )


def is_arm(beam: TrueBeam, found: Estimate, areas: list[Estimate], points: Collection[str]) -> bool:
    """Whether it reaches from one of the points to the centroid of one of the areas; of any, given none."""
    for member, beams in enumerate(simpler_beams(beam)):
        sizes, places = beams.centroids
        if areas:
            scales = _scales(beam, member, DIMENSIONLESS)
            places = places[np.any([_agree(sizes, each, scales) for each in areas], axis=0)]
        starts = [spot.x for point in points for spot in beam.points.get(point, [])] or beams.stations
        arms = np.subtract.outer(places[np.isfinite(places)], starts)
        if _agree(arms, found, [system.length for system in beam.systems]).any():
            return True
    return False


def _agree(values: Array, found: Estimate, scales: list[float]) -> NDArray[np.bool_]:
    """Which of the values have the size found, on any of the scales."""
    size, values = abs(float(found.value)), np.abs(values)
    share = min(1.5 * float(found.error) / size, 0.02) + 5e-4 if size else 0.0
    noise = 0.0 if size else 1e-12 * values.max(initial=0)
    agreeing = [np.abs(values - size * scale) <= share * size * scale + noise for scale in scales]
    return np.asarray(np.any(agreeing, axis=0))


def _scales(beam: TrueBeam, member: int, dimension: Dimension) -> list[float]:
    """What turns a bare number into SI, in any of the units, whether it is over EI or has EI left out."""
    rigidity = beam.rigidity(member, np.array(beam.stations[member])).min()
    sizes = [system.size(dimension * RIGIDITY) for system in beam.systems]
    over = beam.systems[0].size(RIGIDITY), rigidity
    plain = {system.size(dimension) for system in beam.systems}
    return list(plain | {size / each for size in sizes for each in over})


def _sizes(beam: TrueBeam, name: Name) -> Iterator[tuple[Sizes, list[float]]]:
    """The sizes in SI that the name could have, with what its number may have to be multiplied by."""
    units = beam.systems[0]
    if is_section_name(beam, name):
        values, dimension = section_values(beam), SECTION_DIMENSIONS[name.letter]
        found = np.array(values.get(name.letter, []) + values.get(f"{name.letter}_piece", []))
        yield Sizes([found]), [system.size(dimension) for system in beam.systems]
    for member, beams in enumerate(simpler_beams(beam)):
        if is_area_name(name):
            yield beams.areas, _scales(beam, member, DIMENSIONLESS)
        elif name.letter == "U":
            yield beams.energies, _scales(beam, member, FORCE * LENGTH)
        elif is_movement_name(name):
            places = [spot.x for spot in beam.points.get(name.point, []) if spot.member == member]
            rigidity = beam.rigidity(member, np.array(beam.stations[member])).min()
            ways = [1.0, units.size(RIGIDITY) / rigidity] if beam.has_units else [1.0]
            is_anywhere = name.point not in beam.points or name.base
            levels = [SLOPE] if name.letter in SLOPES else [DEFLECTION]
            levels += [SLOPE] * (
                name.letter in "fα" or (name.letter in "vy" and name.order == 1 and not name.point)
            )
            for (level, x), sizes in beams.movements.items():
                if level in levels and (is_anywhere or np.isclose(x, places).any()):
                    lengths = {units.length, beam.systems[-1].length} if level == DEFLECTION else {1.0}
                    yield sizes, [way * length for way in ways for length in lengths]
                    # In so many units, one might fit by chance.
                    yield Sizes(possible=sizes.usual), _scales(beam, member, LEVEL_DIMENSIONS[level])
        elif name.letter in "Mm":
            ends = np.concatenate(
                [1.5 * beams.moments[:, i::96] - 0.5 * beams.moments[:, j::96] for i, j in ((0, 1), (95, 94))]
            )
            yield Sizes([ends.ravel()]), [units.size(FORCE * LENGTH)]
        elif name.letter in "RrVFWP":
            yield beams.reactions, [units.force]


def is_simpler_curve(
    memory: Memory, attempt: Attempt, formula: CurveFormula, on_any_axis: bool = False
) -> bool:
    """Whether a formula is the bending moment in some length of a simpler beam, such as under a unit load."""
    beam = memory.beam
    if memory.level(formula.name) not in (MOMENT, SHEAR) or memory.is_movement(formula.name):
        return False
    for convention in memory.conventions[:4]:
        trial = TrialReading(memory, attempt, dict(convention), [])
        held = convention.get(("reach", formula.segment or attempt.statement.coordinate.partition("_")[2]))
        for axis in [held.axis] if held and not on_any_axis else beam.axes:
            beams = simpler_beams(beam)[axis.member]
            memory.spend(20 * len(beams.stations) ** 2)
            xs = (beams.xs[5::19] - axis.origin) * axis.direction
            rows = beams.every_unit_moment if on_any_axis else beams.unit_moments
            rows = (
                np.vstack([rows, beams.moments])
                if formula.name.letter == "M" and not formula.name.by
                else rows
            )
            moments = rows[:, 5::19] / trial.units.size(FORCE * LENGTH)
            try:
                value, error = trial.from_formula(formula, Estimate(xs / trial.units.length))
                bounds = [
                    trial.estimate(each).value * trial.units.length
                    for each in attempt.statement.interval or ()
                    if each
                ]
            except NoValue:
                return False
            allowed = 2 * error + 1e-3 * np.abs(value) + 1e-9
            agrees = [np.abs(moments - sign * value) <= allowed for sign in (1, -1)]
            for low, high in (
                [sorted(bounds)]
                if bounds[1:]
                else pairwise(
                    sorted(x for x in (np.array(beams.stations) - axis.origin) * axis.direction if x >= 0)
                )
            ):
                within = (low < xs) & (xs < high)
                if within.sum() > 2 and any(each[:, within].all(axis=1).any() for each in agrees):
                    return True
    return False
