"""One member's M/EI diagram as it is set out: its figure, and each part's name, area and centroid."""

from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from itertools import pairwise

from grader.mechanics.exact.algebra.calculus import finite_part
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.segments import order
from grader.mechanics.structure import X
from grader.notation.tree import Call, Expr, Sym, div, mul, number
from grader.solutions.geometry.lettered_points import LetteredPoints
from grader.solutions.geometry.sketch_data import AreasFigure, SketchedArea, Sketcher
from grader.solutions.moment_area.areas import AreaPart, AreaShape, DiagramCutter
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.digits import shortened
from grader.solutions.shared.internal_forces import force_at
from grader.solutions.shared.lengths import as_a_beam
from grader.solutions.shared.method import WantedValue
from grader.solutions.shared.statics import FreeBody
from grader.solutions.shared.stiffness import over_rigidity, rigidity_along
from grader.solutions.shared.summands import Summand, added_up, always_bracketed, as_hint
from grader.solutions.steps import Equation, Line, Side, Step

_SIDES: tuple[Side, Side] = ("left", "right")
_INTEGRAND_FIGURES = 8
"""More than usual, since the terms of an integrand largely cancel."""


class CurvatureDiagram:
    def __init__(self, context: SolutionContext, body: FreeBody, points: LetteredPoints) -> None:
        self._context, self._body, self._points, self._member = context, body, points, body.member
        self._cutter, self._sketcher = DiagramCutter(context, body), Sketcher(context, points, body.member)
        self._parts: list[AreaPart] = []
        self._names: dict[AreaPart, Sym] = {}

    def step(self, cuts: Sequence[Value]) -> Step:
        """Draws the diagram, in parts that stop at each cut."""
        context, member, nodes = self._context, self._member, self._body.segmentation.nodes
        title = context.titled("The M/EI diagram", member)
        lines = [*as_a_beam(context, member), *self._points.introduce(member, [*nodes, *cuts])]
        self._parts, towards = self._cutter.simplest(cuts)
        if not self._parts:
            return Step(title, (*lines, "There is no bending moment, so this member stays straight."))
        how = "Draw the bending moment, with sagging positive, and divide it by EI."
        if towards is not None:
            how = (
                "Draw the bending moment by parts: each force, couple and distributed load alone, as if the "
                f"beam were built in at {self._letter(towards)}. Take sagging as positive, and divide by EI."
            )
        elif any(one.band.start == other.band.start for one, other in pairwise(self._parts)):
            how += " Split it into shapes whose areas and centroids are known."
        if len({segment.rigidity for segment in self._body.segmentation.segments}) > 1:
            how += " Take each length with its own EI."
        worked = self._introduced(self._parts, is_whole=True)
        origin = f"Find each part's area, and its centroid with x measured from {self._letter(nodes[0])}."
        listing = "; ".join(f"{self._names[part].name}, a {self._described(part)}" for part in self._parts)
        return Step(
            title,
            (*lines, how, *(self._moments() if towards is None else ()), worked[0], origin, *worked[1:]),
            f"{how} Find these areas: {listing}.",
        )

    def between(self, low: Value, high: Value) -> tuple[list[Line], list[tuple[Summand, Value]]]:
        """The areas between two positions with their centroids, and the lines for any that are new."""
        parts = self._cutter.between(self._parts, low, high)
        lines: list[Line] = []
        if any(part not in self._names for part in parts):
            reach = f"from {self._letter(low)} to {self._letter(high)}"
            lines = [f"Only the diagram {reach} counts, so cut it there.", *self._introduced(parts)]
        return lines, [(Summand(self._names[p], p.area, p.band.rigidity), p.centroid) for p in parts]

    def _moments(self) -> Iterator[Line]:
        """The bending moment at each corner of the diagram where it is not zero."""
        context, member = self._context, self._member
        corners = {end for part in self._parts for end in (part.band.start, part.band.end)}
        for position in sorted(corners, key=cmp_to_key(order)):
            before, after = (context.segment_at(member, position, side) for side in _SIDES)
            moments = {finite_part(self._body.bending_moment(n), position): n for n in (after, before)}
            for moment, segment in reversed(moments.items()):
                side = None if len(moments) == 1 else _SIDES[segment == after]
                if moment:
                    name = context.name_at("moment", member, position, side)
                    cut = force_at(self._body, WantedValue("moment", member, segment, position, name)).lines
                    terms = [each.right for each in cut if isinstance(each, Equation)] or [
                        context.write(moment)
                    ]
                    where = f"just {side} of" if side else "at"
                    note = "" if isinstance(name, Sym) else f"{where} {self._letter(position)}"
                    yield from added_up(context, name, [Summand(terms[0], moment, context.algebra.one)], note)

    def _letter(self, position: Value) -> str:
        return self._points.letter(self._member, position)

    def _described(self, part: AreaPart) -> str:
        shape = part.shape.name if part.shape else "curved shape"
        return f"{shape} from {self._letter(part.band.start)} to {self._letter(part.band.end)}"

    def _introduced(self, parts: Sequence[AreaPart], is_whole: bool = False) -> list[Line]:
        """The figure of some parts, and then the area of each that has no name yet."""
        new = [part for part in dict.fromkeys(parts) if part not in self._names]
        self._names |= {part: Sym(self._fresh()) for part in new}
        return [self._figure(parts, is_whole), *(line for part in new for line in self._area(part))]

    def _fresh(self) -> str:
        """The next of A_1, A_2 and so on, but for those that would be taken for a problem's A1 or A2."""
        domain = self._context.problem.domain
        while (name := self._context.fresh("A", numbered=True)).replace("_", "") in (
            *domain.free,
            *domain.given,
        ):
            pass
        return name

    def _area(self, part: AreaPart) -> list[Equation]:
        context, band = self._context, part.band
        if part.shape and part.height:
            height = over_rigidity(context, part.height, band.rigidity)
            written = area_product(part.shape, context.write(band.end - band.start), height)
        else:
            curvature = shortened(over_rigidity(context, band.curvature, band.rigidity), _INTEGRAND_FIGURES)
            written = Call("integral", (curvature, X, context.write(band.start), context.write(band.end)))
        note = f"{self._described(part)}; centroid at x = {context.words(part.centroid)}"
        return as_hint(
            added_up(context, self._names[part], [Summand(written, part.area, band.rigidity)], note)
        )

    def _figure(self, parts: Sequence[AreaPart], is_whole: bool) -> AreasFigure:
        context, sketcher = self._context, self._sketcher
        whole: list[tuple[float, float]] = []
        for n, segment in enumerate(self._body.segmentation.segments if is_whole else ()):
            curvature = self._body.bending_moment(n) / rigidity_along(context, self._member, n)
            whole += sketcher.curve(curvature, segment.start, segment.end)
        areas = tuple(
            SketchedArea(
                self._names[part].name,
                sketcher.curve(part.band.curvature, part.band.start, part.band.end),
                sketcher.place(part.centroid),
                shortened(over_rigidity(context, part.height, part.band.rigidity), 4)
                if part.height
                else None,
                sketcher.label(part.centroid - part.band.start),
            )
            for part in parts
        )
        return AreasFigure(sketcher.member(), areas, tuple(whole))


def area_product(shape: AreaShape, base: Expr, height: Expr) -> Expr:
    """An area as it is first written: (1/2)(base)(height)."""
    share = [] if shape.area == 1 else [div(*map(number, shape.area.as_integer_ratio()))]
    return mul(*map(always_bracketed, [*share, base, height]))
