"""The simpler beams that a piece of a working may be about: one load alone, a support released, a unit load.

Each is a cantilever or a simple span, so statics and the unit-load integral give its movements. There are
hundreds, and arrays do them all in the time that a solver takes over one.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import numpy as np

from grader.errors import InputError
from grader.marking.working.truth.true_beam import DEFLECTION, MOMENT, SHEAR, SLOPE, BeamSpot, TrueBeam
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.places import links_on
from grader.mechanics.queries import Reaction
from grader.mechanics.structure import Couple, Distributed, Force, Load, Support
from grader.notation.evaluate import evaluate
from grader.notation.tree import number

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
        self.single_loads: dict[tuple[int, float], list[Array]] = {key: [] for key in self.movements}
        """Those of the movements that one whole load gives, on the real supports."""
        self.reactions = Sizes()
        self.areas = Sizes()
        """Under the M/EI diagram, whole and by parts."""
        self.centroids = np.zeros((2, 0))
        """The size of each of those areas, above the place of its centroid."""
        self.energies = Sizes()
        """Of bending, in each length of the beam."""
        self.moments = np.zeros((0, len(self.xs)))
        """A row for each usual beam, along `xs`."""
        self.unit_moments = beam.level(MOMENT, member, self.xs)[None]
        """The same under a unit force or couple; and the true moment, which some call m too."""
        self._other_unit_moments: list[Array] = []
        self.load_rows: list[tuple[Load, Array]] = []
        """Each load with its row: its moment about each of `xs` to its right, its force, and its moment
        about the far end."""
        if len(self.stations) <= _MOST_STATIONS and len(beam.members[member].loads) <= _MOST_LOADS:
            with np.errstate(all="ignore"):
                self._fill()

    def _fill(self) -> None:
        beam, member = self._beam, self._beam.members[self._member]
        assert beam.structure is not None
        usual, others = self._loads()
        loads = np.array(usual + others)
        units = np.array([make(x, 1.0) for make in (self.force, self.couple) for x in self.stations])
        sizes = np.repeat([[1], [beam.systems[0].length]], len(self.stations), axis=0) * beam.systems[0].force
        joins = [beam.number(at) for at in (*member.hinges, *links_on(beam.structure, self._member))]
        held = sorted({*beam.held(self._member), *joins})
        walls = [beam.number(support.at) for support in member.supports if support.rotation] + joins
        for supports in [*combinations(held, 2), *((x,) for x in self.stations)]:
            is_usual = len(supports) == 2 or bool(np.isclose(supports[0], walls).any())
            moments, reactions = self._supported(loads, supports)
            virtual, _ = self._supported(units, supports)
            self._note_movements(moments, virtual, len(usual) * is_usual, held)
            self.reactions.usual.append(reactions[:, : len(usual)].ravel())
            self._other_unit_moments.append(virtual * sizes)
            if not beam.is_determinate or joins or len(beam.members) > 1 or list(supports) == held:
                self.unit_moments = np.vstack([self.unit_moments, virtual * sizes])
            if is_usual or supports[0] in (0, self._length, *held):
                self.moments = np.vstack([self.moments, moments[: len(usual)]])
        props = [self.force(beam.number(each.at), self._reaction(each)) for each in member.supports]
        self._note_areas(np.array([row for _, row in self.load_rows] + props + [self.force(0, 0)]))
        self._note_single_loads()
        for (level, x), sizes in self.movements.items():
            # A length that stays straight carries a slope on to each point beyond it.
            turns = [(at, each) for at in self.stations for each in self.movements[SLOPE, at].usual]
            sizes.possible += [each * (x - at) for at, each in turns if level == DEFLECTION]

    @cached_property
    def every_unit_moment(self) -> Array:
        """`unit_moments`, with those on any supports, and of unit loads in mirrored pairs."""
        beam, index = self._beam, self._member
        assert beam.structure is not None
        unloaded = [replace(each, loads=()) for each in beam.structure.members]
        rows = []
        units = beam.systems[0]
        for x in self.stations[:_MOST_STATIONS]:
            force, mirrored = (Force(number(at), number(units.force)) for at in (x, self._length - x))
            for loads in (
                (force,),
                (force, mirrored),
                (Couple(number(x), number(units.force * units.length)),),
            ):
                members = (*unloaded[:index], replace(unloaded[index], loads=loads), *unloaded[index + 1 :])
                with suppress(InputError):
                    solution = solve_numeric(replace(beam.structure, members=members), beam.values)
                    rows.append(solution.sample("moment", index, self.xs))
        return np.vstack([self.unit_moments, *self._other_unit_moments, *rows])

    def _note_movements(self, moments: Array, virtual: Array, usual: int, held: list[float]) -> None:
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
        for sizes, totals in zip(self.movements.values(), running, strict=True):
            found = totals[:, ends] - totals[:, starts]
            sizes.usual.append(found[:usual, is_natural[starts] & is_natural[ends]].ravel())
            sizes.possible.append(found.ravel())

    def _note_areas(self, loads: Array) -> None:
        """Notes each area under M/EI, whole, in simple shapes and load by load, and where its centroid is."""
        beam, member = self._beam, self._member
        from_left, from_right = (self._supported(loads, (wall,))[0] for wall in (self._length, 0.0))
        moment = beam.level(MOMENT, member, self.xs)
        curvatures = np.vstack([moment, from_left, from_right]) * self._weights
        turning = [spot.x for spot in beam.zeros[MOMENT] if spot.member == member]
        edges = sorted({*beam.stations[member], *turning, *[self._length / 2] * beam.is_symmetric})
        for a, b in combinations(edges, 2):
            within = (a < self.xs) & (self.xs < b)
            inside = np.array([a + 1e-9 * b, (a + b) / 2, b - 1e-9 * b])
            first, middle, last = beam.level(MOMENT, member, inside) / beam.rigidity(member, inside)
            bulge = (2 * middle - first - last) / 3
            low, high = sorted((first, last), key=abs)
            shapes = np.array([low, high, first / 2, last / 2, (first - last) / 2, bulge]) * (b - a)
            # A rectangle or a triangle that stands out of the diagram is likelier to be a slip.
            is_smooth = not any(inside[0] < x < inside[-1] for x in beam.stations[member])
            is_span = all(np.isclose(x, beam.held(member)).any() for x in (a, b))
            is_usual = np.full(6, is_span or (is_smooth and abs(low) > 1e-6 * abs(high)))
            is_usual[1] = False
            areas = curvatures @ within
            self.areas.usual += [areas, shapes[is_usual]]
            self.areas.possible += [self.moments @ (self._weights * within), shapes]
            self.energies.usual.append(np.array([curvatures[0] @ (moment * within) / 2]))
            shares = np.array([3, 3, 2, 4, 2 if abs(first) > abs(last) else 4, 3]) / 6
            places = np.append(curvatures @ (self.xs * within) / areas, a + (b - a) * shares)
            self.centroids = np.hstack([self.centroids, [np.append(areas, shapes), places]])

    def _note_single_loads(self) -> None:
        """Adds each load alone on the real supports, which may be springs, or more than statics needs."""
        beam, member = self._beam, self._beam.members[self._member]
        assert beam.structure is not None
        for load in member.loads if len(member.loads) > 1 and len(beam.members) == 1 else ():
            alone = replace(beam.structure, members=(replace(member, loads=(load,)),))
            try:
                solution = solve_numeric(alone, beam.values)
            except InputError:
                continue
            for (level, x), sizes in self.movements.items():
                sizes.usual.append(solution.sample("slope" if level else "deflection", 0, [x]))
                self.single_loads[level, x].append(sizes.usual[-1])

    def _loads(self) -> tuple[list[Array], list[Array]]:
        """The loads that textbooks would take alone, and any others."""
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
        usual = whole + parts + [sum(whole, self.force(0, 0)), *(a + b for a, b in combinations(whole, 2))]
        usual += [self.force(beam.number(each.at), self._reaction(each)) for each in member.supports]
        for x in beam.stations[index]:
            usual += [
                self.force(x, beam.systems[0].force),
                self.couple(x, beam.systems[0].force * beam.systems[0].length),
            ]
            beside = beam.beside(BeamSpot(index, x))
            is_joint = np.isclose(
                x, [*beam.held(index), *(beam.number(each.end) for each in member.stretches)]
            ).any()
            (usual if is_joint else others).extend(
                [self.couple(x, value) for value in beam.level(MOMENT, index, beside)]
                + [self.force(x, value) for value in beam.level(SHEAR, index, beside)]
            )
        return usual, others

    def _reaction(self, support: Support) -> float:
        return self._beam.reaction(Reaction(self._member, support.at, "vertical"))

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
