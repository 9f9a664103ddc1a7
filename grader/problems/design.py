"""Design: the limits on an unknown, which of them governs, and rounding to a size that can be had."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, floor

from grader.english import series
from grader.mechanics.structure import StructureError
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ONE, Expr, mul, number
from grader.problems.question import Claim

_TIE = 1e-9
CLOSE_CALL = 0.01
"""Within this share of a limit, a student who keeps three figures could come down on either side."""


@dataclass(frozen=True)
class Rounding:
    """To a whole number of steps, always the one way."""

    step: Expr
    is_up: bool

    @property
    def wording(self) -> str:
        multiple = "a whole number" if self.step == ONE else f"a multiple of {pretty(self.step)}"
        return f"rounded {'up' if self.is_up else 'down'} to {multiple}"

    def of(self, value: float) -> Expr:
        """The rounded value. One that is a multiple already stays as it is."""
        steps = round(value / evaluate(self.step, {}), 7)
        return mul(number(ceil(steps) if self.is_up else floor(steps)), self.step)

    def is_close_call(self, value: float) -> bool:
        """Whether working to three figures could give the next multiple, or the value rounds to nothing."""
        steps = abs(value) / float(evaluate(self.step, {}))
        is_near = round(abs(steps - round(steps)) / min(0.1, 0.003 * steps or 1), 6) < 1
        return is_near or not evaluate(self.of(value), {})


@dataclass(frozen=True)
class Design:
    """What `find` asks of its unknown."""

    unknown: str
    wording: str
    limits: tuple[Claim, ...] = ()
    """Empty where the condition is an equation."""
    rounding: Rounding | None = None

    @property
    def has_stages(self) -> bool:
        """Whether the unknown is more than the root of one equation."""
        return len(self.limits) > 1 or self.rounding is not None

    def governing(
        self, roots: Sequence[float], margins: Callable[[int, float], Sequence[float]]
    ) -> list[int]:
        """The limit that governs, and any that tie with it, given the value at which each is just met.

        `margins` gives every limit's margin at a multiple of one of the roots.
        """
        if len(roots) == 1:
            return [0]
        for extreme, beyond in ((max(roots), 1.001), (min(roots), 0.999)):
            if all(each > 0 for each in margins(roots.index(extreme), beyond)):
                return [index for index, root in enumerate(roots) if abs(root / extreme - 1) <= _TIE]
        raise StructureError(
            f"some of the limits ({series([each.name for each in self.limits])}) need '{self.unknown}' to be "
            "large and others need it to be small. Keep one kind, and ask about the rest with 'check'."
        )

    def is_close_call(self, roots: Sequence[float], governing: int) -> bool:
        """Whether another limit all but governs, or the rounding could go either way."""
        root = roots[governing]
        near = sum(round(abs(each / root - 1), 6) < 2 * CLOSE_CALL for each in roots)
        return near > 1 or bool(self.rounding and self.rounding.is_close_call(root))
