"""What a line of working says: chains of equal sides, and where they hold."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

from grader.marking.working.lines.student_names import Name
from grader.mechanics.structure import X
from grader.notation.tree import ZERO, Call, Expr, Macaulay, Sym, substitute, walk

INTEGRAL = "integral"
"""Its arguments are the integrand, the coordinate and the two limits."""

Interval: TypeAlias = tuple[Expr | None, Expr | None]


@dataclass(frozen=True)
class Statement:
    """Sides that are said to be equal."""

    sides: tuple[tuple[Expr, ...], ...]
    """Each has its possible readings, the conventional one first."""
    names: tuple[Name, ...]
    coordinate: str = ""
    """What the student calls x here; empty where there is none."""
    direction: str = ""
    at: Expr | str | None = None
    """The value of x, or the point, where it is said to hold."""
    positions: tuple[tuple[str, Expr], ...] = ()
    """The same for each index, in "x1 = L, x2 = 0: v1 = v2"."""
    interval: Interval | None = None
    lengths: tuple[str, ...] = ()
    """The lengths of beam, such as AB, that the words say it is for."""
    is_sum: bool = False
    """Whether it follows a sign of summation, which has been left out."""
    is_doubtful: bool = False
    """Whether something had to be guessed, so that it may be found right but never wrong."""

    @property
    def trees(self) -> list[Expr]:
        return [side[0] for side in self.sides]

    @property
    def as_written(self) -> list[Expr]:
        """The sides with the student's own coordinate, and their `A_y` in place of `R_A`."""
        spellings: dict[str, Expr] = {name.key: Sym(name.spelling) for name in self.names if name.spelling}
        return [substitute(tree, spellings | {"x": Sym(self.coordinate or "x")}) for tree in self.trees]

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(key for tree in self.trees for key in keys_in(tree))

    @property
    def has_integral(self) -> bool:
        return INTEGRAL in self.keys

    @cached_property
    def has_spikes(self) -> bool:
        return any(
            isinstance(node, Macaulay) and node.power < 0 for tree in self.trees for node in walk(tree)
        )

    @property
    def gives_size(self) -> bool:
        """Whether its sides may differ in sign, as it gives a direction, a maximum or a |size|."""
        is_extreme = any(name.tag.startswith(("max", "min")) for name in self.names[:1])
        return bool(self.direction) or is_extreme or ("abs" in self.keys and len(self.sides) > 2)

    @property
    def is_heading(self) -> bool:
        """Whether it is only "ΣM = 0", which names an equation to come."""
        return self.is_sum and all(tree == ZERO for tree in self.trees)

    @cached_property
    def has_x(self) -> bool:
        """Whether it has the coordinate in it, outside any integral."""
        return bool(self.coordinate) and not self.has_integral and any(X in walk(tree) for tree in self.trees)

    def with_sides(self, sides: Iterable[tuple[Expr, ...]]) -> "Statement":
        """The statement with only these sides, and the names that they use."""
        kept = tuple(sides)
        keys = {key for side in kept for key in keys_in(side[0])}
        return replace(self, sides=kept, names=tuple(name for name in self.names if name.key in keys))

    def is_applied(self, name: Name) -> bool:
        """Whether the name has a position in brackets after it."""
        return any(
            isinstance(node, Call) and node.name == name.key for tree in self.trees for node in walk(tree)
        )


@dataclass
class ReadLine:
    statements: list[Statement] = field(default_factory=list)
    prose: str = ""
    """Its words, in lower case but for points."""
    fault: str = ""
    """Why some equation in it could not be read."""
    at: Expr | str | None = None
    interval: Interval | None = None
    """`at` and `interval` are those that no statement of this line has taken."""
    lengths: tuple[str, ...] = ()
    """The lengths of beam, such as AB, that it names."""
    is_moved_up: bool = False
    """Whether it goes on with a sum in the line above, and was read with that."""
    coordinates: tuple[str, ...] = ()
    """Those that it measures from somewhere, in order."""


def keys_in(expr: Expr) -> list[str]:
    """The symbols, names and functions in a tree, in order."""
    return [node.name for node in walk(expr) if isinstance(node, Sym | Call)]
