"""Names for the unknown reactions and joint forces, shared by worked solutions and free-body diagrams."""

from dataclasses import dataclass
from itertools import count
from typing import Literal, TypeAlias

from grader.mechanics.exact.connections import Axis, Connection, axes_of, connections
from grader.mechanics.places import names_at
from grader.mechanics.structure import Place, Structure, all_formulas
from grader.notation.tree import Expr, symbols_in

Component: TypeAlias = Literal["vertical", "horizontal", "moment", "torque"]

_LETTERS: dict[Component, str] = {"vertical": "R", "horizontal": "H", "moment": "M", "torque": "T"}
SENSES = {
    "vertical": ("upward", "downward"),
    "horizontal": ("to the right", "to the left"),
    "moment": ("counterclockwise", "clockwise"),
    "torque": ("right-handed about the member", "left-handed about the member"),
}
"""The words for each component where it is positive, and where it is negative."""


@dataclass(frozen=True)
class Action:
    name: str
    at: Expr
    component: Component
    sign: int
    """1 where it acts up, right, counterclockwise or right-handed about the member; otherwise -1."""


def actions_on(structure: Structure, member: int) -> list[Action]:
    """The reactions and joint forces on one member's free body."""
    actions = []
    for name, connection in zip(action_names(structure), connections(structure), strict=True):
        for place, side in ((connection.place, 1), (connection.base, -1)):
            if place is not None and place.member == member:
                component, way = _component(structure, member, connection.axis)
                actions.append(Action(name, place.at, component, side * way))
    return actions


def action_names(structure: Structure) -> list[str]:
    """A name for the force in each connection, in order. None is a symbol of the problem."""
    taken, names = symbols_of(structure), []
    unnamed: dict[Place, str] = {}
    for connection in connections(structure):
        place = connection.place
        point = point_name(structure, place) or unnamed.setdefault(place, str(len(unnamed) + 1))
        stem = f"{_letter(structure, connection)}_{point}"
        names.append(next(name for n in count(1) if (name := stem + str(n) * (n > 1)) not in taken))
        taken.add(names[-1])
    return names


def point_name(structure: Structure, place: Place) -> str:
    """The name of a place, for a subscript; empty where it has none that would do."""
    return next(filter(str.isalnum, names_at(structure.members[place.member], place.at)), "")


def symbols_of(structure: Structure) -> set[str]:
    return {name for formula in all_formulas(structure) for name in symbols_in(formula)}


def _letter(structure: Structure, connection: Connection) -> str:
    return _LETTERS[_component(structure, connection.place.member, connection.axis)[0]]


def _component(structure: Structure, member: int, axis: Axis) -> tuple[Component, int]:
    if axis == "vertical" or axis == "horizontal":
        return axis, 1
    freedom, way = axes_of(structure, member)[axis]
    return ("moment" if freedom == "turning" else "torque"), way
