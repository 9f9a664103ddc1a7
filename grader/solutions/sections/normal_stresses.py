"""The lines that find normal stresses in a section, and the figure of how they are distributed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.mechanics.pieces import Piece, half
from grader.mechanics.queries import InternalForces, SectionQuery
from grader.mechanics.sections import Section, WideFlange
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Call, Expr, add, div, mul, neg, power, sub
from grader.problems.display import in_working_units
from grader.solutions.sections.exhibits import StressFigure, StressMark
from grader.solutions.sections.measures import Measures
from grader.solutions.sections.properties import piece_name
from grader.solutions.steps import Line

_UNSYMMETRIC = (
    "The section is not symmetric, so each moment bends it about both axes. The stress is "
    "N/A + k_y y + k_z z, where k_y = −(M I_y + M_y I_yz)/D, k_z = (M_y I + M I_yz)/D "
    "and D = I I_y − I_yz²."
)
_SENSES = {1: "tension", -1: "compression"}


class Fibre(NamedTuple):
    level: Expr
    side: Expr
    ratio: Expr
    where: str = ""


class NormalStresses:
    """The stresses in one section under one set of forces, whose values are known."""

    def __init__(
        self, measures: Measures, section: Section, forces: InternalForces, unit: Expr | None
    ) -> None:
        self._measures, self._forces, self._unit = measures, forces, unit
        self._formulas = measures.formulas(section)
        self._is_biaxial = forces.lateral_moment is not None
        self._is_skew = self._is_biaxial and measures.sign(self._formulas.built.product_of_inertia) != 0

    def rule(self) -> list[Line]:
        if self._is_skew:
            return self._measures.once(_UNSYMMETRIC)
        axial = "N/A " * (self._forces.axial_force != ZERO)
        formula = f"{axial}−{' ' * bool(axial)}My/I" + " + M_y z/I_y" * self._is_biaxial
        axes = "y measured up from the centroid" + ", z to the right of it" * self._is_biaxial
        back = " In each material it is n times that." * self._formulas.built.is_composite
        return self._measures.once(
            f"The normal stress is σ = {formula}, with {axes} and tension positive.{back}"
        )

    def at(self, query: SectionQuery) -> list[Line]:
        formulas = self._formulas
        level, side = formulas.placed(query.level), formulas.placed(query.side)
        fibre = Fibre(level, side, formulas.ratio_at(level, query.pieces))
        lines = self._distance("y", level, formulas.centroid)
        if self._is_biaxial:
            lines += self._distance("z", side, formulas.lateral_centroid)
        return [*self.rule(), *lines, *self._stress(fibre)]

    def _distance(self, letter: str, place: Expr, centroid: Expr) -> list[Line]:
        measures = self._measures
        return measures.worked(measures.name(letter), sub(measures.show(place), measures.show(centroid)))

    def _value(self, fibre: Fibre) -> Expr:
        return mul(fibre.ratio, self._formulas.normal_stress(self._forces, fibre.level, fibre.side))

    def _stress(self, fibre: Fibre) -> list[Line]:
        measures, formulas, forces = self._measures, self._formulas, self._forces
        y, z = sub(fibre.level, formulas.centroid), sub(fibre.side, formulas.lateral_centroid)
        terms = [measures.product(forces.axial_force, over=(formulas.area,))]
        if self._is_skew:
            terms += map(measures.product, formulas.gradients(forces), (y, z))
        else:
            terms.append(neg(measures.product(forces.moment, y, over=(formulas.inertia,))))
            terms.append(measures.product(forces.lateral_moment or ZERO, z, over=(formulas.lateral_inertia,)))
        edges = {formulas.depth: "sigma_top", ZERO: "sigma_bot"}
        stem = next(
            (name for edge, name in edges.items() if measures.sign(sub(fibre.level, edge)) == 0), "sigma"
        )
        notes = filter(None, (fibre.where, _SENSES.get(measures.sign(self._value(fibre)) or 0)))
        arithmetic = mul(measures.show(fibre.ratio), add(*terms))
        return measures.worked(measures.name(stem), arithmetic, self._unit, "; ".join(notes))

    def outermost(self, names: tuple[str, ...]) -> list[Line]:
        """The stress at each fibre where it may be largest."""
        formulas = self._formulas
        solids = [each for each in (formulas.named(names) if names else formulas.pieces) if not each.is_hole]
        if not self._is_biaxial:
            fibres = list(self._edges(solids, is_whole=not names))
        else:
            values = self._measures.domain.typical()
            corners = sorted(self._corners(solids), key=lambda each: evaluate(self._value(each), values))
            fibres = [corners[-1], corners[0]]
        lines = self.rule()
        if self._is_biaxial:
            lines += self._measures.once(
                "It is largest at the two points that are furthest from the neutral axis."
            )
        return [*lines, *(line for fibre in fibres for line in self._stress(fibre))]

    def _edges(self, solids: Sequence[Piece], is_whole: bool) -> Iterator[Fibre]:
        """The top and the bottom of each material."""
        formulas, values = self._formulas, self._measures.domain.typical()
        for ratio in dict.fromkeys(each.ratio for each in solids):
            alike = [each for each in solids if each.ratio == ratio]
            highest = max(alike, key=lambda each: evaluate(each.top, values))
            lowest = min(alike, key=lambda each: evaluate(each.bottom, values))
            for word, piece, level in (("top", highest, highest.top), ("bottom", lowest, lowest.bottom)):
                of = f" of the {piece_name(formulas.pieces, piece)}" * (
                    formulas.built.is_composite or not is_whole
                )
                yield Fibre(level, formulas.lateral_centroid, ratio, f"at the {word}{of}")

    def _corners(self, solids: Sequence[Piece]) -> Iterator[Fibre]:
        upward, sideways = self._formulas.gradients(self._forces)
        for piece in solids:
            if piece.shape == "round":
                reach = div(half(piece.depth), Call("sqrt", (add(power(upward, 2), power(sideways, 2)),)))
                for way in (add, sub):
                    level, side = (
                        way(piece.centroid, mul(reach, upward)),
                        way(piece.centre, mul(reach, sideways)),
                    )
                    yield Fibre(level, side, piece.ratio, "on the rim")
                continue
            of = f" of the {piece_name(self._formulas.pieces, piece)}" * (len(self._formulas.pieces) > 1)
            for word, level, width in (
                ("top", piece.top, piece.top_width),
                ("bottom", piece.bottom, piece.width),
            ):
                for hand, way in (("left", sub), ("right", add)):
                    yield Fibre(
                        level, way(piece.centre, half(width)), piece.ratio, f"at the {word} {hand}{of}"
                    )

    def angle(self) -> list[Line]:
        measures, formulas, forces = self._measures, self._formulas, self._forces
        if self._is_skew:
            upward, sideways = map(measures.size, formulas.gradients(forces))
            rule, slope = "k_z/k_y", measures.product(sideways, over=(upward,))
        else:
            moment, lateral = measures.size(forces.moment), measures.size(forces.lateral_moment or ZERO)
            rule = "(M_y/I_y)/(M/I)"
            slope = measures.product(lateral, formulas.inertia, over=(moment, formulas.lateral_inertia))
        return [
            *self.rule(),
            f"The stress is zero on the neutral axis, so the size of its slope is {rule}.",
            *measures.worked(measures.name("alpha"), Call("atan", (slope,)), self._unit),
        ]

    def figure(self, unit: Expr | None) -> StressFigure:
        measures, formulas = self._measures, self._formulas
        fibres = () if self._is_biaxial else self._edges(formulas.built.solids, is_whole=True)
        marks = (StressMark(each.level, measures.show(self._value(each), unit)) for each in fibres)
        moment = (
            None
            if measures.problem.cut
            else in_working_units(measures.show(self._forces.moment), measures.problem)
        )
        return StressFigure("normal", formulas.section, self._forces, tuple(marks), moment)


def section_modulus_lines(measures: Measures, section: Section, unit: Expr | None) -> list[Line]:
    name, formulas = measures.name("S"), measures.formulas(section)
    if isinstance(section, WideFlange):
        return measures.worked(name, measures.show(section.section_modulus), unit, "from the table")
    reach = measures.show(div(formulas.inertia, section.section_modulus))
    times_n = ", times its n" * formulas.built.is_composite
    return [
        f"The most stressed fibre is at c = {measures.words(reach)} from the neutral axis{times_n}.",
        *measures.worked(name, measures.product(formulas.inertia, over=(reach,)), unit, "I/c"),
    ]
