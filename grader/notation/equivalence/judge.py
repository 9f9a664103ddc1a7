"""Whether an answer is the key, to within a tolerance on each of its terms."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from grader.notation.context import Context, Tolerance
from grader.notation.dimension import dimension_of, has_units
from grader.notation.equivalence.brackets import term_finder
from grader.notation.equivalence.dimension_check import DimensionCheck
from grader.notation.equivalence.monomials import Monomials
from grader.notation.equivalence.points import (
    Floats,
    Points,
    base_points,
    points_for,
    typical_point,
    with_exact_breaks,
)
from grader.notation.evaluate import Values, evaluate, magnitude
from grader.notation.tree import Add, Call, Div, Expr, Mul, Neg, Pow, has_node, symbols_in, walk


def vanishes(expr: Expr, values: Values) -> bool:
    """Whether it is zero at every point, but for round-off: `sin(pi)` vanishes, and `1e-30` does not."""
    match expr:
        case Neg(inner) | Div(inner, _) | Call("sqrt" | "abs", (inner,)):
            return vanishes(inner, values)
        case Mul(factors):
            return any(vanishes(factor, values) for factor in factors)
        case Pow(base, exponent) if np.all(evaluate(exponent, values) > 0):
            return vanishes(base, values)
        case Add(terms):
            if all(vanishes(term, values) for term in terms):
                return True
            scale = magnitude(expr, values)
        case Call(name, (argument,)) if name in _ZERO_AWAY_FROM_ZERO:
            scale = magnitude(argument, values)
        case _:
            scale = 0.0
    is_small = abs(evaluate(expr, values)) <= _ROUND_OFF_AT_ZERO * scale
    return is_small if type(is_small) is bool else bool(is_small.all())


_ROUND_OFF = 2e-11
"""A solver's key may have only twelve figures."""
_ROUND_OFF_AT_EXTREMES = 1e-8
_ROUND_OFF_AT_ZERO = 1e-14
_PRECISION = 1e-15
_ZERO_AWAY_FROM_ZERO = ("sin", "cos", "tan", "cot", "ln", "log10", "log2", "acos")
"""Functions whose zeros can be missed through round-off in the argument."""
_BOUNDARY = 1 + 1e-9
_LAST_PLACE = 1e-14
_NEAR = 3
"""In tolerances: how far rounding can take a typical value, measured against the sizes of the key's terms."""


def equivalent(answer: Expr, key: Expr, context: Context, tolerance: Tolerance) -> bool:
    return Target(key, context).accepts(answer, tolerance)


class Target:
    """A key, ready to be compared with many answers."""

    def __init__(self, key: Expr, context: Context) -> None:
        self.key, self._context = key, context
        self._finder, self._varying = term_finder(context), _varying(context)

    @cached_property
    def monomials(self) -> Monomials | None:
        return self._finder.find(self.key, collect=True)

    @cached_property
    def typical_value(self) -> float:
        return float(evaluate(self.key, typical_point(self._context)))

    @cached_property
    def _points(self) -> Points:
        return base_points(self._context)

    @cached_property
    def values(self) -> Floats:
        return self._points.of(self.key)

    @cached_property
    def sizes(self) -> Floats:
        return self._points.term_sizes(self.key)

    @cached_property
    def is_number(self) -> bool:
        return self._varying.isdisjoint(symbols_in(self.key))

    @cached_property
    def is_zero(self) -> bool:
        if self.monomials:
            return False
        if self.is_number:
            return vanishes(self.key, self._context.domain.constants)
        return vanishes(self.key, self._points.only(self._points.ordinary).values)

    @cached_property
    def dimension_check(self) -> DimensionCheck:
        return DimensionCheck(self.key, self._context)

    @cached_property
    def _index(self) -> "TargetIndex":
        return TargetIndex([self], self._context)

    @cached_property
    def _is_all_symbols(self) -> bool:
        """Whether the key is all symbols, so that a unitless answer with its values has its dimension too."""
        return not (self.is_number or self._context.domain.given or has_units(self.key))

    @cached_property
    def _own_breaks(self) -> list[Expr]:
        """The key, if it has segments that the context does not know of."""
        return [] if points_for([self.key], self._context) is self._points else [self.key]

    def accepts(self, answer: Expr, tolerance: Tolerance) -> bool:
        """Where both multiply out, their terms are compared. Else the terms are found from sample points."""
        if tolerance.absolute is None and (terms := self._finder.of(answer)):
            share = tolerance.relative * _BOUNDARY + _LAST_PLACE
            if key := self.monomials:
                if terms.dimension != key.dimension:
                    if self._context.dimensions is not None:
                        return False
                elif is_within := terms.are_within(share, key):
                    return True
                elif is_within is not None and not self._finder.may_be_alike(terms, key):
                    return False
            elif not self._varying:
                wanted = self.typical_value
                if abs(terms.total - wanted) > share * abs(wanted):
                    return False
        with np.errstate(all="ignore"):
            if not self._has_value(answer, tolerance):
                return False
        return (self._is_all_symbols and not has_units(answer)) or self.dimension_check.fits(answer)

    def _has_value(self, answer: Expr, tolerance: Tolerance) -> bool:
        share, amount = tolerance.relative, tolerance.absolute
        if amount is not None:
            if self._is_measured_like(amount):
                return self._is_within(answer, abs(evaluate(amount, {})))
            share = self._share_of_number_in_front(amount) or share
        if self.is_zero:
            points = points_for([answer], self._context)
            ordinary = points.only(points.ordinary)
            return bool(np.isfinite(ordinary.of(answer)).all()) and vanishes(answer, ordinary.values)
        if self.is_number and self._varying.isdisjoint(symbols_in(answer)):
            return bool(
                _is_near_one(np.divide(self._finder.typical_value(answer), self.typical_value), share)
            )
        if self._context.variable is None and _is_multiple(self._points.of(answer), self.values, share):
            return True
        return bool(self._index.near(answer, share)) and self._has_terms(answer, share)

    def _is_measured_like(self, amount: Expr) -> bool:
        """Whether an amount such as 0.1 mm can be the tolerance: the key is numeric and of the same kind."""
        variable = self._context.variable
        numeric = (self._varying & symbols_in(self.key)) <= ({variable.name} if variable else set())
        return numeric and self.dimension_check.fits(amount)

    def _share_of_number_in_front(self, amount: Expr) -> float | None:
        """An amount such as 10 kip*ft^3 as a share of the number in a key such as -3110 kip*ft^3/EI."""
        context = self._context
        if context.variable or not context.unit or dimension_of(amount, {}) != dimension_of(context.unit, {}):
            return None
        front: float = abs(
            evaluate(context.domain.resolve(self.key), dict.fromkeys(context.domain.free, 1.0))
        )
        return float(abs(evaluate(amount, {})) / front) if front > 0 else None

    def _on_every_segment(self, answer: Expr, slack: float) -> tuple[Expr, Points]:
        if points_for([answer, *self._own_breaks], self._context) is self._points:
            return answer, self._points
        answer = with_exact_breaks(answer, self._context, slack)
        return answer, points_for([answer, *self._own_breaks], self._context)

    def _is_within(self, answer: Expr, amount: float) -> bool:
        answer, points = self._on_every_segment(answer, Tolerance().relative)
        key = points.of(self.key)
        return bool((np.abs(points.of(answer) - key) <= amount * _BOUNDARY + 1e-14 * np.abs(key)).all())

    def _has_terms(self, answer: Expr, share: float) -> bool:
        answer, points = self._on_every_segment(answer, share)
        values, key, sizes = points.of(answer), self.values, self.sizes
        if points is not self._points:
            key, sizes = points.of(self.key), points.term_sizes(self.key)
        if self._context.variable and _is_multiple(values, key, share):
            return True
        sizes = sizes + points.term_sizes(answer)
        finite = np.isfinite(values + key + sizes)
        # At extreme points a sound formula may overflow, or lose its figures.
        if not finite.any() or (~finite & points.ordinary & np.isfinite(key)).any():
            return False
        lost = _PRECISION * (_cancellation(answer, points) + _cancellation(self.key, points))
        if not (usable := finite & (sizes > 0) & (points.ordinary | (lost < _ROUND_OFF))).all():
            points, values, key, sizes = points.only(usable), values[usable], key[usable], sizes[usable]
        noise = np.where(points.ordinary, _ROUND_OFF, _ROUND_OFF_AT_EXTREMES)
        if (np.abs(values - key) <= noise * sizes).all():
            return True
        from grader.notation.equivalence.fit import Wanted, fit_terms

        # The answer's own terms decide. The key's serve where the answer is in a form that cannot be exact.
        if fit := fit_terms(answer, Wanted(key, noise, sizes, points), self._varying):
            return bool(_is_near_one(1 / fit.factors, share * fit.allowance).all())
        fit = fit_terms(self.key, Wanted(values, noise, sizes, points), self._varying)
        return fit is not None and bool(_is_near_one(fit.factors, share).all())


class TargetIndex:
    """One or more targets in the same context, to be searched at once."""

    def __init__(self, targets: Sequence[Target], context: Context) -> None:
        self._points = base_points(context)
        self._ordinary = np.flatnonzero(self._points.ordinary)
        values = np.array([target.values for target in targets])[:, self._ordinary]
        sizes = np.array([target.sizes for target in targets])[:, self._ordinary]
        counted = (sizes > 0) & np.isfinite(values)
        self._values, self._sizes = np.where(counted, values, np.nan), np.where(counted, sizes, np.nan)
        self._half = counted.sum(axis=1) / 2
        self._fewest = float(self._half.min())
        self._allowed = (-1.0, self._sizes)
        """The share last asked about, and the gaps that it allows."""

    def near(self, answer: Expr, share: float) -> list[int]:
        """The indices of the targets that the answer is near at half of the points with like-sized symbols.

        Most wrong answers fail this at once, and so does one padded with huge terms that nearly cancel.
        """
        gaps = abs(self._points.of(answer)[self._ordinary] - self._values)
        last_share, allowed = self._allowed
        if share != last_share:
            allowed = (_NEAR * share + _ROUND_OFF_AT_EXTREMES) * self._sizes
            self._allowed = share, allowed
        hits = gaps <= allowed
        if np.count_nonzero(hits) < self._fewest:
            return []
        indices: list[int] = (np.add.reduce(hits, axis=1) >= self._half).nonzero()[0].tolist()
        return indices


@lru_cache(maxsize=4096)
def _varying(context: Context) -> frozenset[str]:
    domain = context.domain
    names = {*domain.free, *(domain.given.keys() - domain.constants.keys())}
    return frozenset(names | {context.variable.name} if context.variable else names)


def _cancellation(expr: Expr, points: Points) -> Floats:
    """How many times round-off is magnified by divisors whose terms cancel, as a thin-walled section's do."""
    total = np.zeros(points.ordinary.shape)
    for node in walk(expr):
        if isinstance(node, Div | Pow):
            divisor = node.bottom if isinstance(node, Div) else node.base
            divides = isinstance(node, Div) or np.all(evaluate(node.exponent, points.values) < 0)
            if divides and has_node(divisor, Add):
                total += np.nan_to_num(points.term_sizes(divisor) / np.abs(points.of(divisor)))
    return total


def _is_near_one(ratio: Floats, share: float | Floats) -> NDArray[np.bool_]:
    return abs(ratio - 1) <= share * _BOUNDARY + _LAST_PLACE


def _is_multiple(values: Floats, key: Floats, share: float) -> bool:
    """Whether the values are the key's times one number near 1: the commonest right answer."""
    if not _is_near_one(values[0] / key[0], share):
        return False
    ratios = values / key
    return bool(np.maximum.reduce(ratios) - np.minimum.reduce(ratios) <= _ROUND_OFF)
