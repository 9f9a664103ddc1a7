"""A worked solution as data, ready to be typeset on a page or printed in a terminal."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from grader.mechanics.queries import Field
from grader.notation.tree import Expr


@dataclass(frozen=True)
class Interval:
    variable: str
    start: Expr
    end: Expr


@dataclass(frozen=True)
class Equation:
    left: Expr
    right: Expr
    note: str = ""
    """Where it comes from or where it holds, in a few words."""
    over: Interval | None = None
    """For an equation in a coordinate, where it holds."""
    follows: bool = False
    """It is what the equation before it comes to, and is written on the same line."""


Line: TypeAlias = str | Equation
Side: TypeAlias = Literal["left", "right"] | None


@dataclass(frozen=True)
class Step:
    title: str
    lines: tuple[Line, ...]
    """Sentences and equations, in reading order."""
    free_body: int | None = None
    """The member whose free-body diagram belongs here."""


@dataclass(frozen=True)
class SolvedCurve:
    """What a function in a worked solution, such as the v_2 of v_2(x), stands for."""

    field: Field
    member: int
    side: Side = None
    end: Expr | None = None
    """For one length of a member, where that stops. At a jump, its value is the one from within."""


@dataclass(frozen=True)
class WorkedSolution:
    steps: tuple[Step, ...]
    curves: Mapping[str, SolvedCurve]
    """With these, each equation can be checked against another solver."""
