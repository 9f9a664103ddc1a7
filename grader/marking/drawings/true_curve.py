"""A diagram in numbers, and what there is to see in it: its corners, how it bends, and its peaks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from grader.notation.sampling import Array

SHARES = np.linspace(0.0, 1.0, 65)
"""Where each segment is sampled."""
NOISE = 1e-6
"""Of a diagram's height."""

_SAME_BEND = 0.02
_ROUNDING = 1e-11


class Bend(NamedTuple):
    """A length of a diagram that bends one way, or is straight."""

    start: float
    end: float
    sense: int


class Turn(NamedTuple):
    """A peak between two corners."""

    x: float
    y: float
    sense: int
    """1 at a top, and -1 at a bottom."""


@dataclass(frozen=True, eq=False)
class SmoothRun:
    """A diagram from one corner to the next."""

    xs: Array
    ys: Array
    bends: list[Bend]
    turns: list[Turn]

    def at(self, x: float) -> float:
        return float(np.interp(x, self.xs, self.ys))

    def bulge(self, start: float, end: float) -> float:
        """The furthest that it strays from the straight line between two of its points."""
        xs = np.linspace(start, end, 9)
        ys = np.interp(xs, self.xs, self.ys)
        return float(np.abs(ys - np.linspace(ys[0], ys[-1], len(xs))).max())


@dataclass(frozen=True, eq=False)
class TrueCurve:
    nodes: Array
    """Where the segments meet, with the beam's ends."""
    ys: Array
    """A row for each segment, at `SHARES` of its length."""

    @cached_property
    def xs(self) -> Array:
        return self.nodes[:-1, None] + np.diff(self.nodes)[:, None] * SHARES

    @cached_property
    def length(self) -> float:
        return float(self.nodes[-1])

    @cached_property
    def height(self) -> float:
        return float(np.abs(self.ys).max())

    def at(self, xs: Array) -> Array:
        """The values there; at a jump, that on its right."""
        return np.interp(xs, self.xs.ravel(), self.ys.ravel())

    def is_flat(self) -> bool:
        return bool(np.ptp(self.ys) <= NOISE * self.height)

    @cached_property
    def slopes(self) -> Array:
        """Each segment's slope at its start and at its end."""
        weights = np.array([-25, 48, -36, 16, -3]) / 12
        rises = np.column_stack([self.ys[:, :5] @ weights, -self.ys[:, :-6:-1] @ weights])
        return np.asarray(rises / self._steps[:, None])

    @cached_property
    def bends(self) -> list[Bend]:
        """From one end of the beam to the other."""
        return _joined([bend for each in self._bends_by_segment for bend in each])

    @cached_property
    def runs(self) -> list[SmoothRun]:
        inner = [node for node in range(1, len(self.ys)) if self._is_corner(node)]
        return [self._run(first, last) for first, last in pairwise([0, *inner, len(self.ys)])]

    @cached_property
    def corners(self) -> list[float]:
        """The ends, and where the diagram jumps, kinks or starts to bend differently."""
        return [float(run.xs[0]) for run in self.runs] + [self.length]

    @cached_property
    def _steps(self) -> Array:
        return np.diff(self.nodes) * float(SHARES[1])

    @cached_property
    def curvatures(self) -> Array:
        return np.asarray(np.diff(self.ys, 2) / self._steps[:, None] ** 2)

    @cached_property
    def _bends_by_segment(self) -> list[list[Bend]]:
        return [list(self._bends_of(xs, ys)) for xs, ys in zip(self.xs, self.ys, strict=True)]

    def _bends_of(self, xs: Array, ys: Array) -> Iterator[Bend]:
        start, end, second = float(xs[0]), float(xs[-1]), np.diff(ys, 2)
        clear = np.flatnonzero(np.abs(second) > _ROUNDING * self.height)
        if not len(clear) or np.abs(ys - ys[0] - (ys[-1] - ys[0]) * SHARES).max() <= 1e-9 * self.height:
            yield Bend(start, end, 0)
            return
        for index in np.flatnonzero(np.diff(np.sign(second[clear]))):
            before, after = clear[index : index + 2]
            share = second[before] / (second[before] - second[after])
            change = float(xs[before + 1] + share * (xs[after + 1] - xs[before + 1]))
            yield Bend(start, change, int(np.sign(second[before])))
            start = change
        yield Bend(start, end, int(np.sign(second[clear[-1]])))

    def _is_corner(self, node: int) -> bool:
        before, after = self.curvatures[node - 1 : node + 1]
        # The curvatures are known one step from the node, so each is carried on to it.
        change = abs(2 * before[-1] - before[-2] - 2 * after[0] + after[1])
        sense = self._bends_by_segment[node][0].sense
        return bool(
            abs(self.ys[node, 0] - self.ys[node - 1, -1]) > NOISE * self.height
            or abs(self.slopes[node, 0] - self.slopes[node - 1, 1]) * self.length > 1e-3 * self.height
            or self._bends_by_segment[node - 1][-1].sense != sense
            or (sense and change > _SAME_BEND * max(np.abs(before).max(), np.abs(after).max()))
        )

    def _run(self, first: int, last: int) -> SmoothRun:
        xs, ys = (np.append(each[first:last, :-1], each[last - 1, -1]) for each in (self.xs, self.ys))
        bends = _joined([bend for each in self._bends_by_segment[first:last] for bend in each])
        return SmoothRun(xs, ys, bends, list(_turns(xs, ys, _ROUNDING * self.height)))


def _joined(bends: list[Bend]) -> list[Bend]:
    joined = bends[:1]
    for bend in bends[1:]:
        if bend.sense == joined[-1].sense:
            joined[-1] = joined[-1]._replace(end=bend.end)
        else:
            joined.append(bend)
    return joined


def _turns(xs: Array, ys: Array, noise: float) -> Iterator[Turn]:
    rises = np.diff(ys)
    clear = np.flatnonzero(np.abs(rises) > noise)
    for change in np.flatnonzero(np.diff(np.sign(rises[clear]))):
        index = int(clear[change]) + 1
        around = slice(start := min(max(index - 2, 0), len(xs) - 5), start + 5)
        step = xs[index + 1] - xs[index]
        quartic = np.linalg.solve(np.vander((xs[around] - xs[index]) / step), ys[around])
        slope, offset = np.polyder(quartic), 0.0
        for _ in range(3):
            offset -= float(np.polyval(slope, offset) / (np.polyval(np.polyder(slope), offset) or np.inf))
        offset = offset if abs(offset) <= 1 else 0.0
        x, y = float(xs[index] + offset * step), float(np.polyval(quartic, offset))
        yield Turn(x, y, int(np.sign(rises[index - 1])))
