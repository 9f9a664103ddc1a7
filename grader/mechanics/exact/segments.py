"""Members cut wherever anything changes, so that one formula holds along each segment."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import pairwise

from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.functions import at
from grader.mechanics.exact.algebra.signs import UndecidedError, sign
from grader.mechanics.exact.algebra.textbook import presented
from grader.mechanics.exact.algebra.values import Algebra, Value
from grader.mechanics.places import breaks_on
from grader.mechanics.structure import Distributed, Stretch, Structure, StructureError
from grader.notation.printing.plain import plain
from grader.notation.tree import ZERO, Call, Expr, Macaulay, map_children, neg, power, sub, symbols_in, walk


@dataclass(frozen=True)
class Segment:
    """A length of a member between two nodes. Its functions are of the distance from its own start."""

    start: Value
    end: Value
    stretch: Stretch
    rigidity: Value
    load: Value
    """Upward, seen with the member running to the right."""

    @property
    def length(self) -> Value:
        return self.end - self.start


class Segmentation:
    """One member's nodes, in order, and the segments between them."""

    def __init__(self, structure: Structure, index: int, algebra: Algebra) -> None:
        self.member = structure.members[index]
        self._algebra = algebra
        self._positions: dict[Expr, Value] = {}
        marks = dict.fromkeys(map(self.position, breaks_on(structure, index)))
        marks.update(dict.fromkeys(self._kinks()))
        ordered = sorted(marks, key=cmp_to_key(order))
        self.nodes = ordered[:1] + [after for before, after in pairwise(ordered) if order(before, after)]
        self._numbers = {node: number for number, node in enumerate(self.nodes)}
        self.hinges = {self.node(hinge) for hinge in self.member.hinges}
        self.segments = [self._segment(number) for number in range(len(self.nodes) - 1)]

    def position(self, place: Expr) -> Value:
        if place not in self._positions:
            self._positions[place] = read(place, self._algebra)
        return self._positions[place]

    def node(self, place: Expr) -> int:
        return self.locate(self.position(place))[0]

    def locate(self, position: Value) -> tuple[int, bool]:
        """The last node that is not beyond a position, and whether it is right there."""
        if position in self._numbers:
            return self._numbers[position], True
        for number, node in enumerate(self.nodes):
            side = order(position, node)
            if side == 0:
                return number, True
            if side < 0 < number:
                return number - 1, False
            if side < 0:
                break
        raise StructureError(f"x = {words(position)} is off the beam. Choose a position on it.")

    def along(self, formula: Expr, start: Value, end: Value) -> Value:
        """A formula in the member's x, as a function of the distance from the start of one segment."""
        if "x" not in symbols_in(formula):
            return self.position(formula)
        smooth = _branch(formula, (start + end) / 2)
        return read(smooth, self._algebra, {"x": self._algebra.x + start})

    def _segment(self, number: int) -> Segment:
        start, end = self.nodes[number : number + 2]
        stretch = next(each for each in self.member.stretches if self.node(each.end) > number)
        load = self._algebra.sum(
            self.along(each.intensity, start, end)
            for each in self.member.loads
            if isinstance(each, Distributed) and self.node(each.start) <= number < self.node(each.end)
        )
        load = -load if self.member.direction == "up" else load
        segment = Segment(start, end, stretch, self.along(stretch.rigidity, start, end), load)
        _check_poles(segment)
        return segment

    def _kinks(self) -> Iterator[Value]:
        """Where an `abs`, a `min`, a `max` or a Macaulay bracket in a load or a rigidity changes branch."""
        formulas = [(each.rigidity, each.start, each.end) for each in self.member.stretches]
        formulas += [(q.intensity, q.start, q.end) for q in self.member.loads if isinstance(q, Distributed)]
        for formula, start, end in formulas:
            for switch in [each for each in map(_switch, walk(formula)) if each is not None]:
                line = read(switch, self._algebra)
                if line.is_polynomial() and len(line.coefficients()) == 2:
                    offset, rate = line.coefficients()
                    kink = -offset / rate
                    if order(kink, self.position(start)) > 0 > order(kink, self.position(end)):
                        yield kink


def order(first: Value, second: Value) -> int:
    """Compares two positions as -1, 0 or 1; an error where the domain does not settle it."""
    side = sign(first - second)
    if side is None:
        one, other = words(first), words(second)
        raise UndecidedError(
            f"the order of {one} and {other} is not known. "
            f"Add '{one} < {other}', or the reverse, to 'assume'."
        )
    return side


def words(value: Value) -> str:
    """A value as plain text, for a message."""
    return plain(presented(value))


def _check_poles(segment: Segment) -> None:
    """Refuses a load or 1/EI that is infinite, since an antiderivative would step over the pole."""

    def signs_across(function: Value) -> set[int | None]:
        """For each factor: -1 if it changes sign along the segment, and 0 if it is zero at an end."""
        factors = [factor for factor, _ in function.factors()[1]] if function.varies() else []
        polynomials = (factor for factor in factors if factor.varies() and factor.is_polynomial())
        return {sign(each.coefficients()[0] * at(each, segment.length)) for each in polynomials}

    if -1 in signs_across(segment.rigidity):
        raise StructureError("EI is zero or infinite partway along the beam. Correct it, or use a hinge.")
    if signs_across(segment.load.denominator) & ({-1} if segment.load.atoms_of() else {-1, 0}):
        raise StructureError("a distributed load is infinite at one place. Check what it is divided by.")


def _switch(node: Expr) -> Expr | None:
    """What changes sign where the node changes branch."""
    match node:
        case Call("abs", (inner,)) | Macaulay(inner, _):
            return inner
        case Call("min" | "max", (first, second)):
            return sub(first, second)
    return None


def _branch(formula: Expr, position: Value) -> Expr:
    """The formula as it reads around one position."""
    formula = map_children(formula, lambda child: _branch(child, position))
    switch = _switch(formula)
    if switch is None:
        return formula
    line = read(switch, position.algebra)
    side = sign(at(line, position)) if line.is_polynomial() and len(line.coefficients()) <= 2 else None
    match formula:
        case Call("abs", (inner,)) if side:
            return inner if side > 0 else neg(inner)
        case Macaulay(inner, exponent) if side:
            return power(inner, exponent) if side > 0 else ZERO
        case Call(name, (first, second)) if side:
            return first if (side > 0) == (name == "max") else second
    return formula
