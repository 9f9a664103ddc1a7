"""What one part of a problem asks of the structure, and its right answer."""

from dataclasses import dataclass
from functools import cached_property

from grader.mechanics.queries import Ask
from grader.notation.context import Context, Tolerance
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, symbols_in
from grader.problems.deferred import deferrable


@dataclass(frozen=True)
class Claim:
    """A statement that is true where `margin` is positive."""

    text: str
    margin: Ask
    name: str = ""
    """What a limit is called, such as "bending"."""
    allowed: Expr = ZERO
    """What a limit allows, where that is a value."""
    measured: str = ""
    """The side that is held against `allowed`, as an `ask` would have it."""
    allows_equal: bool = False

    def holds(self, margin: float | None) -> bool:
        """Whether it is true, given its margin or the margin's sign."""
        return margin is not None and (margin > 0 or (margin == 0 and self.allows_equal))


@dataclass(frozen=True)
class Span:
    """Where a curve runs on its member, and how the part's own coordinate is laid on it."""

    member: int
    start: Expr
    end: Expr
    origin: Expr
    leftward: bool = False


@dataclass(frozen=True)
class Choice:
    """One option: a value, a drawn shape (a formula in x, to any scale), or which claims are true."""

    letter: str
    text: str
    value: Expr | None = None
    shape: Expr | None = None
    span: Span | None = None
    """Where the shape is drawn."""
    truths: tuple[bool, ...] | None = None

    @cached_property
    def size(self) -> float | None:
        """Its value in SI, if that is a number."""
        return None if self.value is None or symbols_in(self.value) else float(evaluate(self.value, {}))


@dataclass(frozen=True, eq=False)
class Question:
    """What a part asks, however it is answered."""

    id: str
    prompt: str
    """In words, such as "Deflection at B"; it names no unit."""
    context: Context
    ask: Ask | None = None
    quantity: str | None = None
    """The quantity's name (`deflection`, `reaction`, ...) where the part asks for just one, with its sign."""
    span: Span | None = None
    """Where the ask is a curve."""
    claims: tuple[Claim, ...] = ()
    """Inequalities that the answer depends on: statements to judge, or limits to meet."""
    hints: tuple[str, ...] = ()
    """The author's own."""
    tolerance: Tolerance | None = None
    reference: str | None = None
    reference_tolerance: Tolerance | None = None
    erratum: str | None = None
    where: str = ""
    """File and line, for messages."""

    @property
    def asks(self) -> list[Ask]:
        """Its own ask, if it has one, and the margin of each claim."""
        return [ask for ask in (self.ask, *(claim.margin for claim in self.claims)) if ask]


@deferrable("text")
@dataclass(frozen=True)
class Key:
    """The right answer to one part."""

    text: str
    """Plain text that is marked correct: `-w*L^4/(12*EI)`, `-14.7841 mm`, `C`, `W14x34`, `determinate`."""
    value: Expr | None = None
    """For a value or a curve: the physical quantity, units included, in the free symbols alone."""
    alternatives: tuple[Expr, ...] = ()
    """Values that are just as right, where an extreme is reached in more than one place."""
    other_texts: tuple[str, ...] = ()
    """Words that are just as right, such as the names of equally light shapes."""
