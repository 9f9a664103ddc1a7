"""What a part comes to when it is worked correctly from wrong reactions.

The structure is linear, so each error in a reaction adds its own multiple to the key. How large a multiple
depends on the route that the student took, and there is a formula for each usual route.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import compress
from math import isclose
from typing import TYPE_CHECKING, TypeAlias

from grader.errors import InputError
from grader.marking.diagnosis.mistakes.asked_point import answer_to
from grader.mechanics.queries import (
    Ask,
    CurveSegment,
    Extreme,
    Indeterminacy,
    Reaction,
    ValueAt,
    with_answers,
)
from grader.mechanics.structure import Couple, Force, Load, Member, Restraint, Structure, Support, X
from grader.notation.domain import Domain
from grader.notation.equivalence.points import typical_point
from grader.notation.evaluate import evaluate
from grader.notation.tree import ONE, ZERO, Expr, Sym, add, div, mul, neg, number, sub, substitute
from grader.problems.parametric.answers import ParametricAnswer, answers_for, worked_out
from grader.problems.parametric.form import has_gap
from grader.problems.parametric.peaks import NoSimplePeakError, PeakScreen, peak_values
from grader.problems.problem import Part, Problem

if TYPE_CHECKING:
    from grader.problems.solving import Solved

_Error: TypeAlias = tuple[Reaction, Expr]


def asked_reaction(part: Part) -> Reaction | None:
    """The reaction that the part asks for, if it asks for just that."""
    if part.quantity is None or part.ask is None:
        return None
    return next((query for query in part.ask.queries.values() if isinstance(query, Reaction)), None)


def reaction_per_unit(part: Part) -> Expr:
    """The asked reaction for each unit of the part's answer. Of a link's force, only some acts upward."""
    if part.quantity != "link_force" or part.ask is None:
        return ONE
    return div(ONE, substitute(part.ask.formula, dict.fromkeys(part.ask.queries, ONE)))


def _error_symbol(index: int) -> Sym:
    """Stands for the student's reaction less the true one. No problem can declare such a name."""
    return Sym(f"_error{index}")


def is_indeterminate(problem: Problem) -> bool:
    def write(form: Problem) -> list[ParametricAnswer]:
        from grader.problems.solving import solve

        return [ParametricAnswer((answer_to(solve(form), Indeterminacy()),))]

    return bool(evaluate(worked_out("indeterminacy", problem, write)[0][1], {}) > 0)


def equal_share(problem: Problem) -> Expr:
    """The whole load divided among the supports that can carry it."""

    def write(form: Problem) -> list[ParametricAnswer]:
        from grader.problems.solving import solve

        reactions = dict.fromkeys(
            Reaction(index, support.at, "vertical")
            for index, member in enumerate(form.members)
            for support in member.supports
            if support.vertical and not support.base
        )
        total = add(*(answer_to(solve(form), each) for each in reactions))
        return [ParametricAnswer((div(total, number(max(len(reactions), 1))),))]

    return worked_out("equal share", problem, write)[0][1]


def carried_values(
    problem: Problem, part: Part, key: Expr, errors: Mapping[Part, Expr], within: tuple[float, float] | None
) -> Iterator[Expr]:
    """What the part comes to by each route, given the error in the answer to each of some reactions.

    A route may be left out if it gives nothing `within` this range at the typical point.
    """
    if problem.structure is None or part.ask is None or any(map(has_gap, problem.members)):
        return
    wrong = list(errors)
    sizes = {_error_symbol(index).name: error for index, error in enumerate(errors.values())}
    values = dict(typical_point(part.context))
    values |= {symbol: evaluate(error, values) for symbol, error in sizes.items()}
    kind = f"{' and '.join(each.id for each in wrong)} carried into {part.id}"
    if _is_linear(part):
        routes = worked_out(kind, problem, lambda form: [ParametricAnswer(tuple(_added(form, part, wrong)))])
        true = evaluate(key, values)
        for _, carried in routes:
            if within is None or within[0] <= true + evaluate(carried, values) <= within[1]:
                yield add(key, substitute(carried, sizes))
    elif asked := _asked_extreme(part):
        name, extreme = asked
        answers = answers_for(kind, problem, lambda form: _carried_curves(form, extreme, wrong))
        curves, screen = _curves(tuple(answers), problem.pattern or problem, *sizes)
        if within:
            with suppress(NoSimplePeakError):
                owners, values[name] = screen.possible_peaks(values)
                found = evaluate(part.ask.formula, values)
                near = dict.fromkeys(compress(owners, ((within[0] <= found) & (found <= within[1])).tolist()))
                curves = [curves[index] for index in near]
        for peak in _carried_peaks(curves, extreme.pick, problem.domain, sizes):
            yield with_answers(part.ask.formula, {name: substitute(peak, sizes)})


@lru_cache(maxsize=1024)
def _curves(
    routes: tuple[ParametricAnswer, ...], pattern: Problem, *errors: str
) -> tuple[list[list[CurveSegment]], PeakScreen]:
    """Each route's curve, and a screen for them all that serves every variant of the pattern."""
    flat = (route.formulas for route in routes)
    curves = [[CurveSegment(*each[at : at + 3]) for at in range(0, len(each), 3)] for each in flat]
    return curves, PeakScreen(curves, pattern, errors)


def _carried_peaks(
    curves: Sequence[Sequence[CurveSegment]], pick: str, domain: Domain, errors: Mapping[str, Expr]
) -> Iterator[Expr]:
    """Each curve's peak; and its value at the load or support where the true one peaks, if that is known."""
    if not curves:
        return
    true_values, true_peak = domain.typical() | dict.fromkeys(errors, 0.0), None
    for segments in curves:
        with suppress(NoSimplePeakError):
            peaks = peak_values(segments, pick, domain, errors)
            if true_peak is None:
                true_peak = evaluate(
                    peak_values(segments, pick, domain, dict.fromkeys(errors, ZERO))[0], true_values
                )
            yield from peaks
            for segment in segments:
                for end in (segment.start, segment.end):
                    values = {**true_values, X.name: evaluate(end, true_values)}
                    if isclose(evaluate(segment.formula, values), true_peak):
                        yield substitute(segment.formula, {X.name: end})


def _is_linear(part: Part) -> bool:
    """Whether the part's quantities are sums of the loads' effects, whatever the sizes of the loads."""
    assert part.ask is not None
    if part.quantity in (None, "stress", "shear_stress", "strain_energy"):
        return False
    in_section = {query.quantity for query in part.ask.section_queries.values()}
    return in_section <= {"normal_stress"} and all(
        isinstance(query, ValueAt | Reaction) for query in part.ask.queries.values()
    )


def _asked_extreme(part: Part) -> tuple[str, Extreme] | None:
    """The extreme value that the part asks for, with its name in the ask, if that is its only query."""
    queries = list(part.ask.queries.items()) if part.ask else []
    if len(queries) != 1:
        return None
    ((name, query),) = queries
    return (name, query) if isinstance(query, Extreme) and query.want == "value" else None


def _added(problem: Problem, part: Part, wrong: Sequence[Part]) -> Iterator[Expr]:
    """For each route, what is added to the key, in terms of the errors."""
    base, errors = _with_errors(problem, wrong)
    assert base.structure is not None
    target = asked_reaction(part)
    for solved, scale in _routes(base, errors, part.quantity, cuts=target is None):
        with suppress(InputError):
            yield mul(solved.values(part)[0], scale)
    if target and len(base.structure.members) == 1:
        for added in _by_statics(base.structure.members[0], base.fill(target), errors):
            yield div(added, base.fill(reaction_per_unit(part)))


def _carried_curves(problem: Problem, extreme: Extreme, wrong: Sequence[Part]) -> Iterator[ParametricAnswer]:
    """For each route, the curve that the extreme is read from: the start, end and formula of each segment."""
    base, errors = _with_errors(problem, wrong)
    extreme = base.fill(extreme)
    ask = Ask.of(ValueAt(extreme.field, extreme.member, X))

    def segments(solved: "Solved", start: Expr, end: Expr) -> list[CurveSegment]:
        assert solved.solution is not None
        return solved.solution.segments(ask, extreme.member, start, end)

    for solved, scale in _routes(base, errors, extreme.field, cuts=True):
        with suppress(InputError):
            flat = tuple(
                formula
                for true in segments(base, extreme.start, extreme.end)
                for added in segments(solved, true.start, true.end)
                for formula in (added.start, added.end, add(true.formula, mul(added.formula, scale)))
            )
            yield ParametricAnswer(flat)


def _with_errors(problem: Problem, wrong: Sequence[Part]) -> tuple["Solved", list[_Error]]:
    """The true solution, but with its structure unloaded and a symbol for each error; and those errors."""
    from grader.problems.solving import solve

    solved = solve(problem)
    assert solved.structure is not None
    errors: list[_Error] = [
        (solved.fill(reaction), mul(_error_symbol(index), solved.fill(reaction_per_unit(part))))
        for index, part in enumerate(wrong)
        if (reaction := asked_reaction(part))
    ]
    names = (_error_symbol(index).name for index in range(len(errors)))
    domain = Domain((*solved.domain.free, *names), {}, solved.domain.assume)
    unloaded = replace(solved.structure, members=tuple(map(_unloaded, solved.structure.members)))
    return replace(solved, structure=unloaded, domain=domain), errors


def _routes(
    base: "Solved", errors: Sequence[_Error], quantity: str | None, cuts: bool
) -> Iterator[tuple["Solved", Expr]]:
    """For each route, a structure loaded by the errors alone, and the factor on its answers."""
    assert base.structure is not None
    has_redundants = evaluate(answer_to(base, Indeterminacy()), {}) > 0
    if has_redundants:
        yield from _through_redundants(base, errors)
    if cuts and (not has_redundants or quantity in ("shear", "moment")):
        for structure in _cut(base.structure, errors):
            with suppress(InputError):
                yield base.with_structure(structure), ONE


def _through_redundants(base: "Solved", errors: Sequence[_Error]) -> Iterator[tuple["Solved", Expr]]:
    """The errors carried from wrong redundants: these reactions themselves, or another that led to them."""
    assert base.structure is not None
    with suppress(InputError):
        yield base.with_structure(_released(base.structure, errors, base.domain)), ONE
    if len(errors) > 1:
        return
    ((wrong, size),) = errors
    for redundant in _reactions(base.structure):
        if redundant != wrong:
            with suppress(InputError):
                solved = base.with_structure(_released(base.structure, [(redundant, size)], base.domain))
                caused = answer_to(solved, wrong)
                if caused != ZERO:
                    yield solved, div(size, caused)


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
