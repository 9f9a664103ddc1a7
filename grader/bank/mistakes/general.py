"""Solving a mistake once for a whole class, though each student has numbers of their own."""

from dataclasses import replace
from functools import lru_cache

from grader.bank.cache import digest
from grader.bank.problem import Part, Problem
from grader.mechanics.queries import Reaction, ValueAt
from grader.mechanics.structure import Distributed, Structure
from grader.notation.domain import Domain
from grader.notation.tree import Expr, symbols_in


def is_linear(problem: Problem, part: Part) -> bool:
    """The part's quantities are sums of the loads' effects, whatever the sizes of the loads."""
    if problem.structure is None or part.ask is None:
        return False
    supports = [support for member in problem.structure.members for support in member.supports]
    if any(support.vertical and support.vertical.gap for support in supports):
        return False
    return part.quantity not in (None, "stress", "shear_stress") and all(
        isinstance(query, ValueAt | Reaction) for query in part.ask.queries.values()
    )


def in_general(problem: Problem, part: Part) -> Problem:
    """The problem with the student's numbers left as symbols, where one formula then holds for them all."""
    if problem.dealt and not problem.search and is_linear(problem, part):
        return _with_dealt_free(problem)
    return problem


@lru_cache(maxsize=256)
def _with_dealt_free(problem: Problem) -> Problem:
    assert problem.structure is not None
    domain, dealt = problem.domain, tuple(sorted(problem.dealt))
    given = {name: value for name, value in domain.given.items() if name not in dealt}
    general = Domain((*domain.free, *dealt), given, domain.assume)
    # With other positions or proportions, loads and supports may come in another order.
    geometry = [general.resolve(each) for each in (*_positions(problem.structure), *domain.assume)]
    if any(part.kind == "section" for part in problem.parts) or any(
        symbols_in(each) & {*dealt} for each in geometry
    ):
        return problem
    asks = [(part.id, part.ask, part.span, part.context.variable) for part in problem.parts]
    fingerprint = digest(repr((problem.structure, problem.dimensions, general, asks)))
    return replace(problem, domain=general, fingerprint=fingerprint)


def _positions(structure: Structure) -> list[Expr]:
    found: list[Expr] = []
    for member in structure.members:
        found += [member.length, *member.hinges, *(at for _, at in member.points)]
        found += [*(each.end for each in member.stretches), *(each.at for each in member.supports)]
        found += [each.base.at for each in member.supports if each.base]
        for load in member.loads:
            found += [load.start, load.end] if isinstance(load, Distributed) else [load.at]
    return found
