"""What a method of solution must supply. Statics, units, results and hints are the same for all."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.queries import MOVEMENTS, Extreme, Field, ValueAt
from grader.notation.tree import Expr
from grader.solutions.shared.context import NotApplicableError, SolutionContext
from grader.solutions.shared.statics import free_bodies
from grader.solutions.steps import Line, Step


@dataclass(frozen=True)
class WantedValue:
    """A field's value at one place."""

    field: Field
    member: int
    segment: int
    """Where the field jumps, the segment on the side that is meant."""
    position: Value
    name: Expr
    """What the solution calls it, such as v_C or θ(L/2)."""


@dataclass(frozen=True)
class Derived:
    """A value, and the lines that lead to it. The line that states it is added for them."""

    lines: list[Line]
    value: Value


def asked_movements(context: SolutionContext) -> list[ValueAt | Extreme]:
    """The slopes and deflections that the parts need, in the units of the working."""
    return [
        context.translation.convert(query)
        for query in context.queries
        if isinstance(query, ValueAt | Extreme) and query.field in MOVEMENTS
    ]


class SolutionMethod(ABC):
    """One way to find how a structure moves. Any of its functions may raise `NotApplicableError`."""

    plan: str
    """How the method goes, for the head of the solution and the first hint."""
    last_hint: str
    """How to get from the steps to a slope or a deflection."""

    def __init__(self, context: SolutionContext) -> None:
        self.context = context
        self.bodies = free_bodies(context)

    @abstractmethod
    def steps(self) -> list[Step]:
        """The steps from the free body to where every reaction is known and any movement can be found."""

    @abstractmethod
    def movement(self, wanted: WantedValue) -> Derived:
        """A slope, deflection or twist at one place."""

    def formula(self, field: Field, member: int, segment: int) -> Derived:
        """A movement along one segment, in the member's x: for a curve, or to find where a slope is zero."""
        raise NotApplicableError(
            "it gives the movement of one point at a time, and this needs the whole curve"
        )
