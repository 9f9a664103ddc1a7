"""A beam drawn as a sum of simpler ones, each with its load and its deflected shape."""

import cmath
import math

from grader.figures.drawing.drawing import BLUE, RED, Pen
from grader.figures.drawing.lettering import formula, words
from grader.figures.drawing.space import AROUND, UP, Box
from grader.figures.methods.panels import Panel, in_sequence
from grader.solutions.geometry.sketch_data import SketchedBeam, SketchedLoad, SumFigure

_SAG, _DIMENSION = 17.0, 40.0
_FORCE, _SPREAD, _RADIUS = 36.0, 22.0, 16.0
_ARROW_SPACING = 19.0
_MARGIN = 40.0
"""From the member to its caption."""


def sum_svg(figure: SumFigure, length: float | None = None) -> str:
    panels = []
    for number, beam in enumerate(figure.beams):
        panels.append(panel := Panel(figure.member, length or (None if figure.member.is_upright else 300)))
        _draw_beam(panel, beam)
        if number == 0:
            panel.name_points(beam.ends)
        else:
            panel.prefix(words("=" if number == 1 else "+"))
        if beam.caption:
            panel.label([words(beam.caption)], panel.at(1) + panel.along * _MARGIN, (panel.along,))
    return in_sequence(panels, figure.description)


def _draw_beam(panel: Panel, beam: SketchedBeam) -> None:
    if panel.member.points and beam.ends != (0, 1):
        panel.line(Pen.GUIDE, panel.at(0), panel.at(1))
    panel.line(Pen.EDGE, *map(panel.at, beam.ends))
    panel.supports(beam.supports, beam.ends)
    if largest := max((abs(height) for _, height in beam.curve), default=0):
        panel.line(Pen.CURVE, *panel.trace(beam.curve, _SAG / largest))
    spreads = [load for load in beam.loads if load.kind == "spread"]
    strongest = max((abs(height) for load in spreads for _, height in load.heights), default=0)
    for load in spreads if strongest else ():
        _draw_spread(panel, load, _SPREAD / strongest)
    for number, load in enumerate(beam.loads):
        earlier = sum(
            each.kind == load.kind and each.heights[0][0] == load.heights[0][0]
            for each in beam.loads[:number]
        )
        if load.kind == "force":
            _draw_force(panel, load, earlier)
        elif load.kind == "couple":
            _draw_couple(panel, load, _RADIUS + 9 * earlier)
    for start, end, name in beam.dimensions:
        panel.dimension(panel.at(start, -_DIMENSION), panel.at(end, -_DIMENSION))
        panel.label([formula(name)], panel.at((start + end) / 2, -_DIMENSION), (-panel.across,))


def _pen(load: SketchedLoad) -> tuple[Pen, str]:
    return (Pen.CURVE, BLUE) if load.is_redundant else (Pen.FORCE, RED)


def _draw_force(panel: Panel, load: SketchedLoad, earlier: int) -> None:
    ((place, way),), (pen, colour) = load.heights, _pen(load)
    tail, tip = panel.at(place, -way * _FORCE), panel.at(place, -way * 2)
    shift = panel.along * 9 * (earlier // 2)
    panel.arrow(pen, tail + shift, tip + shift)
    panel.label([formula(load.label)], tail + shift, (panel.along, -panel.along, *AROUND), colour)


def _draw_couple(panel: Panel, load: SketchedLoad, radius: float) -> None:
    ((place, way),), (pen, colour) = load.heights, _pen(load)
    turns = (math.radians(way * degrees) for degrees in range(110, -111, -20))
    arc = [panel.at(place) + panel.across * cmath.rect(radius, turn) for turn in turns]
    panel.arrow(pen, *arc)
    panel.label([formula(load.label)], panel.at(place) + UP * radius, AROUND, colour)


def _draw_spread(panel: Panel, load: SketchedLoad, scale: float) -> None:
    (start, first), (end, last) = load.heights
    tops = panel.trace(load.heights, -scale)
    panel.stroke(Pen.LOAD_WASH, [panel.at(start), *tops, panel.at(end)], "Z")
    panel.line(Pen.LOAD, *tops)
    count = max(round((end - start) * panel.length / _ARROW_SPACING), 2)
    for step in range(count + 1):
        place, height = start + (end - start) * step / count, (first + (last - first) * step / count) * -scale
        if abs(height) > 8:
            panel.arrow(Pen.LOAD, panel.at(place, height), panel.at(place, math.copysign(1.5, height)))
    peak = sum(tops) / 2 if first == last else tops[abs(last) > abs(first)]
    side = panel.across * (1 if max(first, last, key=abs) < 0 else -1)
    panel.label([formula(load.label)], Box.around([peak]), (side, *AROUND), RED)
