"""The redundants of an indeterminate structure, and the other reactions in terms of them."""

from collections.abc import Iterable, Sequence

from grader.mechanics.exact.algebra.linear import CONSTANT, solve_linear
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.equations import Hold
from grader.notation.tree import ZERO
from grader.solutions.shared.context import SolutionContext
from grader.solutions.steps import Equation


def choose_redundants(context: SolutionContext) -> tuple[list[Hold], list[Hold]]:
    """Holds whose release leaves a stable, determinate structure, and those of them that can be solved for.

    Nothing settles a force along a member that cannot stretch. Call it once equilibrium is written.
    """
    forms, chosen = [context.form(each) for each in context.relations], []
    ranked = sorted(context.fields.acting, key=lambda hold: -_preference(context, hold))
    for hold in reversed(ranked):
        form = context.form(context.reactions[hold])
        if solve_linear(forms).value(form, context.algebra) is None:
            forms.append(form)
            chosen.append(hold)
    released = [hold for hold in context.reactions if hold in chosen]
    return released, [hold for hold in released if context.fields.determined(hold.force) is not None]


def _preference(context: SolutionContext, hold: Hold) -> int:
    """How late a hold is released: links and springs, then inner props, end props, walls and joints."""
    connection = hold.connection
    if connection.support is None:
        return 4
    if connection.base is not None or connection.restraint.flexibility != ZERO:
        return 0
    if connection.support.kind == "fixed":
        return 3
    segmentation = context.segmentations[connection.place.member]
    supported = [segmentation.node(each.at) for each in segmentation.member.supports]
    return 1 if min(supported) < segmentation.node(connection.place.at) < max(supported) else 2


def in_terms_of(
    context: SolutionContext, relations: Iterable[Value], redundants: Sequence[Value]
) -> dict[Value, Value]:
    """Each reaction as the equations give it, if the redundants are taken as known."""
    numbers = [symbol.generators()[0] for symbol in redundants]
    forms = []
    for form in map(context.form, relations):
        for number, symbol in zip(numbers, redundants, strict=True):
            form[CONSTANT] += form.pop(number, context.algebra.zero) * symbol
        forms.append(form)
    outcome = solve_linear(forms)
    values = {s: outcome.value(context.form(s), context.algebra) for s in context.reactions.values()}
    return {symbol: symbol if value is None else value for symbol, value in values.items()}


def solve_redundants(
    context: SolutionContext, holds: Sequence[Hold], relations: Iterable[Value]
) -> list[Equation]:
    """Every reaction that the conditions of compatibility settle, with the redundants first."""
    redundants = [context.write(context.reactions[hold]) for hold in holds]
    return sorted(context.settle(*relations), key=lambda each: each.left not in redundants)
