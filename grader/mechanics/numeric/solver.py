"""Solves a structure at one set of values, and answers questions about it. Everything is in SI."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from grader.mechanics.numeric.assembly import assemble
from grader.mechanics.numeric.equations import solve_assembly
from grader.mechanics.numeric.extremes import NumericPeak, find_peaks
from grader.mechanics.numeric.fields import ElementFields, Trace
from grader.mechanics.numeric.mesh import SAME_PLACE, Movement
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.strips import value_of
from grader.mechanics.queries import Ask, Extreme, Field, Indeterminacy, Query, Reaction, ValueAt
from grader.mechanics.structure import Structure, StructureError, X
from grader.notation.tree import Sym

_ROUNDING = 2e-13
"""Of the structure's own scale for a quantity. Anything smaller is reported as zero."""

_ACCURACY = 1e-9
"""Of the largest value that a field takes on its member."""

SHARES_OF_LENGTH = (np.arange(40) + 0.4937) / 40
"""Clear of round positions, where a field may jump."""


def solve_numeric(structure: Structure, values: Mapping[str, float]) -> "NumericSolution":
    """Solves a structure in floats. Raises StructureError where it has no single, finite solution."""
    return NumericSolution(structure, values)


class NumericSolution:
    def __init__(self, structure: Structure, values: Mapping[str, float]):
        self._values = dict(values)
        self._assembly = assembly = assemble(structure, self._values)
        self._state = solve_assembly(assembly)
        self._traces: dict[tuple[Field, int], list[Trace]] = {}
        self._answers: dict[Query, tuple[float, ...]] = {}
        self._sizes: dict[tuple[Field, int], float] = {}
        for member, mesh in enumerate(assembly.meshes):
            for index, element in enumerate(mesh.elements):
                if element.tip:
                    ElementFields(assembly, self._state, member, index).check_tip()

    def answers(self, ask: Ask) -> tuple[float, ...]:
        """One value, or several where extremes tie, the leftmost first."""
        if type(ask.formula) is Sym and ask.outline is None and ask.formula.name in ask.queries:
            return self._answer(ask.queries[ask.formula.name])
        options = product(*map(self._answer, ask.queries.values()))
        found = [self._apply(ask, dict(zip(ask.queries, option, strict=True))) for option in options]
        return _distinct(float(value) for value in found)

    def curve(self, ask: Ask, xs: ArrayLike) -> Array:
        """An ask in `x` at each of `xs`."""
        places = np.asarray(xs, dtype=float)
        return np.full(places.shape, self._apply(ask, self._inputs(ask, places)))

    def sample(self, field: Field, member: int, xs: ArrayLike) -> Array:
        """A field at each of `xs`: on the right of a jump, and just inside the member's end."""
        places = np.asarray(xs, dtype=float)
        elements = np.searchsorted(self.nodes(member)[1:-1], places, side="right")
        found = np.empty(places.shape)
        for index, trace in enumerate(self._field(field, member)):
            if (within := elements == index).any():
                found[within] = trace.at(places[within])
        found[np.abs(found) <= self._noise(field, member)] = 0.0
        return found

    def size(self, field: Field, member: int) -> float:
        """A field's largest size at the `SHARES_OF_LENGTH` of its member."""
        if (field, member) not in self._sizes:
            self._sizes[field, member] = max(map(abs, self._along(field, member).tolist()))
        return cleared(self._sizes[field, member], self._noise(field, member))

    def _along(self, field: Field, member: int) -> Array:
        return self.sample(field, member, self.nodes(member)[-1] * SHARES_OF_LENGTH)

    def peaks(self, field: Field, member: int, interval: tuple[float, float], pick: str) -> list[NumericPeak]:
        """Every place where a field reaches its extreme over an interval, from left to right."""
        traces, noise = self._field(field, member), self._noise(field, member)
        return find_peaks(traces, self.nodes(member), interval, pick, noise)

    def nodes(self, member: int) -> list[float]:
        """Every position at which a field may jump or kink, the ends included."""
        return list(self._assembly.meshes[member].nodes)

    def uncertainty(self, ask: Ask, xs: ArrayLike = ()) -> float:
        """A bound on the error of an answer, or of a curve at `xs`. It says how small counts as zero."""
        inputs = self._inputs(ask, np.asarray(xs, dtype=float))
        plain = self._apply(ask, inputs)
        total = 0.0
        for name, query in ask.queries.items():
            nudged = self._apply(ask, {**inputs, name: inputs[name] + self._error(query)})
            total += float(np.nan_to_num(np.abs(nudged - plain)).max(initial=0.0))
        return total

    def _apply(self, ask: Ask, inputs: Mapping[str, float | Array]) -> float | Array:
        return value_of(ask, {**self._values, **inputs})

    def _inputs(self, ask: Ask, xs: Array) -> dict[str, float | Array]:
        inputs: dict[str, float | Array] = {"x": xs}
        for name, query in ask.queries.items():
            if isinstance(query, ValueAt) and query.at == X:
                inputs[name] = self.sample(query.field, query.member, xs)
            else:
                inputs[name] = self._answer(query)[0]
        return inputs

    def _answer(self, query: Query) -> tuple[float, ...]:
        if (found := self._answers.get(query)) is None:
            match query:
                case ValueAt():
                    found = (self._value_at(query),)
                case Reaction():
                    found = (self._reaction(query),)
                case Extreme():
                    found = self._extreme(query)
                case Indeterminacy():
                    found = (float(self._state.redundants + self._assembly.repeats),)
            self._answers[query] = found
        return found

    def _value_at(self, query: ValueAt) -> float:
        mesh = self._assembly.meshes[query.member]
        x, margin = mesh.on_member(mesh.number(query.at)), SAME_PLACE * mesh.length
        inner = mesh.nodes[1:-1]
        sides = {"left": bisect_left(inner, x - margin), "right": bisect_right(inner, x + margin)}
        elements = {sides[query.side]} if query.side else set(sides.values())
        found = [self._in_element(query, index, x) for index in sorted(elements)]
        if not all(map(math.isfinite, found)):
            raise StructureError(
                f"the {query.field} is infinite where EI falls to zero. Ask for it elsewhere."
            )
        if len(found) > 1 and abs(found[0] - found[1]) > 10 * self._error(query):
            raise StructureError(f"the {query.field} jumps here. Ask for {query.field}_left or _right.")
        return cleared(found[0], self._noise(query.field, query.member))

    def _in_element(self, query: ValueAt, index: int, x: float) -> float:
        """A field in one element. A slope at a node is read as solved, to keep a tiny one."""
        mesh = self._assembly.meshes[query.member]
        if query.field == "slope" and not mesh.elements[index].tip:
            for node, slopes in ((index, mesh.slope_right), (index + 1, mesh.slope_left)):
                if x == mesh.nodes[node]:
                    return float(self._state.movements[slopes[node]])
        return float(self._field(query.field, query.member)[index].at(np.array([x]))[0])

    def _reaction(self, query: Reaction) -> float:
        node = self._assembly.meshes[query.member].node(query.at)
        movement: Movement = "slope" if query.component == "moment" else query.component
        links = self._assembly.reactions.get((query.member, node, movement), [])
        total = self._state.forces[links].sum()
        if movement == "horizontal":
            slanting = self._assembly.slanting.get((query.member, node), [])
            total += sum(self._state.forces[link] * run for link, run in slanting)
        return cleared(float(total), self._reaction_noise(query))

    def _extreme(self, query: Extreme) -> tuple[float, ...]:
        mesh, noise = self._assembly.meshes[query.member], self._noise(query.field, query.member)
        start, end = sorted(mesh.on_member(mesh.number(at)) for at in (query.start, query.end))
        peaks = self.peaks(query.field, query.member, (start, end), query.pick)
        return _distinct(
            peak.position if query.want == "position" else cleared(peak.value, noise) for peak in peaks
        )

    def _field(self, field: Field, member: int) -> list[Trace]:
        if (field, member) not in self._traces:
            count = len(self._assembly.meshes[member].elements)
            elements = (ElementFields(self._assembly, self._state, member, index) for index in range(count))
            traces = [element.trace(field) for element in elements]
            self._traces[field, member] = _accumulated(traces) if field == "strain_energy" else traces
        return self._traces[field, member]

    def _largest(self, field: Field, member: int) -> float:
        """A field's largest size, away from any tip, where it may grow without bound."""
        return max(float(np.abs(trace.values[-1]).max()) for trace in self._field(field, member))

    def _noise(self, field: Field, member: int) -> float:
        state = self._state
        match field:
            case "deflection" | "horizontal_deflection":
                return _ROUNDING * state.rotation_scale * state.length
            case "slope" | "twist":
                return _ROUNDING * state.rotation_scale
            case "moment" | "torque":
                return _ROUNDING * state.moment_scale
            case "shear" | "axial_force":
                return _ROUNDING * state.moment_scale / state.length
            case "strain_energy":
                return _ROUNDING**2 * state.moment_scale * state.rotation_scale
        cause: Field = "shear" if field == "shear_stress" else "moment"
        largest = self._largest(cause, member)
        return self._noise(cause, member) * self._largest(field, member) / largest if largest else 0.0

    def _reaction_noise(self, query: Reaction) -> float:
        state = self._state
        return _ROUNDING * (state.moment_scale / (1 if query.component == "moment" else state.length))

    def _error(self, query: Query) -> float:
        match query:
            case Indeterminacy():
                return 0.0
            case Reaction():
                return 100 * self._reaction_noise(query)
            case Extreme(want="position"):
                return _ACCURACY * self._assembly.meshes[query.member].length
        return _ACCURACY * self._largest(query.field, query.member) + self._noise(query.field, query.member)


def _accumulated(densities: list[Trace]) -> list[Trace]:
    """The integral of a field from the member's start."""
    traces, so_far = [], 0.0
    for each in densities:
        panels = each.element.panels
        running = panels.from_start if each.element.sense == 1 else panels.to_end
        traces.append(Trace(each.element, so_far + running(each.values)))
        so_far += panels.integral(each.values)
    return traces


def cleared(value: float, noise: float) -> float:
    return 0.0 if abs(value) <= noise else value


def _distinct(values: Iterable[float]) -> tuple[float, ...]:
    kept: list[float] = []
    for value in values:
        if not any(math.isclose(value, other, rel_tol=1e-8) for other in kept):
            kept.append(value)
    return tuple(kept)
