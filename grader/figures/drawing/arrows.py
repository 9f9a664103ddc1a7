"""The arrows for a force and for a couple, whether a load or a reaction."""

import cmath
import math

from grader.figures.drawing.drawing import BLUE, RED, Drawing, Pen
from grader.figures.drawing.lettering import Text
from grader.figures.drawing.space import AROUND, LEFT, RIGHT, UP, Box
from grader.figures.structure.layout import Bar

FORCE_LENGTH = 46.0
COUPLE_RADIUS = 22.0

_COLOURS = {Pen.FORCE: RED, Pen.CURVE: BLUE}
_SWEEP, _SWEEP_AT_AN_END = math.radians(105), math.radians(80)
_HEAD_ANGLE = 12.5


def straight_arrow(
    sheet: Drawing, pen: Pen, near: complex, far: complex, label: Text, *, pushes: bool
) -> None:
    """`near` is the end at the member, and the label goes at the other."""
    sheet.arrow(pen, *((far, near) if pushes else (near, far)))
    slant = (far - near) / abs(far - near)
    way = complex(round(slant.real)) or complex(0, round(slant.imag))
    beside = (way + way * 1j, way - way * 1j, way * 1j, -way * 1j)
    sheet.label([label], far, (way, *beside), _COLOURS[pen])


def turning_arrow(
    sheet: Drawing, pen: Pen, bar: Bar, x: float, sense: float, label: Text, radius: float
) -> None:
    """Counterclockwise where `sense` is positive. At an end it curls round the outside, clear of forces."""
    centre, outward = bar.point(x), bar.outward(x)
    centre += outward * 11
    bulge = LEFT if outward == -bar.along else RIGHT
    across = bar.along * UP if bar.member.direction == "up" else UP
    sweep = math.copysign(_SWEEP_AT_AN_END if outward else _SWEEP, sense)
    neck = sweep - math.copysign(_HEAD_ANGLE / radius, sense)
    angles = [-sweep + (neck + sweep) * step / 12 for step in range(13)] + [sweep]
    local = [bulge * cmath.rect(radius, angle) for angle in angles]
    points = [centre + bar.along * each.real + across * each.imag for each in local]
    sheet.arrow(pen, *points)
    if not outward:
        sheet.circle(Pen.DOT, centre, 2)
    aside = UP + (LEFT if bulge == LEFT else RIGHT)
    sheet.label([label], Box.around(points), (UP, aside, *AROUND), _COLOURS[pen])
