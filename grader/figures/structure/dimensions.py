"""The chain of dimensions along each member, and the arrows that show each curve's own coordinate."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.lettering import symbol, width
from grader.figures.drawing.space import DOWN, LEFT, RIGHT, UP
from grader.figures.structure.layout import Bar, overlap
from grader.figures.wording import Wording
from grader.mechanics.structure import Distributed, Member
from grader.notation.tree import symbols_in
from grader.problems.problem import Part

_ROW = 26.0
_OVERSHOOT = 5.0
_COORDINATE = 52.0
_USUAL_SIDES = {"right": DOWN, "up": LEFT, "back": RIGHT}
_FAR_OFF = 55.0
"""In a frame, a chain that would be further than this from its member tries the other side."""


class _Chain(NamedTuple):
    bar: Bar
    out: complex
    offset: float
    shadows: Sequence[tuple[float, float, float]]


def draw_dimensions(drawing: Drawing, bars: Sequence[Bar], wording: Wording) -> list[complex]:
    """Draws each member's dimensions outside everything so far, and returns the side they are on."""
    sides = []
    for row in _end_to_end(bars):
        drawing.place_labels()
        chains = [_plan(drawing, bar, bars) for bar in row]
        lowest = max(chain.bar.point(0).imag + chain.offset for chain in chains)
        for chain in chains:
            shared = all(each.out == DOWN for each in chains)
            _draw(
                drawing, chain._replace(offset=lowest - chain.bar.point(0).imag) if shared else chain, wording
            )
            sides.append(chain.out)
    return sides


def _end_to_end(bars: Sequence[Bar]) -> list[list[Bar]]:
    """Groups level members that do not overlap, since they can share one line of dimensions."""
    rows: list[list[Bar]] = []
    for bar in bars:
        if not rows or not all(
            bar.along == other.along == RIGHT and not overlap(bar, other) for other in rows[-1]
        ):
            rows.append([])
        rows[-1].append(bar)
    return rows


def _plan(drawing: Drawing, bar: Bar, bars: Sequence[Bar]) -> _Chain:
    start, length = bar.point(0), abs(bar.point(bar.length) - bar.point(0))
    on_top = bar.along == RIGHT and any(
        overlap(bar, other) and other.point(0).imag > start.imag for other in bars
    )
    out = UP if on_top else _USUAL_SIDES[bar.member.direction]
    shadows = drawing.space.shadows(start, bar.along, out)
    if bar.joined and _furthest(shadows, 0, length) > _FAR_OFF:
        opposite = drawing.space.shadows(start, bar.along, -out)
        if _furthest(opposite, 0, length) < _furthest(shadows, 0, length):
            out, shadows = -out, opposite
    return _Chain(bar, out, _furthest(shadows, 0, length) + (_ROW if out == DOWN else 14), shadows)


def _draw(drawing: Drawing, chain: _Chain, wording: Wording) -> None:
    bar, out, offset, shadows = chain
    points = [bar.point(station.x) for station in bar.stations]
    for point in points:
        along = abs(point - points[0])
        clear = min(max(_furthest(shadows, along - 1, along + 1), 0) + 4, offset - _OVERSHOOT)
        drawing.line(Pen.THIN, point + out * clear, point + out * (offset + _OVERSHOOT))
    for (first, second), (low, high) in zip(pairwise(points), pairwise(bar.stations), strict=True):
        near, far = first + out * offset, second + out * offset
        drawing.dimension(near, far)
        text = wording.distance(low.at, high.at)
        fits = width(text) + 6 < abs(far - near)
        sides = (out, out + DOWN) if out.real else (UP,) if fits or out == UP else (DOWN,)
        drawing.label([text], (near + far) / 2, sides)


def _furthest(shadows: Sequence[tuple[float, float, float]], start: float, end: float) -> float:
    return max(
        (distance for first, last, distance in shadows if first <= end + 1 and last >= start - 1), default=0.0
    )


def draw_coordinates(drawing: Drawing, bar: Bar, parts: Sequence[Part], out: complex) -> None:
    """Draws an arrow from each coordinate's origin into its interval, in one row where they fit."""
    arrows: dict[tuple[str, complex, bool], complex] = {}
    for part in parts:
        if part.span and part.context.variable:
            span = part.span
            origin, start, end = (bar.point(bar.value(at)) for at in (span.origin, span.start, span.end))
            near, far = (end, start) if span.leftward else (start, end)
            tip = near + (far - near) * min(0.5, _COORDINATE / abs(far - near))
            arrows.setdefault((part.context.variable.name, origin, span.leftward), tip)
    if _has_formula_in_x(bar.member) and all(name != "x" for name, _, _ in arrows):
        arrows["x", bar.point(0), False] = bar.point(0) + bar.along * _COORDINATE
    if not arrows:
        return
    drawing.place_labels()
    zero = bar.point(0)
    shadows = drawing.space.shadows(zero, bar.along, out)
    offset = _furthest(shadows, 0, abs(bar.point(bar.length) - zero)) + 14
    rows: list[tuple[float, float, float]] = []
    for (name, origin, leftward), tip in arrows.items():
        way = -bar.along if leftward else bar.along
        low, high = sorted(((point - zero) / bar.along).real for point in (origin + way * 3, tip + way * 24))
        row = max(offset, _furthest(rows, low, high) + 20)
        rows.append((low, high, row))
        clear = _furthest(shadows, abs(origin - zero), abs(origin - zero))
        drawing.line(Pen.THIN, origin + out * min(clear + 3, row - 6), origin + out * (row + 6))
        drawing.arrow(Pen.LINE, origin + out * row, tip + out * row)
        drawing.label([symbol(name)], tip + out * row, (way, out))


def _has_formula_in_x(member: Member) -> bool:
    formulas = [load.intensity for load in member.loads if isinstance(load, Distributed) and not load.ends]
    formulas += [stretch.rigidity for stretch in member.stretches]
    return any("x" in symbols_in(formula) for formula in formulas)
