"""The steps that write the equations of equilibrium, and find the reactions that they give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.equations import Hold
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ZERO, Call, Expr, add, div, substitute
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.statics import FreeBody
from grader.solutions.steps import Equation, FreeBodyFigure, Line, Step


def equilibrium_steps(context: SolutionContext, bodies: Sequence[FreeBody]) -> list[Step]:
    """A step for each free body, then one for the reactions that equilibrium gives."""
    undetermined = {
        s for hold, s in context.reactions.items() if context.fields.determined(hold.force) is None
    }
    steps = []
    for body in bodies:
        lines: list[Line] = [*free_body_lines(context, body.member), *body.resultant_sentences()]
        for balance in body.balances():
            context.relations.append(balance.total)
            if undetermined & context.by_unknown(balance.total)[0].keys():
                lines += context.once(
                    "How the supports share the load along the member plays no part in bending."
                )
            else:
                terms = add(*(lever_term(context, *lever) for lever in balance.terms))
                lines.append(Equation(terms, ZERO, balance.note, label=balance.label))
        steps.append(Step(context.titled("Free body and equilibrium", body.member), tuple(lines)))
    return [*steps, _reactions_step(context)]


def lever_term(context: SolutionContext, size: Value, arm: Value) -> Expr:
    """A term of an equation. In numbers it is force times arm, to show where it came from."""
    if size.as_fraction() and arm.as_fraction() and context.style.always_decimal:
        return context.write_product(size, arm)
    return context.write_sum([size * arm])


def free_body_lines(context: SolutionContext, member: int) -> list[Line]:
    """A member's free-body diagram, and how to read it."""
    if member:
        return [
            FreeBodyFigure(member),
            *context.once("Where two members meet, the forces are equal and opposite."),
        ]
    positive = "up and to the right" if context.described.kind == "frame" else "upward"
    what = "the supports and the other members" if len(context.segmentations) > 1 else "the supports"
    return [
        FreeBodyFigure(member),
        f"Replace {what} by their reactions. Take forces as positive {positive}, and moments "
        "counterclockwise.",
    ]


def link_relations(context: SolutionContext) -> Iterator[tuple[Expr, Value]]:
    """For each link, its angle and what is zero because its two components add up to a force along it."""
    for vertical, horizontal in pairwise(context.reactions):
        support = vertical.connection.support
        if support and support.angle is not None and vertical.connection.axis == "vertical":
            described = (each for member in context.described.members for each in member.supports)
            angle = next(each.angle for each in described if context.translation.convert(each) == support)
            relation = (
                context.reactions[horizontal] - link_run(context, vertical) * context.reactions[vertical]
            )
            yield substitute(angle or ZERO, context.problem.domain.given), relation


def is_along_link(hold: Hold) -> bool:
    """Whether it is the horizontal force of a sloping link, which holds no movement of its own."""
    support = hold.connection.support
    return bool(support and support.angle is not None and hold.connection.axis == "horizontal")


def link_run(context: SolutionContext, hold: Hold) -> Value:
    """How far a link goes to the right for each unit that it rises; zero for any other support."""
    angle = hold.connection.support and hold.connection.support.angle
    return (
        read(div(Call("cos", (angle,)), Call("sin", (angle,))), context.algebra)
        if angle
        else context.algebra.zero
    )


def open_gaps(context: SolutionContext) -> list[Line]:
    """Takes the reaction as zero at each gap that stays open."""
    lines: list[Line] = []
    for hold, symbol in context.reactions.items():
        if hold not in context.fields.acting:
            context.relations.append(symbol)
            lines.append(
                f"Suppose that the gap at {context.place_of(hold)} stays open, and check this later."
            )
    return lines


def _reactions_step(context: SolutionContext) -> Step:
    lines = open_gaps(context)
    for angle, relation in link_relations(context):
        context.relations.append(relation)
        lines += [f"The force in a link acts along it, at {pretty(angle)} to the horizontal."]
        lines += [Equation(context.write_sum([relation]), ZERO)]
    found = [replace(each, is_hint=True) for each in context.settle()]
    if not (degree := context.fields.indeterminacy()):
        lines.append("The structure is statically determinate, so these equations give every reaction.")
        return Step("Reactions", (*lines, *found), "Find the reactions, by summing moments and forces.")
    lines.append(
        f"The unknowns outnumber the equations by {degree}, so the structure is statically indeterminate. "
        "How it deflects will settle the reactions."
    )
    if found:
        lines += ["Equilibrium alone gives:", *found]
    return Step("Reactions", tuple(lines), "Write the equations of equilibrium, and count the unknowns.")


def gap_checks(context: SolutionContext) -> list[Step]:
    """The step that confirms what was supposed about each gap, if there is any."""
    lines: list[Line] = []
    for hold in context.equations.holds:
        if hold.connection.restraint.gap is None:
            continue
        where, clearance = context.place_of(hold), context.fields.determined(hold.misfit)
        if hold in context.fields.acting or clearance is None:
            lines.append(f"The support at {where} pushes on the beam, so its gap does close.")
        else:
            lines.append(
                f"A clearance of {context.words(clearance)} is left at {where}, so that gap does stay open."
            )
    return [Step("Check the gap", tuple(lines))] if lines else []
