"""A member as a student sees it who has got its stiffness wrong."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from grader.marking.diagnosis.mistakes.misread_beams import Misreading
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.sections import Rectangle, Round, Section
from grader.mechanics.structure import Member, Stretch, X
from grader.notation.dimension import LENGTH
from grader.notation.tree import PI, ZERO, Expr, Num, Pow, Sym, add, mul, number, substitute, symbols_in, walk
from grader.problems.problem import Problem

NO_PARALLEL_AXES = (
    "It looks as if the parallel-axis terms were left out of I. Each piece adds A d² to its own I, "
    "where d is the distance from its centroid to the section's."
)
_RADIUS = "It looks as if radius and diameter were mixed up. I = πd⁴/64 = πr⁴/4."
SIDES_SWAPPED = (
    "It looks as if the section's sides were swapped. The depth, in the plane of bending, is the one cubed."
)
_WEAK_AXIS = "It looks as if I was taken about the section's other axis. Use the axis that it bends about."
TAKEN_AS_SOLID = "It looks as if the section was taken as solid. Subtract the hollow."
_SCALES = (number(Fraction(1, 2)), number(2))


def wrong_stiffnesses(member: Member, problem: Problem) -> Iterator[Misreading]:
    if (summed := tuple(map(_without_parallel_axes, member.stretches))) != member.stretches:
        yield Misreading("parallel_axis", NO_PARALLEL_AXES, replace(member, stretches=summed))
    for hint, stretches in (*_uniform(member), *_other_sections(member, problem)):
        yield Misreading("wrong_stiffness", hint, replace(member, stretches=stretches))
    if member.torsional_rigidity is not None:
        hint = f"It looks as if the twist of {member.name} was left out. It turns all that lies beyond it."
        yield Misreading("wrong_stiffness", hint, replace(member, torsional_rigidity=None))
    if member.axial_rigidity is not None:
        hint = (
            f"It looks as if the change in length of {member.name} was left out. It carries an axial force."
        )
        yield Misreading("wrong_stiffness", hint, replace(member, axial_rigidity=None))


def _without_parallel_axes(stretch: Stretch) -> Stretch:
    section = stretch.section
    if not isinstance(section, BuiltUp) or stretch.modulus is None or stretch.tilt:
        return stretch
    return replace(
        stretch, rigidity=mul(stretch.modulus, add(*(each.counted(each.inertia) for each in section.pieces)))
    )


def _uniform(member: Member) -> Iterator[tuple[str, tuple[Stretch, ...]]]:
    hint = (
        "It looks as if EI was taken as constant. It changes along the beam, so integrate M/EI rather than M."
    )
    for stretch in {each.rigidity: each for each in member.stretches}.values():
        if X.name in symbols_in(stretch.rigidity):
            for end in (stretch.start, stretch.end):
                yield hint, (Stretch(ZERO, member.length, substitute(stretch.rigidity, {X.name: end})),)
        elif len(member.stretches) > 1:
            yield hint, (replace(stretch, start=ZERO, end=member.length),)


def _other_sections(member: Member, problem: Problem) -> Iterator[tuple[str, tuple[Stretch, ...]]]:
    """The member's stretches with every section misread in the same way, and the hint for each way."""
    ways = [list(_other_stretches(stretch, problem)) for stretch in member.stretches]
    for alike in zip(*ways, strict=False):
        if len({hint for hint, _ in alike}) == 1:
            yield alike[0][0], tuple(stretch for _, stretch in alike)


def _other_stretches(stretch: Stretch, problem: Problem) -> Iterator[tuple[str, Stretch]]:
    if stretch.section is None or stretch.modulus is None:
        for hint, rigidity in _other_formulas(stretch.rigidity, problem):
            yield hint, replace(stretch, rigidity=rigidity)
    elif stretch.tilt is None:
        for hint, section in _sections_mistaken_for(stretch.section):
            yield hint, replace(stretch, section=section, rigidity=mul(stretch.modulus, section.inertia))


def _sections_mistaken_for(section: Section) -> Iterator[tuple[str, Section]]:
    match section:
        case Round(outer, inner):
            for scale in _SCALES:
                yield _RADIUS, Round(mul(scale, outer), mul(scale, inner))
            if inner != ZERO:
                yield TAKEN_AS_SOLID, Round(outer)
        case Rectangle(width, depth, inner_width):
            yield SIDES_SWAPPED, section.on_its_side()
            if inner_width != ZERO:
                yield TAKEN_AS_SOLID, Rectangle(width, depth)
        case _:
            yield _WEAK_AXIS, section.on_its_side()


def _other_formulas(rigidity: Expr, problem: Problem) -> Iterator[tuple[str, Expr]]:
    """The same mistakes where the author wrote out b*h^3/12 or pi*d^4/64 in place of a section."""
    formula = substitute(
        rigidity, {name: value for name, value in problem.domain.given.items() if symbols_in(value)}
    )
    nodes = list(walk(formula))
    sizes = sorted(name for name in symbols_in(formula) if (problem.dimensions or {}).get(name) == LENGTH)

    def raised_to(exponent: int) -> list[str]:
        return [name for name in sizes if Pow(Sym(name), Num(Fraction(exponent))) in nodes]

    if PI in nodes and raised_to(4):
        for scale in _SCALES:
            yield _RADIUS, substitute(formula, {name: mul(scale, Sym(name)) for name in raised_to(4)})
    elif len(sizes) == 2 and len(raised_to(3)) == 1:
        yield SIDES_SWAPPED, substitute(formula, {sizes[0]: Sym(sizes[1]), sizes[1]: Sym(sizes[0])})
