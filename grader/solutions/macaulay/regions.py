"""Each member's bending moment, integrated twice with its constants left unknown."""

from dataclasses import dataclass, replace
from itertools import pairwise

from grader.mechanics.exact.algebra.brackets import BracketTerm, bracket_terms, split_polynomial
from grader.mechanics.exact.algebra.calculus import finite_part
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.segments import order
from grader.solutions.context import SolutionContext
from grader.solutions.statics import FreeBody


@dataclass(frozen=True, eq=False)
class Region:
    """A length of a member along which one formula, with one set of constants, gives its movement."""

    member: int
    segments: range
    start: Value
    end: Value
    rigidity: Value
    """What the movements below are multiplied by: EI, EA or GJ; one where that varies or is infinite."""
    integrand: list[BracketTerm]
    movements: dict[Freedom, list[BracketTerm]]
    constants: list[Value]

    def at(self, freedom: Freedom, position: Value) -> list[Value]:
        """The terms of `rigidity` times a movement, at one position."""
        values = []
        for term in self.movements[freedom]:
            if term.start is None:
                values.append(finite_part(term.coefficient, position) * position**term.power)
            elif order(position, term.start) > 0:
                values.append(term.coefficient * (position - term.start) ** term.power)
        return values


def bending_regions(sheet: SolutionContext, body: FreeBody) -> list[Region]:
    layout, x = body.layout, sheet.algebra.x
    moments = [body.bending_moment(number) for number in range(len(layout.segments))]
    rigidities = [at(segment.rigidity, x - segment.start) for segment in layout.segments]
    cuts = [
        node
        for node in range(1, len(moments))
        if node in layout.hinges
        or rigidities[node] != rigidities[node - 1]
        or rigidities[node].varies()
        or not (moments[node] - moments[node - 1]).is_polynomial()
    ]
    reaches = []
    for first, stop in pairwise([0, *cuts, len(moments)]):
        rigidity = sheet.algebra.one if rigidities[first].varies() else rigidities[first]
        pieces = [(layout.nodes[n], moments[n] * rigidity / rigidities[n]) for n in range(first, stop)]
        start, end = layout.nodes[first], layout.nodes[stop]
        bare = Region(body.member, range(first, stop), start, end, rigidity, bracket_terms(pieces), {}, [])
        reaches.append(_with_bending(sheet, bare))
    return reaches


def lengthwise_region(sheet: SolutionContext, body: FreeBody) -> Region:
    """The stretch of a frame's member, or the twist of a grid's."""
    layout, algebra = body.layout, sheet.algebra
    segments, give = range(len(layout.segments)), sheet.equations.lengthwise_flexibility(body.member)
    pulls = [(layout.nodes[n], -sheet.so_far(algebra.sum(body.forces("lengthwise", n)))) for n in segments]
    integrand = bracket_terms(pulls) if give else []
    rigidity = give**-1 if give else algebra.one
    bare = Region(body.member, segments, layout.nodes[0], layout.nodes[-1], rigidity, integrand, {}, [])
    return _with_constant(sheet, bare, "lengthwise", [_raised(term) for term in integrand])


def _with_bending(sheet: SolutionContext, reach: Region) -> Region:
    powers = [term for term in reach.integrand if not term.coefficient.varies()]
    others = sheet.algebra.sum(term.coefficient for term in reach.integrand if term.coefficient.varies())
    once, twice = _antiderivatives(others, reach)
    slope = [_raised(term) for term in powers]
    reach = _with_constant(sheet, reach, "turning", slope + once)
    carried = BracketTerm(reach.constants[0], None, 1)
    return _with_constant(sheet, reach, "across", [*map(_raised, slope), *twice, carried])


def _raised(term: BracketTerm) -> BracketTerm:
    return BracketTerm(term.coefficient / (term.power + 1), term.start, term.power + 1)


def _antiderivatives(function: Value, reach: Region) -> tuple[list[BracketTerm], list[BracketTerm]]:
    """The first and the second, without the terms that the constants of integration can absorb."""
    x = function.algebra.x
    local = integrate_twice(at(function, x + reach.start), reach.end - reach.start)
    once, twice = (at(each, x - reach.start) for each in (local.once, local.twice))
    constant = at(split_polynomial(once)[0], function.algebra.zero)
    once, twice = once - constant, twice - constant * x
    twice -= at(split_polynomial(twice)[0], function.algebra.zero)
    return bracket_terms([(reach.start, once)]), bracket_terms([(reach.start, twice)])


def _with_constant(
    sheet: SolutionContext, reach: Region, freedom: Freedom, terms: list[BracketTerm]
) -> Region:
    """Adds a movement, with the constant that makes it right at the start of the reach."""
    solved = [replace(term, coefficient=sheet.in_the_end(term.coefficient)) for term in terms]
    so_far = sheet.algebra.sum(replace(reach, movements={freedom: solved}).at(freedom, reach.start))
    true = finite_part(sheet.fields.movement(freedom, reach.member, reach.segments[0]), sheet.algebra.zero)
    constant = sheet.unknown(sheet.fresh("C", numbered=True), true * reach.rigidity - so_far)
    movements = {**reach.movements, freedom: [*terms, BracketTerm(constant, None, 0)]}
    return replace(reach, movements=movements, constants=[*reach.constants, constant])
