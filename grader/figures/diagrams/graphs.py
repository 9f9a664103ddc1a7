"""One graph: a field along a member with its key values, and any student's curves over it."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from grader.figures.diagrams.data import FORCE_FIELDS, Graph, KeyValue
from grader.figures.diagrams.student_curves import clipped
from grader.figures.drawing.drawing import BLUE, Drawing, Pen
from grader.figures.drawing.lettering import Text, formula, symbol, width, words
from grader.figures.drawing.space import RIGHT, UP, Box

WIDTH = 400.0
UPRIGHT_LENGTH = 220.0
NAMES = {
    "shear": ("Shear", "V"),
    "moment": ("Bending moment", "M"),
    "torque": ("Torque", "T"),
    "slope": ("Slope", "theta"),
    "twist": ("Twist", "phi"),
    "curvature": ("Curvature", "kappa"),
    "deflection": ("Deflection", "v"),
    "horizontal_deflection": ("Deflection to the right", "u"),
}

Samples: TypeAlias = tuple[Sequence[float], Sequence[float]]

_HEIGHT, _COMPARED_HEIGHT = 76.0, 120.0
_HEADROOMS = (2.0, 12.0)
"""How far the scale may stretch to take in most of a student's curve, in heights of the right one."""
_STRAIGHT = 0.25
_OVERHANG = 40.0
_FEW_LABELS = 6


class Plot:
    """A graph, with its axis from 0 to `WIDTH`; or for an upright member, from 0 up by `UPRIGHT_LENGTH`."""

    def __init__(self, graph: Graph, students: Sequence[Samples], *, upright: bool = False) -> None:
        self.drawing = Drawing() if upright else Drawing(margins=(-_OVERHANG, WIDTH + _OVERHANG))
        self._length, self._width = graph.xs[-1], UPRIGHT_LENGTH if upright else WIDTH
        self._along = UP if upright else RIGHT
        self._positive = RIGHT if graph.field == "horizontal_deflection" and upright else self._along * UP
        low, high = _range(graph, students)
        self._span = high - low
        self._height = _COMPARED_HEIGHT if students else _HEIGHT
        self._draw_curve(graph)
        self.off_scale = False
        """Whether some of a student's curve could not be shown."""
        for samples in students:
            self._draw_student(samples, low, high)
        name, letter = NAMES[graph.field]
        self.drawing.label([symbol(letter)], -8 * self._along, (-self._along,))
        for key in sorted(graph.key_values, key=lambda key: -abs(key.y)):
            self._label(key, graph)
        if not any(graph.ys):
            middle, sides = self._along * self._width / 2, (self._positive, -self._positive)
            self.drawing.label([words("zero" if upright else "zero throughout")], middle, sides, BLUE)
        top = self.drawing.bounds().top - 2
        if upright:
            self.drawing.label([words(name.removesuffix(" to the right"))], complex(0, top), (UP,))
        else:
            self.drawing.label([words(name)], complex(-26, top), (UP + RIGHT,))

    def _turned(self, *points: complex) -> list[complex]:
        """Points of the graph as it would lie flat, where they are drawn."""
        return [point.real * self._along - point.imag * self._positive for point in points]

    def _point(self, x: float, y: float) -> complex:
        return complex(self._width * x / self._length, -self._height * (y / self._span))

    def _draw_curve(self, graph: Graph) -> None:
        points = simplified([self._point(x, y) for x, y in zip(graph.xs, graph.ys, strict=True)])
        closed = self._turned(0j, *points, self._width)
        filled = graph.field in FORCE_FIELDS
        if filled:
            self.drawing.stroke(Pen.PLOT_WASH, closed, "Z")
        self.drawing.line(Pen.THIN, *self._turned(-6, self._width + 6))
        self.drawing.line(Pen.CURVE, *(closed if filled else closed[1:-1]))

    def _draw_student(self, samples: Samples, low: float, high: float) -> None:
        slack = 0.02 * self._span
        self.off_scale |= not all(low - slack <= y <= high + slack for y in samples[1])
        top, bottom = self._point(0, high + slack).imag, self._point(0, low - slack).imag
        for run in clipped([self._point(x, y) for x, y in zip(*samples, strict=True)], top, bottom):
            self.drawing.line(Pen.STUDENT, *self._turned(*simplified(run)))

    def _label(self, key: KeyValue, graph: Graph) -> None:
        (point,), out = self._turned(self._point(key.x, key.y)), self._positive * (1 if key.y > 0 else -1)
        text: Text = formula(key.label)
        if key.position is not None:
            text += words(" at ") + formula(key.position)
        self.drawing.circle(Pen.CURVE_HEAD, point, 2.6)
        lean = self._along * (key.lean or 1)
        inward = key.x in (0, self._length)
        sides = (out + lean, out) if inward else (out, out + lean, out - lean, lean, -lean)
        largest = abs(key.y) >= max(abs(other.y) for other in graph.key_values)
        target = Box.around((point - 2 - 4j, point + 2 + 4j))
        crowded = len(graph.key_values) > _FEW_LABELS or width(text) > WIDTH / 2
        self.drawing.label([text], target, (*sides, lean - out, -out), BLUE, optional=crowded and not largest)


def _range(graph: Graph, students: Sequence[Samples]) -> tuple[float, float]:
    low, high = min(0.0, *graph.ys), max(0.0, *graph.ys)
    theirs = [y for _, ys in students for y in ys if not math.isnan(y)]
    near: list[float] = []
    for headroom in _HEADROOMS:
        room = headroom * (high - low) or 1e300
        near = [y for y in theirs if low - room <= y <= high + room]
        if 2 * len(near) > len(theirs):
            break
    else:
        near = []
    low, high = min([low, *near]), max([high, *near])
    return (low, high) if low < high else (-1.0, 1.0)


def simplified(points: Sequence[complex]) -> list[complex]:
    """The line without the points that make no visible difference."""
    kept = [points[0]]
    heading = 0j
    for previous, point in pairwise(points):
        if heading:
            offset = (point - kept[-1]) / heading
            if abs(offset.imag) > _STRAIGHT or offset.real < abs(previous - kept[-1]) - _STRAIGHT:
                kept.append(previous)
                heading = 0j
        if not heading and abs(point - kept[-1]) > _STRAIGHT:
            heading = (point - kept[-1]) / abs(point - kept[-1])
    return [*kept, points[-1]]
