"""The tables and figures in a section's steps, as data."""

from dataclasses import dataclass
from typing import Literal

from grader.mechanics.queries import InternalForces
from grader.mechanics.sections import Section
from grader.notation.tree import Expr
from grader.solutions.steps import StepFigure


@dataclass(frozen=True)
class StepTable(StepFigure):
    """Each row starts with its name. A cell is a formula, or None where it is empty."""

    headings: tuple[tuple[Expr, Expr | None], ...]
    """What is in each column after the names, and its unit."""
    rows: tuple[tuple[str, tuple[Expr | None, ...]], ...]


@dataclass(frozen=True)
class StressMark:
    """A value to write on a distribution."""

    level: Expr
    stress: Expr
    """With its unit."""


@dataclass(frozen=True)
class StressFigure(StepFigure):
    """A section with its neutral axis, beside the stress over its depth. Givens are filled in."""

    kind: Literal["normal", "shear"]
    section: Section
    forces: InternalForces
    marks: tuple[StressMark, ...]
    moment: Expr | None = None
    """For the caption, on a beam."""
