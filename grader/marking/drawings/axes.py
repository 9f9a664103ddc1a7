"""What a diagram is drawn on: its beam, its units, and values for the symbols. Nothing here sees the key."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from grader.marking.policy import Policy
from grader.mechanics.places import places_on
from grader.mechanics.structure import Couple, Distributed, Force, Member, X
from grader.notation.context import Context
from grader.notation.dimension import FORCE, LENGTH, has_units
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, add, div, mul, number, sub, substitute, symbols_in
from grader.problems.parse.problem_file import Diagram

SymbolValues = Mapping[str, float]

_FAR_SAMPLES = 8
_NUDGE = 0.15
"""Of the way from the typical values to another sample: near enough for the diagram to keep its shape."""


@dataclass(frozen=True, eq=False)
class DiagramAxes:
    diagram: Diagram
    member: Member
    context: Context
    """The problem's symbols."""
    length_unit: Expr | None
    force_unit: Expr | None

    def free_in(self, *formulas: Expr) -> set[str]:
        """The free symbols that the formulas depend on."""
        domain = self.context.domain
        return {name for each in formulas for name in symbols_in(domain.resolve(each))} & set(domain.free)

    @cached_property
    def load_sizes(self) -> list[Expr]:
        """Each load as a force: P, a couple over the length, or an intensity times its own length."""
        sizes = []
        for load in self.member.loads:
            if isinstance(load, Distributed):
                third = div(add(load.start, load.start, load.end), number(3))
                largest = [each for each in load.ends or () if each != ZERO]
                intensity = largest[-1] if largest else substitute(load.intensity, {X.name: third})
                sizes.append(mul(intensity, sub(load.end, load.start)))
            elif isinstance(load, Couple):
                sizes.append(div(load.value, self.member.length))
            elif isinstance(load, Force) and not load.horizontal:
                sizes.append(load.value)
        return sizes

    @cached_property
    def position_symbols(self) -> set[str]:
        return self.free_in(*places_on(self.member))

    @cached_property
    def value_symbols(self) -> set[str]:
        return self.free_in(*self.load_sizes) | self.position_symbols

    @cached_property
    def x_context(self) -> Context:
        """For reading a position. A bare number has a unit only where the beam's length is a number."""
        unit = None if self.free_in(self.member.length) else self.length_unit
        return replace(self.context, dimension=None if self.context.dimensions is None else LENGTH, unit=unit)

    @cached_property
    def value_context(self) -> Context:
        """For reading a value. Those of a deflected shape are to any scale, so have no dimension."""
        if self.diagram == "deflection":
            return self.context
        force, length, is_moment = self.force_unit, self.length_unit, self.diagram == "moment"
        context = self.context
        if has_dimensions := context.dimensions is not None:
            context = replace(context, dimension=FORCE * LENGTH if is_moment else FORCE)
        if force is None or length is None or (self.value_symbols and not has_dimensions):
            return context
        system = (force, length) if self.x_context.unit else None
        return replace(context, unit=mul(force, length) if is_moment else force, system=system)

    @cached_property
    def samples(self) -> list[SymbolValues]:
        """Values of every symbol, at which a drawing is tried. The first are those of the figure."""
        domain = self.context.domain
        typical = domain.typical()
        if not self.value_symbols and not self.free_in(*self._supports()):
            return [typical]
        points = domain.points(_FAR_SAMPLES)
        far = [{name: float(points[name][index]) for name in domain.free} for index in range(_FAR_SAMPLES)]
        near = [
            {name: typical[name] + _NUDGE * (one[name] - typical[name]) for name in one} for one in far[:2]
        ]
        lengths = self.position_symbols if len(self.position_symbols) > 1 else ()
        uneven = [
            {name: one[name] ** (2 if name in lengths else 1) for name in one} for one in far if lengths
        ]
        free = [{name: typical[name] for name in domain.free}, *far, *near, *uneven]
        for force in (self._numeric_force(typical), 1.0):
            if allowed := [each for one in free if self._is_allowed(each := self._completed(one, force))]:
                return allowed
        return [typical]

    def _supports(self) -> list[Expr]:
        """What loads a beam besides its loads, or shares them out: settlements, gaps and springs."""
        holds = [hold for each in self.member.supports for hold in (each.vertical, each.rotation) if hold]
        found = [each for hold in holds for each in (hold.offset, hold.flexibility, hold.gap or ZERO)]
        yields = any(each != ZERO for each in found)
        return [*found, *(each.rigidity for each in self.member.stretches)] if yields else []

    def _numeric_force(self, typical: SymbolValues) -> float:
        """The size of the loads that are numbers. A symbolic load of 1 N would be lost beside them."""
        resolved = map(self.context.domain.resolve, self.load_sizes)
        numeric = [each for each in resolved if has_units(each) and symbols_in(each) <= self._lengths()]
        return max((abs(evaluate(each, typical)) for each in numeric), default=0.0) or 1.0

    def _lengths(self) -> set[str]:
        dimensions = self.context.dimensions or {}
        return {
            name for name in self.context.domain.free if name in dimensions and not dimensions[name].force
        }

    def _completed(self, free: SymbolValues, force: float) -> SymbolValues:
        domain, dimensions = self.context.domain, self.context.dimensions or {}
        values = {
            name: value * force ** float(dimensions[name].force) if name in dimensions else value
            for name, value in free.items()
        }
        resolved = {name: domain.resolve(value) for name, value in domain.given.items()}
        known = {name: value for name, value in resolved.items() if symbols_in(value) <= values.keys()}
        return values | {name: evaluate(value, values) for name, value in known.items()}

    def _is_allowed(self, values: SymbolValues) -> bool:
        return bool(np.all([evaluate(margin, values) > 0 for margin in self.context.domain.assume]))


def drawn_sign(diagram: str, policy: Policy) -> int:
    """-1 where the assignment has the diagram drawn the other way up."""
    is_other = {"shear": policy.counterclockwise_shear, "moment": policy.tension_side}.get(diagram)
    return -1 if is_other else 1


def convention_of(diagram: str, policy: Policy) -> str:
    """Which way up the diagram is to be drawn."""
    if diagram == "shear":
        way = "counterclockwise" if policy.counterclockwise_shear else "clockwise"
        return f"A positive shear turns a length of beam {way}."
    if diagram == "deflection":
        return "Draw the beam as it looks: where it goes down, the values are negative."
    if policy.tension_side:
        return "Draw on the tension side: a sagging moment goes below the axis, as a negative value."
    return "A sagging moment is positive."
