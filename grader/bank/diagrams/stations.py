"""The places along a member where something happens, in order, for one set of values of the symbols."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.mechanics.structure import Distributed, Structure
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr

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
    places = [*member.points, *(("", at) for at in dict.fromkeys(_positions(structure, index)))]
    found: list[Station] = []
    for name, at in places:
        x = float(evaluate(at, values))
        if all(abs(x - other.x) > closest for other in found):
            found.append(Station(x, at, name))
    return sorted(found, key=lambda station: station.x)


def _positions(structure: Structure, index: int) -> Iterator[Expr]:
    member = structure.members[index]
    yield from (ZERO, member.length, *member.hinges)
    yield from (support.at for support in member.supports)
    yield from (stretch.end for stretch in member.stretches)
    for load in member.loads:
        yield from (load.start, load.end) if isinstance(load, Distributed) else (load.at,)
    bases = [support.base for other in structure.members for support in other.supports if support.base]
    joined = [place for joint in structure.joints for place in (joint.first, joint.second)]
    yield from (place.at for place in (*bases, *joined) if place.member == index)
