"""A length of a member whose curvature, load or stretch is integrated, with the constants left unknown."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from grader.mechanics.exact.algebra.brackets import BracketTerm, bracket_terms, split_polynomial, written_out
from grader.mechanics.exact.algebra.calculus import finite_part
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.segments import order
from grader.notation.tree import Expr, mul, neg
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.lengths import Length, length_of
from grader.solutions.shared.statics import FreeBody
from grader.solutions.shared.stiffness import rigidity_along
from grader.solutions.steps import Equation, SolvedCurve


@dataclass(frozen=True, eq=False)
class Region:
    """A length along which one formula, with one set of constants, gives the movement."""

    context: SolutionContext
    length: Length
    freedom: Freedom
    """`across` for bending; `lengthwise` for the stretch of a frame's member or the twist of a bracket's."""
    rigidity: Value
    """What the movement is multiplied by: EI, EA or GJ; one where that varies or is infinite."""
    derivatives: list[list[BracketTerm]]
    """The terms of `rigidity` times the movement and of each derivative, in the length's coordinate."""

    def at(self, derivative: int, position: Value) -> list[Value]:
        """The terms of one of the derivatives, at a position on the member."""
        distance, values = self.length.coordinate.of(position), []
        for term in self._known(derivative):
            if term.start is None:
                values.append(finite_part(term.coefficient, distance) * distance**term.power)
            elif term.power >= 0 and order(distance, term.start) > 0:
                values.append(term.coefficient * (distance - term.start) ** term.power)
        return values

    def along(self, derivative: int, segment: int) -> Value:
        """One of the derivatives along a segment, in the member's x."""
        algebra, coordinate = self.context.algebra, self.length.coordinate
        start = self.context.segmentations[self.length.member].nodes[segment]
        function = algebra.sum(
            term.coefficient * (algebra.x - (term.start or 0)) ** term.power
            for term in self._known(derivative)
            if term.start is None or (term.power >= 0 and order(start, term.start) >= 0)
        )
        return at(function, coordinate.of(algebra.x))

    def _known(self, derivative: int) -> list[BracketTerm]:
        so_far = self.context.so_far
        return [replace(term, coefficient=so_far(term.coefficient)) for term in self.derivatives[derivative]]

    def name(self, derivative: int, position: Value | None = None) -> Expr:
        """A derivative of the movement, such as v_2'(L). On an upright it is of −u."""
        field, way = self.context.field_of(self.length.member, self.freedom)
        call = self.length.call(
            self.context, SolvedCurve(field, self.length.member, order=derivative), position
        )
        return call if way > 0 else neg(call)

    def equation(self, derivative: int, note: str = "") -> Equation:
        """The formula for one of the derivatives, with the unknowns that are found by now filled in."""
        context = self.context
        formula = self.length.coordinate.written(written_out(self._known(derivative), context.style))
        left = mul(context.rigidities[self.rigidity], self.name(derivative))
        return Equation(left, formula, note, self.length.interval(context))


def split_member(context: SolutionContext, member: int, formulas: Sequence[Value]) -> list[range]:
    """Groups the segments, starting again at a hinge and wherever EI or the form of the formula changes."""
    rigidities = [rigidity_along(context, member, number) for number in range(len(formulas))]
    cuts = [
        node
        for node in range(1, len(formulas))
        if node in context.segmentations[member].hinges
        or rigidities[node] != rigidities[node - 1]
        or rigidities[node].varies()
        or not (formulas[node] - formulas[node - 1]).is_polynomial()
    ]
    return [range(first, stop) for first, stop in pairwise([0, *cuts, len(formulas)])]


def bending_region(context: SolutionContext, length: Length, moments: Sequence[Value]) -> Region:
    """Integrates the curvature twice, given M along each of the length's segments in its coordinate."""
    rigidity = length.coordinate.restated(rigidity_along(context, length.member, length.segments[0]))
    factor = context.algebra.one if rigidity.varies() else rigidity
    nodes = context.segmentations[length.member].nodes[length.segments.start :]
    curvature = bracket_terms(
        [(node, each * factor / rigidity) for node, each in zip(nodes, moments, strict=False)]
    )
    return Region(context, length, "across", factor, [*two_integrals(context, length, curvature), curvature])


def lengthwise_region(context: SolutionContext, body: FreeBody) -> Region:
    """The stretch of a frame's member, or the twist of a bracket's."""
    nodes, give = body.segmentation.nodes, context.equations.lengthwise_flexibility(body.member)
    segments = range(len(nodes) - 1)
    rate = bracket_terms([(nodes[number], body.pull(number)) for number in segments]) if give else []
    movement = [*map(_raised, rate), _constant(context)]
    rigidity = give**-1 if give else context.algebra.one
    return Region(
        context, length_of(context, body.member, segments), "lengthwise", rigidity, [movement, rate]
    )


def two_integrals(
    context: SolutionContext, length: Length, terms: list[BracketTerm]
) -> list[list[BracketTerm]]:
    """The second integral of a sum of terms and its first, with a new constant for each."""
    powers = [_raised(term) for term in terms if not term.coefficient.varies()]
    others = context.algebra.sum(term.coefficient for term in terms if term.coefficient.varies())
    once, twice = _antiderivatives(others, *length.bounds)
    first, second = _constant(context), _constant(context)
    return [[*map(_raised, powers), *twice, _raised(first), second], [*powers, *once, first]]


def _constant(context: SolutionContext) -> BracketTerm:
    return BracketTerm(context.unknown(context.fresh("C", numbered=True)), None, 0)


def _raised(term: BracketTerm) -> BracketTerm:
    """A term's integral. The spike of a force or a couple has a negative power, and is not divided."""
    return BracketTerm(term.coefficient / max(term.power + 1, 1), term.start, term.power + 1)


def _antiderivatives(function: Value, low: Value, high: Value) -> tuple[list[BracketTerm], list[BracketTerm]]:
    """The first two antiderivatives, without the terms that the constants of integration absorb."""
    x = function.algebra.x
    local = integrate_twice(at(function, x + low), high - low)
    once, twice = (at(each, x - low) for each in (local.once, local.twice))
    constant = at(split_polynomial(once)[0], function.algebra.zero)
    once, twice = once - constant, twice - constant * x
    twice -= at(split_polynomial(twice)[0], function.algebra.zero)
    return bracket_terms([(low, once)]), bracket_terms([(low, twice)])
