"""Answers kept in a form from which each variant's own follow at little cost."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple, TypeAlias

from grader.errors import InputError
from grader.mechanics.queries import CurveSegment, with_answers
from grader.notation.domain import Domain
from grader.notation.tree import Expr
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
        """The answers for one variant's numbers, still in terms of its givens."""
        if not self.extremes:
            return self.formulas
        ties = product(*(peak_values(pieces, pick, domain) for pick, pieces in self.extremes.values()))
        peaks = [dict(zip(self.extremes, tie, strict=True)) for tie in ties]
        return tuple(with_answers(formula, each) for formula in self.formulas for each in peaks)


Writer: TypeAlias = Callable[[Problem], Iterable[ParametricAnswer]]
Labelled: TypeAlias = list[tuple[tuple[str, ...], Expr]]


def worked_out(purpose: str, problem: Problem, write: Writer) -> Labelled:
    """The values of the answers that `write` makes, for the parametric form or else the problem itself."""
    shared = from_parametric_form(purpose, problem, write)
    if shared is not None:
        return shared
    answers = cached(purpose, problem.fingerprint, lambda: list(write(problem)))
    return _followed(answers, problem.domain)


def from_parametric_form(purpose: str, problem: Problem, write: Writer) -> Labelled | None:
    """As `worked_out`, but None where the problem has no parametric form that can answer."""
    parametric = parametric_form(problem)
    if parametric is None:
        return None

    def compute() -> list[ParametricAnswer] | None:
        with suppress(InputError):
            return list(write(parametric))
        return None

    answers = cached(purpose, parametric.fingerprint, compute)
    with suppress(NoSimplePeakError):
        return None if answers is None else _followed(answers, problem.domain)
    return None


def _followed(answers: Iterable[ParametricAnswer], domain: Domain) -> Labelled:
    return [(answer.label, value) for answer in answers for value in answer.values(domain)]
