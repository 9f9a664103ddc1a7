"""The simpler problems that a design is worked through: one for each limit, and one with the size chosen."""

from dataclasses import replace
from functools import lru_cache

from grader.mechanics.queries import Ask
from grader.notation.tree import Expr, Sym
from grader.problems.cache import digest
from grader.problems.problem import Part, Problem


def asks_unknown(problem: Problem, part: Part) -> bool:
    return problem.search is not None and part.ask == Ask(Sym(problem.search.unknown))


@lru_cache(maxsize=256)
def limit_cases(problem: Problem, part: Part | None = None) -> tuple[Problem, ...]:
    """For each limit under `find`, the problem with that limit alone and no rounding. It asks only `part`."""
    assert problem.search and problem.design
    conditions = [limit.margin for limit in problem.design.limits] or [problem.search.residual]
    parts = part.worked_as if part else ()
    return tuple(
        replace(
            _changed(problem, parts, f"limit {index}"),
            search=replace(problem.search, residual=condition),
            design=replace(problem.design, limits=(), rounding=None),
        )
        for index, condition in enumerate(conditions)
    )


@lru_cache(maxsize=256)
def as_plain_values(problem: Problem) -> Problem:
    """The problem with plain values asked in place of rounded ones, and of checks."""
    if not any(part.rounding or part.is_check for part in problem.parts):
        return problem
    plain = _changed(problem, tuple(each for part in problem.parts for each in part.worked_as), "plain")
    return replace(plain, diagrams=problem.diagrams)


def with_unknown_given(problem: Problem, value: Expr) -> Problem:
    """The problem with its unknown as one more given, without the parts that ask about that."""
    assert problem.search
    domain = replace(problem.domain, given={**problem.domain.given, problem.search.unknown: value})
    parts = tuple(
        replace(part, context=replace(part.context, domain=domain))
        for part in problem.parts
        if not (asks_unknown(problem, part) or part.asks_which_limit)
    )
    return replace(_changed(problem, parts, "chosen"), domain=domain, search=None, design=None)


def other_cases(problem: Problem) -> list[Problem]:
    """Each problem besides this one that a right working may be about."""
    found = list(limit_cases(problem)) if problem.design and problem.design.has_stages else []
    cases = [part.case for part in problem.parts if part.case]
    for case in {repr(each.design): each for each in cases}.values():
        found += [case, *other_cases(case)]
    return found


def _changed(problem: Problem, parts: tuple[Part, ...], change: str) -> Problem:
    fingerprint = digest(problem.fingerprint, change, *(part.id for part in parts))
    return replace(problem, parts=parts, fingerprint=fingerprint, pattern=None, diagrams=())
