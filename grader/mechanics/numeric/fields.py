"""Recovers a field along one element from the solved forces and movements."""

from dataclasses import dataclass

import numpy as np

from grader.mechanics.numeric.assembly import Assembly
from grader.mechanics.numeric.element import Element
from grader.mechanics.numeric.equations import NodalSolution
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.strips import Strips
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.queries import Field
from grader.mechanics.structure import StructureError


@dataclass(frozen=True)
class Trace:
    """One field along one element. Positions are the member's x."""

    element: Element
    values: Array

    def at(self, xs: Array) -> Array:
        element = self.element
        s = (xs - element.anchor) * element.sense
        found = element.panels.interpolate(self.values, s)
        if element.tip and element.panels.diverges(self.values):
            found[s <= 0] = np.copysign(np.inf, self.values[0, 0])
        return found

    def at_few(self, xs: list[float]) -> list[float]:
        element = self.element
        if element.tip:
            return list(self.at(np.array(xs)).tolist())
        return element.panels.interpolate_few(self.values, [(x - element.anchor) * element.sense for x in xs])

    def stationary_points(self) -> list[float]:
        element = self.element
        return sorted(
            element.anchor + element.sense * s for s in element.panels.stationary_points(self.values)
        )


class ElementFields:
    def __init__(self, assembly: Assembly, state: NodalSolution, member: int, index: int):
        self._mesh = assembly.meshes[member]
        self._element = self._mesh.elements[index]
        self._links = assembly.elements[member][index]
        self._state = state
        self._index = index

    def trace(self, field: Field) -> Trace:
        return Trace(self._element, self._values(field))

    def check_tip(self) -> None:
        element, state = self._element, self._state
        carries_moment = abs(state.forces[self._links.moment]) > 1e-9 * state.moment_scale
        if carries_moment or element.panels.diverges(self._across()):
            raise StructureError(
                "EI falls to zero too fast for what the beam carries there, so it would bend without limit. "
                "Keep EI above zero at that point."
            )

    def _values(self, field: Field) -> Array:
        match field:
            case "shear":
                return self._element.sense * (self._anchor_forces()[1] + self._element.load_shear)
            case "moment":
                return self._moment()
            case "curvature":
                return self._element.panels.levelled(self._moment() * self._element.compliance)
            case "slope":
                return self._element.sense * self._gradient()
            case "stress" | "shear_stress":
                return self._element.panels.levelled(self._stress(field))
            case "axial_force":
                return np.full_like(
                    self._element.compliance, self._lengthwise() * (self._mesh.kind == "frame")
                )
            case "strain_energy":
                return self._energy_per_length()
        return self._in_space(field)

    def _lengthwise(self) -> float:
        """The tension or the torque."""
        return 0.0 if self._links.lengthwise is None else float(self._state.forces[self._links.lengthwise])

    def _energy_per_length(self) -> Array:
        member = self._mesh.member
        rigidity = member.torsional_rigidity if self._mesh.kind == "grid" else member.axial_rigidity
        lengthwise = 0.0 if rigidity is None else self._lengthwise() ** 2 / self._mesh.number(rigidity)
        return (self._moment() ** 2 * self._element.compliance + lengthwise) / 2

    def _in_space(self, field: Field) -> Array:
        """The fields whose meaning depends on the kind of structure, and on the way the member runs."""
        kind, upright = self._mesh.kind, self._mesh.member.direction == "up"
        if field == ("horizontal_deflection" if upright else "deflection"):
            return -self._across() if upright else self._across()
        if self._links.lengthwise is None or kind != ("grid" if field in ("twist", "torque") else "frame"):
            return np.zeros_like(self._element.compliance)
        if field == "torque":
            return np.full_like(self._element.compliance, self._lengthwise())
        ends = self._state.movements[self._mesh.lengthwise[self._index : self._index + 2]]
        anchor, far = ends[:: self._element.sense]
        values: Array = anchor + (far - anchor) * self._element.panels.points / self._element.length
        return values

    def _anchor_forces(self) -> tuple[float, float]:
        """The moment and shear at the anchor. At a tip, even rounding would be divided by EI = 0."""
        tip, forces = self._element.tip, self._state.forces
        moment = 0.0 if tip else forces[self._links.moment]
        return moment, 0.0 if tip and tip.is_free else forces[self._links.shear]

    def _moment(self) -> Array:
        moment, shear = self._anchor_forces()
        return moment + shear * self._element.panels.points + self._element.load_moment

    def _gradient(self) -> Array:
        """dv/ds, worked back from the far end, because the slope at a tip may be infinite."""
        element, mesh = self._element, self._mesh
        far = mesh.slope_left[self._index + 1] if element.sense == 1 else mesh.slope_right[self._index]
        at_far_end = element.sense * float(self._state.movements[far])
        return at_far_end - element.panels.to_end(self._moment() * element.compliance)

    def _across(self) -> Array:
        far = self._mesh.across[self._index + (self._element.sense == 1)]
        return float(self._state.movements[far]) - self._element.panels.to_end(self._gradient())

    def _stress(self, field: Field) -> Array:
        element, section = self._element, self._element.stretch.section
        if section is None:
            raise StructureError("a stress needs the cross-section. Give the beam a 'section'.")
        if isinstance(section, BuiltUp):
            if field == "stress":
                return self._moment() / element.integrated(Strips.section_modulus)
            return self._values("shear") / element.integrated(Strips.shear_area)
        if field == "stress":
            return self._moment() / element.along(section.section_modulus, element.panels.points)
        return self._values("shear") / element.along(section.shear_area, element.panels.points)
