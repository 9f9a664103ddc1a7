"""The description of a structure: all that the two solvers share, and what figures are drawn from.

Every value is an expression tree. A position is a distance along its member, and `x` in a load or a
rigidity is that same distance. Forces and movements are positive up and to the right, couples and
rotations counterclockwise.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Literal, TypeAlias, TypeVar, cast

from grader.errors import InputError
from grader.mechanics.sections import Section
from grader.notation.tree import ZERO, Expr, Sym

X = Sym("x")

Direction: TypeAlias = Literal["right", "up", "back"]
"""The way a member runs from its start. `up` makes a plane frame, and `back` a bracket that twists."""

SupportKind: TypeAlias = Literal["pin", "roller", "fixed", "guided", "spring", "rod", "post", "beam", "link"]


class StructureError(InputError):
    """The structure, or what is asked of it, has no single answer. The message says how to fix it."""


class MechanismError(StructureError):
    """The structure can move without bending."""


@dataclass(frozen=True)
class Place:
    member: int
    at: Expr


@dataclass(frozen=True)
class Restraint:
    """Holds one movement: movement - base's movement = offset - flexibility * reaction."""

    flexibility: Expr = ZERO
    offset: Expr = ZERO
    """Settlement, imposed rotation or thermal growth."""
    gap: Expr | None = None
    """Clearance under the beam. With one, the restraint acts only once that has closed, and only pushes."""


@dataclass(frozen=True)
class Support:
    kind: SupportKind
    """For figures and words. The solvers read the restraints alone."""
    at: Expr
    vertical: Restraint | None = None
    rotation: Restraint | None = None
    """In a bracket that twists, this holds the member against twisting too."""
    holds_horizontally: bool = False
    """Matters only where there are axial forces."""
    base: Place | None = None
    """The point of another member that it stands on, in place of the ground."""
    labels: tuple[tuple[str, Expr], ...] = ()
    """What the author wrote, for figures: (`k`, `settlement`, `gap`, `length`, ..., its value)."""
    angle: Expr | None = None
    """Of a link, towards its far end, counterclockwise from the right. Its force acts along that line."""


@dataclass(frozen=True)
class Force:
    at: Expr
    value: Expr
    """A load written as `down: P` or `left: P` has the value `Neg(P)`, and likewise for other loads."""
    horizontal: bool = False


@dataclass(frozen=True)
class Couple:
    at: Expr
    value: Expr
    side: Literal["left", "right"] | None = None
    """On a hinge, which of the two lengths of beam it turns."""


@dataclass(frozen=True)
class Distributed:
    """A load across its member: upward, or to the right on a member that runs up. `start` < `end`."""

    start: Expr
    end: Expr
    intensity: Expr
    ends: tuple[Expr, Expr] | None = None
    """The intensities at `start` and `end`, where the load was given by those."""
    self_weight: bool = False
    label: str = ""
    """A symbol that figures show in place of the intensity, where that is itself asked for."""


Load: TypeAlias = Force | Couple | Distributed


@dataclass(frozen=True)
class Stretch:
    """A length of a member with one formula for EI. With a section, EI is `modulus * section.inertia`."""

    start: Expr
    end: Expr
    rigidity: Expr
    modulus: Expr | None = None
    section: Section | None = None
    tilt: Expr | None = None
    """The section is turned about the beam's axis; `rigidity` is then what resists vertical bending."""
    has_stiffness: bool = True
    """False where the author gave none. `rigidity` is then a stand-in, good for forces but not movements."""


@dataclass(frozen=True)
class Member:
    length: Expr
    stretches: tuple[Stretch, ...]
    """In order, covering the member without gap or overlap."""
    points: tuple[tuple[str, Expr], ...] = ()
    supports: tuple[Support, ...] = ()
    hinges: tuple[Expr, ...] = ()
    loads: tuple[Load, ...] = ()
    name: str = ""
    direction: Direction = "right"
    torsional_rigidity: Expr | None = None
    """GJ; None is rigid."""
    axial_rigidity: Expr | None = None
    """EA; None is rigid."""


@dataclass(frozen=True)
class Joint:
    """Points of two members that are joined rigidly."""

    first: Place
    second: Place


@dataclass(frozen=True)
class Structure:
    members: tuple[Member, ...]
    joints: tuple[Joint, ...] = ()

    @property
    def kind(self) -> Literal["beams", "frame", "grid"]:
        """Beams, which only bend; a frame, with axial force too; or a grid (a bracket), with torque.

        A straight beam that is pushed or pulled along its length counts as a frame.
        """
        directions = {member.direction for member in self.members}
        if "back" in directions:
            return "grid"
        return "frame" if "up" in directions or any(map(_is_pushed, self.members)) else "beams"

    @property
    def is_straight(self) -> bool:
        """Whether every member runs to the right."""
        return all(member.direction == "right" for member in self.members)

    @property
    def has_stiffness(self) -> bool:
        return all(stretch.has_stiffness for member in self.members for stretch in member.stretches)


def _is_pushed(member: Member) -> bool:
    has_link = any(support.angle is not None for support in member.supports)
    return has_link or any(isinstance(load, Force) and load.horizontal for load in member.loads)


Described = TypeVar("Described")


def map_formulas(item: Described, change: Callable[[Expr], Expr]) -> Described:
    """A copy of a structure, a query or any part of one, with `change` applied to each formula in it."""

    def visit(value: Any) -> Any:
        if isinstance(value, Expr):
            return change(value)
        if isinstance(value, tuple):
            return tuple(map(visit, value))
        if isinstance(value, Mapping):
            return {key: visit(entry) for key, entry in value.items()}
        if is_dataclass(value) and not isinstance(value, type):
            return replace(value, **{f.name: visit(getattr(value, f.name)) for f in fields(value)})
        return value

    return cast(Described, visit(item))


def all_formulas(item: object) -> list[Expr]:
    """Every formula in a structure, a query or any part of one."""
    found: list[Expr] = []

    def note(formula: Expr) -> Expr:
        found.append(formula)
        return formula

    map_formulas(item, note)
    return found


def size_of(load: Load) -> Expr:
    """The value of a force or a couple, or the intensity of a distributed load."""
    return load.intensity if isinstance(load, Distributed) else load.value
