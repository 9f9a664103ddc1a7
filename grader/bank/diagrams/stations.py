"""The places along a member where something happens, in order, for one set of values of the symbols."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.mechanics.places import links_on, names_at, places_on
from grader.mechanics.structure import Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import Expr

SAME_PLACE = 1e-9
"""As a share of the member's length."""


class Station(NamedTuple):
    x: float
    at: Expr
    name: str
    """Empty where the author has not named the point."""


def stations(structure: Structure, index: int, values: Mapping[str, float]) -> list[Station]:
    """Ends, named points, supports, hinges, joints, steps, loads and the ends of distributed loads."""
    member = structure.members[index]
    closest = SAME_PLACE * float(evaluate(member.length, values))
    positions = dict.fromkeys([*places_on(member), *links_on(structure, index)])
    places = [*member.points, *(("", at) for at in positions if not names_at(member, at))]
    found: list[Station] = []
    for name, at in places:
        x = float(evaluate(at, values))
        if all(abs(x - other.x) > closest for other in found):
            found.append(Station(x, at, name))
    return sorted(found, key=lambda station: station.x)
