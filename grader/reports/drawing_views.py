"""What the template of a drawn diagram shows: the editor's scales, empty axes, and the marked drawing."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from markupsafe import Markup

from grader.figures.diagrams.drawn import MarkedPlace, beam_to_scale_svg, marked_drawing_svg
from grader.figures.diagrams.graphs import WIDTH, Samples
from grader.figures.structure.layout import drawing_values, is_to_scale
from grader.figures.wording import gathered
from grader.marking.drawings.assessment import Assessment, trials_by_shape
from grader.marking.drawings.axes import DiagramAxes, SymbolValues, drawn_sign
from grader.marking.drawings.polyline import Polyline, reach
from grader.marking.drawings.solved_diagrams import true_diagram
from grader.marking.drawings.true_curve import TrueCurve
from grader.marking.kinds.diagram import DrawnDiagram
from grader.marking.policy import Policy
from grader.mechanics.places import stations
from grader.mechanics.structure import Couple, Distributed, size_of
from grader.notation.dimension import LENGTH, Dimension
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ONE, Expr, Sym, Unit, div, mul, power, symbols_in
from grader.problems.problem import Problem

MOST_FAULTS = 6
"""Later faults mostly follow from the first few."""

_UNITS = ("mm", "cm", "m", "in", "ft", "N", "kN", "MN", "lb", "kip")
_ALONG_LINE = np.linspace(0, 1, 17)


def beam_figure(problem: Problem, part: DrawnDiagram, with_axes: bool = False) -> Markup:
    return Markup(beam_to_scale_svg(problem, _figure_values(problem, part), part.letter * with_axes))


def editor_scales(problem: Problem, part: DrawnDiagram, policy: Policy) -> dict[str, Any]:
    """What the editor's script needs. It comes from the statement alone, so it gives nothing away."""
    assert problem.structure is not None
    axes, values = part.axes, _figure_values(problem, part)
    marks = stations(problem.structure, 0, values)
    step = _length_step(axes)
    known = {name: value for name, value in values.items() if name in axes.samples[0]}
    names = {name: evaluate(Unit(name), {}) for name in _UNITS}
    names |= {mark.name: mark.x for mark in marks if mark.name} | known
    x_scale = _scale(step, axes.x_context.unit, values)
    places = []
    for mark in marks:
        at = problem.domain.resolve(mark.at)
        if not symbols_in(at) <= known.keys():  # The question asks where it is.
            places += [{"x": mark.x, "text": mark.name}] if mark.name else []
        elif symbols_in(at):
            places.append({"x": mark.x, "text": plain(gathered(at))})
        else:
            places.append({"x": mark.x, "text": f"{mark.x / x_scale['bare']:.6g}"})
    return {
        "letter": part.letter,
        "width": WIDTH,
        "length": marks[-1].x,
        "range": _range(axes, values),
        "x": x_scale,
        "y": _scale(_value_step(axes, step), axes.value_context.unit, values),
        "places": places,
        "names": names,
        "comma": policy.decimal_comma,
    }


def _figure_values(problem: Problem, part: DrawnDiagram) -> SymbolValues:
    return {**drawing_values(problem), **part.axes.samples[0]}


def _scale(step: Expr, unit: Expr | None, values: SymbolValues) -> dict[str, Any]:
    """An axis counts multiples of `step`. A number alone is in `unit`."""
    in_symbols = bool(symbols_in(step))
    return {
        "size": evaluate(step, values),
        "factor": plain(mul(Sym("x"), step)).removeprefix("x") if in_symbols else "",
        "label": "" if step == ONE else f"× {pretty(step)}" if in_symbols else pretty(step),
        "bare": evaluate(unit or ONE, {}),
    }


def _length_step(axes: DiagramAxes) -> Expr:
    symbols = axes.free_in(axes.member.length)
    if len(symbols) == 1 and axes.context.dimensions and axes.context.dimensions[min(symbols)] == LENGTH:
        return Sym(*symbols)
    return gathered(axes.context.domain.resolve(axes.member.length)) if symbols else axes.length_unit or ONE


def _value_step(axes: DiagramAxes, length: Expr) -> Expr:
    """The first symbolic load, or else the unit of force, with the lengths that the diagram needs."""
    if axes.diagram == "deflection":
        return ONE
    base, lengths = axes.force_unit or ONE, int(axes.diagram == "moment")
    dimensions = axes.context.dimensions or {}
    sizes = (
        (name, dimensions.get(name, Dimension(isinstance(load, Couple) - isinstance(load, Distributed), 1)))
        for load in axes.member.loads
        for name in sorted(axes.free_in(size_of(load)) - axes.position_symbols)
    )
    if found := next((each for each in sizes if each[1].force == 1), None):
        base, lengths = Sym(found[0]), lengths - int(found[1].length)
    if lengths < 0:
        return div(base, power(length, -lengths))
    return mul(base, power(length, lengths)) if lengths else base


def _range(axes: DiagramAxes, values: SymbolValues) -> float:
    """How far the axis first reaches: a little past the largest load, or its moment over half a span."""
    if axes.diagram == "deflection":
        return 1.0
    sizes = [abs(evaluate(size, values)) for size in axes.load_sizes]
    largest = max(filter(math.isfinite, sizes), default=0.0)
    ends = {
        0.0,
        *(evaluate(at, values) for at in (axes.member.length, *(s.at for s in axes.member.supports))),
    }
    span = max(end - start for start, end in pairwise(sorted(ends)))
    return float(1.2 * largest * (span / 2 if axes.diagram == "moment" else 1))


def marked_figure(problem: Problem, part: DrawnDiagram, found: Assessment, hints: bool, key: bool) -> Markup:
    """The student's drawing: with `hints` its faults are pointed out, and with `key` the right one shows."""
    if not (key or is_to_scale(problem)):
        return Markup()  # The picture could be measured for the position that the problem asks for.
    truth, drawn = found.trial.truth, found.drawn
    if part.diagram == "deflection" and drawn.height:
        drawn = drawn.scaled((truth.height or 1.0) / drawn.height)
    dots = [dot for dot in drawn.dots if math.isfinite(dot.y)]
    line = list(_traced(Polyline(tuple(dots)), truth if key else None))
    faults = found.faults[:MOST_FAULTS] if hints else ()
    return Markup(
        marked_drawing_svg(
            problem,
            found.trial.values,
            part.letter,
            drawn=([x / truth.length for x, _ in line], [y for _, y in line]) if len(line) > 1 else None,
            dots=([dot.x / truth.length for dot in dots], [dot.y for dot in dots]),
            true=_samples(truth) if key else None,
            places=[MarkedPlace(fault.start, fault.end) for fault in faults],
        )
    )


def right_figure(problem: Problem, part: DrawnDiagram, policy: Policy) -> Markup:
    solved = true_diagram(problem, part.diagram)
    trial = trials_by_shape(part.axes, solved, drawn_sign(part.diagram, policy))[0][0]
    return Markup(marked_drawing_svg(problem, trial.values, part.letter, true=_samples(trial.truth)))


def _samples(truth: TrueCurve) -> Samples:
    return (truth.xs[:, ::2] / truth.length).ravel().tolist(), truth.ys[:, ::2].ravel().tolist()


def _traced(drawn: Polyline, truth: TrueCurve | None) -> Iterator[tuple[float, float]]:
    """Points along the drawing. A curve bulges as any true one does that is shown and bends its way."""
    dots = drawn.dots
    yield from ((dot.x, dot.y) for dot in dots[:1])
    for index, (start, end) in enumerate(pairwise(dots)):
        if not end.bend or end.x == start.x:
            yield end.x, end.y
            continue
        xs = start.x + (end.x - start.x) * _ALONG_LINE
        outer, beyond = (start, index - 1) if end.bend * (end.y - start.y) > 0 else (end, index + 2)
        goes_on = 0 <= beyond < len(dots) and end.bend * (dots[beyond].y - outer.y) < 0
        depth = max(abs(end.y - start.y) / (8 if goes_on else 4), 0.03 * drawn.height or 1.0)
        bulge = -end.bend * depth * 4 * _ALONG_LINE * (1 - _ALONG_LINE)
        if truth is not None:
            margin = reach(end.x, truth.length) * (end.x - start.x) / truth.length
            ys = truth.at(xs.clip(start.x + margin, end.x - margin))
            true = ys - np.linspace(ys[0], ys[-1], len(ys))
            bulge = true if (true[1:-1] * end.bend < 0).all() else bulge
        yield from zip(xs.tolist(), (np.linspace(start.y, end.y, len(xs)) + bulge).tolist(), strict=True)
