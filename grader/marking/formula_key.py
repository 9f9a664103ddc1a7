"""A formula's key, made ready once for all the answers to it, and one student's answer set against it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from grader.marking.policy import Policy
from grader.notation.answer import Reading
from grader.notation.context import Context, Tolerance
from grader.notation.equivalence.judge import Target
from grader.notation.tree import Expr, neg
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
    def value(self) -> Expr:
        return self.targets[0].key

    def accepts(self, value: Expr, tolerance: Tolerance) -> bool:
        return any(target.accepts(value, tolerance) for target in self.targets)


@lru_cache(maxsize=4096)
def formula_key(problem: Problem, part: Part) -> FormulaKey:
    """The part's key as a formula. For multiple choice, that is the value that the options offer."""
    key = keys_for(problem)[part.id]
    values = (asked_value(problem, part),) if key.value is None else (key.value, *key.alternatives)
    return FormulaKey(part.context, [Target(value, part.context) for value in values], (problem, part))


@dataclass(frozen=True)
class FormulaAnswer:
    key: FormulaKey
    policy: Policy
    text: str
    value: Expr
    """With upward and counterclockwise positive."""
    reading: Reading | None = None
    """None where the value is an option that the student picked."""
    others: Mapping[str, str] = field(default_factory=dict)
    """The student's answers to the problem's other parts."""

    @property
    def figures(self) -> int | None:
        return self.reading.figures if self.reading else None

    @property
    def tolerance(self) -> Tolerance:
        origin = self.key.origin
        return (origin[1].tolerance if origin else None) or self.policy.tolerance

    @property
    def meanings(self) -> tuple[Expr, ...]:
        """A direction in words counts even where signs do not."""
        directed = self.reading is not None and self.reading.directed
        return (
            (self.value, neg(self.value)) if self.policy.signs == "size" and not directed else (self.value,)
        )

    @property
    def is_correct(self) -> bool:
        return any(self.key.accepts(value, self.tolerance) for value in self.meanings)
