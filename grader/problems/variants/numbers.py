"""A problem with other values for some of its givens."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from grader.files.documents import Document
from grader.mechanics.queries import InternalForces
from grader.mechanics.structure import Distributed, Load, map_formulas
from grader.notation.tree import ZERO, Expr, symbols_in
from grader.problems.parametric.form import is_positive_number
from grader.problems.parse.loader import fingerprint_of, read_problem, statement_of
from grader.problems.parse.ranges import unit_of
from grader.problems.problem import Part, Problem


def with_values(problem: Problem, given: Mapping[str, Expr]) -> Problem:
    """The problem with these values for its givens, and without the source's printed answers."""
    document, own_numbers = problem.document, {**problem.own_numbers, **given}
    assert document is not None
    original = _read(document, problem.kinds)
    pattern = _read(
        document,
        problem.kinds,
        tuple((name, _stand_in(original, name, own_numbers[name])) for name in own_numbers),
    )
    domain = replace(pattern.domain, given={**pattern.domain.given, **own_numbers})
    variant = replace(
        pattern,
        statement=statement_of(document, domain),
        domain=domain,
        parts=tuple(
            replace(part, context=replace(part.context, domain=domain), reference=None, erratum=None)
            for part in pattern.parts
        ),
        fingerprint=fingerprint_of(document, own_numbers),
        vary=original.vary,
        own_numbers=own_numbers,
        pattern=pattern,
    )
    return replace(variant, parts=tuple(part.for_variant(variant, original) for part in variant.parts))


def givens_behind(formulas: Iterable[Expr], problem: Problem) -> set[str]:
    """The givens that the formulas use, directly or through other givens."""
    given = problem.domain.given
    names = {name for formula in formulas for name in symbols_in(formula)} & given.keys()
    return names | givens_behind((given[name] for name in names), problem) if names else names


@lru_cache(maxsize=1024)
def _read(
    document: Document, kinds: tuple[type[Part], ...], values: tuple[tuple[str, Expr], ...] = ()
) -> Problem:
    return read_problem(document, kinds, dict(values))


@lru_cache(maxsize=4096)
def _stand_in(original: Problem, name: str, value: Expr) -> Expr:
    """The file's own value, where the file reads the same with either, so that it is read only once."""
    if name in mere_loads(original) and is_positive_number(value):
        own = original.domain.given[name]
        if unit_of(own) == unit_of(value) and is_positive_number(own):
            return own
    return value


@lru_cache(maxsize=256)
def mere_loads(problem: Problem) -> set[str]:
    """The givens that reading the file neither puts in order nor checks: in practice, the loads' sizes."""
    checked = (
        tuple(replace(member, loads=tuple(map(_without_size, member.loads))) for member in problem.members),
        tuple((part.ask and part.ask.queries, part.span, part.claims) for part in problem.parts),
        tuple(problem.sections),
        tuple(
            replace(query, forces=InternalForces())
            for part in problem.parts
            for query in (part.ask.section_queries.values() if part.ask else ())
        ),
        problem.domain.assume,
        problem.search,
        problem.design,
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
