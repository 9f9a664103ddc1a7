"""What must be known about a question to read and judge an answer to it. None of it reveals the key."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from grader.notation.dimension import DIMENSIONLESS, LENGTH, Dimension
from grader.notation.domain import Domain
from grader.notation.tree import Expr

Sense: TypeAlias = Literal["vertical", "horizontal", "rotation", "axial"]
"""Which words give a quantity its sign: up and down, left and right, turning, or tension and compression."""

Signs: TypeAlias = Literal["up", "down", "size"]
"""Deflections are positive upward, or downward, or every answer is judged by its size alone."""


@dataclass(frozen=True)
class Variable:
    """The coordinate of a curve. With a `unit`, it and the positions below are pure numbers of that unit."""

    name: str
    start: Expr
    end: Expr
    breaks: tuple[Expr, ...] = ()
    """Where the beam's segments meet, strictly inside the interval and in ascending order."""
    unit: Expr | None = None


@dataclass(frozen=True, eq=False)
class Context:
    """A question's symbols, dimension, unit and coordinate, as reading and judging need them."""

    domain: Domain
    dimensions: Mapping[str, Dimension] | None = None
    """Of every symbol, free or given; None where the problem declares none."""
    dimension: Dimension | None = None
    """Of the answer; None where it is unknown."""
    unit: Expr | None = None
    """What an answer without units is multiplied by: `mm` for `-14.8`, `kip*ft^3` for `-3110/EI`."""
    variable: Variable | None = None
    sense: Sense | None = None
    system: tuple[Expr, Expr] | None = None
    """The units of force and length that the bare numbers in a formula are in, where `unit` cannot say."""
    origins: frozenset[str] = frozenset()
    """Where the answer is a position: the names of the point that it is measured from."""
    size: bool = False
    """Whether a size is asked for, as a maximum is, so that `|V| = 5` and `±5` are answers."""
    unsigned: bool = False
    """Whether the key is an `abs`, so that the `down` of `5 mm down` describes it and gives no sign."""
    tension: int = 0
    """Where the answer is the reaction of a rod or a post: its sign when that is in tension."""
    names: frozenset[str] = frozenset()
    """The words of the question, in lower case, which a label may repeat."""

    @cached_property
    def symbol_dimensions(self) -> Mapping[str, Dimension]:
        """Of every symbol and of the coordinate; empty where the problem declares none."""
        if self.dimensions is None or self.variable is None:
            return self.dimensions or {}
        return {**self.dimensions, self.variable.name: DIMENSIONLESS if self.variable.unit else LENGTH}


@dataclass(frozen=True)
class Tolerance:
    """How far from the key an answer may be, boundary included: a share of it, or an amount with units."""

    relative: float = 0.01
    absolute: Expr | None = None
