"""A worked solution by double integration with Macaulay brackets, in a textbook's order."""

from collections.abc import Sequence

from grader.mechanics.queries import Extreme, Field, Indeterminacy, ValueAt
from grader.solutions.context import SolutionContext
from grader.solutions.final_steps import Derivation, ResultRequest, ResultWriter
from grader.solutions.macaulay.conditions import conditions_step, solving_step
from grader.solutions.macaulay.curves import Curves, moment_step
from grader.solutions.statics import FreeBody, equilibrium_steps
from grader.solutions.steps import Step

_MOVEMENTS: set[Field] = {"deflection", "horizontal_deflection", "slope", "twist"}


def macaulay_steps(context: SolutionContext, requests: Sequence[ResultRequest]) -> list[Step]:
    """The steps from equilibrium to the results. Only as much is integrated as the requests need."""
    bodies = [FreeBody(context, member) for member in range(len(context.segmentations))]
    derivations = [line for request in requests for line in request.lines if isinstance(line, Derivation)]
    queries = [query for derivation in derivations for query in derivation.ask.queries.values()]
    asked = {query.field for query in queries if isinstance(query, ValueAt | Extreme)}
    steps, curves = equilibrium_steps(context, bodies), None
    only_counting = all(isinstance(query, Indeterminacy) for query in queries)
    has_gaps = any(hold.connection.restraint.gap is not None for hold in context.equations.holds)
    must_integrate = asked & _MOVEMENTS or has_gaps or (context.fields.indeterminacy() and not only_counting)
    if not all(bending.is_exact for member in context.equations.bendings for bending in member):
        steps.append(_numerical_step(context))
    elif asked or must_integrate:
        peaks_in_moment = any(isinstance(q, Extreme) and q.field in ("moment", "stress") for q in queries)
        with_shear = bool(asked & {"shear", "shear_stress"}) or peaks_in_moment
        steps += [moment_step(context, body, with_shear) for body in bodies]
        if must_integrate:
            curves = Curves(context, bodies)
            steps += [curves.integration_step(body.member) for body in bodies]
            steps += [conditions_step(context, curves), solving_step(context, curves), curves.final_step()]
    results = ResultWriter(context, curves)
    return steps + [results.step(request) for request in requests]


def _numerical_step(context: SolutionContext) -> Step:
    sentence = (
        "The curvature M/EI has no simple integral here. It is integrated twice numerically, "
        "with the constants chosen so that the conditions at the supports hold."
    )
    return Step("Integrate twice", (sentence, *context.reveal(context.reactions.values())))
