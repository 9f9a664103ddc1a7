"""The members themselves: their outlines, hinges, and the names of their points."""

from collections.abc import Sequence
from itertools import pairwise

from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.lettering import symbol
from grader.figures.drawing.space import DOWN, LEFT, RIGHT, UP, Box
from grader.figures.structure.layout import ROLLER_GAP, Bar
from grader.mechanics.places import Station

HINGE_RADIUS = 5.0


def draw_member(drawing: Drawing, bar: Bar) -> None:
    """Draws a member and its hinges. Edges are painted before bodies, so joined members merge."""
    normal = bar.along * UP
    spine = [(_spine_point(bar, x), half) for profile in bar.profiles for x, half in profile]
    outline = [point + normal * half for point, half in spine]
    outline += [point - normal * half for point, half in reversed(spine)]
    drawing.stroke(Pen.EDGE, outline, "Z")
    drawing.stroke(Pen.BODY, outline, "Z")
    for start, end in pairwise([*outline, outline[0]]):
        drawing.space.take_line(start, end)
    drawing.space.take_line(spine[0][0], spine[-1][0])
    for hinge in bar.member.hinges:
        x = bar.value(hinge)
        drawing.circle(Pen.PIN, bar.point(x), max(HINGE_RADIUS, min(bar.half_depth(x), 8)) + 1.5)
        drawing.circle(Pen.DOT, bar.point(x), 1.6)


def _spine_point(bar: Bar, x: float) -> complex:
    """A point on the member's axis. An end at a joint runs on a little, to fill the corner."""
    joined = any(bar.same(x, joint) for joint in bar.joined)
    square = bar.member.direction != "back"
    return bar.point(x) + (bar.outward(x) * bar.half_depth(x) if joined and square else 0)


def name_points(drawing: Drawing, bars: Sequence[Bar]) -> None:
    """Labels the named points; only once where two members meet, or one rests on another."""
    named: list[tuple[str, complex]] = []
    for bar in sorted(bars, key=lambda bar: -bar.point(0).imag):
        for station in (station for station in bar.stations if station.name):
            point = bar.point(station.x)
            if all(name != station.name or abs(point - other) > ROLLER_GAP + 1 for name, other in named):
                named.append((station.name, point))
                _name_point(drawing, bar, station)


def _name_point(drawing: Drawing, bar: Bar, station: Station) -> None:
    point, outward, half = bar.point(station.x), bar.outward(station.x), bar.half_depth(station.x)
    if not outward and not _is_marked(bar, station.x):
        drawing.circle(Pen.DOT, point, 2)
    ends = (outward,) if outward else ()
    sides = (LEFT, RIGHT) if bar.member.direction == "up" else (DOWN, UP)
    lean = RIGHT if outward.real > 0 else LEFT
    corners = (DOWN + lean, DOWN - lean, UP + lean, UP - lean)
    half_size = complex(half if bar.member.direction != "right" or bar.joined else 1, half) + 0.5 + 0.5j
    drawing.label(
        [symbol(station.name)], Box.around((point - half_size, point + half_size)), (*ends, *sides, *corners)
    )


def _is_marked(bar: Bar, x: float) -> bool:
    places = [*bar.member.hinges, *(support.at for support in bar.member.supports)]
    return any(bar.same(x, place) for place in (*map(bar.value, places), *bar.joined))
