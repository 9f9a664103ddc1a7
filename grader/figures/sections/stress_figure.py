"""A section with its neutral axis, beside the distribution of normal or shear stress over its depth."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from grader.english import series
from grader.figures.drawing.drawing import BLUE, Drawing, Pen
from grader.figures.drawing.lettering import Text, formula, spoken, symbol, width, words
from grader.figures.drawing.space import DOWN, LEFT, RIGHT, UP
from grader.figures.sections.pieces_sketch import PiecesSketch
from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.strips import Strips
from grader.mechanics.queries import SectionQuery
from grader.mechanics.sections import in_pieces
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr
from grader.problems.problem import Problem
from grader.solutions.sections.exhibits import StressFigure
from grader.solutions.shared.digits import shortened

_SIZE, _REACH, _GAP = 150.0, 70.0, 24.0
_WIDEST_LABEL = 190.0
_ACROSS_A_BAND = (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
_FIGURES = 4

Curve = tuple[Array, Array]
"""Levels, and the stress at each."""


def stress_svg(problem: Problem, figure: StressFigure) -> str:
    """Draws the section beside its stresses. That shows keys, so it belongs only in a solution."""
    values = problem.domain.typical()
    if problem.search:
        from grader.problems.solving import solve

        values[problem.search.unknown] = evaluate(solve(problem).known[problem.search.unknown], values)
    sketch, strips = PiecesSketch(in_pieces(figure.section), values, _SIZE), Strips(figure.section, values)
    plane = strips.plane(SectionQuery("normal_stress", figure.section, figure.forces), values)
    over = Drawing()
    if figure.forces.lateral_moment is not None:
        _add_slanting_axis(over, sketch, strips, plane)
        description = "The section, with its slanting neutral axis and the sides in tension and compression."
    else:
        base = _add_distribution(over, sketch, strips, figure, values)
        neutral = strips.centroid - (plane[0] / plane[1] if plane[1] else 0.0)
        if 0 <= neutral <= strips.depth and (plane[1] or figure.kind == "shear"):
            start = complex(sketch.left - 12, -sketch.scale * neutral)
            over.stroke(Pen.CENTRE, (start, complex(base, start.imag)))
            over.label([words("NA")], start, (LEFT,))
        listed = series(list(dict.fromkeys(spoken(_label(mark.stress)) for mark in figure.marks)))
        description = f"The {figure.kind} stress over the depth of the section. It reaches {listed}."
    sketch.drawing.inset(over, 0j)
    return sketch.drawing.svg(description)


def _add_distribution(
    drawing: Drawing, sketch: PiecesSketch, strips: Strips, figure: StressFigure, values: Mapping[str, float]
) -> float:
    """Draws it to the right of the section, and returns where its zero is."""
    curves = (
        _shear_curves(strips, figure, values)
        if figure.kind == "shear"
        else _normal_curves(strips, figure, values)
    )
    scale = _REACH / (max(float(np.abs(stresses).max()) for _, stresses in curves) or 1.0)
    marks = [
        (complex(scale * evaluate(mark.stress, values), -sketch.scale * evaluate(mark.level, values)), label)
        for mark in figure.marks
        if width(label := _label(mark.stress)) < _WIDEST_LABEL
    ]
    room = [-scale * float(stresses.min()) for _, stresses in curves]
    room += [width(label) - point.real for point, label in marks if point.real < 0]
    base: float = sketch.right + _GAP + max(0.0, *room)
    for levels, stresses in curves:
        points = [complex(base + scale * s, -sketch.scale * y) for y, s in zip(levels, stresses, strict=True)]
        outline = [complex(base, points[0].imag), *points, complex(base, points[-1].imag)]
        drawing.stroke(Pen.PLOT_WASH, outline, "Z")
        drawing.line(Pen.CURVE, *outline)
    drawing.line(Pen.LINE, complex(base, 6), complex(base, sketch.top - 6))
    for point, label in marks:
        side = LEFT if point.real < 0 else RIGHT
        drawing.circle(Pen.CURVE_HEAD, base + point, 2.5)
        drawing.label([label], base + point + side * 3, (side, side + UP, side + DOWN, UP, DOWN), BLUE)
    title = symbol("tau") if figure.kind == "shear" else symbol("sigma") + words(", tension to the right")
    cause = [words("under ") + symbol("M") + words(" = ") + _label(figure.moment)] if figure.moment else []
    drawing.label([title, *cause], complex(base, drawing.bounds().bottom + 2), (DOWN,))
    return base


def _label(value: Expr) -> Text:
    return formula(shortened(value, _FIGURES))


def _shear_curves(strips: Strips, figure: StressFigure, values: Mapping[str, float]) -> list[Curve]:
    """One curve, with both sides of each jump."""
    inside = 1e-6 + (1 - 2e-6) * _ACROSS_A_BAND
    levels = np.concatenate([low + (high - low) * inside for low, high in pairwise(strips.edges())])
    shear = abs(evaluate(figure.forces.shear, values))
    return [(levels, shear * np.nan_to_num(strips.shear_per_force(levels), posinf=0.0))]


def _normal_curves(strips: Strips, figure: StressFigure, values: Mapping[str, float]) -> list[Curve]:
    """One straight line for each material."""
    query, curves = SectionQuery("normal_stress", figure.section, figure.forces), []
    for ratio in dict.fromkeys(each.ratio for each in strips.pieces):
        alike = [each for each in strips.pieces if each.ratio == ratio]
        levels = np.array([min(each.low for each in alike), max(each.high for each in alike)])
        curves.append((levels, ratio * strips.stress(query, values, levels, strips.lateral_centroid)))
    return curves


def _add_slanting_axis(
    drawing: Drawing, sketch: PiecesSketch, strips: Strips, plane: Sequence[float]
) -> None:
    mean, upward, sideways = plane
    gradient = complex(sideways, -upward)
    if not gradient:
        drawing.label([words("no bending")], DOWN * 4, (DOWN,))
        return
    way, reach = gradient / abs(gradient), abs(complex(sketch.right - sketch.left, sketch.top)) / 2 + 8
    centroid = complex(strips.lateral_centroid, -strips.centroid) * sketch.scale
    shift = min(max(-mean / abs(gradient) * sketch.scale, -reach), reach)
    ends = [centroid + way * complex(shift, side * reach) for side in (-1, 1)]
    drawing.line(Pen.CURVE, *ends)
    drawing.label([words("NA")], max(ends, key=lambda end: end.real), (RIGHT,), BLUE)
    for word, side in (("tension", 1), ("compression", -1)):
        if side * shift < reach:
            drawing.label(
                [words(word)],
                centroid + way * side * reach,
                (complex(round(way.real), round(way.imag)) * side,),
            )
