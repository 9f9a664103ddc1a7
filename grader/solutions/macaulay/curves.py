"""The steps that show M(x), its two integrations, and the curves once their constants are known."""

from collections.abc import Sequence
from dataclasses import replace

from grader.mechanics.exact.algebra.brackets import BracketTerm, bracket_terms, written_out
from grader.mechanics.exact.algebra.calculus import derivative
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.queries import Field
from grader.mechanics.structure import X
from grader.notation.tree import ONE, Expr, Mul, Num, Sym, mul, neg, power, substitute, symbols_in, walk
from grader.solutions.context import SolutionContext
from grader.solutions.macaulay.regions import Region, bending_regions, lengthwise_region
from grader.solutions.statics import FreeBody
from grader.solutions.steps import Equation, Interval, Line, SolvedCurve, Step

_LONGEST_FORMULA = 40
_LONGEST_SUM = 120
"""In nodes of the tree. An intermediate line that is longer than these would explain nothing."""
_NAMES = {"turning": "slope", "across": "deflection"}


def moment_step(context: SolutionContext, body: FreeBody, with_shear: bool) -> Step:
    """The step that writes M(x) for a member, and V(x) too if asked."""
    nodes = body.segmentation.nodes
    moments = [(nodes[number], body.bending_moment(number)) for number in range(len(nodes) - 1)]
    terms, whole = bracket_terms(moments), Interval("x", context.write(nodes[0]), context.write(nodes[-1]))
    lines = _how_to_cut(context, body) + _about_brackets(context, body, terms)
    lines.append(
        Equation(context.call("moment", body.member, X), written_out(terms, context.style), over=whole)
    )
    if with_shear:
        shear = written_out(
            bracket_terms([(start, derivative(each)) for start, each in moments]), context.style
        )
        lines.append(Equation(context.call("shear", body.member, X), shear, "V = dM/dx", whole))
    return Step(context.titled("Bending moment", body.member), tuple(lines))


def _how_to_cut(context: SolutionContext, body: FreeBody) -> list[Line]:
    origin, is_level = (
        context.place(body.member, body.segmentation.nodes[0]),
        body.segmentation.member.direction == "right",
    )
    if "=" in origin:
        origin = "the left end" if is_level else "the start"
    lines: list[Line] = (
        [] if is_level else [f"Look at this member as a beam that runs to the right from {origin}."]
    )
    how = context.once("Add up the moments about the cut of everything to its left, with sagging positive.")
    return [*lines, " ".join([f"Cut at a distance x from {origin}.", *map(str, how)])]


def _about_brackets(context: SolutionContext, body: FreeBody, terms: list[BracketTerm]) -> list[Line]:
    bracketed = [term for term in terms if term.start is not None]
    if not bracketed:
        return []
    lines = context.once(
        "A Macaulay bracket ⟨ ⟩ is zero while what it holds is negative, and an ordinary bracket after that. "
        "So each term starts where its load or support does, and one formula covers the whole length."
    )
    if any(term.power == 0 for term in bracketed):
        lines += context.once("To the power 0, a bracket is a step from 0 to 1.")
    if body.has_load_that_stops_short():
        lines += context.once(
            "A distributed load that stops short is carried on to the end, and cancelled by an opposite one "
            "from where it stops."
        )
    return lines


def _size(expr: Expr) -> int:
    return sum(1 for _ in walk(expr))


class Curves:
    """The regions of every member, and how their curves are written."""

    def __init__(self, context: SolutionContext, bodies: Sequence[FreeBody]) -> None:
        self.context = context
        self.regions: list[Region] = []
        self._split: list[Region] = []
        for body in bodies:
            bending = bending_regions(context, body)
            self._split += bending if len(bending) > 1 else []
            self.regions += bending
            if "lengthwise" in context.equations.freedoms:
                self.regions.append(lengthwise_region(context, body))

    def region_at(self, member: int, freedom: Freedom, node: int) -> Region:
        own = (each for each in self.regions if each.member == member and freedom in each.movements)
        return next(region for region in own if node <= region.segments.stop)

    def movement(self, region: Region, freedom: Freedom, position: Expr) -> Expr:
        field, way = self.context.field_of(region.member, freedom)
        call = self._call(region, field, position)
        return call if way > 0 else neg(call)

    def _call(self, region: Region, field: Field, position: Expr) -> Expr:
        if region not in self._split:
            return self.context.call(field, region.member, position)
        curve = SolvedCurve(field, region.member, end=self.context.write(region.end))
        return self.context.named_call(curve, str(self._split.index(region) + 1), position)

    def _equation(self, region: Region, left: Expr, terms: list[BracketTerm], note: str = "") -> Equation:
        over = Interval("x", self.context.write(region.start), self.context.write(region.end))
        return Equation(
            mul(self.context.rigidities[region.rigidity], left),
            written_out(terms, self.context.style),
            note,
            over,
        )

    def integration_step(self, member: int) -> Step:
        own = [region for region in self.regions if region.member == member]
        lines = self.context.once(
            "The curvature d²v/dx² is M/EI. Integrate once for the slope θ, and again for the deflection v."
        )
        if self.context.segmentations[member].member.direction == "up":
            lines += self.context.once(
                "On an upright, what would be upward on a beam is to the left. So its deflection is −u, "
                "where u is the movement to the right."
            )
        if any(region in self._split for region in own):
            lines += self.context.once(
                "At a hinge, or where EI or the form of the load changes, start again with new constants. "
                "The origin of x stays where it is."
            )
        for region in own:
            lines += self._lengthwise(region) if "lengthwise" in region.movements else self._bending(region)
        return Step(self.context.titled("Integrate twice", member), tuple(lines))

    def _range(self, region: Region) -> list[Line]:
        ends = (self.context.place(region.member, end) for end in (region.start, region.end))
        return [f"From {' to '.join(ends)}:"] if region in self._split else []

    def _bending(self, region: Region) -> list[Line]:
        context, segment = (
            self.context,
            self.context.segmentations[region.member].segments[region.segments[0]],
        )
        stretches = context.segmentations[region.member].member.stretches
        described = context.described.members[region.member].stretches[stretches.index(segment.stretch)]
        lines = self._range(region) + self._introduce(region, described.rigidity, "EI")
        if segment.rigidity.varies():
            rigidity = context.words(at(segment.rigidity, context.algebra.x - segment.start))
            lines.append(f"EI varies as {rigidity}, so divide M by it before integrating.")
        if segment.rigidity.varies() or region in self._split:
            lines.append(
                self._equation(region, self._call(region, "curvature", X), region.integrand, "curvature")
            )
        return lines + [
            self._equation(region, self.movement(region, freedom, X), terms, _NAMES[freedom])
            for freedom, terms in region.movements.items()
        ]

    def _lengthwise(self, region: Region) -> list[Line]:
        member, twists = self.context.described.members[region.member], self.context.described.kind == "grid"
        rigidity, lines = member.torsional_rigidity if twists else member.axial_rigidity, list[Line]()
        if rigidity is None:
            rigid = "twist, so it turns about its axis" if twists else "stretch, so it moves along its axis"
            lines.append(f"The member does not {rigid} as one.")
        else:
            rate = "twists at the rate T/GJ" if twists else "stretches at the rate of its tension over EA"
            lines += [
                f"The member also {rate}.",
                *self._introduce(region, rigidity, "GJ" if twists else "EA"),
            ]
        left = self.movement(region, "lengthwise", X)
        return [
            *lines,
            self._equation(
                region, left, region.movements["lengthwise"], "twist" if twists else "along its axis"
            ),
        ]

    def _introduce(self, region: Region, described: Expr, stem: str) -> list[Line]:
        """Gives a rigidity the author's name for it, or a new one, and says what it comes to."""
        if region.rigidity in self.context.rigidities:
            return []
        factors = described.factors if isinstance(described, Mul) else (described,)
        is_name = symbols_in(described) and all(isinstance(factor, Sym | Num) for factor in factors)
        label = self.context.rigidities[region.rigidity] = (
            described if is_name else Sym(self.context.fresh(stem))
        )
        value = self.context.write(region.rigidity)
        if symbols_in(label) == symbols_in(value):
            return []
        givens = self.context.givens
        if givens.force_unit and givens.length_unit and not symbols_in(value):
            value = mul(value, givens.force_unit, ONE if stem == "EA" else power(givens.length_unit, 2))
        filled = substitute(described, givens.values)
        if symbols_in(value) or filled == value or _size(filled) > _LONGEST_FORMULA:
            return [Equation(label, value)]
        return [Equation(label, filled), Equation(label, value, follows=True)]

    def _solved(self, region: Region, freedom: Freedom) -> list[BracketTerm]:
        """The terms of a movement times its rigidity, with every unknown filled in."""
        context, nodes = self.context, self.context.segmentations[region.member].nodes
        local = ((nodes[n], context.fields.movement(freedom, region.member, n)) for n in region.segments)
        return bracket_terms(
            [(start, at(each, context.algebra.x - start) * region.rigidity) for start, each in local]
        )

    def final_step(self) -> Step:
        lines: list[Line] = ["Put these values back."]
        for region in self.regions:
            lines += self._range(region)
            lines += [
                self._equation(region, self.movement(region, freedom, X), self._solved(region, freedom))
                for freedom in region.movements
            ]
        return Step("Slope and elastic curve", tuple(lines))

    def read_off(self, field: Field, member: int, segment: int, position: Value) -> list[Line]:
        """A movement's final formula at one position: term by term, and summed, before dividing by EI."""
        context = self.context
        for region in self.regions:
            for freedom in region.movements if region.member == member and segment in region.segments else ():
                if context.field_of(member, freedom)[0] == field:
                    return self._summed(region, freedom, position)
        return []

    def _summed(self, region: Region, freedom: Freedom, position: Value) -> list[Line]:
        context, label = self.context, self.context.rigidities[region.rigidity]
        values = replace(region, movements={freedom: self._solved(region, freedom)}).at(freedom, position)
        left = mul(label, self.movement(region, freedom, context.write(position)))
        terms, total = context.write_sum(values), context.write(context.algebra.sum(values))
        if _size(total) < _size(terms) <= _LONGEST_SUM:
            return [Equation(left, terms), Equation(left, total, follows=True)]
        return [Equation(left, total)] if label != ONE and region.rigidity.as_fraction() else []
