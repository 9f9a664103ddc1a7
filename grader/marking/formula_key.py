"""A formula's key, made ready once for all the answers to it, and one student's answer set against it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from grader.marking.policy import Policy
from grader.marking.rounding import figures_of, half_step, leading_number
from grader.notation.answer import Reading
from grader.notation.context import Context, Tolerance
from grader.notation.equivalence.brackets import term_finder
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.tree import Expr, neg, symbols_in
from grader.problems.keys import asked_value, keys_for
from grader.problems.problem import Part, Problem

_CLOSEST, _WIDEST = 0.0025, 0.01
_USUAL = Tolerance(0.005)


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

    @cached_property
    def has_section(self) -> bool:
        return bool(self.origin and self.origin[0].sections)

    def accepts(self, value: Expr, tolerance: Tolerance) -> bool:
        for target in self.targets:  # noqa: SIM110 (a generator takes longer than most comparisons)
            if target.accepts(value, tolerance):
                return True
        return False


@lru_cache(maxsize=4096)
def formula_key(problem: Problem, part: Part) -> FormulaKey:
    """The part's key as a formula. For multiple choice, that is the value that the options offer."""
    key = keys_for(problem)[part.id]
    values = (asked_value(problem, part),) if key.value is None else (key.value, *key.alternatives)
    return FormulaKey(part.context, [Target(value, part.context) for value in values], (problem, part))


@dataclass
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
    def has_either_sign(self) -> bool:
        """A direction in words counts even where signs do not."""
        return self.policy.signs == "size" and not (self.reading and self.reading.directed)

    @property
    def is_correct(self) -> bool:
        return self.key.accepts(self.value, self.tolerance) or (
            self.has_either_sign and self.key.accepts(neg(self.value), self.tolerance)
        )

    @cached_property
    def closeness(self) -> Tolerance:
        """How near a likely mistake must be. It is tight, since one of dozens is often near by chance."""
        number = leading_number(self.value) if self.key.targets[0].is_number else None
        if number is None:
            return _USUAL
        step = half_step(number, self.figures or figures_of(number))
        return Tolerance(min(max(step, _CLOSEST), _WIDEST))

    @cached_property
    def near_range(self) -> tuple[float, float] | None:
        """What a formula that is that near must come to at the typical point; None where this cannot say."""
        context = self.key.context
        finder = monomial_finder(context)
        if terms := finder.of(self.value):
            middle, size = terms.total, terms.size
        elif terms := term_finder(context).of(self.value):
            middle, size = finder.typical_value(self.value), terms.size
        else:
            size = abs(middle := finder.typical_value(self.value))
            if (context.domain.free or context.variable) and (size or symbols_in(self.value)):
                return None  # Of the rest, only a plain zero is the same at every point.
        reach = 2 * self.closeness.relative * size
        return middle - reach, middle + reach

    def negated(self) -> "FormulaAnswer":
        return FormulaAnswer(self.key, self.policy, self.text, neg(self.value), self.reading, self.others)
