"""Names for a structure's rigidities, and what each comes to."""

from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import connections
from grader.mechanics.exact.segments import Segment
from grader.notation.tree import ZERO, Expr, Mul, Num, Sym, div, mul, substitute, symbols_in, walk
from grader.solutions.shared.context import SolutionContext
from grader.solutions.steps import Equation, Line

_LONGEST_FORMULA = 40
"""In nodes of the tree. A longer line would explain nothing."""


def rigidity_lines(context: SolutionContext) -> list[Line]:
    """Gives each constant EI, EA and GJ the author's name for it, or a new one, and says what it comes to."""
    lines: list[Line] = []
    twists = context.described.kind == "grid"
    written = [each.rigidity for member in context.described.members for each in member.stretches]
    if any(_is_name(each) and symbols_in(each) == {"E", "I"} for each in written):
        context.fresh("EI")  # E times I is printed just as a new symbol EI would be.
    for member, (segmentation, described) in enumerate(
        zip(context.segmentations, context.described.members, strict=True)
    ):
        for segment in segmentation.segments:
            stretch = described.stretches[segmentation.member.stretches.index(segment.stretch)]
            if not segment.rigidity.varies():
                introduced = _introduce(context, segment.rigidity, stretch.rigidity, "EI")
                if introduced and len(set(written)) > 1:
                    lines.append(f"For {_extent(context, member, segment)}:")
                lines += introduced
        lengthwise = described.torsional_rigidity if twists else described.axial_rigidity
        if lengthwise is not None and (give := context.equations.lengthwise_flexibility(member)):
            lines += _introduce(context, give**-1, lengthwise, "GJ" if twists else "EA")
    return lines + _flexibility_lines(context)


def _flexibility_lines(context: SolutionContext) -> list[Line]:
    """How far each rod or post gives under a unit force, which would otherwise be a number from nowhere."""
    lines: list[Line] = []
    for hold, described in zip(context.equations.holds, connections(context.described), strict=True):
        give, support = described.restraint.flexibility, described.support
        if support and support.kind in ("rod", "post", "link") and give != ZERO:
            name = Sym(context.fresh("f"))
            lines.append(
                f"The {support.kind} at {context.place_of(hold)} gives by L/EA for each unit of its force."
            )
            lines += context.translation.converted(name, context.translation.solved.fill(give))
    return lines


def rigidity_along(context: SolutionContext, member: int, number: int) -> Value:
    """EI along one segment, in the member's x."""
    segment = context.segmentations[member].segments[number]
    return at(segment.rigidity, context.algebra.x - segment.start)


def rigidity_name(context: SolutionContext, rigidity: Value) -> Expr:
    """The rigidity's name, or its value where it has none."""
    return context.rigidities.get(rigidity) or context.write(rigidity)


def over_rigidity(context: SolutionContext, value: Value, rigidity: Value) -> Expr:
    """Writes a movement as something over a rigidity's name, such as −612/EI, even where EI is a number."""
    label = context.rigidities.get(rigidity)
    if label is None or not value or symbols_in(label) == symbols_in(context.write(rigidity)):
        return context.write(value)
    return div(context.write(value * rigidity), label)


def _is_name(described: Expr) -> bool:
    """Whether a rigidity is written as symbols alone, such as 2EI, which can stand for it in the working."""
    factors = described.factors if isinstance(described, Mul) else (described,)
    return bool(symbols_in(described)) and all(isinstance(factor, Sym | Num) for factor in factors)


def _extent(context: SolutionContext, member: int, segment: Segment) -> str:
    """The member, or the length of it, that has a segment's rigidity."""
    segmentation, stretch = context.segmentations[member], segment.stretch
    if len(segmentation.member.stretches) == 1:
        return f"member {context.member_name(member)}"
    start, end = (context.place(member, segmentation.position(each)) for each in (stretch.start, stretch.end))
    return f"the length from {start} to {end}"


def _introduce(context: SolutionContext, rigidity: Value, described: Expr, stem: str) -> list[Line]:
    if rigidity in context.rigidities:
        return []
    label = context.rigidities[rigidity] = described if _is_name(described) else Sym(context.fresh(stem))
    value, problem = context.write(rigidity), context.problem
    if symbols_in(label) == symbols_in(value) or (
        isinstance(label, Sym) and label.name in problem.domain.given
    ):
        return []
    if problem.force_unit and problem.length_unit and not symbols_in(value):
        value = mul(value, context.translation.unit(1, 0 if stem == "EA" else 2))
    filled = substitute(described, problem.domain.given)
    if symbols_in(value) or filled == value or sum(1 for _ in walk(filled)) > _LONGEST_FORMULA:
        return [Equation(label, value)]
    return [Equation(label, filled), Equation(label, value, follows=True)]
