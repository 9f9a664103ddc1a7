"""Inverse questions by root finding: scan for a change of sign, then close in on it."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.numeric.strips import value_of
from grader.mechanics.queries import Search
from grader.mechanics.structure import Structure, StructureError
from grader.notation.evaluate import evaluate

_DECADES = range(-18, 21)
_NEAR_END = (1e-6, 1e-4, 3e-3)
_SHARES = (*_NEAR_END, *((step + 0.47) / 16 for step in range(16)), *(1 - s for s in reversed(_NEAR_END)))
_PRECISION = 1e-13
_MOST_STEPS = 120


class _Trial(NamedTuple):
    value: float
    residual: float
    uncertainty: float

    @property
    def sign(self) -> int:
        """The residual's sign; zero where the structure could not be solved, or it is lost in rounding."""
        return (self.residual > self.uncertainty) - (self.residual < -self.uncertainty)


_Attempt = Callable[[float], _Trial]


def find_unknown(
    structure: Structure, search: Search, values: Mapping[str, float], near: float | None = None
) -> float:
    """Finds the unknown's value. `near`, a root of a like problem within a factor of four, saves the scan."""

    def attempt(value: float) -> _Trial:
        trial = {**values, search.unknown: value}
        try:
            if not structure.members:
                return _Trial(value, float(value_of(search.residual, trial)), 0.0)
            solution = solve_numeric(structure, trial)
            return _Trial(value, solution.answers(search.residual)[0], solution.uncertainty(search.residual))
        except StructureError:
            return _Trial(value, math.nan, 0.0)

    roots = _roots(attempt, [near / 4, near * 4]) if near and search.between is None else []
    roots = roots or _roots(attempt, _scan(search, values))
    if len(roots) == 1:
        return roots[0]
    if roots:
        raise StructureError(
            f"several values of {search.unknown} meet the condition. Narrow it with 'between'."
        )
    raise StructureError(
        f"no value of {search.unknown} meets the condition. Check it, 'between' and 'assume'."
    )


def _scan(search: Search, values: Mapping[str, float]) -> list[float]:
    if search.between is None:
        return [1.37 * 10.0**decade for decade in _DECADES]
    low, high = sorted(float(evaluate(bound, values)) for bound in search.between)
    return [low + (high - low) * share for share in _SHARES]


def _roots(attempt: _Attempt, scan: list[float]) -> list[float]:
    trials = [trial for trial in map(attempt, scan) if trial.sign]
    return list(_crossings(attempt, trials)) or list(_dips(attempt, trials))


def _crossings(attempt: _Attempt, trials: list[_Trial]) -> Iterator[float]:
    for low, high in pairwise(trials):
        if low.sign != high.sign:
            root = _close_in(attempt, low, high)
            # A pole or a jump changes sign too, but leaves the residual large.
            if abs(root.residual) <= root.uncertainty + 1e-8 * min(abs(low.residual), abs(high.residual)):
                yield root.value


def _close_in(attempt: _Attempt, kept: _Trial, latest: _Trial) -> _Trial:
    """False position, which halves the weight of an end that stays put (the Illinois method)."""
    weight = kept.residual
    for _ in range(_MOST_STEPS):
        step = latest.residual * (kept.value - latest.value) / (latest.residual - weight)
        if not abs(step) > _PRECISION * abs(latest.value):
            break
        trial = attempt(latest.value + step)
        if trial.residual * latest.residual < 0:
            kept, weight = latest, latest.residual
        else:
            weight /= 2
        latest = trial
    return latest


def _dips(attempt: _Attempt, trials: list[_Trial]) -> Iterator[float]:
    """Roots that the scan stepped over: where the residual only touches zero, or crosses it and returns."""
    for left, middle, right in zip(trials, trials[1:], trials[2:], strict=False):
        if abs(middle.residual) + middle.uncertainty < min(abs(left.residual), abs(right.residual)):
            lowest = _descend(attempt, left, middle, right)
            if lowest.sign == -middle.sign:
                yield from _crossings(attempt, [left, lowest, right])
            elif abs(lowest.residual) <= lowest.uncertainty:
                yield lowest.value


def _descend(attempt: _Attempt, left: _Trial, best: _Trial, right: _Trial) -> _Trial:
    """Golden-section search for the residual's nearest approach to zero, or its furthest beyond."""
    sign, low, high = best.sign, left.value, right.value
    while high - low > _PRECISION * abs(high):
        far = low if best.value - low > high - best.value else high
        trial = attempt(best.value + 0.382 * (far - best.value))
        if sign * trial.residual < sign * best.residual:
            best, trial = trial, best
        low, high = (trial.value, high) if trial.value < best.value else (low, trial.value)
    return best
