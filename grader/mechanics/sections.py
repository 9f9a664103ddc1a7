"""Cross-sections, upright, tilted or still to be chosen.

Each property is a formula, so a section may be symbolic or vary along the beam.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

from grader.mechanics.pieces import BuiltUp, Piece, half, i_shape, rectangle
from grader.notation.tree import PI, ZERO, Call, Expr, add, div, mul, number, power, sub, symbols_in

UNCHOSEN = "W"
"""The name of a steel shape that is still to be chosen. Until then its properties are only stand-ins."""


@dataclass(frozen=True)
class Rectangle:
    """A solid rectangle, or a box where the inner sides are given."""

    width: Expr
    depth: Expr
    inner_width: Expr = ZERO
    inner_depth: Expr = ZERO

    @property
    def area(self) -> Expr:
        return sub(mul(self.width, self.depth), mul(self.inner_width, self.inner_depth))

    def _outer_less_inner(self, depth_power: int) -> Expr:
        outer = mul(self.width, power(self.depth, depth_power))
        return sub(outer, mul(self.inner_width, power(self.inner_depth, depth_power)))

    @property
    def inertia(self) -> Expr:
        return div(self._outer_less_inner(3), number(12))

    @property
    def section_modulus(self) -> Expr:
        return div(self._outer_less_inner(3), mul(number(6), self.depth))

    @property
    def shear_area(self) -> Expr:
        """I t / Q: the shear force over this is the shear stress at the neutral axis."""
        first_moment = div(self._outer_less_inner(2), number(8))
        return div(mul(self.inertia, sub(self.width, self.inner_width)), first_moment)

    def on_its_side(self) -> "Rectangle":
        return Rectangle(self.depth, self.width, self.inner_depth, self.inner_width)


@dataclass(frozen=True)
class Round:
    """A solid circle, or a tube where the inner diameter is given."""

    diameter: Expr
    inner_diameter: Expr = ZERO

    def _outer_less_inner(self, exponent: int) -> Expr:
        inner = ZERO if self.inner_diameter == ZERO else power(self.inner_diameter, exponent)
        return sub(power(self.diameter, exponent), inner)

    @property
    def area(self) -> Expr:
        return div(mul(PI, self._outer_less_inner(2)), number(4))

    @property
    def inertia(self) -> Expr:
        return div(mul(PI, self._outer_less_inner(4)), number(64))

    @property
    def section_modulus(self) -> Expr:
        return div(mul(PI, self._outer_less_inner(4)), mul(number(32), self.diameter))

    @property
    def shear_area(self) -> Expr:
        outer, inner = self.diameter, self.inner_diameter
        spread = add(mul(outer, outer), mul(outer, inner), mul(inner, inner))
        return div(mul(number(Fraction(3, 16)), PI, self._outer_less_inner(4)), spread)

    def on_its_side(self) -> "Round":
        return self


@dataclass(frozen=True)
class WideFlange:
    """A rolled steel shape, from the table in `steel_shapes`."""

    name: str
    area: Expr
    inertia: Expr
    section_modulus: Expr
    shear_area: Expr
    """Depth times web thickness: designers check the average stress in the web."""
    weak_inertia: Expr
    weak_section_modulus: Expr
    depth: Expr
    flange_width: Expr
    flange_thickness: Expr
    web_thickness: Expr
    among: tuple[str, ...] = ()
    """For one still to be chosen: the names of the shapes on offer, if not every shape is."""

    def on_its_side(self) -> "WideFlange":
        return replace(
            self,
            inertia=self.weak_inertia,
            section_modulus=self.weak_section_modulus,
            shear_area=mul(number(Fraction(2, 3)), sub(self.area, self.shear_area)),
            weak_inertia=self.inertia,
            weak_section_modulus=self.section_modulus,
        )


Section: TypeAlias = Rectangle | Round | WideFlange | BuiltUp


def in_pieces(section: Section) -> BuiltUp:
    """Any section as pieces. A steel shape is three plates, without its fillets."""
    match section:
        case Rectangle(width, depth, inner_width, inner_depth):
            solid, hole = rectangle(width, depth), rectangle(inner_width, inner_depth)
        case Round(depth, bore):
            solid, hole = Piece("round", depth, depth, depth), Piece("round", bore, bore, bore)
        case WideFlange():
            sizes = section.flange_width, section.depth, section.flange_thickness, section.web_thickness
            return BuiltUp(i_shape(*sizes), section.depth, "I")
        case _:
            return section
    hole = replace(hole, bottom=half(sub(depth, hole.depth)), is_hole=True)
    return BuiltUp((solid,) if hole.depth == ZERO else (solid, hole), depth)


def is_unchosen(section: object) -> bool:
    return isinstance(section, WideFlange) and section.name == UNCHOSEN


def vertical_inertia(section: Section, tilt: Expr | None) -> Expr:
    """The I that resists vertical bending. In a tilted section, each axis takes its share of the load."""
    if tilt is None:
        return section.inertia
    strong, weak = section.inertia, section.on_its_side().inertia
    cos_squared, sin_squared = (power(Call(name, (tilt,)), 2) for name in ("cos", "sin"))
    return div(mul(strong, weak), add(mul(weak, cos_squared), mul(strong, sin_squared)))


def tapers(section: Section) -> bool:
    """Whether its sizes change along the beam."""
    return "x" in symbols_in(section.inertia)
