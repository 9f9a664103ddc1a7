"""The steps that show M(x), its two integrations, and the curves once their constants are known."""

from collections.abc import Sequence

from grader.mechanics.exact.brackets import Term, bracket_terms, written_out
from grader.mechanics.exact.calculus import derivative
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.functions import at
from grader.mechanics.queries import Field
from grader.mechanics.structure import X
from grader.mechanics.working.integration import Reach, bending_reaches, lengthwise_reach
from grader.mechanics.working.sheet import Sheet
from grader.mechanics.working.statics import FreeBody
from grader.mechanics.working.steps import Curve, Equation, Interval, Line, Step
from grader.notation.tree import Expr, Mul, Num, Sym, mul, neg, symbols_in

_BRACKETS = "A Macaulay bracket ⟨x − a⟩ is zero until x passes a, and x − a from there on."


def moment_step(sheet: Sheet, body: FreeBody, with_shear: bool) -> Step:
    nodes = body.layout.nodes
    moments = [(nodes[number], body.bending_moment(number)) for number in range(len(nodes) - 1)]
    terms, whole = bracket_terms(moments), Interval("x", sheet.write(nodes[0]), sheet.write(nodes[-1]))
    origin = sheet.place(body.member, nodes[0])
    lines: list[Line] = [
        f"Cut at a distance x from {'the start' if '=' in origin else origin}, and take moments about "
        "the cut of everything before it. Sagging is positive."
    ]
    if body.layout.member.direction != "right":
        lines.append("Look at this member as though it were a beam with x running to the right.")
    if any(term.start is not None for term in terms):
        lines.append(_BRACKETS)
    lines.append(Equation(sheet.call("moment", body.member, X), written_out(terms, sheet.style), over=whole))
    if with_shear:
        shear = written_out(
            bracket_terms([(start, derivative(each)) for start, each in moments]), sheet.style
        )
        lines.append(Equation(sheet.call("shear", body.member, X), shear, "V = dM/dx", whole))
    return Step(sheet.titled("Bending moment", body.member), tuple(lines))


class Curves:
    """The reaches of every member, and how they are written."""

    def __init__(self, sheet: Sheet, bodies: Sequence[FreeBody]) -> None:
        self.sheet = sheet
        self.reaches: list[Reach] = []
        self._split: list[Reach] = []
        for body in bodies:
            bending = bending_reaches(sheet, body)
            self._split += bending if len(bending) > 1 else []
            self.reaches += bending
            if "lengthwise" in sheet.equations.freedoms:
                self.reaches.append(lengthwise_reach(sheet, body))

    def reach_at(self, member: int, freedom: Freedom, node: int) -> Reach:
        own = (each for each in self.reaches if each.member == member and freedom in each.movements)
        return next(reach for reach in own if node <= reach.segments.stop)

    def movement(self, reach: Reach, freedom: Freedom, position: Expr) -> Expr:
        field, way = self.sheet.field_of(reach.member, freedom)
        call = self._call(reach, field, position)
        return call if way > 0 else neg(call)

    def _call(self, reach: Reach, field: Field, position: Expr) -> Expr:
        if reach not in self._split:
            return self.sheet.call(field, reach.member, position)
        curve = Curve(field, reach.member, end=self.sheet.write(reach.end))
        return self.sheet.named_call(curve, str(self._split.index(reach) + 1), position)

    def _equation(self, reach: Reach, left: Expr, terms: list[Term], note: str = "") -> Equation:
        over = Interval("x", self.sheet.write(reach.start), self.sheet.write(reach.end))
        return Equation(
            mul(self.sheet.rigidities[reach.rigidity], left), written_out(terms, self.sheet.style), note, over
        )

    def integration_step(self, member: int) -> Step:
        own = [reach for reach in self.reaches if reach.member == member]
        lines: list[Line] = [
            "The curvature is M/EI. Integrate it once for the slope, and again for the deflection."
        ]
        if self.sheet.layouts[member].member.direction == "up":
            lines.append("Seen as a beam, it deflects to the left. That is −u, as u is to the right.")
        if any(reach in self._split for reach in own):
            lines.append("One formula cannot cover this member, so each length has constants of its own.")
        for reach in own:
            lines += self._lengthwise(reach) if "lengthwise" in reach.movements else self._bending(reach)
        return Step(self.sheet.titled("Integrate twice", member), tuple(lines))

    def _range(self, reach: Reach) -> list[Line]:
        ends = (self.sheet.place(reach.member, end) for end in (reach.start, reach.end))
        return [f"From {' to '.join(ends)}:"] if reach in self._split else []

    def _bending(self, reach: Reach) -> list[Line]:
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

    def _lengthwise(self, reach: Reach) -> list[Line]:
        member, twists = self.sheet.described.members[reach.member], self.sheet.described.kind == "grid"
        rigidity, lines = member.torsional_rigidity if twists else member.axial_rigidity, list[Line]()
        if rigidity is None:
            lines.append(f"The member does not {'twist' if twists else 'stretch'}, so all of it moves alike.")
        else:
            rate = "twists at the rate T/GJ" if twists else "stretches at the rate of its tension over EA"
            lines += [f"The member also {rate}.", *self._introduce(reach, rigidity, "GJ" if twists else "EA")]
        left = self.movement(reach, "lengthwise", X)
        return [
            *lines,
            self._equation(reach, left, reach.movements["lengthwise"], "twist" if twists else "lengthwise"),
        ]

    def _introduce(self, reach: Reach, described: Expr, stem: str) -> list[Line]:
        """Gives a rigidity the author's name for it, or a new one, and says what it comes to."""
        if reach.rigidity in self.sheet.rigidities:
            return []
        factors = described.factors if isinstance(described, Mul) else (described,)
        is_name = symbols_in(described) and all(isinstance(factor, Sym | Num) for factor in factors)
        label = self.sheet.rigidities[reach.rigidity] = described if is_name else Sym(self.sheet.fresh(stem))
        value = self.sheet.write(reach.rigidity)
        return [] if symbols_in(label) == symbols_in(value) else [Equation(label, value)]

    def final_step(self) -> Step:
        sheet, lines = self.sheet, list[Line](["Put these values back."])
        for reach in self.reaches:
            nodes = sheet.layouts[reach.member].nodes
            lines += self._range(reach)
            for freedom in reach.movements:
                pieces = [
                    (
                        nodes[n],
                        at(sheet.fields.movement(freedom, reach.member, n), sheet.algebra.x - nodes[n]),
                    )
                    for n in reach.segments
                ]
                terms = bracket_terms([(start, formula * reach.rigidity) for start, formula in pieces])
                lines.append(self._equation(reach, self.movement(reach, freedom, X), terms))
        return Step("Slope and elastic curve", tuple(lines))


_NAMES = {"turning": "slope", "across": "deflection"}
