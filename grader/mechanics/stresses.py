"""A section's properties and stresses in closed form, and asks with those written out in them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cmp_to_key, partial

from grader.mechanics.pieces import Piece, half, largest
from grader.mechanics.queries import (
    CENTROID,
    LATERAL_CENTROID,
    LEFT,
    RIGHT,
    TOP,
    Ask,
    InternalForces,
    Query,
    SectionQuery,
)
from grader.mechanics.sections import Section, WideFlange, in_pieces, is_unchosen
from grader.mechanics.structure import StructureError
from grader.notation.domain import Domain
from grader.notation.printing.plain import plain
from grader.notation.tree import ZERO, Call, Expr, add, div, mul, neg, power, sub, substitute


class SectionFormulas:
    """One section's closed forms. `domain` settles the order of levels.

    A likely mistake is made by changing an attribute, or by overriding a method.
    """

    def __init__(self, section: Section, domain: Domain) -> None:
        self.section, self.domain = section, domain
        built = self.built = in_pieces(section)
        self.pieces, self.depth = built.pieces, built.depth
        self.area, self.inertia = built.transformed_area, built.inertia
        self.centroid = built.centroid if built is section else half(built.depth)
        self.lateral_centroid, self.lateral_inertia = built.lateral_centroid, built.lateral_inertia
        if built is not section:  # A steel shape's table counts its fillets.
            self.area, self.inertia = section.area, section.inertia
            self.lateral_inertia = section.on_its_side().inertia

    def answer(self, query: SectionQuery) -> Expr:
        """The formula for a query, in the placeholders that its forces are written in."""
        forces, level = query.forces, self.placed(query.level)
        match query.quantity:
            case "area" | "centroid" | "inertia" | "lateral_centroid" | "lateral_inertia":
                found: Expr = getattr(self, query.quantity)
                return found
            case "product_of_inertia":
                return self.built.product_of_inertia
            case "section_modulus":
                return self.section_modulus()
            case "first_moment":
                return self.moment_for(query)
            case "normal_stress":
                ratio = self.ratio_at(level, query.pieces)
                return mul(ratio, self.normal_stress(forces, level, self.placed(query.side)))
            case "tension" | "compression":
                stresses = self.outer_stresses(forces, query.pieces)
                return largest(ZERO, *(stresses if query.quantity == "tension" else map(neg, stresses)))
            case "shear_stress":
                return self.shear_stress(forces.shear, level)
            case "largest_shear_stress":
                return div(size(forces.shear), self.section.shear_area)
            case "shear_flow":
                return self.shear_flow(query)
            case "fastener_spacing":
                return div(mul(query.rows, query.strength), self.shear_flow(query))
        upward, sideways = self.gradients(forces)
        if upward == ZERO:
            raise StructureError("the neutral axis is upright, as there is no 'moment'. Add one.")
        return Call("atan", (size(div(sideways, upward)),))

    def placed(self, place: Expr) -> Expr:
        """A level or a sideways position, with the landmarks in it written out."""
        landmarks = {
            TOP: self.depth,
            CENTROID: self.centroid,
            LEFT: self.built.left,
            RIGHT: self.built.right,
            LATERAL_CENTROID: self.lateral_centroid,
        }
        return substitute(place, {landmark.name: value for landmark, value in landmarks.items()})

    def order(self, first: Expr, second: Expr) -> int:
        """Compares two levels as -1, 0 or 1; an error where the domain does not settle it."""
        sign = 0 if first == second else self.domain.sign(sub(first, second))
        if sign is None:
            one, other = (
                "the centroid" if each == self.centroid else plain(each) for each in (first, second)
            )
            raise StructureError(
                f"whether {one} lies above or below {other} in the section cannot be told. "
                "Add the order of the sizes to 'assume', or write them as multiples of one symbol."
            )
        return sign

    def edges(self) -> list[Expr]:
        """The levels at which pieces start or end, from the bottom up."""
        found: list[Expr] = []
        ends = dict.fromkeys(end for piece in self.pieces for end in (piece.bottom, piece.top))
        for level in sorted(ends, key=cmp_to_key(self.order)):
            if not found or self.order(level, found[-1]):
                found.append(level)
        return found

    def section_modulus(self) -> Expr:
        return self.section.section_modulus

    def first_moment(self, level: Expr) -> Expr:
        """Q: the first moment, about the neutral axis, of the area above a level."""
        if self.is_outermost(level):
            return ZERO
        return add(*(piece.counted(self._moment_above(piece, level)) for piece in self.pieces))

    def is_outermost(self, level: Expr) -> bool:
        return 0 in (self.order(level, ZERO), self.order(level, self.depth))

    def _moment_above(self, piece: Piece, level: Expr) -> Expr:
        if self.order(level, piece.top) >= 0:
            return ZERO
        if self.order(level, piece.bottom) <= 0:
            return mul(piece.area, sub(piece.centroid, self.centroid))
        return piece.moment_above(level, self.centroid)

    def named(self, names: tuple[str, ...]) -> list[Piece]:
        """The pieces of these names, with the holes in them."""
        return [piece for piece in self.pieces if {piece.name, *piece.cuts_into} & set(names)]

    def moment_of(self, names: tuple[str, ...]) -> Expr:
        """The size of Q for whole pieces."""
        pieces = self.named(names)
        return size(
            add(*(each.counted(mul(each.area, sub(each.centroid, self.centroid))) for each in pieces))
        )

    def moment_for(self, query: SectionQuery) -> Expr:
        """Q for a query's pieces, or else for its level."""
        return self.moment_of(query.pieces) if query.pieces else self.first_moment(self.placed(query.level))

    def shear_flow(self, query: SectionQuery) -> Expr:
        return div(mul(size(query.forces.shear), self.moment_for(query)), self.inertia)

    def across(self, level: Expr, side: int) -> list[Piece]:
        """The pieces that lie just above a level (`side` 1), or just below it (-1)."""
        return [
            piece
            for piece in self.pieces
            if (self.order(level, piece.bottom) or side) > 0 > (self.order(level, piece.top) or side)
        ]

    def widths(self, level: Expr) -> list[Expr]:
        """The width of material just below a level, and just above it."""
        return [
            add(*(each.signed(self._width_of(each, level)) for each in self.across(level, side)))
            for side in (-1, 1)
        ]

    def _width_of(self, piece: Piece, level: Expr) -> Expr:
        for edge, width in ((piece.bottom, piece.width), (piece.top, piece.top_width)):
            if self.order(level, edge) == 0:
                return ZERO if piece.shape == "round" else width
        return piece.width_at(level)

    def width(self, level: Expr) -> Expr:
        """t at a level. Where the width jumps, the narrower counts."""
        below, above = self.widths(level)
        sign = self.domain.sign(sub(below, above))
        return Call("min", (below, above)) if sign is None else above if sign > 0 else below

    def shear_stress(self, shear: Expr, level: Expr) -> Expr:
        if self.is_outermost(level):
            return ZERO
        width = self.width(level)
        if self.domain.sign(width) != 1:
            raise StructureError("the section has no width at this level to carry shear. Choose another.")
        return div(mul(size(shear), self.first_moment(level)), mul(self.inertia, width))

    def ratio_at(self, level: Expr, names: tuple[str, ...] = ()) -> Expr:
        """The modular ratio of the material at a level."""
        if not self.built.is_composite:
            return self.pieces[0].ratio
        there = self.named(names) if names else [*self.across(level, -1), *self.across(level, 1)]
        ratios = {piece.ratio for piece in there if not piece.is_hole}
        if len(ratios) != 1:
            raise StructureError(
                f"there is {'more than one' if ratios else 'no'} material at this level. "
                "Name the piece, as in normal_stress(B, top, plate)."
            )
        return ratios.pop()

    def gradients(self, forces: InternalForces) -> tuple[Expr, Expr]:
        """How fast the normal stress grows upward, and to the right."""
        moment, lateral, product = forces.moment, forces.lateral_moment, self.built.product_of_inertia
        if lateral is None:
            return _share(neg(moment), self.inertia), ZERO
        if self.domain.sign(product) == 0:
            return _share(neg(moment), self.inertia), _share(lateral, self.lateral_inertia)
        both = sub(mul(self.inertia, self.lateral_inertia), power(product, 2))
        return (
            _share(neg(add(mul(moment, self.lateral_inertia), mul(lateral, product))), both),
            _share(add(mul(lateral, self.inertia), mul(moment, product)), both),
        )

    def normal_stress(self, forces: InternalForces, level: Expr, side: Expr) -> Expr:
        """In the transformed section, tension positive."""
        upward, sideways = self.gradients(forces)
        return add(
            _share(forces.axial_force, self.area),
            mul(upward, _offset(level, self.centroid)),
            mul(sideways, _offset(side, self.lateral_centroid)),
        )

    def outer_stresses(self, forces: InternalForces, names: tuple[str, ...] = ()) -> Iterator[Expr]:
        """The normal stress wherever it may be greatest or least."""
        solids = [piece for piece in (self.named(names) if names else self.pieces) if not piece.is_hole]
        if forces.lateral_moment is None and not (names or self.built.is_composite):
            yield from (self.normal_stress(forces, level, ZERO) for level in (self.depth, ZERO))
            return
        for piece in solids:
            if piece.shape == "round" and forces.lateral_moment is not None:
                steepest = Call("sqrt", (add(*(power(each, 2) for each in self.gradients(forces))),))
                middle = self.normal_stress(forces, piece.centroid, piece.centre)
                stresses = [way(middle, mul(steepest, half(piece.depth))) for way in (add, sub)]
            else:
                stresses = [
                    self.normal_stress(forces, level, way(piece.centre, half(width)))
                    for level, width in ((piece.top, piece.top_width), (piece.bottom, piece.width))
                    for way in (add, sub)
                ]
            yield from (mul(piece.ratio, stress) for stress in stresses)


def size(value: Expr) -> Expr:
    return ZERO if value == ZERO else Call("abs", (value,))


def _share(top: Expr, bottom: Expr) -> Expr:
    return ZERO if top == ZERO else div(top, bottom)


def _offset(place: Expr, centroid: Expr) -> Expr:
    return ZERO if place == centroid else sub(place, centroid)


def closed_form(query: SectionQuery, domain: Domain) -> Expr:
    return SectionFormulas(query.section, domain).answer(query)


def written_out(
    outline: Expr,
    queries: Mapping[str, Query],
    section_queries: Mapping[str, SectionQuery],
    answer: Callable[[SectionQuery], Expr],
) -> Ask:
    """An ask whose formula has the `answer` to each section query in it."""
    if not section_queries:
        return Ask(outline, queries)
    formula = substitute(outline, {name: answer(query) for name, query in section_queries.items()})
    return Ask(formula, queries, outline, section_queries)


def with_shape(ask: Ask, shape: WideFlange, domain: Domain) -> Ask:
    """The ask once the steel shape has been chosen."""
    if ask.outline is None:
        return ask
    chosen = {
        name: replace(query, section=shape) if is_unchosen(query.section) else query
        for name, query in ask.section_queries.items()
    }
    return written_out(ask.outline, ask.queries, chosen, partial(closed_form, domain=domain))
