"""What a part comes to when it is worked correctly from wrong reactions.

The structure is linear, so each error in a reaction adds its own multiple to the key. How large a multiple
depends on the route that the student took, and there is a formula for each usual route.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

from grader.errors import InputError
from grader.mechanics.queries import Ask, Indeterminacy, Query, Reaction, ValueAt
from grader.mechanics.structure import Couple, Force, Load, Member, Restraint, Structure, Support
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, Sym, add, div, mul, neg, sub
from grader.problems.parametric.answers import ParametricAnswer, worked_out
from grader.problems.parametric.form import has_gap
from grader.problems.problem import Part, Problem

if TYPE_CHECKING:
    from grader.problems.solving import Solved

_Error: TypeAlias = tuple[Reaction, Expr]


def asked_reaction(part: Part) -> Reaction | None:
    """The reaction that the part asks for, if it asks for just that."""
    if part.quantity is None or part.ask is None:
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
    routes = worked_out(
        kind, problem, lambda form: [ParametricAnswer(tuple(_solve_routes(form, part, wrong)))]
    )
    return [value for _, value in routes]


def _is_linear(problem: Problem, part: Part) -> bool:
    """Whether the part's quantities are sums of the loads' effects, whatever the sizes of the loads."""
    if problem.structure is None or part.ask is None or any(map(has_gap, problem.members)):
        return False
    return part.quantity not in (None, "stress", "shear_stress") and all(
        isinstance(query, ValueAt | Reaction) for query in part.ask.queries.values()
    )


def _solve_routes(problem: Problem, part: Part, wrong: Sequence[Part]) -> Iterator[Expr]:
    from grader.problems.solving import solve

    solved = solve(problem)
    assert solved.structure is not None
    reactions = [solved.fill(reaction) for reaction in map(asked_reaction, wrong) if reaction]
    errors = [(reaction, error_symbol(index)) for index, reaction in enumerate(reactions)]
    domain = Domain((*solved.domain.free, *(size.name for _, size in errors)), {}, solved.domain.assume)
    unloaded = replace(solved.structure, members=tuple(map(_unloaded, solved.structure.members)))
    base = replace(solved, structure=unloaded, domain=domain)
    target = asked_reaction(part)
    if evaluate(_answer(solved, Indeterminacy()), {}) > 0:
        yield from _through_redundants(base, part, errors)
    elif target is None:
        for structure in _cut(unloaded, errors):
            with suppress(InputError):
                yield _solved_again(base, structure).values(part)[0]
    if target and len(unloaded.members) == 1:
        yield from _by_statics(unloaded.members[0], solved.fill(target), errors)


def _answer(solved: "Solved", query: Query) -> Expr:
    return solved.answers(Ask(Sym("query"), {"query": query}))[0]


def _solved_again(base: "Solved", structure: Structure) -> "Solved":
    from grader.mechanics.exact.solver import solve_exact

    return replace(base, structure=structure, solution=solve_exact(structure, base.domain))


def _through_redundants(base: "Solved", part: Part, errors: Sequence[_Error]) -> Iterator[Expr]:
    """The errors carried from wrong redundants: these reactions themselves, or another that led to them."""
    assert base.structure is not None
    with suppress(InputError):
        yield _solved_again(base, _released(base.structure, errors, base.domain)).values(part)[0]
    if len(errors) > 1:
        return
    ((wrong, size),) = errors
    for redundant in _reactions(base.structure):
        if redundant != wrong:
            with suppress(InputError):
                solved = _solved_again(base, _released(base.structure, [(redundant, size)], base.domain))
                caused = _answer(solved, wrong)
                if caused != ZERO:
                    yield mul(solved.values(part)[0], div(size, caused))


def _reactions(structure: Structure) -> Iterator[Reaction]:
    for index, member in enumerate(structure.members):
        for support in member.supports:
            if support.vertical:
                yield Reaction(index, support.at, "vertical")
            if support.rotation:
                yield Reaction(index, support.at, "moment")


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
    """The structure without the wrong reactions' restraints, loaded by their errors."""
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
    """Structures whose M(x) carries the errors, as from the free body on either side of a cut.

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
    """The errors carried through one equation of equilibrium: of forces, or of moments about a point."""
    forces = [(reaction.at, size) for reaction, size in errors if reaction.component == "vertical"]
    if target.component == "vertical" and forces:
        yield neg(add(*(size for _, size in forces)))
    if target.component == "moment":
        couples = [size for reaction, size in errors if reaction.component == "moment"]
        for pivot in dict.fromkeys(
            [target.at, *(support.at for support in member.supports), ZERO, member.length]
        ):
            yield neg(add(*couples, *(mul(size, sub(at, pivot)) for at, size in forces)))
