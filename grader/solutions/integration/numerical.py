"""What is said where the curvature has no integral in closed form, so that no method can be shown."""

from grader.mechanics.exact.algebra.calculus import finite_part
from grader.mechanics.queries import Field
from grader.solutions.shared.equilibrium import equilibrium_steps
from grader.solutions.shared.internal_forces import bracket_moment_step
from grader.solutions.shared.method import Derived, SolutionMethod, WantedValue
from grader.solutions.steps import Step


class NumericalMethod(SolutionMethod):
    """Statics in full, and then the solver's own results."""

    plan = "Write the bending moment. M/EI has no simple integral here, so integrate it twice numerically."
    last_hint = "Read the value from the numerical solution."

    def steps(self) -> list[Step]:
        context = self.context
        steps = equilibrium_steps(context, self.bodies)
        if all(each.load.is_exact for member in context.equations.bendings for each in member):
            steps += [bracket_moment_step(context, body) for body in self.bodies]
        sentence = "Integrate M/EI twice numerically, choosing the constants to suit the supports."
        values = {symbol: context.fields.determined(hold.force) for hold, symbol in context.reactions.items()}
        found = context.settle(*(symbol - value for symbol, value in values.items() if value is not None))
        return [*steps, Step("Integrate twice", (sentence, *found), sentence)]

    def formula(self, field: Field, member: int, segment: int) -> Derived:
        return Derived([], self.context.solvers_formula(field, member, segment))

    def movement(self, wanted: WantedValue) -> Derived:
        return Derived(
            [], finite_part(self.formula(wanted.field, wanted.member, wanted.segment).value, wanted.position)
        )
