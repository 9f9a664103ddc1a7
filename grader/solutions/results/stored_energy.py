"""The strain energy that a member stores from its start up to one place."""

from collections.abc import Callable

from grader.mechanics.exact.algebra.calculus import limit
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.structure import X
from grader.notation.tree import Call, Expr, add, div, mul, number, power
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.method import Derived, WantedValue
from grader.solutions.shared.stiffness import rigidity_along
from grader.solutions.steps import Equation, Line

_BENDING = "A length dx stores M² dx/(2EI). Integrate that along each length with one formula for M."


def energy_up_to(
    context: SolutionContext, wanted: WantedValue, moment_along: Callable[[int], Value]
) -> Derived:
    """The energy stored up to a place. `moment_along` gives M on a numbered segment, in the member's x."""
    member, write, two = wanted.member, context.write, number(2)
    segments = context.segmentations[member].segments[: wanted.segment + 1]
    give = context.equations.lengthwise_flexibility(member) if context.described.kind != "beams" else None
    lines: list[Line] = context.once(_BENDING)
    terms: list[Expr] = []
    for index, segment in enumerate(segments):
        end = wanted.position if index == wanted.segment else segment.end
        if moment := moment_along(index):
            density = div(power(write(moment), 2), mul(two, write(rigidity_along(context, member, index))))
            terms.append(Call("integral", (density, X, write(segment.start), write(end))))
        if give and (pull := context.fields.force("lengthwise", member, index)):
            rule = (
                "A torque adds T²L/(2GJ)."
                if context.described.kind == "grid"
                else "An axial force adds N²L/(2EA)."
            )
            lines += context.once(rule)
            terms.append(
                div(mul(power(write(pull), 2), write(end - segment.start)), mul(two, write(give**-1)))
            )
    stored = limit(
        context.fields.function("strain_energy", member, wanted.segment), wanted.position - segments[-1].start
    )
    assert stored is not None
    return Derived([*lines, Equation(wanted.name, add(*terms))], stored)
