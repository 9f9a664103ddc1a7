"""Answers kept in a form from which each variant's own follow at little cost."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from grader.errors import InputError
from grader.mechanics.queries import CurveSegment
from grader.notation.domain import Domain
from grader.notation.tree import Expr, from_data, substitute, to_data
from grader.problems.cache import cached
from grader.problems.parametric.form import parametric_form
from grader.problems.parametric.peaks import NoSimplePeakError, peak_values
from grader.problems.problem import Problem


class ExtremeOfCurve(NamedTuple):
    pick: str
    pieces: Sequence[CurveSegment]


@dataclass(frozen=True)
class ParametricAnswer:
    formulas: tuple[Expr, ...]
    extremes: Mapping[str, ExtremeOfCurve] = field(default_factory=dict)
    """Symbols in the formulas, each standing for an extreme whose place depends on the student's numbers."""
    label: tuple[str, ...] = ()

    def values(self, domain: Domain) -> tuple[Expr, ...]:
        """They may use the givens."""
        if not self.extremes:
            return self.formulas
        ties = product(*(peak_values(pieces, pick, domain) for pick, pieces in self.extremes.values()))
        peaks = [dict(zip(self.extremes, tie, strict=True)) for tie in ties]
        return tuple(substitute(formula, each) for formula in self.formulas for each in peaks)


Writer: TypeAlias = Callable[[Problem], Iterable[ParametricAnswer]]
Labelled: TypeAlias = list[tuple[tuple[str, ...], Expr]]


def worked_out(kind: str, problem: Problem, write: Writer) -> Labelled:
    """The values of the recipes that `write` makes: for the general form if it can, or else the problem."""
    shared = from_parametric_form(kind, problem, write)
    if shared is not None:
        return shared
    recipes = cached(kind, problem.fingerprint, lambda: _to_data(write(problem)), _from_data)
    return _followed(recipes, problem.domain)


def from_parametric_form(kind: str, problem: Problem, write: Writer) -> Labelled | None:
    general = parametric_form(problem)
    if general is None:
        return None

    def compute() -> list[Any] | None:
        with suppress(InputError):
            return _to_data(write(general))
        return None

    recipes = cached(kind, general.fingerprint, compute, lambda data: data and _from_data(data))
    with suppress(NoSimplePeakError):
        return None if recipes is None else _followed(recipes, problem.domain)
    return None


def _followed(recipes: Iterable[ParametricAnswer], domain: Domain) -> Labelled:
    return [(recipe.label, value) for recipe in recipes for value in recipe.values(domain)]


def _to_data(recipes: Iterable[ParametricAnswer]) -> list[Any]:
    def curve(pick: str, pieces: Sequence[CurveSegment]) -> list[Any]:
        return [pick, [list(map(to_data, (each.start, each.end, each.formula))) for each in pieces]]

    return [
        [list(map(to_data, one.formulas)), {name: curve(*c) for name, c in one.extremes.items()}, one.label]
        for one in recipes
    ]


def _from_data(data: list[Any]) -> list[ParametricAnswer]:
    def curve(pick: str, pieces: list[Any]) -> ExtremeOfCurve:
        return ExtremeOfCurve(pick, [CurveSegment(*map(from_data, trees)) for trees in pieces])

    return [
        ParametricAnswer(
            tuple(map(from_data, trees)), {name: curve(*c) for name, c in extremes.items()}, tuple(label)
        )
        for trees, extremes, label in data
    ]
