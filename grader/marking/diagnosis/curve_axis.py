"""A curve's own coordinate, laid along its member."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from grader.marking.formula_key import FormulaKey
from grader.mechanics.structure import Member
from grader.notation.context import Variable
from grader.notation.equivalence.points import Floats, Points, symbol_points
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty, symbol_text
from grader.notation.tree import ONE, Expr, div, sub, symbols_in
from grader.problems.problem import Part
from grader.problems.question import Span

_STEP = 1e-6
_SAME_PLACE = 0.005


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

    def trace(self, curve: Expr, at: Floats, side: int) -> Floats:
        """The curve's height and slope, just to one side of a position."""
        step = side * _STEP * (self.end - self.start)
        places = np.array([at + step, at + 2 * step])
        heights = evaluate(curve, {**self.rows.values, self.variable.name: places})
        near, far = heights if np.ndim(heights) == places.ndim else np.broadcast_to(heights, places.shape)
        return np.array([2 * near - far, (far - near) / step])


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
