"""The conventional sign for each kind of support.

Each is drawn at `at`, on the surface of the member, and reaches the ground in the direction `down`.
"""

import cmath
import math

from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.space import DOWN, UP
from grader.figures.structure.layout import BACK

PROP_HEIGHT = 23.0
SPRING_HEIGHT = 40.0
POST_HEIGHT = 60.0
ROD_HEIGHT = 76.0

_GROUND_DEPTH = 7.0
_HATCH = 6.0
_WHEEL, _ROLLER = 3.4, 8.0


def ground(drawing: Drawing, at: complex, down: complex, half_width: float = 15.0) -> None:
    side, deep = down * UP, down * _GROUND_DEPTH
    first, last = at - side * half_width, at + side * half_width
    drawing.shape(Pen.GROUND, first, last, last + deep, first + deep)
    drawing.stroke(Pen.LINE, (first, last))
    for step in range(1, int(2 * half_width / _HATCH) + 1):
        top = first + side * step * _HATCH
        drawing.stroke(Pen.THIN, (top, top + deep - side * _HATCH))


def pin(drawing: Drawing, at: complex, down: complex) -> None:
    _triangle(drawing, at, down, PROP_HEIGHT)
    ground(drawing, at + down * PROP_HEIGHT, down)


def roller(drawing: Drawing, at: complex, down: complex) -> None:
    _triangle(drawing, at, down, PROP_HEIGHT - 2 * _WHEEL - 1)
    for side in (-5, 5):
        drawing.circle(Pen.SUPPORT, at + down * complex(PROP_HEIGHT - _WHEEL - 0.6, side), _WHEEL)
    ground(drawing, at + down * PROP_HEIGHT, down)


def _triangle(drawing: Drawing, at: complex, down: complex, height: float) -> None:
    corners = (at, at + down * complex(height, 10), at + down * complex(height, -10))
    drawing.stroke(Pen.SUPPORT, corners, "Z")
    for corner in corners[1:]:
        drawing.space.take_line(at, corner)
    drawing.circle(Pen.PIN, at + down * 1.5, 2.6)


def spring(drawing: Drawing, at: complex, down: complex) -> None:
    coil(drawing, at, at + down * SPRING_HEIGHT)
    ground(drawing, at + down * SPRING_HEIGHT, down)


def coil(drawing: Drawing, start: complex, end: complex) -> None:
    way, middle = (end - start) / abs(end - start), (start + end) / 2
    zigzag = [complex(-14, 0), *(complex(-12 + 4 * i, 7 if i % 2 else -7) for i in range(7)), complex(14, 0)]
    drawing.line(Pen.LINE, start, *(middle + way * point for point in zigzag), end)


def rod(drawing: Drawing, at: complex, down: complex) -> None:
    link(drawing, at, at + down * ROD_HEIGHT)
    ground(drawing, at + down * ROD_HEIGHT, down)


def post(drawing: Drawing, at: complex, down: complex) -> None:
    _strip(drawing, at, at + down * POST_HEIGHT, 5)
    ground(drawing, at + down * POST_HEIGHT, down)


def link(drawing: Drawing, start: complex, end: complex) -> None:
    """A slender bar, pinned at both ends."""
    _strip(drawing, start, end, 2)
    drawing.circle(Pen.PIN, start, 2.8)
    drawing.circle(Pen.PIN, end, 2.8)


def roller_on_a_block(drawing: Drawing, top: complex, bottom: complex) -> None:
    """One beam resting on another that has to be drawn well below it."""
    down = (bottom - top) / abs(bottom - top)
    seat, side = top + down * (2 * _ROLLER + 2), down * UP
    drawing.circle(Pen.SUPPORT, (top + seat) / 2, _ROLLER)
    drawing.shape(Pen.SUPPORT, seat - side * 10, seat + side * 10, bottom + side * 14, bottom - side * 14)


def _strip(drawing: Drawing, start: complex, end: complex, half_width: float) -> None:
    side = (end - start) / abs(end - start) * UP * half_width
    drawing.shape(Pen.SUPPORT, start - side, start + side, end + side, end - side)


def wall(drawing: Drawing, at: complex, outward: complex, half_depth: float) -> None:
    ground(drawing, at, outward, 3 * round(half_depth / 3) + 21)


def oblique_wall(drawing: Drawing, at: complex, outward: complex) -> None:
    """A plate square to a member of a bracket that twists."""
    side = BACK * 20 if outward.imag == 0 else 22 + 0j
    corners = (at - side + UP * 22, at + side + UP * 22, at + side + DOWN * 22, at - side + DOWN * 22)
    drawing.shape(Pen.GROUND, *corners)
    drawing.stroke(Pen.THIN, corners, "Z")


def clamp(drawing: Drawing, at: complex, across: complex, half_depth: float, *, sliding: bool) -> None:
    """A wall or a guide part of the way along a member, which passes through it."""
    for way in (across, -across):
        if not sliding:
            ground(drawing, at + way * (half_depth + 1), way)
            continue
        _strip(drawing, at, at + way * (half_depth + 24), 2.5)
        for side in (way * UP, way * DOWN):
            middle = at + way * (half_depth + 15)
            drawing.circle(Pen.SUPPORT, middle + side * 6, 3.3)
            ground(drawing, middle + side * 9.5, side, 9)


def guide(drawing: Drawing, at: complex, outward: complex, half_depth: float) -> None:
    """A plate that rolls along a wall."""
    side = outward * UP * (half_depth + 12)
    _strip(drawing, at + outward * 2 - side, at + outward * 2 + side, 2)
    for share in (-0.6, 0.6):
        drawing.circle(Pen.SUPPORT, at + outward * 9 + side * share, 4.5)
    wall(drawing, at + outward * 14, outward, half_depth)


def spiral(drawing: Drawing, at: complex, outward: complex) -> None:
    """A rotational spring, wound about the member's axis and tied to the ground beside it."""
    turns = [at + outward * cmath.rect(3 + 14 * step / 36, math.tau * step / 18) for step in range(37)]
    drawing.line(Pen.COIL, *turns, at + outward * 27)
    ground(drawing, at + outward * 27, outward, 9)
