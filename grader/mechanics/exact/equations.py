"""Equilibrium and compatibility of a whole structure, as one set of linear equations.

The unknowns are the state at the start of each segment, the reactions, and the forces in the joints.
Each member is seen running to the right, so "across" is up, and "turning" is counterclockwise.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import count

from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.linear import CONSTANT, Form, combine
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.exact.bending import Bending, bend
from grader.mechanics.exact.connections import Axis, Connection, Freedom, axes_of, axis_along, connections
from grader.mechanics.exact.segments import Segmentation, words
from grader.mechanics.structure import Couple, Force, Place, Structure, StructureError
from grader.notation.tree import Call, div

_JUMPS: dict[Freedom, int] = {"across": 1, "turning": -1, "lengthwise": -1}
"""How the shear, the moment, and the tension or torque change on passing a positive load."""


@dataclass(frozen=True)
class NodeState:
    movement: dict[Freedom, Form]
    """Deflection, slope, and lengthwise movement or twist."""
    force: dict[Freedom, Form]
    """Shear, moment, and tension or torque."""


@dataclass(frozen=True, eq=False)
class Hold:
    """A connection in the equations: its unknown force, and the condition that it sets on the movement."""

    connection: Connection
    force: Form
    misfit: Form
    """Zero while it holds; for a gap that has not closed, the clearance that is left."""


class Equations:
    def __init__(self, structure: Structure, algebra: Algebra) -> None:
        self.structure, self.algebra = structure, algebra
        self.segmentations = [
            Segmentation(structure, index, algebra) for index in range(len(structure.members))
        ]
        self.axes = [axes_of(structure, index) for index in range(len(structure.members))]
        self.freedoms = [freedom for axes in self.axes[:1] for freedom, _ in axes.values()]
        self._numbers = count()
        self._applied: dict[tuple[int, int, Freedom], Form] = defaultdict(dict)
        self._beside_hinges: dict[tuple[int, int, str], Value] = defaultdict(lambda: algebra.zero)
        bend_once = cache(bend)
        self.bendings = [
            [
                bend_once(each.length, each.rigidity, each.load, segmentation.nodes[-1])
                for each in segmentation.segments
            ]
            for segmentation in self.segmentations
        ]
        self.starts = [
            [self._new_state() for _ in segmentation.segments] for segmentation in self.segmentations
        ]
        self.ends = [
            [self._carried(member, number, start) for number, start in enumerate(starts)]
            for member, starts in enumerate(self.starts)
        ]
        for index in range(len(structure.members)):
            self._apply_loads(index)
        self.holds: list[Hold] = []
        for connection in connections(structure):
            self.holds.append(self._hold(connection))
        self.along_members = [
            equation
            for member, segmentation in enumerate(self.segmentations)
            for node in range(len(segmentation.nodes))
            for equation in self._at_node(member, node)
        ]

    @property
    def is_exact(self) -> bool:
        """Whether every segment was integrated in closed form."""
        return all(each.is_exact for member in self.bendings for each in member)

    def lengthwise_flexibility(self, member: int) -> Value:
        described = self.structure.members[member]
        rigidity = (
            described.axial_rigidity if self.structure.kind == "frame" else described.torsional_rigidity
        )
        return self.algebra.zero if rigidity is None else read(rigidity, self.algebra) ** -1

    def _unknown(self) -> Form:
        return {next(self._numbers): self.algebra.one}

    def _new_state(self) -> NodeState:
        return NodeState(*({freedom: self._unknown() for freedom in self.freedoms} for _ in range(2)))

    def _carried(self, member: int, number: int, start: NodeState) -> NodeState:
        bending: Bending = self.bendings[member][number]
        length, one = self.segmentations[member].segments[number].length, {CONSTANT: self.algebra.one}
        shear, moment, slope = start.force["across"], start.force["turning"], start.movement["turning"]
        causes = ((bending.by_moment, moment), (bending.by_shear, shear), (bending.by_load, one))
        sags = ((each.twice_at_end, cause) for each, cause in causes)
        end = NodeState(
            {
                "across": combine((1, start.movement["across"]), (length, slope), *sags),
                "turning": combine((1, slope), *((each.once_at_end, cause) for each, cause in causes)),
            },
            {
                "across": combine((1, shear), (bending.load.once_at_end, one)),
                "turning": combine((1, moment), (length, shear), (bending.load.twice_at_end, one)),
            },
        )
        if "lengthwise" in self.freedoms:
            pull = end.force["lengthwise"] = start.force["lengthwise"]
            stretch = length * self.lengthwise_flexibility(member)
            end.movement["lengthwise"] = combine((1, start.movement["lengthwise"]), (stretch, pull))
        return end

    def _apply(self, place: Place, axis: Axis, force: Form) -> None:
        segmentation, (freedom, way) = self.segmentations[place.member], self.axes[place.member][axis]
        node = segmentation.node(place.at)
        if freedom == "turning" and node in segmentation.hinges:
            raise StructureError(
                f"a couple, a joint or a restraint of the slope is right on the hinge at "
                f"x = {words(segmentation.nodes[node])}, so it could act on either side. Move it to one side."
            )
        key = place.member, node, freedom
        self._applied[key] = combine((1, self._applied[key]), (way, force))

    def _apply_loads(self, member: int) -> None:
        for load in self.structure.members[member].loads:
            segmentation = self.segmentations[member]
            if (
                isinstance(load, Couple)
                and load.side
                and (node := segmentation.node(load.at)) in segmentation.hinges
            ):
                way = self.axes[member][axis_along(self.axes[member], "turning")][1]
                self._beside_hinges[member, node, load.side] += read(load.value, self.algebra) * way
            elif isinstance(load, Force | Couple):
                axis = axis_along(self.axes[member], "turning")
                if isinstance(load, Force):
                    axis = "horizontal" if load.horizontal else "vertical"
                if axis in self.axes[member]:
                    self._apply(Place(member, load.at), axis, {CONSTANT: read(load.value, self.algebra)})

    def _movement(self, place: Place, axis: Axis) -> Form:
        node, starts = self.segmentations[place.member].node(place.at), self.starts[place.member]
        state = starts[node] if node < len(starts) else self.ends[place.member][-1]
        freedom, way = self.axes[place.member][axis]
        return combine((way, state.movement[freedom]))

    def _hold(self, connection: Connection) -> Hold:
        place, axis, base, restraint = (
            connection.place,
            connection.axis,
            connection.base,
            connection.restraint,
        )
        force = self._unknown()
        offset = read(restraint.offset, self.algebra)
        if restraint.gap is not None:
            offset -= read(restraint.gap, self.algebra)
        give = read(restraint.flexibility, self.algebra)
        misfit = combine((1, self._movement(place, axis)), (give, force), (-1, {CONSTANT: offset}))
        self._apply(place, axis, force)
        if connection.support and (angle := connection.support.angle) is not None:
            run = read(div(Call("cos", (angle,)), Call("sin", (angle,))), self.algebra)
            if axis == "vertical":
                misfit = combine((1, misfit), (run, self._movement(place, "horizontal")))
            else:  # It follows the link's vertical hold, and keeps their resultant along the link.
                misfit = combine((1, force), (-run, self.holds[-1].force))
        if base is not None:
            self._apply(base, axis, combine((-1, force)))
            misfit = combine((1, misfit), (-1, self._movement(base, axis)))
        return Hold(connection, force, misfit)

    def _at_node(self, member: int, node: int) -> list[Form]:
        before = self.ends[member][node - 1] if node else None
        after = self.starts[member][node] if node < len(self.starts[member]) else None
        equations = []
        for freedom in self.freedoms:
            left, right = (state.force[freedom] if state else {} for state in (before, after))
            if freedom == "turning" and node in self.segmentations[member].hinges:
                for side, moment, way in (("left", left, -1), ("right", right, 1)):
                    couple = self._beside_hinges[member, node, side]
                    equations.append(combine((1, moment), (way, {CONSTANT: couple})))
                continue
            applied = self._applied[member, node, freedom]
            equations.append(combine((1, left), (_JUMPS[freedom], applied), (-1, right)))
            if before and after:
                equations.append(combine((1, before.movement[freedom]), (-1, after.movement[freedom])))
        return equations
