"""The extreme of a field: at an end, at either side of a jump, or where its derivative is zero.

The candidates are first compared numerically all over the domain. Only one that wins everywhere is then
worked out exactly, so a root that has no closed form matters only if it is the answer.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from grader.mechanics.exact.algebra.calculus import derivative
from grader.mechanics.exact.algebra.decimals import without_constants
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.precise import precise
from grader.mechanics.exact.algebra.roots import closed_roots, cubic_roots, is_tidy
from grader.mechanics.exact.algebra.signs import UndecidedError, factored_tree, sample, symbols, vanishes
from grader.mechanics.exact.algebra.stationary import Floats, polynomial_zeros, score, zeros_by_bisection
from grader.mechanics.exact.algebra.values import COORDINATE, Value
from grader.mechanics.exact.fields import Arc, bounded
from grader.notation.evaluate import evaluate, magnitude

_POINTS = 96
_TIE = 1e-9
_SAME_PLACE = 1e-6
_LAST_DIGITS = 1e-13
_POLISHING_REACH = 1e-3
_HUGE, _FAINT = 1e100, 1e-3
_MOST_CANCELLED = 1e6


@dataclass(frozen=True)
class Peak:
    position: Value
    value: Value


@dataclass(frozen=True)
class _Candidate:
    arc: Arc
    function: Value
    """Of the share of the arc's length, from 0 to 1."""
    condition: Value
    """Zero at the candidate, in the same variable."""
    shares: Floats
    """Its zeros, in rows, at each point of the domain, in columns."""
    values: Floats


def peaks(arcs: Sequence[Arc], pick: str, name: str) -> list[Peak]:
    """The places where the extreme that `pick` names is reached, leftmost first; several only in a tie."""
    with np.errstate(all="ignore"):
        points, count = _sample_points(arcs)
        candidates = [each for arc in arcs for each in _candidates(arc, points, count)]
        scores = [score(candidate.values, pick) for candidate in candidates]
        best = np.nanmax(np.vstack(scores), axis=0)
        margin = _TIE * np.nanmax(np.abs(np.vstack([each.values for each in candidates])), axis=0)
        wins = [each >= best - margin for each in scores]
        winners = [(each, won) for each, won in zip(candidates, wins, strict=True) if won.any(axis=0).all()]
        found = [peak for each, won in winners for peak in _exactly(each, won, points)]
    if not winners:
        raise UndecidedError(
            f"where the {name} is greatest depends on the symbols. Add their order to 'assume', "
            "give them values, or ask between two nearer positions."
        )
    if not found:
        raise UndecidedError(
            f"the place where the {name} is greatest has no closed form in these symbols. "
            "Give them values, or write the loads as multiples of one symbol."
        )
    return sorted(dict.fromkeys(found), key=lambda peak: float(sample(peak.position, points).flat[0]))


def _sample_points(arcs: Sequence[Arc]) -> tuple[dict[str, Floats], int]:
    domain = arcs[0].start.algebra.domain
    if not domain.free:
        return {name: values[:1] for name, values in domain.points(1).items()}, 1
    near, wide = domain.points(_POINTS), domain.points(_POINTS, wide=True)
    kept = np.ones(_POINTS, dtype=bool)
    for arc in arcs:
        if not arc.function.is_polynomial():
            kept &= _is_within_reach_of_floats(arc, wide)
    points = {name: np.concatenate([near[name], wide[name][kept]]) for name in near}
    return points, len(points[domain.free[0]])


def _is_within_reach_of_floats(arc: Arc, points: dict[str, Floats]) -> np.ndarray:
    """At which points floats can evaluate the arc, with no overflow or cancellation."""
    tree = factored_tree(arc.function)
    along = {**points, "x": np.array([[0.3], [0.999]]) * sample(arc.end - arc.start, points)}
    size = np.abs(evaluate(tree, along)).max(axis=0)
    sound = (size < _HUGE) & (np.max(magnitude(tree, along), axis=0) <= _MOST_CANCELLED * size)
    for index in arc.function.atoms_of():
        sound &= np.abs(sample(arc.start.algebra.generator(index), along)).max(axis=0) > _FAINT
    return np.asarray(sound)


def _zeros(function: Value, points: Mapping[str, Floats], count: int) -> Floats:
    """The zeros between 0 and 1: a row for each, and a column for each point; nan where there is none."""
    function = without_constants(function)
    if count > 1 and symbols(function) == {"x"}:
        return _zeros(function, {}, 1) * np.ones(count)
    coefficients = function.coefficients() if function.is_polynomial() else []
    if 2 <= len(coefficients) <= 9:
        return polynomial_zeros(np.array([sample(each, points) * np.ones(count) for each in coefficients]))
    return zeros_by_bisection(factored_tree(function), points, count)


def _candidates(arc: Arc, points: dict[str, Floats], count: int) -> Iterator[_Candidate]:
    algebra = arc.start.algebra
    function, row = at(arc.function, algebra.x * (arc.end - arc.start)), np.ones((1, count))
    ends = [algebra.x, algebra.x - 1]
    for share, condition in enumerate(ends):
        value = sample(without_constants(bounded(function, algebra.number(share))), points)
        yield _Candidate(arc, function, condition, row * share, row * value)
    for factor, exponent in derivative(function).factors()[1]:
        if exponent > 0 and factor.varies() and factor not in ends:
            shares = _zeros(factor, points, count)
            if not np.isnan(shares).all():
                values = sample(without_constants(function), {**points, "x": shares})
                yield _Candidate(arc, function, factor, shares, values)


def _exactly(candidate: _Candidate, won: np.ndarray, points: dict[str, Floats]) -> Iterator[Peak]:
    arc, winning = candidate.arc, np.where(won, candidate.shares, np.nan)
    for share in _exact_shares(candidate.condition, winning, points):
        function = candidate.function
        if any(share.algebra.atoms[index].name == "acos" for index in share.contents()):
            function = _remainder(function, candidate.condition)
        yield Peak(arc.start + share * (arc.end - arc.start), bounded(function, share))


def _remainder(function: Value, condition: Value) -> Value:
    """A shorter function that equals this one wherever the condition is zero."""
    divisor = condition.coefficients()
    while function.is_polynomial() and (excess := len(function.coefficients()) - len(divisor)) >= 0:
        function -= condition * function.coefficients()[-1] / divisor[-1] * function.algebra.x**excess
    return function


def _exact_shares(condition: Value, winning: Floats, points: dict[str, Floats]) -> list[Value]:
    def always_wins(share: Floats | float) -> bool:
        return bool((np.abs(winning - share) < _SAME_PLACE).any(axis=0).all())

    closed = [each for each in closed_roots(condition, COORDINATE) if always_wins(sample(each, points))]
    if closed and all(map(is_tidy, closed)):
        return closed
    point = {name: float(values[0]) for name, values in points.items()}
    steady = [float(share) for share in winning[:, 0] if always_wins(share)]
    if steady or closed:
        return [_recognised(_polished(share, condition, point), condition) for share in steady] or closed
    # Where the symbols are decades apart, floats cannot evaluate these roots, so only the others judge them.
    misses = ((each, np.abs(winning - sample(each, points))[:, :_POINTS]) for each in cubic_roots(condition))
    return [each for each, miss in misses if (miss < _SAME_PLACE).any(axis=0).all()]


def _polished(share: float, condition: Value, point: dict[str, float]) -> float:
    """Newton's method, to win back the digits that floats lose where logarithms nearly cancel."""
    rate = derivative(condition)
    for _ in range(2):
        here = {**point, "x": share}
        if slope := precise(rate, here):
            step = float(precise(condition, here) / slope)
            share -= step if abs(step) < _POLISHING_REACH else 0
    return share


def _recognised(share: float, condition: Value) -> Value:
    """The root as a simple fraction if it is exactly one, as under a sine load it often is."""
    simple = Fraction(share).limit_denominator(1000)
    guess = condition.algebra.number(simple)
    if abs(simple - share) < _LAST_DIGITS and vanishes(at(condition, guess)):
        return guess
    return condition.algebra.number(Fraction(share))
