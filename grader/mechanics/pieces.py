"""Cross-sections built from pieces, with holes and with more than one material.

A level is a height above the lowest fibre. Each property is a formula, so sizes may be symbolic. With several
materials, properties are those of the transformed section: each piece counts `ratio` times.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from grader.errors import InputError
from grader.notation.tree import ONE, PI, ZERO, Call, Expr, add, div, mul, neg, number, power, sub

PieceShape: TypeAlias = Literal["rectangle", "round", "triangle", "trapezoid"]

NO_ONE_SHEAR_STRESS = (
    "the largest shear stress in this section has no one formula. "
    "Ask for it at a level, as in shear_stress(B, centroid), or give the sizes values."
)


@dataclass(frozen=True)
class Piece:
    """One shape in a section. It is symmetric about its own upright centre line."""

    shape: PieceShape
    width: Expr
    """At its bottom. A round piece has its diameter here, and in the next two."""
    top_width: Expr
    depth: Expr
    bottom: Expr = ZERO
    centre: Expr = ZERO
    """How far to the right its centre line is."""
    name: str = ""
    is_hole: bool = False
    modulus: Expr | None = None
    """Its own E, in a section of several materials."""
    ratio: Expr = ONE
    """The modular ratio n: its E over that of the material to which the section is transformed."""
    cuts_into: tuple[str, ...] = ()
    """For a hole: the name of each piece that it takes material from."""

    @property
    def top(self) -> Expr:
        return add(self.bottom, self.depth)

    @property
    def widest(self) -> Expr:
        return largest(*(width for width in (self.width, self.top_width) if width != ZERO))

    @cached_property
    def area(self) -> Expr:
        if self.shape == "round":
            return _over(mul(PI, power(self.depth, 2)), 4)
        if self.shape == "rectangle":
            return mul(self.width, self.depth)
        return _over(mul(add(self.width, self.top_width), self.depth), 2)

    @cached_property
    def centroid(self) -> Expr:
        """The level of its own centroid."""
        if self.shape in ("round", "rectangle"):
            return add(self.bottom, half(self.depth))
        if self.shape == "triangle":
            return add(self.bottom, _over(mul(number(2 if self.width == ZERO else 1), self.depth), 3))
        weighted = add(self.width, mul(number(2), self.top_width))
        return add(
            self.bottom, div(mul(self.depth, weighted), mul(number(3), add(self.width, self.top_width)))
        )

    @cached_property
    def inertia(self) -> Expr:
        """About the level axis through its own centroid."""
        low, high, cube = self.width, self.top_width, power(self.depth, 3)
        if self.shape == "round":
            return _over(mul(PI, power(self.depth, 4)), 64)
        if self.shape == "trapezoid":
            spread = add(power(low, 2), mul(number(4), low, high), power(high, 2))
            return div(mul(spread, cube), mul(number(36), add(low, high)))
        return _over(mul(self.widest, cube), 12 if self.shape == "rectangle" else 36)

    @cached_property
    def lateral_inertia(self) -> Expr:
        """About its own centre line."""
        if self.shape == "round":
            return self.inertia
        low, high = self.width, self.top_width
        if self.shape == "trapezoid":
            return _over(mul(self.depth, add(low, high), add(power(low, 2), power(high, 2))), 48)
        return _over(mul(self.depth, power(self.widest, 3)), 12 if self.shape == "rectangle" else 48)

    def signed(self, amount: Expr) -> Expr:
        """The amount, taken away where the piece is a hole."""
        return neg(amount) if self.is_hole else amount

    def counted(self, amount: Expr) -> Expr:
        """The amount as it counts in the transformed section."""
        return self.signed(mul(self.ratio, amount))

    def width_at(self, level: Expr) -> Expr:
        """Its width at a level that lies within it."""
        if self.shape == "rectangle":
            return self.width
        height = sub(level, self.bottom)
        if self.shape == "round":
            return mul(number(2), Call("sqrt", (mul(height, sub(self.depth, height)),)))
        return add(self.width, div(mul(sub(self.top_width, self.width), height), self.depth))

    def moment_above(self, level: Expr, axis: Expr) -> Expr:
        """The first moment, about the level `axis`, of its part above a level that lies within it."""
        if self.shape != "round":
            part = self.above(level)
            return mul(part.area, sub(part.centroid, axis))
        radius, rise, chord = half(self.depth), sub(level, self.centroid), self.width_at(level)
        angle = sub(half(PI), Call("asin", (div(rise, radius),)))
        segment = sub(mul(power(radius, 2), angle), half(mul(rise, chord)))
        return add(_over(power(chord, 3), 12), mul(segment, sub(self.centroid, axis)))

    def above(self, level: Expr) -> Piece:
        """The part of a straight-sided piece above a level that lies within it."""
        shape: PieceShape = "trapezoid" if self.width == ZERO else self.shape
        return replace(
            self, shape=shape, width=self.width_at(level), depth=sub(self.top, level), bottom=level
        )


@dataclass(frozen=True)
class BuiltUp:
    """A section of pieces that do not overlap. Its lowest fibre is at level zero."""

    pieces: tuple[Piece, ...]
    depth: Expr
    form: str = ""
    """`T`, `I` or `channel`, where the author used a short form."""
    known_shear_area: Expr | None = None
    """The least It/Q; None where the level at which it occurs depends on the symbols."""
    is_on_its_side: bool = False
    """Then `inertia` and `section_modulus` are about the upright axis."""

    @property
    def solids(self) -> list[Piece]:
        return [piece for piece in self.pieces if not piece.is_hole]

    @property
    def is_composite(self) -> bool:
        return any(piece.ratio != ONE for piece in self.pieces)

    @cached_property
    def area(self) -> Expr:
        """The true area, whatever the materials."""
        return add(*(piece.signed(piece.area) for piece in self.pieces))

    @cached_property
    def transformed_area(self) -> Expr:
        return self._total(lambda piece: piece.area)

    @cached_property
    def centroid(self) -> Expr:
        return self._mean(lambda piece: piece.centroid)

    @cached_property
    def lateral_centroid(self) -> Expr:
        return self._mean(lambda piece: piece.centre)

    @cached_property
    def inertia(self) -> Expr:
        if self.is_on_its_side:
            return self.lateral_inertia
        return self._second_moment(lambda piece: piece.inertia, lambda piece: piece.centroid)

    @cached_property
    def lateral_inertia(self) -> Expr:
        return self._second_moment(lambda piece: piece.lateral_inertia, lambda piece: piece.centre)

    @cached_property
    def product_of_inertia(self) -> Expr:
        if len({piece.centre for piece in self.pieces}) == 1:
            return ZERO
        about_origin = self._total(lambda piece: mul(piece.area, piece.centroid, piece.centre))
        return sub(about_origin, mul(self.transformed_area, self.centroid, self.lateral_centroid))

    @cached_property
    def left(self) -> Expr:
        return neg(largest(*(sub(half(piece.widest), piece.centre) for piece in self.solids)))

    @cached_property
    def right(self) -> Expr:
        return largest(*(add(half(piece.widest), piece.centre) for piece in self.solids))

    @cached_property
    def section_modulus(self) -> Expr:
        """The moment that gives a largest stress of one, in whichever material that is."""
        if self.is_on_its_side:
            middle = self.lateral_centroid
            return div(self.inertia, largest(sub(self.right, middle), sub(middle, self.left)))
        spans = [(piece.ratio, piece.bottom, piece.top) for piece in self.solids]
        reaches = [
            mul(ratio, reach)
            for ratio, low, high in (spans if self.is_composite else [(ONE, ZERO, self.depth)])
            for reach in (sub(high, self.centroid), sub(self.centroid, low))
        ]
        return div(self.inertia, largest(*reaches))

    @property
    def shear_area(self) -> Expr:
        """The shear force over this is the largest shear stress."""
        if self.known_shear_area is None:
            raise InputError(NO_ONE_SHEAR_STRESS)
        return self.known_shear_area

    def on_its_side(self) -> BuiltUp:
        return replace(self, is_on_its_side=not self.is_on_its_side, known_shear_area=None)

    def _total(self, amount: Callable[[Piece], Expr]) -> Expr:
        return add(*(piece.counted(amount(piece)) for piece in self.pieces))

    def _mean(self, place: Callable[[Piece], Expr]) -> Expr:
        if len(places := set(map(place, self.pieces))) == 1:
            return places.pop()
        return div(self._total(lambda piece: mul(piece.area, place(piece))), self.transformed_area)

    def _second_moment(self, own: Callable[[Piece], Expr], place: Callable[[Piece], Expr]) -> Expr:
        """By parallel axes. Going by way of the origin names the centroid once, and keeps the tree short."""
        if len(set(map(place, self.pieces))) == 1:
            return self._total(own)
        about_origin = self._total(lambda piece: add(own(piece), mul(piece.area, power(place(piece), 2))))
        return sub(about_origin, mul(self.transformed_area, power(self._mean(place), 2)))


def rectangle(width: Expr, depth: Expr, bottom: Expr = ZERO, centre: Expr = ZERO, name: str = "") -> Piece:
    return Piece("rectangle", width, width, depth, bottom, centre, name)


def i_shape(width: Expr, depth: Expr, flange: Expr, web: Expr) -> tuple[Piece, ...]:
    """The pieces of an I, from its overall sizes and the thicknesses of its flanges and web."""
    return (
        rectangle(width, flange, name="bottom_flange"),
        rectangle(web, sub(depth, mul(number(2), flange)), flange, name="web"),
        rectangle(width, flange, sub(depth, flange), name="top_flange"),
    )


def largest(*values: Expr) -> Expr:
    distinct = tuple(dict.fromkeys(values))
    return distinct[0] if len(distinct) == 1 else Call("max", distinct)


def half(value: Expr) -> Expr:
    return _over(value, 2)


def _over(value: Expr, divisor: int) -> Expr:
    return ZERO if value == ZERO else div(value, number(divisor))
