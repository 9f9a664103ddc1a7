"""A solved structure: its reactions, and each field as a function along each segment."""

from dataclasses import dataclass
from itertools import pairwise

from grader.mechanics.exact.algebra.calculus import limit
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.linear import Form, combine
from grader.mechanics.exact.algebra.signs import vanishes
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.exact.bending import integrate_once
from grader.mechanics.exact.connections import Axis, Freedom, axis_along
from grader.mechanics.exact.contact import settle
from grader.mechanics.exact.equations import Equations, Hold
from grader.mechanics.exact.segments import order, words
from grader.mechanics.queries import Field, Reaction, ValueAt
from grader.mechanics.structure import Structure, StructureError


@dataclass(frozen=True)
class Arc:
    """A field over part of one segment, as a function of the distance from `start`."""

    start: Value
    end: Value
    function: Value


class Fields:
    def __init__(self, structure: Structure, algebra: Algebra) -> None:
        self.structure, self.algebra = structure, algebra
        self.equations = Equations(structure, algebra)
        self.segmentations = self.equations.segmentations
        self._outcome, self.acting = settle(self.equations)
        self._functions: dict[tuple[Field, int, int], Value] = {}
        self._check_thin_ends()

    def determined(self, form: Form) -> Value | None:
        """The value of a linear form in the unknowns; None where nothing fixes it."""
        return self._outcome.value(form, self.algebra)

    def _known(self, form: Form) -> Value:
        value = self.determined(form)
        if value is None:
            raise StructureError(
                "how the supports share this force is not determined, as what lies between them is rigid. "
                "Give the member an 'EA' or a 'GJ', or replace one support with a roller or a spring."
            )
        return value

    def holds_at(self, query: Reaction) -> list[Hold]:
        segmentation, axes = self.segmentations[query.member], self.equations.axes[query.member]
        axis = axis_along(axes, "turning") if query.component == "moment" else query.component
        where = segmentation.locate(segmentation.position(query.at))
        return [
            hold
            for hold in self.equations.holds
            if hold.connection.support
            and (hold.connection.place.member, hold.connection.axis) == (query.member, axis)
            and where == (segmentation.node(hold.connection.place.at), True)
        ]

    def reaction(self, query: Reaction) -> Value:
        return self._known(combine(*((1, hold.force) for hold in self.holds_at(query))))

    def indeterminacy(self) -> int:
        statics = sum(
            len(self.equations.freedoms) + len(segmentation.hinges) for segmentation in self.segmentations
        )
        links = sum(each.angle is not None for member in self.structure.members for each in member.supports)
        return len(self.acting) - links - statics

    def either_side(self, field: Field, member: int, position: Value) -> list[tuple[Value, Value]]:
        """The field on the one or two segments that reach a position, each with the distance along it."""
        segmentation = self.segmentations[member]
        node, is_node = segmentation.locate(position)
        numbers = [
            number for number in range(node - is_node, node + 1) if 0 <= number < len(segmentation.segments)
        ]
        return [
            (self.function(field, member, number), position - segmentation.nodes[number])
            for number in numbers
        ]

    def value(self, query: ValueAt) -> Value:
        position = self.segmentations[query.member].position(query.at)
        sides = self.either_side(query.field, query.member, position)
        if query.side:
            sides = sides[:1] if query.side == "left" else sides[-1:]
        values = [bounded(function, distance) for function, distance in sides]
        if not vanishes(values[0] - values[-1]):
            raise StructureError(
                f"the {query.field.replace('_', ' ')} jumps at x = {words(position)}. "
                f"Ask for '{query.field}_left' or '{query.field}_right'; a stress takes these endings too."
            )
        return values[0]

    def arcs(self, field: Field, member: int, start: Value, end: Value) -> list[Arc]:
        """A field from `start` to `end`, with one arc for each segment."""
        segmentation = self.segmentations[member]
        if order(start, end) >= 0:
            raise StructureError("this interval is empty. Name its left end first.")
        (first, _), (last, ends_on_node) = segmentation.locate(start), segmentation.locate(end)
        bounds = [start, *segmentation.nodes[first + 1 : last + (not ends_on_node)], end]
        arcs = []
        for number, (left, right) in enumerate(pairwise(bounds), first):
            function, lead = self.function(field, member, number), left - segmentation.nodes[number]
            arcs.append(Arc(left, right, at(function, self.algebra.x + lead) if lead else function))
        return arcs

    def function(self, field: Field, member: int, number: int) -> Value:
        """A field on the numbered segment, as a function of the distance from its start."""
        key = field, member, number
        if key not in self._functions:
            self._functions[key] = self._field(*key)
        return self._functions[key]

    def _field(self, field: Field, member: int, number: int) -> Value:
        equations, segment = self.equations, self.segmentations[member].segments[number]
        if field in ("deflection", "horizontal_deflection"):
            axis: Axis = "vertical" if field == "deflection" else "horizontal"
            if axis not in equations.axes[member]:
                return self.algebra.zero
            freedom, way = equations.axes[member][axis]
            return self.movement(freedom, member, number) * way
        if field in ("twist", "torque"):
            if self.structure.kind != "grid":
                return self.algebra.zero
            return (self.movement if field == "twist" else self.force)("lengthwise", member, number)
        if field == "axial_force":
            is_frame = self.structure.kind == "frame"
            return self.force("lengthwise", member, number) if is_frame else self.algebra.zero
        if field == "strain_energy":
            return self._strain_energy(member, number)
        if field == "slope":
            return self.movement("turning", member, number)
        force = self.force("across" if field in ("shear", "shear_stress") else "turning", member, number)
        if field in ("shear", "moment"):
            return force
        if field == "curvature":
            return force / segment.rigidity
        section = segment.stretch.section
        if section is None:
            raise StructureError("a stress needs the cross-section. Give the beam a 'section'.")
        resisting = section.section_modulus if field == "stress" else section.shear_area
        return force / self.segmentations[member].along(resisting, segment.start, segment.end)

    def _strain_energy(self, member: int, number: int) -> Value:
        segments = self.segmentations[member].segments
        density = self.force("turning", member, number) ** 2 / segments[number].rigidity
        if self.structure.kind != "beams" and (give := self.equations.lengthwise_flexibility(member)):
            density += self.force("lengthwise", member, number) ** 2 * give
        stored = integrate_once(density / 2, segments[number].length)
        if number == 0:
            return stored
        return stored + bounded(
            self.function("strain_energy", member, number - 1), segments[number - 1].length
        )

    def force(self, freedom: Freedom, member: int, number: int) -> Value:
        start, load = (
            self.equations.starts[member][number].force,
            self.equations.bendings[member][number].load,
        )
        initial = self._known(start[freedom])
        if freedom == "turning":
            return initial + self._known(start["across"]) * self.algebra.x + load.twice
        return initial + load.once if freedom == "across" else initial

    def movement(self, freedom: Freedom, member: int, number: int) -> Value:
        start, bending = self.equations.starts[member][number], self.equations.bendings[member][number]
        initial, x = self._known(start.movement[freedom]), self.algebra.x
        if freedom == "lengthwise":
            give = self.equations.lengthwise_flexibility(member)
            return initial + self._known(combine((give, start.force[freedom]))) * x
        shear, moment = self._known(start.force["across"]), self._known(start.force["turning"])
        if freedom == "turning":
            return (
                initial
                + moment * bending.by_moment.once
                + shear * bending.by_shear.once
                + bending.by_load.once
            )
        sag = moment * bending.by_moment.twice + shear * bending.by_shear.twice + bending.by_load.twice
        return initial + self._known(start.movement["turning"]) * x + sag

    def _check_thin_ends(self) -> None:
        """Checks that the finite parts which stood in for integrals where EI is zero add up to a result."""
        for member, segmentation in enumerate(self.segmentations):
            for number, segment in enumerate(segmentation.segments):
                if not segment.rigidity.varies():
                    continue
                for end in (self.algebra.zero, segment.length):
                    is_thin = limit(segment.rigidity, end) == 0
                    if is_thin and not self._bends_finitely(member, number, end):
                        raise StructureError(
                            f"EI falls to zero at x = {words(segment.start + end)} faster than the bending "
                            "moment does, so the beam would bend without limit. Keep EI above zero there."
                        )

    def _bends_finitely(self, member: int, number: int, end: Value) -> bool:
        """Whether a thin end moves finitely. At a tip that is free to turn, the slope alone may not."""

        def there(field: Field) -> Value | None:
            return limit(self.function(field, member, number), end)

        if there("slope") is not None:
            return True
        segmentation = self.segmentations[member]
        node = number + bool(end)
        is_held = any(
            each.rotation and segmentation.node(each.at) == node for each in segmentation.member.supports
        )
        is_tip = node in (0, len(segmentation.segments)) and not (is_held or self.structure.joints)
        return is_tip and there("moment") == 0 and there("deflection") is not None


def bounded(function: Value, position: Value) -> Value:
    """The value of a function at a position; an error where it is infinite."""
    value = limit(function, position)
    if value is None:
        raise StructureError("this quantity is infinite where the section vanishes. Ask about another place.")
    return value
