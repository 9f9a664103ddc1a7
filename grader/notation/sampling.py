"""Fixed sample points for positive symbols that must keep some expressions positive.

The numbers come from integer arithmetic on each symbol's name, so they are the same on every machine and
under every version of NumPy. A sample is a matrix: a row for each symbol, a column for each point.
"""

import zlib
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from grader.errors import InputError
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.tree import Expr, symbols_in

Array: TypeAlias = NDArray[np.float64]

_MODERATE = (0.25, 2.25)
_WIDE_DECADES = (1.5, 3.0, 6.0)
_DRAWS_PER_POINT = 16
_CLEARANCE = 1e-3
"""How far inside the assumptions a point must be, as a share of their terms: no two positions may meet."""
_SEARCH_POINTS = 64
_SEARCH_STEPS = 1500
_WALK_STEPS = 150


@lru_cache(maxsize=512)
def sample(names: tuple[str, ...], positive: tuple[Expr, ...], count: int, wide: bool) -> Array:
    """`count` read-only points at which every expression is positive: near 1, or `wide` over many decades."""
    draws = _draw(names, count * _DRAWS_PER_POINT if positive else count, wide)
    points = draws[:, _shortfall(names, positive, draws) == 0][:, :count]
    if points.shape[1] < count:
        restricted = set().union(*map(symbols_in, positive))
        rows = [row for row, name in enumerate(names) if name in restricted]
        points = draws[:, :count].copy()
        points[rows] = _random_walk(tuple(names[row] for row in rows), positive, count, wide)
    points.flags.writeable = False
    return points


@lru_cache(maxsize=512)
def edges(names: tuple[str, ...], positive: tuple[Expr, ...], count: int) -> Array:
    """Points where assumptions only just hold, found by bisection towards points where they fail."""
    moderate = np.log(sample(names, positive, count, False))
    # Towards a random point one assumption gives way; towards equal symbols, a whole chain does.
    equal = np.broadcast_to(moderate.mean(axis=0), moderate.shape)
    inside, outside = np.hstack([moderate, moderate]), np.hstack([np.log(_draw(names, count, True)), equal])
    for _ in range(24):
        middle = (inside + outside) / 2
        holds = _shortfall(names, positive, np.exp(middle), clearance=1e-7) == 0
        inside, outside = np.where(holds, middle, inside), np.where(holds, outside, middle)
    return np.asarray(np.exp(inside))


def centre(names: tuple[str, ...], positive: tuple[Expr, ...], points: Array) -> Array:
    """The mean of the points, or the point nearest to it where the mean breaks an assumption."""
    mean: Array = points.mean(axis=1, keepdims=True)
    if _shortfall(names, positive, mean)[0] == 0:
        return mean[:, 0]
    return points[:, np.abs(np.log(points / mean)).sum(axis=0).argmin()]


def _uniform(names: tuple[str, ...], count: int, stream: int = 0) -> Array:
    """Numbers in [0, 1), by the SplitMix64 mixing function."""
    seeds = np.array([zlib.crc32(f"{name} {stream}".encode()) << 32 for name in names], dtype=np.uint64)
    bits: NDArray[np.uint64] = np.add.outer(seeds, np.arange(1, count + 1, dtype=np.uint64))
    bits *= np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return ((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)).astype(np.float64) / 2.0**53


def _draw(names: tuple[str, ...], count: int, wide: bool) -> Array:
    if wide:
        decades = (2 * _uniform(names, count, stream=1) - 1) * np.resize(_WIDE_DECADES, count)
        return np.asarray(10.0**decades)
    low, high = _MODERATE
    return low + (high - low) * _uniform(names, count)


def _shortfall(
    names: tuple[str, ...], positive: tuple[Expr, ...], points: Array, clearance: float = _CLEARANCE
) -> Array:
    """For each point, zero where every assumption holds, and otherwise larger the further it is from that."""
    values = dict(zip(names, points, strict=True))
    total = np.zeros(points.shape[1])
    with np.errstate(all="ignore"):
        for expr in positive:
            margin = np.divide(evaluate(expr, values), magnitude(expr, values))
            # A margin crowds against -1 as the miss grows; arctanh spreads it out again, for the search.
            miss = np.arctanh(np.clip(clearance - margin, 0, None) / (1 + clearance + 1e-15))
            total += np.where(np.isfinite(miss), miss, 100.0) ** 2
    return total


def _step(names: tuple[str, ...], points: Array, stream: int, stride: float) -> Array:
    """Each point moved at random: some of its symbols on their own, or all of them in proportion."""
    count = points.shape[1]
    size, together, shared = _uniform(("size", "together", "shared"), count, stream)
    own = (2 * _uniform(names, count, stream) - 1) * (_uniform(names, count, -stream) < 0.5)
    direction = np.where(together < 0.2, 2 * shared - 1, own)
    moved: Array = np.clip(points * np.exp(direction * stride * 1e-3 ** (size**2)), 1e-18, 1e18)
    return moved


@lru_cache(maxsize=128)
def _search(names: tuple[str, ...], positive: tuple[Expr, ...]) -> Array:
    """A few points that meet assumptions too tight to hit by chance, by descent on the shortfall."""
    points = _draw(names, _SEARCH_POINTS, False)
    shortfall = _shortfall(names, positive, points)
    for stream in range(2, _SEARCH_STEPS):
        if (shortfall == 0).any():
            return points[:, shortfall == 0]
        moved = _step(names, points, stream, stride=2.0)
        # Aiming further inside than is needed gets there in a finite number of steps.
        aim = 3 * _CLEARANCE
        better = _shortfall(names, positive, moved, aim) < _shortfall(names, positive, points, aim)
        points = np.where(better, moved, points)
        shortfall = _shortfall(names, positive, points)
    raise InputError("The assumptions cannot all hold with every symbol positive. Remove or correct one.")


def _random_walk(names: tuple[str, ...], positive: tuple[Expr, ...], count: int, wide: bool) -> Array:
    """A random walk inside the assumptions, within a radius so that it keeps to the range asked for."""
    found = _search(names, positive)
    points = home = found[:, np.arange(count) % found.shape[1]]
    radius = np.log(10.0) * (max(_WIDE_DECADES) if wide else 0.5)
    for stream in range(_SEARCH_STEPS, _SEARCH_STEPS + _WALK_STEPS):
        moved = _step(names, points, stream, stride=radius / 2)
        near = np.abs(np.log(moved / home)).max(axis=0) < radius
        points = np.where(near & (_shortfall(names, positive, moved) == 0), moved, points)
    return points
