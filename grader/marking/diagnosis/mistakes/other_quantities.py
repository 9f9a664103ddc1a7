"""The quantities that a student may have worked out in place of the one asked for."""

from collections.abc import Iterator
from dataclasses import replace

from grader.mechanics.places import place_name
from grader.mechanics.queries import Ask, Extreme, Field, Query, Reaction, ValueAt
from grader.mechanics.structure import Distributed, Member, X
from grader.notation.tree import ZERO, Expr, div, number
from grader.problems.problem import Part, Problem
from grader.problems.quantities import QUANTITIES

_MOVEMENTS: tuple[Field, ...] = ("deflection", "slope")
_ACTIONS: tuple[Field, ...] = ("moment", "shear")


def neighbouring_parts(problem: Problem, part: Part) -> Iterator[tuple[str, Part]]:
    """The part as if it asked for each related quantity, with that quantity's name."""
    assert problem.structure is not None and part.ask is not None
    queries = list(part.ask.queries.values())
    fields = {query.field for query in queries if isinstance(query, ValueAt | Extreme)}
    moves = any(QUANTITIES[field].rigidity for field in fields)
    found: list[tuple[str, Query]] = []
    if part.span:
        for field in (*_MOVEMENTS, *_ACTIONS):
            found.append((f"equation of the {QUANTITIES[field].words}", ValueAt(field, part.span.member, X)))
    elif queries:
        for index, member in enumerate(problem.structure.members):
            found += _movements(member, index, problem) if moves else _actions(member, index)
    for name, query in found:
        if query not in queries:
            yield name, replace(part, ask=Ask.of(query))


def _places(member: Member) -> list[tuple[str, Expr]]:
    positions = [at for _, at in member.points] + [ZERO, member.length, *member.hinges]
    positions += [each.at for each in (*member.supports, *member.loads) if not isinstance(each, Distributed)]
    return [(place_name(member, at), at) for at in dict.fromkeys(positions)]


def _movements(member: Member, index: int, problem: Problem) -> Iterator[tuple[str, Query]]:
    fields = _MOVEMENTS
    if problem.structure and problem.structure.kind == "frame":
        fields = (*fields, "horizontal_deflection")
    for place, at in _places(member):
        for field in fields:
            yield f"{QUANTITIES[field].words} at {place}", ValueAt(field, index, at, None)
    for hinge in member.hinges:
        for side in ("left", "right"):
            yield f"slope just {side} of {place_name(member, hinge)}", ValueAt("slope", index, hinge, side)
    if not member.name:
        yield (
            "deflection at the middle of the beam",
            ValueAt("deflection", index, div(member.length, number(2))),
        )
        yield "maximum deflection", Extreme("deflection", index, ZERO, member.length)


def _actions(member: Member, index: int) -> Iterator[tuple[str, Query]]:
    for support in member.supports:
        place = place_name(member, support.at)
        if support.vertical:
            yield f"reaction at {place}", Reaction(index, support.at, "vertical")
        if support.rotation:
            yield f"reaction moment at {place}", Reaction(index, support.at, "moment")
    for place, at in _places(member):
        for field in _ACTIONS:
            yield f"{QUANTITIES[field].words} at {place}", ValueAt(field, index, at)
