"""The figure of a problem, and the free-body diagram of one of its members."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from math import cos, inf

from grader.figures.description import describe_free_body, in_sentences
from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.lettering import symbol, words
from grader.figures.drawing.space import AROUND, LEFT, RIGHT, UP
from grader.figures.sections.cut_figure import cut_drawing
from grader.figures.structure.blanks import filled_in
from grader.figures.structure.dimensions import draw_coordinates, draw_dimensions
from grader.figures.structure.layout import Bar, drawing_values, is_to_scale, lay_out
from grader.figures.structure.members import draw_member, name_points
from grader.figures.structure.point_loads import Arrows, draw_loads
from grader.figures.structure.stiffness import Stiffness
from grader.figures.structure.supports import LABEL_SIDES, draw_slant, draw_support, draw_surface
from grader.figures.wording import Wording
from grader.mechanics.actions import Action, actions_on
from grader.mechanics.structure import Support
from grader.problems.problem import Problem

_WIDTH, _THUMBNAIL_WIDTH = 400.0, 240.0
_OVERHANG = 56.0
"""How far labels may stick out past the ends. The narrower the figure, the larger it shows on a phone."""


def beam_svg(problem: Problem, thumbnail: bool = False) -> str:
    """Draws a problem; a thumbnail has no labels. Nothing here solves it, so no figure can reveal a key."""
    shared = None if thumbnail else filled_in(_drawn, problem)
    return shared or _own_drawing(problem, thumbnail)


@lru_cache(maxsize=4096)
def _own_drawing(problem: Problem, thumbnail: bool) -> str:
    return _drawn(problem, partial(Wording, problem), thumbnail)


def _drawn(problem: Problem, new_wording: Callable[[], Wording], thumbnail: bool = False) -> str:
    structure, wording = problem.structure, new_wording()
    description = f"Sketch: {problem.title}" if thumbnail else in_sentences(problem, new_wording())
    if problem.cut:
        return cut_drawing(problem.cut, drawing_values(problem), wording, thumbnail).svg(description)
    if structure is None:
        return ""
    bars = lay_out(structure, drawing_values(problem), _THUMBNAIL_WIDTH if thumbnail else _WIDTH)
    right = max(bar.point(bar.length).real for bar in bars)
    overhang = _OVERHANG if structure.is_straight else inf
    drawing = Drawing(lettered=not thumbnail, margins=(-overhang, right + overhang))
    for bar in bars:
        draw_member(drawing, bar)
    name_points(drawing, bars)
    for bar in bars:
        draw_loads(drawing, bar, bars, wording, supported=True)
        for support in bar.member.supports:
            _draw_labelled_support(drawing, support, bar, bars, wording)
    if thumbnail:
        return drawing.svg(description)
    stiffness = Stiffness(bars, wording)
    stiffness.label_stretches(drawing)
    for index, (bar, side) in enumerate(zip(bars, draw_dimensions(drawing, bars, wording), strict=True)):
        curves = [part for part in problem.parts if part.span and part.span.member == index]
        draw_coordinates(drawing, bar, curves, side)
    stiffness.add_caption(drawing, to_scale=is_to_scale(problem))
    return drawing.svg(description)


@lru_cache(maxsize=256)
def free_body_svg(problem: Problem, member: int) -> str:
    """Draws a member's free body, with the unknowns named and directed as in the worked solution."""
    structure = problem.structure
    if structure is None:
        return ""
    drawing, wording = Drawing(), Wording(problem)
    bar = replace(lay_out(structure, drawing_values(problem), _WIDTH)[member], joined=[])
    draw_member(drawing, bar)
    arrows = draw_loads(drawing, bar, (), wording, supported=False)
    actions = actions_on(structure, member)
    for action in actions:
        _draw_action(arrows, bar.value(action.at), action)
    name_points(drawing, [bar])
    draw_dimensions(drawing, [bar], wording)
    return drawing.svg(describe_free_body(problem, member, actions))


def _draw_labelled_support(
    drawing: Drawing, support: Support, bar: Bar, bars: Sequence[Bar], wording: Wording
) -> None:
    kind, lines = wording.kind_of(support), wording.support(support)
    if kind in ("rod", "post"):
        lines[0] = words(f"{kind}: ") + lines[0]
    place = (
        draw_surface(drawing, support, bar)
        if kind == "surface"
        else draw_support(drawing, support, bar, bars)
    )
    drawing.label(lines, place, LABEL_SIDES)
    if support.angle is not None:
        angle = bar.value(support.angle)
        arc = draw_slant(drawing, bar.point(bar.value(support.at)), angle)
        drawing.label([wording.slant(support.angle)], arc, (RIGHT if cos(angle) >= 0 else LEFT, *AROUND))


def _draw_action(arrows: Arrows, x: float, action: Action) -> None:
    label = symbol(action.name)
    if action.component == "moment":
        arrows.couple(Pen.CURVE, x, action.sign, label)
    elif action.component == "torque":
        arrows.torque(Pen.CURVE, x, action.sign, label)
    else:
        arrows.force(Pen.CURVE, x, action.sign * (UP if action.component == "vertical" else RIGHT), label)
