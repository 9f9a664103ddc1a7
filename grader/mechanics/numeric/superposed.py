"""One structure under many sizes of its loads, from one finite-element solution for each load.

A class's variants mostly differ in their loads alone, and the structure is linear in those.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from grader.mechanics.numeric.equations import NodalSolution
from grader.mechanics.numeric.fields import Trace
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.solver import NumericSolution, cleared
from grader.mechanics.queries import Extreme, Field, Query, Reaction, ValueAt
from grader.mechanics.structure import Structure, size_of
from grader.notation.tree import Add, Div, Expr, Mul, Neg, Sym, symbols_in

_MOST_SAMPLES = 64


class LoadCases:
    """A structure with its `first` solution, solved again with each of the `sizes` doubled in turn.

    The sizes are symbols whose values are not zero, and which appear nowhere but in the sizes of loads.
    """

    def __init__(self, structure: Structure, first: NumericSolution, sizes: Collection[str]) -> None:
        self.structure, self._first, self._values = structure, first, first._values
        self._loads = [size_of(load) for member in structure.members for load in member.loads]
        used = {name for load in self._loads for name in symbols_in(load)}
        self._sizes = sorted(used.intersection(sizes))
        self._samples: dict[tuple[Field, int, bytes], Array] = {}
        self._answers: dict[Query, Array] = {}
        self._along: dict[tuple[Field, int], Array] = {}
        self._fields: dict[tuple[Field, int], list[Array]] = {}
        self._proportional: dict[tuple[Field, int], bool] = {}

    def solve(self, values: Mapping[str, float]) -> NumericSolution:
        """The solution at values that differ from the first in the sizes alone."""
        if not self._can_be_added:
            return NumericSolution(self.structure, values)
        weights = [values[name] / self._values[name] - 1 for name in self._sizes]
        return _Superposed(self, [1 - sum(weights), *weights], values)

    @cached_property
    def solutions(self) -> list[NumericSolution]:
        doubled = ({**self._values, name: 2 * self._values[name]} for name in self._sizes)
        return [self._first, *(NumericSolution(self.structure, values) for values in doubled)]

    def samples(self, field: Field, member: int, xs: Array) -> Array:
        """A field at each of `xs`, with a row for each solution."""
        key = (field, member, xs.tobytes())
        if (found := self._samples.get(key)) is None:
            if len(self._samples) >= _MOST_SAMPLES:
                self._samples.clear()
            found = self._samples[key] = np.array([one.sample(field, member, xs) for one in self.solutions])
        return found

    def along(self, field: Field, member: int) -> Array:
        """A field along the whole member, with a row for each solution."""
        if (field, member) not in self._along:
            self._along[field, member] = np.array([one._along(field, member) for one in self.solutions])
        return self._along[field, member]

    def answers(self, query: ValueAt | Reaction) -> Array:
        """Each solution's answer."""
        if (found := self._answers.get(query)) is None:
            found = self._answers[query] = np.array([one._answer(query)[0] for one in self.solutions])
        return found

    def fields(self, field: Field, member: int) -> list[Array]:
        """A field's values in each element, with the solutions along the last axis."""
        if (found := self._fields.get((field, member))) is None:
            by_element = zip(*(one._field(field, member) for one in self.solutions), strict=True)
            stacks = [np.stack([trace.values for trace in each], axis=-1) for each in by_element]
            found = self._fields[field, member] = stacks
        return found

    def is_proportional(self, field: Field, member: int) -> bool:
        """Whether there is one size, and doubling it doubles the field, which so keeps its peaks' places."""
        if (field, member) not in self._proportional:
            first, *others = ([each.values for each in one._field(field, member)] for one in self.solutions)
            self._proportional[field, member] = len(others) == 1 and all(
                np.array_equal(2 * single, double) for single, double in zip(first, others[0], strict=True)
            )
        return self._proportional[field, member]

    @cached_property
    def _can_be_added(self) -> bool:
        """Not where a gap may close, EI falls to zero, or the loads' sizes change the mesh."""
        if any(_degree(load, self._sizes) > 1 for load in self._loads):
            return False
        first, *others = (one._assembly for one in self.solutions)
        elements = [[each for mesh in one.meshes for each in mesh.elements] for one in (first, *others)]
        if any(link.has_gap for link in first.links) or any(element.tip for element in elements[0]):
            return False
        edges = [[element.panels.edges.tolist() for element in each] for each in elements]
        return all(each == edges[0] for each in edges)


def _degree(formula: Expr, names: Collection[str]) -> int:
    """0 if the formula does not use the names, 1 if it is linear in them, and otherwise more."""
    match formula:
        case Sym(name):
            return int(name in names)
        case Neg(operand):
            return _degree(operand, names)
        case Add(terms):
            return max(_degree(term, names) for term in terms)
        case Mul(factors):
            return sum(_degree(factor, names) for factor in factors)
        case Div(top, bottom):
            return _degree(top, names) + 2 * _degree(bottom, names)
    return 0 if symbols_in(formula).isdisjoint(names) else 2


class _Superposed(NumericSolution):
    """A weighted sum of solutions. Its rounding error is the sum of theirs, so it counts more as zero."""

    def __init__(self, cases: LoadCases, weights: Sequence[float], values: Mapping[str, float]) -> None:
        self._cases, self._weights = cases, np.array(weights)
        self._values, self._traces, self._answers, self._sizes = dict(values), {}, {}, {}
        first = cases.solutions[0]
        self._assembly = first._assembly
        # Only the state's scales are read: every answer is added up from the solutions' own.
        moment = rotation = 0.0
        for weight, one in zip(weights, cases.solutions, strict=True):
            moment += abs(weight) * one._state.moment_scale
            rotation += abs(weight) * one._state.rotation_scale
        state = first._state
        self._state = NodalSolution(
            state.forces, state.movements, state.redundants, state.length, moment, rotation
        )

    def sample(self, field: Field, member: int, xs: ArrayLike) -> Array:
        places = np.asarray(xs, dtype=float)
        if field == "strain_energy" or places.ndim != 1:
            return super().sample(field, member, places)
        found: Array = self._weights @ self._cases.samples(field, member, places)
        found[np.abs(found) <= self._noise(field, member)] = 0.0
        return found

    def _along(self, field: Field, member: int) -> Array:
        if field == "strain_energy":
            return super()._along(field, member)
        found: Array = self._weights @ self._cases.along(field, member)
        return found

    def _value_at(self, query: ValueAt) -> float:
        if query.field == "strain_energy":
            return self._own._value_at(query)
        return cleared(self._added(query), self._noise(query.field, query.member))

    def _reaction(self, query: Reaction) -> float:
        return cleared(self._added(query), self._reaction_noise(query))

    def _extreme(self, query: Extreme) -> tuple[float, ...]:
        factor = 1 + float(self._weights[-1])
        if factor > 0 and self._cases.is_proportional(query.field, query.member):
            found = self._cases.solutions[0]._answer(query)
            return found if query.want == "position" else tuple(factor * each for each in found)
        return super()._extreme(query)

    def _added(self, query: ValueAt | Reaction) -> float:
        return float(self._weights @ self._cases.answers(query))

    @cached_property
    def _own(self) -> NumericSolution:
        """For strain energy, the one field that is not linear in the loads."""
        return NumericSolution(self._cases.structure, self._values)

    def _field(self, field: Field, member: int) -> list[Trace]:
        if (field, member) not in self._traces:
            if field == "strain_energy":
                traces = self._own._field(field, member)
            else:
                elements = (each.element for each in self._cases.solutions[0]._field(field, member))
                sums = (each @ self._weights for each in self._cases.fields(field, member))
                traces = list(map(Trace, elements, sums))
            self._traces[field, member] = traces
        return self._traces[field, member]
