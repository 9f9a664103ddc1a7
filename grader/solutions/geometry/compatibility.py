"""The steps of a geometric method: statics, and for an indeterminate structure compatibility."""

from abc import abstractmethod
from collections.abc import Sequence

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.equations import Hold
from grader.solutions.geometry.building_up import MovementBuilder
from grader.solutions.geometry.holding import anchors_of, held_lengths
from grader.solutions.shared.context import NotApplicableError, SolutionContext
from grader.solutions.shared.equilibrium import equilibrium_steps, is_along_link
from grader.solutions.shared.method import asked_movements
from grader.solutions.shared.redundants import choose_redundants, solve_redundants
from grader.solutions.shared.summands import signed, worked_sum, written_sum
from grader.solutions.steps import Equation, Line, Step

_HELD = {"across": "deflection", "turning": "slope", "lengthwise": "movement along the member"}


class GeometricMethod(MovementBuilder):
    @abstractmethod
    def setting_out(self, is_indeterminate: bool) -> list[Step]:
        """The steps that movements are then found from. They may hold unknown reactions."""

    @abstractmethod
    def about_redundants(self, holds: Sequence[Hold], released: Sequence[Hold]) -> Step:
        """How the `holds` will be found. `released` also has those that nothing can settle."""

    def once_solved(self) -> list[Step]:
        """What has to be set out again when the redundants are known, for the movements that are asked."""
        return []

    def steps(self) -> list[Step]:
        context = self.context
        steps = equilibrium_steps(context, self.bodies)
        released, holds = choose_redundants(context)
        _refuse_sloping_links(context, released)
        self.lengths = held_lengths(context, released)
        if not holds:
            return steps + self.setting_out(is_indeterminate=False)
        by_statics = dict(context.found)
        steps += [self.about_redundants(holds, released), *self.setting_out(is_indeterminate=True)]
        conditions = [self._compatibility(hold) for hold in holds]
        context.found, self.found = by_statics, {}
        found = solve_redundants(context, holds, (relation for _, relation in conditions))
        sentence = f"Solve {'these equations' if holds[1:] else 'this equation'} with those of equilibrium."
        again = self.once_solved() if asked_movements(context) else []
        return [*steps, *(step for step, _ in conditions), Step("The reactions", (sentence, *found)), *again]

    def _compatibility(self, hold: Hold) -> tuple[Step, Value]:
        context = self.context
        anchor = next(anchors_of(context, self.lengths, hold))
        spot, other, way = anchor.spot, anchor.other, self.way_of(anchor.spot)
        where, what, slack = self.letter(spot.length, spot.position), _HELD[spot.freedom], self.slack(anchor)
        if other:
            first, second = (context.member_name(each.length.member) for each in (spot, other))
            goal = f"Members {first} and {second} meet at {where}, so each must have the same {what} there"
            goal += ", but for the slack between them." if slack else "."
        else:
            goal = f"The {what} at {where} must be {'what the support allows' if slack else 'zero'}."
        left = signed(self.summands(spot), way)
        right = signed((signed(self.summands(other), anchor.way) if other else []) + slack, way)
        lines: list[Line] = [*self.taken(), goal, *([self.slack_sentence(anchor)] if slack else [])]
        lines += [
            Equation(written_sum(left), written_sum(right)),
            Equation(worked_sum(context, left), worked_sum(context, right), follows=True),
        ]
        relation = context.algebra.sum(each.value for each in left + signed(right, -1))
        title = f"Compatibility of {what.split()[0]} at {where}"
        return Step(title, tuple(lines), f"{goal} Write that in terms of the unknown reactions."), relation


def _refuse_sloping_links(context: SolutionContext, released: Sequence[Hold]) -> None:
    """A link is as good as a prop only if the point that it holds cannot move sideways."""
    acting = context.fields.acting
    if not any(map(is_along_link, acting)):
        return
    is_pinned = any(
        hold.connection.axis == "horizontal" and not (is_along_link(hold) or hold in released)
        for hold in acting
    )
    if context.segmentations[1:] or context.equations.lengthwise_flexibility(0) or not is_pinned:
        raise NotApplicableError("a sloping link ties the beam's deflection to its movement lengthwise")
