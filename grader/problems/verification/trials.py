"""A problem put to the finite-element solver. Nothing here comes from the exact solver or from a key."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from grader.mechanics.numeric.panels import Array
from grader.mechanics.numeric.search import find_unknown
from grader.mechanics.numeric.solver import NumericSolution, solve_numeric
from grader.mechanics.queries import Ask
from grader.mechanics.structure import Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr
from grader.problems.lightest_shape import lightest_shape
from grader.problems.problem import Part, Problem
from grader.problems.question import Question

_CLOSE_CALL = 100
"""A margin within this many times its uncertainty could fall either way on another machine."""


class Trial:
    """The problem at one value of each symbol, with any unknown found and any shape chosen afresh."""

    def __init__(self, problem: Problem, values: Mapping[str, float], like: "Trial | None" = None) -> None:
        self.values = dict(values)
        self.shapes: tuple[str, ...] = ()
        self.had_close_call = False
        """Whether a claim or a limit, of those judged so far, held or failed only by rounding."""
        self.solution: NumericSolution | None = None
        if (structure := problem.structure) is None:
            return
        if search := problem.search:
            near = like.values[search.unknown] if like else None
            self.values[search.unknown] = find_unknown(structure, search, values, near)
        self.shapes, structure = lightest_shape(problem, structure, self._margins) or ((), structure)
        self.solution = solve_numeric(structure, self.values)

    def number(self, formula: Expr) -> float:
        return float(evaluate(formula, self.values))

    def answers(self, ask: Ask) -> tuple[float, ...]:
        return self.solution.answers(ask) if self.solution else (self.number(ask.formula),)

    def uncertainty(self, ask: Ask) -> float:
        return self.solution.uncertainty(ask) if self.solution else 0.0

    def curve(self, part: Question, xs: Array) -> Array:
        assert self.solution and part.ask
        return self.solution.curve(part.ask, xs)

    def coordinate(self, part: Part, xs: Array) -> Array:
        """A curve's own coordinate at positions on its member."""
        assert part.span and part.context.variable
        unit = part.context.variable.unit
        return np.abs(xs - self.number(part.span.origin)) / (self.number(unit) if unit else 1.0)

    def margin(self, ask: Ask) -> float:
        """By how much an inequality holds; zero where that is within the solver's uncertainty."""
        return self._margin(self.solution, ask)

    def _margins(self, structure: Structure, asks: list[Ask]) -> Iterator[float]:
        return map(partial(self._margin, solve_numeric(structure, self.values)), asks)

    def _margin(self, solution: NumericSolution | None, ask: Ask) -> float:
        if solution is None:
            return self.number(ask.formula)
        margin, uncertainty = solution.answers(ask)[0], solution.uncertainty(ask)
        self.had_close_call |= abs(margin) <= _CLOSE_CALL * uncertainty
        return 0.0 if abs(margin) <= uncertainty else margin


class Trials:
    """Trials at the domain's fixed sample points, each solved when it is first wanted."""

    MOST = 12

    def __init__(self, problem: Problem, like: Trial | None = None) -> None:
        """`like` is a trial of the same problem with other numbers, where a search can start."""
        self._problem = problem
        self._like = like
        self._solved: dict[int, Trial] = {}

    def first(self, count: int) -> Iterator[Trial]:
        return map(self.at, range(count if self._problem.domain.free else 1))

    def at(self, index: int) -> Trial:
        if index not in self._solved:
            domain = self._problem.domain
            points = domain.points(self.MOST if domain.free else 1)
            values = {name: float(column[index]) for name, column in points.items()}
            self._solved[index] = Trial(self._problem, values, self._like)
        return self._solved[index]
