"""A movement as that of a straight line, which the supports place, plus the bending away from that line."""

from abc import abstractmethod
from dataclasses import replace

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Freedom
from grader.mechanics.exact.segments import order
from grader.mechanics.queries import Field
from grader.mechanics.structure import X
from grader.notation.tree import ZERO, Expr, div, mul, neg
from grader.solutions.geometry.holding import Anchor, HeldLength, Movement
from grader.solutions.geometry.lettered_points import LetteredPoints, side_of
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.method import Derived, SolutionMethod, WantedValue
from grader.solutions.shared.stiffness import rigidity_name
from grader.solutions.shared.summands import (
    Summand,
    added_up,
    as_hint,
    bracketed,
    divided,
    in_brackets,
    scaled,
    signed,
    total,
    written_sum,
)
from grader.solutions.steps import Equation, Interval, Line


class MovementBuilder(SolutionMethod):
    """Builds movements on a tangent, or on the chord between supports. A subclass finds the bending."""

    def __init__(self, context: SolutionContext) -> None:
        super().__init__(context)
        self.points = LetteredPoints(context)
        self.lengths: list[HeldLength] = []
        self.lines: list[Line] = []
        """What has been written since `taken` was last called."""
        self.found: dict[Movement, list[Summand]] = {}
        self._cancelled: set[Movement] = set()
        """Those that were worked out, and came to zero."""

    @abstractmethod
    def tangent_point(self, length: HeldLength) -> Value | None:
        """Where the tangent touches that bending is measured from; None to measure from the chord."""

    @abstractmethod
    def bending(self, spot: Movement) -> list[Summand]:
        """The slope or deflection at a point, measured from the line. It adds the lines that find it."""

    @abstractmethod
    def bending_along(self, length: HeldLength, freedom: Freedom, segment: int) -> list[Summand]:
        """The same along a segment, in the member's x."""

    @abstractmethod
    def lead_in(self, spot: Movement, measured: Movement) -> list[Line]:
        """What to say before a movement is found from the bending at `measured`."""

    def is_level(self, length: HeldLength) -> bool:
        """Whether the tangent is known to be level, though no support holds it so."""
        return False

    def taken(self) -> list[Line]:
        lines, self.lines = self.lines, []
        return lines

    def letter(self, length: HeldLength, position: Value) -> str:
        self.lines += self.points.introduce(length.member, [position])
        return self.points.letter(length.member, position)

    def titled(self, title: str, length: HeldLength) -> str:
        """A step's title, which says what length it is about if there are several."""
        segmentation, title = (
            self.context.segmentations[length.member],
            self.context.titled(title, length.member),
        )
        ends = " to ".join(
            self.letter(length, segmentation.nodes[node]) for node in (length.first, length.last)
        )
        return f"{title}, from {ends}" if segmentation.hinges else title

    def movement(self, wanted: WantedValue) -> Derived:
        if not (place := self._place(wanted.field, wanted.member, wanted.segment)):
            return Derived(["Nothing moves the beam that way."], self.context.algebra.zero)
        length, freedom, way = place
        spot = Movement(length, freedom, wanted.position)
        if spot in self.found:
            summands = signed(self.found[spot], way)
            if not summands:
                return Derived([self._why_zero(spot)], self.context.algebra.zero)
            stated = added_up(self.context, wanted.name, summands)
            stated = stated[1:] if stated[0].right == wanted.name else stated
            self.lines += ["This was found above.", replace(stated[0], follows=False), *stated[1:]]
        elif summands := signed(self.summands(spot), way):
            # A point that was given a letter here goes by it in the figures, so show both names.
            own = (
                self.points.name(spot) if self.points.is_new(wanted.member, wanted.position) else wanted.name
            )
            first, *rest = added_up(self.context, wanted.name, summands)
            self.lines += [Equation(wanted.name, own)] if own != wanted.name else []
            self.lines += [replace(first, follows=own != wanted.name), *rest]
            self._remember(spot, total(self.context, summands, own), way)
        else:
            self.lines += [self._why_zero(spot)]
        return Derived(self.taken(), self.context.algebra.sum(each.value for each in summands))

    def formula(self, field: Field, member: int, segment: int) -> Derived:
        context = self.context
        if not (place := self._place(field, member, segment)):
            return Derived([], context.algebra.zero)
        (length, freedom, way), x = place, context.algebra.x
        start, end = context.segmentations[member].nodes[segment : segment + 2]
        if length.is_lengthwise:
            summands = self.known(Movement(length, freedom, start)) + self._stretch(
                member, segment, x - start
            )
        else:
            summands = self._straight(Movement(length, freedom, x)) + self.bending_along(
                length, freedom, segment
            )
        summands, name = signed(summands, way), context.call(field, member, X)
        whole, over = (
            total(context, summands, name),
            Interval("x", context.write(start), context.write(end), True),
        )
        reach = f"{context.words(start)} ≤ x ≤ {context.words(end)}"
        self.lines += [
            Equation(name, written_sum(summands), over=over),
            Equation(name, self._collected(whole), reach, over, follows=True),
        ]
        return Derived(self.taken(), whole.value)

    def known(self, spot: Movement) -> list[Summand]:
        """A movement under its name, or nothing if it is zero. The first time, it is worked out."""
        if spot not in self.found:
            summands, anchor = self.summands(spot), spot.length.anchor_at(spot.freedom, spot.position)
            is_passed_on = anchor and anchor.other and not self.slack(anchor)
            if not summands or is_passed_on:
                self.found[spot] = summands
            else:
                name, way = self.points.name(spot), self.way_of(spot)
                side = side_of(self.context, spot)
                note = f"just {side} of the hinge" if side else ""
                self.lines += as_hint(added_up(self.context, name, signed(summands, way), note))
                self._remember(spot, total(self.context, signed(summands, way), name), way)
        return self.found[spot]

    def way_of(self, spot: Movement) -> int:
        """-1 where the member's own sense of a movement is against that of its name, as on an upright."""
        return self.context.field_of(spot.length.member, spot.freedom)[1]

    def summands(self, spot: Movement) -> list[Summand]:
        """The terms of a movement, in the member's own sense."""
        length = spot.length
        if anchor := length.anchor_at(spot.freedom, spot.position):
            carried = signed(self.known(anchor.other), anchor.way) if anchor.other else []
            if slack := self.slack(anchor):
                self.lines += self.context.once(self.slack_sentence(anchor))
            return carried + slack
        if length.is_lengthwise:
            return self._lengthwise(spot)
        if spot.position == self.tangent_point(length):
            return self._of_the_tangent(spot)
        straight = self._straight(spot)
        self.letter(length, spot.position)
        self.lines += self.lead_in(spot, spot)
        return straight + self.bending(spot)

    def slack(self, anchor: Anchor) -> list[Summand]:
        """How far a support lets its point move: by settling, by closing a gap, and by giving under load."""
        if anchor.hold is None:
            return []
        context, restraint, one = self.context, anchor.hold.connection.restraint, self.context.algebra.one
        position, force = context.segmentations[0].position, context.reactions[anchor.hold]
        shifts = (position(restraint.offset), -position(restraint.gap or ZERO))
        summands = [Summand(context.write(each), each, one) for each in shifts if each]
        if give := position(restraint.flexibility):
            is_spring = bool(
                anchor.hold.connection.support and anchor.hold.connection.support.kind in ("spring", "beam")
            )
            over_stiffness = neg(div(context.write(force), bracketed(context.write(give**-1))))
            written = over_stiffness if is_spring else context.write(-give * force)
            summands.append(Summand(written, -give * context.so_far(force), one))
        return signed(summands, anchor.sense)

    def slack_sentence(self, anchor: Anchor) -> str:
        assert anchor.hold and anchor.hold.connection.support
        context, restraint = self.context, anchor.hold.connection.restraint
        position, kind = context.segmentations[0].position, anchor.hold.connection.support.kind
        is_bar, doings = kind in ("rod", "post", "link"), []
        if restraint.gap is not None:
            doings.append(f"is reached once a gap of {context.words(position(restraint.gap))} has closed")
        if offset := position(restraint.offset):
            verb = (
                "is turned" if anchor.spot.freedom == "turning" else "moves its end" if is_bar else "is moved"
            )
            doings.append(f"{verb} by {context.words(offset)}" + " when free of load" * is_bar)
        if give := position(restraint.flexibility):
            how = "times its length over EA" if is_bar else f"over its stiffness of {context.words(give**-1)}"
            doings.append(f"gives by its reaction {how}")
        what = kind if is_bar or kind == "spring" else "support"
        return (
            f"The {what} at {self.letter(anchor.spot.length, anchor.spot.position)} {', and '.join(doings)}."
        )

    def _place(self, field: Field, member: int, segment: int) -> tuple[HeldLength, Freedom, int] | None:
        for freedom in self.context.equations.freedoms:
            its_field, way = self.context.field_of(member, freedom)
            for length in self.lengths if its_field == field else ():
                is_on = length.member == member and length.first <= segment < length.last
                if is_on and length.is_lengthwise == (freedom == "lengthwise"):
                    return length, freedom, way
        return None

    def _remember(self, spot: Movement, named: Summand, way: int) -> None:
        self.found[spot] = signed([named], way) if named.value else []
        self._cancelled |= set() if named.value else {spot}

    def _why_zero(self, spot: Movement) -> str:
        if spot in self._cancelled:
            return "This was found above."
        if spot.length.anchor_at(spot.freedom, spot.position):
            return "It is held there."
        is_middle = spot.freedom == "turning" and spot.position == self.tangent_point(spot.length)
        return "By symmetry, the tangent here is level." if is_middle else "No load moves it."

    def _straight(self, spot: Movement) -> list[Summand]:
        """The movement of the line, at a point."""
        context, length, position = self.context, spot.length, spot.position
        if (touching := self.tangent_point(length)) is not None:
            slope = self.known(Movement(length, "turning", touching))
            if spot.freedom == "turning":
                return slope
            return self.known(Movement(length, "across", touching)) + scaled(
                context, slope, position - touching
            )
        left, right = (anchor.spot for anchor in length.anchors)
        span = right.position - left.position
        if spot.freedom == "turning":
            return divided(context, signed(self.known(left), -1) + self.known(right), span)
        shares = ((left, right.position - position), (right, position - left.position))
        return [each for end, arm in shares for each in scaled(context, self.known(end), arm / span)]

    def _of_the_tangent(self, spot: Movement) -> list[Summand]:
        """The slope or the height of the tangent, from the support that the bent beam must pass through."""
        context, length = self.context, spot.length
        if spot.freedom == "turning" and self.is_level(length):
            return []
        support = length.anchors[1].spot
        arm, rise = support.position - spot.position, self.known(support)
        if spot.freedom == "turning":
            rise = rise + signed(self.known(replace(spot, freedom="across")), -1)
        else:
            rise = rise + scaled(context, self.known(replace(spot, freedom="turning")), -arm)
        self.lines += self.lead_in(spot, support)
        rise = rise + signed(self.bending(support), -1)
        return divided(context, rise, arm) if spot.freedom == "turning" else rise

    def _lengthwise(self, spot: Movement) -> list[Summand]:
        context, member, held = self.context, spot.length.member, spot.length.anchors[0].spot
        carried, way = self.known(held), order(spot.position, held.position)
        low, high = (held.position, spot.position)[::way]
        own: list[Summand] = []
        for number, segment in enumerate(context.segmentations[member].segments):
            start = low if order(low, segment.start) > 0 else segment.start
            end = high if order(high, segment.end) < 0 else segment.end
            own += self._stretch(member, number, end - start) if order(start, end) < 0 else []
        if own:
            what, how = (
                ("twist", "torque × length/GJ")
                if context.described.kind == "grid"
                else ("stretch", "tension × length/EA")
            )
            ends = " to ".join(self.letter(spot.length, each.position) for each in (held, spot))
            self.lines.append(f"From {ends}, the {what} of member {context.member_name(member)} is {how}.")
        return carried + signed(own, way)

    def _stretch(self, member: int, segment: int, distance: Value) -> list[Summand]:
        context = self.context
        give, pull = context.equations.lengthwise_flexibility(member), self.bodies[member].pull(segment)
        if not (give and pull):
            return []
        top = mul(*(in_brackets(context, each) for each in (pull, distance)))
        written = div(top, rigidity_name(context, give**-1))
        return [Summand(written, pull * distance * give, give**-1)]

    def _collected(self, whole: Summand) -> Expr:
        context, label = self.context, self.context.rigidities.get(whole.rigidity)
        if not whole.value.is_polynomial():
            return whole.shown(context)
        if label is None or not context.style.always_decimal:
            return context.write_formula(whole.value)
        return div(context.write_formula(whole.value * whole.rigidity), label)
