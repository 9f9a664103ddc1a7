"""A section's closed forms, each with one likely mistake made in them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from grader.marking.diagnosis.mistakes.wrong_stiffness import NO_PARALLEL_AXES, SIDES_SWAPPED, TAKEN_AS_SOLID
from grader.mechanics.largest_shear import at_its_level
from grader.mechanics.pieces import BuiltUp, Piece, half, largest
from grader.mechanics.queries import TOP, InternalForces, SectionQuery
from grader.mechanics.sections import Rectangle, Round, Section, WideFlange
from grader.mechanics.stresses import SectionFormulas, size
from grader.notation.domain import Domain
from grader.notation.tree import ONE, ZERO, Call, Expr, add, div, mul, neg, number, power, sub

_Q_RULE = "Q is the area beyond the level, times the distance from that area's centroid to the neutral axis."
_Y_RULE = "In My/I, y is the distance from the neutral axis to the fibre that is asked about."


class MistakenSection(SectionFormulas):
    """Each subclass makes one mistake. Where it cannot be made, the right formula comes out."""

    code: ClassVar[str]
    hint: ClassVar[str]

    def __init__(self, section: Section, domain: Domain) -> None:
        self.true = SectionFormulas(section, domain)
        super().__init__(self.misread(section), domain)
        self.alter_properties()

    def misread(self, section: Section) -> Section:
        return section

    def alter_properties(self) -> None:
        """Makes a mistake in the centroid or in I."""

    def asked(self, query: SectionQuery) -> SectionQuery:
        """What is worked out in place of the query."""
        return query

    def answer(self, query: SectionQuery) -> Expr:
        return super().answer(self.asked(at_its_level(query, self.true)))

    def section_modulus(self) -> Expr:
        if isinstance(self.section, WideFlange):
            return self.section.section_modulus
        return div(ONE, largest(*map(size, SectionFormulas.outer_stresses(self, InternalForces(ONE)))))

    def inertia_about(self, level: Expr) -> Expr:
        terms = (
            add(each.inertia, mul(each.area, power(sub(each.centroid, level), 2))) for each in self.pieces
        )
        return add(*(piece.counted(term) for piece, term in zip(self.pieces, terms, strict=True)))


class ParallelAxisLeftOut(MistakenSection):
    code = "parallel_axis"
    hint = NO_PARALLEL_AXES

    def alter_properties(self) -> None:
        if isinstance(self.section, BuiltUp):
            self.inertia = add(*(each.counted(each.inertia) for each in self.pieces))
            self.lateral_inertia = add(*(each.counted(each.lateral_inertia) for each in self.pieces))


class InertiaAboutTheBase(MistakenSection):
    code = "parallel_axis"
    hint = "It looks as if I was taken about the bottom of the section. Take it about the centroid."

    def alter_properties(self) -> None:
        if not isinstance(self.section, WideFlange):
            self.inertia = self.inertia_about(ZERO)


class AxisAtMidDepth(MistakenSection):
    code = "centroid_at_mid_depth"
    hint = (
        "It looks as if the neutral axis was put at mid-depth. It passes through the centroid, which is "
        "nearer the side with more area: find it from ΣAy/ΣA."
    )

    def alter_properties(self) -> None:
        self.centroid = half(self.depth)


class AllAboutMidDepth(AxisAtMidDepth):
    def alter_properties(self) -> None:
        if isinstance(self.section, BuiltUp):
            self.centroid, self.inertia = half(self.depth), self.inertia_about(half(self.depth))


class OtherFibre(MistakenSection):
    code = "wrong_fibre"
    hint = (
        "It looks as if the distance to the fibre on the other side of the neutral axis was used. " + _Y_RULE
    )

    def normal_stress(self, forces: InternalForces, level: Expr, side: Expr) -> Expr:
        if not self.is_outermost(level):
            return super().normal_stress(forces, level, side)
        return super().normal_stress(forces, self.moved(level), side)

    def moved(self, level: Expr) -> Expr:
        """On the same side of the axis, but as far from it as the opposite fibre is."""
        return add(level, sub(mul(number(2), self.centroid), self.depth))

    def section_modulus(self) -> Expr:
        nearer = Call("min", (self.centroid, sub(self.depth, self.centroid)))
        return div(self.inertia, nearer) if isinstance(self.section, BuiltUp) else super().section_modulus()


class OtherFace(OtherFibre):
    hint = (
        "This looks like the stress on the opposite face. "
        "A sagging moment stretches the bottom, and a hogging one the top."
    )

    def moved(self, level: Expr) -> Expr:
        return sub(self.depth, level)


class OuterFibre(MistakenSection):
    code = "wrong_fibre"
    hint = "This looks like the stress at the edge of the section. " + _Y_RULE

    def asked(self, query: SectionQuery) -> SectionQuery:
        if query.quantity != "normal_stress" or self.built.is_composite:
            return query
        return replace(query, level=TOP if self.order(self.placed(query.level), self.centroid) >= 0 else ZERO)


class FromTheEdge(MistakenSection):
    code = "wrong_fibre"
    hint = "It looks as if y was measured from an edge of the section. " + _Y_RULE

    def normal_stress(self, forces: InternalForces, level: Expr, side: Expr) -> Expr:
        is_above = self.order(level, self.centroid) > 0
        return super().normal_stress(forces, add(self.centroid, self.reach(level, is_above)), side)

    def reach(self, level: Expr, is_above: bool) -> Expr:
        """From the far edge."""
        return level if is_above else sub(level, self.depth)


class FromTheNearEdge(FromTheEdge):
    def reach(self, level: Expr, is_above: bool) -> Expr:
        return sub(self.depth, level) if is_above else neg(level)


class CentroidFromTheTop(MistakenSection):
    code = "other_quantity"
    hint = "This looks like the depth of the centroid below the top. Give its height above the bottom."

    def answer(self, query: SectionQuery) -> Expr:
        return sub(self.depth, self.centroid) if query.quantity == "centroid" else super().answer(query)


class FirstMomentAtTheAxis(MistakenSection):
    code = "wrong_first_moment"
    hint = (
        "It looks as if Q was taken for all the area on one side of the neutral axis. "
        "Take only the area beyond the level, or the piece that the joint holds on."
    )

    def first_moment(self, level: Expr) -> Expr:
        return super().first_moment(self.centroid)

    def moment_of(self, names: tuple[str, ...]) -> Expr:
        return super().first_moment(self.centroid)


class WholePiecesOnly(MistakenSection):
    code = "wrong_first_moment"
    hint = (
        "It looks as if Q leaves out some of the area beyond the level. "
        "Include the part of any piece that the level cuts."
    )

    def first_moment(self, level: Expr) -> Expr:
        above = [each for each in self.pieces if self.order(each.bottom, level) >= 0]
        below = [each for each in self.pieces if self.order(each.top, level) <= 0]
        return size(self._moment(above or below, self.centroid))

    def _moment(self, pieces: list[Piece], axis: Expr) -> Expr:
        return add(*(each.counted(mul(each.area, sub(each.centroid, axis))) for each in pieces))


class ArmFromTheLevel(WholePiecesOnly):
    hint = "It looks as if the arm in Q was not measured from the neutral axis. " + _Q_RULE

    def first_moment(self, level: Expr) -> Expr:
        about_level = SectionFormulas(self.section, self.domain)
        about_level.centroid = level
        above = about_level.first_moment(level)
        return (
            above
            if self.order(level, self.centroid) >= 0
            else sub(above, self._moment(list(self.pieces), level))
        )

    def moment_of(self, names: tuple[str, ...]) -> Expr:
        return self._moment(self.named(names), ZERO)


class WiderAtTheJump(MistakenSection):
    code = "wrong_width"
    hint = (
        "It looks as if the wrong width was used. In VQ/(It), t is the width of material at that very level; "
        "where a web meets a flange, it is the web's."
    )

    def width(self, level: Expr) -> Expr:
        return largest(*self.widths(level))


class OverallWidth(WiderAtTheJump):
    def width(self, level: Expr) -> Expr:
        return sub(self.built.right, self.built.left)


class NarrowestWidth(WiderAtTheJump):
    def width(self, level: Expr) -> Expr:
        widths = [each.width for each in self.built.solids if each.shape == "rectangle"]
        return Call("min", (*widths, self.true.width(level))) if widths else self.true.width(level)


class OneWebOfTwo(MistakenSection):
    code = "wrong_width"
    hint = "It looks as if t is the thickness of one web. Add up all the material that the level cuts."

    def width(self, level: Expr) -> Expr:
        has_two = any(len(self.across(level, side)) == 2 for side in (-1, 1))
        return half(super().width(level)) if has_two else super().width(level)


class AverageShear(MistakenSection):
    code = "average_shear"
    hint = (
        "This looks like V/A, the average over the whole section. "
        "The shear stress varies with the level: use VQ/(It)."
    )

    def answer(self, query: SectionQuery) -> Expr:
        is_stress = query.quantity in ("shear_stress", "largest_shear_stress")
        return div(size(query.forces.shear), self.area) if is_stress else super().answer(query)


class OneRow(MistakenSection):
    code = "fastener_rows"
    hint = (
        "It looks as if one row of fasteners was given twice its share of the shear flow, or all of it. "
        "With n rows, the spacing is nF/q."
    )

    def asked(self, query: SectionQuery) -> SectionQuery:
        if query.quantity == "shear_flow":
            return replace(query, forces=InternalForces(shear=mul(number(2), query.forces.shear)))
        return replace(query, rows=ONE)


class TwiceTheRows(MistakenSection):
    code = "fastener_rows"
    hint = (
        "It looks as if the shear flow was halved. VQ/I is the flow into the whole piece, "
        "and only the fasteners that hold that piece share it."
    )

    def shear_flow(self, query: SectionQuery) -> Expr:
        return half(super().shear_flow(query))


class AxialForceLeftOut(MistakenSection):
    code = "missing_load"
    hint = "It looks as if the axial force was left out. It adds N/A to the stress at every fibre."

    def asked(self, query: SectionQuery) -> SectionQuery:
        return replace(query, forces=replace(query.forces, axial_force=ZERO))


class OneAxisOnly(MistakenSection):
    code = "missing_load"
    hint = (
        "It looks as if bending about the upright axis was left out. Add the stresses from the two moments."
    )

    def asked(self, query: SectionQuery) -> SectionQuery:
        return replace(query, forces=replace(query.forces, lateral_moment=None))


class HoleLeftOut(MistakenSection):
    code = "wrong_stiffness"
    hint = TAKEN_AS_SOLID

    def misread(self, section: Section) -> Section:
        match section:
            case BuiltUp() if not section.is_composite:
                return replace(section, pieces=tuple(section.solids))
            case Rectangle(width, depth):
                return Rectangle(width, depth)
            case Round(diameter):
                return Round(diameter)
        return section


class SidesSwapped(MistakenSection):
    code = "wrong_stiffness"
    hint = SIDES_SWAPPED

    def misread(self, section: Section) -> Section:
        return section.on_its_side() if isinstance(section, Rectangle) else section


class NotTransformed(MistakenSection):
    code = "modular_ratio"
    hint = (
        "It looks as if the section was taken to be of one material. "
        "Scale each piece's width by its modular ratio."
    )

    def misread(self, section: Section) -> Section:
        if not isinstance(section, BuiltUp):
            return section
        return replace(section, pieces=tuple(replace(each, ratio=ONE) for each in section.pieces))


class NotTransformedBack(MistakenSection):
    code = "modular_ratio"
    hint = (
        "This looks like the stress in the transformed section. Multiply it by this material's modular ratio."
    )

    def ratio_at(self, level: Expr, names: tuple[str, ...] = ()) -> Expr:
        others = {each.ratio for each in self.pieces} - {super().ratio_at(level, names)}
        return others.pop() if len(others) == 1 else ONE

    def outer_stresses(self, forces: InternalForces, names: tuple[str, ...] = ()) -> Iterator[Expr]:
        if not (names and self.built.is_composite):
            return super().outer_stresses(forces, names)
        scale = div(self.ratio_at(ZERO, names), self.true.ratio_at(ZERO, names))
        return (mul(scale, stress) for stress in super().outer_stresses(forces, names))


MISTAKEN_SECTIONS: tuple[type[MistakenSection], ...] = (
    ParallelAxisLeftOut,
    AxisAtMidDepth,
    AllAboutMidDepth,
    CentroidFromTheTop,
    OtherFibre,
    OtherFace,
    OuterFibre,
    WiderAtTheJump,
    OverallWidth,
    NarrowestWidth,
    OneWebOfTwo,
    OneRow,
    TwiceTheRows,
    FirstMomentAtTheAxis,
    WholePiecesOnly,
    ArmFromTheLevel,
    AverageShear,
    AxialForceLeftOut,
    OneAxisOnly,
    NotTransformed,
    NotTransformedBack,
    HoleLeftOut,
    SidesSwapped,
    FromTheEdge,
    FromTheNearEdge,
    InertiaAboutTheBase,
)
"""The likeliest first."""
