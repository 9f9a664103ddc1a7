"""The conditions that a solution must meet: the beam equation, continuity, equilibrium and the supports.

Shear and moment come from differentiating the claimed curves, where the solvers integrate. Forces that the
solution does not state, as in joints, are unknowns: the conditions must hold for some value of them.
Movements and forces are vectors of six components: along x, y and z, then about them.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy

from grader.mechanics.queries import Reaction
from grader.mechanics.structure import Couple, Distributed, Force, Member, Place, Restraint, Structure
from grader.notation.symbolic.to_sympy import exactly_in_si
from grader.notation.tree import Expr
from grader.problems.proof.deciding import Decider, Refuted, Unproved, X, value_at

_HORIZONTAL, _VERTICAL, _, _ABOUT_X, _, _ABOUT_Z = range(6)
_COMPONENTS = {
    "beams": (_VERTICAL, _ABOUT_Z),
    "frame": (_HORIZONTAL, _VERTICAL, _ABOUT_Z),
    "grid": (_VERTICAL, _ABOUT_X, _ABOUT_Z),
}
_ALONG_AND_ACROSS = {
    "right": (sympy.Matrix([1, 0, 0]), sympy.Matrix([0, 1, 0])),
    "up": (sympy.Matrix([0, 1, 0]), sympy.Matrix([-1, 0, 0])),
    "back": (sympy.Matrix([0, 0, -1]), sympy.Matrix([0, 1, 0])),
}


@dataclass(frozen=True)
class ClaimedSegment:
    """How a length of a member is said to move, as functions of the distance from its start."""

    start: sympy.Expr
    end: sympy.Expr
    deflection: sympy.Expr
    horizontal_deflection: sympy.Expr
    twist: sympy.Expr


@dataclass(frozen=True)
class ClaimedSolution:
    members: Sequence[Sequence[ClaimedSegment]]
    reactions: Mapping[Reaction, sympy.Expr]


class DerivedSegment:
    """A claimed segment, with what follows from it by differentiation."""

    def __init__(self, claimed: ClaimedSegment, member: Member, kind: str, decider: Decider) -> None:
        self.start, self.end, self.length = claimed.start, claimed.end, claimed.end - claimed.start
        self._decider, self._member = decider, member
        along, across = _ALONG_AND_ACROSS[member.direction]
        axis = along.cross(across)
        shift = sympy.Matrix([claimed.horizontal_deflection, claimed.deflection, 0])
        stretch = next((each for each in member.stretches if self._lies_in(each.start, each.end)), None)
        if stretch is None:
            raise Refuted("a segment has one formula for EI")
        self.section = stretch.section
        slope = shift.dot(across).diff(X)
        moment = sympy.cancel(self.formula(stretch.rigidity) * slope.diff(X))
        self.fields = {
            "deflection": claimed.deflection,
            "horizontal_deflection": claimed.horizontal_deflection,
            "twist": claimed.twist,
            "slope": slope,
            "curvature": slope.diff(X),
            "moment": moment,
            "shear": moment.diff(X),
        }
        if kind == "beams":  # Their equilibrium along the axis is not checked.
            del self.fields["horizontal_deflection"]
        self._strain = (claimed.twist if kind == "grid" else shift.dot(along)).diff(X)
        self._rigidity = member.torsional_rigidity if kind == "grid" else member.axial_rigidity
        carried = sympy.Dummy() if self._rigidity is None else self.formula(self._rigidity) * self._strain
        self.unknowns = [carried] if self._rigidity is None and kind != "beams" else []
        tension, torque = (carried * int(kind == each) for each in ("frame", "grid"))
        if self._rigidity is not None:
            self.fields["torque"] = torque
            self.fields["axial_force"] = tension
        self.movement = [*shift, *(slope * axis + claimed.twist * along)]
        self.force = [*(tension * along - self.fields["shear"] * across), *(moment * axis + torque * along)]
        """What the member beyond a cut exerts on the member before it."""

    def check(self) -> None:
        loads = [each for each in self._member.loads if isinstance(each, Distributed)]
        load = sum(self.formula(each.intensity) for each in loads if self._lies_in(each.start, each.end))
        load = -load if self._member.direction == "up" else load
        self._decider.require_zero(self.fields["shear"].diff(X) - load, "the beam equation, (EI v'')'' = q")
        strain = self._strain if self._rigidity is None else self._strain.diff(X)
        self._decider.require_zero(strain, "the stretch or twist of a member")

    def _lies_in(self, start: Expr, end: Expr) -> bool:
        order = self._decider.order
        return order(self.start, exactly_in_si(start)) >= 0 >= order(self.end, exactly_in_si(end))

    def formula(self, expr: Expr) -> sympy.Expr:
        """A formula in the member's x, as a function of the distance along this segment."""
        return smooth(exactly_in_si(expr), {X: self.start + X}, self.length, self._decider)


def smooth(
    expr: sympy.Expr, shift: Mapping[sympy.Symbol, sympy.Expr], length: sympy.Expr, decider: Decider
) -> sympy.Expr:
    """After `shift`, with each bracket, abs, min and max replaced by its one branch from 0 to `length`."""

    def is_positive(inner: sympy.Expr) -> bool:
        sign = decider.sign_along(inner, length)
        if sign is None:
            raise Unproved("the branch of a bracket")
        return sign >= 0

    def visit(node: sympy.Expr) -> sympy.Expr:
        if not node.args:
            return shift.get(node, node)
        args = [visit(each) for each in node.args]
        match node:
            case sympy.SingularityFunction():
                return (args[0] - args[1]) ** args[2] if is_positive(args[0] - args[1]) else sympy.S.Zero
            case sympy.Abs():
                return args[0] if is_positive(args[0]) else -args[0]
            case sympy.Min() | sympy.Max() if len(args) == 2:
                return args[is_positive(args[0] - args[1]) == isinstance(node, sympy.Min)]
        return node.func(*args)

    return visit(expr)


class CheckedSolution:
    """A solution that meets every condition. Making one raises Refuted or Unproved otherwise."""

    def __init__(self, structure: Structure, claimed: ClaimedSolution, decider: Decider) -> None:
        self.structure, self.decider, self._claimed = structure, decider, claimed
        self.segments = [
            [DerivedSegment(each, member, structure.kind, decider) for each in segments]
            for member, segments in zip(structure.members, claimed.members, strict=True)
        ]
        self._components = _COMPONENTS[structure.kind]
        self._unknowns = [name for segments in self.segments for each in segments for name in each.unknowns]
        self._applied: dict[tuple[int, int, int], sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
        self._supporting: dict[tuple[int, int, int], sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
        for index, member in enumerate(structure.members):
            self._check_segments(index, member)
        equations = [*self._supports(), *self._joints(), *self._reactions()]
        for index, member in enumerate(structure.members):
            equations += self._nodes(index, member)
        found = self._require_solvable(equations)
        for segment in (each for segments in self.segments for each in segments if each.unknowns):
            tension = segment.unknowns[0].xreplace(found)
            if structure.kind == "frame" and not tension.has(*self._unknowns):
                segment.fields["axial_force"] = tension

    def reaction(self, query: Reaction) -> sympy.Expr:
        for claimed, value in self._claimed.reactions.items():
            if self._reaction_place(claimed) == self._reaction_place(query):
                return value
        raise Unproved("a reaction that the solution does not state")

    def _check_segments(self, index: int, member: Member) -> None:
        segments = self.segments[index]
        ends = [
            sympy.S.Zero,
            *(end for each in segments for end in (each.start, each.end)),
            exactly_in_si(member.length),
        ]
        for before, after in zip(ends[::2], ends[1::2], strict=True):
            self.decider.require_zero(after - before, "the segments cover the member")
        for load in member.loads:
            for place in (load.start, load.end) if isinstance(load, Distributed) else ():
                self._node(index, place)
        for segment in segments:
            self.decider.require_not_negative(segment.length, "the segments are in order")
            segment.check()

    def _node(self, member: int, at: Expr) -> int:
        place, segments = exactly_in_si(at), self.segments[member]
        signs = []
        for number, node in enumerate([segments[0].start, *(each.end for each in segments)]):
            signs.append(self.decider.sign(place - node))
            if signs[-1] == 0:
                return number
        raise (Unproved if None in signs else Refuted)("a segment ends at each load and support")

    def _turning(self, member: int) -> int:
        return _ABOUT_X if self.structure.members[member].direction == "back" else _ABOUT_Z

    def _movement(self, place: Place, component: int) -> sympy.Expr:
        node = self._node(place.member, place.at)
        segment = self.segments[place.member][max(node - 1, 0)]
        return value_at(segment.movement[component], segment.length if node else sympy.S.Zero)

    def _connect(self, place: Place, base: Place | None, component: int) -> tuple[sympy.Expr, sympy.Expr]:
        """A new unknown force between a place and its base, and how far the one moves from the other."""
        force, movement = sympy.Dummy(), self._movement(place, component)
        self._unknowns.append(force)
        self._applied[place.member, self._node(place.member, place.at), component] += force
        if base is None:
            return force, movement
        self._applied[base.member, self._node(base.member, base.at), component] -= force
        return force, movement - self._movement(base, component)

    def _supports(self) -> Iterator[tuple[sympy.Expr, str]]:
        for index, member in enumerate(self.structure.members):
            for support in member.supports:
                held = {
                    _VERTICAL: support.vertical,
                    _HORIZONTAL: Restraint() if support.holds_horizontally else None,
                    **dict.fromkeys((_ABOUT_X, _ABOUT_Z), support.rotation and Restraint()),
                    self._turning(index): support.rotation,
                }
                if support.angle is not None and support.vertical:
                    yield from self._link(Place(index, support.at), support.angle, support.vertical)
                    continue
                for component in self._components:
                    if restraint := held[component]:
                        force, movement = self._connect(Place(index, support.at), support.base, component)
                        self._supporting[index, self._node(index, support.at), component] += force
                        misfit = movement - exactly_in_si(restraint.offset)
                        misfit += exactly_in_si(restraint.flexibility) * force
                        if restraint.gap is None:
                            yield misfit, "a support's condition"
                        else:
                            reaction = self.reaction(Reaction(index, support.at, "vertical"))
                            yield force - reaction, "the reaction at a gap"
                            self._check_gap(
                                misfit.subs(force, reaction) + exactly_in_si(restraint.gap), reaction
                            )

    def _link(self, place: Place, angle: Expr, restraint: Restraint) -> Iterator[tuple[sympy.Expr, str]]:
        node, run = self._node(place.member, place.at), sympy.cot(exactly_in_si(angle))
        (lift, rise), (push, shift) = (self._connect(place, None, way) for way in (_VERTICAL, _HORIZONTAL))
        self._supporting[place.member, node, _VERTICAL] += lift
        self._supporting[place.member, node, _HORIZONTAL] += push
        yield push - run * lift, "a link's force acts along it"
        yield rise + run * shift + exactly_in_si(restraint.flexibility) * lift, "a link's change in length"

    def _check_gap(self, clearance: sympy.Expr, reaction: sympy.Expr) -> None:
        self.decider.require_zero(clearance * reaction, "a support with a gap pushes only once it has closed")
        self.decider.require_not_negative(clearance, "the beam stays above a support with a gap")
        self.decider.require_not_negative(reaction, "a support with a gap never pulls")

    def _joints(self) -> Iterator[tuple[sympy.Expr, str]]:
        for joint in self.structure.joints:
            for component in self._components:
                yield self._connect(joint.first, joint.second, component)[1], "continuity at a joint"

    def _reaction_place(self, query: Reaction) -> tuple[int, int, int]:
        components = {"vertical": _VERTICAL, "horizontal": _HORIZONTAL, "moment": self._turning(query.member)}
        return query.member, self._node(query.member, query.at), components[query.component]

    def _reactions(self) -> Iterator[tuple[sympy.Expr, str]]:
        for query, value in self._claimed.reactions.items():
            yield self._supporting[self._reaction_place(query)] - value, "a reaction is its supports' force"

    def _nodes(self, index: int, member: Member) -> Iterator[tuple[sympy.Expr, str]]:
        hinges, turning = {self._node(index, hinge) for hinge in member.hinges}, self._turning(index)
        beside: dict[tuple[int, str | None], sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
        for load in member.loads:
            if isinstance(load, Force | Couple):
                node, size = self._node(index, load.at), exactly_in_si(load.value)
                if isinstance(load, Couple):
                    beside[node, load.side] += size
                component = (
                    turning if isinstance(load, Couple) else _HORIZONTAL if load.horizontal else _VERTICAL
                )
                self._applied[index, node, component] += size
        for node, (before, after) in enumerate(pairwise([None, *self.segments[index], None])):
            for component in self._components:
                left = value_at(before.force[component], before.length) if before else 0
                right = value_at(after.force[component], sympy.S.Zero) if after else 0
                yield right - left + self._applied[index, node, component], "equilibrium"
                if node in hinges and component == turning:
                    yield left - beside[node, "left"], "a hinge carries no moment"
                elif before and after:
                    end = value_at(before.movement[component], before.length)
                    yield end - value_at(after.movement[component], sympy.S.Zero), "continuity"

    def _require_solvable(self, equations: list[tuple[sympy.Expr, str]]) -> dict[sympy.Expr, sympy.Expr]:
        """Each equation either gives an unknown force its value, or must hold identically."""
        found: dict[sympy.Expr, sympy.Expr] = {}
        for equation, what in equations:
            equation = equation.xreplace(found)
            rates = (
                (name, sympy.cancel(equation.diff(name))) for name in self._unknowns if equation.has(name)
            )
            name, rate = next(((name, rate) for name, rate in rates if rate != 0), (None, None))
            if name is None:
                self.decider.require_zero(equation, what)
            else:
                value = {name: -equation.xreplace({name: sympy.S.Zero}) / rate}
                found = {other: known.xreplace(value) for other, known in found.items()} | value
        return found
