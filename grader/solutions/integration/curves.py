"""What the methods that integrate have in common: regions, their constants, and reading off the curves."""

from dataclasses import replace

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.queries import Field
from grader.notation.tree import ONE, Add, Neg, div, mul, neg, symbols_in, walk
from grader.solutions.integration.conditions import Conditions
from grader.solutions.integration.regions import Region, lengthwise_region
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.method import Derived, SolutionMethod, WantedValue, asked_movements
from grader.solutions.shared.statics import FreeBody
from grader.solutions.shared.stiffness import rigidity_along
from grader.solutions.steps import Equation, Line, Step

_LONGEST_SUM = 120
"""In nodes of the tree. An intermediate line that is longer would explain nothing."""


class IntegratingMethod(SolutionMethod):
    """A method that ends with a formula for the deflection along each of its regions."""

    last_hint = "Substitute the constants, and read what is asked from the formula that holds at that place."

    def __init__(self, context: SolutionContext) -> None:
        super().__init__(context)
        self.regions: list[Region] = []

    def integration_step(self, body: FreeBody, bending: list[Region], introduction: list[Line]) -> Step:
        """Adds a member's regions, and gives the step that shows each one's two integrations."""
        context, lines = self.context, list(introduction)
        if body.segmentation.member.direction == "up":
            lines += context.once(
                "On an upright, what would be upward on a beam is to the left. So its deflection is −u, "
                "where u is the movement to the right."
            )
        for region in bending:
            lines += region.length.heading(context)
            rigidity = rigidity_along(context, body.member, region.length.segments[0])
            if rigidity.varies():
                lines.append(f"Here EI = {context.words(rigidity)}, so divide M by it before integrating.")
            slope = replace(region.equation(1), is_hint=True)
            lines += [region.equation(2), slope, region.equation(0)]
        self.regions += bending
        if "lengthwise" in context.equations.freedoms:
            self.regions.append(lengthwise_region(context, body))
            lines += self._lengthwise(self.regions[-1])
        goal = (
            "Integrate EI v″ = M once for the slope and again for the deflection, with a constant each time."
        )
        return Step(context.titled("Integrate twice", body.member), tuple(lines), goal)

    def _lengthwise(self, region: Region) -> list[Line]:
        twists = self.context.described.kind == "grid"
        if self.context.equations.lengthwise_flexibility(region.length.member):
            how = (
                "also twists at the rate T/GJ"
                if twists
                else "also stretches at the rate of its tension over EA"
            )
        elif twists:
            how = "does not twist, so all of it turns equally about its axis"
        else:
            how = "does not stretch, so all of it moves equally along its axis"
        return [f"The member {how}.", region.equation(0)]

    def closing_steps(self) -> list[Step]:
        """The steps from the conditions to the finished curves."""
        conditions = Conditions(self.context, self.regions)
        lines = conditions.at_supports()
        continuity = conditions.between_regions()
        title = "Boundary and continuity conditions" if continuity else "Boundary conditions"
        goal = "Write what the supports require of the deflection and the slope"
        goal += ", and what must match where two formulas meet." if continuity else "."
        return [Step(title, (*lines, *continuity), goal), self.constants_step(), *self.curves_steps()]

    def constants_step(self, with_equilibrium: bool = True) -> Step:
        reactions = set(self.context.reactions.values()) - self.context.found.keys()
        found = self.context.settle()
        if not reactions & self.context.found.keys():
            return Step(
                "Constants",
                ("Solve these equations.", *found),
                "Put these conditions into the formulas, and solve for the constants.",
            )
        together = ", together with those of equilibrium" * with_equilibrium
        goal = f"Solve these conditions{together}{',' * with_equilibrium} for the reactions and constants."
        return Step("Reactions and constants", (f"Solve these equations{together}.", *found), goal)

    def curves_steps(self) -> list[Step]:
        """The finished curves, unless only forces are asked for."""
        lines: list[Line] = ["Substitute these values."]
        for region in self.regions:
            if region.freedom == "across":
                lines += [*region.length.heading(self.context), region.equation(1), region.equation(0)]
            elif not any(self.context.by_unknown(each)[0] for each in region.at(0, region.length.end)):
                lines.append(region.equation(0))
        return [Step("Slope and elastic curve", tuple(lines))] if asked_movements(self.context) else []

    def _region_for(self, field: Field, member: int, segment: int) -> tuple[Region, int, int] | None:
        """The region that gives a field, which of its derivatives that is, and the sign between the two."""
        for region in self.regions:
            if region.length.member == member and segment in region.length.segments:
                own, way = self.context.field_of(member, region.freedom)
                if own == field:
                    return region, 0, way
                if field == "slope" and region.freedom == "across":
                    return region, 1, region.length.coordinate.way
        return None

    def formula(self, field: Field, member: int, segment: int) -> Derived:
        if (found := self._region_for(field, member, segment)) is None:
            return Derived([], self.context.algebra.zero)
        region, derivative, way = found
        return Derived([], region.along(derivative, segment) * way / region.rigidity)

    def movement(self, wanted: WantedValue) -> Derived:
        context = self.context
        if (found := self._region_for(wanted.field, wanted.member, wanted.segment)) is None:
            return Derived(["Nothing moves the beam that way."], context.algebra.zero)
        region, derivative, way = found
        values, label = region.at(derivative, wanted.position), context.rigidities[region.rigidity]
        total, own = context.algebra.sum(values), region.name(derivative, wanted.position)
        lines: list[Line] = []
        terms, left = context.write_sum(values), mul(label, own)
        if (
            isinstance(terms, Add)
            and terms != context.write(total)
            and sum(1 for _ in walk(terms)) <= _LONGEST_SUM
        ):
            lines += [Equation(left, terms), Equation(left, context.write(total), follows=True)]
        if derivative and way < 0:
            lines += context.once("This coordinate runs to the left, so the slope is minus the derivative.")
        signed = own if way > 0 else neg(own)
        if signed != wanted.name and not (lines and isinstance(own, Neg)):
            lines.append(Equation(wanted.name, signed))
        rigidity = context.write(region.rigidity)
        if total and label != ONE and symbols_in(label) != symbols_in(rigidity):
            lines.append(
                Equation(
                    wanted.name, div(context.write(total * way), rigidity), follows=_ends_on(lines, wanted)
                )
            )
        value: Value = total * way / region.rigidity
        return Derived(lines, value)


def _ends_on(lines: list[Line], wanted: WantedValue) -> bool:
    return bool(lines) and isinstance(last := lines[-1], Equation) and last.left == wanted.name
