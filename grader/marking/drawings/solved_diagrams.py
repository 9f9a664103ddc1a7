"""The formulas of the true diagram, and of those that likely mistakes lead to: solved once, then cached."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from grader.marking.drawings.axes import SymbolValues
from grader.marking.drawings.true_curve import SHARES, TrueCurve
from grader.mechanics.queries import Ask, CurveSegment, ValueAt
from grader.mechanics.structure import X
from grader.notation.evaluate import evaluate, magnitude
from grader.notation.sampling import Array
from grader.notation.tree import ZERO, Expr
from grader.problems.parametric.answers import Labelled, ParametricAnswer, worked_out
from grader.problems.parse.problem_file import Diagram
from grader.problems.problem import Problem

if TYPE_CHECKING:
    from grader.problems.solving import Solved

_JUST_INSIDE = SHARES.clip(1e-10, 1 - 1e-10)
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class SolvedDiagram:
    segments: tuple[CurveSegment, ...]
    unknown: tuple[str, Expr] | None = None
    """The name and the value of what an inverse question asks for."""
    code: str = ""
    hint: str = ""
    """With `code`, the mistake that leads to it."""

    def with_unknown(self, values: SymbolValues) -> SymbolValues:
        return {**values, self.unknown[0]: evaluate(self.unknown[1], values)} if self.unknown else values

    def curve(self, values: SymbolValues, sign: int = 1) -> TrueCurve:
        nodes = np.array([0.0, *(evaluate(segment.end, values) for segment in self.segments)])
        rows = [
            _sampled(segment.formula, values, start, end)
            for segment, start, end in zip(self.segments, nodes, nodes[1:], strict=False)
        ]
        # A diagram that is zero throughout, as terms that cancel, must not be drawn from their rounding.
        first, at = self.segments[0].formula, {**values, X.name: nodes[1]}
        is_residue = not self.code and np.abs(rows).max() <= _ROUNDING * magnitude(first, at) < np.inf
        return TrueCurve(nodes, sign * np.array(rows) * (not is_residue))


def _sampled(formula: Expr, values: SymbolValues, start: float, end: float) -> Array:
    """A formula along its segment. At an end it may have only a limit, as x ln x has."""
    for shares in (SHARES, _JUST_INSIDE):
        at = {**values, X.name: start + (end - start) * shares}
        ys: Array = np.zeros(len(shares)) + evaluate(formula, at)
        if np.isfinite(ys).all():
            break
    return ys


@lru_cache(maxsize=1024)
def true_diagram(problem: Problem, diagram: Diagram) -> SolvedDiagram:
    def write(form: Problem) -> list[ParametricAnswer]:
        from grader.problems.solving import located, solve

        with located(form.where):
            return [_formulas(form, solve(form), diagram)]

    return next(_diagrams(problem, worked_out(f"{diagram} diagram", problem, write)))


@lru_cache(maxsize=256)
def mistaken_diagrams(problem: Problem, diagram: Diagram) -> list[SolvedDiagram]:
    """The diagram of each likely misreading of the beam, the likeliest first."""

    def write(form: Problem) -> Iterator[ParametricAnswer]:
        from grader.marking.diagnosis.mistakes.likely import mistaken_problems
        from grader.problems.solving import solve, unless_unsolvable

        seen = {_formulas(form, solve(form), diagram).formulas}
        for index, (code, hint, mistaken) in enumerate(mistaken_problems(form)):
            with unless_unsolvable(form):
                answer = _formulas(form, solve(mistaken), diagram, code, hint, str(index))
                if answer.formulas not in seen:
                    seen.add(answer.formulas)
                    yield answer

    return list(_diagrams(problem, worked_out(f"mistaken {diagram} diagrams", problem, write)))


def _formulas(problem: Problem, solved: "Solved", diagram: Diagram, *label: str) -> ParametricAnswer:
    """Any unknown, and then each segment's start, end and formula."""
    assert solved.solution and solved.structure
    ask = Ask.of(ValueAt(diagram, 0, X))
    segments = solved.solution.segments(ask, 0, ZERO, solved.structure.members[0].length)
    unknown = solved.known[problem.search.unknown] if problem.search else ZERO
    formulas = (each for segment in segments for each in (segment.start, segment.end, segment.formula))
    return ParametricAnswer((unknown, *formulas), label=label)


def _diagrams(problem: Problem, formulas: Labelled) -> Iterator[SolvedDiagram]:
    for label, group in groupby(formulas, lambda each: each[0]):
        unknown, *rest = (formula for _, formula in group)
        segments = tuple(map(CurveSegment, rest[::3], rest[1::3], rest[2::3]))
        yield SolvedDiagram(
            segments, (problem.search.unknown, unknown) if problem.search else None, *label[:2]
        )
