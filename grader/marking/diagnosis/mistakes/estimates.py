"""Roughly what each of a problem's mistakes comes to with one student's numbers.

A wrong answer is near one or two of dozens of mistakes. These estimates rule out the others, whose formulas
and peaks then need not be worked out for that student.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from math import inf
from typing import NamedTuple

import numpy as np

from grader.mechanics.queries import CurveSegment
from grader.mechanics.structure import X
from grader.notation.evaluate import Values, evaluate
from grader.notation.tree import Add, Call, Expr, Sym, add, has_node, mul, sub, substitute, symbols_in
from grader.problems.parametric.answers import ParametricAnswer
from grader.problems.parametric.weighted import WeightedSum
from grader.problems.problem import Problem

_SHARE = Sym("share of the segment")
_SHARES = (1 - np.cos(np.linspace(0, np.pi, 65))) / 2
_OVERSHOOT = 0.015
"""Of its range. Between these shares, no polynomial of degree nine or less goes further beyond them."""


class Estimates(NamedTuple):
    ranges: list[tuple[ParametricAnswer, float, float]]
    """Each value of an answer lies in one of its ranges, unless the ends are nan."""

    def near(self, low: float, high: float) -> set[ParametricAnswer]:
        return {answer for answer, least, most in self.ranges if not (most < low or least > high)}


def estimates(answers: tuple[ParametricAnswer, ...], variant: Problem, point: Values) -> Estimates:
    """The answers of the variant's parametric form, at a point that has the variant's numbers."""
    # A number with no stand-in, such as a length, may move the rest of the point too.
    is_rest_fixed = len(variant.stand_ins) == len(variant.own_numbers)
    names = _symbols(answers).difference(variant.own_numbers) if is_rest_fixed else ()
    return _estimator(answers, tuple([(name, point[name]) for name in names])).at(point)


@lru_cache(maxsize=1024)
def _symbols(answers: Sequence[ParametricAnswer]) -> set[str]:
    formulas = [
        each for answer in answers for each in (_curve(answer) if answer.extremes else answer.formulas)
    ]
    return symbols_in(Add(tuple(formulas))) - {_SHARE.name}


class _Estimator:
    """Answers measured once, for any values of the symbols that are not `fixed`."""

    def __init__(self, answers: Sequence[ParametricAnswer], fixed: Sequence[tuple[str, float]]) -> None:
        self._plain = [answer for answer in answers if not answer.extremes for _ in answer.formulas]
        formulas = [formula for answer in answers if not answer.extremes for formula in answer.formulas]
        self._values = _measured(formulas, dict(fixed))
        curves = {answer: curve for answer in answers if (curve := _curve(answer))}
        self._peaks = list(curves)
        segments = [formula for curve in curves.values() for formula in curve]
        self._heights = _measured(segments, {**dict(fixed), _SHARE.name: _SHARES}, len(_SHARES))
        self._starts = np.array([0, *accumulate(map(len, curves.values()))][:-1]) * len(_SHARES)
        self._others = [(each, -inf, inf) for each in answers if each.extremes and each not in curves]

    @np.errstate(all="ignore")
    def at(self, point: Values) -> Estimates:
        ranges = list(self._others)
        if self._values:
            values = self._values.at(point).tolist()
            ranges += zip(self._plain, values, values, strict=True)
        if self._heights:
            heights = self._heights.at(point).ravel()
            lows, highs = (pick.reduceat(heights, self._starts).tolist() for pick in (np.minimum, np.maximum))
            for answer, low, high in zip(self._peaks, lows, highs, strict=True):
                more = _OVERSHOOT * (high - low)
                ranges += (answer, low - more, low), (answer, high, high + more)
        return Estimates(ranges)


_estimator = lru_cache(maxsize=1024)(_Estimator)


def _measured(formulas: Sequence[Expr], fixed: Values, *shape: int) -> WeightedSum | None:
    if not formulas:
        return None
    names = sorted(symbols_in(Add(tuple(formulas))) - fixed.keys())
    return WeightedSum.of(formulas, names, lambda term, _: np.full(shape, evaluate(term, fixed)))


def _curve(answer: ParametricAnswer) -> list[Expr]:
    """Where the answer is just one extreme of a curve with no functions in it: each segment's formula."""
    if len(answer.extremes) != 1:
        return []
    ((name, curve),) = answer.extremes.items()
    if answer.formulas != (Sym(name),) or any(has_node(each.formula, Call) for each in curve.pieces):
        return []
    return list(map(_by_share, curve.pieces))


def _by_share(segment: CurveSegment) -> Expr:
    at = add(segment.start, mul(_SHARE, sub(segment.end, segment.start)))
    return substitute(segment.formula, {X.name: at})
