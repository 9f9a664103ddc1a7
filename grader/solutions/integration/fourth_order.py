"""The fourth-order equation: the load integrated four times, with conditions on V and M as well."""

from dataclasses import replace
from itertools import count

from grader.mechanics.exact.algebra.brackets import BracketTerm, bracket_terms
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.structure import Restraint
from grader.notation.tree import Expr, add, neg
from grader.solutions.integration.conditions import Conditions
from grader.solutions.integration.curves import IntegratingMethod
from grader.solutions.integration.regions import Region, split_member, two_integrals
from grader.solutions.shared.context import NotApplicableError
from grader.solutions.shared.equilibrium import free_body_lines, open_gaps
from grader.solutions.shared.internal_forces import about_brackets
from grader.solutions.shared.lengths import length_of, origin_name
from grader.solutions.shared.statics import FreeBody, PointAction
from grader.solutions.steps import Equation, Line, SolvedCurve, Step

_MOMENT, _SHEAR, _LOAD = 2, 3, 4
"""Which derivative of EI v each is."""
_NOTES = ("deflection", "slope", "bending moment M", "shear V")
_SPIKES = (
    "An upward force enters the load with a bracket to the power −1, and a clockwise couple with one to the "
    "power −2. Integrating raises such a power by one, with no division."
)


class FourthOrderMethod(IntegratingMethod):
    plan = (
        "Start from the load, with EI v⁗ = q, and integrate four times. Find the constants from what is "
        "known of the shear, the moment, the slope and the deflection at the ends and supports. No statics "
        "is needed."
    )

    def steps(self) -> list[Step]:
        context = self.context
        if context.described.kind != "beams":
            raise NotApplicableError("it covers bending alone, and here there is axial force or torque too")
        if any(segment.rigidity.varies() for each in context.segmentations for segment in each.segments):
            raise NotApplicableError("EI varies along the beam, so EI v⁗ is not the load")
        self._numbers = count(1)
        gaps = [*open_gaps(context), *context.settle()]
        steps = [step for body in self.bodies for step in self._member_steps(body, gaps * (not body.member))]
        conditions = Conditions(context, self.regions)
        lines: list[Line] = ["Each condition uses one of the four formulas, with M = EI v″ and V = EI v‴."]
        at_ends = self._end_reactions()
        joins = [
            (body, node, derivative)
            for body in self.bodies
            for node in self._bounds(body)
            for derivative in (_MOMENT, _SHEAR)
        ]
        later = [each for each in joins if at_ends & self._unknowns_at(*each)]
        for join in joins:
            lines += [] if join in later else self._force_conditions(conditions, *join)
        lines += [*conditions.at_supports(), *conditions.between_regions()]
        goal = "Write what is known of V, M, the slope and the deflection at the ends and the supports."
        steps += [
            Step("Boundary conditions", tuple(lines), goal),
            self.constants_step(with_equilibrium=False),
        ]
        return [*steps, *self._reactions_step(later), *self.curves_steps()]

    def _member_steps(self, body: FreeBody, gaps: list[Line]) -> list[Step]:
        context, segmentation = self.context, body.segmentation
        loads = [at(each.load, context.algebra.x - each.start) for each in segmentation.segments]
        groups = split_member(context, body.member, loads)
        origin = origin_name(context, body.member, context.algebra.zero)
        loading = [*free_body_lines(context, body.member), *gaps]
        loading.append(f"Measure x from {origin}. With the load q positive upward, EI v⁗ = q.")
        loading += context.once("A force or a couple at an end is no part of q: it enters the conditions.")
        if len(groups) > 1:
            loading += context.once("Start again at a hinge, or where EI or the form of the load changes.")
        formulas: list[Line] = []
        integrals: list[Line] = []
        for group in groups:
            length = length_of(
                context, body.member, group, str(next(self._numbers)) if len(groups) > 1 else ""
            )
            spread = bracket_terms([(segmentation.nodes[n], loads[n]) for n in group])
            spikes = [_spike(each) for each in body.actions if group.start < each.node < group.stop]
            forces = two_integrals(context, length, spread + spikes)
            derivatives = [*two_integrals(context, length, forces[0]), *forces, spread + spikes]
            region = Region(
                context, length, "across", segmentation.segments[group.start].rigidity, derivatives
            )
            self.regions.append(region)
            loading += about_brackets(context, body, spread + spikes) + (
                context.once(_SPIKES) if spikes else []
            )
            formulas += [*length.heading(context), replace(region.equation(_LOAD), is_hint=True)]
            integrals += length.heading(context)
            integrals += [replace(region.equation(n, _NOTES[n]), is_hint=n >= _MOMENT) for n in (3, 2, 1, 0)]
        return [
            Step(
                context.titled("Free body and load", body.member),
                (*loading, *formulas),
                "Write the load q as a formula in x.",
            ),
            Step(
                context.titled("Integrate four times", body.member),
                tuple(integrals),
                "Integrate four times, with a new constant each time.",
            ),
        ]

    def _end_reactions(self) -> set[Value]:
        """The reactions that no other condition needs: those of rigid supports at the ends of a member."""
        found = set()
        for hold in self.context.fields.acting:
            connection, segmentation = (
                hold.connection,
                self.context.segmentations[hold.connection.place.member],
            )
            is_rigid = replace(connection.restraint, offset=Restraint().offset, gap=None) == Restraint()
            is_at_end = segmentation.node(connection.place.at) in (0, len(segmentation.segments))
            if is_rigid and is_at_end and connection.base is None:
                found.add(self.context.reactions[hold])
        return found

    def _bounds(self, body: FreeBody) -> list[int]:
        return [0, *(each.length.segments.stop for each in self.regions if each.length.member == body.member)]

    def _applied(self, body: FreeBody, node: int, derivative: int) -> list[PointAction]:
        freedom = "across" if derivative == _SHEAR else "turning"
        return [each for each in body.actions if each.node == node and each.freedom == freedom]

    def _unknowns_at(self, body: FreeBody, node: int, derivative: int) -> set[Value]:
        sizes = (each.size for each in self._applied(body, node, derivative))
        return {symbol for size in sizes for symbol in self.context.by_unknown(size)[0]}

    def _sides(self, body: FreeBody, node: int, derivative: int) -> list[tuple[int, Expr, Value]]:
        """V or M on each side of a node that has one: -1 or 1 for the side, its name and its value."""
        context, position, sides = self.context, body.segmentation.nodes[node], []
        curve = SolvedCurve("shear" if derivative == _SHEAR else "moment", body.member)
        for region in self.regions:
            segments = region.length.segments
            if region.length.member == body.member and node in (segments.start, segments.stop):
                value = context.algebra.sum(region.at(derivative, position))
                sides.append(
                    (1 if node == segments.start else -1, region.length.call(context, curve, position), value)
                )
        return sides[::-1]

    def _force_conditions(
        self, conditions: Conditions, body: FreeBody, node: int, derivative: int
    ) -> list[Line]:
        """The jump at a node: V rises by an upward force, and M falls by a counterclockwise couple."""
        context, sides = self.context, self._sides(body, node, derivative)
        applied, way = self._applied(body, node, derivative), 1 if derivative == _SHEAR else -1
        where, what = (
            context.place(body.member, body.segmentation.nodes[node]),
            "force" if way > 0 else "couple",
        )
        is_hinge = derivative == _MOMENT and node in body.segmentation.hinges
        lines: list[Line] = []
        for (side, name, value), *others in [[each] for each in sides] if is_hinge else [sides]:
            acting = [each.size for each in applied if not is_hinge or each.is_past_hinge == (side > 0)]
            jumps = [context.so_far(size) * way * side for size in acting]
            stated = add(*(each for _, each, _ in others), context.write_sum(jumps))
            target = context.algebra.sum([*(each for _, _, each in others), *jumps])
            note = f"hinge at {where}" if is_hinge else f"{'the' if any(jumps) else 'no'} {what} at {where}"
            lines += conditions.condition(name, stated, note, value, target)
        return lines

    def _reactions_step(self, joins: list[tuple[FreeBody, int, int]]) -> list[Step]:
        context = self.context
        lines: list[Line] = ["The shear and the moment at a supported end give its reactions."]
        for body, node, derivative in joins:
            ((side, name, value),) = self._sides(body, node, derivative)
            sign = side * (1 if derivative == _SHEAR else -1)
            applied = [context.so_far(each.size) for each in self._applied(body, node, derivative)]
            loads = context.write_sum(-context.by_unknown(size)[1] for size in applied)
            for found in context.settle(value * sign - context.algebra.sum(applied)):
                lines += [
                    Equation(found.left, add(name if sign > 0 else neg(name), loads)),
                    replace(found, follows=True),
                ]
        return [
            Step("Reactions at the ends", tuple(lines), "Find the reactions from V and M at the ends.")
        ] * bool(joins)


def _spike(action: PointAction) -> BracketTerm:
    if action.freedom == "across":
        return BracketTerm(action.size, action.position, -1)
    return BracketTerm(-action.size, action.position, -2)
