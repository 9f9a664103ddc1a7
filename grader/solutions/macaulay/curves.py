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


def moment_step(sheet: SolutionContext, body: FreeBody, with_shear: bool) -> Step:
    nodes = body.layout.nodes
    moments = [(nodes[number], body.bending_moment(number)) for number in range(len(nodes) - 1)]
    terms, whole = bracket_terms(moments), Interval("x", sheet.write(nodes[0]), sheet.write(nodes[-1]))
    lines = _how_to_cut(sheet, body) + _about_brackets(sheet, body, terms)
    lines.append(Equation(sheet.call("moment", body.member, X), written_out(terms, sheet.style), over=whole))
    if with_shear:
        shear = written_out(
            bracket_terms([(start, derivative(each)) for start, each in moments]), sheet.style
        )
        lines.append(Equation(sheet.call("shear", body.member, X), shear, "V = dM/dx", whole))
    return Step(sheet.titled("Bending moment", body.member), tuple(lines))


def _how_to_cut(sheet: SolutionContext, body: FreeBody) -> list[Line]:
    origin, is_level = sheet.place(body.member, body.layout.nodes[0]), body.layout.member.direction == "right"
    if "=" in origin:
        origin = "the left end" if is_level else "the start"
    lines: list[Line] = (
        [] if is_level else [f"Look at this member as a beam that runs to the right from {origin}."]
    )
    how = sheet.once("Add up the moments about the cut of everything to its left, with sagging positive.")
    return [*lines, " ".join([f"Cut at a distance x from {origin}.", *map(str, how)])]


def _about_brackets(sheet: SolutionContext, body: FreeBody, terms: list[BracketTerm]) -> list[Line]:
    bracketed = [term for term in terms if term.start is not None]
    if not bracketed:
        return []
    lines = sheet.once(
        "A Macaulay bracket ⟨ ⟩ is zero while what it holds is negative, and an ordinary bracket after that. "
        "So each term starts where its load or support does, and one formula covers the whole length."
    )
    if any(term.power == 0 for term in bracketed):
        lines += sheet.once("To the power 0, a bracket is a step from 0 to 1.")
    if body.has_load_that_stops_short():
        lines += sheet.once(
            "A distributed load that stops short is carried on to the end, and cancelled by an opposite one "
            "from where it stops."
        )
    return lines


def _size(expr: Expr) -> int:
    return sum(1 for _ in walk(expr))


class Curves:
    """The reaches of every member, and how they are written."""

    def __init__(self, sheet: SolutionContext, bodies: Sequence[FreeBody]) -> None:
        self.sheet = sheet
        self.reaches: list[Region] = []
        self._split: list[Region] = []
        for body in bodies:
            bending = bending_regions(sheet, body)
            self._split += bending if len(bending) > 1 else []
            self.reaches += bending
            if "lengthwise" in sheet.equations.freedoms:
                self.reaches.append(lengthwise_region(sheet, body))

    def reach_at(self, member: int, freedom: Freedom, node: int) -> Region:
        own = (each for each in self.reaches if each.member == member and freedom in each.movements)
        return next(reach for reach in own if node <= reach.segments.stop)

    def movement(self, reach: Region, freedom: Freedom, position: Expr) -> Expr:
        field, way = self.sheet.field_of(reach.member, freedom)
        call = self._call(reach, field, position)
        return call if way > 0 else neg(call)

    def _call(self, reach: Region, field: Field, position: Expr) -> Expr:
        if reach not in self._split:
            return self.sheet.call(field, reach.member, position)
        curve = SolvedCurve(field, reach.member, end=self.sheet.write(reach.end))
        return self.sheet.named_call(curve, str(self._split.index(reach) + 1), position)

    def _equation(self, reach: Region, left: Expr, terms: list[BracketTerm], note: str = "") -> Equation:
        over = Interval("x", self.sheet.write(reach.start), self.sheet.write(reach.end))
        return Equation(
            mul(self.sheet.rigidities[reach.rigidity], left), written_out(terms, self.sheet.style), note, over
        )

    def integration_step(self, member: int) -> Step:
        own = [reach for reach in self.reaches if reach.member == member]
        lines = self.sheet.once(
            "The curvature d²v/dx² is M/EI. Integrate once for the slope θ, and again for the deflection v."
        )
        if self.sheet.layouts[member].member.direction == "up":
            lines += self.sheet.once(
                "On an upright, what would be upward on a beam is to the left. So its deflection is −u, "
                "where u is the movement to the right."
            )
        if any(reach in self._split for reach in own):
            lines += self.sheet.once(
                "At a hinge, or where EI or the form of the load changes, start again with new constants. "
                "The origin of x stays where it is."
            )
        for reach in own:
            lines += self._lengthwise(reach) if "lengthwise" in reach.movements else self._bending(reach)
        return Step(self.sheet.titled("Integrate twice", member), tuple(lines))

    def _range(self, reach: Region) -> list[Line]:
        ends = (self.sheet.place(reach.member, end) for end in (reach.start, reach.end))
        return [f"From {' to '.join(ends)}:"] if reach in self._split else []

    def _bending(self, reach: Region) -> list[Line]:
        sheet, segment = self.sheet, self.sheet.layouts[reach.member].segments[reach.segments[0]]
        stretches = sheet.layouts[reach.member].member.stretches
        described = sheet.described.members[reach.member].stretches[stretches.index(segment.stretch)]
        lines = self._range(reach) + self._introduce(reach, described.rigidity, "EI")
        if segment.rigidity.varies():
            rigidity = sheet.words(at(segment.rigidity, sheet.algebra.x - segment.start))
            lines.append(f"EI varies as {rigidity}, so divide M by it before integrating.")
        if segment.rigidity.varies() or reach in self._split:
            lines.append(
                self._equation(reach, self._call(reach, "curvature", X), reach.integrand, "curvature")
            )
        return lines + [
            self._equation(reach, self.movement(reach, freedom, X), terms, _NAMES[freedom])
            for freedom, terms in reach.movements.items()
        ]

    def _lengthwise(self, reach: Region) -> list[Line]:
        member, twists = self.sheet.described.members[reach.member], self.sheet.described.kind == "grid"
        rigidity, lines = member.torsional_rigidity if twists else member.axial_rigidity, list[Line]()
        if rigidity is None:
            rigid = "twist, so it turns about its axis" if twists else "stretch, so it moves along its axis"
            lines.append(f"The member does not {rigid} as one.")
        else:
            rate = "twists at the rate T/GJ" if twists else "stretches at the rate of its tension over EA"
            lines += [f"The member also {rate}.", *self._introduce(reach, rigidity, "GJ" if twists else "EA")]
        left = self.movement(reach, "lengthwise", X)
        return [
            *lines,
            self._equation(
                reach, left, reach.movements["lengthwise"], "twist" if twists else "along its axis"
            ),
        ]

    def _introduce(self, reach: Region, described: Expr, stem: str) -> list[Line]:
        """Gives a rigidity the author's name for it, or a new one, and says what it comes to."""
        if reach.rigidity in self.sheet.rigidities:
            return []
        factors = described.factors if isinstance(described, Mul) else (described,)
        is_name = symbols_in(described) and all(isinstance(factor, Sym | Num) for factor in factors)
        label = self.sheet.rigidities[reach.rigidity] = described if is_name else Sym(self.sheet.fresh(stem))
        value = self.sheet.write(reach.rigidity)
        if symbols_in(label) == symbols_in(value):
            return []
        givens = self.sheet.givens
        if givens.force_unit and givens.length_unit and not symbols_in(value):
            value = mul(value, givens.force_unit, ONE if stem == "EA" else power(givens.length_unit, 2))
        filled = substitute(described, givens.values)
        if symbols_in(value) or filled == value or _size(filled) > _LONGEST_FORMULA:
            return [Equation(label, value)]
        return [Equation(label, filled), Equation(label, value, follows=True)]

    def _solved(self, reach: Region, freedom: Freedom) -> list[BracketTerm]:
        """The terms of a movement times its rigidity, with every unknown filled in."""
        sheet, nodes = self.sheet, self.sheet.layouts[reach.member].nodes
        local = ((nodes[n], sheet.fields.movement(freedom, reach.member, n)) for n in reach.segments)
        return bracket_terms(
            [(start, at(each, sheet.algebra.x - start) * reach.rigidity) for start, each in local]
        )

    def final_step(self) -> Step:
        lines: list[Line] = ["Put these values back."]
        for reach in self.reaches:
            lines += self._range(reach)
            lines += [
                self._equation(reach, self.movement(reach, freedom, X), self._solved(reach, freedom))
                for freedom in reach.movements
            ]
        return Step("Slope and elastic curve", tuple(lines))

    def read_off(self, field: Field, member: int, segment: int, position: Value) -> list[Line]:
        """A movement's final formula at one position: term by term, and summed, before dividing by EI."""
        sheet = self.sheet
        for reach in self.reaches:
            for freedom in reach.movements if reach.member == member and segment in reach.segments else ():
                if sheet.field_of(member, freedom)[0] == field:
                    return self._summed(reach, freedom, position)
        return []

    def _summed(self, reach: Region, freedom: Freedom, position: Value) -> list[Line]:
        sheet, label = self.sheet, self.sheet.rigidities[reach.rigidity]
        values = replace(reach, movements={freedom: self._solved(reach, freedom)}).at(freedom, position)
        left = mul(label, self.movement(reach, freedom, sheet.write(position)))
        terms, total = sheet.write_sum(values), sheet.write(sheet.algebra.sum(values))
        if _size(total) < _size(terms) <= _LONGEST_SUM:
            return [Equation(left, terms), Equation(left, total, follows=True)]
        return [Equation(left, total)] if label != ONE and reach.rigidity.as_fraction() else []


_NAMES = {"turning": "slope", "across": "deflection"}
