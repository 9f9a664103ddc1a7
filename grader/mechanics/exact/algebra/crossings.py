"""Where a function of one positive number changes sign."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

_MOST_STEPS = 200
_NEAR_AN_END = (1e-6, 1e-3)
_STRIDE = 6


def crossings(
    function: Callable[[float], float], bounds: tuple[float, float] | None, *, is_costly: bool = False
) -> list[float]:
    """The changes of sign strictly between the bounds; without any, over every likely size in SI units."""
    function = cache(function)
    if bounds is None:
        trials = np.geomspace(1.1e-15, 1.3e15, 61)
        trials = _around_only_change(function, trials) if is_costly else trials
    else:
        shares = [*_NEAR_AN_END, *np.linspace(0.021, 0.983, 24), *(1 - each for each in _NEAR_AN_END[::-1])]
        trials = bounds[0] + (bounds[1] - bounds[0]) * np.array(shares)
    scanned = [(float(trial), function(float(trial))) for trial in trials]
    found = [trial for trial, value in scanned if value == 0]
    for (low, at_low), (high, at_high) in pairwise(scanned):
        if at_low * at_high < 0:
            place, value = _close_in(function, low, at_low, high, at_high)
            # A pole or a jump changes sign too.
            if abs(value) <= 1e-6 * max(abs(at_low), abs(at_high)):
                found.append(place)
    return found


def _around_only_change(
    function: Callable[[float], float], trials: NDArray[np.float64]
) -> NDArray[np.float64]:
    """The trials within the one stride over which the sign changes; all of them if there is not just one."""
    signs = np.sign([function(float(trial)) for trial in trials[::_STRIDE]])
    changes = np.flatnonzero(np.diff(signs)) * _STRIDE
    return trials[changes[0] : changes[0] + _STRIDE + 1] if len(changes) == 1 else trials


def _close_in(
    function: Callable[[float], float], old: float, at_old: float, new: float, at_new: float
) -> tuple[float, float]:
    """Closes in on a change of sign, by the Illinois variant of false position."""
    for _ in range(_MOST_STEPS):
        trial = new - at_new * (new - old) / (at_new - at_old)
        if not np.isfinite(trial) or abs(trial - new) <= 1e-15 * abs(new):
            break
        value = function(trial)
        old, at_old = (new, at_new) if value * at_new < 0 else (old, at_old / 2)
        new, at_new = trial, value
    return new, at_new
