"""Cuts each member into elements, and numbers the movements of their nodes."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from itertools import count, pairwise
from typing import Literal, TypeAlias

from grader.mechanics.numeric.element import Element, Tip
from grader.mechanics.structure import Distributed, Force, Structure, StructureError
from grader.notation.evaluate import evaluate
from grader.notation.tree import Call, Expr, Macaulay, neg, sub, symbols_in, walk

Movement: TypeAlias = Literal["vertical", "horizontal", "slope", "twist"]

SAME_PLACE = 1e-12
"""Positions closer than this share of the member's length differ only by rounding."""

_VANISHED = 1e-12


class MemberMesh:
    """A member's elements and nodes. A node deflects, turns (twice at a hinge) and may slide or twist."""

    def __init__(self, structure: Structure, index: int, values: Mapping[str, float], numbers: Iterator[int]):
        self.member = member = structure.members[index]
        self.kind = structure.kind
        self._values = values
        self.length = self.number(member.length)
        if not self.length > 0:
            raise StructureError("a beam's length must be above zero. Correct it.")
        self._stretches = [
            (self.number(each.start), self.number(each.end), each) for each in member.stretches
        ]
        self._loads = self._distributed_loads()
        self._forced = [self.number(at) for at in _forced_places(structure, index)]
        self.nodes = self._cut()
        self.elements = [self._element(start, end) for start, end in pairwise(self.nodes)]
        hinges = {self.node(at) for at in member.hinges}
        self.across = [next(numbers) for _ in self.nodes]
        self.slope_left = [next(numbers) for _ in self.nodes]
        self.slope_right = [next(numbers) if n in hinges else dof for n, dof in enumerate(self.slope_left)]
        self.lengthwise = [] if self.kind == "beams" else [next(numbers) for _ in self.nodes]

    def number(self, formula: Expr) -> float:
        return float(evaluate(formula, self._values))

    def node(self, at: Expr) -> int:
        return bisect_left(self.nodes, self.number(at) - SAME_PLACE * self.length)

    def on_member(self, x: float) -> float:
        if not -SAME_PLACE <= x / self.length <= 1 + SAME_PLACE:
            raise StructureError("a position lies off its beam. Correct it, or add to 'assume'.")
        return min(max(x, 0.0), self.length)

    def freedom(self, node: int, movement: Movement) -> tuple[int, float]:
        """The unknown that measures a movement, and the sign that turns it into that movement."""
        upright = self.member.direction == "up"
        if movement == "slope":
            if self.slope_left[node] != self.slope_right[node]:
                raise StructureError("a couple, joint or clamp is on a hinge. Move it to one side.")
            return self.slope_left[node], 1.0
        if movement == ("horizontal" if upright else "vertical"):
            return self.across[node], -1.0 if upright else 1.0
        if self.kind != ("grid" if movement == "twist" else "frame"):
            raise StructureError("only a frame takes horizontal forces. Use 'down' or 'up'.")
        return self.lengthwise[node], 1.0

    def _distributed_loads(self) -> list[tuple[float, float, Expr]]:
        # A member that runs up has its own "up" to the left, but its loads are positive to the right.
        upright = self.member.direction == "up"
        loads = []
        for load in self.member.loads:
            if isinstance(load, Distributed):
                start, end = sorted((self.number(load.start), self.number(load.end)))
                loads.append((start, end, neg(load.intensity) if upright else load.intensity))
        return loads

    def _cut(self) -> list[float]:
        member = self.member
        places = [*self._forced, *map(self.number, member.hinges)]
        places += [self.number(load.at) for load in member.loads if not isinstance(load, Distributed)]
        rigidities = [(start, end, stretch.rigidity) for start, end, stretch in self._stretches]
        for start, end, formula in (*rigidities, *self._loads):
            places += [start, end, *self._kinks(formula, start, end)]
        for start, end, rigidity in rigidities:
            if all(self._vanishes(rigidity, start, end)):
                places.append((start + end) / 2)
        nodes, margin = [0.0], SAME_PLACE * self.length
        for place in sorted(map(self.on_member, places)):
            if nodes[-1] + margin < place < self.length - margin:
                nodes.append(place)
        return [*nodes, self.length]

    def _at(self, formula: Expr, x: float) -> float:
        return float(evaluate(formula, {**self._values, "x": x}))

    def _kinks(self, formula: Expr, start: float, end: float) -> Iterator[float]:
        """Where brackets such as <x - a> switch. Quadrature would be slow to find these, or miss them."""
        for switch in _switches(formula):
            first, last = self._at(switch, start), self._at(switch, end)
            if first * last < 0:
                yield start + (end - start) * first / (first - last)

    def _vanishes(self, rigidity: Expr, start: float, end: float) -> tuple[bool, bool]:
        if "x" not in symbols_in(rigidity):
            return False, False
        first, middle, last = (self._at(rigidity, x) for x in (start, (start + end) / 2, end))
        # Rounding can take a root's argument below zero, so "not a number" counts as vanishing too.
        return not first > _VANISHED * middle, not last > _VANISHED * middle

    def _element(self, start: float, end: float) -> Element:
        middle = (start + end) / 2
        stretch = next((each for low, high, each in self._stretches if low <= middle <= high), None)
        if stretch is None:
            raise StructureError("the steps of EI leave a gap. Correct them, or add to 'assume'.")
        intensities = [intensity for low, high, intensity in self._loads if low < middle < high]
        at_left, at_right = self._vanishes(stretch.rigidity, start, end)
        tip = Tip(at_right, self._is_free(end if at_right else start)) if at_left or at_right else None
        return Element((start, end), stretch, intensities, self._values, tip)

    def _is_free(self, x: float) -> bool:
        return x in (0, self.length) and all(abs(x - at) > SAME_PLACE * self.length for at in self._forced)


def mesh_structure(structure: Structure, values: Mapping[str, float]) -> tuple[list[MemberMesh], int]:
    """The members' meshes, and how many movements they have in all."""
    numbers = count()
    meshes = [MemberMesh(structure, index, values, numbers) for index in range(len(structure.members))]
    return meshes, next(numbers)


def _forced_places(structure: Structure, index: int) -> list[Expr]:
    """Everywhere that a point force can act on the member: loads, supports and other members."""
    member = structure.members[index]
    links = [support.base for each in structure.members for support in each.supports if support.base]
    links += [place for joint in structure.joints for place in (joint.first, joint.second)]
    return [
        *(load.at for load in member.loads if isinstance(load, Force)),
        *(support.at for support in member.supports),
        *(place.at for place in links if place.member == index),
    ]


def _switches(formula: Expr) -> Iterator[Expr]:
    for node in walk(formula):
        if isinstance(node, Macaulay):
            yield node.inner
        elif isinstance(node, Call) and node.name == "abs":
            yield node.args[0]
        elif isinstance(node, Call) and node.name in ("min", "max"):
            yield from (sub(first, second) for first, second in pairwise(node.args))
