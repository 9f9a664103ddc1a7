"""Distributed loads of any shape. Downward ones stand on the member, upward ones below it; overlaps stack."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.figures.drawing.drawing import RED, Drawing, Pen
from grader.figures.drawing.lettering import Text
from grader.figures.drawing.space import Box
from grader.figures.structure.layout import Bar, clearest_place
from grader.figures.wording import Wording
from grader.mechanics.structure import Distributed
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr, symbols_in

_UNIFORM_HEIGHT, _VARYING_HEIGHT, _LOWEST_PEAK = 28.0, 44.0, 13.0
_SPACING = 22.0
_STACKING_GAP = 23.0
"""Room for the lower load's label."""
_SHORTEST_ARROW = 7.999
"""Just short of a round length, so that rounding does not decide whether an arrow is drawn."""


class LoadExtent(NamedTuple):
    """The room that a load takes on one side of its member, out to `height` from the surface."""

    start: float
    end: float
    side: complex
    height: float


class _Column(NamedTuple):
    foot: complex
    crest: complex
    side: complex


def load_height(extents: Sequence[LoadExtent], start: float, end: float, side: complex) -> float:
    """How far the loads between `start` and `end` stand out on one side of the member."""
    return max((e.height for e in extents if e.side == side and e.start < end and start < e.end), default=0.0)


def draw_distributed(drawing: Drawing, bar: Bar, wording: Wording) -> list[LoadExtent]:
    """Draws a member's distributed loads, and returns the room that they take."""
    loads = [load for load in bar.member.loads if isinstance(load, Distributed)]
    sampled = [_sample(load, bar) for load in loads]
    peaks = [max(abs(size) for _, size in samples) for samples in sampled]
    level = all(abs(size) == peaks[0] for samples in sampled for _, size in samples)
    extents: list[LoadExtent] = []
    for load, samples, peak in zip(loads, sampled, peaks, strict=True):
        if peak == 0:
            continue
        height = max(_LOWEST_PEAK, (_UNIFORM_HEIGHT if level else _VARYING_HEIGHT) * peak / max(peaks))
        columns = _stack(bar, [(x, size * height / peak) for x, size in samples], extents)
        _draw(drawing, columns, curved=_is_curved(load))
        _label(drawing, load, columns, bar, wording)
    return extents


def _is_curved(load: Distributed) -> bool:
    return load.ends is None and "x" in symbols_in(load.intensity)


def _sample(load: Distributed, bar: Bar) -> list[tuple[float, float]]:
    """The intensity at each arrow, and for a curved load twice between each pair too."""
    start, end = bar.value(load.start), bar.value(load.end)
    count = max(2, round(abs(bar.point(end) - bar.point(start)) / _SPACING))
    if _is_curved(load):
        xs = [start + (end - start) * step / (3 * count) for step in range(3 * count + 1)]
        sizes = [float(evaluate(load.intensity, {**bar.values, "x": x})) for x in xs]
        return [(x, size if math.isfinite(size) else 0.0) for x, size in zip(xs, sizes, strict=True)]
    first, last = map(bar.value, load.ends) if load.ends else [bar.value(load.intensity)] * 2
    return [(start + (end - start) * i / count, first + (last - first) * i / count) for i in range(count + 1)]


def _stack(bar: Bar, heights: Sequence[tuple[float, float]], extents: list[LoadExtent]) -> list[_Column]:
    """Stands the load on those already in `extents`, and adds it to them."""
    start, end = heights[0][0], heights[-1][0]
    slack = 1e-6 * (end - start)
    floors = {}
    for sign in (-1, 1):
        side = -sign * bar.top
        taken = load_height(extents, start + slack, end - slack, side)
        floors[side] = taken + _STACKING_GAP if taken else 0.0
        if (tallest := max(sign * height for _, height in heights)) > 0.5:
            extents.append(LoadExtent(start, end, side, floors[side] + tallest))
    # Even spacing in the drawing keeps a straight load straight where close points have been eased apart.
    first, last = bar.point(start), bar.point(end)
    side = bar.top if next(height for _, height in heights if abs(height) > 0.5) < 0 else -bar.top
    surface = max(bar.half_depth(x) for x in (start + slack, (start + end) / 2, end - slack))
    tapered = any(len(profile) > 2 for profile in bar.profiles)
    columns = []
    for x, height in heights:
        side = side if abs(height) <= 0.5 else bar.top if height < 0 else -bar.top
        axis = first + (last - first) * (x - start) / (end - start)
        floor = surface + 1 + floors[side]
        foot = floor if floors[side] else bar.half_depth(x) + 1
        # Over a step the load's outline stays level; on a taper it follows the member, to keep its shape.
        crest = (foot if tapered else floor) + abs(height)
        columns.append(_Column(axis + side * foot, axis + side * crest, side))
    return columns


def _draw(drawing: Drawing, columns: Sequence[_Column], *, curved: bool) -> None:
    for _, group in groupby(columns, key=lambda column: column.side):
        run = list(group)
        feet = _corners([column.foot for column in run])
        crests = _corners([column.crest for column in run])
        drawing.stroke(Pen.LOAD_WASH, [*crests, *reversed(feet)], "Z")
        drawing.line(Pen.LOAD, feet[0], *crests, feet[-1])
        drawing.line(Pen.LOAD_FLOOR, *feet)
    arrows = columns[:: 3 if curved else 1]
    drawing.comb(Pen.LOAD, [(c.crest, c.foot) for c in arrows if abs(c.crest - c.foot) >= _SHORTEST_ARROW])
    for first, second in pairwise(arrows):
        lower = min(first, second, key=lambda column: abs(column.crest - column.foot))
        top = lower.crest - lower.foot
        drawing.space.take_box(Box.around((first.foot, second.foot + top)))
    for end in (arrows[0], arrows[-1]):
        drawing.space.take_box(Box.around((end.foot - 2.5 - 2.5j, end.foot + 2.5 + 2.5j)))


def _corners(points: Sequence[complex]) -> list[complex]:
    """The line without the points that lie straight between their neighbours."""
    bends = [b for a, b, c in zip(points, points[1:], points[2:], strict=False) if abs(a + c - 2 * b) > 1e-6]
    return [points[0], *bends, points[-1]]


def _continues_as_uniform(at: Expr, text: Text, bar: Bar, wording: Wording) -> bool:
    """Whether a uniform load that ends there already carries the same label."""
    return any(
        at in (load.start, load.end) and not load.ends and wording.intensity(load) == text
        for load in bar.member.loads
        if isinstance(load, Distributed)
    )


def _label(
    drawing: Drawing, load: Distributed, columns: Sequence[_Column], bar: Bar, wording: Wording
) -> None:
    def write(text: Text, column: _Column, lean: complex) -> None:
        side = column.side
        drawing.label([text], column.crest, (side, side + lean, side - lean, lean), RED)

    along = complex(round(bar.along.real), 0) or bar.along
    if ends := wording.load_ends(load):
        places = ((load.start, columns[0], -along), (load.end, columns[-1], along))
        for text, (at, column, lean) in zip(ends, places, strict=True):
            if text and not _continues_as_uniform(at, text, bar, wording):
                write(text, column, lean)
    elif _is_curved(load) and not load.self_weight:
        middle = columns[len(columns) // 2]
        tallest = max([middle, *columns], key=lambda column: round(abs(column.crest - column.foot)))
        write(wording.intensity(load), tallest, along if tallest is columns[0] else -along)
    else:
        write(wording.intensity(load), _clear_of_point_loads(load, columns, bar), -along)


def _clear_of_point_loads(load: Distributed, columns: Sequence[_Column], bar: Bar) -> _Column:
    """A column of the load, between its arrows if need be, as far as can be from forces and couples."""
    start, end = bar.value(load.start), bar.value(load.end)
    others = [bar.value(each.at) for each in bar.member.loads if not isinstance(each, Distributed)]
    index, beyond = divmod(
        (len(columns) - 1) * (clearest_place(start, end, others) - start) / (end - start), 1
    )
    before, after = columns[int(index)], columns[int(index) + 1]
    return before._replace(crest=before.crest + (after.crest - before.crest) * beyond)
