"""What a student's name may stand for on the solved beam."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from grader.marking.working.lines.student_names import DEFLECTIONS, SLOPES, Name
from grader.marking.working.truth.section_values import (
    SECTION_DIMENSIONS,
    internal_forces,
    is_about_section,
    section_values,
)
from grader.marking.working.truth.true_beam import (
    DEFLECTION,
    MOMENT,
    RIGIDITY,
    SHEAR,
    SLOPE,
    BeamSpot,
    TrueBeam,
)
from grader.mechanics.queries import Reaction
from grader.mechanics.structure import Couple, Distributed, Force, Stretch
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension
from grader.notation.tree import substitute

LEVEL_DIMENSIONS = (LENGTH, DIMENSIONLESS, FORCE * LENGTH, FORCE, FORCE / LENGTH)

_MIDDLE = ("mid", "midspan", "middle", "centre", "center", "ctr", "cl")
_END = ("tip", "end", "free")
_ANYWHERE = ("tot", "total", "net", "final")
_WHOLE_SECTION = ("", "x", "xx", "z", "zz", "na", "c", "bar", "tot", "total")
_SIDES = ("l", "r", "left", "right")

Topic = Literal["reaction", "force", "movement", "tangent", "given", "section"]


class Referent(NamedTuple):
    """The values, in SI and apart from their signs, that a name may have."""

    topic: Topic
    values: tuple[float, ...]
    dimension: Dimension
    certainty: Literal["firm", "usual", "guess"] = "firm"
    """A usual name may be defined as something else. A line that rests on a guess is never wrong."""
    senses: tuple[str, str] | None = None
    """The directions of a positive and a negative value."""
    is_signed: bool = True


@lru_cache(maxsize=4096)
def referent(beam: TrueBeam, name: Name) -> Referent | None:
    """What the name stands for; None where it is the student's own."""
    if name.by:
        return None
    found = _of_section(beam, name) or _given(beam, name)
    is_level = name.letter in ("y", "d") and is_about_section(beam) and not name.order
    if not found and not is_level and beam.members:
        found = _reaction(beam, name) or _on_curve(beam, name)
    return found._replace(values=distinct(found.values)) if found and found.values else None


def distinct(values: Iterable[float]) -> tuple[float, ...]:
    kept: list[float] = []
    for value in map(float, values):
        if np.isfinite(value) and all(abs(value - other) > 1e-5 * abs(value) for other in kept):
            kept.append(value)
    return tuple(kept)


def _of_section(beam: TrueBeam, name: Name) -> Referent | None:
    """A property of the section or a stress in it; or, where there is no beam, a force on it."""
    letter, tag = name.letter, name.tag.lower()
    if beam.problem.cut and name.key in ("M", "V"):
        level = MOMENT if letter == "M" else SHEAR
        return Referent("given", tuple(internal_forces(beam, level)), LEVEL_DIMENSIONS[level], "guess")
    is_whole = not name.order and (tag in _WHOLE_SECTION or name.point + name.base == "NA")
    if letter not in SECTION_DIMENSIONS or not (is_about_section(beam) or (letter == "I" and is_whole)):
        return None
    values = section_values(beam)
    if letter in "στ" and not tag.startswith(("al", "y", "u")):
        found = values.get(f"{letter}_{'bottom' if tag == 'bot' else tag}") or values.get(letter, [])
    elif letter == "y" and tag in ("bar", "c", "na") and not name.order:
        found = values.get("y_bar", [])
    elif (letter in "Qq" and not tag.isdecimal()) or (is_whole and letter not in "yd"):
        found = values.get(letter, [])
    else:
        return None
    # Where the centroid is plainly in the middle, ybar is likelier to be the arm in Q = A * ybar.
    is_arm = letter == "y" and len(distinct(found)) == 1 and _asks_shear(beam)
    cut = beam.problem.cut
    is_tilted = any(each.tilt for each in _stretches(beam)) or (
        cut and (cut.tilt or cut.forces.lateral_moment)
    )
    is_firm = letter in "στIQySZs" and not (is_arm or is_tilted or beam.is_design)
    return Referent(
        "section",
        tuple(found),
        SECTION_DIMENSIONS[letter],
        "firm" if is_firm else "usual",
        None,
        letter in "στQq",
    )


def _asks_shear(beam: TrueBeam) -> bool:
    queries = [
        query for part in beam.problem.parts if part.ask for query in part.ask.section_queries.values()
    ]
    return any(word in query.quantity for query in queries for word in ("shear", "first", "fastener"))


def _stretches(beam: TrueBeam) -> list[Stretch]:
    return [stretch for member in beam.members for stretch in member.stretches]


def _given(beam: TrueBeam, name: Name) -> Referent | None:
    """A rigidity, or the usual letter for a span or a load that the problem gives only as a number."""
    stretches = _stretches(beam)
    loads = [load for member in beam.members for load in member.loads]
    match name.key if beam.members else "":
        case "EI":
            trees, dimension = [substitute(each.rigidity, {"x": each.start}) for each in stretches], RIGIDITY
        case "E":
            trees, dimension = [each.modulus for each in stretches if each.modulus], FORCE / LENGTH**2
        case "L" | "l":
            ends = [sorted({0, length, *beam.held(index)}) for index, length in enumerate(beam.lengths)]
            spans = [b - a for found in ends for a, b in combinations(found, 2)]
            return Referent("given", tuple(spans), LENGTH, "guess", is_signed=False)
        case "w" | "q" | "w_0" | "q_0":
            trees = [
                end
                for load in loads
                if isinstance(load, Distributed)
                for end in load.ends or [load.intensity]
            ]
            dimension = FORCE / LENGTH
        case "P":
            trees, dimension = [load.value for load in loads if isinstance(load, Force)], FORCE
        case _:
            return None
    values = [abs(beam.number(substitute(tree, {"x": beam.members[0].length}))) for tree in trees]
    is_firm = name.letter.startswith("E")
    return Referent(
        "given", tuple(filter(None, values)), dimension, "firm" if is_firm else "guess", is_signed=False
    )


def _reactions(
    beam: TrueBeam, component: Literal["vertical", "horizontal", "moment"], spots: list[BeamSpot]
) -> list[float]:
    return [
        beam.reaction(Reaction(index, support.at, component))
        for index, member in enumerate(beam.members)
        for support in member.supports
        if any(spot.member == index and np.isclose(spot.x, beam.number(support.at)) for spot in spots)
    ]


def _reaction(beam: TrueBeam, name: Name) -> Referent | None:
    if name.key == f"T_{name.point}" and beam.structure and beam.structure.kind == "grid":
        torques = [
            beam.field("torque", spot.member, beam.beside(spot)) for spot in beam.points.get(name.point, [])
        ]
        return Referent("reaction", tuple(np.ravel(torques)), FORCE * LENGTH)
    if name.letter not in ("R", "F", "N", "V", "H") or name.order or name.base:
        return None
    spots = beam.points.get(name.point, []) if not name.tag else []
    # Where members meet, each has the forces of the others on it.
    passed = _forces_at(beam, spots) if len(spots) > 1 or (beam.is_frame and name.letter == "N") else []
    if name.letter == "H" or (passed and not _reactions(beam, "vertical", spots)):
        values = _reactions(beam, "horizontal", spots) + passed
        is_firm = beam.is_frame or (passed and name.letter == "R")
        return Referent(
            "reaction", tuple(values), FORCE, "firm" if is_firm and name.letter != "F" else "usual"
        )
    if values := _reactions(beam, "vertical", spots):
        if name.letter == "V":
            return Referent("reaction", (*values, *_beside(beam, SHEAR, spots)), FORCE)
        if len(beam.members) > 1 or any(_reactions(beam, "horizontal", spots)):
            sideways = _reactions(beam, "horizontal", spots)
            return Referent(
                "reaction", (*values, *sideways, np.hypot(values[0], sideways[0]), *passed), FORCE
            )
        return Referent(
            "reaction", tuple(values), FORCE, "firm" if name.letter == "R" else "usual", ("up", "down")
        )
    if name.letter != "R" or (name.point and name.tag):
        return None
    values = _reactions(beam, "vertical", beam.spots) + _beside(beam, SHEAR, spots)
    return Referent("reaction", tuple(values), FORCE, "usual")


def _forces_at(beam: TrueBeam, spots: list[BeamSpot]) -> list[float]:
    """The shear and axial forces beside a point, the jumps in them, and their resultants."""
    found: list[float] = []
    for spot in spots:
        shear, axial = (beam.field(each, spot.member, beam.beside(spot)) for each in ("shear", "axial_force"))
        found += [*shear, *axial, *np.diff(shear), *np.diff(axial), *np.hypot(shear, axial)]
    return [value * (abs(value) > 1e-6 * beam.largest[SHEAR]) for value in found]


def level_of(letter: str) -> int | None:
    if letter in DEFLECTIONS or letter in SLOPES:
        return DEFLECTION if letter in DEFLECTIONS else SLOPE
    return {"M": MOMENT, "V": SHEAR, "d": DEFLECTION}.get(letter)


def _on_curve(beam: TrueBeam, name: Name) -> Referent | None:
    if name.base and not (name.tag or name.order):
        return _between(beam, name)
    level, tag = level_of(name.letter), name.tag.lower()
    if level is None or name.base or (name.order and not (level == DEFLECTION and name.order == 1)):
        return None
    level += name.order
    is_tilted = any(stretch.tilt for stretch in _stretches(beam))
    is_plain = not name.order and name.letter not in "dwz" and not is_tilted
    if name.point and (not tag or tag in _ANYWHERE or (tag in _SIDES and level != DEFLECTION)):
        spots, is_firm = beam.points.get(name.point) or beam.spots, is_plain and name.point in beam.points
    elif tag in ("max", "min", "maximum") and not name.point:
        spots, is_firm = _peaks(beam, level), is_plain
    elif tag in _MIDDLE + _END + _ANYWHERE and not name.point:
        spots, is_firm = (
            beam.middles if tag in _MIDDLE else beam.ends if tag in _END else beam.spots,
            is_plain,
        )
    else:
        return None
    values = _beside(beam, level, spots) + _besides_bending(beam, level, spots)
    senses = (("up", "down"), ("ccw", "cw"))[level] if level < MOMENT and len(beam.members) == 1 else None
    topic: Topic = "movement" if level < MOMENT else "force"
    is_wall = level == MOMENT and name.point in beam.points and any(_reactions(beam, "moment", spots))
    return Referent(
        "reaction" if is_wall else topic,
        tuple(values),
        LEVEL_DIMENSIONS[level],
        "firm" if is_firm else "usual",
        senses,
    )


def _beside(beam: TrueBeam, level: int, spots: list[BeamSpot]) -> list[float]:
    found = [value for spot in spots for value in beam.level(level, spot.member, beam.beside(spot))]
    return [value * (abs(value) > 1e-6 * beam.largest[level]) for value in found]


def _besides_bending(beam: TrueBeam, level: int, spots: list[BeamSpot]) -> list[float]:
    """What else shares the name at a point: a reaction moment or couple, a sideways movement, a twist."""
    assert beam.structure is not None
    if level == MOMENT:
        couples = [
            beam.number(load.value)
            for spot in spots
            for load in beam.members[spot.member].loads
            if isinstance(load, Couple) and np.isclose(beam.number(load.at), spot.x)
        ]
        return [*filter(None, _reactions(beam, "moment", spots)), *couples]
    if level > SLOPE or len(beam.members) == 1:
        return []
    at = [(spot.member, np.array([spot.x])) for spot in spots]
    if level == SLOPE:
        return [beam.field("twist", *each)[0] for each in at if beam.structure.kind == "grid"]
    pairs = [
        (beam.field("deflection", *each)[0], beam.field("horizontal_deflection", *each)[0]) for each in at
    ]
    return [value for pair in pairs for value in (*pair, np.hypot(*pair)) if value]


def _peaks(beam: TrueBeam, level: int) -> list[BeamSpot]:
    """Where a level is greatest or least, nearby if not over the whole beam."""
    found = list(beam.zeros.get(level + 1, []))
    for member, xs in enumerate(beam.stations):
        for spot in (BeamSpot(member, x) for x in xs):
            left, right = _beside(beam, level + 1, [spot])
            is_peak = spot.x in (0, xs[-1]) or left * right <= 0 or level >= MOMENT
            found += [spot] * (is_peak and any(_beside(beam, level, [spot])))
    return found


def _between(beam: TrueBeam, name: Name) -> Referent | None:
    """`t_B/A` and `θ_B/A`, and an end moment or rotation such as `M_AB`."""
    pairs = [
        (spot, base)
        for spot in beam.points.get(name.point, [])
        for base in beam.points.get(name.base, [])
        if spot.member == base.member
    ]
    level = DEFLECTION if name.letter == "t" else level_of(name.letter)
    if level is None or not pairs or (level == DEFLECTION and not name.slashed and name.letter != "t"):
        return None
    values: list[float] = []
    for spot, base in pairs if name.slashed else [*pairs, *(pair[::-1] for pair in pairs)]:
        here, there = (_beside(beam, level, [each]) for each in (spot, base))
        if level == DEFLECTION:
            values += [
                here[0] - there[0] - slope * (spot.x - base.x) for slope in _beside(beam, SLOPE, [base])
            ]
            values += [here[0] - there[0]] * (name.letter != "t")
        elif level == SLOPE:
            values += [a - b for a in here for b in there] + here * (not name.slashed)
        else:
            return None
    is_firm = name.slashed or name.letter == "t"
    cleared = (value * (abs(value) > 1e-6 * beam.largest[level]) for value in values)
    return Referent("tangent", tuple(cleared), LEVEL_DIMENSIONS[level], "firm" if is_firm else "usual")
