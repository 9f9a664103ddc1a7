"""The chain of dimensions along each member, and the arrows that show each curve's own coordinate."""

from collections.abc import Sequence
from itertools import pairwise

from grader.bank.problem import Part
from grader.mechanics.structure import Distributed, Member
from grader.notation.tree import symbols_in
from grader.reports.figures.layout import BACK, Bar
from grader.reports.figures.sheet import Pen, Sheet
from grader.reports.figures.space import DOWN, LEFT, RIGHT, UP
from grader.reports.figures.text import symbol, width
from grader.reports.figures.wording import Wording

_ROW = 26.0
_OVERSHOOT = 5.0
_COORDINATE = 52.0
_PREFERENCE = 75.0
"""How much further off the customary side may be, before the chain moves to the other."""


def draw_dimensions(sheet: Sheet, bar: Bar, wording: Wording, *, oblique: bool) -> complex:
    """Goes outside everything drawn so far, and returns the side that it is on."""
    sheet.place_labels()
    start, length = bar.point(0), abs(bar.point(bar.length) - bar.point(0))
    usual = LEFT if bar.member.direction == "up" else RIGHT if bar.member.direction == "back" else DOWN
    usual = -BACK if oblique and usual == DOWN else usual
    out, shadows = usual, sheet.space.shadows(start, bar.along, usual)
    if _reach(shadows, 0, length) > _PREFERENCE:
        opposite = sheet.space.shadows(start, bar.along, -usual)
        margin = 0 if bar.joined else _PREFERENCE if not _rests_on_another(bar) else -_ROW
        if _reach(opposite, 0, length) + margin < _reach(shadows, 0, length):
            out, shadows = -usual, opposite
    level = bar.member.direction == "right"
    offset = _reach(shadows, 0, length) + (_ROW if level and out.imag > 0 else 14)
    points = [bar.point(station.x) for station in bar.stations]
    for point in points:
        along = abs(point - start)
        clear = max(_reach(shadows, along - 1, along + 1), 0) + 4
        sheet.line(
            Pen.THIN, point + out * min(clear, offset - _OVERSHOOT), point + out * (offset + _OVERSHOOT)
        )
    for (first, second), (low, high) in zip(pairwise(points), pairwise(bar.stations), strict=True):
        near, far = first + out * offset, second + out * offset
        sheet.line(Pen.THIN, sheet.head(Pen.THIN, far, near), sheet.head(Pen.THIN, near, far))
        text = wording.distance(low.at, high.at)
        fits = width(text) + 6 < abs(far - near)
        sides = (out, out + DOWN) if not level else (UP, DOWN) if fits or out.imag < 0 else (DOWN,)
        sheet.label([text], (near + far) / 2, sides)
    return out


def _rests_on_another(bar: Bar) -> bool:
    return any(support.base for support in bar.member.supports)


def _reach(shadows: Sequence[tuple[float, float, float]], start: float, end: float) -> float:
    return max(
        (reach for first, last, reach in shadows if first <= end + 1 and last >= start - 1), default=0.0
    )


def draw_coordinates(sheet: Sheet, bar: Bar, parts: Sequence[Part], out: complex) -> None:
    """Each arrow runs from its origin into the interval where it is used. They share a row where they fit."""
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
    sheet.place_labels()
    zero = bar.point(0)
    shadows = sheet.space.shadows(zero, bar.along, out)
    offset = _reach(shadows, 0, abs(bar.point(bar.length) - zero)) + 14
    rows: list[tuple[float, float, float]] = []
    for (name, origin, leftward), tip in arrows.items():
        way = -bar.along if leftward else bar.along
        low, high = sorted(((point - zero) / bar.along).real for point in (origin + way * 3, tip + way * 24))
        row = max(offset, _reach(rows, low, high) + 20)
        rows.append((low, high, row))
        clear = _reach(shadows, abs(origin - zero), abs(origin - zero))
        sheet.line(Pen.THIN, origin + out * min(clear + 3, row - 6), origin + out * (row + 6))
        sheet.arrow(Pen.LINE, origin + out * row, tip + out * row)
        sheet.label([symbol(name)], tip + out * row, (way, out))


def _has_formula_in_x(member: Member) -> bool:
    formulas = [load.intensity for load in member.loads if isinstance(load, Distributed) and not load.ends]
    formulas += [stretch.rigidity for stretch in member.stretches]
    return any("x" in symbols_in(formula) for formula in formulas)
