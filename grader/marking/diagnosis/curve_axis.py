"""A curve's own coordinate, laid along its member."""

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
    """Just to one side of a position, where curves are tried for a gap in height or in slope."""

    def __init__(self, axis: Axis, at: Floats, side: int) -> None:
        step = _STEP * (axis.end - axis.start)
        places = np.array([at + side * step, at + 2 * side * step, at + step, (axis.start + axis.end) / 2])
        self._values, self._side = {**axis.rows.values, axis.variable.name: places}, side
        self._zeros, self._finder = np.zeros(places.shape), monomial_finder(axis.part.context)
        self._last: tuple[tuple[int, ...], Floats, Floats] | None = None

    def trace(self, curve: Expr) -> tuple[Floats, Floats]:
        """The curve's heights and then its slopes; and for each, the gap that rounding could explain."""
        if terms := self._finder.of(curve):
            # A class's answers have the same few terms, so each term is traced only once.
            powers, last = tuple(terms.values), self._last
            if last is None or last[0] != powers:
                each = self._finder.spread(powers, self._values) + self._zeros
                last = self._last = (powers, *self._traced(each, abs(each)))
            typical = np.array([*terms.values.values()])
            traced, sizes = typical.dot(last[1]), abs(typical).dot(last[2])
        else:
            heights, whole = evaluate(curve, self._values), magnitude(curve, self._values)
            traced, sizes = self._traced(heights + self._zeros, whole + self._zeros)
        return traced, np.maximum(sizes[: len(traced)], sizes[len(traced) :])

    def _traced(self, heights: Floats, sizes: Floats) -> tuple[Floats, Floats]:
        near, far, here, middle = heights[..., 0, :], heights[..., 1, :], sizes[..., 2, :], sizes[..., 3, :]
        slopes = (far - near) / (self._side * _STEP * _STEEPEST)
        return np.hstack([2 * near - far, slopes]), _ROUNDING * np.hstack([here, here, middle, middle])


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
