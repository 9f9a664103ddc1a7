"""A section of pieces drawn to scale, with its sizes and the names and materials of its pieces."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from grader.figures.drawing.drawing import LINE_HEIGHT, Drawing, Pen
from grader.figures.drawing.lettering import Text, words
from grader.figures.drawing.space import DOWN, LEFT, RIGHT, UP
from grader.figures.wording import Wording
from grader.mechanics.pieces import BuiltUp, Piece, half
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, add, sub

_MATERIALS = (Pen.BODY, Pen.SECOND_BODY, Pen.GROUND)
_SAME = 1e-3
"""In pixels."""
_OFFSET, _ROOM_FOR_HEADS = 16.0, 18.0
_WIDEST = 1.4
"""As a multiple of the greatest depth drawn."""

Mark = tuple[float, Expr]
"""A place on the drawing, and its formula."""


class PiecesSketch:
    """The bottom of the section is at y = 0, and its centre line at x = 0."""

    def __init__(self, section: BuiltUp, values: Mapping[str, float], size: float) -> None:
        self.drawing, self._section, self._values = Drawing(), section, values
        depth, left, right = (evaluate(each, values) for each in (section.depth, section.left, section.right))
        self.scale: float = min(size / depth, _WIDEST * size / (right - left))
        self.top, self.left, self.right = -depth * self.scale, left * self.scale, right * self.scale
        materials = list(dict.fromkeys(piece.ratio for piece in section.solids))
        is_filler = [self._fills_a_hole(piece) for piece in section.pieces]
        order = sorted(zip(is_filler, section.pieces, strict=True), key=lambda p: (p[0], p[1].is_hole))
        for _, piece in order:
            pen = Pen.PIN if piece.is_hole else _MATERIALS[materials.index(piece.ratio) % len(_MATERIALS)]
            self.paint(pen, self._outline(piece))

    def paint(self, pen: Pen, outline: Sequence[complex]) -> None:
        """Paints a shape over all that is there so far."""
        layer = Drawing()
        layer.shape(pen, *outline)
        if pen != Pen.PIN:
            layer.stroke(Pen.COIL, outline, "Z")
        self.drawing.inset(layer, 0j)

    def _fills_a_hole(self, piece: Piece) -> bool:
        holes = (each for each in self._section.pieces if each.is_hole and each.ratio != piece.ratio)
        return not piece.is_hole and any(self._px(piece.widest) <= self._px(h.widest) + _SAME for h in holes)

    def _px(self, size: Expr) -> float:
        return float(evaluate(size, self._values)) * self.scale

    def _outline(self, piece: Piece) -> list[complex]:
        foot, depth = complex(self._px(piece.centre), -self._px(piece.bottom)), self._px(piece.depth)
        if piece.shape == "round":
            return [foot + UP * depth / 2 + cmath.rect(depth / 2, math.tau * step / 48) for step in range(48)]
        low, high, head = self._px(piece.width) / 2, self._px(piece.top_width) / 2, foot + UP * depth
        return [foot - low, foot + low, head + high, head - high]

    def add_sizes(self, wording: Wording) -> None:
        pieces = self._section.pieces
        levels = [ZERO, self._section.depth]
        for piece in pieces:
            is_inner_circle = piece.shape == "round" and len({each.centroid for each in pieces}) > 1
            if piece.shape != "round":
                levels += [piece.bottom, piece.top]
            elif is_inner_circle and abs(2 * self._px(piece.centroid) + self.top) > _SAME:
                levels.append(piece.centroid)
        self._chain(self._marks(levels), complex(self.right), RIGHT, wording)
        shown: list[tuple[float, float]] = []
        for at_top in (True, False):
            ending = [piece for piece in pieces if self._ends_at_edge(piece, at_top)]
            sides = [self._sides(piece, at_top) for piece in ending]
            spans = [(self._px(left), self._px(right)) for left, right in sides]
            if not all(_is_among(span, shown) for span in spans):
                marks = self._marks(side for pair in sides for side in pair)
                self._chain(marks, UP * -self.top * at_top, UP if at_top else DOWN, wording)
                shown += [(low, high) for (low, _), (high, _) in pairwise(marks)]
        self.add_callouts([(piece, self._remarks(piece, shown, wording)) for piece in pieces])

    def _ends_at_edge(self, piece: Piece, at_top: bool) -> bool:
        gap = self._px(piece.top) + self.top if at_top else self._px(piece.bottom)
        return (
            piece.shape != "round"
            and abs(gap) < _SAME
            and (piece.top_width if at_top else piece.width) != ZERO
        )

    def _sides(self, piece: Piece, at_top: bool) -> tuple[Expr, Expr]:
        reach = half(piece.top_width if at_top else piece.width)
        return sub(piece.centre, reach), add(piece.centre, reach)

    def _marks(self, places: Iterable[Expr]) -> list[Mark]:
        marks: list[Mark] = []
        for place in sorted(places, key=self._px):
            if not marks or self._px(place) - marks[-1][0] > _SAME:
                marks.append((self._px(place), place))
        return marks

    def _chain(self, marks: Sequence[Mark], edge: complex, out: complex, wording: Wording) -> None:
        """A row of dimensions beside an edge of the section."""
        along, drawing = UP if out == RIGHT else RIGHT, self.drawing
        for place, _ in marks:
            drawing.line(Pen.THIN, edge + along * place + out * 4, edge + along * place + out * (_OFFSET + 5))
        for (low, start), (high, end) in pairwise(marks):
            first, last = (edge + along * place + out * _OFFSET for place in (low, high))
            if high - low >= _ROOM_FOR_HEADS:
                drawing.dimension(first, last)
            else:
                drawing.line(Pen.THIN, first, last)
                for point in (first, last):
                    drawing.circle(Pen.THIN_HEAD, point, 1.5)
            drawing.label(
                [wording.distance(start, end)], (first + last) / 2 + out * 4, (out, out + along, out - along)
            )

    def _remarks(self, piece: Piece, shown: Sequence[tuple[float, float]], wording: Wording) -> list[Text]:
        """What the dimensions do not say about a piece."""
        if piece.is_hole and any(_is_same_shape(piece, solid) for solid in self._section.solids):
            return []
        name = "" if self._section.form else piece.name.replace("_", " ")
        remarks = [words(name or "hole")] if name or piece.is_hole else []
        widths = {
            width: is_top
            for is_top, width in ((False, piece.width), (True, piece.top_width))
            if width != ZERO and not _is_among(tuple(map(self._px, self._sides(piece, is_top))), shown)
        }
        if piece.shape == "round":
            remarks.append(words("diameter ") + wording.distance(ZERO, piece.depth))
        for width, is_top in widths.items() if piece.shape != "round" else ():
            where = f" at the {'top' if is_top else 'bottom'}" if piece.shape == "trapezoid" else ""
            remarks.append(wording.distance(ZERO, width) + words(f" wide{where}"))
        left, right = (self._px(piece.centre) + way * self._px(piece.widest) / 2 for way in (-1, 1))
        is_flush = min(abs(left - self.left), abs(right - self.right)) < _SAME
        if (widths or piece.shape == "round") and not is_flush and abs(self._px(piece.centre)) > _SAME:
            ends = (ZERO, piece.centre) if self._px(piece.centre) > 0 else (piece.centre, ZERO)
            remarks.append(wording.distance(*ends) + words(" off centre"))
        if self._section.is_composite and piece.modulus and not piece.is_hole:
            remarks.append(wording.called("E", piece.modulus))
        return remarks

    def add_callouts(self, remarks: Sequence[tuple[Piece, list[Text]]]) -> None:
        """A column of remarks on the left, each with a line to its piece. Pieces alike share one."""
        targets: dict[tuple[Text, ...], list[complex]] = {}
        for piece, said in remarks:
            if said:
                targets.setdefault(tuple(said), []).append(self._spot_in(piece))
        lowest, leaders = -math.inf, Drawing()
        for lines, spots in sorted(targets.items(), key=lambda item: item[1][0].imag):
            height = LINE_HEIGHT * len(lines) + 4
            start = complex(self.left - 18, max(spots[0].imag, lowest + height / 2))
            lowest = start.imag + height / 2
            for spot in spots:
                leaders.line(Pen.THIN, start, spot + (UP * 9 if spot.real > spots[0].real else 0))
                leaders.circle(Pen.THIN_HEAD, spot + (UP * 9 if spot.real > spots[0].real else 0), 1.5)
            self.drawing.label(lines, start, (LEFT,))
        if targets:
            self.drawing.inset(leaders, 0j)

    def _spot_in(self, piece: Piece) -> complex:
        """Near its left side, where no hole is likely to be; in a hole, its middle."""
        reach = self._px(piece.width_at(piece.centroid)) / 2
        inward = reach if piece.is_hole else min(reach, 4)
        return complex(self._px(piece.centre) - reach + inward, -self._px(piece.centroid))


def _is_same_shape(first: Piece, second: Piece) -> bool:
    return all(
        getattr(first, key) == getattr(second, key) for key in ("shape", "width", "depth", "bottom", "centre")
    )


def _is_among(span: Sequence[float], shown: Iterable[Sequence[float]]) -> bool:
    return any(abs(span[0] - low) + abs(span[1] - high) < _SAME for low, high in shown)
