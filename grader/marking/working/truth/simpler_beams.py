"""The simpler beams that a piece of a working may be about: one load alone, a support released, a unit load.

Each is a cantilever or a simple span, so statics and the unit-load integral give its movements. There are
hundreds, and arrays do them all in the time that a solver takes over one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import numpy as np

from grader.errors import InputError
from grader.marking.working.truth.diagram_areas import Shares, areas_under, joined
from grader.marking.working.truth.true_beam import DEFLECTION, MOMENT, SHEAR, SLOPE, BeamSpot, TrueBeam
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.places import links_on
from grader.mechanics.queries import Reaction
from grader.mechanics.structure import Couple, Distributed, Force, Load, Support
from grader.notation.evaluate import evaluate

_STRIPS = 96
"""In each segment. Sums over them are within about 0.01% of the integrals."""
_MOST_STATIONS, _MOST_LOADS = 12, 8


@dataclass
class Sizes:
    """The sizes that something may have: on the beams that textbooks use, and on any that could be meant."""

    usual: list[Array] = field(default_factory=list)
    possible: list[Array] = field(default_factory=list)


class SimplerBeams:
    """Those made from one member."""

    def __init__(self, beam: TrueBeam, member: int) -> None:
        self._beam, self._member = beam, member
        middles = [spot.x for spot in beam.middles if spot.member == member]
        known = beam.stations[member]
        self.stations = sorted(known + [x for x in set(middles) if not np.isclose(x, known).any()])
        self._length = self.stations[-1]
        shares = (np.arange(_STRIPS) + 0.5) / _STRIPS
        self.xs = np.concatenate([a + (b - a) * shares for a, b in pairwise(self.stations)])
        self._widths = np.repeat(np.diff(self.stations) / _STRIPS, _STRIPS)
        self._weights = self._widths / beam.rigidity(member, self.xs)
        self.movements = {(level, x): Sizes() for level in (DEFLECTION, SLOPE) for x in self.stations}
        self._plain: dict[tuple[int, float], list[Shares]] = {key: [] for key in self.movements}
        """Those of the movements that one whole load, one redundant or a unit load gives."""
        self.reactions = Sizes()
        self._alone = np.zeros((0, len(self.xs) + 2))
        """The rows of the loads that may be drawn alone. The beam's own loads come first."""
        self._primaries: list[tuple[float, ...]] = []
        """The usual supports of a simpler beam."""
        self._walls: list[float] = []
        self.moments = np.zeros((0, len(self.xs)))
        """A row for each usual beam, along `xs`."""
        self._unit_moments: list[tuple[Array, bool]] = []
        """The same under a unit force, then couple, at each station; and whether the supports are usual."""
        self.load_rows: list[tuple[Load, Array]] = []
        """Each load with its row: its moment about each of `xs` to its right, its force, and its moment
        about the far end."""
        if len(self.stations) <= _MOST_STATIONS and len(beam.members[member].loads) <= _MOST_LOADS:
            with np.errstate(all="ignore"):
                self._fill()

    def _fill(self) -> None:
        beam, member = self._beam, self._beam.members[self._member]
        assert beam.structure is not None
        units = np.array([make(x, 1.0) for make in (self.force, self.couple) for x in self.stations])
        sizes = np.repeat([[1], [beam.systems[0].length]], len(self.stations), axis=0) * beam.systems[0].force
        plain, usual, others = self._loads(list(units * sizes))
        usual = plain + usual
        loads = np.array(usual + others)
        joins = [beam.number(at) for at in (*member.hinges, *links_on(beam.structure, self._member))]
        held = sorted({*beam.held(self._member), *joins})
        self._walls = [beam.number(support.at) for support in member.supports if support.rotation] + joins
        for supports in [*combinations(held, 2), *((x,) for x in self.stations)]:
            is_usual = len(supports) == 2 or bool(np.isclose(supports[0], self._walls).any())
            self._primaries += [supports] * is_usual
            moments, reactions = self._supported(loads, supports)
            virtual, _ = self._supported(units, supports)
            self._note_movements(moments, virtual, len(plain) * is_usual, len(usual) * is_usual, held)
            self.reactions.usual.append(reactions[:, : len(usual)].ravel())
            is_real = not beam.is_determinate or joins or len(beam.members) > 1 or list(supports) == held
            self._unit_moments.append((virtual * sizes, bool(is_real)))
            if is_usual or supports[0] in (0, self._length, *held):
                self.moments = np.vstack([self.moments, moments[: len(usual)]])
        self._note_single_loads()
        for (level, x), sizes in self.movements.items():
            # A length that stays straight carries a slope on to each point beyond it.
            turns = [(at, each) for at in self.stations for each in self.movements[SLOPE, at].usual]
            sizes.possible += [each * (x - at) for at, each in turns if level == DEFLECTION]

    def unit_moments(
        self, wanted: Sequence[tuple[BeamSpot, int]] = (), on_any_supports: bool = False
    ) -> list[Array]:
        """Rows of moments under the unit loads that give these movements at these spots, or else any."""
        is_wanted = [
            not wanted
            or any(each == level and abs(spot.x - x) < 1e-6 * self._length for spot, each in wanted)
            for level, x in self.movements
        ]
        return [rows[is_wanted] for rows, is_usual in self._unit_moments if is_usual or on_any_supports]

    def _note_movements(
        self, moments: Array, virtual: Array, plain: int, usual: int, held: list[float]
    ) -> None:
        """Notes what the bending of each length of the beam adds to the movements at each station."""
        count = len(self.stations) - 1
        by_segment = np.einsum(
            "lsi,usi->uls",
            (moments * self._weights).reshape(-1, count, _STRIPS),
            virtual.reshape(-1, count, _STRIPS),
        )
        running = np.concatenate([np.zeros((*by_segment.shape[:2], 1)), by_segment.cumsum(axis=2)], axis=2)
        steps = [self._beam.number(stretch.end) for stretch in self._beam.members[self._member].stretches]
        is_natural = np.array([np.isclose(x, [0, *held, *steps]).any() for x in self.stations])
        starts, ends = np.triu_indices(count + 1, 1)
        is_usual = is_natural[starts] & is_natural[ends]
        loads = np.repeat(self._numbered(plain), is_usual.sum())
        for ((level, x), sizes), totals in zip(self.movements.items(), running, strict=True):
            found = totals[:, ends] - totals[:, starts]
            self._plain[level, x].append(Shares(found[:plain, is_usual].ravel(), 0 * loads + x, loads))
            sizes.usual.append(found[:usual, is_usual].ravel())
            sizes.possible.append(found.ravel())

    def _numbered(self, rows: int) -> Array:
        """The number of the load in each of so many rows, which start with the beam's own loads."""
        numbers = np.arange(1.0, rows + 1)
        return np.where(numbers <= len(self.load_rows), numbers, 0)

    def moved(self, level: int, x: float, is_plain: bool) -> Shares:
        """The usual movements at a station; or only those that are plain."""
        if is_plain:
            return joined(self._plain[level, x])
        values = np.concatenate([np.zeros(0), *self.movements[level, x].usual])
        return Shares(values, np.full_like(values, x), np.zeros_like(values))

    def on_the_way(self, target: float) -> list[float]:
        """The stations whose movements are carried on to the target, as along a cantilever."""
        beam = self._beam
        held = [x for x in beam.held(self._member) if beam.is_determinate or not np.isclose(x, target)]
        overhangs = len(held) > 1 and not min(held) <= target <= max(held)
        roots = [target, *self._walls, *sorted(held, key=lambda x: abs(x - target))[:overhangs]]
        near = 1e-6 * self._length
        way = [
            x
            for x in sorted({*beam.stations[self._member], target})
            if min(roots) - near < x < max(roots) + near
        ]
        walls = [beam.number(each.at) for each in beam.members[self._member].supports if each.rotation]
        return [x for x in way if abs(x - target) < near or not np.isclose(x, walls).any()]

    @cached_property
    def _cuttings(self) -> list[tuple[Shares, Shares, Array]]:
        """The areas under M/EI as it is, as drawn by parts from an end, and as drawn load by load."""
        beam, member, count = self._beam, self._member, len(self.load_rows)
        if not len(self._alone):
            return []
        edges = sorted({*beam.stations[member], *[self._length / 2] * beam.is_symmetric})
        turning = [spot.x for level in (SLOPE, MOMENT) for spot in beam.zeros[level] if spot.member == member]
        forces = self._alone[: count + 2 * len(beam.members[member].supports)]
        diagrams = [
            ([beam.level(MOMENT, member, self.xs)[None]], np.array([count == 1]), sorted({*edges, *turning})),
            (
                [self._supported(forces, (x,))[0] for x in (0, self._length)],
                self._numbered(len(forces)),
                edges,
            ),
            (
                [self._supported(self._alone, each)[0] for each in self._primaries],
                self._numbered(len(self._alone)),
                edges,
            ),
        ]
        rigidity, held = beam.rigidity(member, self.xs), beam.held(member)
        return [
            areas_under(
                np.vstack(rows) / rigidity, np.tile(loads, len(rows)), self.xs, self._widths, cuts, held
            )
            for rows, loads, cuts in diagrams
            if rows
        ]

    @cached_property
    def cuttings(self) -> list[Shares]:
        """The areas of each way to draw and cut M/EI, the plainest first."""
        whole, others = self._cuttings[:1], self._cuttings[1:]
        return [each[:2][way] for group in (whole, others) for way in (0, 1) for each in group]

    @property
    def areas(self) -> Sizes:
        return Sizes([each.values for each in self.cuttings], [each[2] for each in self._cuttings])

    @property
    def energies(self) -> Sizes:
        """Of bending, between any two stations."""
        stored = self._beam.level(MOMENT, self._member, self.xs) ** 2 * self._weights / 2
        running = np.append(0, stored.reshape(-1, _STRIPS).sum(axis=1).cumsum())
        return Sizes([np.subtract.outer(running, running).ravel()])

    def _note_single_loads(self) -> None:
        """Adds each load alone on the real supports, which may be springs, or more than statics needs."""
        beam, member = self._beam, self._beam.members[self._member]
        assert beam.structure is not None
        for index, (load, _) in enumerate(
            self.load_rows if len(member.loads) > 1 == len(beam.members) else (), 1
        ):
            alone = replace(beam.structure, members=(replace(member, loads=(load,)),))
            try:
                solution = solve_numeric(alone, beam.values)
            except InputError:
                continue
            for (level, x), sizes in self.movements.items():
                sizes.usual.append(solution.sample("slope" if level else "deflection", 0, [x]))
                self._plain[level, x].append(Shares(sizes.usual[-1], np.array([x]), np.array([index])))

    def _loads(self, units: list[Array]) -> tuple[list[Array], list[Array], list[Array]]:
        """The plain loads (whole, redundant or unit), the rest that textbooks take alone, and any others."""
        beam, index = self._beam, self._member
        member = beam.members[index]
        whole: list[Array] = []
        parts: list[Array] = []
        others: list[Array] = []
        for load in member.loads:
            if isinstance(load, Distributed):
                start, end = beam.number(load.start), beam.number(load.end)
                whole.append(self._spread(self._intensity(load), start, end))
                found, more = self._divided(load, start, end)
                parts, others = parts + found, others + more
            elif isinstance(load, Couple) or (isinstance(load, Force) and not load.horizontal):
                make = self.couple if isinstance(load, Couple) else self.force
                whole.append(make(beam.number(load.at), beam.number(load.value)))
            self.load_rows += [(load, row) for row in whole[len(self.load_rows) :]]
        props = [row for each in member.supports for row in self.reaction_rows(each)]
        for x in beam.stations[index]:
            beside = beam.beside(BeamSpot(index, x))
            is_joint = np.isclose(
                x, [*beam.held(index), *(beam.number(each.end) for each in member.stretches)]
            ).any()
            (parts if is_joint else others).extend(
                [self.couple(x, value) for value in beam.level(MOMENT, index, beside)]
                + [self.force(x, value) for value in beam.level(SHEAR, index, beside)]
            )
        self._alone = np.array(whole + props + parts)
        sums = [sum(whole, self.force(0, 0)), *(a + b for a, b in combinations(whole, 2))]
        return whole + props + units, parts + sums, others

    def reaction_rows(self, support: Support) -> tuple[Array, Array]:
        """Those of a support's force, and of its moment."""
        beam, at = self._beam, self._beam.number(support.at)
        return (
            self.force(at, beam.reaction(Reaction(self._member, support.at, "vertical"))),
            self.couple(at, beam.reaction(Reaction(self._member, support.at, "moment"))),
        )

    def _intensity(self, load: Distributed) -> Array:
        return np.broadcast_to(evaluate(load.intensity, {**self._beam.values, "x": self.xs}), self.xs.shape)

    def _divided(self, load: Distributed, start: float, end: float) -> tuple[list[Array], list[Array]]:
        """A distributed load cut at supports, run on to the ends, or split into uniform and rest."""
        intensity = self._intensity(load)
        edges = sorted({0.0, self._length, start, end, *self._beam.held(self._member)})
        ends = evaluate(load.intensity, {**self._beam.values, "x": np.array([start, end])})
        levels = {float(value) for value in np.atleast_1d(ends) if value} if np.ptp(intensity) else set()
        usual = [self._spread(intensity, a, b) for a, b in combinations(edges, 2)]
        others = [
            self._spread(intensity, a, b) for a, b in combinations(self._beam.stations[self._member], 2)
        ]
        for level in levels:
            split = [
                self._spread(intensity * 0 + level, start, end),
                self._spread(intensity - level, start, end),
            ]
            (usual if len(levels) > 1 else others).extend(split)
        return usual, others

    def force(self, at: float, value: float) -> Array:
        return np.append(value * np.maximum(self.xs - at, 0), [value, value * (self._length - at)])

    def couple(self, at: float, value: float) -> Array:
        return np.append(np.where(self.xs > at, -value, 0.0), [0, -value])

    def _spread(self, intensity: Array, start: float, end: float) -> Array:
        forces = np.where((start < self.xs) & (self.xs < end), intensity * self._widths, 0)
        moments = self.xs * forces.cumsum() - (forces * self.xs).cumsum() + forces * self._widths / 8
        return np.append(moments, [forces.sum(), forces @ (self._length - self.xs)])

    def _supported(self, loads: Array, supports: tuple[float, ...]) -> tuple[Array, Array]:
        """The bending moments and the reactions under each row of loads, on two pins or at one wall."""
        second = self.force(supports[1], 1) if supports[1:] else self.couple(supports[0], 1)
        units = np.array([self.force(supports[0], 1), second])
        reactions = np.linalg.solve(units[:, -2:].T, -loads[:, -2:].T)
        return (loads + reactions.T @ units)[:, :-2], reactions[: len(supports)]


@lru_cache(maxsize=8)
def simpler_beams(beam: TrueBeam) -> list[SimplerBeams]:
    return [SimplerBeams(beam, member) for member in range(len(beam.members))]
