"""What a part comes to when it is worked correctly from wrong reactions.

The structure is linear, so each error in a reaction adds its own multiple to the key. How large a multiple
depends on the route that the student took, and there is a formula for each usual route.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias

from grader.bank.cache import cached
from grader.bank.problem import Part, Problem
from grader.errors import InputError
from grader.mechanics.queries import Reaction, ValueAt
from grader.mechanics.structure import Couple, Force, Load, Member, Restraint, Structure, Support
from grader.notation.domain import Domain
from grader.notation.tree import ZERO, Expr, Sym, add, from_data, mul, neg, sub, to_data

_Error: TypeAlias = tuple[Reaction, Expr]


def asked_reaction(part: Part) -> Reaction | None:
    if part.kind != "value" or part.quantity is None or part.ask is None:
        return None
    return next((query for query in part.ask.queries.values() if isinstance(query, Reaction)), None)


def error_symbol(index: int) -> Sym:
    """Stands for the student's reaction less the true one. No problem can declare such a name."""
    return Sym(f"_error{index}")


def carried_errors(problem: Problem, part: Part, wrong: Sequence[Part]) -> list[Expr]:
    """For each route, what is added to the key of `part`, in terms of the errors in the `wrong` reactions."""
    if not _is_linear(problem, part):
        return []
    kind = f"{' and '.join(each.id for each in wrong)} carried into {part.id}"

    def compute() -> list[Any]:
        return [to_data(each) for each in _solve_routes(problem, part, wrong)]

    return [from_data(tree) for tree in cached(kind, problem.fingerprint, compute)]


def _is_linear(problem: Problem, part: Part) -> bool:
    if problem.structure is None or part.ask is None or part.quantity in (None, "stress", "shear_stress"):
        return False
    supports = [support for member in problem.structure.members for support in member.supports]
    return all(isinstance(query, ValueAt | Reaction) for query in part.ask.queries.values()) and not any(
        support.vertical and support.vertical.gap for support in supports
    )


def _solve_routes(problem: Problem, part: Part, wrong: Sequence[Part]) -> Iterator[Expr]:
    from grader.bank.solving import solve
    from grader.mechanics.exact.solver import solve_exact

    solved = solve(problem)
    assert solved.structure is not None
    errors: list[_Error] = [
        (solved.fill(reaction), error_symbol(index))
        for index, each in enumerate(wrong)
        if (reaction := asked_reaction(each))
    ]
    names = tuple(error_symbol(index).name for index in range(len(wrong)))
    domain = Domain((*solved.domain.free, *names), {}, solved.domain.assume)
    unloaded = replace(solved.structure, members=tuple(map(_unloaded, solved.structure.members)))
    target = asked_reaction(part)
    for structure in (_released(unloaded, errors, domain), *(() if target else _cut(unloaded, errors))):
        with suppress(InputError):
            yield replace(
                solved, structure=structure, domain=domain, solution=solve_exact(structure, domain)
            ).values(part)[0]
    if target and len(unloaded.members) == 1:
        yield from _by_statics(unloaded.members[0], solved.fill(target), errors)


def _unloaded(member: Member) -> Member:
    def level(restraint: Restraint | None) -> Restraint | None:
        return restraint and replace(restraint, offset=ZERO)

    supports = (
        replace(each, vertical=level(each.vertical), rotation=level(each.rotation))
        for each in member.supports
    )
    return replace(member, loads=(), supports=tuple(supports))


def _as_load(reaction: Reaction, size: Expr, at: Expr) -> Load:
    return (
        Couple(at, size)
        if reaction.component == "moment"
        else Force(at, size, reaction.component == "horizontal")
    )


def _released(structure: Structure, errors: Sequence[_Error], domain: Domain) -> Structure:
    """The wrong reactions were redundants: each is a load on the structure without that restraint."""
    members = list(structure.members)
    for reaction, size in errors:
        member, supports = members[reaction.member], []
        members[reaction.member] = replace(
            member, loads=(*member.loads, _as_load(reaction, size, reaction.at))
        )
        for support in member.supports:
            if domain.sign(sub(support.at, reaction.at)) == 0:
                support = _without(support, reaction)
                if base := support.base:
                    loads = (*members[base.member].loads, _as_load(reaction, neg(size), base.at))
                    members[base.member] = replace(members[base.member], loads=loads)
            if support.vertical or support.rotation or support.holds_horizontally:
                supports.append(support if support.vertical else replace(support, base=None))
        members[reaction.member] = replace(members[reaction.member], supports=tuple(supports))
    return replace(structure, members=tuple(members))


def _without(support: Support, reaction: Reaction) -> Support:
    if reaction.component == "horizontal":
        return replace(support, holds_horizontally=False)
    return (
        replace(support, rotation=None) if reaction.component == "moment" else replace(support, vertical=None)
    )


def _cut(structure: Structure, errors: Sequence[_Error]) -> Iterator[Structure]:
    """The wrong reactions went into M(x), from the free body on one side of the cut.

    Balancing them at the other end of the beam changes M in just that way, and leaves the supports alone.
    """
    if len(structure.members) > 1:
        return
    (member,) = structure.members
    for far_end in (member.length, ZERO):
        loads: list[Load] = []
        for reaction, size in errors:
            loads += [_as_load(reaction, size, reaction.at), _as_load(reaction, neg(size), far_end)]
            if reaction.component == "vertical":
                loads.append(Couple(far_end, mul(size, sub(far_end, reaction.at))))
        yield replace(structure, members=(replace(member, loads=tuple(loads)),))


def _by_statics(member: Member, target: Reaction, errors: Sequence[_Error]) -> Iterator[Expr]:
    """The reaction came from one equation of equilibrium: of forces, or of moments about a support or an end."""
    forces = [(reaction.at, size) for reaction, size in errors if reaction.component == "vertical"]
    if target.component == "vertical" and forces:
        yield neg(add(*(size for _, size in forces)))
    if target.component == "moment":
        couples = [size for reaction, size in errors if reaction.component == "moment"]
        for pivot in dict.fromkeys(
            [target.at, *(support.at for support in member.supports), ZERO, member.length]
        ):
            yield neg(add(*couples, *(mul(size, sub(at, pivot)) for at, size in forces)))
