"""The numbers that a problem is drawn with. None of them comes from solving it."""

from statistics import geometric_mean

from grader.mechanics.places import places_on
from grader.notation.evaluate import evaluate
from grader.notation.tree import symbols_in
from grader.problems.problem import Problem

_NEUTRAL_SHARE = 0.43
"""Of the way between an unknown's bounds: off centre, so as not to suggest symmetry."""


def drawing_values(problem: Problem) -> dict[str, float]:
    values = dict(problem.domain.typical())
    if problem.search is None:
        return values
    unknown = problem.search.unknown
    if problem.search.between:
        low, high = (float(evaluate(bound, values)) for bound in problem.search.between)
        values[unknown] = low + _NEUTRAL_SHARE * (high - low)
    else:
        values[unknown] = _like_its_kind(unknown, problem, values)
    for name, value in problem.domain.given.items():
        if name not in values:
            values[name] = float(evaluate(problem.domain.resolve(value), values))
    return values


def is_to_scale(problem: Problem) -> bool:
    """Not where a position is the unknown: a reader who measured it would be misled."""
    if problem.search is None or problem.structure is None:
        return True
    places = [place for member in problem.structure.members for place in places_on(member)]
    return all(problem.search.unknown not in symbols_in(problem.domain.resolve(place)) for place in places)


def _like_its_kind(unknown: str, problem: Problem, values: dict[str, float]) -> float:
    kinds = problem.dimensions or {}
    alike = [value for name, value in values.items() if kinds.get(name) == kinds.get(unknown) and value > 0]
    return geometric_mean(alike) if alike else 1.0
