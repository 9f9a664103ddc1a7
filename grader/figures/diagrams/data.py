"""The shear, moment and deflection along each member, sampled for drawing, with their key values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from grader.figures.diagrams.key_values import Labeller, exact_labeller, numeric_labeller
from grader.mechanics.numeric.solver import NumericSolution, solve_numeric
from grader.mechanics.places import SAME_PLACE, Station, stations
from grader.mechanics.queries import Extreme, Field, ValueAt
from grader.mechanics.structure import Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr
from grader.problems.cache import cached
from grader.problems.problem import Problem

_SAMPLES, _FEWEST_SAMPLES = 32, 8
_NEGLIGIBLE = 1e-6
"""As a share of a graph's largest value."""
FORCE_FIELDS = ("shear", "moment", "torque")
_ON_REQUEST: tuple[Field, ...] = ("slope", "curvature", "twist")


class KeyValue(NamedTuple):
    """A labelled point of a graph."""

    x: float
    y: float
    label: Expr
    lean: int = 0
    """At a jump, -1 for the value on its left and 1 for that on its right."""
    position: Expr | None = None
    """Of a peak between stations, where that is a number."""


@dataclass(frozen=True)
class Graph:
    """One field along one member. A jump is two samples at one position."""

    member: int
    field: Field
    xs: Sequence[float]
    ys: Sequence[float]
    key_values: Sequence[KeyValue]


@dataclass(frozen=True)
class Diagrams:
    """A problem's graphs, in SI. The `values` of any free symbols fix their shapes, but not their labels."""

    values: Mapping[str, float]
    graphs: Sequence[Graph]


@lru_cache(maxsize=2048)
def diagrams_for(problem: Problem) -> Diagrams:
    """Samples and labels a problem's graphs. Only the exact solver's work is slow enough to cache."""
    assert problem.structure is not None
    values = problem.domain.typical()
    if not _has_unknowns(problem) and (labeller := numeric_labeller(problem, problem.structure, values)):
        return _diagrams(problem, problem.structure, values, labeller)
    return cached("diagrams", problem.fingerprint, lambda: _with_exact_solver(problem))


def _has_unknowns(problem: Problem) -> bool:
    return problem.search is not None or bool(problem.shape_limits)


def _with_exact_solver(problem: Problem) -> Diagrams:
    from grader.problems.solving import solve

    solved = solve(problem)
    assert solved.structure and solved.solution
    values = solved.domain.typical()
    values |= {name: float(evaluate(solved.fill(value), values)) for name, value in solved.known.items()}
    labeller = numeric_labeller(problem, solved.structure, values) or exact_labeller(
        problem, solved.answers, values
    )
    return _diagrams(problem, solved.structure, values, labeller)


def _diagrams(
    problem: Problem, structure: Structure, values: Mapping[str, float], labeller: Labeller
) -> Diagrams:
    solution = solve_numeric(structure, values)
    graphs = []
    for index in range(len(structure.members)):
        sampler = _Sampler(solution, index, stations(structure, index, values), labeller)
        for field in _fields(problem, structure, index):
            # Without its stiffness a beam still has a shape, but no deflection has a value.
            graphs.append(sampler.graph(field, labelled=structure.has_stiffness or field in FORCE_FIELDS))
    return Diagrams(values, graphs)


def _fields(problem: Problem, structure: Structure, index: int) -> list[Field]:
    asked = {part.quantity for part in problem.parts if part.span and part.span.member == index}
    upright = structure.members[index].direction == "up"
    fields: list[Field] = ["shear", "moment"]
    fields += ["torque"] if structure.kind == "grid" else []
    fields += [field for field in _ON_REQUEST if field in asked]
    return [*fields, "horizontal_deflection" if upright else "deflection"]


class _Sampler:
    """One member, segment by segment between its stations."""

    def __init__(
        self, solution: NumericSolution, member: int, marks: Sequence[Station], labeller: Labeller
    ) -> None:
        self._solution, self._member, self._marks, self._labeller = solution, member, marks, labeller
        length = marks[-1].x
        self._xs: list[float] = []
        self._segments: list[range] = []
        for start, end in pairwise(station.x for station in marks):
            count = max(_FEWEST_SAMPLES, 2 * round(_SAMPLES / 2 * (end - start) / length))
            self._segments.append(range(len(self._xs), len(self._xs) + count + 1))
            self._xs += [start + (end - start) * step / count for step in range(count + 1)]
        self._inside = np.array(self._xs)
        self._inside[[segment[0] for segment in self._segments]] += SAME_PLACE * length / 2
        self._inside[[segment[-1] for segment in self._segments]] -= SAME_PLACE * length / 2

    def graph(self, field: Field, labelled: bool) -> Graph:
        sampled = self._solution.sample(field, self._member, self._inside)
        largest = float(np.abs(sampled).max())
        ys: list[float] = np.where(np.abs(sampled) > _NEGLIGIBLE * largest, sampled, 0.0).tolist()
        noise = _NEGLIGIBLE * largest
        found = [*self._at_stations(field, ys, noise), *self._peaks(field, ys, noise)] if labelled else []
        return Graph(self._member, field, self._xs, ys, found)

    def _at_stations(self, field: Field, ys: Sequence[float], noise: float) -> Iterator[KeyValue]:
        """Labels the values at stations: a level run once, in its middle, and a jump on both sides."""
        spots: list[tuple[float, float, float, int, ValueAt]] = []
        for segment, (start, end) in zip(self._segments, pairwise(self._marks), strict=True):
            level = all(abs(ys[index] - ys[segment[0]]) <= noise for index in segment)
            for station, y, lean in ((start, ys[segment[0]], 1), (end, ys[segment[-1]], -1)):
                query = ValueAt(field, self._member, station.at, "right" if lean > 0 else "left")
                if spots and abs(spots[-1][2] - y) <= noise and (lean > 0 or level):
                    spots[-1] = (spots[-1][0], station.x, y, 0, spots[-1][4])
                else:
                    spots.append((station.x, station.x, y, lean, query))
        for first, last, y, lean, query in spots:
            if y and (label := self._labeller.value(query, y)):
                yield KeyValue((first + last) / 2, y, label, lean)

    def _peaks(self, field: Field, ys: Sequence[float], noise: float) -> Iterator[KeyValue]:
        """Labels each peak that shows in the samples, at the place and height that the solver gives it."""
        for segment, (start, end) in zip(self._segments, pairwise(self._marks), strict=True):
            for index in segment[1:-1]:
                before, at, after = ys[index - 1 : index + 2]
                turns = before < at >= after or before > at <= after
                if not turns or abs(before - 2 * at + after) <= noise:
                    continue
                query = Extreme(field, self._member, start.at, end.at, "highest" if at > before else "lowest")
                around = float(self._inside[index - 1]), float(self._inside[index + 1])
                x, y, _ = self._solution.peaks(field, self._member, around, query.pick)[0]
                if abs(y) > noise and (label := self._labeller.value(query, y)):
                    yield KeyValue(x, y, label, 0, self._labeller.position(x))
