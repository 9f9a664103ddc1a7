"""A letter for each point that a solution speaks of, since names such as t_B/A and (v_B)_1 need one."""

from collections.abc import Iterable

from grader.english import series
from grader.mechanics.exact.algebra.calculus import limit
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.queries import ValueAt
from grader.notation.tree import Expr
from grader.solutions.geometry.holding import Movement
from grader.solutions.shared.context import LETTERS, SolutionContext
from grader.solutions.shared.digits import shortened
from grader.solutions.steps import Line, Side

_SPARE = "ABCDFGJKNOSUXYZ"
"""Without those that stand for something, such as E, I, L, M and P."""


class LetteredPoints:
    def __init__(self, context: SolutionContext) -> None:
        self._context = context
        self._given: dict[tuple[int, Value], str] = {}

    def letter(self, member: int, position: Value) -> str:
        """The author's name for a point, or the one that it has been given; empty if it has neither."""
        own = self._context.point(member, position)
        return own if own.isalnum() else self._given.get((member, position), "")

    def is_new(self, member: int, position: Value) -> bool:
        """Whether its letter was given here, and not by the author."""
        return (member, position) in self._given

    def introduce(self, member: int, positions: Iterable[Value]) -> list[Line]:
        """Gives a letter to each of the points that has none, and the sentence that says so."""
        context, named = self._context, []
        for position in positions:
            if not self.letter(member, position):
                taken = {name for each in context.described.members for name, _ in each.points}
                taken |= {*self._given.values(), *context.problem.domain.free, *context.problem.domain.given}
                letter = next((each for each in _SPARE if each not in taken), f"Z{len(self._given)}")
                self._given[member, position] = letter
                context.letters[letter] = shortened(context.write(position))
                named.append(f"{letter} be the point at x = {context.words(position)}")
        return (
            [f"Let {series(named[:1] + [each.replace(' be the point', '') for each in named[1:]])}."]
            if named
            else []
        )

    def on(self, member: int) -> list[tuple[str, Value]]:
        """Every lettered point of a member."""
        segmentation = self._context.segmentations[member]
        points = {segmentation.position(at): name for name, at in reversed(segmentation.member.points)}
        points |= {position: letter for (its, position), letter in self._given.items() if its == member}
        return [(name, position) for position, name in points.items()]

    def name(self, spot: Movement) -> Expr:
        """What a movement is called: by its point's letter wherever that can mean only one thing."""
        context, member, position = self._context, spot.length.member, spot.position
        field, letter = context.field_of(member, spot.freedom)[0], self.letter(member, position)
        side = side_of(context, spot)
        is_plain = self.is_new(member, position) or (field == "deflection" and self._moves_as_one(letter))
        if side or not is_plain:
            return context.name_at(field, member, position, side)
        return context.named(f"{LETTERS[field]}_{letter}", ValueAt(field, member, context.write(position)))

    def _moves_as_one(self, letter: str) -> bool:
        """Whether several members have a point of this name, and it deflects alike on them all."""
        context, values = self._context, []
        for member, segmentation in enumerate(context.segmentations):
            if (at := dict(segmentation.member.points).get(letter)) is not None:
                sides = context.fields.either_side("deflection", member, segmentation.position(at))
                values.append(limit(*sides[0]))
        return len(values) > 1 and all(each == values[0] for each in values)


def side_of(context: SolutionContext, spot: Movement) -> Side:
    """For a slope at a hinge, the side of the hinge that it is on."""
    segmentation, length = context.segmentations[spot.length.member], spot.length
    sides: dict[int, Side] = {length.first: "right", length.last: "left"}
    hinges = [
        node for node in sides if node in segmentation.hinges and segmentation.nodes[node] == spot.position
    ]
    return sides[hinges[0]] if hinges and spot.freedom == "turning" else None
