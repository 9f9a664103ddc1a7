"""A value or a curve to be marked, with what is worked out once for all the answers to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from grader.notation.context import Context, Tolerance
from grader.notation.equivalence.judge import Target
from grader.notation.tree import Expr
from grader.problems.keys import asked_value, keys_for
from grader.problems.problem import Part, Problem


@dataclass(frozen=True, eq=False)
class FormulaKey:
    context: Context
    targets: Sequence[Target]
    """The key, then any value that is just as right."""
    origin: tuple[Problem, Part] | None = None
    """None where two formulas are compared without a problem."""

    @property
    def key(self) -> Expr:
        return self.targets[0].key

    def accepts(self, value: Expr, tolerance: Tolerance) -> bool:
        return any(target.accepts(value, tolerance) for target in self.targets)


@lru_cache(maxsize=4096)
def formula_key(problem: Problem, part: Part) -> FormulaKey:
    """For multiple choice, the question is the value that the options offer."""
    key = keys_for(problem)[part.id]
    values = (asked_value(problem, part.id),) if key.value is None else (key.value, *key.alternatives)
    return FormulaKey(part.context, [Target(value, part.context) for value in values], (problem, part))
