"""A curve with Macaulay brackets multiplied out into unlike terms, so that it too needs no sample points.

Powers of the coordinate, and brackets at the curve's own breaks, are independent of one another along it. So
each such bracket counts as a power of the coordinate, far higher than any that can be typed.
"""

from collections import defaultdict
from functools import lru_cache
from math import isclose

from grader.notation.context import Context
from grader.notation.equivalence.monomials import (
    Monomial,
    MonomialFinder,
    Monomials,
    OtherFormError,
    monomial_finder,
)
from grader.notation.evaluate import evaluate
from grader.notation.tree import Add, Expr, Macaulay, Sym, neg

_FIRST, _NEXT_BREAK, _NEXT_ORDER = 1 << 90, 1 << 60, 1 << 30
"""What the power that stands for a bracket is made of. Its product with x or with another is no such sum."""
_SAME_PLACE = 1e-12


class BracketFinder(MonomialFinder):
    """A bracket's value is taken at the curve's end, since at the typical point it may be zero."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        assert context.variable is not None
        self._variable, self._step = context.variable, self._digit(context.variable.name)
        self._brackets: dict[Macaulay, Monomial] = {}

    def typical_value(self, expr: Expr) -> float:
        return float(evaluate(expr, self._typical))

    def find(self, expr: Expr, collect: bool = False) -> Monomials | None:
        found = super().find(expr, collect)
        powers = self._brackets_in(found) if found else ()
        return None if any(each % _NEXT_ORDER or each >= 2 * _FIRST for each in powers) else found

    def may_be_alike(self, first: Monomials, second: Monomials) -> bool:
        """Where each has a bracket that the other lacks, these may be at breaks that lie close together."""
        ours, theirs = self._brackets_in(first), self._brackets_in(second)
        return not (ours <= theirs or theirs <= ours)

    def _brackets_in(self, terms: Monomials) -> set[int]:
        of_coordinate = ((powers + self._step // 2) // self._step for powers in terms.values)
        return {each for each in of_coordinate if each > _FIRST // 2}

    def _other_factor(self, node: Expr) -> Monomial:
        if type(node) is not Macaulay or node.power < 0:
            raise OtherFormError
        if (found := self._brackets.get(node)) is None:
            variable, index = self._variable, self._break_of(node.inner)
            power = _FIRST + index * _NEXT_BREAK + node.power * _NEXT_ORDER
            dimension = self._symbol(variable.name)[0] - self._step
            reach = self.typical_value(variable.end) - self.typical_value(variable.breaks[index])
            found = self._brackets[node] = power * self._step + node.power * dimension, reach**node.power
        return found

    def _break_of(self, inner: Expr) -> int:
        """Which of the breaks is the `a` of `x - a`."""
        offsets = [Add((Sym(self._variable.name), neg(at))) for at in self._variable.breaks]
        if inner in offsets:
            return offsets.index(inner)
        ours = self._sums(inner)
        for index, theirs in enumerate(map(self._sums, offsets)):
            if all(isclose(ours[each], theirs[each], rel_tol=_SAME_PLACE) for each in {*ours, *theirs}):
                return index
        raise OtherFormError

    def _sums(self, expr: Expr) -> dict[int, float]:
        sums: dict[int, float] = defaultdict(float)
        for powers, value in self._terms((expr,)):
            sums[powers] += value
        return sums


@lru_cache(maxsize=4096)
def term_finder(context: Context) -> MonomialFinder:
    """What multiplies out the most formulas in this context."""
    return (
        BracketFinder(context) if context.variable and context.variable.breaks else monomial_finder(context)
    )
