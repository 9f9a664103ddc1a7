"""One student's formula, set against a question under an assignment's policy."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.marking.policy import Policy
from grader.marking.question import FormulaKey
from grader.notation.answer import Reading
from grader.notation.context import Tolerance
from grader.notation.tree import Expr, neg


@dataclass(frozen=True)
class FormulaAnswer:
    question: FormulaKey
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
        origin = self.question.origin
        return (origin[1].tolerance if origin else None) or self.policy.tolerance

    @property
    def meanings(self) -> tuple[Expr, ...]:
        return (self.value, neg(self.value)) if self.policy.signs == "size" else (self.value,)

    @property
    def is_correct(self) -> bool:
        accepts, tolerance = self.question.accepts, self.tolerance
        return accepts(self.value, tolerance) or (
            self.policy.signs == "size" and accepts(neg(self.value), tolerance)
        )
