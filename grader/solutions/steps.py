"""A worked solution as data, ready to be typeset on a page or printed in a terminal."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from grader.mechanics.queries import Ask, Field
from grader.notation.tree import ZERO, Expr
from grader.problems.parse.problem_file import Method

Side: TypeAlias = Literal["left", "right"] | None


@dataclass(frozen=True)
class Interval:
    variable: str
    start: Expr
    end: Expr
    is_partial: bool = False
    """It is only some of the member, so a line that stands alone must name it."""


@dataclass(frozen=True)
class Equation:
    left: Expr
    right: Expr
    note: str = ""
    """Where it comes from or what it means, in a few words."""
    over: Interval | None = None
    """For an equation in a coordinate, where it holds."""
    follows: bool = False
    """It is what the equation before it comes to, and is written on the same line."""
    label: str = ""
    """What is written in front of it, such as "ΣM_A = 0"."""
    is_hint: bool = False
    """It is the value that its step's `goal` asks for."""


@dataclass(frozen=True)
class StepFigure:
    """A figure as data, since figures are drawn in a higher layer: see `figures/step_figures.py`."""


@dataclass(frozen=True)
class FreeBodyFigure(StepFigure):
    member: int


@dataclass(frozen=True)
class DiagramsFigure(StepFigure):
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class OwnFindFigure(StepFigure):
    """A figure of the problem that a part's own `find` makes."""

    part: str
    figure: StepFigure


Line: TypeAlias = str | Equation | StepFigure


@dataclass(frozen=True)
class Step:
    title: str
    lines: tuple[Line, ...]
    """Sentences, equations and figures, in reading order."""
    goal: str = ""
    """What to do in this step, as a hint would say it: with no value that has to be worked out."""


@dataclass(frozen=True)
class SolvedCurve:
    """What a function in a worked solution, such as the v_2' of v_2'(x), stands for."""

    field: Field
    member: int
    side: Side = None
    between: tuple[Expr, Expr] | None = None
    """For one length of a member, its ends. At a jump, its value is the one from within."""
    origin: Expr = ZERO
    leftward: bool = False
    """With `origin`, how the function's own coordinate lies on the member."""
    order: int = 0
    """How many times the field is differentiated, with respect to that coordinate."""


@dataclass(frozen=True)
class WorkedSolution:
    steps: tuple[Step, ...]
    method: Method | None = None
    """None where no deflection has to be worked out."""
    plan: str = ""
    """How the solution goes, in a sentence or two."""
    refusals: Mapping[Method, str] = field(default_factory=dict)
    """The methods that were tried first, each with why it does not apply."""
    curves: Mapping[str, SolvedCurve] = field(default_factory=dict)
    quantities: Mapping[str, Ask] = field(default_factory=dict)
    """What functions and symbols stand for. With these, another solver can check each equation."""
    letters: Mapping[str, Expr] = field(default_factory=dict)
    """The x of each point that the solution gave a letter to."""
