"""The lines that find Q, shear stress, shear flow and the spacing of fasteners."""

from collections.abc import Iterator

from grader.english import series
from grader.mechanics.largest_shear import at_its_level, critical_levels
from grader.mechanics.pieces import BuiltUp, Piece
from grader.mechanics.queries import InternalForces, SectionQuery
from grader.mechanics.sections import Section, WideFlange
from grader.mechanics.structure import StructureError
from grader.notation.tree import ONE, ZERO, Expr, add, div, mul, neg, sub
from grader.solutions.sections.exhibits import StressFigure, StressMark
from grader.solutions.sections.measures import Measures
from grader.solutions.steps import Line

_Q = "Q is ΣAd for {}, with each d from the neutral axis to the centroid of that part."
_MOST_MARKED_EDGES = 2


class ShearStresses:
    """The shear in one section, under a force whose value is known."""

    def __init__(self, measures: Measures, section: Section, shear: Expr) -> None:
        self._measures, self._formulas = measures, measures.formulas(section)
        self._shear = neg(shear) if measures.sign(shear) == -1 else shear

    def first_moment(self, query: SectionQuery, unit: Expr | None = None) -> list[Line]:
        measures, formulas = self._measures, self._formulas
        if query.pieces:
            what = "the " + series([name.replace("_", " ") for name in query.pieces])
            parts = [self._whole(piece) for piece in formulas.named(query.pieces)]
        else:
            level = formulas.placed(query.level)
            side = -1 if self._is_simpler_below(level) else 1
            where = "the neutral axis" if level == formulas.centroid else f"the level {measures.words(level)}"
            what, parts = (
                f"the area {'above' if side > 0 else 'below'} {where}",
                list(self._beyond(level, side)),
            )
        arithmetic = add(*parts)
        if measures.sign(arithmetic) == -1:
            arithmetic = add(*map(neg, parts))
        return [_Q.format(what), *measures.worked(measures.name("Q"), arithmetic, unit)]

    def _is_simpler_below(self, level: Expr) -> bool:
        way = self._measures.sign(sub(level, self._formulas.centroid))
        above, below = (len(list(self._beyond(level, side))) for side in (1, -1))
        return below < above or (below == above and way == -1)

    def _whole(self, piece: Piece) -> Expr:
        return self._term(piece, piece.area, piece.depth, piece.centroid)

    def _term(self, piece: Piece, area: Expr, depth: Expr, centroid: Expr) -> Expr:
        """Area times arm for a piece or a part of it, with a rectangle's area as its two sides."""
        sides = (piece.width, depth) if piece.shape == "rectangle" else (area,)
        arm = sub(centroid, self._formulas.centroid)
        return piece.signed(self._measures.product(piece.ratio, *sides, arm))

    def _beyond(self, level: Expr, side: int) -> Iterator[Expr]:
        order = self._formulas.order
        for piece in self._formulas.pieces:
            near, far = (piece.bottom, piece.top)[::side]
            if order(near, level) * side >= 0:
                yield self._whole(piece)
            elif order(far, level) * side > 0:
                about_bottom, about_top = (
                    piece.moment_above(level, axis) for axis in (piece.bottom, piece.top)
                )
                area, moment = div(sub(about_bottom, about_top), piece.depth), about_bottom
                if side < 0:
                    whole = mul(piece.area, sub(piece.centroid, piece.bottom))
                    area, moment = sub(piece.area, area), sub(whole, moment)
                depth = sub(far, level) if side > 0 else sub(level, far)
                yield self._term(piece, area, depth, add(piece.bottom, div(moment, area)))

    def stress(self, query: SectionQuery, unit: Expr | None) -> list[Line]:
        measures, formulas, section = self._measures, self._formulas, query.section
        lines: list[Line] = []
        name = measures.name("tau_max" if query.quantity == "largest_shear_stress" else "tau")
        if query.quantity == "largest_shear_stress":
            if isinstance(section, WideFlange):
                average = measures.product(self._shear, over=(section.depth, section.web_thickness))
                return [
                    "The average shear stress in the web is V/(d t_w).",
                    *measures.worked(name, average, unit),
                ]
            query = at_its_level(query, formulas)
            if query.quantity == "largest_shear_stress":
                return [
                    "The shear stress is largest where Q/t is.",
                    *measures.worked(name, measures.show(formulas.answer(query)), unit),
                ]
            where = "at" if formulas.placed(query.level) == formulas.centroid else "away from"
            lines.append(f"The shear stress is largest where Q/t is: here, {where} the neutral axis.")
        level = formulas.placed(query.level)
        if formulas.is_outermost(level):
            return ["No area lies beyond this level, so Q is zero.", *measures.worked(name, ZERO)]
        width = formulas.width(level)
        narrower = ", the narrower of the two widths there" * (
            measures.sign(sub(*formulas.widths(level))) != 0
        )
        arithmetic = measures.product(
            self._shear, formulas.first_moment(level), over=(formulas.inertia, width)
        )
        return [
            *lines,
            *self.first_moment(query),
            f"The shear stress is τ = VQ/(It), with t = {measures.words(width)}{narrower}.",
            *measures.worked(name, arithmetic, unit),
        ]

    def flow(self, query: SectionQuery, unit: Expr | None) -> list[Line]:
        measures, formulas = self._measures, self._formulas
        arithmetic = measures.product(self._shear, formulas.moment_for(query), over=(formulas.inertia,))
        return [
            *self.first_moment(query),
            "The joint carries the shear flow q = VQ/I, a force on each unit of its length.",
            *measures.worked(measures.name("q"), arithmetic, unit),
        ]

    def spacing(self, query: SectionQuery, unit: Expr | None) -> list[Line]:
        measures = self._measures
        rule = "Each fastener carries the flow over one spacing, so s = F/q."
        if query.rows != ONE:
            rule = f"At each spacing, n = {measures.words(query.rows)} fasteners share the flow, so s = nF/q."
        arithmetic = measures.product(query.rows, query.strength, over=(self._formulas.shear_flow(query),))
        return [rule, *measures.worked(measures.name("s"), arithmetic, unit)]

    def figure(self, unit: Expr | None) -> list[Line]:
        """The distribution, marked at its peak and at jumps; none where it has no one shape."""
        measures, formulas = self._measures, self._formulas
        try:
            peak = (
                critical_levels(formulas)[0] if isinstance(formulas.section, BuiltUp) else formulas.centroid
            )
            edges = formulas.edges()[1:-1]
            places = [(peak, formulas.width(peak))]
            places += [
                (edge, width) for edge in edges[-_MOST_MARKED_EDGES:] for width in formulas.widths(edge)
            ]
        except StructureError:
            return []
        if any(measures.sign(width) != 1 for _, width in places):
            return []
        stresses = (
            (level, div(mul(self._shear, formulas.first_moment(level)), mul(formulas.inertia, width)))
            for level, width in places
        )
        marks = tuple(StressMark(level, measures.show(stress, unit)) for level, stress in stresses)
        return [StressFigure("shear", formulas.section, InternalForces(shear=self._shear), marks)]
