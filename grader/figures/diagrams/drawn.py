"""Figures for a diagram that a student draws: the beam above it, empty axes, and the marked drawing."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.figures.description import describe
from grader.figures.diagrams.graphs import WIDTH, Samples, simplified
from grader.figures.diagrams.stack import append_panel, legend, member_line
from grader.figures.drawing.drawing import RED, Drawing, Pen
from grader.figures.drawing.lettering import symbol, words
from grader.figures.drawing.space import DOWN, LEFT, UP, Box
from grader.figures.structure.dimensions import draw_dimensions
from grader.figures.structure.layout import lay_out
from grader.figures.structure.members import draw_member, name_points
from grader.figures.structure.point_loads import draw_loads
from grader.figures.structure.supports import draw_support
from grader.figures.wording import Wording
from grader.mechanics.places import stations
from grader.problems.problem import Problem

_LEFT, _RIGHT = -52.0, WIDTH + 30
"""The room for the editor's scale and handles, which the beam's figure keeps too."""
_BLANK_HEIGHT, _HEIGHT = 150.0, 130.0
_BETWEEN_ROWS = 24.0


class MarkedPlace(NamedTuple):
    """A place or a length to point out, in shares of the beam's length."""

    start: float
    end: float


def beam_to_scale_svg(problem: Problem, values: Mapping[str, float], letter: str = "") -> str:
    """The beam from 0 to `WIDTH` on one even scale; with a `letter`, above empty axes for that quantity."""
    assert problem.structure is not None
    (bar,) = bars = lay_out(problem.structure, values, WIDTH, closest=0.0)
    drawing, wording = Drawing(margins=(_LEFT, _RIGHT)), Wording(problem)
    draw_member(drawing, bar)
    name_points(drawing, bars)
    draw_loads(drawing, bar, bars, wording, supported=True)
    for support in bar.member.supports:
        draw_support(drawing, support, bar, bars)
    draw_dimensions(drawing, bars, wording)
    bottom = drawing.bounds().bottom
    drawing.space.take_box(Box(_LEFT, bottom - 1, _RIGHT, bottom))
    if not letter:
        return drawing.svg("The beam, to the scale of the diagram below.")
    axes = Drawing()
    axes.arrow(Pen.THIN, DOWN * _BLANK_HEIGHT / 2, UP * _BLANK_HEIGHT / 2)
    axes.arrow(Pen.THIN, complex(-6), complex(WIDTH + 18))
    axes.label([symbol(letter)], UP * (_BLANK_HEIGHT / 2 - 8) - 4, (LEFT,))
    axes.label([symbol("x")], complex(WIDTH + 18), (DOWN,))
    append_panel(drawing, axes, bottom + 14, bar.stations)
    return drawing.svg(f"Empty axes to draw on, under the beam. {describe(problem)}")


def marked_drawing_svg(
    problem: Problem,
    values: Mapping[str, float],
    letter: str,
    *,
    drawn: Samples | None = None,
    dots: Samples = ((), ()),
    true: Samples | None = None,
    places: Sequence[MarkedPlace] = (),
) -> str:
    """A student's line and its dots, over any true diagram, with numbered places. Positions are shares."""
    assert problem.structure is not None
    heights = [0.0, *(y for line in (drawn, true) if line for y in line[1])]
    scale = _HEIGHT / ((max(heights) - min(heights)) or 1.0)

    def points(samples: Samples) -> list[complex]:
        return [complex(WIDTH * x, -scale * y) for x, y in zip(*samples, strict=True)]

    plot, is_filled = Drawing(), letter != "v"
    plot.line(Pen.THIN, complex(-6), complex(WIDTH + 6))
    plot.label([symbol(letter)], complex(-8), (LEFT,))
    for pen, line in ((Pen.CURVE, true), (Pen.STUDENT, drawn)):
        if line:
            outline = simplified([0j, *points(line), complex(WIDTH)] if is_filled else points(line))
            plot.line(pen, *outline)
            if is_filled and pen is Pen.CURVE:
                plot.stroke(Pen.PLOT_WASH, outline, "Z")
    for dot in points(dots):
        plot.circle(Pen.PIN, dot, 3)
    _number_places(plot, places)
    drawing, marks = Drawing(), stations(problem.structure, 0, values)
    top = append_panel(drawing, member_line(marks, "", Wording(problem)), 0.0, ())
    top = append_panel(drawing, plot, top, marks)
    if drawn and true:
        append_panel(drawing, legend(off_scale=False, name="handed in"), top, ())  # Staff see it too.
    words_for = "The drawing handed in, dashed, over the right one." if true else "Your drawing."
    return drawing.svg(words_for if drawn else "The right diagram.")


def _number_places(plot: Drawing, places: Sequence[MarkedPlace]) -> None:
    """Under the plot: an arrow up to each place and a bar along each length, with its faults' numbers."""
    numbers: dict[MarkedPlace, list[str]] = {}
    for number, place in enumerate(places, 1):
        numbers.setdefault(place, []).append(str(number))
    floor, rows = plot.bounds().bottom + 8, list[list[MarkedPlace]]()
    for place, names in sorted(numbers.items(), key=lambda each: each[0].end - each[0].start):
        row = next((row for row in rows if not any(_collide(place, other) for other in row)), None)
        if row is None:
            rows.append(row := [])
        row.append(place)
        level = floor + (_BETWEEN_ROWS + 12) * rows.index(row)
        start, end = complex(WIDTH * place.start, level), complex(WIDTH * place.end, level)
        if start == end:
            plot.arrow(Pen.FORCE, start + DOWN * 14, start)
        else:
            plot.line(Pen.FORCE, start + 2 + 4j, start + 2 + 12j, end - 2 + 12j, end - 2 + 4j)
        plot.label([words(", ".join(names))], (start + end) / 2 + DOWN * 14, (DOWN,), RED)


def _collide(first: MarkedPlace, second: MarkedPlace) -> bool:
    is_one_kind = (first.start == first.end) == (second.start == second.end)
    overlap = min(first.end, second.end) - max(first.start, second.start)
    return overlap > 0 or (overlap == 0 and not is_one_kind)
