"""Matching a student's own quantities against the simpler beams that they could be about."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.lines.student_names import SLOPES, Name, is_movement_letter
from grader.marking.working.truth.name_meanings import LEVEL_DIMENSIONS
from grader.marking.working.truth.section_values import SECTION_DIMENSIONS, is_about_section, section_values
from grader.marking.working.truth.simpler_beams import Sizes, simpler_beams
from grader.marking.working.truth.true_beam import DEFLECTION, RIGIDITY, SLOPE, TrueBeam
from grader.mechanics.numeric.panels import Array
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension

Likeness: TypeAlias = Literal["usual", "possible", "none"]


def is_movement_name(name: Name) -> bool:
    """Whether a name of the student's own looks like that of a deflection or a slope."""
    is_distance = name.letter in "yzwu" and not name.point and not name.order and "bar" in name.tag
    return not name.by and not is_distance and is_movement_letter(name.letter)


def is_arm_name(name: Name) -> bool:
    return name.letter in ("x", "X") or name.letter.startswith(("xbar", "arm"))


def is_area_name(name: Name) -> bool:
    is_numbered = name.letter == "a" and name.tag.isdecimal()
    return name.letter == "A" or is_numbered or name.letter.lower().startswith("area")


def is_section_name(beam: TrueBeam, name: Name) -> bool:
    """Whether a name of the student's own looks like a property of some piece of the section."""
    return name.letter in SECTION_DIMENSIONS and not name.base and is_about_section(beam)


def likeness(beam: TrueBeam, name: Name, found: Estimate) -> Likeness:
    """Whether some simpler beam has the size that the student has given this name."""
    kinds = list(_sizes(beam, name))
    for grade in ("usual", "possible"):
        for sizes, scales in kinds:
            if agree(np.concatenate([np.zeros(0), *getattr(sizes, grade)]), found, scales).any():
                return "usual" if grade == "usual" else "possible"
    return "none"


def is_arm(beam: TrueBeam, found: Estimate) -> bool:
    """Whether it reaches from some station to the centroid of some area."""
    return any(
        agree(np.subtract.outer(each.places, beams.stations), found, lengths_of(beam)).any()
        for beams in simpler_beams(beam)
        for each in beams.cuttings[:3]
    )


def lengths_of(beam: TrueBeam) -> list[float]:
    """What turns a bare length into SI, in any of the units."""
    return list({system.length for system in beam.systems})


def levels_of(name: Name) -> list[int]:
    """Whether the name of a movement is that of a deflection or of a slope, or may be either."""
    may_turn = name.letter in "fα" or (name.letter in "vy" and name.order == 1 and not name.point)
    return [SLOPE] if name.letter in SLOPES else [DEFLECTION, SLOPE][: 1 + may_turn]


def usual_scales(beam: TrueBeam, member: int, name: Name) -> list[float]:
    """What turns the number of an area or a movement into SI, whether it is over EI or has EI left out."""
    if is_area_name(name):
        return _scales(beam, member, DIMENSIONLESS)
    units, rigidity = beam.systems[0], beam.rigidity(member, np.array(beam.stations[member])).min()
    ways = [1.0, units.size(RIGIDITY) / rigidity] if beam.has_units else [1.0]
    lengths = {units.length, beam.systems[-1].length} if DEFLECTION in levels_of(name) else set()
    return [
        way * length for way in ways for length in lengths | ({1.0} if SLOPE in levels_of(name) else set())
    ]


def agree(values: Array, found: Estimate, scales: list[float]) -> NDArray[np.bool_]:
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
            yield beams.areas, usual_scales(beam, member, name)
        elif name.letter == "U":
            yield beams.energies, _scales(beam, member, FORCE * LENGTH)
        elif is_movement_name(name):
            places = [spot.x for spot in beam.points.get(name.point, []) if spot.member == member]
            is_anywhere = name.point not in beam.points or name.base
            scales = usual_scales(beam, member, name)
            for (level, x), sizes in beams.movements.items():
                if level in levels_of(name) and (is_anywhere or np.isclose(x, places).any()):
                    yield sizes, scales
                    # In so many units, one might fit by chance.
                    yield Sizes(possible=sizes.usual), _scales(beam, member, LEVEL_DIMENSIONS[level])
        elif name.letter in "Mm":
            ends = np.concatenate(
                [1.5 * beams.moments[:, i::96] - 0.5 * beams.moments[:, j::96] for i, j in ((0, 1), (95, 94))]
            )
            yield Sizes([ends.ravel()]), [units.size(FORCE * LENGTH)]
        elif name.letter in "RrVFWP":
            yield beams.reactions, [units.force]
