"""A beam entry's EI, steps and sections as stretches."""

from dataclasses import replace
from fractions import Fraction
from functools import cmp_to_key

from grader.errors import InputError
from grader.files.yaml_lines import KeyPath
from grader.mechanics.sections import UNCHOSEN, Rectangle, Round, Section, vertical_inertia
from grader.mechanics.steel_shapes import lightest_first, wide_flange
from grader.mechanics.structure import Stretch
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH
from grader.notation.tree import ZERO, Expr, add, mul, number, sub, substitute, symbols_in
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import BeamEntry, SectionEntry, StepEntry
from grader.problems.parse.scope import Scope

_SIZES = {
    "rectangle": (("width", "depth"), ("inner_width", "inner_depth")),
    "round": (("diameter",), ("inner_diameter",)),
}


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
    if entry.EI or not (section_entry and modulus_text):
        raise scope.document.error(
            path, "the stiffness is not clear. Give either 'EI', or 'E' and 'section'."
        )
    with scope.document.at(*path, "E"):
        modulus = scope.formula(modulus_text, FORCE / LENGTH**2, "E", along=True)
    with scope.document.at(*path, "section"):
        section = _section(section_entry, scope)
        tilt = (
            None if section_entry.tilt is None else scope.formula(section_entry.tilt, DIMENSIONLESS, "'tilt'")
        )
        rigidity = mul(modulus, vertical_inertia(section, tilt))
        return _checked(Stretch(start, end, rigidity, modulus, section, tilt), scope)


def _checked(stretch: Stretch, scope: Scope) -> Stretch:
    varies = "x" in symbols_in(stretch.rigidity)
    for sixteenths in range(1, 16) if varies else [8]:
        x = add(stretch.start, mul(number(Fraction(sixteenths, 16)), sub(stretch.end, stretch.start)))
        if scope.domain.sign(substitute(stretch.rigidity, {"x": x})) != 1:
            raise InputError(
                "EI must be above zero along the beam. Correct it, or add to 'assume' that it is."
            )
    return stretch


def _section(entry: SectionEntry, scope: Scope) -> Section:
    shape = entry.shape.lower()
    outer, inner = _SIZES.get(shape, ((), ()))
    if not outer and not shape.startswith("w"):
        raise InputError(
            f"there is no shape '{entry.shape}'. Use rectangle, round, or a name such as W10x15."
        )
    named = entry.model_fields_set - {"shape", "tilt"}
    if named not in ({*outer}, {*outer, *inner}):
        sizes = f"{' and '.join(outer)}, and if it is hollow {' and '.join(inner)}" if outer else "no sizes"
        raise InputError(f"a {entry.shape} section takes {sizes}. Give it just those.")
    values = {
        key: scope.formula(getattr(entry, key), LENGTH, f"'{key}'", along=True) for key in sorted(named)
    }
    if outer:
        return Rectangle(**values) if shape == "rectangle" else Round(**values)
    if scope.dimensions is None and not scope.units:
        raise InputError("a steel shape has real sizes, so the other numbers need units too. Add them.")
    return replace(lightest_first()[0], name=UNCHOSEN) if shape == "w" else wide_flange(entry.shape)
