"""A problem with other values for some of its givens."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from grader.files.documents import Document
from grader.mechanics.queries import InternalForces
from grader.mechanics.structure import Distributed, Load, Stretch, all_formulas
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Div, Expr, Mul, Sym, map_children, symbols_in
from grader.problems.deferred import changed
from grader.problems.parse.loader import fingerprint_of, read_problem, statement_of
from grader.problems.parse.ranges import unit_of
from grader.problems.problem import Part, Problem

_Numbers: TypeAlias = tuple[tuple[str, Expr], ...]


def with_values(problem: Problem, given: Mapping[str, Expr]) -> Problem:
    """The problem with these values for its givens, and without the source's printed answers."""
    assert problem.document is not None
    return _variant(_read(problem.document, problem.kinds), tuple({**problem.own_numbers, **given}.items()))


@lru_cache(maxsize=4096)
def _variant(original: Problem, numbers: _Numbers) -> Problem:
    assert original.document is not None
    own_numbers = dict(numbers)
    to_read = tuple(each for each in numbers if not _has_stand_in(original, *each))
    pattern = _pattern(original, to_read, *own_numbers)
    domain = pattern.domain.with_numbers(own_numbers)
    variant = changed(
        pattern,
        statement=statement_of(original.document, domain),
        domain=domain,
        parts=tuple(changed(part, context=changed(part.context, domain=domain)) for part in pattern.parts),
        fingerprint=fingerprint_of(original.document, own_numbers),
        own_numbers=own_numbers,
        pattern=pattern,
    )
    parts = tuple(part.for_variant(variant, original) for part in variant.parts)
    return variant if parts == variant.parts else changed(variant, parts=parts)


def givens_behind(formulas: Iterable[Expr], problem: Problem) -> set[str]:
    """The givens that the formulas use, directly or through other givens."""
    given = problem.domain.given
    names = {name for formula in formulas for name in symbols_in(formula)} & given.keys()
    return names | givens_behind((given[name] for name in names), problem) if names else names


@lru_cache(maxsize=512)
def _read(document: Document, kinds: tuple[type[Part], ...]) -> Problem:
    return read_problem(document, kinds)


@lru_cache(maxsize=1024)
def _pattern(original: Problem, numbers: _Numbers, *names: str) -> Problem:
    """The file read with these numbers. For the other `names` that vary, the file's own values stand in."""
    assert original.document is not None
    values = {name: original.domain.given[name] for name in names} | dict(numbers)
    pattern = read_problem(original.document, original.kinds, values)
    return replace(
        pattern,
        parts=tuple(replace(part, reference=None, erratum=None) for part in pattern.parts),
        vary=original.vary,
        stand_ins=tuple(name for name in names if name not in dict(numbers)),
    )


@lru_cache(maxsize=8192)
def _has_stand_in(original: Problem, name: str, value: Expr) -> bool:
    """Whether the file reads the same with its own value as with this, so that it is read only once."""
    own = original.domain.given[name]
    return name in _unchecked(original) and _is_positive(value) and unit_of(own) == unit_of(value)


def _is_positive(value: Expr) -> bool:
    return not symbols_in(value) and evaluate(value, {}) > 0


@lru_cache(maxsize=256)
def _unchecked(problem: Problem) -> set[str]:
    """The givens that need only be above zero: the loads' sizes, and plain factors of E and EI."""
    numbers = {Sym(name) for name, value in problem.domain.given.items() if not symbols_in(value)}

    def without_factors(formula: Expr) -> Expr:
        if isinstance(formula, Mul | Div):
            return map_children(formula, without_factors)
        return ONE if formula in numbers else formula

    def loosened(stretch: Stretch) -> Stretch:
        modulus = stretch.modulus and without_factors(stretch.modulus)
        return replace(stretch, rigidity=without_factors(stretch.rigidity), modulus=modulus)

    members = [replace(each, stretches=tuple(map(loosened, each.stretches))) for each in problem.members]
    checked = (
        tuple(replace(member, loads=tuple(map(_without_size, member.loads))) for member in members),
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
    positive = {name for name, value in problem.domain.given.items() if _is_positive(value)}
    return positive - givens_behind(all_formulas(checked), problem)


def _without_size(load: Load) -> Load:
    if not isinstance(load, Distributed):
        return replace(load, value=ZERO)
    return load if load.self_weight else replace(load, intensity=ZERO, ends=None)
