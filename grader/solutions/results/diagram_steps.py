"""The shear and moment diagrams, built from the left by the area rules."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from grader.mechanics.exact.algebra.calculus import derivative, limit
from grader.mechanics.exact.algebra.signs import UndecidedError, sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.queries import Extreme, Field
from grader.notation.tree import Expr, Neg, Sym, add, div, neg, number
from grader.solutions.choosing import drawn_field
from grader.solutions.shared.context import SolutionContext
from grader.solutions.steps import DiagramsFigure, Equation, Line, Side, Step

_SHEAR_RULE = (
    "Work from the left. The shear jumps by each force, upward for an upward one, and changes by the area "
    "under the load."
)
_MOMENT_RULE = (
    "The bending moment changes by the area under the shear diagram, and jumps at each couple, upward for a "
    "clockwise one."
)
_MOMENT_SHAPES = {
    -1: "falls, so the moment is concave down",
    0: "is constant, so the moment is a straight line",
    1: "rises, so the moment is concave up",
}


def diagram_steps(context: SolutionContext) -> list[Step]:
    """The steps that draw the shear and moment diagrams. Every reaction is known by now."""
    if not {"shear", "moment"} & set(map(drawn_field, context.parts)):
        # They serve only to show where an extreme is.
        goal = "Draw the shear diagram from the forces, then the moment diagram from the areas under it."
        lines = (_SHEAR_RULE, _MOMENT_RULE, DiagramsFigure(("shear", "moment")))
        return [Step("Shear and moment diagrams", lines, goal)]
    rules = _AreaRules(context)
    return [
        Step(
            "Shear diagram",
            (_SHEAR_RULE, *rules.lines("shear"), DiagramsFigure(("shear",))),
            "From the left, jump by each force, and add the area under the load up to the next.",
        ),
        Step(
            "Moment diagram",
            (_MOMENT_RULE, *rules.lines("moment"), DiagramsFigure(("moment",))),
            "From the left, add the area under each stretch of the shear diagram. See where that is zero.",
        ),
    ]


class _AreaRules:
    """Carries the shear, and then the moment, along one straight beam."""

    def __init__(self, context: SolutionContext) -> None:
        self._context, self._segmentation = context, context.segmentations[0]
        self._zero = context.algebra.zero

    def lines(self, field: Field) -> Iterator[Line]:
        context, nodes, reached = self._context, self._segmentation.nodes, self._zero
        action = "force" if field == "shear" else "couple"
        for segment, (start, end) in enumerate(pairwise(nodes)):
            first, last = self._ends(field, segment)
            if first != reached or (field == "shear" and not segment):
                name, jump = self._name(field, segment, "right"), context.write(first - reached)
                note = f"{'the' if first != reached else 'no'} {action} at {context.place(0, start)}"
                yield from self._sum(name, reached, jump, first, note)
            stretch = f"From {context.place(0, start)} to {context.place(0, end)}"
            yield from (self._shear_along if field == "shear" else self._moment_along)(segment, stretch)
            reached = last
        if reached:
            yield f"The {action} at {context.place(0, nodes[-1])} brings the diagram back to zero."

    def _ends(self, field: Field, segment: int) -> tuple[Value, Value]:
        function = self._context.fields.function(field, 0, segment)
        first, last = (
            limit(function, at) for at in (self._zero, self._segmentation.segments[segment].length)
        )
        assert first is not None and last is not None
        return first, last

    def _name(self, field: Field, node: int, side: Side) -> Expr:
        """V_C; or, where the diagram jumps, its value on one side."""
        inner = 0 < node < len(self._segmentation.segments)
        jumps = inner and self._ends(field, node - 1)[1] != self._ends(field, node)[0]
        return self._context.name_at(field, 0, self._segmentation.nodes[node], side if jumps else None)

    def _sum(self, name: Expr, before: Value, change: Expr, after: Value, note: str) -> list[Line]:
        """`name = before + change = after`, without any side that only repeats the next."""
        total, result = add(self._context.write(before), change), self._context.write(after)
        if total == result:
            return [Equation(name, result, note)]
        return [Equation(name, total), Equation(name, result, note, follows=True)]

    def _area(self, rate: Value, length: Value, whole: Value) -> Expr:
        """The area under a function from the start of its segment: by its shape where that is a trapezoid."""
        context = self._context
        if not rate.varies():
            return context.write_product(rate, length)
        heights = [each for at in (self._zero, length) if (each := limit(rate, at))]
        if derivative(rate).varies():
            return context.write(whole)
        height = heights[0] if len(heights) == 1 else add(*map(context.write, heights))
        area = context.write_product(height, length)
        return neg(div(area.operand, number(2))) if isinstance(area, Neg) else div(area, number(2))

    def _shear_along(self, index: int, stretch: str) -> Iterator[Line]:
        segment, (first, last) = self._segmentation.segments[index], self._ends("shear", index)
        if not segment.load:
            yield f"{stretch} there is no load, so the shear stays level."
            return
        shape = (
            "varies, so the shear is a curve"
            if segment.load.varies()
            else "is uniform, so the shear is straight"
        )
        yield f"{stretch} the load {shape}."
        area = self._area(segment.load, segment.length, last - first)
        yield from self._sum(self._name("shear", index + 1, "left"), first, area, last, "")

    def _moment_along(self, index: int, stretch: str) -> Iterator[Line]:
        context, segment = self._context, self._segmentation.segments[index]
        shear, (first, last) = context.fields.function("shear", 0, index), self._ends("moment", index)
        ways = {sign(each) for at in (0, 1, 2) if (each := limit(segment.load, segment.length * at / 2))} or {
            0
        }
        way = ways.pop() if len(ways) == 1 else None
        shape = "varies, so the moment is a curve" if way is None else _MOMENT_SHAPES[way]
        yield f"{stretch} the shear {shape if shear else 'is zero, so the moment stays level'}."
        if shear:
            with suppress(UndecidedError):
                yield from list(self._peak(index, shear, first))
            area = self._area(shear, segment.length, last - first)
            yield from self._sum(self._name("moment", index + 1, "left"), first, area, last, "")

    def _peak(self, index: int, shear: Value, first: Value) -> Iterator[Line]:
        """The moment where the shear crosses zero within a segment, if it does."""
        context, segment = self._context, self._segmentation.segments[index]
        before, after = self._ends("shear", index)
        signs = sign(before), sign(after)
        if None in signs and shear.varies():
            yield "For some proportions the shear may cross zero on the way. The moment then peaks there."
        if set(signs) != {1, -1}:
            return
        start, end = map(context.write, (segment.start, segment.end))
        peak = context.solution.peaks(
            Extreme("moment", 0, start, end, "highest" if signs[0] == 1 else "lowest")
        )[0]
        name, place = Sym(context.fresh("x_p")), context.write(peak.position)
        yield "The moment peaks where the shear crosses zero."
        if segment.load.varies():
            yield Equation(name, place, "where V = 0")
        else:
            distance = div(*(context.write(each * (signs[0] or 1)) for each in (before, -segment.load)))
            yield from self._sum(name, segment.start, distance, peak.position, "where V = 0")
        area = self._area(shear, peak.position - segment.start, peak.value - first)
        yield from self._sum(context.call("moment", 0, name), first, area, peak.value, "the peak")
