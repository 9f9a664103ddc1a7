"""The conditions that supports, joints and the ends of regions put on the slope and the deflection."""

from collections.abc import Sequence
from itertools import pairwise

from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.connections import Axis
from grader.mechanics.exact.equations import Hold
from grader.mechanics.structure import Place, Restraint
from grader.notation.tree import ZERO, Expr, Neg, add, neg
from grader.solutions.integration.regions import Region
from grader.solutions.shared.context import SolutionContext
from grader.solutions.shared.equilibrium import is_along_link, link_run
from grader.solutions.steps import Equation, Line

_SUPPORTS = {"fixed": "fixed support", "guided": "guided support", "beam": "contact between the beams"}


class Conditions:
    """Writes each condition, and the equation in the unknowns that it gives."""

    def __init__(self, context: SolutionContext, regions: Sequence[Region]) -> None:
        self._context, self._regions = context, regions
        self._zeros: dict[Value, Value] = {}

    def at_supports(self) -> list[Line]:
        holds = [hold for hold in self._context.fields.acting if not is_along_link(hold)]
        return [line for hold in holds for line in self._at_connection(hold)]

    def between_regions(self) -> list[Line]:
        bending = [region for region in self._regions if region.freedom == "across"]
        pairs = [(one, other) for one, other in pairwise(bending) if one.length.member == other.length.member]
        return [line for pair in pairs for line in self._continuity(*pair)]

    def condition(self, name: Expr, stated: Expr, note: str, left: Value, right: Value) -> list[Line]:
        """A condition, then the same written out. A constant that it shows to be zero is then left out."""
        context = self._context
        context.relations.append(left - right)
        first, second = (context.filled(side, self._zeros) for side in (left, right))
        if not second and -first in context.unknowns:
            first = -first
        if not second and first in context.unknowns:
            self._zeros[first] = second
        if isinstance(name, Neg):
            name, stated = name.operand, neg(stated)
        written = Equation(context.write_sum([first]), context.write_sum([second]), follows=True)
        return [Equation(name, stated, note, is_hint=True), *([written] if first != second else [])]

    def _movement(self, place: Place, axis: Axis) -> tuple[Expr, Value, Value]:
        """A place's movement along an axis: its name, its value times a rigidity, and that rigidity."""
        segmentation = self._context.segmentations[place.member]
        freedom, way = self._context.equations.axes[place.member][axis]
        own = (
            region
            for region in self._regions
            if region.length.member == place.member
            and (region.freedom == "lengthwise") == (freedom == "lengthwise")
        )
        region = next(each for each in own if segmentation.node(place.at) <= each.length.segments.stop)
        name, value = self._of(region, freedom == "turning", segmentation.position(place.at))
        return name if way > 0 else neg(name), value * way, region.rigidity

    def _of(self, region: Region, derivative: int, position: Value) -> tuple[Expr, Value]:
        """The movement or the slope. A slope is minus the derivative, if the coordinate runs leftward."""
        name, value = (
            region.name(derivative, position),
            self._context.algebra.sum(region.at(derivative, position)),
        )
        return (neg(name), -value) if derivative and region.length.coordinate.way < 0 else (name, value)

    def _at_connection(self, hold: Hold) -> list[Line]:
        context, connection, restraint = self._context, hold.connection, hold.connection.restraint
        position = context.segmentations[connection.place.member].position
        name, value, rigidity = self._movement(connection.place, connection.axis)
        allowed = [
            position(restraint.offset),
            -position(restraint.gap or ZERO),
            -position(restraint.flexibility) * context.reactions[hold],
        ]
        stated, target = context.write_sum(allowed), context.so_far(context.algebra.sum(allowed)) * rigidity
        if connection.base is not None:
            other, other_value, other_rigidity = self._movement(connection.base, connection.axis)
            stated, target = add(other, stated), target + other_value * rigidity / other_rigidity
        if run := link_run(context, hold):
            other, other_value, other_rigidity = self._movement(connection.place, "horizontal")
            name, value = (
                add(name, context.write_product(run, other)),
                value + run * other_value * rigidity / other_rigidity,
            )
        kind = connection.support.kind if connection.support else "rigid joint"
        note = f"{_SUPPORTS.get(kind, kind)} at {context.place_of(hold)}{_yielding(restraint)}"
        way = -1 if isinstance(name, Neg) else 1
        return self.condition(name, stated, note, value * way, target * way)

    def _continuity(self, before: Region, after: Region) -> list[Line]:
        member, position = after.length.member, after.length.start
        where = self._context.place(member, position)
        notes = [f"same deflection on each side of {where}", f"same slope on each side of {where}"]
        if before.length.coordinate.way != after.length.coordinate.way:
            notes[1] += "; the coordinates run opposite ways"
        if after.length.segments[0] in self._context.segmentations[member].hinges:
            notes = [f"hinge at {where}: same deflection, though the slope may jump"]
        lines: list[Line] = []
        for derivative, note in enumerate(notes):
            (left, first), (right, second) = (
                self._of(each, derivative, position) for each in (before, after)
            )
            if not derivative and self._is_held_at_zero(member, position):
                lines += self.condition(right, ZERO, f"the support at {where} again", second, second * 0)
            else:
                lines += self.condition(left, right, note, first, second * before.rigidity / after.rigidity)
        return lines

    def _is_held_at_zero(self, member: int, position: Value) -> bool:
        segmentation, axes = self._context.segmentations[member], self._context.equations.axes[member]
        return any(
            each.place.member == member
            and segmentation.position(each.place.at) == position
            and not (each.support and each.support.angle)
            and (axes[each.axis][0], each.base, each.restraint) == ("across", None, Restraint())
            for each in (hold.connection for hold in self._context.fields.acting)
        )


def _yielding(restraint: Restraint) -> str:
    """Why a movement is not zero at a support."""
    reasons = {"moves by a set amount": restraint.offset, "gives under its reaction": restraint.flexibility}
    given = " and ".join(reason for reason, size in reasons.items() if size != ZERO)
    return f", which {given}" * bool(given) + ", supposing that its gap closes" * (restraint.gap is not None)
