"""Mistakes of method: the right beam, with one step of superposition or moment-area gone wrong."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from grader.marking.diagnosis.mistakes.asked_point import (
    AskedPoint,
    answer_to,
    asked_point,
    span_middles,
    with_member,
)
from grader.marking.diagnosis.mistakes.wrong_spans import Layout, layout_of
from grader.marking.diagnosis.mistakes.wrong_table_cases import wrong_table_cases
from grader.mechanics.places import load_name, place_name
from grader.mechanics.queries import Extreme, Indeterminacy, ValueAt
from grader.mechanics.structure import Couple, Distributed, Load, X
from grader.notation.tree import (
    ZERO,
    Expr,
    Macaulay,
    add,
    has_node,
    mul,
    neg,
    number,
    sub,
    substitute,
    symbols_in,
)
from grader.problems.parametric.answers import ParametricAnswer
from grader.problems.problem import Part, Problem

if TYPE_CHECKING:
    from grader.problems.solving import Solved

_Steps: TypeAlias = Iterator[tuple[str, str, Expr]]
"""Each with its code, its hint and the value that it leads to."""

_CENTROIDS = (
    "Measure it from the point whose deviation you want. From its tall end, a triangle's centroid is a third "
    "of the way along, and that of a parabolic spandrel a quarter."
)


def wrong_steps(problem: Problem, part: Part) -> Iterator[ParametricAnswer]:
    """What the part comes to with each mistake of method made, labelled with its code and hint."""
    from grader.mechanics.exact.algebra.signs import UndecidedError
    from grader.mechanics.exact.algebra.textbook import simplify
    from grader.problems.solving import solve, unless_unsolvable

    if part.span or part.ask is None or len(part.ask.queries) != 1:
        return
    ((name, query),) = part.ask.queries.items()
    if not isinstance(query, ValueAt | Extreme):
        return
    solved, layout = solve(problem), layout_of(problem.members[query.member], problem)
    groups = [_midspan_values(solved, layout, query)] if isinstance(query, Extreme) else []
    if point := asked_point(solved, layout, query):
        groups += (
            steps(point) for steps in (_ON_ONE_BEAM if len(problem.members) == 1 else (_rigid_members,))
        )
    for steps in groups:
        with unless_unsolvable(problem):
            for code, hint, value in steps:
                found = solved.fill(value)
                if not has_node(found, Macaulay):  # A sign that waits for numbers cannot be simplified.
                    found = simplify(found, solved.domain)
                elif not _is_numeric_but_for_stiffness(problem, part):
                    raise UndecidedError("the sign of a step depends on both numbers and symbols.")
                formula = solved.fill(substitute(part.ask.formula, {name: found}))
                yield ParametricAnswer((formula,), label=(code, hint))


def _is_numeric_but_for_stiffness(problem: Problem, part: Part) -> bool:
    """Whether all that a student is left with as symbols is one EI, which cannot change a sign."""
    domain = part.context.domain
    rigidities = {stretch.rigidity for member in problem.members for stretch in member.stretches}
    return set(domain.free) <= set.intersection(*(symbols_in(domain.resolve(each)) for each in rigidities))


def _midspan_values(solved: "Solved", layout: Layout, query: Extreme) -> _Steps:
    level = {"deflection": "the slope is zero", "moment": "the shear is zero or changes sign"}.get(
        query.field
    )
    if level is None:
        return
    what = "the middle of the span" if query.want == "position" else "the value at the middle of the span"
    hint = (
        f"This looks like {what}. The maximum need not be there: find where {level}, "
        "and check the ends of the beam too."
    )
    for at in span_middles(layout):
        value = (
            at
            if query.want == "position"
            else answer_to(solved, ValueAt(query.field, query.member, at, "left"))
        )
        yield "midspan_as_maximum", hint, value


def _rigid_members(point: AskedPoint) -> _Steps:
    """Each member of a determinate structure taken as rigid. Twice as stiff, it has half its share."""
    solved = point.solved
    assert solved.structure is not None
    if answer_to(solved, Indeterminacy()) != ZERO:
        return
    for index, member in enumerate(solved.structure.members):
        stretches = tuple(replace(each, rigidity=mul(number(2), each.rigidity)) for each in member.stretches)
        stiffer = answer_to(with_member(solved, index, replace(member, stretches=stretches)), point.query)
        hint = (
            f"It looks as if {member.name or 'one member'} was taken as rigid. It bends too, and "
            "moves all that it carries. Let each member bend in turn, and add up the results."
        )
        yield "rigid_member", hint, sub(mul(number(2), stiffer), point.true)


def _rotation_only(point: AskedPoint) -> _Steps:
    if point.free_end not in point.layout.overhangs or point.free_end is None:
        return
    at, query = point.free_end[0].at, point.query
    hint = (
        f"This looks like what the rotation at {place_name(point.layout.member, at)} does alone. "
        "The overhang also bends under its own load, as a cantilever would: add that."
    )
    value = point.value("slope", at)
    if query.field == "deflection":
        value = add(point.value("deflection", at), mul(value, sub(query.at, at)))
    yield "overhang_rotation_only", hint, value


def _loads_before(point: AskedPoint) -> Iterator[tuple[int, Load, Expr]]:
    """The loads that end between the last support and the point, each with its index and that end."""
    if point.free_end and point.query.field == "deflection":
        (support, side), layout = point.free_end, point.layout
        for index, load in enumerate(layout.member.loads):
            end = (load.start, load.end)[side > 0] if isinstance(load, Distributed) else load.at
            if layout.is_beyond(end, support.at, side) and not layout.is_beyond(end, point.query.at, side):
                yield index, load, end


def _straight_ends(point: AskedPoint) -> _Steps:
    if point.free_end is None:
        return
    (support, side), member, left_out = point.free_end, point.layout.member, []
    advice = "It stays straight, but it slopes: add the slope where the load ends, times the length beyond."
    for index, load, end in _loads_before(point):
        if point.layout.is_beyond(point.query.at, end, side):
            alone = point.under_load(index)
            turn = sub(point.value("slope", end, alone), point.value("slope", support.at, alone))
            left_out.append(mul(turn, sub(point.query.at, end)))
            hint = f"It looks as if the beam beyond {load_name(member, load)} was left out. {advice}"
            yield "straight_end_left_out", hint, sub(point.true, left_out[-1])
    if len(left_out) > 1:
        hint = f"It looks as if the beam beyond each load was left out. {advice}"
        yield "straight_end_left_out", hint, sub(point.true, add(*left_out))


def _straight_ends_of_cancelling_loads(point: AskedPoint) -> _Steps:
    """A uniform load that starts away from the wall is one from the wall, less one over the gap."""
    if point.free_end is None or not point.free_end[0].rotation:
        return
    (wall, side), member = point.free_end, point.layout.member
    for _, load, _ in _loads_before(point):
        if isinstance(load, Distributed) and X.name not in symbols_in(load.intensity):
            near = (load.start, load.end)[side < 0]
            if point.layout.is_beyond(near, wall.at, side):
                start, end = (wall.at, near)[::side]
                filled = replace(member, loads=(replace(load, start=start, end=end),))
                slope = point.value("slope", near, with_member(point.solved, point.query.member, filled))
                hint = (
                    f"It looks as if the beam beyond {place_name(member, near)} was left out for the load "
                    "that you subtracted. Its share includes its slope there, times the length beyond."
                )
                yield "straight_end_left_out", hint, add(point.true, mul(slope, sub(point.query.at, near)))


def _wrong_end_for_slope(point: AskedPoint) -> _Steps:
    """An end's slope is the other end's deviation over the span. The wrong arms give the other end's."""
    if point.query.field == "slope" and point.span and len(point.layout.supports) == 2:
        for support, other in (point.span, point.span[::-1]):
            if support.at == point.query.at:
                member = point.layout.member
                here, there = place_name(member, support.at), place_name(member, other.at)
                hint = (
                    f"This has the size of the slope at {there}, as if the arms of the M/EI areas were "
                    f"measured from the wrong end. For the slope at {here}, take their moments about {there}."
                )
                yield "wrong_centroid", hint, neg(point.value("slope", other.at))


def _deviations(point: AskedPoint) -> _Steps:
    """What the two theorems give, taken for the answer although the tangent is not level."""
    if point.span is None:
        return
    at, member = point.query.at, point.layout.member
    for support, other in (point.span, point.span[::-1]):
        slope, name = point.value("slope", support.at), place_name(member, support.at)
        if slope == ZERO:
            continue
        if point.query.field == "slope":
            hint = (
                f"This looks like the change in slope from {name}, which is the area under the M/EI diagram. "
                f"The tangent at {name} is not level, so its own slope must be added."
            )
            yield "tangential_deviation", hint, point.signed_like(sub(point.true, slope), point.true)
            continue
        advice = (
            "That tangent is not level. Sketch it with the elastic curve: the deflection is the gap between "
            "the curve and the unloaded beam. You need both the tangent's height and the deviation from it."
        )
        for place in (at, other.at):
            rise = sub(point.value("deflection", place), point.value("deflection", support.at))
            deviation = sub(rise, mul(slope, sub(place, support.at)))
            whose = "this point" if place is at else place_name(member, place)
            hint = f"This looks like the deviation of {whose} from the tangent at {name}. {advice}"
            yield "tangential_deviation", hint, point.signed_like(deviation, point.true)
        if point.free_end is None:
            hint = (
                f"This looks like the distance to the tangent at {name}, not to the beam. The beam curves "
                "away from that tangent: allow for its deviation at this point."
            )
            yield "tangential_deviation", hint, point.signed_like(mul(slope, sub(at, support.at)), point.true)


def _wrong_centroids(point: AskedPoint) -> _Steps:
    """The area under M/EI, from a level tangent, times the wrong arm."""
    if point.query.field != "deflection":
        return
    at, loads = point.query.at, point.layout.member.loads
    misplaced = f"It looks as if the centroid of an area under the M/EI diagram is misplaced. {_CENTROIDS}"
    if point.free_end and point.free_end[0].rotation:
        wall = point.free_end[0].at
        hint = f"It looks as if the arm of the M/EI area was measured from the wrong end. {_CENTROIDS}"
        yield "wrong_centroid", hint, sub(mul(point.value("slope", at), sub(at, wall)), point.true)
        for index, load, end in _loads_before(point):
            alone = point.under_load(index)
            others = sub(point.true, point.value("deflection", at, alone))
            arms = [Fraction(2, 3)] if isinstance(load, Distributed) else []
            for arm in () if isinstance(load, Couple) else (*arms, Fraction(1, 2)):
                reach = add(mul(number(arm), sub(end, wall)), sub(at, end))
                yield "wrong_centroid", misplaced, add(others, mul(point.value("slope", at, alone), reach))
    elif point.span and len(loads) == 1 and point.value("slope", at) == ZERO:
        start = point.span[0].at
        for arm in (Fraction(1, 2), Fraction(2, 3)):
            hint = (
                "It looks as if the centroid of the area under the M/EI diagram is misplaced. Check the "
                "shape of that area, and look up its centroid: a parabola's is not a triangle's."
            )
            yield "wrong_centroid", hint, mul(point.value("slope", start), number(arm), sub(at, start))


_ON_ONE_BEAM: tuple[Callable[[AskedPoint], _Steps], ...] = (
    _rotation_only,
    _straight_ends,
    _straight_ends_of_cancelling_loads,
    _deviations,
    _wrong_end_for_slope,
    _wrong_centroids,
    wrong_table_cases,
)
