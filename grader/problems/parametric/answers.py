"""Answers kept in a form from which each variant's own follow at little cost."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias

from grader.errors import InputError
from grader.mechanics.queries import CurveSegment, with_answers
from grader.notation.domain import Domain
from grader.notation.tree import Expr
from grader.problems.cache import cached
from grader.problems.parametric.form import parametric_form
from grader.problems.parametric.peaks import NoSimplePeakError, SharedCurve
from grader.problems.problem import Problem


class ExtremeOfCurve(NamedTuple):
    pick: str
    pieces: Sequence[CurveSegment]


@dataclass(frozen=True, eq=False)
class ParametricAnswer:
    formulas: tuple[Expr, ...]
    extremes: Mapping[str, ExtremeOfCurve] = field(default_factory=dict)
    """Symbols in the formulas, each standing for an extreme whose place depends on the student's numbers."""
    label: tuple[str, ...] = ()

    def values(self, problem: Problem) -> tuple[Expr, ...]:
        """The answers for one variant's numbers, still in terms of its givens."""
        pattern = problem.pattern or problem
        return self.for_all(pattern) or self._at_peaks(pattern, problem.domain)

    def for_all(self, pattern: Problem) -> tuple[Expr, ...] | None:
        """The answers, where they are the same formulas for every variant of the pattern."""
        return _at_shared_peaks(self, pattern) if self.extremes else self.formulas

    def _at_peaks(self, pattern: Problem, domain: Domain) -> tuple[Expr, ...]:
        curves = zip(_curves(self, pattern), self.extremes.values(), strict=True)
        ties = product(*(curve.peak_values(extreme.pick, domain) for curve, extreme in curves))
        peaks = [dict(zip(self.extremes, tie, strict=True)) for tie in ties]
        return tuple(with_answers(formula, each) for formula in self.formulas for each in peaks)


@lru_cache(maxsize=4096)
def _curves(answer: ParametricAnswer, pattern: Problem) -> list[SharedCurve]:
    return [SharedCurve(extreme.pieces, pattern) for extreme in answer.extremes.values()]


@lru_cache(maxsize=4096)
def _at_shared_peaks(answer: ParametricAnswer, pattern: Problem) -> tuple[Expr, ...] | None:
    is_shared = all(curve.has_one_shape for curve in _curves(answer, pattern))
    return answer._at_peaks(pattern, pattern.domain) if is_shared else None


Writer: TypeAlias = Callable[[Problem], Iterable[ParametricAnswer]]
Labelled: TypeAlias = list[tuple[tuple[str, ...], Expr]]


def worked_out(purpose: str, problem: Problem, write: Writer) -> Labelled:
    """The values of the answers that `write` makes, for the parametric form or else the problem itself."""
    shared = from_parametric_form(purpose, problem, write)
    if shared is not None:
        return shared
    answers = cached(purpose, problem.fingerprint, lambda: list(write(problem)))
    return _followed(answers, problem)


def from_parametric_form(purpose: str, problem: Problem, write: Writer) -> Labelled | None:
    """As `worked_out`, but None where the problem has no parametric form that can answer."""
    answers = parametric_answers(purpose, problem, write)
    with suppress(NoSimplePeakError):
        return None if answers is None else _followed(answers, problem)
    return None


def parametric_answers(purpose: str, problem: Problem, write: Writer) -> list[ParametricAnswer] | None:
    """What `write` makes of the problem's parametric form; None where it has none that can answer."""
    parametric = parametric_form(problem)
    if parametric is None:
        return None

    def compute() -> list[ParametricAnswer] | None:
        with suppress(InputError):
            return list(write(parametric))
        return None

    return cached(purpose, parametric.fingerprint, compute)


def _followed(answers: Iterable[ParametricAnswer], problem: Problem) -> Labelled:
    return [(answer.label, value) for answer in answers for value in answer.values(problem)]
