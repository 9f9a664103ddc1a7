"""A drawing in the making: linework first, then labels in the room that is left, then SVG.

The SVG has no ids and no styles, so any number can share a page with a strict Content-Security-Policy.
"""

from collections import defaultdict
from collections.abc import Sequence
from enum import StrEnum
from html import escape
from itertools import pairwise
from math import inf
from typing import NamedTuple

from grader.figures.drawing.lettering import FONT, SIZE, Text, markup, width
from grader.figures.drawing.space import AROUND, Box, Space, Spot
from grader.files.safe_text import on_one_line

INK, RED, BLUE = "#1c2530", "#a8231b", "#14568f"
LINE_HEIGHT = 19

_TEXT_HEIGHT, _BASELINE = 16, 12.5
_BARB = 1 + 0.34j
_MARGIN = 8
_ZOOM = 1.1


class Pen(StrEnum):
    """In the order in which they are painted."""

    __hash__ = str.__hash__  # an enum's own is written in Python, and every stroke looks up its pen

    GUIDE = 'stroke="#9aa5b1" stroke-width=".8" stroke-dasharray="2 3"'
    GROUND = 'fill="#e3e0da"'
    LOAD_WASH = 'fill="#fbeceb"'
    PLOT_WASH = 'fill="#dce9f5"'
    LOAD_FLOOR = f'stroke="{RED}" stroke-width=".5"'
    THIN = 'stroke="#4a5561" stroke-width=".8"'
    THIN_HEAD = 'fill="#4a5561"'
    SUPPORT = f'fill="#f4f4f2" stroke="{INK}" stroke-width="1.2"'
    LINE = f'stroke="{INK}" stroke-width="1.4"'
    EDGE = f'stroke="{INK}" stroke-width="2.6"'
    BODY = 'fill="#c5d8e8"'
    SECOND_BODY = 'fill="#e9cf9f"'
    PIN = f'fill="#fff" stroke="{INK}" stroke-width="1.3"'
    DOT = f'fill="{INK}"'
    COIL = f'stroke="{INK}" stroke-width="1.1"'
    CENTRE = 'stroke="#4a5561" stroke-width=".8" stroke-dasharray="7 2 1 2"'
    LOAD = f'stroke="{RED}" stroke-width="1.1"'
    FORCE = f'stroke="{RED}" stroke-width="2.2"'
    LOAD_HEAD = f'fill="{RED}"'
    CURVE = f'stroke="{BLUE}" stroke-width="2.2"'
    CURVE_HEAD = f'fill="{BLUE}"'
    STUDENT = 'stroke="#b8500a" stroke-width="2.6" stroke-dasharray="7 5"'


_PAINTING_ORDER = tuple(Pen)
_HEADS = {
    Pen.THIN: (Pen.THIN_HEAD, 7.0),
    Pen.LINE: (Pen.DOT, 9.0),
    Pen.LOAD: (Pen.LOAD_HEAD, 7.0),
    Pen.FORCE: (Pen.LOAD_HEAD, 12.0),
    Pen.CURVE: (Pen.CURVE_HEAD, 12.0),
}


class _Label(NamedTuple):
    lines: tuple[Text, ...]
    target: Box
    sides: Sequence[complex]
    colour: str
    optional: bool


class Drawing:
    def __init__(self, *, lettered: bool = True, margins: tuple[float, float] = (-inf, inf)) -> None:
        """Starts an empty drawing, whose labels stay between the `margins`, left and right, if they can."""
        self.space = Space(margins)
        self.lettered = lettered
        self._paths: defaultdict[Pen, list[str]] = defaultdict(list)
        self._elements: list[str] = []
        self._waiting: list[_Label] = []

    def stroke(self, pen: Pen, points: Sequence[complex], close: str = "") -> None:
        """Draws without taking any room, for detail inside something that has."""
        path = " ".join([f"{point.real:.1f} {point.imag:.1f}" for point in points])
        self._paths[pen].append(f"M{path} {close}")

    def line(self, pen: Pen, *points: complex) -> None:
        self.stroke(pen, points)
        for start, end in pairwise(points):
            self.space.take_line(start, end)

    def shape(self, pen: Pen, *corners: complex) -> None:
        self.stroke(pen, corners, "Z")
        self.space.take_box(Box.around(corners))

    def solid(self, *corners: complex) -> None:
        """Draws a shape as a member is drawn: filled, and with a heavy edge."""
        self.shape(Pen.EDGE, *corners)
        self.stroke(Pen.BODY, corners, "Z")

    def circle(self, pen: Pen, centre: complex, radius: float) -> None:
        x, y, arc = centre.real, centre.imag, f"a{radius:.1f} {radius:.1f} 0 1 0"
        self._paths[pen].append(
            f"M{x - radius:.1f} {y:.1f} {arc} {2 * radius:.1f} 0{arc} {-2 * radius:.1f} 0Z"
        )
        self.space.take_box(Box(x - radius, y - radius, x + radius, y + radius))

    def arrow(self, pen: Pen, *points: complex) -> None:
        """Draws an arrow with its head at the last point."""
        self.line(pen, *points[:-1], self.head(pen, points[-2], points[-1]))

    def dimension(self, start: complex, end: complex) -> None:
        self.line(Pen.THIN, self.head(Pen.THIN, end, start), self.head(Pen.THIN, start, end))

    def comb(self, pen: Pen, arrows: Sequence[tuple[complex, complex]]) -> None:
        """Many arrows, each from its tail to its tip, inside something that has already taken the room."""
        fill, length = _HEADS[pen]
        shafts, heads = self._paths[pen], self._paths[fill]
        outlines: dict[complex, str] = {}
        for tail, tip in arrows:
            way = (tail - tip) / abs(tail - tip)
            if way not in outlines:
                barb, across = way * length * _BARB, way * length * (_BARB.conjugate() - _BARB)
                outlines[way] = f" l{barb.real:.1f} {barb.imag:.1f} {across.real:.1f} {across.imag:.1f} Z"
            start, shaft = tip + way * 2, tail - tip - way * 2
            shafts.append(f"M{start.real:.1f} {start.imag:.1f} l{shaft.real:.1f} {shaft.imag:.1f} ")
            heads.append(f"M{tip.real:.1f} {tip.imag:.1f}{outlines[way]}")

    def head(self, pen: Pen, behind: complex, tip: complex) -> complex:
        """Draws an arrowhead, and returns the middle of its base."""
        fill, length = _HEADS[pen]
        back = (behind - tip) * length / abs(behind - tip)
        self.shape(fill, tip, tip + back * _BARB, tip + back * _BARB.conjugate())
        return tip + back

    def label(
        self,
        lines: Sequence[Text],
        target: complex | Box,
        sides: Sequence[complex] = AROUND,
        colour: str = INK,
        *,
        optional: bool = False,
    ) -> None:
        """Asks for a label beside `target`. An `optional` one is left out where there is no room close by."""
        if not isinstance(target, Box):
            target = Box(target.real, target.imag, target.real, target.imag)
        label = _Label(tuple(lines), target, sides, colour, optional)
        if self.lettered and lines and not any(_same(label, other) for other in self._waiting):
            self._waiting.append(label)

    def place_labels(self) -> None:
        """Places the labels that are waiting. Those asked for first get the best places."""
        for label in self._waiting:
            size = complex(max(map(width, label.lines)), _TEXT_HEIGHT + LINE_HEIGHT * (len(label.lines) - 1))
            find = self.space.near if label.optional else self.space.anywhere
            if spot := find(size, label.target, label.sides):
                self._write(label, spot)
        self._waiting.clear()

    def _write(self, label: _Label, spot: Spot) -> None:
        self.space.take_label(spot.box)
        if spot.leader:
            self.line(Pen.THIN, *spot.leader)
        fill = "" if label.colour == INK else f' fill="{label.colour}"'
        for row, line in enumerate(label.lines):
            x, y = spot.box.centre.real, spot.box.top + _BASELINE + row * LINE_HEIGHT
            self._elements.append(f'<text x="{x:.1f}" y="{y:.1f}"{fill}>{markup(line)}</text>')

    def inset(self, other: "Drawing", shift: complex) -> None:
        """Adds a finished drawing, moved by `shift`."""
        left, top, right, bottom = other.bounds()
        self.space.take_box(Box.around((complex(left, top) + shift, complex(right, bottom) + shift)))
        move = f"translate({shift.real:.1f} {shift.imag:.1f})"
        self._elements.append(f'<g transform="{move}">{other._content()}</g>')

    def bounds(self) -> Box:
        self.place_labels()
        return self.space.bounds()

    def _content(self) -> str:
        paths = [
            f'<path {pen} d="{"".join(self._paths[pen]).replace(".0 ", " ").rstrip()}"/>'
            for pen in _PAINTING_ORDER
            if pen in self._paths
        ]
        return f'<g fill="none">{"".join(paths)}</g>{"".join(self._elements)}'

    def svg(self, description: str) -> str:
        left, top, right, bottom = self.bounds()
        x, y = round(left - _MARGIN), round(top - _MARGIN)
        wide, high = round(right + _MARGIN) - x, round(bottom + _MARGIN) - y
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {wide} {high}" '
            f'width="{round(wide * _ZOOM)}" height="{round(high * _ZOOM)}" '
            f'role="img" aria-label="{escape(on_one_line(description))}" font-family="{FONT}" '
            f'font-size="{SIZE}" text-anchor="middle" fill="{INK}" stroke-linejoin="round">'
            f'<rect x="{x}" y="{y}" width="{wide}" height="{high}" rx="4" fill="#fff"/>'
            f"{self._content()}</svg>"
        )


def _same(first: _Label, second: _Label) -> bool:
    """Whether two labels are one, as where two loads meet at one intensity or two members at one point."""
    return first.lines == second.lines and abs(first.target.centre - second.target.centre) < 3
