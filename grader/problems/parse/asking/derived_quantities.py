"""Quantities that are formulas in a solver's answers: strain energy, and those of a tilted section."""

from collections.abc import Callable

from grader.errors import InputError
from grader.mechanics.pieces import NO_ONE_SHEAR_STRESS, BuiltUp, half
from grader.mechanics.queries import Query, Reaction, ValueAt
from grader.mechanics.sections import Rectangle, Round, is_unchosen, tapers, vertical_inertia
from grader.mechanics.structure import Member, Structure
from grader.notation.tree import ZERO, Call, Expr, add, div, mul, power, sub
from grader.problems.parse.sections.loaded import NEEDS_SECTION
from grader.problems.quantities import Function


def strain_energy(
    structure: Structure, index: int, between: tuple[Expr, Expr] | None, named: Callable[[Query], Expr]
) -> Expr:
    """Between two positions; or in every member, and in the springs and rods that hold them."""

    def up_to(member: int, at: Expr) -> Expr:
        return ZERO if at == ZERO else named(ValueAt("strain_energy", member, at))

    if between:
        start, end = between
        return sub(up_to(index, end), up_to(index, start))
    terms = []
    for number, member in enumerate(structure.members):
        terms.append(up_to(number, member.length))
        for support in member.supports:
            for reaction, held in (
                (Reaction(number, support.at, "vertical"), support.vertical),
                (Reaction(number, support.at, "moment"), support.rotation),
            ):
                if held is None or held.flexibility == ZERO:
                    continue
                if sum(other.at == support.at for other in member.supports) > 1:
                    raise InputError("two supports share a place. Ask for strain_energy(A, B) instead.")
                terms.append(half(mul(held.flexibility, power(named(reaction), 2))))
    return add(*terms)


def meaning(answer: Expr, function: Function, member: Member) -> Expr:
    """The quantity in terms of the solver's answer, which differs for stresses and with a tilt."""
    name, stretch = function.quantity, member.stretches[0]
    is_stress = name in ("stress", "shear_stress")
    if is_stress and not all(each.section for each in member.stretches):
        raise InputError(f"'{name}' {NEEDS_SECTION}")
    if name == "shear_stress":
        for each in member.stretches:
            if isinstance(each.section, BuiltUp) and each.section.known_shear_area is None:
                raise InputError(NO_ONE_SHEAR_STRESS)
    if function.position:
        return answer
    size = Call("abs", (answer,)) if is_stress else answer
    section, tilt = stretch.section, stretch.tilt
    if section is None or tilt is None:
        if name in ("strong_deflection", "weak_deflection"):
            raise InputError(f"'{name}' is for a section with a 'tilt'. Add one, or ask for 'deflection'.")
        return size
    if name in ("shear_stress", "horizontal_deflection"):
        raise InputError(f"'{name}' is not given for a tilted section. Ask for another quantity.")
    cos, sin = Call("cos", (tilt,)), Call("sin", (tilt,))
    side = section.on_its_side()
    if name == "stress" and has_no_corner_formula(member):
        raise InputError("on this tilted section, ask for stress(B) or max_stress().")
    if name == "stress" and not isinstance(section, Round):
        corner = add(
            Call("abs", (cos,)),
            mul(Call("abs", (sin,)), div(section.section_modulus, side.section_modulus)),
        )
        return mul(size, corner)
    shares = {"strong_deflection": div(cos, section.inertia), "weak_deflection": div(sin, side.inertia)}
    return mul(size, vertical_inertia(section, tilt), shares[name]) if name in shares else size


def has_no_corner_formula(member: Member) -> bool:
    """Whether it is tilted, with a section whose most stressed corner must be looked for."""
    stretch = member.stretches[0]
    return stretch.tilt is not None and (isinstance(stretch.section, BuiltUp) or is_unchosen(stretch.section))


def is_plain_taper(structure: Structure | None) -> bool:
    """Whether a symmetric section tapers under bending alone, so that tension and compression are equal."""
    stretches = [each for member in structure.members for each in member.stretches] if structure else []
    is_symmetric = all(isinstance(each.section, Rectangle | Round) for each in stretches)
    is_tapered = any(each.section and tapers(each.section) for each in stretches)
    return bool(structure and structure.kind == "beams" and is_symmetric and is_tapered)
