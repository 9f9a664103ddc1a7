"""The values that the usual names of a cross-section's properties and stresses may rightly have."""

from collections import defaultdict
from contextlib import suppress
from functools import lru_cache
from itertools import combinations

import numpy as np

from grader.errors import InputError
from grader.marking.working.truth.true_beam import MOMENT, SHEAR, TrueBeam
from grader.mechanics.queries import Ask, Extreme, ValueAt
from grader.mechanics.sections import Section, WideFlange
from grader.mechanics.stresses import SectionFormulas, closed_form
from grader.notation.dimension import FORCE, LENGTH, Dimension
from grader.notation.tree import ZERO, Expr

SECTION_DIMENSIONS: dict[str, Dimension] = {
    **dict.fromkeys("ycdts", LENGTH),
    **dict.fromkeys("στ", FORCE / LENGTH**2),
    **dict.fromkeys("QSZ", LENGTH**3),
    "A": LENGTH**2,
    "I": LENGTH**4,
    "q": FORCE / LENGTH,
}
_LETTERS = {
    "area": "A",
    "centroid": "y",
    "inertia": "I",
    "section_modulus": "S",
    "first_moment": "Q",
    "shear_stress": "τ",
    "largest_shear_stress": "τ",
    "shear_flow": "q",
    "fastener_spacing": "s",
    **dict.fromkeys(("normal_stress", "tension", "compression"), "σ"),
}
_MOST_PIECES = 8


def is_about_section(beam: TrueBeam) -> bool:
    """Whether the problem asks for a stress or for a property of the section."""
    problem = beam.problem
    asks = [part.ask for part in problem.parts if part.ask] + problem.shape_limits
    asks += [problem.search.residual] if problem.search else []
    fields = {
        query.field for ask in asks for query in ask.queries.values() if isinstance(query, ValueAt | Extreme)
    }
    return bool(problem.cut or any(ask.outline for ask in asks) or fields & {"stress", "shear_stress"})


@lru_cache(maxsize=16)
def section_values(beam: TrueBeam) -> dict[str, list[float]]:
    """For each letter, its sizes in SI: of the whole section, of its pieces, and at each level of note.

    Such as "σ_max", "σ_top" and "y_bar" are listed apart, since they say which one is meant.
    """
    found: dict[str, list[float]] = defaultdict(list)
    stretches = [stretch for member in beam.members for stretch in member.stretches]
    sections = [stretch.section for stretch in stretches if stretch.section] or beam.problem.sections
    levels: list[Expr] = []
    for ask in [part.ask for part in beam.problem.parts if part.ask and not part.span]:
        for query in ask.section_queries.values():
            levels.append(query.level)
            with suppress(InputError, KeyError):
                values = beam.answers(Ask(closed_form(query, beam.problem.domain), ask.queries))
                letter = _LETTERS.get(query.quantity, "")
                for key in (letter, f"{letter}_max"):
                    found[key] += values
    for section in dict.fromkeys(sections):
        # A section that varies along the beam has no one value of anything.
        try:
            _note_section(beam, section, levels, found)
        except (InputError, KeyError):
            return {}
    if any(isinstance(section, WideFlange) for section in sections):
        found["σ_top"] = found["σ_bottom"] = found["σ"]  # M/S, from the table, differs a little from Mc/I.
    for name, value in beam.values.items():
        for key in ("σ", "σ_max", "τ", "τ_max") if beam.dimension(name) == SECTION_DIMENSIONS["σ"] else ():
            found[key].append(value)  # It may be what is allowed.
    found["Z"], found["d"] = list(found["S"]), found["y"]
    found["S"] += found["Q"]  # As it is written in much of Europe.
    return {key: [abs(value) for value in values] for key, values in found.items()}


def internal_forces(beam: TrueBeam, level: int) -> list[float]:
    """The moments, or the shears, for which a stress might be worked out."""
    if cut := beam.problem.cut:
        return [beam.number(cut.forces.moment if level == MOMENT else cut.forces.shear)]
    return [value for spot in beam.spots for value in beam.level(level, spot.member, beam.beside(spot))]


def _note_section(beam: TrueBeam, section: Section, asked: list[Expr], found: dict[str, list[float]]) -> None:
    formulas, number = SectionFormulas(section, beam.problem.domain), beam.number
    area, centroid, inertia, depth = map(
        number, (formulas.area, formulas.centroid, formulas.inertia, formulas.depth)
    )
    pieces = formulas.pieces[:_MOST_PIECES]
    ratios = {number(piece.ratio) for piece in pieces}
    levels = [*formulas.edges(), formulas.centroid, *map(formulas.placed, asked)]
    heights = np.array([number(level) for level in levels])
    areas, middles, owns = (
        np.array([number(getattr(each, name)) for each in pieces]) for name in ("area", "centroid", "inertia")
    )
    arms = middles - centroid
    found["A"] += [area, *areas, *(area / ratio for ratio in ratios)]
    found["I"] += [inertia / ratio for ratio in (1, *ratios)]
    found["I_piece"] += [*owns, *(owns + areas * arms**2), *(areas * arms**2), inertia + area * centroid**2]
    found["I_piece"].append(number(formulas.lateral_inertia))
    found["c"] += [centroid, depth - centroid]
    found["S"] += [inertia / centroid, inertia / (depth - centroid), number(formulas.section_modulus())]
    found["y_bar"] += [centroid, depth - centroid]
    found["y"] += [*middles, *(depth - middles), *arms, *(heights - centroid)]
    firsts, shears = [*(areas * arms)], [1 / area, 1 / number(section.shear_area)]
    firsts += [a + b for a, b in combinations(firsts, 2)]
    for level in levels:
        first, widths = (
            number(formulas.first_moment(level)),
            [*filter(None, map(number, formulas.widths(level)))],
        )
        firsts.append(first)
        shears += [first / inertia / width for width in widths]
        found["t"] += widths
        found["y"] += [(edge + number(level)) / 2 - centroid for edge in (0, depth)]
    found["Q"] += [first / ratio for first in firsts for ratio in (1, *ratios)]
    forces, moments = internal_forces(beam, SHEAR), internal_forces(beam, MOMENT)
    found["q"] += [force * first / inertia / rows for force in forces for first in firsts for rows in (1, 2)]
    found["τ"] += [force * each for force in forces for each in shears]
    found["τ_max"] += [max(map(abs, forces)) * each for each in (shears[1], max(shears))]
    axials = [number(beam.problem.cut.forces.axial_force or ZERO)] if beam.problem.cut else [
        value for spot in beam.spots for value in beam.field("axial_force", spot.member, beam.beside(spot))
    ]  # fmt: skip
    for moment, axial in set(zip(moments, axials, strict=True)):
        for ratio in {1.0, *ratios}:
            bending = ratio * moment * (centroid - heights) / inertia
            stresses = [*bending, *(bending + ratio * axial / area), ratio * axial / area]
            stresses.append(moment / number(formulas.section_modulus()))
            for key, edge in (("σ_top", heights.argmax()), ("σ_bottom", heights.argmin())):
                found[key] += [bending[edge], bending[edge] + ratio * axial / area]
            found["σ"] += stresses
            found["σ_max"] += stresses * (moment in (min(moments), max(moments)))
