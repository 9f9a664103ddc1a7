"""A problem with other values for some of its givens."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from grader.bank.general.form import is_positive_number
from grader.bank.loader import fingerprint_of, read_problem, statement_of
from grader.bank.problem import Problem
from grader.bank.ranges import unit_of
from grader.bank.variants.scaled_options import with_scaled_options
from grader.files.documents import Document
from grader.mechanics.structure import Distributed, Load, map_formulas
from grader.notation.tree import ZERO, Expr, symbols_in


def with_values(problem: Problem, given: Mapping[str, Expr]) -> Problem:
    """The source's printed answers no longer apply to it."""
    document, dealt = problem.document, {**problem.dealt, **given}
    assert document is not None
    original = _original(document)
    pattern = _pattern(document, tuple((name, _stand_in(original, name, dealt[name])) for name in dealt))
    domain = replace(pattern.domain, given={**pattern.domain.given, **dealt})
    variant = replace(
        pattern,
        statement=statement_of(document, domain),
        domain=domain,
        parts=tuple(
            replace(part, context=replace(part.context, domain=domain), reference=None, erratum=None)
            for part in pattern.parts
        ),
        fingerprint=fingerprint_of(document, dealt),
        vary=original.vary,
        dealt=dealt,
        pattern=pattern,
    )
    return with_scaled_options(variant, original)


def givens_behind(formulas: Iterable[Expr], problem: Problem) -> set[str]:
    given = problem.domain.given
    names = {name for formula in formulas for name in symbols_in(formula)} & given.keys()
    return names | givens_behind((given[name] for name in names), problem) if names else names


@lru_cache(maxsize=256)
def _original(document: Document) -> Problem:
    return read_problem(document)


@lru_cache(maxsize=1024)
def _pattern(document: Document, values: tuple[tuple[str, Expr], ...]) -> Problem:
    return read_problem(document, dict(values))


def _stand_in(original: Problem, name: str, value: Expr) -> Expr:
    """The file's own value, where the file reads the same with either, so that it is read only once."""
    if name in _mere_loads(original) and is_positive_number(value):
        own = original.domain.given[name]
        if unit_of(own) == unit_of(value) and is_positive_number(own):
            return own
    return value


@lru_cache(maxsize=256)
def _mere_loads(problem: Problem) -> set[str]:
    """The givens that reading the file neither puts in order nor checks: in practice, the loads' sizes."""
    members = problem.structure.members if problem.structure else ()
    checked = (
        tuple(replace(member, loads=tuple(map(_without_size, member.loads))) for member in members),
        tuple((part.ask and part.ask.queries, part.span, part.claims) for part in problem.parts),
        problem.domain.assume,
        problem.search,
    )
    formulas: list[Expr] = []

    def note(formula: Expr) -> Expr:
        formulas.append(formula)
        return formula

    map_formulas(checked, note)
    return problem.domain.given.keys() - givens_behind(formulas, problem)


def _without_size(load: Load) -> Load:
    if not isinstance(load, Distributed):
        return replace(load, value=ZERO)
    return load if load.self_weight else replace(load, intensity=ZERO, ends=None)
