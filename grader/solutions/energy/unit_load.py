"""The unit-load method: a movement as the virtual work of a unit load, and redundants by the same means."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, pairwise

from grader.english import series
from grader.mechanics.actions import SENSES
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.bending import integrate_twice
from grader.mechanics.exact.connections import Axis, axis_along
from grader.mechanics.exact.equations import Hold
from grader.mechanics.structure import X
from grader.notation.tree import ZERO, Call, Mul, div
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.equilibrium import equilibrium_steps, link_relations
from grader.solutions.shared.internal_forces import segment_moment
from grader.solutions.shared.lengths import as_a_beam, length_of, origin_name
from grader.solutions.shared.method import Derived, SolutionMethod, WantedValue
from grader.solutions.shared.redundants import choose_redundants, in_terms_of, solve_redundants
from grader.solutions.shared.statics import FreeBody, free_bodies
from grader.solutions.shared.stiffness import rigidity_along, rigidity_name
from grader.solutions.shared.summands import Summand, always_bracketed, worked_sum, written_sum
from grader.solutions.steps import Equation, Interval, Line, Step


class UnitLoadMethod(SolutionMethod):
    plan = (
        "Find the bending moment M under the real loads, and m under a unit load placed where the movement "
        "is wanted. The movement is the integral of Mm/EI along the structure. Castigliano's theorem gives "
        "the same."
    )
    last_hint = (
        "Put a unit force at that point for a deflection, or a unit couple for a slope. Find its moment m in "
        "each segment, and add up the integrals of Mm/EI."
    )

    def __init__(self, context: SolutionContext) -> None:
        super().__init__(context)
        self._redundants: list[Value] = []

    def steps(self) -> list[Step]:
        context = self.context
        steps = equilibrium_steps(context, self.bodies)
        released, holds = choose_redundants(context)
        self._redundants = [context.reactions[hold] for hold in released]
        if not holds:
            return steps + self._moment_steps()
        known, general = dict(context.found), in_terms_of(context, context.relations, self._redundants)
        steps.append(self._redundants_step(holds, general))
        context.found = general
        steps += self._moment_steps()
        conditions = [self._compatibility(hold, general) for hold in holds]
        context.found = known
        found = solve_redundants(context, holds, (relation for _, relation in conditions))
        sentence = (
            f"Solve for the redundant{'s' * (len(holds) > 1)}. Equilibrium then gives the other reactions."
        )
        return [*steps, *(step for step, _ in conditions), Step("Reactions", (sentence, *found), sentence)]

    def _redundants_step(self, holds: Sequence[Hold], general: Mapping[Value, Value]) -> Step:
        context = self.context
        names = series([context.words(context.reactions[hold]) for hold in holds])
        what = "the redundants" if len(holds) > 1 else "the redundant"
        others = [
            Equation(context.write(symbol), context.write_sum([value]), is_hint=True)
            for symbol, value in general.items()
            if symbol not in (*self._redundants, *context.found)
        ]
        sentence = f"Take {names} as {what}, and write the other reactions in terms of {what}."
        return Step("Redundants" if len(holds) > 1 else "Redundant", (sentence, *others), sentence)

    def _moment_steps(self) -> list[Step]:
        context, numbers, steps = self.context, count(1), []
        for body in self.bodies:
            nodes, lines = body.segmentation.nodes, as_a_beam(context, body.member)
            lines.append(
                f"Measure x from {origin_name(context, body.member, nodes[0])}, with sagging positive."
            )
            for n in range(len(nodes) - 1):
                length = length_of(
                    context, body.member, range(n, n + 1), str(next(numbers)) if nodes[2:] else ""
                )
                lines += [*length.heading(context), *segment_moment(body, length)[0]]
                if self._give(body) and body.pull(n):
                    what = "torque" if context.described.kind == "grid" else "tension"
                    lines.append(f"The {what} here is {context.words(body.pull(n))}.")
            title = context.titled("Bending moment under the real loads", body.member)
            steps.append(
                Step(title, tuple(lines), "Find the bending moment M in each segment, under the real loads.")
            )
        return steps

    def _give(self, body: FreeBody) -> Value:
        has_freedom = "lengthwise" in self.context.equations.freedoms
        return (
            self.context.equations.lengthwise_flexibility(body.member)
            if has_freedom
            else self.context.algebra.zero
        )

    def _compatibility(self, hold: Hold, general: Mapping[Value, Value]) -> tuple[Step, Value]:
        context, symbol = self.context, self.context.reactions[hold]
        unit = {other: value.partial(symbol.generators()[0]) for other, value in general.items()}
        name, where = context.words(symbol), context.place_of(hold)
        lines, shares = self._virtual_work(free_bodies(context, loaded=False), unit)
        total = context.algebra.sum(share.value for share in shares)
        rigidity = shares[0].rigidity if shares else context.algebra.one
        goal = (
            f"Remove the loads, and apply a unit load in place of {name}. "
            f"The real structure fits together at {where}, so this load does no virtual work on it."
        )
        equations = [
            Equation(written_sum(shares), ZERO),
            Equation(context.write_sum([total * rigidity]), ZERO, follows=True),
        ]
        return Step(f"Compatibility for {name}", (goal, *lines, *equations), goal), total

    def movement(self, wanted: WantedValue) -> Derived:
        context, bodies = self.context, free_bodies(self.context, loaded=False)
        body, one = bodies[wanted.member], context.algebra.one
        axis, way, what = _unit_load(body, wanted)
        if axis not in body.axes or (wanted.field == "twist" and context.described.kind != "grid"):
            return Derived(["Nothing moves the beam that way."], context.algebra.zero)
        is_past_hinge = wanted.position == body.segmentation.nodes[wanted.segment]
        body.act(wanted.position, axis, one * way, is_past_hinge)
        slack = [symbol for hold, symbol in context.reactions.items() if hold not in context.fields.acting]
        balances = [balance.total for each in bodies for balance in each.balances()]
        balances += [relation for _, relation in link_relations(context)]
        unit = in_terms_of(context, [*balances, *self._redundants, *slack], [])
        sentence = f"Remove the loads, and apply {what} at {context.place(wanted.member, wanted.position)}."
        if self._redundants:
            sentence += " It may act on the released structure, where the redundants are zero."
        lines, shares = self._virtual_work(bodies, unit)
        if not shares:
            return Derived([sentence, "It strains nothing that the real loads strain."], context.algebra.zero)
        lines += [
            Equation(wanted.name, written_sum(shares)),
            Equation(wanted.name, worked_sum(context, shares), follows=True),
        ]
        return Derived([sentence, *lines], context.algebra.sum(share.value for share in shares))

    def _virtual_work(
        self, bodies: Sequence[FreeBody], unit: Mapping[Value, Value]
    ) -> tuple[list[Line], list[Summand]]:
        """The unit load's reactions and moments, and each term of its work on the real structure."""
        context = self.context
        held = [
            f"{context.words(symbol)[0].lower()}{context.words(symbol)[1:]} = {context.words(value)}"
            for symbol, value in unit.items()
            if value
        ]
        lines: list[Line] = [f"Equilibrium under the unit load gives {series(held)}."] if held else []
        shares: list[Summand] = []
        for body in bodies:
            body.actions = [replace(each, size=context.filled(each.size, unit)) for each in body.actions]
            for node, start, end in _pieces(body):
                lines += self._piece(body, node, start, end, shares)
        if any(share.rigidity != rigidity_along(context, 0, 0) for share in shares) and any(
            map(self._give, bodies)
        ):
            extra = "Tt/GJ for twist" if context.described.kind == "grid" else "Nn/EA for stretch"
            lines += context.once(f"To the integrals of Mm/EI add those of {extra}.")
        if at_supports := list(self._at_supports(unit)):
            lines += context.once(
                "A support that gives or has moved adds a term: its reaction under the unit load, "
                "times how far it moves against that reaction."
            )
        return lines, shares + at_supports

    def _piece(
        self, body: FreeBody, node: float, start: Value, end: Value, shares: list[Summand]
    ) -> list[Line]:
        """Adds the work along a length where M and m each have one formula, and gives the line for m."""
        context, real, number = self.context, self.bodies[body.member], int(node)
        virtual = -context.algebra.sum(size * arm for size, arm in body.levers(context.algebra.x, node))
        where = f"{context.words(start)} ≤ x ≤ {context.words(end)}"
        where += f" on member {context.member_name(body.member)}" * (len(self.bodies) > 1)
        lines: list[Line] = []
        if (give := self._give(body)) and real.pull(number) and body.pull(node):
            what = "torque t" if context.described.kind == "grid" else "tension n"
            lines.append(f"For {where}, it causes the {what} = {context.words(body.pull(node))}.")
            shares.append(self._integral(real.pull(number), body.pull(node), give**-1, start, end))
        if not (virtual and (moment := real.bending_moment(number))):
            return lines
        rigidity = rigidity_along(context, body.member, number)
        shares.append(self._integral(moment, virtual, rigidity, start, end))
        over = Interval("x", context.write(start), context.write(end), True)
        name = Call(context.fresh("m", numbered=True), (X,))
        return [*lines, Equation(name, context.write_formula(virtual), where, over)]

    def _integral(self, real: Value, virtual: Value, rigidity: Value, start: Value, end: Value) -> Summand:
        context = self.context
        local = at(real * virtual / rigidity, context.algebra.x + start)
        factors = tuple(always_bracketed(context.write_formula(each)) for each in (real, virtual))
        integrand = div(Mul(factors), rigidity_name(context, rigidity))
        written = Call("integral", (integrand, X, context.write(start), context.write(end)))
        return Summand(
            written,
            integrate_twice(local, end - start).once_at_end,
            context.algebra.one if rigidity.varies() else rigidity,
        )

    def _at_supports(self, unit: Mapping[Value, Value]) -> Iterator[Summand]:
        context = self.context
        for hold in context.fields.acting:
            restraint, symbol = hold.connection.restraint, context.reactions[hold]
            position = context.segmentations[hold.connection.place.member].position
            moved = position(restraint.flexibility) * context.so_far(symbol)
            moved += position(restraint.gap or ZERO) - position(restraint.offset)
            if moved and unit[symbol]:
                yield Summand(
                    context.write_product(unit[symbol], moved), unit[symbol] * moved, context.algebra.one
                )


def _pieces(body: FreeBody) -> Iterator[tuple[float, Value, Value]]:
    """The segments, with one split where the unit load is within it: each with its node and its ends."""
    places: dict[float, Value] = dict(enumerate(body.segmentation.nodes))
    places |= {each.node: each.position for each in body.actions if each.node not in places}
    for node, following in pairwise(sorted(places)):
        yield node, places[node], places[following]


def _unit_load(body: FreeBody, wanted: WantedValue) -> tuple[Axis, int, str]:
    """The axis of the unit load that finds a movement, its sign, and its name."""
    if wanted.field == "deflection":
        return "vertical", 1, f"a unit force {SENSES['vertical'][0]}"
    if wanted.field == "horizontal_deflection":
        return "horizontal", 1, f"a unit force {SENSES['horizontal'][0]}"
    if wanted.field == "twist" and len(body.axes) > 2:
        axis = axis_along(body.axes, "lengthwise")
        return axis, body.axes[axis][1], "a unit torque, right-handed about the member,"
    axis = axis_along(body.axes, "turning")
    return axis, body.axes[axis][1], "a unit counterclockwise couple"
