"""The one slope or deflection that a part asks for, with what a hand method finds on the way to it."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

from grader.errors import InputError
from grader.marking.diagnosis.mistakes.wrong_spans import Layout
from grader.mechanics.queries import Ask, Extreme, Field, Query, ValueAt
from grader.mechanics.structure import Member, Support
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Expr, Macaulay, add, div, mul, neg, number, power, sub

if TYPE_CHECKING:
    from grader.problems.solving import Solved


def answer_to(solved: "Solved", query: Query) -> Expr:
    return solved.answers(Ask.of(query))[0]


@lru_cache(maxsize=128)
def with_member(solved: "Solved", index: int, member: Member) -> "Solved":
    """The structure solved again with one member changed. Any unknown keeps its true value."""
    assert solved.structure is not None
    members = solved.structure.members
    changed = (*members[:index], solved.fill(member), *members[index + 1 :])
    return solved.with_structure(replace(solved.structure, members=changed))


@dataclass(frozen=True)
class AskedPoint:
    solved: "Solved"
    layout: Layout
    query: ValueAt

    def value(self, field: Field, at: Expr, solved: "Solved | None" = None) -> Expr:
        return answer_to(solved or self.solved, ValueAt(field, self.query.member, at))

    @cached_property
    def true(self) -> Expr:
        return answer_to(self.solved, self.query)

    def under_load(self, index: int) -> "Solved":
        """The structure with this load of the member, and none of its others."""
        member = self.layout.member
        if len(member.loads) == 1:
            return self.solved
        return with_member(self.solved, self.query.member, replace(member, loads=(member.loads[index],)))

    def size(self, value: Expr) -> float:
        return float(evaluate(value, self.layout.values))

    def signed_like(self, value: Expr, model: Expr) -> Expr:
        """Tables and areas give sizes, and students take the direction from a sketch."""
        product = self.solved.fill(mul(value, model))
        if self.solved.is_parametric and self.solved.domain.sign(product) is None:
            # Each student's own numbers decide, so the sign stays in the formula as a step.
            return mul(sub(mul(number(2), Macaulay(product, 0)), ONE), value)
        return neg(value) if self.size(value) * self.size(model) < 0 else value

    @property
    def free_end(self) -> tuple[Support, int] | None:
        """On a cantilever or an overhang: the last support before the point, and the point's side of it."""
        ends = self.layout.free_ends
        return next((end for end in ends if self.layout.is_beyond(self.query.at, end[0].at, end[1])), None)

    @property
    def span(self) -> tuple[Support, Support] | None:
        """The supports on either side of the point, or the nearest two."""
        spans = list(pairwise(self.layout.supports))
        reaching = (each for each in spans if not self.layout.is_beyond(self.query.at, each[1].at, 1))
        return next(reaching, spans[-1] if spans else None)


def span_middles(layout: Layout) -> list[Expr]:
    return [div(add(left.at, right.at), number(2)) for left, right in pairwise(layout.supports)]


def asked_point(solved: "Solved", layout: Layout, query: Query) -> AskedPoint | None:
    """An extreme counts as a point where it is at an end or the middle of a span, as a student would see."""
    if isinstance(query, ValueAt) and query.field in ("deflection", "horizontal_deflection", "slope"):
        return AskedPoint(solved, layout, query)
    if not (isinstance(query, Extreme) and query.field in ("deflection", "slope")):
        return None
    if (query.want, query.pick) != ("value", "size"):
        return None
    middles = span_middles(layout)
    places = [
        at
        for at in (ZERO, layout.member.length, *middles)
        if not (layout.is_beyond(at, query.start, -1) or layout.is_beyond(at, query.end, 1))
    ]
    points = [AskedPoint(solved, layout, ValueAt(query.field, query.member, at)) for at in places]
    try:
        best = max(points, key=lambda point: abs(point.size(point.true)), default=None)
        is_peak = best and (best.query.at not in middles or best.value("slope", best.query.at) == ZERO)
    except InputError:
        return None
    if best and solved.is_parametric:
        _check_largest(best, points)
    return best if is_peak else None


def _check_largest(best: AskedPoint, points: list[AskedPoint]) -> None:
    """Raises where another point is the largest for some students, who then each need a solution."""
    from grader.mechanics.exact.algebra.signs import UndecidedError

    margins = (sub(power(best.true, 2), power(each.true, 2)) for each in points)
    if None in map(best.solved.domain.sign, margins):
        raise UndecidedError("the place of an extreme depends on the numbers.")
