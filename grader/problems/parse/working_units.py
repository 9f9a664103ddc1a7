"""The units a problem is written in, and from them the unit in which each answer is asked for."""

from collections.abc import Iterable, Mapping, Sequence
from math import log10

from grader.mechanics.queries import Cut
from grader.mechanics.sections import UNCHOSEN, Section, WideFlange, in_pieces
from grader.mechanics.steel_shapes import is_metric
from grader.mechanics.structure import Couple, Distributed, Force, Load, Structure, all_formulas, size_of
from grader.notation.dimension import (
    DIMENSIONLESS,
    FORCE,
    LENGTH,
    Dimension,
    DimensionError,
    dimension_of,
    unit_dimension,
)
from grader.notation.formula import parse_unit
from grader.notation.products import above_and_below
from grader.notation.tree import ONE, ZERO, Expr, Unit, div, mul, power, substitute, symbols_in, walk
from grader.notation.units import unit_size
from grader.problems.parse.scope import Scope
from grader.problems.quantities import Function

_METRIC = {"force": "kN", "deflection": "mm", "stress": "MPa"}
_CUSTOMARY = {"force": "kip", "deflection": "in", "stress": "ksi"}


class WorkingUnits:
    def __init__(
        self, scope: Scope, structure: Structure | None, unknown: str | None, cut: Cut | None
    ) -> None:
        self._scope = scope
        members = structure.members if structure else ()
        loads = [load for member in members for load in member.loads]
        lengths = [member.length for member in members]
        sections = [each.section for member in members for each in member.stretches if each.section]
        if cut:
            forces, sections, lengths = cut.forces, [cut.section], [in_pieces(cut.section).depth]
            loads += [Force(ZERO, each) for each in (forces.shear, forces.axial_force) if each != ZERO]
            loads += [
                Couple(ZERO, each) for each in (forces.moment, forces.lateral_moment) if each and each != ZERO
            ]
        self.section_length = self._section_unit(sections, [*map(size_of, loads)] if cut else lengths)
        """The unit in which the section's sizes are given."""
        self.sizes_section = any(unknown in symbols_in(each.area) for each in sections)
        """Whether the unknown is one of the section's sizes."""
        self.length = self.section_length if cut else self._first_unit(lengths, LENGTH)
        self.force = self._first_unit(map(size_of, loads), FORCE)
        self._usual = _METRIC if _is_metric(self.length) else _CUSTOMARY
        if self.length or self.force:
            self.length = self.length or Unit("m")
            self.force = self.force or Unit(self._usual["force"])
        self.all_numeric = self._symbols_used(structure or cut) <= {unknown}
        self._symbols = dict.fromkeys(scope.domain.free, DIMENSIONLESS)
        others = {name for expr in (*lengths, *map(size_of, loads)) for name in self._free_in(expr)}
        if unknown and scope.dimensions and self.length and others <= {unknown}:
            self._symbols[unknown] = scope.dimensions[unknown]
        self._length = _common(map(self._of_numbers, lengths))
        self._force = _common(map(self._force_of_numbers, loads))
        rigidities = [stretch.rigidity for member in members for stretch in member.stretches]
        self._rigidity = _common(map(self._of_numbers, rigidities))

    def _section_unit(self, sections: Sequence[Section], others: Sequence[Expr]) -> Unit | None:
        if sections and isinstance(sections[0], WideFlange):
            name = (sections[0].among or (sections[0].name,))[0]
            is_in_mm = _is_metric(self._first_unit(others, LENGTH)) if name == UNCHOSEN else is_metric(name)
            return Unit("mm" if is_in_mm else "in")
        sizes = [size for each in sections[:1] for size in (in_pieces(each).pieces[0].depth, each.area)]
        return self._first_unit(sizes, LENGTH)

    def of_section_size(self) -> Expr:
        """The unit for a size of the section, which is never as long as the beam's own."""
        is_short = self.section_length and self.section_length.name not in ("m", "ft")
        return (
            self.section_length if self.section_length and is_short else parse_unit(self._usual["deflection"])
        )

    def system(self) -> tuple[Expr, Expr] | None:
        """The units of force and length, where the lengths are numbers."""
        return (self.force, self.length) if self.force and self.length and self._length == LENGTH else None

    def coordinate_unit(self, length: Expr) -> Expr | None:
        """The unit of x on a member whose length is a number; otherwise None."""
        return None if self._free_in(length) else self._first_unit([length], LENGTH, anywhere=False)

    def of_number_in_front(self, formula: Expr, calls: Mapping[str, Function]) -> Dimension | None:
        """The dimension that an answer's numbers carry, its symbols aside; None if terms would differ."""
        scales = {}
        for placeholder, function in calls.items():
            measured = function.measures
            if self.all_numeric and self.length:
                scales[placeholder] = measured.dimension()
            elif self._force and self._length and (self._rigidity or not measured.rigidity):
                scales[placeholder] = measured.dimension(self._force, self._length, self._rigidity or LENGTH)
            else:
                return None
        return self._of_numbers(formula, scales)

    def usual_unit(self, dimension: Dimension, function: Function | None, in_section: bool) -> Expr | None:
        """The unit to ask an answer in. `in_section` says that it comes from the section's sizes."""
        if self.length is None or self.force is None:
            return None
        name = function.quantity if function else ""
        if name == "neutral_axis_angle" and self.all_numeric:
            return parse_unit("deg")
        if name == "strain_energy" and dimension == FORCE * LENGTH:
            return parse_unit("J") if self._usual is _METRIC else mul(self.force, Unit("in"))
        if (
            in_section
            and self.section_length
            and dimension.length > 0
            and dimension == LENGTH**dimension.length
        ):
            return power(self.section_length, dimension.length)
        if in_section and dimension == FORCE / LENGTH**2 and self.force in (Unit("lb"), Unit("lbf")):
            return Unit("psi")
        if in_section and dimension == FORCE / LENGTH:
            return div(self.force, Unit("m" if self._usual is _METRIC else "in"))
        measured = function.measures if function else None
        if measured and measured.rigidity and dimension == measured.dimension() and self.all_numeric:
            if dimension == LENGTH:
                return parse_unit(self._usual["deflection"])
            if dimension == DIMENSIONLESS:
                return parse_unit("rad")
        if dimension == FORCE / LENGTH**2:
            return parse_unit(self._usual["stress"])
        if dimension == DIMENSIONLESS or dimension != FORCE**dimension.force * LENGTH**dimension.length:
            return None
        powers = [(self.force, dimension.force), (self.length, dimension.length)]
        top, bottom = above_and_below(powers)
        return div(mul(*top), mul(*bottom)) if top or self.all_numeric else None

    def _symbols_used(self, structure: Structure | Cut | None) -> set[str]:
        if structure is None or not self._scope.domain.free:
            return set(self._scope.domain.free)
        return {name for formula in all_formulas(structure) for name in self._free_in(formula)}

    def _free_in(self, expr: Expr) -> set[str]:
        return symbols_in(self._scope.domain.resolve(expr)) - {"x"}

    def _first_unit(self, exprs: Iterable[Expr], dimension: Dimension, anywhere: bool = True) -> Unit | None:
        nodes = [node for expr in exprs for node in walk(self._scope.domain.resolve(expr))]
        units = [node for node in nodes if isinstance(node, Unit)] + (self._scope.units if anywhere else [])
        return next((unit for unit in units if unit_dimension(unit.name) == dimension), None)

    def _of_numbers(self, expr: Expr, more: Mapping[str, Dimension] = {}) -> Dimension | None:
        resolved = self._scope.domain.resolve(expr)
        if "x" in symbols_in(resolved):
            resolved = substitute(resolved, {"x": Unit("m") if self._length == LENGTH else ONE})
        try:
            return dimension_of(resolved, {**self._symbols, **more})
        except DimensionError:
            return None

    def _force_of_numbers(self, load: Load) -> Dimension | None:
        size = self._of_numbers(size_of(load))
        if size is None or self._length is None:
            return None
        if isinstance(load, Distributed):
            return size * self._length
        return size / self._length if isinstance(load, Couple) else size


def _is_metric(length: Unit | None) -> bool:
    """Whether the unit is a power of ten metres."""
    return length is None or log10(unit_size(length.name)).is_integer()


def _common(dimensions: Iterable[Dimension | None]) -> Dimension | None:
    distinct = set(dimensions)
    return distinct.pop() if len(distinct) == 1 else None
