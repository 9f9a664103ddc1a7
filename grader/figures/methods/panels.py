"""Panels that each show one member to the same scale, and are set one after another."""

import re
from collections.abc import Iterable, Sequence

from grader.figures.drawing.drawing import Drawing, Pen
from grader.figures.drawing.lettering import Run, Text, symbol
from grader.figures.drawing.space import RIGHT, UP, Box
from grader.figures.structure import support_symbols
from grader.notation.names import with_greek
from grader.solutions.geometry.sketch_data import SketchedMember, SketchedSupport

_LYING, _STANDING = 380.0, 170.0
_GAP, _MARGIN = 10.0, 44.0
_RELATIVE = re.compile(r"(\w+?)_(\w+/\w+)")


class Panel(Drawing):
    """A drawing in a member's own directions, so that an upright stands upright."""

    def __init__(self, member: SketchedMember, length: float | None = None) -> None:
        super().__init__()
        self.member = member
        self.along = UP if member.is_upright else RIGHT
        self.across = self.along * UP
        self.length = length or (_STANDING if member.is_upright else _LYING)

    def at(self, place: float, height: float = 0.0) -> complex:
        """The point at a share of the member's length, and some pixels above its axis."""
        return self.along * place * self.length + self.across * height

    def trace(self, curve: Iterable[tuple[float, float]], scale: float) -> list[complex]:
        return [self.at(place, height * scale) for place, height in curve]

    def supports(self, supports: Iterable[SketchedSupport], ends: tuple[float, float]) -> None:
        for kind, place in supports:
            point, outward = self.at(place), self.along * (-1 if place <= ends[0] + 1e-6 else 1)
            is_at_an_end = min(abs(place - end) for end in ends) <= 1e-6
            if kind in ("pin", "roller", "spring"):
                getattr(support_symbols, kind)(self, point, -self.across)
            elif not is_at_an_end:
                support_symbols.clamp(self, point, self.across, 2, sliding=kind == "guided")
            elif kind == "guided":
                support_symbols.guide(self, point, outward, 0)
            else:
                support_symbols.wall(self, point, outward, 0)

    def prefix(self, sign: Text) -> None:
        """Writes a sign, such as = or +, between this panel and the one before it."""
        if self.member.is_upright:
            self.label([sign], complex(self.bounds().left - _GAP, self.at(0.5).imag), (self.across,))
        else:
            self.label([sign], self.at(0) - _MARGIN, (-self.along,))

    def name_points(self, ends: tuple[float, float] = (0.0, 1.0), side: int = -1) -> None:
        """Letters the points, below the axis or above it."""
        way = self.across * side
        for name, place in self.member.points:
            if ends[0] - 1e-6 <= place <= ends[1] + 1e-6:
                outward = self.along * (-1 if place < sum(ends) / 2 else 1)
                at_an_end = [outward] * (min(abs(place - end) for end in ends) <= 1e-6)
                self.line(Pen.THIN, self.at(place, -3), self.at(place, 3))
                self.label(
                    [symbol(name)], self.at(place), (way, *at_an_end, way + outward, way - outward, -way)
                )


def relative_name(name: str) -> Text:
    """A name that may be such as t_B/A, whose whole subscript is lowered."""
    parts = _RELATIVE.fullmatch(name)
    return (Run(with_greek(parts[1]), True), Run(parts[2], True, "_")) if parts else symbol(name)


def in_sequence(panels: Sequence[Panel], description: str) -> str:
    """The panels one below another with their points in line, or for an upright side by side."""
    whole, reached = Drawing(), 0.0
    for panel in panels:
        box: Box = panel.bounds()
        near, far = (box.left, box.right) if panel.member.is_upright else (box.top, box.bottom)
        whole.inset(panel, -panel.across * (reached - near))
        reached += far - near + _GAP
    return whole.svg(description)
