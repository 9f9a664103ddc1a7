"""Which parts of a drawing are taken, and where a label can still go.

A point is a complex number, in pixels, with y running down as in SVG.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

UP, DOWN, LEFT, RIGHT = -1j, 1j, -1 + 0j, 1 + 0j
CORNERS = (UP + RIGHT, UP + LEFT, DOWN + RIGHT, DOWN + LEFT)
AROUND = (UP, DOWN, RIGHT, LEFT, *CORNERS)

_CLEARANCE = 2.0
_NEAR = (3.0, 9.0, 15.0)
_RING = 13.0
_WORD_SPACE = 3.0
_RINGS_ON_ITS_OWN_SIDE = 5


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Sequence[complex]) -> "Box":
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def nearest(self, point: complex) -> complex:
        x, y = min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom)
        return complex(x, y)


class Spot(NamedTuple):
    box: Box
    leader: tuple[complex, complex] | None = None
    """A line back to what is labelled, where the label had to go further off."""


class Space:
    def __init__(self, margins: tuple[float, float]) -> None:
        self._margins = margins
        self._taken: list[tuple[float, float, float, float, tuple[complex, complex] | None]] = []
        self.labels: list[Box] = []

    def take_box(self, box: Box) -> None:
        self._taken.append((*box, None))

    def take_line(self, start: complex, end: complex) -> None:
        left, right, top, bottom = start.real, end.real, start.imag, end.imag
        if left > right:
            left, right = right, left
        if top > bottom:
            top, bottom = bottom, top
        slanted = left != right and top != bottom
        self._taken.append((left, top, right, bottom, (start, end) if slanted else None))

    def take_label(self, box: Box) -> None:
        self.take_box(box._replace(left=box.left - _WORD_SPACE, right=box.right + _WORD_SPACE))
        self.labels.append(box)

    def bounds(self) -> Box:
        lefts, tops, rights, bottoms, _ = zip(*self._taken, strict=True)
        return Box(min(lefts), min(tops), max(rights), max(bottoms))

    def is_free(self, box: Box) -> bool:
        left, right = box.left - _CLEARANCE, box.right + _CLEARANCE
        top, bottom = box.top - _CLEARANCE, box.bottom + _CLEARANCE
        for x0, y0, x1, y1, line in self._taken:
            if x0 < right and x1 > left and y0 < bottom and y1 > top:  # noqa: SIM102
                if line is None or _splits(line, left, top, right, bottom):
                    return False
        return True

    def shadows(self, origin: complex, along: complex, out: complex) -> list[tuple[float, float, float]]:
        """For everything drawn: where it starts and ends `along`, and how far `out` it goes."""
        skew = along.real * out.imag - along.imag * out.real
        sx, sy, ox, oy = out.imag / skew, -out.real / skew, -along.imag / skew, along.real / skew
        s0, o0 = sx * origin.real + sy * origin.imag, ox * origin.real + oy * origin.imag
        found = []
        for x0, y0, x1, y1, line in self._taken:
            if line:
                a, b = (sx * end.real + sy * end.imag for end in line)
                first, last = min(a, b), max(a, b)
                distance = max(ox * end.real + oy * end.imag for end in line)
            else:
                first = sx * (x0 if sx > 0 else x1) + sy * (y0 if sy > 0 else y1)
                last = sx * (x1 if sx > 0 else x0) + sy * (y1 if sy > 0 else y0)
                distance = ox * (x1 if ox > 0 else x0) + oy * (y1 if oy > 0 else y0)
            found.append((first - s0, last - s0, distance - o0))
        return found

    def near(self, size: complex, target: Box, sides: Sequence[complex]) -> Spot | None:
        """The closest free place beside `target`, trying `sides` in order."""
        for gap in _NEAR:
            for side in sides:
                box = _beside(target, size, side, gap, _NEAR[0] if side.real else gap)
                moved = self._within_margins(box)
                if (side.imag or moved == box) and self.is_free(moved):
                    return Spot(moved)
        return None

    def anywhere(self, size: complex, target: Box, sides: Sequence[complex]) -> Spot:
        """A free place, always: further and further off, with a leader that crosses no other label."""
        if spot := self.near(size, target, sides):
            return spot
        without_leader = None
        for tried, box in enumerate(map(self._within_margins, _rings(size, target, sides))):
            if self.is_free(box):
                start = target.nearest(box.centre)
                end = box.nearest(start)
                if abs(start - end) <= _NEAR[-1] / 2:
                    return Spot(box)
                leader = (start, end + (start - end) * _CLEARANCE / abs(start - end))
                if not any(_crosses(leader, label) for label in self.labels):
                    return Spot(box, leader)
                without_leader = without_leader or Spot(box)
            if without_leader and tried > 20 * len(AROUND):
                break
        assert without_leader
        return without_leader

    def _within_margins(self, box: Box) -> Box:
        shift = max(0.0, self._margins[0] - box.left) + min(0.0, self._margins[1] - box.right)
        return box._replace(left=box.left + shift, right=box.right + shift)


def _rings(size: complex, target: Box, sides: Sequence[complex]) -> Iterator[Box]:
    own = [way for way in dict.fromkeys((*sides, *AROUND)) if any(abs(way - side) <= 1 for side in sides)]
    for ring in count():
        gap = _NEAR[-1] + ring * _RING
        for side in own if ring < _RINGS_ON_ITS_OWN_SIDE else AROUND:
            yield _beside(target, size, side, gap / 2 if side.imag else gap, gap)


def _beside(target: Box, size: complex, side: complex, gap_x: float, gap_y: float) -> Box:
    left = _edge(target.left, target.right, size.real, side.real, gap_x)
    top = _edge(target.top, target.bottom, size.imag, side.imag, gap_y)
    return Box(left, top, left + size.real, top + size.imag)


def _edge(low: float, high: float, size: float, side: float, gap: float) -> float:
    return high + gap if side > 0 else low - gap - size if side < 0 else (low + high - size) / 2


def _splits(line: tuple[complex, complex], left: float, top: float, right: float, bottom: float) -> bool:
    """Whether the box has corners on both sides of the line."""
    start, end = line
    run, rise = end.real - start.real, end.imag - start.imag
    offset = rise * ((left + right) / 2 - start.real) - run * ((top + bottom) / 2 - start.imag)
    return 2 * abs(offset) <= abs(rise) * (right - left) + abs(run) * (bottom - top)


def _crosses(line: tuple[complex, complex], box: Box) -> bool:
    span = Box.around(line)
    apart = span.left > box.right or span.right < box.left or span.top > box.bottom or span.bottom < box.top
    return not apart and _splits(line, *box)
