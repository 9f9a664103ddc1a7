"""A problem with other values for some of its givens."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from grader.files.documents import Document
from grader.mechanics.structure import Distributed, Load, map_formulas
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import ZERO, Expr, mul, number, symbols_in
from grader.problems.display import in_working_units
from grader.problems.keys import asked_value
from grader.problems.parametric.form import is_positive_number
from grader.problems.parse.loader import fingerprint_of, read_problem, statement_of
from grader.problems.parse.ranges import unit_of
from grader.problems.problem import Choice, Part, Problem

_FIGURES = 3


def with_scaled_options(variant: Problem, original: Problem) -> Problem:
    """Options written as numbers keep their proportion to the answer; those in the givens need no help."""
    parts = tuple(
        _scaled(part, variant, original) if any(_is_fixed(each, variant) for each in part.choices) else part
        for part in variant.parts
    )
    return replace(variant, parts=parts)


def _is_fixed(choice: Choice, problem: Problem) -> bool:
    return choice.value is not None and not symbols_in(choice.value) & problem.domain.given.keys()


def _scaled(part: Part, variant: Problem, original: Problem) -> Part:
    values = original.domain.typical()
    before, after = (evaluate(asked_value(problem, part.id), values) for problem in (original, variant))
    if before == 0:
        return part
    choices = []
    for choice in part.choices:
        if choice.value is not None and _is_fixed(choice, variant):
            scaled = mul(number(float(after / before)), choice.value)
            value = in_working_units(scaled, variant, part.context.unit, _FIGURES)
            choice = replace(choice, value=value, text=plain(value))
        choices.append(choice)
    return replace(part, choices=tuple(choices))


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
