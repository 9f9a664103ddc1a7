"""A variant's parametric form: the same problem with the student's numbers left as symbols."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from grader.mechanics.places import SAME_PLACE, stations
from grader.mechanics.queries import Extreme, Reaction, ValueAt
from grader.mechanics.structure import Member, X, size_of
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import Call, Expr, sub, symbols_in, walk
from grader.problems.cache import digest
from grader.problems.problem import Part, Problem

_KINKS = ("abs", "min", "max")


@lru_cache(maxsize=256)
def parametric_form(problem: Problem) -> Problem | None:
    """The variant with its numbers as symbols; None for no variant, or if they decide more than sizes."""
    constants = problem.domain.constants
    # The solver takes every symbol to be above zero.
    if problem.pattern is None or not all(constants.get(name, 0) > 0 for name in problem.own_numbers):
        return None
    return _with_numbers_free(problem.pattern)


@lru_cache(maxsize=512)
def _with_numbers_free(problem: Problem) -> Problem | None:
    if problem.search or problem.shape_limits:
        return None
    own_numbers, members = tuple(sorted(problem.own_numbers)), problem.members
    given = {name: value for name, value in problem.domain.given.items() if name not in own_numbers}
    domain = Domain((*problem.domain.free, *own_numbers), given)

    def varies(formula: Expr) -> bool:
        return not symbols_in(domain.resolve(formula)).isdisjoint(own_numbers)

    if any(has_gap(member) or any(map(varies, _delicate_formulas(member))) for member in members):
        return None
    order = [gap for index in range(len(members)) for gap in _spacings(problem, index) if varies(gap)]
    domain = replace(domain, assume=(*problem.domain.assume, *order))
    asks = [(part.id, part.ask, part.span, _coordinate(part)) for part in problem.parts]
    fingerprint = digest(repr((problem.structure, problem.cut, problem.dimensions, domain, asks)))
    return replace(problem, domain=domain, fingerprint=fingerprint, own_numbers={}, is_parametric=True)


def _coordinate(part: Part) -> tuple[str, Expr | None] | None:
    """A curve's coordinate and unit, without its range, which is in one variant's numbers."""
    variable = part.context.variable
    return (variable.name, variable.unit) if variable else None


def has_gap(member: Member) -> bool:
    return any(support.vertical and support.vertical.gap for support in member.supports)


def _delicate_formulas(member: Member) -> list[Expr]:
    """The formulas that must not vary: tapers, which fail at equal sizes, and kinks in loads."""
    tapers = [each.rigidity for each in member.stretches if X.name in symbols_in(each.rigidity)]
    nodes = (node for load in member.loads for node in walk(size_of(load)))
    return [*tapers, *(node for node in nodes if isinstance(node, Call) and node.name in _KINKS)]


def _spacings(problem: Problem, member: int) -> list[Expr]:
    """The distances between neighbouring places. One solution holds for as long as they stay positive."""
    assert problem.structure is not None
    values = problem.domain.typical()
    places = [station.at for station in stations(problem.structure, member, values)]
    places += _asked_places(problem, member)
    xs = {at: evaluate(at, values) for at in places}
    closest = SAME_PLACE * max(xs.values())
    neighbours = pairwise(sorted(xs, key=xs.__getitem__))
    return [sub(right, left) for left, right in neighbours if xs[right] - xs[left] > closest]


def _asked_places(problem: Problem, member: int) -> list[Expr]:
    places: list[Expr] = []
    for part in problem.parts:
        if part.span and part.span.member == member:
            places += [part.span.start, part.span.end]
        for query in part.ask.queries.values() if part.ask else ():
            if isinstance(query, Extreme) and query.member == member:
                places += [query.start, query.end]
            elif isinstance(query, ValueAt | Reaction) and query.member == member and query.at != X:
                places.append(query.at)
    return places
