"""Why a steel shape is not the lightest that will do: the limits that it fails, or that it is too heavy."""

from collections.abc import Mapping
from dataclasses import replace

from grader.english import series
from grader.errors import InputError
from grader.marking.mark import Diagnosis, Mark, diagnosed
from grader.mechanics.queries import Extreme, ValueAt
from grader.mechanics.steel_shapes import wide_flange
from grader.notation.evaluate import evaluate
from grader.problems.cache import cached
from grader.problems.lightest_shape import for_shapes, made_of
from grader.problems.problem import Part, Problem
from grader.problems.quantities import QUANTITIES
from grader.problems.question import Claim

_REMEDIES = {
    "stress": "a larger section modulus S",
    "shear_stress": "a larger web area",
    "deflection": "a larger moment of inertia I",
    "slope": "a larger moment of inertia I",
}
_TOO_HEAVY = (
    "This shape meets every limit, but a lighter one does too. The last number of a name is the weight: "
    "look among the other depths as well."
)
_UNKNOWN = "Our table has no W shape of this name. Check its depth and weight against your table."


def with_shape_diagnosis(mark: Mark, problem: Problem, part: Part, credits: Mapping[str, float]) -> Mark:
    """The mark for a steel shape, with the cause and its credit added if the shape is wrong."""
    if mark.verdict != "incorrect" or mark.read_as is None:
        return mark
    return diagnosed(mark, _diagnosis(problem, part, mark.read_as), credits)


def _diagnosis(problem: Problem, part: Part, name: str) -> Diagnosis:
    try:
        wide_flange(name)
    except InputError:
        return Diagnosis(None, _UNKNOWN)
    meets = cached(f"limits of {part.id} on {name}", problem.fingerprint, lambda: _meets(problem, part, name))
    failed = [claim for claim, is_met in zip(part.claims, meets, strict=True) if not is_met]
    if not failed:
        return Diagnosis("shape_too_heavy", _TOO_HEAVY)
    fields = list(dict.fromkeys(field for claim in failed for field in _fields(claim)))
    limits = series([f"on the {QUANTITIES[field].words}" for field in fields] or ["that the problem sets"])
    remedies = list(dict.fromkeys(_REMEDIES[field] for field in fields if field in _REMEDIES))
    needs = f" It needs {series(remedies)}." if remedies else ""
    return Diagnosis(
        "shape_fails_limit",
        f"This shape fails the limit{'s' if len(fields) > 1 else ''} {limits}.{needs} "
        "Check every limit for the shape that you choose.",
    )


def _fields(claim: Claim) -> list[str]:
    if in_section := [query.quantity for query in claim.margin.section_queries.values()]:
        return [
            {"section_modulus": "stress", "largest_shear_stress": "shear_stress"}.get(each, each)
            for each in in_section
        ]
    return [query.field for query in claim.margin.queries.values() if isinstance(query, ValueAt | Extreme)]


def _meets(problem: Problem, part: Part, name: str) -> list[bool]:
    from grader.problems.solving import solve

    shape = wide_flange(name)
    structure = problem.structure and made_of(problem.structure, shape)
    solved = solve(
        replace(problem, structure=structure, cut=problem.cut and replace(problem.cut, section=shape))
    )
    margins = (for_shapes(claim.margin, [name], problem.domain) for claim in part.claims)
    return [bool(evaluate(solved.answers(margin)[0], {}) >= 0) for margin in margins]
