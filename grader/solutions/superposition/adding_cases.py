"""Superposition: each movement as the sum of what the loadings, one at a time, give from the table."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from grader.english import series
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.equations import Hold
from grader.mechanics.queries import Extreme
from grader.notation.names import with_greek
from grader.notation.tree import Sym
from grader.solutions.choosing import drawn_field
from grader.solutions.geometry.compatibility import GeometricMethod
from grader.solutions.geometry.holding import HeldLength, Movement
from grader.solutions.shared.context import LETTERS, SolutionContext
from grader.solutions.shared.lengths import as_a_beam
from grader.solutions.shared.method import asked_movements
from grader.solutions.shared.redundants import in_terms_of
from grader.solutions.shared.summands import Summand, added_up, as_hint, positive_first, signed, total
from grader.solutions.steps import Equation, Line, Step
from grader.solutions.superposition.case_sketches import sum_figure
from grader.solutions.superposition.loadings import Loading, LoadSplitter
from grader.solutions.superposition.looking_up import look_up, unsigned

_SIGNS = "Take the size from the formula and the sign from the sketch: {} and counterclockwise are positive."
_ROLES = {
    "overhang": "A load on an overhang does two things. Its moment about the support bends the span, which "
    "turns the overhang as a straight arm. It also bends the overhang itself, as a cantilever.",
    "extended": "The table's distributed loads start at a support. So carry the load back to there, and take "
    "off what that adds with an opposite load.",
    "beyond": "EI changes along the beam, so let one length bend at a time, as a cantilever, while the rest "
    "stay straight. The loads beyond a length act on its end as a force and a couple.",
}
_LOADS = {
    "force": "force",
    "couple": "couple",
    "uniform": "uniform load",
    "rising": "triangular load",
    "falling": "triangular load",
}


class SuperpositionMethod(GeometricMethod):
    plan = (
        "Split the loads into cases that are in the table of beam cases. Look up the slope or deflection in "
        "each, and add them."
    )
    last_hint = (
        "Look up that movement for each loading in the table of beam cases, and add them with their signs. "
        "An unloaded length stays straight: it moves by the slope at its start times its length."
    )

    def __init__(self, context: SolutionContext) -> None:
        super().__init__(context)
        self._splitters: dict[HeldLength, LoadSplitter] = {}
        self._loadings: dict[HeldLength, dict[int, Loading]] = {}

    def steps(self) -> list[Step]:
        steps = super().steps()
        return steps if self._needs_reactions() else steps[-1:]

    def _needs_reactions(self) -> bool:
        """Whether statics must be shown. The movements of one span or cantilever need only the table."""
        context, (length, *others) = self.context, self.lengths
        if others or context.fields.indeterminacy() or len(context.fields.acting) < len(context.reactions):
            return True
        splitter, movements = self._splitters[length], asked_movements(context)
        return (
            not (splitter.is_span or splitter.root == splitter.far)
            or any(map(self.slack, length.anchors))
            or len(movements) < len(context.queries)
            # A slope is largest where the bending moment is zero.
            or any(isinstance(each, Extreme) and each.field == "slope" for each in movements)
            or any(map(drawn_field, context.parts))
        )

    def setting_out(self, is_indeterminate: bool) -> list[Step]:
        numbers, steps = count(1), []
        for length in (each for each in self.lengths if not each.is_lengthwise):
            splitter = self._splitters[length] = LoadSplitter(
                self.context, self.bodies[length.member], length
            )
            self._loadings[length] = {next(numbers): each for each in splitter.loadings()}
            steps.append(self._sum_of_cases(length, is_indeterminate))
        return steps

    def about_redundants(self, holds: Sequence[Hold], released: Sequence[Hold]) -> Step:
        context, plural = self.context, "s" * (len(holds) > 1)
        self.plan = (
            f"Release the redundant reaction{plural}, and find what makes the released structure fit its "
            f"supports again. {self.plan}"
        )
        names = series([context.words(context.reactions[hold]) for hold in holds])
        goal = (
            f"Take {names} as the redundant{plural}. To release the structure, "
            f"{series([_releasing(context, hold) for hold in holds])}. Apply {names} as "
            f"{'loads' if plural else 'a load'}."
        )
        general = in_terms_of(context, context.relations, [context.reactions[each] for each in released])
        others = [
            Equation(context.write(symbol), positive_first(context.write_sum([value])), is_hint=True)
            for symbol, value in general.items()
            if symbol not in context.found and value != symbol
        ]
        context.found = general
        rest = f"What is left is determinate, so equilibrium gives the other reactions in terms of {names}."
        return Step("The released structure", (goal, rest, *others) if others else (goal,), goal)

    def tangent_point(self, length: HeldLength) -> Value | None:
        return None if self._splitters[length].is_span else length.anchors[0].spot.position

    def lead_in(self, spot: Movement, measured: Movement) -> list[Line]:
        context, length = self.context, spot.length
        there, what = (
            self.letter(length, measured.position),
            "slope" if measured.freedom == "turning" else "deflection",
        )
        on = f" on member {context.member_name(length.member)}" * (len(context.segmentations) > 1)
        if spot != measured:
            doing = "Turn" if spot.freedom == "turning" else "Move"
            return [
                f"Find how far {there}{on} moves on the cantilever. {doing} the whole length back, until "
                f"{there} is on its support."
            ]
        touching = self.tangent_point(length)
        held = (
            [each.spot for each in length.anchors]
            if touching is None
            else [Movement(length, f, touching) for f in ("across", "turning")]
        )
        moving = dict.fromkeys(self.letter(length, each.position) for each in held if self.found.get(each))
        rigid = (
            f" Add what comes from the movement of {series(list(moving))}, as a rigid body." if moving else ""
        )
        each = " in each loading" * (len(self._loadings[length]) > 1)
        return (
            [f"Look up the {what} at {there}{on}{each}.{rigid}"]
            if self._loadings[length]
            else [f"The beam is straight here.{rigid}"]
        )

    def bending(self, spot: Movement) -> list[Summand]:
        context, length, way = self.context, spot.length, self.way_of(spot)
        pieces: list[Summand] = []
        stem = with_greek(LETTERS[context.field_of(length.member, spot.freedom)[0]])
        for number, loading in self._loadings[length].items():
            found = look_up(context, loading, spot.freedom == "turning", spot.position, spot.position)
            if not found.summands:
                continue
            name, summands = (
                Sym(f"({stem}_{self.letter(length, spot.position)})_{number}"),
                signed(found.summands, way),
            )
            note = f"case {loading.case.number}: {series(found.formulas)}"
            if loading.origin and any("x" in each for each in found.formulas):
                note += f", with x from {self.letter(length, loading.origin)}"
            if found.straight_from is not None:
                note += f", at {self.letter(length, found.straight_from)}; straight from there"
            equations = added_up(context, name, summands, note)
            self.lines += [
                *context.once(_SIGNS.format("up" if context.described.is_straight else "up, right")),
                *(equations if pieces else as_hint(equations)),
            ]
            pieces.append(total(context, summands, name))
        return signed(pieces, way)

    def bending_along(self, length: HeldLength, freedom: Freedom, segment: int) -> list[Summand]:
        context, loadings = self.context, self._loadings[length].values()
        start, end = context.segmentations[length.member].nodes[segment : segment + 2]
        found = [
            look_up(context, each, freedom == "turning", context.algebra.x, (start + end) / 2)
            for each in loadings
        ]
        what = "derivatives of the table's curves" if freedom == "turning" else "table's curves"
        reach = " to ".join(self.letter(length, each) for each in (start, end))
        self.lines.append(f"From {reach}, add the {what} for the loadings.")
        return [summand for each in found for summand in each.summands]

    def _sum_of_cases(self, length: HeldLength, is_indeterminate: bool) -> Step:
        context, loadings = self.context, self._loadings[length]
        nodes = context.segmentations[length.member].nodes
        is_drawn_turned = context.segmentations[length.member].member.direction == "back"
        lines = as_a_beam(context, length.member) * is_drawn_turned + self.points.introduce(
            length.member, nodes
        )
        title = self.titled("A sum of table cases", length)
        how = [" ".join(self._how_held(length, f"The {'released ' * is_indeterminate}beam"))]
        if not loadings:
            return Step(title, (*lines, *how, "No load bends it, so it stays straight."))
        roles = [
            _ROLES[role] for role in dict.fromkeys(each.role for each in loadings.values()) if role in _ROLES
        ]
        figure = sum_figure(self, length, self._splitters[length], loadings, "Released" * is_indeterminate)
        if len(figure.beams) == 2:
            figure = replace(figure, beams=figure.beams[1:])
        listed = [
            f"({n}) {self._described(length, each, with_size=True)}: "
            f"case {each.case.number}{', mirrored' * (each.way < 0)}."
            for n, each in loadings.items()
        ]
        unsized = "; ".join(
            f"({n}) {self._described(length, each, with_size=False)}" for n, each in loadings.items()
        )
        explained = [line for role in roles for line in context.once(role)]
        goal = " ".join([*how, *roles, f"Sketch these loadings, and find each in the table: {unsized}."])
        return Step(title, (*lines, *how, *explained, figure, *listed), goal)

    def _how_held(self, length: HeldLength, subject: str) -> list[str]:
        context, (first, second) = self.context, length.anchors
        here, there = (self.letter(length, each.spot.position) for each in length.anchors)
        if self._splitters[length].is_span:
            sentences = [f"{subject} is simply supported at {here} and {there}."]
        elif here == there:
            sentences = [f"{subject} is a cantilever from {here}."]
        else:
            why = (
                f"it can deflect at {here} but not turn"
                if length.has_held_slope
                else "EI changes in the span"
            )
            sentences = [
                f"No case fits as it stands, since {why}. Take it as a cantilever from {here}, with the "
                f"reaction at {there} as a load. Then move it as a rigid body, to put {there} on its support."
            ]
        carriers = {
            f"member {context.member_name(each.other.length.member)}" if each.hold else "the hinge": None
            for each in (first, second)
            if each.other
        }
        if carriers:
            sentences.append(f"It also moves as a rigid body with {series(list(carriers))}.")
        nodes = context.segmentations[length.member].nodes
        for node in sorted(context.segmentations[length.member].hinges & {length.first, length.last}):
            if not length.anchor_at("across", nodes[node]):
                sentences.append(
                    f"Statics gives the force on it from the hinge at {self.letter(length, nodes[node])}."
                )
        return sentences

    def _described(self, length: HeldLength, loading: Loading, with_size: bool) -> str:
        context, shape = self.context, loading.case.shape
        start, stop, end = (
            self.letter(length, loading.position(each))
            for each in (loading.span * 0, loading.reach, loading.span)
        )
        size, way = unsigned(context, loading.size)
        is_upright = context.segmentations[length.member].member.direction == "up"
        senses = ("to the right", "to the left") if is_upright else ("downward", "upward")
        sense = (
            ("clockwise", "counterclockwise")[way * loading.way < 0] if shape == "couple" else senses[way < 0]
        )
        load = f"a {_LOADS[shape]}" + f" of {context.words(size)} {sense}" * (
            with_size or size in context.unknowns
        )
        where = f"at {stop}" if shape in ("force", "couple") else f"from {start} to {stop}"
        where += {"rising": f", greatest at {stop}", "falling": f", greatest at {start}"}.get(shape, "")
        why = {"overhang": " from the overhang", "beyond": " from the loads there and beyond"}.get(
            loading.role, ""
        )
        beam = (
            f"a cantilever from {start}"
            if loading.case.is_cantilever
            else f"the span {''.join((start, end)[:: loading.way])}"
        )
        return f"{'On' if with_size else 'on'} {beam}, {load} {where}{why}"


def _releasing(context: SolutionContext, hold: Hold) -> str:
    connection, where = hold.connection, context.place_of(hold)
    if connection.base is not None:
        return f"part the members at {where}"
    assert connection.support
    if connection.support.kind not in ("fixed", "guided") and connection.axis == "vertical":
        return f"take away the {connection.support.kind} at {where}"
    doing = {"vertical": "deflect", "horizontal": "slide"}.get(connection.axis, "turn")
    return f"let it {doing} at {where}"
