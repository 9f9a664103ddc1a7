"""Places, loads and supports in a student's words. No size is named, so none can give a key away."""

from grader.mechanics.places import names_at
from grader.mechanics.structure import Couple, Distributed, Load, Member, Support
from grader.notation.printing.pretty import pretty
from grader.notation.tree import ZERO, Expr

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
