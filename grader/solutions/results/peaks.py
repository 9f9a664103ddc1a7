"""What kind of place an extreme is at: a jump, a level point, or one of several that tie."""

from grader.mechanics.exact.algebra.calculus import derivative, limit
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.extremes import Peak
from grader.mechanics.queries import MOVEMENTS, Extreme, Field
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.stiffness import rigidity_along
from grader.solutions.steps import Side

CAUSES: dict[Field, Field] = {"stress": "moment", "shear_stress": "shear", "curvature": "moment"}
"""The internal force that each of these is in proportion to."""
RATES: dict[Field, Field] = {
    "deflection": "slope",
    "horizontal_deflection": "slope",
    "moment": "shear",
    "slope": "moment",
}
"""The field that each is the integral of."""


def ranked_peaks(context: SolutionContext, query: Extreme) -> list[Peak]:
    """The tied extremes. Of those with the key's value, one where the section does not vanish comes first."""
    peaks = context.solution.peaks(query)
    if query.field not in CAUSES or query.want == "position":
        return peaks

    def is_unfit(peak: Peak) -> bool:
        segment = context.segment_at(query.member, peak.position)
        return peak.value != peaks[0].value or not at(
            rigidity_along(context, query.member, segment), peak.position
        )

    return sorted(peaks, key=is_unfit) if not all(map(is_unfit, peaks)) else peaks


def rate_of(context: SolutionContext, query: Extreme, peak: Peak) -> Field | None:
    """The field that is zero where this one is stationary, if there is one."""
    if query.field in CAUSES:
        segment = context.segmentations[query.member].segments[
            context.segment_at(query.member, peak.position)
        ]
        return None if segment.rigidity.varies() else RATES.get(CAUSES[query.field])
    is_lengthwise = query.field in MOVEMENTS and query.field not in (
        "slope",
        context.field_of(query.member, "across")[0],
    )
    return None if is_lengthwise else RATES.get(query.field)


def side_of(context: SolutionContext, query: Extreme, peak: Peak) -> Side:
    """On which side of a jump a peak is, if it is at one."""
    values = [limit(*each) for each in context.fields.either_side(query.field, query.member, peak.position)]
    return None if values[0] == values[-1] else "left" if values[0] == peak.value else "right"


def is_stationary(context: SolutionContext, query: Extreme, peak: Peak) -> bool:
    """Whether the field is level at a peak inside the interval."""
    segmentation = context.segmentations[query.member]
    if peak.position in (segmentation.position(query.start), segmentation.position(query.end)):
        return False
    sides = context.fields.either_side(query.field, query.member, peak.position)
    return peak.position not in segmentation.nodes or (
        side_of(context, query, peak) is None
        and all(limit(derivative(f), distance) == 0 for f, distance in sides)
    )


def deflects_symmetrically(context: SolutionContext, member: int) -> bool:
    """Whether one straight beam's curve is its own mirror image."""
    nodes = context.segmentations[member].nodes
    if context.segmentations[1:] or any(a + b != nodes[-1] for a, b in zip(nodes, nodes[::-1], strict=True)):
        return False
    curves = [context.solvers_formula("deflection", member, n) for n in range(len(nodes) - 1)]
    mirrored = nodes[-1] - context.algebra.x
    return all(own == at(other, mirrored) for own, other in zip(curves, curves[::-1], strict=True))
