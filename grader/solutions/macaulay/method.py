"""A worked solution by double integration, in the order that a tutor would write it."""

from collections.abc import Sequence

from grader.mechanics.queries import Extreme, Field, Indeterminacy, ValueAt
from grader.solutions.context import SolutionContext
from grader.solutions.final_steps import Derivation, ResultRequest, ResultWriter
from grader.solutions.macaulay.conditions import conditions_step, solving_step
from grader.solutions.macaulay.curves import Curves, moment_step
from grader.solutions.statics import FreeBody, equilibrium_steps
from grader.solutions.steps import Step

_MOVEMENTS: set[Field] = {"deflection", "horizontal_deflection", "slope", "twist"}


def work_through(sheet: SolutionContext, questions: Sequence[ResultRequest]) -> list[Step]:
    """Only as much is integrated as the questions need."""
    bodies = [FreeBody(sheet, member) for member in range(len(sheet.layouts))]
    findings = [line for question in questions for line in question.lines if isinstance(line, Derivation)]
    queries = [query for finding in findings for query in finding.ask.queries.values()]
    asked = {query.field for query in queries if isinstance(query, ValueAt | Extreme)}
    steps, curves = equilibrium_steps(sheet, bodies), None
    only_counting = all(isinstance(query, Indeterminacy) for query in queries)
    has_gaps = any(hold.connection.restraint.gap is not None for hold in sheet.equations.holds)
    must_integrate = asked & _MOVEMENTS or has_gaps or (sheet.fields.indeterminacy() and not only_counting)
    if not all(bending.is_exact for member in sheet.equations.bendings for bending in member):
        steps.append(_numerical_step(sheet))
    elif asked or must_integrate:
        peaks_in_moment = any(isinstance(q, Extreme) and q.field in ("moment", "stress") for q in queries)
        with_shear = bool(asked & {"shear", "shear_stress"}) or peaks_in_moment
        steps += [moment_step(sheet, body, with_shear) for body in bodies]
        if must_integrate:
            curves = Curves(sheet, bodies)
            steps += [curves.integration_step(body.member) for body in bodies]
            steps += [conditions_step(sheet, curves), solving_step(sheet, curves), curves.final_step()]
    results = ResultWriter(sheet, curves)
    return steps + [results.step(question) for question in questions]


def _numerical_step(sheet: SolutionContext) -> Step:
    sentence = (
        "The curvature M/EI has no simple integral here. It is integrated twice numerically, "
        "with the constants chosen so that the conditions at the supports hold."
    )
    return Step("Integrate twice", (sentence, *sheet.reveal(sheet.reactions.values())))
