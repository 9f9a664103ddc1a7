"""A beam entry's EI, steps and sections as stretches."""

from fractions import Fraction
from functools import cmp_to_key

from grader.errors import InputError
from grader.files.yaml_lines import KeyPath
from grader.mechanics.exact.connections import connections
from grader.mechanics.sections import vertical_inertia
from grader.mechanics.structure import Restraint, Stretch, Structure
from grader.notation.dimension import FORCE, LENGTH
from grader.notation.tree import ONE, ZERO, Expr, add, mul, number, sub, substitute, symbols_in
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import BeamEntry, StepEntry
from grader.problems.parse.scope import Scope

_NOT_CLEAR = "the stiffness is not clear. Give either 'EI', or 'E' and 'section'."


def read_stretches(beam: BeamEntry, positions: MemberPositions, path: KeyPath) -> tuple[Stretch, ...]:
    document = positions.scope.document
    if not isinstance(beam.EI, list):
        return (_stretch(beam, beam, ZERO, positions.length, positions, path),)
    stretches = []
    for index, step in enumerate(beam.EI):
        with document.at(*path, "EI", index):
            start, end = sorted(
                (positions.mark(step.start), positions.mark(step.end)), key=cmp_to_key(positions.order)
            )
        stretches.append(_stretch(step, beam, start, end, positions, (*path, "EI", index)))
    stretches.sort(key=lambda stretch: cmp_to_key(positions.order)(stretch.start))
    starts, ends = [each.start for each in stretches], [each.end for each in stretches]
    if [*starts, positions.length] != [ZERO, *ends] or len(set(starts)) < len(starts):
        fix = "Make each start where the one before ends, from one end of the beam to the other."
        raise document.error((*path, "EI"), f"the steps of EI leave a gap or overlap. {fix}")
    if len({stretch.has_stiffness for stretch in stretches}) > 1:
        raise document.error((*path, "EI"), "only some of the steps have an 'E' or 'EI'. Give one to each.")
    return tuple(stretches)


def _stretch(
    entry: BeamEntry | StepEntry,
    beam: BeamEntry,
    start: Expr,
    end: Expr,
    positions: MemberPositions,
    path: KeyPath,
) -> Stretch:
    scope = positions.scope
    section_entry, modulus_text = entry.section or beam.section, entry.E or beam.E
    if isinstance(entry.EI, str) and not (entry.section or entry.E):
        with scope.document.at(*path, "EI"):
            rigidity = positions.along(entry.EI, FORCE * LENGTH**2, "EI")
            return _checked(Stretch(start, end, rigidity), scope)
    if entry.EI or (entry is not beam and not section_entry):
        raise scope.document.error(path, _NOT_CLEAR)
    with scope.document.at(*path, "E"):
        modulus = scope.formula(modulus_text, FORCE / LENGTH**2, "E", along=True) if modulus_text else None
    if section_entry is None:
        if modulus and "x" in symbols_in(modulus):
            raise scope.document.error(path, _NOT_CLEAR)
        return Stretch(start, end, ONE, has_stiffness=False)
    from grader.problems.parse.sections.shapes import SectionReader  # Most problems have no section.

    reader = SectionReader(scope, (*(path if entry.section else path[:-2]), "section"), (start, end))
    section, modulus = reader.read(section_entry, modulus)
    tilt = reader.tilt(section_entry)
    with scope.document.at(*path, "section"):
        rigidity = mul(modulus or ONE, vertical_inertia(section, tilt))
        return _checked(Stretch(start, end, rigidity, modulus, section, tilt, modulus is not None), scope)


def _checked(stretch: Stretch, scope: Scope) -> Stretch:
    varies = "x" in symbols_in(stretch.rigidity)
    for sixteenths in range(1, 16) if varies else [8]:
        x = add(stretch.start, mul(number(Fraction(sixteenths, 16)), sub(stretch.end, stretch.start)))
        if scope.domain.sign(substitute(stretch.rigidity, {"x": x})) != 1:
            raise InputError(
                "EI must be above zero along the beam. Correct it, or add to 'assume' that it is."
            )
    return stretch


def forces_need_stiffness(structure: Structure) -> bool:
    """Whether the reactions depend on a stiffness that the file leaves out.

    They do not where statics gives them, nor on one beam with rigid supports, where a uniform E cancels.
    """
    if structure.has_stiffness:
        return False
    members, freedoms = structure.members, 2 if structure.kind == "beams" else 3
    supports = [support for member in members for support in member.supports]
    links = [support for support in supports if support.angle is not None]
    equations = sum(freedoms + len(member.hinges) for member in members) + len(links)
    if len(list(connections(structure))) <= equations:
        return False
    restraints = {held for support in supports for held in (support.vertical, support.rotation)}
    gives = bool(restraints - {None, Restraint()} or (links and members[0].axial_rigidity))
    return len(members) > 1 or gives
