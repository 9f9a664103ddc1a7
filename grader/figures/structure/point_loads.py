"""Arrows for loads and reactions, each kept clear of the supports, the other members and the other loads."""

import cmath
import math
from collections import Counter
from collections.abc import Collection, Sequence

from grader.figures.drawing.drawing import BLUE, LINE_HEIGHT, RED, Drawing, Pen
from grader.figures.drawing.lettering import Text, width
from grader.figures.drawing.space import AROUND, DOWN, LEFT, RIGHT, UP, Box
from grader.figures.structure.distributed import LoadExtent, draw_distributed, load_height
from grader.figures.structure.layout import Bar
from grader.figures.wording import Wording, unsigned
from grader.mechanics.places import SAME_PLACE
from grader.mechanics.structure import Couple, Force
from grader.notation.tree import Neg

_FORCE_LENGTH = 46.0
_COUPLE_RADIUS = 22.0

_COLOURS = {Pen.FORCE: RED, Pen.CURVE: BLUE}
_SWEEP, _SWEEP_AT_AN_END = math.radians(105), math.radians(80)
_HEAD_ANGLE = 12.5
_ABOVE_A_LOAD = 28.0


def _straight_arrow(
    drawing: Drawing, pen: Pen, near: complex, far: complex, label: Text, *, pushes: bool
) -> None:
    """Draws a force from `near`, the end at the member, with its label at the other."""
    drawing.arrow(pen, *((far, near) if pushes else (near, far)))
    slant = (far - near) / abs(far - near)
    way = complex(round(slant.real)) or complex(0, round(slant.imag))
    beside = (way + way * 1j, way - way * 1j, way * 1j, -way * 1j)
    drawing.label([label], far, (way, *beside), _COLOURS[pen])


def _turning_arrow(
    drawing: Drawing, pen: Pen, bar: Bar, x: float, sense: float, label: Text, radius: float
) -> None:
    """Draws a couple, counterclockwise for a positive `sense`. At an end it curls round the outside."""
    centre, outward = bar.point(x), bar.outward(x)
    centre += outward * 11
    bulge = LEFT if outward == -bar.along else RIGHT
    across = bar.along * UP if bar.member.direction == "up" else UP
    sweep = math.copysign(_SWEEP_AT_AN_END if outward else _SWEEP, sense)
    neck = sweep - math.copysign(_HEAD_ANGLE / radius, sense)
    angles = [-sweep + (neck + sweep) * step / 12 for step in range(13)] + [sweep]
    local = [bulge * cmath.rect(radius, angle) for angle in angles]
    points = [centre + bar.along * each.real + across * each.imag for each in local]
    drawing.arrow(pen, *points)
    if not outward:
        drawing.circle(Pen.DOT, centre, 2)
    aside = UP + (LEFT if bulge == LEFT else RIGHT)
    drawing.label([label], Box.around(points), (UP, aside, *AROUND), _COLOURS[pen])


class Arrows:
    """Places the arrows on one member. Those that share a point queue up, or nest."""

    def __init__(
        self, drawing: Drawing, bar: Bar, others: Sequence[Bar], extents: Sequence[LoadExtent]
    ) -> None:
        self._drawing, self._bar, self._others, self._extents = drawing, bar, others, extents
        self._reached: dict[tuple[complex, complex], float] = {}
        self._tails: list[tuple[complex, complex, float, float]] = []
        self._couples: Counter[complex] = Counter()

    def force(self, pen: Pen, x: float, way: complex, label: Text, taken: Collection[complex] = ()) -> None:
        """Draws a force that pushes on the member, or pulls from the other side where that one is in use."""
        bar, point = self._bar, self._bar.point(x)
        side = min((-way, way), key=lambda side: self._crowding(x, side, taken))
        near = 1 + (0 if side == bar.outward(x) and not bar.joined else bar.half_depth(x))
        if self._is_blocked(x, side):
            point += bar.along * UP * (bar.half_depth(x) + 8)
        slack = SAME_PLACE * bar.length
        load = load_height(self._extents, x - slack, x + slack, side)
        near = self._reached.get((point, side), near)
        far = max(near + _FORCE_LENGTH, load + _ABOVE_A_LOAD + bar.half_depth(x) if load else 0)
        if self._drawing.lettered:
            far = self._staggered(point, side, far, width(label))
        self._reached[point, side] = far + LINE_HEIGHT + 6
        _straight_arrow(
            self._drawing, pen, point + side * near, point + side * far, label, pushes=side != way
        )

    def couple(self, pen: Pen, x: float, sense: float, label: Text) -> None:
        point = self._bar.point(x)
        radius = max(_COUPLE_RADIUS, self._bar.half_depth(x) + 12) + 11 * self._couples[point]
        self._couples[point] += 1
        _turning_arrow(self._drawing, pen, self._bar, x, sense, label, radius)

    def torque(self, pen: Pen, x: float, sense: float, label: Text) -> None:
        """A double-headed arrow along the axis, by the right-hand rule."""
        bar, way = self._bar, self._bar.along * sense
        side = bar.outward(x) or way
        near = bar.point(x) + (side * (_COUPLE_RADIUS + 8) if bar.outward(x) else DOWN * (_COUPLE_RADIUS + 8))
        far = near + side * _FORCE_LENGTH
        _straight_arrow(self._drawing, pen, near, far, label, pushes=side != way)
        tip = far if side == way else near
        self._drawing.head(pen, tip - way * 20, tip - way * 10)

    def _staggered(self, point: complex, side: complex, far: float, wide: float) -> float:
        """Makes an arrow longer than its neighbours, where their labels would not fit side by side."""
        for other, other_side, other_far, other_wide in sorted(self._tails, key=lambda tail: tail[2]):
            close = side == other_side and not side.real and abs(point - other) < (wide + other_wide) / 2 + 6
            if close and abs(far - other_far) < LINE_HEIGHT:
                far = other_far + LINE_HEIGHT + 4
        self._tails.append((point, side, far, wide))
        return far

    def _crowding(self, x: float, side: complex, taken: Collection[complex]) -> tuple[bool, bool, bool]:
        crosses = any(self._is_crossed(x, side, other) for other in self._others if other is not self._bar)
        return (
            self._is_blocked(x, side),
            side in taken or crosses,
            (self._bar.point(x), side) in self._reached,
        )

    def _is_crossed(self, x: float, side: complex, other: Bar) -> bool:
        """Whether an arrow on that side would run across the other member."""
        start, end = ((other.point(at) - self._bar.point(x)) / side for at in (0, other.length))
        if start.imag * end.imag > 0 or start.imag == end.imag:
            return False
        return (
            1
            < start.real + (end - start).real * start.imag / (start - end).imag
            < _FORCE_LENGTH + LINE_HEIGHT
        )

    def _is_blocked(self, x: float, side: complex) -> bool:
        """Whether a member runs that way from the point."""
        probe = self._bar.point(x) + side * 12
        for bar in (self._bar, *self._others):
            start, end = bar.point(0), bar.point(bar.length)
            if abs(probe - start) + abs(end - probe) - abs(end - start) < 0.01:
                return True
        return False


def draw_loads(
    drawing: Drawing, bar: Bar, others: Sequence[Bar], wording: Wording, *, supported: bool
) -> Arrows:
    """Draws all of a member's loads, and returns the `Arrows` to which reactions can be added."""
    arrows = Arrows(drawing, bar, others, draw_distributed(drawing, bar, wording))
    for load in bar.member.loads:
        if not isinstance(load, Force | Couple):
            continue
        # The arrow follows the author's direction word, so it agrees with the label whatever its sign.
        sense = -1 if isinstance(load.value, Neg) else 1
        x, label = bar.value(load.at), wording.value(unsigned(load.value))
        if isinstance(load, Couple):
            arrows.couple(Pen.FORCE, x, sense, label)
        else:
            taken = _sides_with_supports(bar, x) if supported else ()
            arrows.force(Pen.FORCE, x, sense * (RIGHT if load.horizontal else UP), label, taken)
    return arrows


def _sides_with_supports(bar: Bar, x: float) -> set[complex]:
    here = [each for each in bar.member.supports if bar.same(x, bar.value(each.at))]
    return {
        UP
        if each.kind == "rod" or (each.angle and math.sin(bar.value(each.angle)) > 0)
        else bar.outward(x)
        if each.kind in ("fixed", "guided")
        else DOWN
        for each in here
    }
