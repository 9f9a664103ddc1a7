"""Answers kept in a form from which each variant's own follow at little cost."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import product
from math import isfinite
from typing import NamedTuple, TypeAlias

from grader.errors import InputError
from grader.mechanics.queries import CurveSegment, with_answers
from grader.mechanics.structure import X
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.tidying import is_residue
from grader.notation.tree import Add, Expr, symbols_in
from grader.problems.cache import cached
from grader.problems.parametric.form import parametric_form
from grader.problems.parametric.peaks import CurvePlace, NoSimplePeakError, SharedCurve
from grader.problems.problem import Problem

_Peaks: TypeAlias = list[dict[str, CurvePlace]]
"""The place of each extreme, for each way of choosing among those that tie."""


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
        return self.for_all(problem.pattern or problem) or self._with(self._peaks(problem))

    def for_all(self, pattern: Problem) -> tuple[Expr, ...] | None:
        """The answers, where they are the same formulas for every variant of the pattern."""
        return _at_shared_peaks(self, pattern) if self.extremes else self.formulas

    def numbers(self, problem: Problem) -> list[float] | None:
        """The answers in SI; None unless each is a number that stands clear of zero."""
        constants, found = problem.domain.constants, []
        if not self._symbols <= constants.keys():
            return None
        for formula, peaks in product(self.formulas, self._peaks(problem)):
            values = {**constants, **{name: peak.height(constants) for name, peak in peaks.items()}}
            found.append(evaluate(formula, values))
            if not isfinite(found[-1]) or is_residue(found[-1], magnitude(formula, values)):
                return None
        return found

    @cached_property
    def _symbols(self) -> set[str]:
        """The symbols that the answers are in terms of."""
        segments = [segment for curve in self.extremes.values() for segment in curve.pieces]
        curves = Add(tuple(formula for each in segments for formula in vars(each).values()))
        return (symbols_in(Add(self.formulas)) - self.extremes.keys()) | (symbols_in(curves) - {X.name})

    def _peaks(self, problem: Problem) -> _Peaks:
        pattern = problem.pattern or problem
        return _shared_peaks(self, pattern) or _peaks_in(self, pattern, problem.domain)

    def _with(self, peaks: _Peaks) -> tuple[Expr, ...]:
        values = [{name: peak.formula() for name, peak in each.items()} for each in peaks]
        return tuple(with_answers(formula, each) for formula in self.formulas for each in values)


def _peaks_in(answer: ParametricAnswer, pattern: Problem, domain: Domain) -> _Peaks:
    """The answer's extremes for the numbers in this domain."""
    curves = zip(_curves(answer, pattern), answer.extremes.values(), strict=True)
    ties = product(*(curve.peaks(extreme.pick, domain) for curve, extreme in curves))
    return [dict(zip(answer.extremes, tie, strict=True)) for tie in ties]


@lru_cache(maxsize=4096)
def _curves(answer: ParametricAnswer, pattern: Problem) -> list[SharedCurve]:
    return [SharedCurve(extreme.pieces, pattern) for extreme in answer.extremes.values()]


@lru_cache(maxsize=4096)
def _shared_peaks(answer: ParametricAnswer, pattern: Problem) -> _Peaks | None:
    """The extremes, if they are at the same places for every variant of the pattern."""
    is_shared = all(curve.has_one_shape for curve in _curves(answer, pattern))
    return _peaks_in(answer, pattern, pattern.domain) if is_shared else None


@lru_cache(maxsize=4096)
def _at_shared_peaks(answer: ParametricAnswer, pattern: Problem) -> tuple[Expr, ...] | None:
    peaks = _shared_peaks(answer, pattern)
    return answer._with(peaks) if peaks else None


Writer: TypeAlias = Callable[[Problem], Iterable[ParametricAnswer]]
Labelled: TypeAlias = list[tuple[tuple[str, ...], Expr]]


def worked_out(purpose: str, problem: Problem, write: Writer) -> Labelled:
    """The values of the answers that `write` makes, for the parametric form or else the problem itself."""
    shared = from_parametric_form(purpose, problem, write)
    return _labelled_values(_own_answers(purpose, problem, write), problem) if shared is None else shared


def answers_for(purpose: str, problem: Problem, write: Writer) -> list[ParametricAnswer]:
    """What `write` makes of the parametric form, or else of the problem itself."""
    shared = parametric_answers(purpose, problem, write)
    return _own_answers(purpose, problem, write) if shared is None else shared


def _own_answers(purpose: str, problem: Problem, write: Writer) -> list[ParametricAnswer]:
    return cached(purpose, problem.fingerprint, lambda: list(write(problem)))


def from_parametric_form(purpose: str, problem: Problem, write: Writer) -> Labelled | None:
    """As `worked_out`, but None where the problem has no parametric form that can answer."""
    answers = parametric_answers(purpose, problem, write)
    with suppress(NoSimplePeakError):
        return None if answers is None else _labelled_values(answers, problem)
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


def _labelled_values(answers: Iterable[ParametricAnswer], problem: Problem) -> Labelled:
    return [(answer.label, value) for answer in answers for value in answer.values(problem)]
