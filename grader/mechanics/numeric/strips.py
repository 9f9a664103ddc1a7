"""A section's properties and stresses by numerical integration over level strips. Everything is in SI.

Only the sizes and places of the pieces are read, and none of their closed forms.
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import legendre

from grader.mechanics.numeric.panels import Array
from grader.mechanics.pieces import BuiltUp, Piece
from grader.mechanics.queries import CENTROID, LATERAL_CENTROID, LEFT, RIGHT, TOP, Ask, SectionQuery
from grader.mechanics.sections import Section, WideFlange, in_pieces
from grader.mechanics.structure import StructureError
from grader.notation.evaluate import Value, Values, evaluate
from grader.notation.tree import symbols_in

Integrand: TypeAlias = Callable[[Array, Array, float], Value]
"""A function of a strip's level y, its width t, and the sideways position z of its middle."""

_ABSCISSAS, _WEIGHTS = legendre.leggauss(24)
_ROUNDING = 1e-11
_SCAN = np.linspace(0, 1, 17)
_ZOOMS = 6
_ROUND_THE_RIM = np.linspace(0, 2 * math.pi, 40_000, endpoint=False)


class SizedPiece(NamedTuple):
    """A piece with numbers for its sizes."""

    piece: Piece
    low: float
    high: float
    low_width: float
    high_width: float
    centre: float
    ratio: float

    @classmethod
    def of(cls, piece: Piece, values: Values) -> "SizedPiece":
        sizes = piece.bottom, piece.depth, piece.width, piece.top_width, piece.centre, piece.ratio
        low, depth, *rest = (float(evaluate(each, values)) for each in sizes)
        return cls(piece, low, low + depth, *rest)

    @property
    def sign(self) -> int:
        return -1 if self.piece.is_hole else 1

    def width(self, level: Value) -> Value:
        """Its width at levels that lie within it."""
        share = np.clip((level - self.low) / (self.high - self.low), 0, 1)
        if self.piece.shape == "round":
            return 2 * self.low_width * np.sqrt(share * (1 - share))
        return self.low_width + (self.high_width - self.low_width) * share

    def integral(self, function: Integrand, above: Value = -math.inf) -> Value:
        """Over its area above a level. Strips crowd towards the ends, where a circle narrows fastest."""
        middle, reach = (self.low + self.high) / 2, (self.high - self.low) / 2
        start = np.arcsin(np.clip((np.asarray(above)[..., None] - middle) / reach, -1, 1))
        span = (math.pi / 2 - start) / 2
        angles = start + span * (_ABSCISSAS + 1)
        levels = middle + reach * np.sin(angles)
        widths = self.width(levels)
        areas = widths * reach * np.cos(angles) * span * _WEIGHTS
        return self.sign * self.ratio * (function(levels, widths, self.centre) * areas).sum(axis=-1)

    def rim(self, in_full: bool) -> tuple[Array, Array]:
        """The levels and sideways places of its corners, or of points round a circle."""
        if self.piece.shape == "round" and in_full:
            radius = self.low_width / 2
            return (
                self.low + radius * (1 + np.sin(_ROUND_THE_RIM)),
                self.centre + radius * np.cos(_ROUND_THE_RIM),
            )
        reaches = np.array([-self.low_width, self.low_width, self.high_width, -self.high_width]) / 2
        return np.array([self.low, self.low, self.high, self.high]), self.centre + reaches


class Strips:
    """One section at one value of each symbol."""

    def __init__(self, section: Section, values: Mapping[str, float]) -> None:
        self.pieces = [SizedPiece.of(piece, values) for piece in in_pieces(section).pieces]
        self._solids = [each for each in self.pieces if each.sign > 0]
        self.depth = max(each.high for each in self.pieces)
        if not all(each.high > each.low for each in self.pieces):
            raise StructureError("a piece of the section has no depth. Correct its sizes.")
        sides = np.concatenate([each.rim(False)[1] for each in self._solids])
        self.left, self.right = float(sides.min()), float(sides.max())
        self.area = self._total(lambda y, t, z: 1.0)
        if not self.area > 0:
            raise StructureError("the section has no area. Correct its sizes.")
        level = self.centroid = self._total(lambda y, t, z: y) / self.area
        middle = _cleared(self._total(lambda y, t, z: z) / self.area, self.right - self.left)
        self.lateral_centroid = float(middle)
        self.inertia = self._total(lambda y, t, z: (y - level) ** 2)
        self.lateral_inertia = self._total(lambda y, t, z: t**2 / 12 + (z - middle) ** 2)
        product = self._total(lambda y, t, z: (y - level) * (z - middle))
        self.product_of_inertia = float(_cleared(product, self.inertia + self.lateral_inertia))
        self._shear_area: float | None = None
        self._table = section if isinstance(section, WideFlange) else None
        if table := self._table:
            self.area, self.inertia = evaluate(table.area, values), evaluate(table.inertia, values)
            self.lateral_inertia = evaluate(table.weak_inertia, values)
            self._shear_area = evaluate(table.shear_area, values)

    def _total(self, function: Integrand) -> float:
        return float(sum(each.integral(function) for each in self.pieces))

    def answer(self, query: SectionQuery, values: Values) -> Value:
        """`values` has those of the beam's placeholders too, which may be arrays."""
        level, side = self.place_of(query, values)
        shear = abs(evaluate(query.forces.shear, values))
        match query.quantity:
            case "section_modulus":
                return (
                    evaluate(self._table.section_modulus, values) if self._table else self.section_modulus()
                )
            case "first_moment" | "shear_flow" | "fastener_spacing":
                moment = self._moment_of(query.pieces) if query.pieces else self.first_moment(level)
                flow = shear * moment / self.inertia
                if query.quantity == "fastener_spacing":
                    return np.divide(evaluate(query.rows, values) * evaluate(query.strength, values), flow)
                return flow if query.quantity == "shear_flow" else moment
            case "normal_stress":
                there = [each for each in self._named(query.pieces) if self._reaches(each, level)]
                return (there[0].ratio if there else 1.0) * self.stress(query, values, level, side)
            case "tension" | "compression":
                return self._largest_stress(query, values, 1 if query.quantity == "tension" else -1)
            case "shear_stress":
                return shear * self.shear_per_force(np.array([level]))[0]
            case "largest_shear_stress":
                return shear / self.shear_area()
            case "neutral_axis_angle":
                _, upward, sideways = self.plane(query, values)
                return np.arctan2(abs(sideways), abs(upward))
        return getattr(self, query.quantity)

    def place_of(self, query: SectionQuery, values: Values) -> tuple[float, float]:
        """The level and the sideways position of the query's fibre."""
        landmarks = {
            TOP.name: self.depth,
            CENTROID.name: self.centroid,
            LEFT.name: self.left,
            RIGHT.name: self.right,
            LATERAL_CENTROID.name: self.lateral_centroid,
        }
        level, side = (float(evaluate(each, {**values, **landmarks})) for each in (query.level, query.side))
        return level, side

    def _named(self, names: tuple[str, ...]) -> list[SizedPiece]:
        return [each for each in self._solids if not names or each.piece.name in names]

    def _reaches(self, piece: SizedPiece, level: float) -> bool:
        return piece.low - _ROUNDING * self.depth <= level <= piece.high + _ROUNDING * self.depth

    def plane(self, query: SectionQuery, values: Values) -> tuple[Value, Value, Value]:
        """The plane of normal stress that has the query's resultants: its mean, and its two gradients."""
        forces = query.forces
        mean, moment = evaluate(forces.axial_force, values) / self.area, evaluate(forces.moment, values)
        if forces.lateral_moment is None:
            return mean, -moment / self.inertia, 0.0
        product, lateral = self.product_of_inertia, evaluate(forces.lateral_moment, values)
        (a, b), (c, d) = np.linalg.inv([[self.inertia, product], [product, self.lateral_inertia]])
        return mean, b * lateral - a * moment, d * lateral - c * moment

    def stress(self, query: SectionQuery, values: Values, level: Value, side: Value) -> Value:
        """The normal stress in the transformed section."""
        mean, upward, sideways = self.plane(query, values)
        total = mean + upward * (level - self.centroid) + sideways * (side - self.lateral_centroid)
        return _cleared(
            total, abs(mean) + abs(upward) * self.depth + abs(sideways) * (self.right - self.left)
        )

    def _largest_stress(self, query: SectionQuery, values: Values, way: int) -> Value:
        found: Value = 0.0
        for each in self._named(query.pieces):
            levels, sides = each.rim(query.forces.lateral_moment is not None)
            stresses = way * each.ratio * self.stress(query, values, levels[:, None], sides[:, None])
            found = np.maximum(found, stresses.max(axis=0))
        return found if np.size(found) > 1 else float(found[0])

    def section_modulus(self) -> float:
        reaches = (
            each.ratio * abs(y - self.centroid) for each in self._solids for y in (each.low, each.high)
        )
        return self.inertia / max(reaches)

    def first_moment(self, level: Value) -> Value:
        total = sum(each.integral(lambda y, t, z: y - self.centroid, level) for each in self.pieces)
        return _cleared(total, self.area * self.depth)

    def _moment_of(self, names: tuple[str, ...]) -> float:
        chosen = [each for each in self.pieces if set(names) & {each.piece.name, *each.piece.cuts_into}]
        total = sum(each.integral(lambda y, t, z: y - self.centroid) for each in chosen)
        return abs(float(_cleared(total, self.area * self.depth)))

    def width(self, levels: Array, side: int) -> Array:
        """The width of material just above each level (`side` 1), or just below it (-1)."""
        beside = levels + side * _ROUNDING * self.depth
        widths = np.zeros_like(levels)
        for each in self.pieces:
            at_edge = np.minimum(abs(levels - each.low), abs(levels - each.high)) < _ROUNDING * self.depth
            own = np.where(at_edge & (each.piece.shape == "round"), 0.0, each.width(levels))
            widths += each.sign * own * ((each.low < beside) & (beside < each.high))
        return widths

    def shear_per_force(self, levels: Array) -> Array:
        """Q/(It) at each level, with the narrower width where that jumps."""
        moments, widths = self.first_moment(levels), np.minimum(self.width(levels, -1), self.width(levels, 1))
        with np.errstate(all="ignore"):
            return np.where(moments > 0, moments / (self.inertia * widths), 0.0)

    def edges(self) -> list[float]:
        """The levels at which pieces start or end, from the bottom up."""
        ends = sorted(end for each in self.pieces for end in (each.low, each.high))
        return [ends[0], *(high for low, high in pairwise(ends) if high - low > _ROUNDING * self.depth)]

    def shear_peak(self) -> tuple[float, float]:
        """The largest Q/(It) and its level, by scanning each band between edges ever more finely."""
        peaks = []
        for low, high in pairwise(self.edges()):
            for _ in range(_ZOOMS):
                levels = low + (high - low) * _SCAN
                found = self.shear_per_force(levels)
                best = int(found.argmax())
                low, high = levels[max(best - 1, 0)], levels[min(best + 1, len(levels) - 1)]
            peaks.append((float(found[best]), float(levels[best])))
        return max(peaks)

    def shear_area(self) -> float:
        if self._shear_area is None:
            self._shear_area = 1 / self.shear_peak()[0]
        return self._shear_area


def _cleared(value: Value, scale: Value) -> Value:
    """Zero in place of what is only rounding error."""
    return value * (abs(value) > _ROUNDING * scale)


def strips_of(section: Section, values: Values) -> Strips:
    if isinstance(section, BuiltUp):  # Its closed form for shear is not read, and is slow to hash.
        section = BuiltUp(section.pieces, section.depth)
    return _strips(section, tuple((name, float(values[name])) for name in _symbols_of(section)))


@lru_cache(maxsize=256)
def _symbols_of(section: Section) -> list[str]:
    pieces = in_pieces(section).pieces
    sizes = [size for p in pieces for size in (p.width, p.top_width, p.top, p.centre, p.ratio)]
    return sorted(set().union(*map(symbols_in, sizes)))


@lru_cache(maxsize=256)
def _strips(section: Section, values: tuple[tuple[str, float], ...]) -> Strips:
    return Strips(section, dict(values))


def value_of(ask: Ask, values: Values) -> float | Array:
    """An ask, given the values of the symbols and of its queries. Sections are integrated afresh."""
    with np.errstate(all="ignore"):
        found = {
            name: strips_of(query.section, values).answer(query, values)
            for name, query in ask.section_queries.items()
        }
    result: float | Array = evaluate(ask.outline or ask.formula, {**values, **found})
    return result
