"""A curve's own coordinate, laid along its member."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from grader.marking.formula_key import FormulaKey
from grader.mechanics.structure import Member
from grader.notation.context import Variable
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.equivalence.points import Floats, Points, symbol_points
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.printing.pretty import pretty, symbol_text
from grader.notation.tree import ONE, Expr, div, sub, symbols_in
from grader.problems.problem import Part
from grader.problems.question import Span

_STEP = 1e-6
_SAME_PLACE = 0.005
_ROUNDING = 0.005
"""The most that three figures can cost a term."""
_STEEPEST = 5
"""A term's slope is at most about this many times its value over the span: the highest usual power."""
REMEMBERED_FORMS = 16
"""A class's answers to one question have the same few sets of terms."""


@dataclass(frozen=True, eq=False)
class Axis:
    """A curve's coordinate. A position on it is an array: one value for each set of the symbols' values."""

    part: Part
    member: Member
    span: Span
    variable: Variable
    rows: Points

    @cached_property
    def start(self) -> Floats:
        return self.rows.of(self.variable.start)

    @cached_property
    def end(self) -> Floats:
        return self.rows.of(self.variable.end)

    def coordinate(self, position: Expr) -> Floats | None:
        """The coordinate of a position on the member; None where that is not on the curve."""
        distance = sub(self.span.origin, position) if self.span.leftward else sub(position, self.span.origin)
        if not symbols_in(distance) <= self.rows.values.keys():
            return None
        at = self.rows.of(div(distance, self.variable.unit or ONE))
        margin = _STEP * (self.end - self.start)
        return at if ((self.start - margin <= at) & (at <= self.end + margin)).all() else None

    def is_at(self, first: Floats, second: Floats) -> bool:
        return bool((np.abs(first - second) <= _SAME_PLACE * (self.end - self.start)).all())

    def name(self, at: Floats) -> str:
        for name, position in self.member.points:
            if (place := self.coordinate(position)) is not None and self.is_at(at, place):
                return name
        for edge in (self.variable.start, *self.variable.breaks, self.variable.end):
            if self.is_at(at, self.rows.of(edge)):
                return f"{symbol_text(self.variable.name)} = {pretty(edge)}"
        return "one of its brackets"


class Probe:
    """Just to one side of each of some positions, where curves are tried for a gap in height or in slope."""

    def __init__(self, axis: Axis, sided: Sequence[tuple[Floats, int]]) -> None:
        at, self._sides = np.array([at for at, _ in sided]), np.array([[side] for _, side in sided])
        self._points = at.shape[-1]
        step = _STEP * (axis.end - axis.start)
        middle = np.broadcast_to((axis.start + axis.end) / 2, at.shape)
        places = np.array([at + self._sides * step, at + 2 * self._sides * step, at + step, middle])
        self._values = {**axis.rows.values, axis.variable.name: places}
        self._zeros, self._finder = np.zeros(places.shape), monomial_finder(axis.part.context)
        self.trace_terms = lru_cache(REMEMBERED_FORMS)(self._trace_terms)

    def trace(self, curve: Expr) -> tuple[Floats, Floats]:
        """At each position, the curve's heights and then its slopes; and the gaps that rounding explains."""
        if terms := self._finder.of(curve):
            each_traced, each_size = self.trace_terms(tuple(terms.values))
            typical = np.array([*terms.values.values()])
            traced, sizes = typical.dot(each_traced), abs(typical).dot(each_size)
        else:
            heights, whole = evaluate(curve, self._values), magnitude(curve, self._values)
            traced, sizes = self._traced(heights + self._zeros, whole + self._zeros)
        return traced, np.maximum(sizes[: len(traced)], sizes[len(traced) :])

    def gaps(self, curve: Expr, wanted: Floats) -> list[bool]:
        """Whether each of the curve's heights and slopes misses that trace at a quarter of the points."""
        traced, allowed = self.trace(curve)
        beyond, points = (abs(traced - wanted) > allowed).tobytes(), self._points
        return [4 * beyond.count(1, at, at + points) > points for at in range(0, len(beyond), points)]

    def _trace_terms(self, powers: tuple[int, ...]) -> tuple[Floats, Floats]:
        """A row for each term: its trace; and what rounding explains at the positions, then at the middle."""
        each = self._finder.spread(powers, self._values) + self._zeros
        return self._traced(each, abs(each))

    def _traced(self, heights: Floats, sizes: Floats) -> tuple[Floats, Floats]:
        """The last three axes are the four places that a probe looks at, the positions, and the points."""
        near, far = heights[..., 0, :, :], heights[..., 1, :, :]
        slopes = (far - near) / (self._sides * _STEP * _STEEPEST)
        traced = np.concatenate([2 * near - far, slopes], axis=-1)
        rounding = _ROUNDING * np.tile(sizes[..., 2:, :, :], 2)
        flat = (*heights.shape[:-3], -1)
        return traced.reshape(flat), rounding.reshape(flat)


@lru_cache(maxsize=256)
def axis_of(key: FormulaKey) -> Axis | None:
    """The axis that the key runs along; None unless it is a curve."""
    if key.origin is None:
        return None
    problem, part = key.origin
    if not (problem.structure and part.span and part.context.variable):
        return None
    rows = symbol_points(part.context.domain)
    member = problem.structure.members[part.span.member]
    return Axis(part, member, part.span, part.context.variable, rows.only(rows.ordinary))
