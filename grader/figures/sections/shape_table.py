"""The table of steel shapes that a problem offers to choose from."""

from collections.abc import Iterable

from grader.figures.drawing.drawing import LINE_HEIGHT, Drawing, Pen
from grader.figures.drawing.lettering import Text, formula, symbol, width, words
from grader.figures.drawing.space import DOWN
from grader.mechanics.sections import Section, WideFlange
from grader.mechanics.steel_shapes import is_metric, lightest_first
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.notation.tidying import rounded
from grader.notation.tree import Num, div

_COLUMNS = {
    "section_modulus": ("S", "10^3 mm^3", "in^3"),
    "inertia": ("I", "10^6 mm^4", "in^4"),
    "depth": ("d", "mm", "in"),
    "web_thickness": ("t_w", "mm", "in"),
}
_FIGURES = 3
_GUTTER = 16.0


def shape_table(sections: Iterable[Section]) -> list[list[Text]]:
    """Its columns, each headed by a symbol and a unit; none where no list is given."""
    names = next((each.among for each in sections if isinstance(each, WideFlange) and each.among), ())
    if not names:
        return []
    shapes = lightest_first(names)
    columns = [[words("shape"), words(""), *(words(shape.name.replace("x", "×")) for shape in shapes)]]
    for key, (name, metric, customary) in _COLUMNS.items():
        unit = parse_formula(metric if is_metric(names[0]) else customary, ())
        amounts = (rounded(evaluate(div(getattr(shape, key), unit), {}), _FIGURES) for shape in shapes)
        columns.append([symbol(name), formula(unit), *(formula(Num(amount)) for amount in amounts)])
    return columns


def add_shape_table(drawing: Drawing, sections: Iterable[Section], centre: float) -> None:
    """Adds the table under all that has been drawn."""
    columns = shape_table(sections)
    if not columns:
        return
    widths = [max(map(width, column)) + _GUTTER for column in columns]
    top, left = drawing.bounds().bottom + 10, centre - sum(widths) / 2
    rule = [complex(x, top + 2 * LINE_HEIGHT + 3) for x in (left, left + sum(widths))]
    for column, wide in zip(columns, widths, strict=True):
        drawing.label(column[:2], complex(left + wide / 2, top - 3), (DOWN,))
        drawing.label(column[2:], complex(left + wide / 2, rule[0].imag + 1), (DOWN,))
        left += wide
    drawing.stroke(Pen.THIN, rule)
