"""The M/EI diagram in parts, and the elastic curve with its tangents and deviations."""

from dataclasses import replace

from grader.english import series
from grader.figures.drawing.drawing import BLUE, RED, Pen
from grader.figures.drawing.lettering import Text, formula, spoken, symbol, words
from grader.figures.drawing.space import AROUND, Box
from grader.figures.methods.panels import Panel, in_sequence, relative_name
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import Sym, div
from grader.solutions.geometry.sketch_data import AreasFigure, Curve, SketchedArea, TangentsFigure, height_at

_TALLEST, _SHORTEST = 58.0, 14.0
_DEPTH = 105.0
"""From the highest thing to the lowest, in a sketch of the elastic curve."""
_SHORT_TANGENT = 0.16
_NOTHING = 1e-3


def areas_svg(figure: AreasFigure) -> str:
    """Draws the M/EI diagram. Parts that overlap go on separate axes, under their sum."""
    rows: list[list[SketchedArea]] = []
    for area in figure.areas:
        free = (row for row in rows if not any(_overlap(area, other) for other in row))
        if (row := next(free, None)) is None:
            rows.append(row := [])
        row.append(area)
    shows_whole = bool(figure.whole) and len(rows) > 1
    curves = [figure.whole, *(area.outline for area in figure.areas)]
    scale = _TALLEST / (max(abs(height) for curve in curves for _, height in curve) or 1)
    panels = [Panel(figure.member) for _ in range(len(rows) + shows_whole)]
    if shows_whole:
        _draw_outline(panels[0], figure.whole, scale)
    for panel, row in zip(panels[shows_whole:], rows, strict=True):
        for before, area in zip([None, *row], row, strict=False):
            is_repeated = before and before.height == area.height and before.outline[-1] == area.outline[0]
            _draw_area(panel, replace(area, height=None) if is_repeated else area, scale)
    for number, panel in enumerate(panels):
        panel.line(Pen.LINE, panel.at(0), panel.at(1))
        sign = (
            words("=" if number == 1 and shows_whole else "+")
            if number
            else formula(div(Sym("M"), Sym("EI")))
        )
        panel.prefix(sign)
    is_hogging = sum(height for _, height in (figure.whole if shows_whole else rows[0][0].outline)) < 0
    panels[0].name_points(side=1 if is_hogging else -1)
    names = series([symbol_text(area.name) for area in figure.areas])
    return in_sequence(panels, f"The M/EI diagram, with the centroid of each part marked: {names}")


def tangents_svg(figure: TangentsFigure) -> str:
    panel, (touching, height, slope) = Panel(figure.member), figure.tangents[0]
    places = [touching, *(place for _, place, _, _ in figure.gaps), *(each[0] for each in figure.tangents)]
    if len(figure.tangents) > 1:
        places = [touching - _SHORT_TANGENT, touching + _SHORT_TANGENT]
    lines = [tuple((x, height + slope * (x - touching)) for x in (min(places) - 0.04, max(places) + 0.04))]
    for x, y, rise in figure.tangents[1:]:
        lines.append(tuple((x + step, y + rise * step) for step in (-_SHORT_TANGENT, _SHORT_TANGENT)))
        lines.append(tuple((x + step, y + slope * step) for step in (-_SHORT_TANGENT, _SHORT_TANGENT)))
    heights = [0.0, *(y for curve in (figure.curve, *lines) for _, y in curve)]
    scale = (
        _DEPTH
        * (0.6 if figure.member.is_upright or len(figure.tangents) > 1 else 1)
        / (max(heights) - min(heights))
    )
    panel.line(Pen.CENTRE, panel.at(0), panel.at(1))
    panel.supports([each for each in figure.supports if each[0] != "hinge"], (0.0, 1.0))
    for place in (place for kind, place in figure.supports if kind == "hinge"):
        panel.circle(Pen.PIN, panel.at(place, height_at(figure.curve, place) * scale), 4.5)
    panel.line(Pen.CURVE, *panel.trace(figure.curve, scale))
    for pen, line in zip((Pen.LOAD, Pen.LOAD, Pen.GUIDE), lines, strict=False):
        panel.line(pen, *panel.trace(line, scale))
    for x, y, _ in figure.tangents:
        panel.circle(Pen.DOT, panel.at(x, y * scale), 2.6)
    _draw_gaps(panel, figure, scale)
    if figure.angle:
        _draw_angle(panel, figure, scale)
    panel.name_points(side=1 if sum(y for _, y in figure.curve) < 0 else -1)
    for (x, _, _), line in zip(figure.tangents, lines, strict=False):
        name = next((name for name, place in figure.member.points if abs(place - x) < 1e-6), "")
        ends = panel.trace(line, scale)
        target = sum(ends) / 2 if len(lines) == 1 or 0.1 < x < 0.9 else ends[x > 0.5]
        above = panel.across * (1 if sum(y - height_at(figure.curve, x) for x, y in line) > 0 else -1)
        panel.label(
            [words("tan ") + symbol(name)],
            target,
            (above, above + panel.along, above - panel.along, -above),
            RED,
        )
    shown = [spoken(relative_name(name)) for name in (figure.angle, *(gap[0] for gap in figure.gaps)) if name]
    return panel.svg(f"The elastic curve and its reference tangent, showing {series(shown)}")


def _overlap(one: SketchedArea, other: SketchedArea) -> bool:
    return min(one.outline[-1][0], other.outline[-1][0]) - max(one.outline[0][0], other.outline[0][0]) > 1e-4


def _draw_outline(panel: Panel, curve: Curve, scale: float) -> list[complex]:
    outline = [panel.at(curve[0][0]), *panel.trace(curve, scale), panel.at(curve[-1][0])]
    panel.stroke(Pen.PLOT_WASH, outline, "Z")
    panel.line(Pen.COIL, *outline)
    return outline


def _draw_area(panel: Panel, area: SketchedArea, scale: float) -> None:
    outline, tallest = area.outline, max(abs(height) for _, height in area.outline)
    scale = max(scale, _SHORTEST / tallest) if tallest else scale
    _draw_outline(panel, outline, scale)
    highest = [point for point in outline if abs(point[1]) >= tallest * (1 - 1e-4)]
    place, height = highest[len(highest) // 2]
    way = 1 if height >= 0 else -1
    level = sum(y * y for _, y in outline) / (2 * sum(y for _, y in outline) or 1) * scale
    centroid, side = panel.at(area.centroid, level), panel.across * way
    panel.circle(Pen.DOT, centroid, 2.4)
    start, end = panel.at(outline[0][0], -way * 9), panel.at(area.centroid, -way * 9)
    panel.stroke(Pen.GUIDE, (centroid, end))
    if abs(end - start) > 16:
        panel.dimension(start, end)
        panel.label([formula(area.offset)], (start + end) / 2, (-side,), optional=True)
    toward = panel.along * (1 if place >= area.centroid else -1)
    panel.label([symbol(area.name)], centroid, (toward, -toward, side, *AROUND))
    if area.height is not None:
        panel.label(
            [formula(area.height)],
            panel.at(place, height * scale),
            (side, side + toward, side - toward),
            BLUE,
        )


def _draw_gaps(panel: Panel, figure: TangentsFigure, scale: float) -> None:
    for number, (name, place, low, high) in enumerate(figure.gaps):
        is_beside = number > 0 and abs(place - figure.gaps[0][1]) < 0.02
        way = (1 if place > figure.tangents[0][0] else -1) * (1 if number == 0 else -1)
        kinds = [kind for kind, at in figure.supports if abs(place - at) < 1e-6 and kind != "hinge"]
        shift = panel.along * way * (32 if "guided" in kinds else 22 if kinds else 8 if is_beside else 0)
        ends = [panel.at(place, each * scale) for each in (low, high)]
        for end in ends if shift else ():
            panel.line(Pen.THIN, end, end + shift * 1.2)
        start, end = (each + shift for each in ends)
        if abs(end - start) > 14:
            panel.dimension(start, end)
        else:
            panel.line(Pen.THIN, start, end)
        panel.label(
            [_valued(name, abs(end - start))],
            Box.around([(start + end) / 2]),
            (panel.along * way, -panel.along * way, *AROUND),
        )


def _draw_angle(panel: Panel, figure: TangentsFigure, scale: float) -> None:
    """An arc at the last tangent, from the level or from a parallel to the reference."""
    x, y, slope = figure.tangents[-1]
    base = figure.tangents[0][2] if len(figure.tangents) > 1 else 0.0
    centre, radius = panel.at(x, y * scale), _SHORT_TANGENT * panel.length * 0.85
    ways = [panel.at(1, (base + (slope - base) * step / 6) * scale) for step in range(7)]
    arc = [centre + way / abs(way) * radius for way in ways]
    panel.line(Pen.THIN, *arc)
    panel.label([_valued(figure.angle, abs(arc[-1] - arc[0]))], arc[3], (panel.along, *AROUND))


def _valued(name: str, pixels: float) -> Text:
    """The name of a gap or an angle, which says so if there is none to see."""
    return relative_name(name) + (words(" = 0") if pixels < _NOTHING else ())
