"""Shear, moment and deflection diagrams under one another, member by member."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from grader.english import capitalised
from grader.figures.description import member_title
from grader.figures.diagrams.data import FORCE_FIELDS, Graph, diagrams_for
from grader.figures.diagrams.graphs import NAMES, UPRIGHT_LENGTH, WIDTH, Plot, Samples
from grader.figures.diagrams.student_curves import sample_curve
from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.lettering import formula, spoken, symbol, words
from grader.figures.drawing.space import DOWN, LEFT, RIGHT, UP
from grader.figures.wording import Wording
from grader.mechanics.places import Station, stations
from grader.notation.tree import ZERO, Add, Expr, symbols_in, walk
from grader.problems.problem import Problem

_BETWEEN = 12.0
_ONE_CASE = "Shapes are drawn for one choice of the symbols."


def diagrams_svg(
    problem: Problem, student_curves: Mapping[str, Expr] = {}, fields: Sequence[str] = ()
) -> str:
    """Draws a problem's diagrams, or those of some `fields`.

    `student_curves` are by part id, in each part's coordinate, positive up.
    """
    return _draw(problem, tuple(student_curves.items()), tuple(fields)) if problem.structure else ""


@lru_cache(maxsize=4096)
def _draw(problem: Problem, curves: tuple[tuple[str, Expr], ...], fields: tuple[str, ...]) -> str:
    structure = problem.structure
    assert structure is not None
    diagrams = diagrams_for(problem)
    fields = fields or (() if structure.has_stiffness else FORCE_FIELDS)
    graphs = [graph for graph in diagrams.graphs if _as_on_beam(graph.field) in fields or not fields]
    drawing, wording = Drawing(), Wording(problem)
    top, compared, off_scale = 0.0, False, False
    sentences = []
    for index in range(len(structure.members)):
        title = member_title(structure, index) if len(structure.members) > 1 else ""
        marks = stations(structure, index, diagrams.values)
        upright = structure.members[index].direction == "up"
        plots = []
        for graph in (graph for graph in graphs if graph.member == index):
            students = _students(problem, graph, curves, diagrams.values)
            plots.append(plot := Plot(graph, students, upright=upright))
            compared, off_scale = compared or bool(students), off_scale or plot.off_scale
            sentences.append(_in_words(graph, title))
        if upright:
            top = append_panel(drawing, _side_by_side(marks, capitalised(title), wording, plots), top, ())
        else:
            top = append_panel(drawing, member_line(marks, capitalised(title), wording), top, ())
            for plot in plots:
                top = append_panel(drawing, plot.drawing, top, marks)
        top += 2 * _BETWEEN
    if problem.domain.free and any(map(_depends_on_proportions, graphs)):
        sentences.append(_ONE_CASE)
        drawing.label([words(_ONE_CASE)], complex(WIDTH / 2, top - 2 * _BETWEEN), (DOWN,))
        top += 2 * _BETWEEN + 5
    if compared:
        append_panel(drawing, legend(off_scale=off_scale), top - _BETWEEN, ())
        sentences.append("Your curve is drawn dashed, over the correct one.")
    return drawing.svg(" ".join(["Diagrams, with their key values from left to right.", *sentences]))


def _as_on_beam(field: str) -> str:
    return field.removeprefix("horizontal_")


def _depends_on_proportions(graph: Graph) -> bool:
    sums = [node for key in graph.key_values for node in walk(key.label) if isinstance(node, Add)]
    return any(map(symbols_in, sums)) or (any(graph.ys) and not graph.key_values)


def _students(
    problem: Problem, graph: Graph, curves: Sequence[tuple[str, Expr]], values: Mapping[str, float]
) -> list[Samples]:
    parts = [(problem.part(part_id), curve) for part_id, curve in curves]
    return [
        sample_curve(part, curve, values)
        for part, curve in parts
        if part.span and part.span.member == graph.member and part.quantity == graph.field
    ]


def member_line(marks: Sequence[Station], title: str, wording: Wording) -> Drawing:
    """The member as a line, with its points by name or else by position."""
    drawing = Drawing()
    drawing.solid(-1.5j, WIDTH - 1.5j, WIDTH + 1.5j, 1.5j)
    for station in sorted(marks, key=lambda station: not station.name):
        point = complex(WIDTH * station.x / marks[-1].x, -7)
        drawing.line(Pen.THIN, point, point + 12j)
        text = symbol(station.name) if station.name else wording.distance(ZERO, station.at)
        drawing.label([text], point, (UP,), optional=True)
    if title:
        drawing.label([words(title)], complex(WIDTH / 2, drawing.bounds().top), (UP,))
    return drawing


def _side_by_side(marks: Sequence[Station], title: str, wording: Wording, plots: Sequence[Plot]) -> Drawing:
    """An upright member as a line, with its graphs beside it and a guide across them at each station."""
    row = Drawing()
    row.solid(-1.5, 1.5, 1.5 + UP * UPRIGHT_LENGTH, -1.5 + UP * UPRIGHT_LENGTH)
    levels = [UP * UPRIGHT_LENGTH * station.x / marks[-1].x for station in marks]
    for station, level in zip(marks, levels, strict=True):
        row.line(Pen.THIN, level - 7, level + 5)
        text = symbol(station.name) if station.name else wording.distance(ZERO, station.at)
        row.label([text], level - 7, (LEFT,), optional=True)
    for panel in (plot.drawing for plot in plots):
        left, _, right, _ = panel.bounds()
        for level in levels:
            if not any(label.top - 2 < level.imag < label.bottom + 2 for label in panel.space.labels):
                panel.stroke(Pen.GUIDE, (level + left - _BETWEEN, level + right))
        row.inset(panel, row.bounds().right + 2 * _BETWEEN - left)
    box = row.bounds()
    row.label([words(title)], complex(box.centre.real, box.top), (UP,))
    centred = Drawing()
    centred.inset(row, WIDTH / 2 - box.centre.real)
    return centred


def append_panel(drawing: Drawing, panel: Drawing, top: float, marks: Sequence[Station]) -> float:
    """Adds the panel at `top`, with a guide under each station, and returns where the next one goes."""
    box = panel.bounds()
    for station in marks:
        x, start = WIDTH * station.x / marks[-1].x, box.top - _BETWEEN
        in_the_way = [label for label in panel.space.labels if label.left - 3 < x < label.right + 3]
        for stop, resume in [
            *sorted((each.top - 2, each.bottom + 2) for each in in_the_way),
            (box.bottom, 0),
        ]:
            if stop - start > 4:
                panel.stroke(Pen.GUIDE, (complex(x, start), complex(x, stop)))
            start = resume
    drawing.inset(panel, DOWN * (top - box.top))
    return top + box.bottom - box.top + _BETWEEN


def legend(*, off_scale: bool, name: str = "yours") -> Drawing:
    drawing = Drawing()
    name += " (off the scale where not shown)" if off_scale else ""
    left = 0.0 if off_scale else 95.0
    for pen, start, text in ((Pen.CURVE, left, "correct"), (Pen.STUDENT, left + 110, name)):
        drawing.line(pen, complex(start), complex(start + 31))
        drawing.label([words(text)], complex(start + 35), (RIGHT,))
    return drawing


def _in_words(graph: Graph, title: str) -> str:
    name = NAMES[graph.field][0] + (f" of {title}" if title else "")
    keys = ", ".join(spoken(formula(key.label)) for key in sorted(graph.key_values, key=lambda key: key.x))
    return f"{name}: {keys}." if keys else f"{name}." if any(graph.ys) else f"{name}: zero throughout."
