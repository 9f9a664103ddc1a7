"""A problem put to the finite-element solver. Nothing here comes from the exact solver or from a key."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.search import find_unknown
from grader.mechanics.numeric.solver import NumericSolution, solve_numeric
from grader.mechanics.numeric.strips import value_of
from grader.mechanics.numeric.superposed import LoadCases
from grader.mechanics.queries import Ask
from grader.mechanics.structure import Structure
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.tree import Expr
from grader.problems.lightest_shape import for_shapes, lightest_shape
from grader.problems.problem import Part, Problem
from grader.problems.question import Question

_ROUNDING = 1e-13
_CLOSE_CALL = 100
"""A margin within this many times its uncertainty could fall either way on another machine."""


class Trial:
    """The problem at one value of each symbol, with any unknown found and any shape chosen afresh."""

    def __init__(
        self,
        problem: Problem,
        values: Mapping[str, float],
        like: "Trial | None" = None,
        cases: LoadCases | None = None,
    ) -> None:
        self._cases = cases
        self.values = dict(values)
        self.shapes: tuple[str, ...] = ()
        self.had_close_call = False
        """Whether a claim or a limit, of those judged so far, held or failed only by rounding."""
        self._domain, structure = problem.domain, problem.structure or Structure(())
        self.roots: list[float] = []
        self.governing: Sequence[int] = [0]
        if problem.search:
            self._find_unknown(problem, structure, like)
        self.shapes, structure = lightest_shape(problem, structure, self._margins) or ((), structure)
        self.solution = self._solved(structure)

    def _find_unknown(self, problem: Problem, structure: Structure, like: "Trial | None") -> None:
        assert problem.search and problem.design
        search, design, values = problem.search, problem.design, dict(self.values)
        asks = [limit.margin for limit in design.limits] or [search.residual]
        self.roots = [
            find_unknown(
                structure, replace(search, residual=ask), values, like.roots[index] if like else None
            )
            for index, ask in enumerate(asks)
        ]

        def margins(index: int, factor: float) -> list[float]:
            self.values[search.unknown] = self.roots[index] * factor
            return list(self._margins(structure, asks))

        self.governing = design.governing(self.roots, margins)
        root = self.roots[self.governing[0]]
        self.values[search.unknown] = self.number(design.rounding.of(root)) if design.rounding else root
        self.had_close_call = design.is_close_call(self.roots, self.governing[0])

    def _solved(self, structure: Structure) -> NumericSolution | None:
        if self._cases:
            return self._cases.solve(self.values)
        return solve_numeric(structure, self.values) if structure.members else None

    def _chosen(self, ask: Ask) -> Ask:
        return for_shapes(ask, self.shapes, self._domain)

    def number(self, formula: Expr) -> float:
        return float(evaluate(formula, self.values))

    def answers(self, ask: Ask) -> tuple[float, ...]:
        ask = self._chosen(ask)
        return self.solution.answers(ask) if self.solution else (float(value_of(ask, self.values)),)

    def uncertainty(self, ask: Ask) -> float:
        return self.solution.uncertainty(self._chosen(ask)) if self.solution else 0.0

    def curve(self, part: Question, xs: Array) -> Array:
        assert self.solution and part.ask
        return self.solution.curve(self._chosen(part.ask), xs)

    def coordinate(self, part: Part, xs: Array) -> Array:
        """A curve's own coordinate at positions on its member."""
        assert part.span and part.context.variable
        unit = part.context.variable.unit
        return np.abs(xs - self.number(part.span.origin)) / (self.number(unit) if unit else 1.0)

    def margin(self, ask: Ask) -> float:
        """By how much an inequality holds; zero where that is within the solver's uncertainty."""
        return self._margin(self.solution, self._chosen(ask))

    def _margins(self, structure: Structure, asks: list[Ask]) -> Iterator[float]:
        return map(partial(self._margin, self._solved(structure)), asks)

    def _margin(self, solution: NumericSolution | None, ask: Ask) -> float:
        if solution is not None:
            margin, uncertainty = solution.answers(ask)[0], solution.uncertainty(ask)
        elif ask.outline is not None:
            margin, uncertainty = (
                float(value_of(ask, self.values)),
                _ROUNDING * magnitude(ask.formula, self.values),
            )
        else:
            return self.number(ask.formula)
        self.had_close_call |= abs(margin) <= _CLOSE_CALL * uncertainty
        return 0.0 if abs(margin) <= uncertainty else margin


class Trials:
    """Trials at the domain's fixed sample points, each solved when it is first wanted."""

    MOST = 12

    def __init__(self, problem: Problem, like: Trial | None = None, cases: LoadCases | None = None) -> None:
        """`like` is a trial of the same problem with other numbers, where a search can start.

        `cases` are the first trial under other sizes of its loads, from which it can be added up.
        """
        self._cases = cases
        self._problem = problem
        self._like = like
        self._solved: dict[int, Trial] = {}

    def first(self, count: int) -> Iterator[Trial]:
        return map(self.at, range(count if self._problem.domain.free else 1))

    def at(self, index: int) -> Trial:
        if index not in self._solved:
            domain = self._problem.domain
            points = domain.points(self.MOST) if domain.free or domain.assume else {}
            values = {name: float(column[index]) for name, column in points.items()} or domain.constants
            self._solved[index] = Trial(self._problem, values, self._like, None if index else self._cases)
        return self._solved[index]
