"""What can be asked of a solved structure. Each solver answers these in its own way."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from grader.mechanics.sections import Section
from grader.notation.tree import ONE, ZERO, Add, Call, Div, Expr, Mul, Neg, Sym, add, map_children, substitute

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
    "axial_force",
    "strain_energy",
]
"""Something that varies along a member.

`deflection` is vertical and `horizontal_deflection` is to the right, whichever way the member runs.
`slope`, `shear`, `moment` and `curvature` are as on a beam, seen with the member running to the right (for
one that runs up, tilt your head to the left). `twist` and `torque` are right-handed about the member's
direction. `stress` is moment / section modulus, and `shear_stress` is shear / shear area. `axial_force` is
positive in tension. `strain_energy` is what the member stores from its start up to that place.
"""

Pick: TypeAlias = Literal["size", "highest", "lowest"]
"""Which extreme is meant: the largest in size, the most positive or the most negative."""

MOVEMENTS: frozenset[Field] = frozenset({"deflection", "horizontal_deflection", "slope", "twist"})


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
    pick: Pick = "size"
    want: Literal["value", "position"] = "value"


@dataclass(frozen=True)
class Indeterminacy:
    """The number of redundant reactions. On straight beams, horizontal reactions are not counted."""


Query: TypeAlias = ValueAt | Reaction | Extreme | Indeterminacy


TOP, CENTROID = Sym("section top"), Sym("section centroid")
LEFT, RIGHT, LATERAL_CENTROID = Sym("section left"), Sym("section right"), Sym("section middle")
"""Landmarks in a section, which each solver places for itself. No file can name a symbol so."""

SectionQuantity: TypeAlias = Literal[
    "area",
    "centroid",
    "inertia",
    "lateral_centroid",
    "lateral_inertia",
    "product_of_inertia",
    "section_modulus",
    "first_moment",
    "normal_stress",
    "tension",
    "compression",
    "shear_stress",
    "largest_shear_stress",
    "shear_flow",
    "fastener_spacing",
    "neutral_axis_angle",
]
"""`tension` and `compression` are the sizes of the largest in the section."""


@dataclass(frozen=True)
class InternalForces:
    """What a section carries. On a beam, each is a formula in the placeholders of an ask's queries."""

    moment: Expr = ZERO
    shear: Expr = ZERO
    axial_force: Expr = ZERO
    lateral_moment: Expr | None = None
    """About the upright axis, positive with tension on the right. With None, it cannot bend sideways."""


@dataclass(frozen=True)
class SectionQuery:
    """A property of a section, or a stress in it."""

    quantity: SectionQuantity
    section: Section
    forces: InternalForces = InternalForces()
    level: Expr = ZERO
    side: Expr = LATERAL_CENTROID
    """How far to the right the fibre is."""
    pieces: tuple[str, ...] = ()
    """The names of the pieces that it is about, if not the whole section."""
    strength: Expr = ZERO
    """The shear force that one fastener may carry."""
    rows: Expr = ONE
    """How many fasteners share the shear flow at each spacing."""


@dataclass(frozen=True)
class Cut:
    """A section alone, with the forces on it."""

    section: Section
    forces: InternalForces
    modulus: Expr | None = None
    tilt: Expr | None = None


@dataclass(frozen=True)
class Ask:
    """A formula in the problem's symbols and in placeholder symbols that stand for queries."""

    formula: Expr
    queries: Mapping[str, Query] = field(default_factory=dict)
    outline: Expr | None = None
    """The formula with placeholders for `section_queries`. In `formula` they are written out."""
    section_queries: Mapping[str, SectionQuery] = field(default_factory=dict)

    @classmethod
    def of(cls, query: Query) -> "Ask":
        """The ask for one query's answer, as it is."""
        return cls(Sym("query"), {"query": query})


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


def with_answers(formula: Expr, answers: Mapping[str, Expr]) -> Expr:
    """The formula with values for its placeholders. A term that a zero wipes out is dropped.

    Left in, it would have the wrong dimension, since a plain zero has none.
    """

    def visit(node: Expr) -> Expr:
        match answers.get(node.name, node) if isinstance(node, Sym) else map_children(node, visit):
            case Neg(inner) | Div(inner, _) | Call("abs", (inner,)) if inner == ZERO:
                return ZERO
            case Mul(factors) if ZERO in factors:
                return ZERO
            case Add(terms) if ZERO in terms:
                return add(*terms)
            case other:
                return other

    return visit(formula) if ZERO in answers.values() else substitute(formula, answers)
