"""A file's `cut`: a section alone, with the forces on it."""

from grader.errors import InputError
from grader.mechanics.queries import Cut, InternalForces
from grader.notation.dimension import FORCE, LENGTH
from grader.notation.tree import Expr
from grader.problems.parse.problem_file import ProblemFile
from grader.problems.parse.scope import Scope

FORCES = {"moment": FORCE * LENGTH, "shear": FORCE, "axial_force": FORCE, "lateral_moment": FORCE * LENGTH}


def read_cut(spec: ProblemFile, scope: Scope) -> Cut | None:
    entry, document = spec.cut, scope.document
    if entry is None:
        return None
    if spec.beam or spec.beams:
        raise document.error(
            ("cut",), "there is both a beam and a 'cut'. Give the beam the 'section' instead."
        )
    forces: dict[str, Expr] = {}
    for key, dimension in FORCES.items():
        if (text := getattr(entry, key)) is not None:
            with document.at("cut", key):
                forces[key] = scope.formula(text, dimension, f"'{key}'")
    with document.at("cut", "E"):
        modulus = None if entry.E is None else scope.positive(entry.E, FORCE / LENGTH**2, "E")
    from grader.problems.parse.sections.shapes import SectionReader  # Most problems have no section.

    reader = SectionReader(scope, ("cut", "section"))
    section, modulus = reader.read(entry.section, modulus)
    tilt = reader.tilt(entry.section)
    with document.at("cut", "section"):
        if tilt is not None and "lateral_moment" in forces:
            raise InputError("there is both a 'tilt' and a 'lateral_moment'. Keep one.")
        if any(scope.domain.sign(size) != 1 for size in (section.area, section.inertia)):
            raise InputError(
                "the section's area and I must be above zero. Correct its sizes, or add to 'assume'."
            )
    return Cut(section, InternalForces(**forces), modulus, tilt)
