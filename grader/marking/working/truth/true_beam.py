"""A problem solved in numbers, at one value of each symbol. Everything is in SI."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.places import breaks_on, stations
from grader.mechanics.queries import MOVEMENTS, Ask, Field, Indeterminacy, Reaction
from grader.mechanics.structure import Distributed, Structure, X, map_formulas
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Call, Expr, Num, Sym, add, div, mul, number, walk
from grader.problems.cache import cached
from grader.problems.problem import Problem

DEFLECTION, SLOPE, MOMENT, SHEAR, LOAD = range(5)
"""The levels of the beam equation. Each is the derivative of the one before, but for a factor of EI."""

RIGIDITY = FORCE * LENGTH**2

_NEAR = 1e-7
_SCAN = 65


class UnitSystem(NamedTuple):
    """The sizes of the units of force and length that bare numbers are in."""

    force: float = 1.0
    length: float = 1.0

    def size(self, dimension: Dimension) -> float:
        return float(self.force ** float(dimension.force) * self.length ** float(dimension.length))


class BeamAxis(NamedTuple):
    """How a student's x lies on a member."""

    member: int
    origin: float
    direction: int


class Reach(NamedTuple):
    """The values of a student's x for which a formula holds."""

    axis: BeamAxis
    low: float
    high: float


class BeamSpot(NamedTuple):
    member: int
    x: float


_KIP, _INCH = 4448.2216152605, 0.0254
_METRIC = [UnitSystem(force, length) for length in (1.0, 1e-3) for force in (1e3, 1.0)]
_CUSTOMARY = [UnitSystem(force, length) for length in (12 * _INCH, _INCH) for force in (_KIP, _KIP / 1000)]


class TrueBeam:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.dimensions = dict(problem.dimensions or {})
        self.has_units = problem.length_unit is not None
        self.systems = _systems(problem)
        """The problem's own first, then the others that a student might work in."""
        self.is_customary = self.systems[-1] in _CUSTOMARY
        self.is_design = problem.search is not None or bool(problem.shape_limits)
        limits = walk(problem.search.residual.formula) if problem.search else ()
        self.has_limits = bool(problem.shape_limits) or any(
            isinstance(node, Call) and node.name in ("min", "max") for node in limits
        )
        """Whether a student works out what each of several limits allows, which is not true of the beam."""
        self.values = _sample(problem, self.systems[0])
        self.structure = self._completed(problem) if self.is_design else problem.structure
        self.members = self.structure.members if self.structure else ()
        self._solution = solve_numeric(self.structure, self.values) if self.structure else None
        self._moving = self._solution
        """The solution that slopes and deflections are read from."""
        if self.structure and not self.structure.has_stiffness and "EI" in problem.domain.free:
            self.values["EI"] = self.number(self.members[0].stretches[0].rigidity)  # It is only a stand-in.
        self.is_frame = self.structure is not None and self.structure.kind == "frame"
        self.lengths = [self.number(member.length) for member in self.members]
        self.stations: list[list[float]] = []
        self.breaks: list[list[float]] = []
        kinds = {support.kind for member in self.members for support in member.supports}
        self.has_rigid_supports = kinds <= {"pin", "roller", "fixed", "guided"}
        self.points: dict[str, list[BeamSpot]] = {}
        for index in range(len(self.members)):
            self._survey(index)
        self._sampled = lru_cache(maxsize=1024)(self._sample_level)

    def _completed(self, problem: Problem) -> Structure | None:
        """The structure with its unknown found and its steel shape chosen."""
        known, structure = cached("design", problem.fingerprint, partial(_designed, problem))
        self.values |= {name: self.number(value) for name, value in known.items()}
        return structure

    def _survey(self, index: int) -> None:
        assert self.structure is not None
        found = [station.x for station in stations(self.structure, index, self.values)]
        self.stations.append(found)
        changes = [self.number(at) for at in breaks_on(self.structure, index)]
        self.breaks.append([x for x in found if np.isclose(x, changes).any()])
        for name, at in self.members[index].points:
            self.points.setdefault(name, []).append(BeamSpot(index, self.number(at)))

    def mask(self, intensity: float, hides_forces: bool) -> None:
        """Takes the movements, and perhaps the forces, from the structure with one more load all along it."""
        assert self.structure is not None
        members = []
        for index, (member, length) in enumerate(zip(self.members, self.lengths, strict=True)):
            uneven = mul(number(intensity), add(number(0.37 + index), div(X, number(length))))
            members.append(replace(member, loads=(*member.loads, Distributed(ZERO, member.length, uneven))))
        self._moving = solve_numeric(replace(self.structure, members=tuple(members)), self.values)
        self._solution = self._moving if hides_forces else self._solution

    def number(self, expr: Expr) -> float:
        return float(evaluate(expr, self.values))

    def dimension(self, symbol: str) -> Dimension:
        return self.dimensions.get(symbol, DIMENSIONLESS)

    def level(self, level: int, member: int, xs: Array) -> Array:
        """The deflection, slope, moment, shear or load along a member."""
        return self._sampled(level, member, xs.tobytes())

    def _sample_level(self, level: int, member: int, packed: bytes) -> Array:
        xs = np.frombuffer(packed)
        if level == LOAD:
            step = 1e-5 * self.lengths[member]
            return (self.field("shear", member, xs + step) - self.field("shear", member, xs - step)) / (
                2 * step
            )
        across: Field = "horizontal_deflection" if self.members[member].direction == "up" else "deflection"
        fields: tuple[Field, ...] = (across, "slope", "moment", "shear")
        return self.field(fields[level], member, xs)

    def field(self, field: Field, member: int, xs: Array) -> Array:
        solution = self._moving if field in MOVEMENTS else self._solution
        assert solution is not None
        margin = _NEAR * self.lengths[member] / 100
        with np.errstate(all="ignore"):
            return solution.sample(field, member, np.clip(xs, margin, self.lengths[member] - margin))

    def spikes(self, level: int, axis: BeamAxis, xs: Array) -> Array:
        """The spikes that jumps in the shear and moment make at a level, each as a step of its own size."""
        found, member = np.zeros_like(xs), axis.member
        for lower in range(MOMENT, level):
            for x in self.breaks[member][1:-1]:
                left, right = self.level(lower, member, self.beside(BeamSpot(member, x)))
                is_passed = (xs > x) != (xs[0] > x)
                jump = (right - left) * axis.direction ** (level - lower + 1)
                found += is_passed * jump / self.lengths[member] ** (level - lower)
        return found

    def beside(self, spot: BeamSpot) -> Array:
        """Positions just left and just right of a spot."""
        step = _NEAR * self.lengths[spot.member] / 10
        return np.array([spot.x - step, spot.x + step])

    def rigidity(self, member: int, xs: Array) -> Array:
        found = np.ones_like(xs)
        for stretch in self.members[member].stretches:
            start = self.number(stretch.start) or -np.inf
            found = np.where(xs >= start, evaluate(stretch.rigidity, {**self.values, "x": xs}), found)
        return found

    def first_rigidity(self, units: UnitSystem) -> float:
        """EI at the start of the first member. It is NumPy's float, since a taper's may be zero."""
        found: float = self.rigidity(0, np.zeros(1))[0]
        return found / units.size(RIGIDITY)

    def reaction(self, query: Reaction) -> float:
        assert self._solution is not None
        return self._solution.answers(Ask.of(query))[0]

    def answers(self, ask: Ask) -> tuple[float, ...]:
        return self._solution.answers(ask) if self._solution else (self.number(ask.formula),)

    @cached_property
    def largest(self) -> list[float]:
        """The greatest size at each level, by which to tell what is as good as zero."""
        return [
            max((float(np.nanmax(np.abs(self.level(level, m, xs)))) for m, xs in self._scans), default=0.0)
            for level in range(LOAD + 1)
        ]

    @cached_property
    def _scans(self) -> list[tuple[int, Array]]:
        """Close positions along each segment."""
        shares = np.linspace(1e-4, 1 - 1e-4, _SCAN)
        return [(m, a + (b - a) * shares) for m, found in enumerate(self.breaks) for a, b in pairwise(found)]

    @cached_property
    def zeros(self) -> dict[int, list[BeamSpot]]:
        """Where the slope, the moment and the shear pass through zero."""
        return {level: list(self._zeros(level)) for level in (SLOPE, MOMENT, SHEAR)}

    def _zeros(self, level: int) -> Iterator[BeamSpot]:
        for member, xs in self._scans:
            values = self.level(level, member, xs)
            for index in np.flatnonzero((values[:-1] * values[1:] <= 0) & (values[:-1] != 0))[:4]:
                close = np.linspace(xs[index], xs[index + 1], _SCAN)
                near = self.level(level, member, close)
                order = np.argsort(near)
                yield BeamSpot(member, float(np.interp(0, near[order], close[order])))

    @cached_property
    def spots(self) -> list[BeamSpot]:
        """Everywhere that a student may ask about without naming it: stations, middles and turning points."""
        found = [BeamSpot(member, x) for member, xs in enumerate(self.stations) for x in xs]
        return list(
            dict.fromkeys(found + self.middles + [spot for each in self.zeros.values() for spot in each])
        )

    @property
    def ends(self) -> list[BeamSpot]:
        return [BeamSpot(member, x) for member, length in enumerate(self.lengths) for x in (0, length)]

    @cached_property
    def middles(self) -> list[BeamSpot]:
        spans = [{(0.0, length), *pairwise(self.held(m))} for m, length in enumerate(self.lengths)]
        return [BeamSpot(member, (a + b) / 2) for member, found in enumerate(spans) for a, b in sorted(found)]

    def held(self, member: int) -> list[float]:
        """The positions of a member's supports."""
        return sorted({self.number(support.at) for support in self.members[member].supports})

    @cached_property
    def axes(self) -> list[BeamAxis]:
        """Every way to lay x on the structure, the usual ones first."""
        found = [
            BeamAxis(member, origin, direction)
            for member, xs in enumerate(self.stations)
            for origin in {*xs, xs[-1] / 2 if self.is_symmetric else 0.0}
            for direction in (1, -1)
            if origin != (xs[-1] if direction > 0 else 0)
        ]
        return sorted(
            found, key=lambda axis: (axis.origin not in (0, self.lengths[axis.member]), -axis.direction, axis)
        )

    @cached_property
    def is_symmetric(self) -> bool:
        if len(self.members) != 1:
            return False
        moments = self.level(MOMENT, 0, self.lengths[0] * np.linspace(0.013, 0.987, 16))
        return bool(np.allclose(np.abs(moments), np.abs(moments[::-1]), atol=1e-6 * np.abs(moments).max()))

    def is_stated_distance(self, distance: float) -> bool:
        """Whether it is the distance between two stations, or half of it."""
        gaps = [abs(a - b) / parts for xs in self.stations for a in xs for b in xs for parts in (1, 2)]
        return bool(np.isclose(distance, gaps).any())

    def cuts(self, axis: BeamAxis) -> list[float]:
        """Where formulas change, as values of a student's x in order."""
        return sorted((x - axis.origin) * axis.direction for x in self.breaks[axis.member])

    @cached_property
    def is_determinate(self) -> bool:
        return not self._solution or self.answers(Ask.of(Indeterminacy()))[0] == 0

    @cached_property
    def stated_numbers(self) -> frozenset[Fraction]:
        """The numbers of the problem itself, and their differences: these have not been rounded."""
        trees = list(self.problem.domain.given.values())

        def note(expr: Expr) -> Expr:
            trees.append(expr)
            return expr

        map_formulas((self.problem.structure, self.problem.cut), note)
        found = {node.value for tree in trees for node in walk(tree) if isinstance(node, Num)}
        unit = self.systems[0].length
        stations = self.stations if self.has_units and not self.is_design else []
        gaps = [abs(a - b) / unit for xs in stations for a, b in combinations(xs, 2)]
        return frozenset(found | {Fraction(f"{gap / parts:.9g}") for gap in gaps for parts in (1, 2)})


def _designed(problem: Problem) -> tuple[dict[str, Expr], Structure | None]:
    from grader.problems.solving import solve

    solved = solve(problem)
    return {name: solved.fill(value) for name, value in solved.known.items()}, solved.structure


@lru_cache(maxsize=64)
def true_beam(problem: Problem) -> TrueBeam:
    return TrueBeam(problem)


@lru_cache(maxsize=64)
def masked_beam(problem: Problem, hides_forces: bool) -> TrueBeam:
    """A beam that keeps of the true movements only what the supports impose; and likewise of the forces."""
    beam, true = TrueBeam(problem), true_beam(problem)
    if beam.members:
        beam.mask((true.largest[MOMENT] or 1) * 7.3 / max(beam.lengths) ** 2, hides_forces)
    return beam


def _systems(problem: Problem) -> list[UnitSystem]:
    if problem.force_unit is None or problem.length_unit is None:
        return [UnitSystem()]
    own = UnitSystem(evaluate(problem.force_unit, {}), evaluate(problem.length_unit, {}))
    is_customary = any(np.isclose(own.length, system.length) for system in _CUSTOMARY)
    return [own, *(each for each in (_CUSTOMARY if is_customary else _METRIC) if not np.allclose(each, own))]


def _sample(problem: Problem, system: UnitSystem) -> dict[str, float]:
    """Values of the symbols that are far from 1, from 2 and from each other, so that no slip is hidden.

    They are near 1 in the problem's own units, so that no term is lost beside those that are numbers.
    """
    domain = problem.domain
    points = domain.points(48)
    logs = np.log([np.ones(48), np.full(48, 2.0), *(points[name] for name in domain.free)])
    gaps = np.min([np.abs(first - second) for first, second in combinations(logs, 2)], axis=0)
    free = {name: float(points[name][gaps.argmax()]) for name in domain.free}
    dimensions = problem.dimensions or {}
    scaled = {name: value * system.size(dimensions.get(name, DIMENSIONLESS)) for name, value in free.items()}

    def with_givens(values: Mapping[str, float]) -> dict[str, float]:
        return {
            name: float(evaluate(domain.resolve(Sym(name)), values)) for name in (*domain.free, *domain.given)
        }

    found = with_givens(scaled)
    return found if all(evaluate(margin, found) > 0 for margin in domain.assume) else with_givens(free)
