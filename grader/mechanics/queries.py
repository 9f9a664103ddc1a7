"""What can be asked of a solved structure. Each solver answers these in its own way."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from grader.notation.tree import Expr

Field: TypeAlias = Literal[
    "deflection",
    "horizontal_deflection",
    "slope",
    "twist",
    "shear",
    "moment",
    "torque",
    "curvature",
    "stress",
    "shear_stress",
]
"""Something that varies along a member.

`deflection` is vertical and `horizontal_deflection` is to the right, whichever way the member runs.
`slope`, `shear`, `moment` and `curvature` are as on a beam, seen with the member running to the right (for
one that runs up, tilt your head to the left). `twist` and `torque` are right-handed about the member's
direction. `stress` is moment / section modulus, and `shear_stress` is shear / shear area.
"""


@dataclass(frozen=True)
class ValueAt:
    """A field's value at one place. In a curve, `at` is the symbol `x`.

    At a member's end the value is the one just inside. Elsewhere, a field that jumps needs a `side`.
    """

    field: Field
    member: int
    at: Expr
    side: Literal["left", "right"] | None = None


@dataclass(frozen=True)
class Reaction:
    """What the supports at one place exert on the member, together."""

    member: int
    at: Expr
    component: Literal["vertical", "horizontal", "moment"]


@dataclass(frozen=True)
class Extreme:
    """The signed value, or the position, of a field's extreme. Both sides of a jump count."""

    field: Field
    member: int
    start: Expr
    end: Expr
    pick: Literal["size", "highest", "lowest"] = "size"
    want: Literal["value", "position"] = "value"


@dataclass(frozen=True)
class Indeterminacy:
    """The number of redundant reactions. On straight beams, horizontal reactions are not counted."""


Query: TypeAlias = ValueAt | Reaction | Extreme | Indeterminacy


@dataclass(frozen=True)
class Ask:
    """A formula in the problem's symbols and in placeholder symbols that stand for queries."""

    formula: Expr
    queries: Mapping[str, Query] = field(default_factory=dict)


@dataclass(frozen=True)
class Search:
    """An inverse question: the positive value of `unknown` at which `residual` is zero."""

    unknown: str
    residual: Ask
    between: tuple[Expr, Expr] | None = None
    """Open bounds. They are needed where the unknown is a position, or several values would do."""


@dataclass(frozen=True)
class CurveSegment:
    """One segment of a curve."""

    start: Expr
    end: Expr
    formula: Expr
