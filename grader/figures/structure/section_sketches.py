"""Small sketches of cross-sections, with their sizes and tilt."""

import cmath
import math
from collections.abc import Mapping, Sequence

from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.lettering import Text, words
from grader.figures.drawing.space import DOWN, LEFT, RIGHT, UP, Box
from grader.figures.sections.pieces_sketch import PiecesSketch
from grader.figures.structure.depths import sampled
from grader.figures.wording import Wording
from grader.mechanics.pieces import BuiltUp
from grader.mechanics.sections import UNCHOSEN, Rectangle, Round, WideFlange
from grader.mechanics.structure import Member, Stretch
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, symbols_in

_HALF = 22.0
_PIECES_SIZE = 110.0
_FLATTEST = 0.35


def section_sketch(stretch: Stretch, title: str, values: Mapping[str, float], wording: Wording) -> Drawing:
    """Sketches a stretch's section. One that varies is drawn as it is halfway along."""
    middle = (float(evaluate(stretch.start, values)) + float(evaluate(stretch.end, values))) / 2
    if isinstance(stretch.section, BuiltUp):
        pieces = PiecesSketch(stretch.section, {**values, "x": middle}, _PIECES_SIZE)
        pieces.add_sizes(wording)
        tilt = [words("turned clockwise by ") + wording.value(stretch.tilt)] if stretch.tilt else []
        foot = complex((pieces.left + pieces.right) / 2, pieces.drawing.bounds().bottom + 2)
        pieces.drawing.label([words(title), *tilt], foot, (DOWN,))
        return pieces.drawing
    sketch = _Sketch({**values, "x": middle}, wording, stretch.tilt)
    match stretch.section:
        case Rectangle() as rectangle:
            notes = sketch.rectangle(rectangle)
        case Round() as circle:
            notes = sketch.circle(circle)
        case WideFlange(name):
            notes = sketch.wide_flange(name)
        case _:
            notes = []
    drawing = sketch.drawing
    bottom = drawing.bounds().bottom
    named = title == "section" and isinstance(stretch.section, WideFlange)
    drawing.label(notes if named else [words(title), *notes], complex(0, bottom + 2), (DOWN,))
    return drawing


def plan_sketch(member: Member, values: Mapping[str, float]) -> Drawing | None:
    """The view from above, where the width varies: the main drawing cannot show that."""
    widths = [each.section.width for each in member.stretches if isinstance(each.section, Rectangle)]
    if len(widths) < len(member.stretches) or not any("x" in symbols_in(width) for width in widths):
        return None
    sizes = [
        point
        for each, width in zip(member.stretches, widths, strict=True)
        for point in sampled(each, width, 1, values)
    ]
    widest, length = max(size for _, size in sizes), sizes[-1][0]
    edge = [complex(110 * x / length, _HALF * size / widest) for x, size in sizes]
    drawing = Drawing()
    drawing.solid(*edge, *(point.conjugate() for point in reversed(edge)))
    drawing.label([words("from above")], complex(55, _HALF + 3), (DOWN,))
    return drawing


class _Sketch:
    def __init__(self, values: Mapping[str, float], wording: Wording, tilt: Expr | None) -> None:
        self.drawing = Drawing()
        self._values, self._wording = values, wording
        self._turn = 1 + 0j
        if tilt is not None:
            self._tilt(tilt)

    def rectangle(self, section: Rectangle) -> list[Text]:
        aspect = self._ratio(section.width, section.depth, _FLATTEST, 1 / _FLATTEST)
        half = complex(min(aspect, 1), min(1 / aspect, 1)) * _HALF
        self._solid(_rectangle(half))
        self._size(section.width, complex(-half.real, half.imag), half, DOWN)
        self._size(section.depth, half.conjugate(), half, RIGHT)
        if section.inner_width == ZERO:
            return []
        wide = self._ratio(section.inner_width, section.width, 0.2, 0.8)
        deep = self._ratio(section.inner_depth, section.depth, 0.2, 0.85)
        hole = _rectangle(complex(half.real * wide, half.imag * deep))
        self.drawing.stroke(Pen.PIN, [point * self._turn for point in hole], "Z")
        value = self._wording.value
        return [words("inside ") + value(section.inner_width) + words(" by ") + value(section.inner_depth)]

    def circle(self, section: Round) -> list[Text]:
        radius = _HALF - 3
        self.drawing.circle(Pen.EDGE, 0j, radius)
        self.drawing.circle(Pen.BODY, 0j, radius)
        self._size(section.diameter, complex(radius, -radius), complex(radius, radius), RIGHT, inset=radius)
        if section.inner_diameter == ZERO:
            return []
        self.drawing.circle(
            Pen.PIN, 0j, radius * self._ratio(section.inner_diameter, section.diameter, 0.2, 0.8)
        )
        return [words("bore ") + self._wording.value(section.inner_diameter)]

    def wide_flange(self, name: str) -> list[Text]:
        right = [14 - 21j, 14 - 18j, 1 - 18j, 1 + 18j, 14 + 18j, 14 + 21j]
        self._solid([*right, *(-point for point in right)])
        return [words("W shape to be chosen" if name == UNCHOSEN else name.replace("x", "×"))]

    def _solid(self, outline: Sequence[complex]) -> None:
        self.drawing.solid(*(point * self._turn for point in outline))

    def _size(self, size: Expr, first: complex, second: complex, side: complex, inset: float = 0.0) -> None:
        out = side * self._turn
        start, end = first * self._turn, second * self._turn
        for point in (start, end):
            self.drawing.line(Pen.THIN, point + out * (3 - inset / 2), point + out * 14)
        self.drawing.dimension(start + out * 10, end + out * 10)
        self.drawing.label(
            [self._wording.value(size)], (start + end) / 2 + out * 13, (side, DOWN + RIGHT, DOWN + LEFT)
        )

    def _tilt(self, tilt: Expr) -> None:
        """Draws the angle between the vertical and the section's own axis. A small one is exaggerated."""
        angle = float(evaluate(tilt, self._values))
        angle = math.copysign(max(abs(angle), 0.25), angle) if abs(angle) < math.pi / 2 else 0.4
        self._turn = cmath.rect(1, angle)
        for way in (UP, UP * self._turn):
            self.drawing.line(Pen.CENTRE, 0j, way * 50)
        arc = [UP * cmath.rect(44, angle * step / 5) for step in range(6)]
        self.drawing.line(Pen.THIN, *arc)
        self.drawing.label([self._wording.value(tilt)], Box.around(arc), (RIGHT, LEFT, UP))

    def _ratio(self, top: Expr, bottom: Expr, least: float, most: float) -> float:
        below = float(evaluate(bottom, self._values))
        ratio = float(evaluate(top, self._values)) / below if below else most
        return min(most, max(least, ratio))


def _rectangle(half: complex) -> list[complex]:
    return [-half, half.conjugate(), half, -half.conjugate()]
