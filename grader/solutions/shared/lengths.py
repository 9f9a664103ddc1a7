"""A length of a member with its own coordinate, and how to tell the reader where that runs."""

from dataclasses import dataclass

from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.notation.printing.pretty import symbol_text
from grader.notation.tree import Expr, Sym, substitute
from grader.solutions.shared.context import SolutionContext
from grader.solutions.steps import Interval, Line, SolvedCurve


@dataclass(frozen=True)
class Coordinate:
    """A distance along a member. In a value, the algebra's x stands for it."""

    name: str
    origin: Value
    way: int = 1
    """-1 where it runs towards the member's start."""

    def of(self, position: Value) -> Value:
        return (position - self.origin) * self.way

    def restated(self, function: Value) -> Value:
        """A function of the member's x, as one of this coordinate."""
        return at(function, self.origin + function.algebra.x * self.way)

    def written(self, formula: Expr) -> Expr:
        return substitute(formula, {"x": Sym(self.name)})


@dataclass(frozen=True, eq=False)
class Length:
    """Some segments of a member, with the coordinate and the subscript of their formulas."""

    member: int
    segments: range
    start: Value
    end: Value
    coordinate: Coordinate
    number: str = ""
    """Empty for a whole member."""

    @property
    def bounds(self) -> tuple[Value, Value]:
        """The least and the greatest value of its coordinate."""
        ends = self.coordinate.of(self.start), self.coordinate.of(self.end)
        return ends if self.coordinate.way > 0 else ends[::-1]

    def interval(self, context: SolutionContext) -> Interval:
        low, high = map(context.write, self.bounds)
        return Interval(self.coordinate.name, low, high, bool(self.number))

    def call(self, context: SolutionContext, curve: SolvedCurve, position: Value | None = None) -> Expr:
        """One of its functions, at a position on the member or else at its coordinate."""
        coordinate, ends = self.coordinate, (context.write(self.start), context.write(self.end))
        own = SolvedCurve(
            curve.field,
            self.member,
            None,
            ends,
            context.write(coordinate.origin),
            coordinate.way < 0,
            curve.order,
        )
        where = Sym(coordinate.name) if position is None else context.write(coordinate.of(position))
        return context.named_call(own, self.number or context.tag(self.member), where)

    def span(self, context: SolutionContext) -> str:
        return " to ".join(context.place(self.member, end) for end in (self.start, self.end))

    def heading(self, context: SolutionContext) -> list[Line]:
        low, high = map(context.words, self.bounds)
        reach = f"{low} ≤ {symbol_text(self.coordinate.name)} ≤ {high}"
        named = all(context.point(self.member, end) for end in (self.start, self.end))
        return (
            [f"From {self.span(context)}, where {reach}:" if named else f"For {reach}:"]
            if self.number
            else []
        )


def length_of(context: SolutionContext, member: int, segments: range, number: str = "") -> Length:
    """Some segments of a member, in the member's own x."""
    nodes, x = context.segmentations[member].nodes, Coordinate("x", context.algebra.zero)
    return Length(member, segments, nodes[segments.start], nodes[segments.stop], x, number)


def origin_name(context: SolutionContext, member: int, position: Value) -> str:
    """Where a coordinate starts, in words."""
    segmentation = context.segmentations[member]
    ends = ("left", "right") if segmentation.member.direction == "right" else ("near", "far")
    names = {segmentation.nodes[0]: f"the {ends[0]} end", segmentation.nodes[-1]: f"the {ends[1]} end"}
    return (
        symbol_text(context.point(member, position)) or names.get(position) or context.place(member, position)
    )


def as_a_beam(context: SolutionContext, member: int) -> list[Line]:
    """How to look at a member that does not run to the right."""
    if context.segmentations[member].member.direction == "right":
        return []
    start = origin_name(context, member, context.algebra.zero)
    return [f"Look at this member as a beam that runs to the right from {start}."]
