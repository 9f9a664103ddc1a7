"""A force-based beam element.

Statics gives the moment along it from the moment and shear at one end, its anchor. Its flexibility is then
found by quadrature, so one element is accurate for any EI and any load.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from grader.mechanics.numeric.panels import GAUSS_POINTS, GAUSS_WEIGHTS, Array, Panels
from grader.mechanics.numeric.strips import Strips, strips_of
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.structure import Stretch, StructureError
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, Expr, symbols_in

_MOST_PANELS = 2000


@dataclass(frozen=True)
class Tip:
    """An end at which EI falls to zero. It carries no moment, and if it is free no shear either."""

    at_right: bool
    is_free: bool


class Element:
    """A beam element. `s` runs from its anchor: the left end, or a tip, so that 0/0 there stays accurate."""

    def __init__(
        self,
        ends: tuple[float, float],
        stretch: Stretch,
        intensities: Sequence[Expr],
        values: Mapping[str, float],
        tip: Tip | None = None,
    ):
        self.length = ends[1] - ends[0]
        self.stretch = stretch
        self.tip = tip
        self.sense = -1 if tip and tip.at_right else 1
        """ds/dx."""
        self.anchor = ends[0] if self.sense == 1 else ends[1]
        self._intensities = intensities
        self._values = values
        self._resolve()

    def along(self, formula: Expr, s: Array) -> Array:
        result = evaluate(formula, {**self._values, "x": self.anchor + self.sense * s})
        return result if isinstance(result, np.ndarray) and result.ndim else np.full(s.shape, result)

    def integrated(self, measure: Callable[[Strips], float]) -> Array:
        """A property of the section at each point, found by numerical integration over it."""
        section, s = self.stretch.section, self.panels.points
        assert section is not None
        if "x" not in symbols_in(section.inertia):
            return np.full(s.shape, measure(strips_of(section, self._values)))
        xs = self.anchor + self.sense * s.ravel()
        return np.reshape([measure(strips_of(section, {**self._values, "x": x})) for x in xs], s.shape)

    def _rigidity(self) -> Array:
        stretch, s = self.stretch, self.panels.points
        if not isinstance(stretch.section, BuiltUp) or stretch.section.is_on_its_side or stretch.tilt:
            return self.along(stretch.rigidity, s)
        return self.along(stretch.modulus or ONE, s) * self.integrated(lambda strips: strips.inertia)

    def flexibility(self) -> tuple[float, float, float]:
        """The integrals of 1/EI, s/EI and s^2/EI, but zero for a force that a tip cannot carry."""
        if self.tip and self.tip.is_free:
            return 0.0, 0.0, 0.0
        s, integral = self.panels.points, self.panels.integral
        first = s * self.compliance
        return 0.0 if self.tip else integral(self.compliance), integral(first), integral(s * first)

    def load_deformation(self) -> tuple[float, float]:
        """The area of the load's own M/EI diagram, and the moment of that area about the anchor."""
        if not self._intensities:
            return 0.0, 0.0
        curvature = self.load_moment * self.compliance
        return self.panels.integral(curvature), self.panels.integral(curvature * self.panels.points)

    def load_at_far_end(self) -> tuple[float, float]:
        """The shear and moment that the load alone builds up from the anchor."""
        if not self._intensities:
            return 0.0, 0.0
        return self.panels.integral(self._load), self.panels.integral(self.load_shear)

    def _resolve(self) -> None:
        panels: Panels | None = Panels(np.array([0.0, self.length]))
        while panels:
            if len(panels.edges) > _MOST_PANELS:
                raise StructureError("a load or EI changes too sharply to integrate. Split it into lengths.")
            self.panels = panels
            self._tabulate()
            panels = panels.refined(self._integrands())

    def _tabulate(self) -> None:
        s = self.panels.points
        rigidity = self._rigidity()
        if not 0 < rigidity.min() <= rigidity.max() < np.inf:
            raise StructureError("EI must be above zero along the beam. Correct it, or add to 'assume'.")
        self.compliance: Array = 1 / rigidity
        self._load = self.load_shear = self.load_moment = self._intensity(s)
        if not self._intensities:
            return
        if not np.isfinite(self._load).all():
            raise StructureError("a distributed load has no value on part of its length. Correct it.")
        self.load_shear = self.panels.from_start(self._load)
        self.load_moment = self.panels.from_start(self.load_shear)
        if self.tip:
            # Beside a tip these are divided by almost nothing, so each point gets a quadrature of its own.
            inner = self._intensity(np.outer(s[0], GAUSS_POINTS))
            self.load_shear[0] = s[0] * (inner @ GAUSS_WEIGHTS)
            self.load_moment[0] = s[0] ** 2 * (inner @ (GAUSS_WEIGHTS * (1 - GAUSS_POINTS)))

    def _intensity(self, s: Array) -> Array:
        return sum((self.along(intensity, s) for intensity in self._intensities), np.zeros(s.shape))

    def _integrands(self) -> list[Array]:
        integrands = [self._load, self.load_moment * self.compliance]
        if self.tip is None:
            integrands.append(self.compliance)
        elif not self.tip.is_free:
            integrands.append(self.panels.points * self.compliance)
        return integrands
