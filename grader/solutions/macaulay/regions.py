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


def bending_regions(context: SolutionContext, body: FreeBody) -> list[Region]:
    """Splits a member at hinges and wherever EI or the form of the load changes, and integrates each."""
    segmentation, x = body.segmentation, context.algebra.x
    moments = [body.bending_moment(number) for number in range(len(segmentation.segments))]
    rigidities = [at(segment.rigidity, x - segment.start) for segment in segmentation.segments]
    cuts = [
        node
        for node in range(1, len(moments))
        if node in segmentation.hinges
        or rigidities[node] != rigidities[node - 1]
        or rigidities[node].varies()
        or not (moments[node] - moments[node - 1]).is_polynomial()
    ]
    regions = []
    for first, stop in pairwise([0, *cuts, len(moments)]):
        rigidity = context.algebra.one if rigidities[first].varies() else rigidities[first]
        curve = [(segmentation.nodes[n], moments[n] * rigidity / rigidities[n]) for n in range(first, stop)]
        start, end = segmentation.nodes[first], segmentation.nodes[stop]
        bare = Region(body.member, range(first, stop), start, end, rigidity, bracket_terms(curve), {}, [])
        regions.append(_with_bending(context, bare))
    return regions


def lengthwise_region(context: SolutionContext, body: FreeBody) -> Region:
    """The stretch of a frame's member, or the twist of a grid's."""
    segmentation, algebra = body.segmentation, context.algebra
    segments, give = range(len(segmentation.segments)), context.equations.lengthwise_flexibility(body.member)
    pulls = [
        (segmentation.nodes[n], -context.so_far(algebra.sum(body.forces("lengthwise", n)))) for n in segments
    ]
    integrand = bracket_terms(pulls) if give else []
    rigidity = give**-1 if give else algebra.one
    bare = Region(
        body.member, segments, segmentation.nodes[0], segmentation.nodes[-1], rigidity, integrand, {}, []
    )
    return _with_constant(context, bare, "lengthwise", [_raised(term) for term in integrand])


def _with_bending(context: SolutionContext, region: Region) -> Region:
    powers = [term for term in region.integrand if not term.coefficient.varies()]
    others = context.algebra.sum(term.coefficient for term in region.integrand if term.coefficient.varies())
    once, twice = _antiderivatives(others, region)
    slope = [_raised(term) for term in powers]
    region = _with_constant(context, region, "turning", slope + once)
    carried = BracketTerm(region.constants[0], None, 1)
    return _with_constant(context, region, "across", [*map(_raised, slope), *twice, carried])


def _raised(term: BracketTerm) -> BracketTerm:
    return BracketTerm(term.coefficient / (term.power + 1), term.start, term.power + 1)


def _antiderivatives(function: Value, region: Region) -> tuple[list[BracketTerm], list[BracketTerm]]:
    """The first two antiderivatives, without the terms that the constants of integration absorb."""
    x = function.algebra.x
    local = integrate_twice(at(function, x + region.start), region.end - region.start)
    once, twice = (at(each, x - region.start) for each in (local.once, local.twice))
    constant = at(split_polynomial(once)[0], function.algebra.zero)
    once, twice = once - constant, twice - constant * x
    twice -= at(split_polynomial(twice)[0], function.algebra.zero)
    return bracket_terms([(region.start, once)]), bracket_terms([(region.start, twice)])


def _with_constant(
    context: SolutionContext, region: Region, freedom: Freedom, terms: list[BracketTerm]
) -> Region:
    """Adds a movement, with the constant that makes it right at the start of the region."""
    solved = [replace(term, coefficient=context.in_the_end(term.coefficient)) for term in terms]
    so_far = context.algebra.sum(replace(region, movements={freedom: solved}).at(freedom, region.start))
    true = finite_part(
        context.fields.movement(freedom, region.member, region.segments[0]), context.algebra.zero
    )
    constant = context.unknown(context.fresh("C", numbered=True), true * region.rigidity - so_far)
    movements = {**region.movements, freedom: [*terms, BracketTerm(constant, None, 0)]}
    return replace(region, movements=movements, constants=[*region.constants, constant])
