"""The places on a member where something is: as its author wrote them, and in order as stations.

The finite-element solver finds its own, so that a place forgotten here shows as a disagreement.
"""

from collections.abc import Mapping
from typing import NamedTuple

from grader.mechanics.structure import Couple, Distributed, Load, Member, Structure, Support
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ZERO, Expr

SAME_PLACE = 1e-9
"""As a share of the member's length."""


def places_on(member: Member) -> list[Expr]:
    """Ends, hinges, named points, supports, steps and loads: each once, but not in order along the member."""
    places = [ZERO, member.length, *member.hinges, *(at for _, at in member.points)]
    places += [support.at for support in member.supports] + [stretch.end for stretch in member.stretches]
    places += _load_places(member)
    return list(dict.fromkeys(places))


def links_on(structure: Structure, index: int) -> list[Expr]:
    """Where another member stands on this one, or is joined to it."""
    bases = [support.base for other in structure.members for support in other.supports if support.base]
    joined = [place for joint in structure.joints for place in (joint.first, joint.second)]
    return [place.at for place in (*bases, *joined) if place.member == index]


def breaks_on(structure: Structure, index: int) -> list[Expr]:
    """Where a curve along the member may change its formula. A name alone makes no break."""
    member = structure.members[index]
    places = [ZERO, *member.hinges, *(support.at for support in member.supports)]
    places += _load_places(member)
    places += [*(stretch.end for stretch in member.stretches), member.length, *links_on(structure, index)]
    return list(dict.fromkeys(places))


def names_at(member: Member, at: Expr) -> list[str]:
    return [name for name, position in member.points if position == at]


def _load_places(member: Member) -> list[Expr]:
    places: list[Expr] = []
    for load in member.loads:
        places += [load.start, load.end] if isinstance(load, Distributed) else [load.at]
    return places


class Station(NamedTuple):
    """A place on a member, with its position as a number."""

    x: float
    at: Expr
    name: str
    """Empty where the author has not named the point."""


def stations(structure: Structure, index: int, values: Mapping[str, float]) -> list[Station]:
    """All the member's places and links in order along it, with those that coincide given once."""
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


_SUPPORTS = {"fixed": "fixed support", "guided": "guided support", "beam": "beam that gives support"}


def place_name(member: Member, at: Expr) -> str:
    if names := names_at(member, at):
        return names[0]
    if at in (ZERO, member.length):
        ends = ("left", "right") if member.direction == "right" else ("near", "far")
        place = f"the {ends[at != ZERO]} end"
    else:
        place = f"x = {pretty(at)}"
    return f"{place} of {member.name}" if member.name else place


def load_name(member: Member, load: Load) -> str:
    if not isinstance(load, Distributed):
        return f"the {'couple' if isinstance(load, Couple) else 'force'} at {place_name(member, load.at)}"
    if load.self_weight:
        return "the beam's own weight"
    if sum(isinstance(each, Distributed) for each in member.loads) == 1 and not member.name:
        return "the distributed load"
    return f"the distributed load between {place_name(member, load.start)} and {place_name(member, load.end)}"


def support_name(member: Member, support: Support) -> str:
    return f"the {_SUPPORTS.get(support.kind, support.kind)} at {place_name(member, support.at)}"
