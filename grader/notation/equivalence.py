"""Whether an answer is the key, to within a tolerance on each of its terms."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from grader.notation.context import Context, Tolerance
from grader.notation.dimension import dimension_of
from grader.notation.equivalence_dimensions import same_dimension
from grader.notation.equivalence_points import Floats, Points, base_points, points_for
from grader.notation.equivalence_terms import Wanted, fit_terms
from grader.notation.equivalence_zero import vanishes
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.tree import Expr, Macaulay, map_children, mul, power, symbols_in

_ROUND_OFF = 1e-11
_ROUND_OFF_AT_EXTREMES = 1e-8
_BOUNDARY = 1 + 1e-9
_NEAR = 3
"""In tolerances: how far rounding can take a typical value, measured against the sizes of the key's terms."""


def equivalent(answer: Expr, key: Expr, context: Context, tolerance: Tolerance) -> bool:
    return Target(key, context).accepts(answer, tolerance)


class Target:
    """A key, ready to be compared with many answers."""

    def __init__(self, key: Expr, context: Context) -> None:
        self.key, self._context = key, context
        self._points = base_points(context)
        self.values = self._points.of(key)
        self.sizes = _term_sizes(key, self._points)
        self._varying = _varying(context)
        self.is_number = self._varying.isdisjoint(symbols_in(key))

    @cached_property
    def is_zero(self) -> bool:
        return vanishes(self.key, self._points.only(self._points.ordinary).values)

    def accepts(self, answer: Expr, tolerance: Tolerance) -> bool:
        return self._has_value(answer, tolerance) and same_dimension(answer, self.key, self._context)

    def _has_value(self, answer: Expr, tolerance: Tolerance) -> bool:
        values, share = self._points.of(answer), tolerance.relative
        with np.errstate(all="ignore"):
            if tolerance.absolute is not None:
                amount = abs(evaluate(tolerance.absolute, {}))
                if self._is_measured_like(tolerance.absolute):
                    return self._is_within(answer, amount)
                share = self._share_of_number_in_front(tolerance.absolute) or share or Tolerance().relative
            if self.is_zero:
                points = points_for([answer], self._context, 0)
                ordinary = points.only(points.ordinary)
                return bool(np.isfinite(ordinary.of(answer)).all()) and vanishes(answer, ordinary.values)
            if self.is_number and self._varying.isdisjoint(symbols_in(answer)):
                return bool(_is_near_one(values[0] / self.values[0], share))
            return bool(_is_near(values, self.values, self.sizes, self._points, share)) and self._has_terms(
                answer, values, share
            )

    def _is_measured_like(self, amount: Expr) -> bool:
        """An amount such as 0.1 mm is a tolerance only for a numeric answer of the same kind."""
        variable = self._context.variable
        numeric = (self._varying & symbols_in(self.key)) <= ({variable.name} if variable else set())
        return numeric and same_dimension(amount, self.key, self._context)

    def _share_of_number_in_front(self, amount: Expr) -> float | None:
        """For a key such as -3110 kip*ft^3/EI, and a tolerance such as 10 kip*ft^3."""
        context = self._context
        if context.variable or not context.unit or dimension_of(amount, {}) != dimension_of(context.unit, {}):
            return None
        front = abs(evaluate(context.domain.resolve(self.key), dict.fromkeys(context.domain.free, 1.0)))
        return abs(evaluate(amount, {})) / front if front > 0 else None

    def _is_within(self, answer: Expr, amount: float) -> bool:
        points = points_for([answer, self.key], self._context, Tolerance().relative)
        key = points.of(self.key)
        return bool((np.abs(points.of(answer) - key) <= amount * _BOUNDARY + 1e-14 * np.abs(key)).all())

    def _has_terms(self, answer: Expr, values: Floats, share: float) -> bool:
        points = points_for([answer, self.key], self._context, share)
        key, sizes = self.values, self.sizes
        if points is not self._points:
            values, key, sizes = points.of(answer), points.of(self.key), _term_sizes(self.key, points)
        if _is_multiple(values, key, share):
            return True
        sizes = sizes + _term_sizes(answer, points)
        usable = np.isfinite(values + key + sizes)
        # At extreme points a sound formula may overflow.
        if not usable.any() or (~usable & points.ordinary & np.isfinite(key)).any():
            return False
        usable &= sizes > 0
        points, values, key, sizes = points.only(usable), values[usable], key[usable], sizes[usable]
        noise = sizes * np.where(points.ordinary, _ROUND_OFF, _ROUND_OFF_AT_EXTREMES)
        if (np.abs(values - key) <= noise).all():
            return True
        # The answer's own terms decide. The key's serve where the answer is in a form that cannot be exact.
        for any_number in (False, True):
            if fit := fit_terms(answer, Wanted(key, noise, sizes, points), self._varying, any_number):
                return bool(_is_near_one(1 / fit.factors, share * fit.allowance).all())
        fit = fit_terms(self.key, Wanted(values, noise, sizes, points), self._varying, any_number=True)
        return fit is not None and bool(_is_near_one(fit.factors, share).all())


class Lineup:
    """One or more possible answers to a question, to be searched at once."""

    def __init__(self, candidates: Sequence[Expr], context: Context) -> None:
        self._points = base_points(context)
        self.targets = [Target(candidate, context) for candidate in candidates]
        self._values = np.array([target.values for target in self.targets])
        self._sizes = np.array([target.sizes for target in self.targets])

    def near(self, answer: Expr, share: float) -> list[int]:
        """The places of those that the answer is near enough to be worth comparing with."""
        with np.errstate(all="ignore"):
            near = _is_near(self._points.of(answer), self._values, self._sizes, self._points, share)
        return [int(index) for index in np.flatnonzero(near)]


def _varying(context: Context) -> frozenset[str]:
    domain = context.domain
    names = {
        *domain.free,
        *(name for name, value in domain.given.items() if symbols_in(domain.resolve(value))),
    }
    return frozenset(names | {context.variable.name} if context.variable else names)


def _is_near_one(ratio: Floats, share: float | Floats) -> np.ndarray:
    return np.abs(ratio - 1) <= share * _BOUNDARY + 1e-14


def _is_multiple(values: Floats, key: Floats, share: float) -> bool:
    """The commonest right answer: the key itself, or the key with one rounded number in front."""
    ratios = values / key
    return bool(np.abs(ratios - ratios[0]).max() <= _ROUND_OFF and _is_near_one(ratios[0], share))


def _is_near(values: Floats, key: Floats, sizes: Floats, points: Points, share: float) -> np.ndarray:
    """Most wrong answers fail this at once, and so does one padded with huge terms that nearly cancel."""
    counted = points.ordinary & (sizes > 0) & np.isfinite(key)
    near = counted & (np.abs(values - key) <= (_NEAR * share + _ROUND_OFF_AT_EXTREMES) * sizes)
    return np.asarray(2 * near.sum(axis=-1) >= counted.sum(axis=-1))


def _term_sizes(expr: Expr, points: Points) -> Floats:
    """What the formula would come to if it were multiplied out and no terms cancelled."""
    return np.broadcast_to(magnitude(_with_steps(expr), points.values), points.ordinary.shape)


def _with_steps(expr: Expr) -> Expr:
    if isinstance(expr, Macaulay) and expr.power > 0:
        return mul(Macaulay(expr.inner, 0), power(expr.inner, expr.power))
    return map_children(expr, _with_steps)
