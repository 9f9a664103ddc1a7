"""Which one of a student's own values, if changed, would make a false line true.

A value that fits some simpler beam may still be the wrong one. What shows it is that the other pieces of the
sum belong to one way of splitting up the beam, and so does the value that the sum needs in its place.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grader.marking.working.judging.estimates import Estimate
from grader.marking.working.judging.follow_through import copied_form
from grader.marking.working.judging.judge import is_from_table
from grader.marking.working.judging.memory import Memory
from grader.marking.working.judging.pieces import (
    is_area_name,
    is_arm,
    is_arm_name,
    is_movement_name,
    is_section_name,
    likeness,
)
from grader.marking.working.judging.rulings import Suspicion
from grader.marking.working.judging.searching import search
from grader.marking.working.judging.steps import subject_of
from grader.marking.working.judging.trial import Attempt, TrialReading
from grader.marking.working.lines.statements import Statement, keys_in
from grader.marking.working.lines.student_names import RIGIDITY_LETTERS, SLOPES, Name
from grader.marking.working.truth.true_beam import TrueBeam
from grader.notation.products import flatten, fraction_of
from grader.notation.tree import ONE, Add, Div, Expr, Mul, Num, Pow, Sym, map_children, walk

_RATIO = Sym("ratio")
_MOST_USES = 10


@dataclass(eq=False)
class OwnValue:
    """What a line has given one of the student's own names."""

    line: int
    name: Name
    statement: Statement
    values: list[Estimate]
    words: str
    """Those beside it, which may say where it is or where it is measured from."""
    suspicion: Suspicion
    """It is "none" once it has led to something true."""

    @cached_property
    def copied(self) -> Expr:
        """As it might be copied into a later line."""
        return copied_form(self.statement.trees[-1])


class Use(NamedTuple):
    """An own value where it stands in a false statement."""

    own: OwnValue
    ratios: list[Estimate]
    """What it would have to be multiplied by to make the statement true."""
    arm: Estimate | None = None
    """The length that it is multiplied by, if it is an area or a slope."""
    own_arm: OwnValue | None = None
    """Where that length was defined, unless it was in the statement itself."""
    factor: float = 1.0
    """What else the statement multiplies it by, apart from EI."""


def times(value: Estimate, ratio: Estimate) -> Estimate:
    return Estimate(
        value.value * ratio.value, abs(value.value) * ratio.error + abs(ratio.value) * value.error
    )


def is_about(ratio: Estimate, value: float) -> bool:
    return bool(abs(ratio.value - value) <= min(1.5 * ratio.error, 0.03 * abs(value)) + 1e-3)


def is_one_change(ratio: Estimate) -> bool:
    """Whether changing one small number in a formula would do it."""
    return any(is_about(ratio, each) or is_about(ratio, 1 / each) for each in (4 / 3, 3 / 2, 2, 3, 4, 8, 16))


def is_piece(beam: TrueBeam, name: Name) -> bool:
    return (is_area_name(name) or is_movement_name(name)) and not is_section_name(beam, name)


def standing_in(statement: Statement, earlier: Sequence[OwnValue]) -> dict[Expr, OwnValue]:
    """The latest own values that are named or copied in a statement, by what stands for each."""
    nodes = {node for tree in statement.trees for node in walk(tree)}
    found: dict[Expr, OwnValue] = {Sym(own.name.key): own for own in earlier if Sym(own.name.key) in nodes}
    for own in earlier:
        # A small whole number is likelier to be a power or a divisor.
        is_common = isinstance(own.copied, Num) and own.copied.value in range(5)
        if own.copied in nodes and own not in found.values() and not is_common:
            found[own.copied] = own
    return found


def uses_in(memory: Memory, attempt: Attempt, earlier: Sequence[OwnValue]) -> list[Use]:
    """Those of a false statement of two sides. An arm is part of the use of its area."""
    found = standing_in(attempt.statement, earlier)
    subject = subject_of(attempt.statement)
    uses = []
    for node, own in [each for each in found.items() if each[1].values][:_MOST_USES]:
        use = _with_factor(
            memory, attempt.statement, Use(own, ratios_for(memory, attempt, node)), node, earlier
        )
        if not memory.beam.has_rigid_supports:
            # A spring's own pieces fit no simpler beam, so an odd ratio says nothing against them.
            use = use._replace(
                ratios=[each for each in use.ratios if is_one_change(each) or is_about(each, -1)]
            )
        has_arm = is_piece(memory.beam, own.name) and (is_area_name(own.name) or own.name.letter in SLOPES)
        is_turn = subject and (subject.letter in SLOPES or is_area_name(subject))
        uses.append(use if has_arm and not is_turn else use._replace(arm=None, own_arm=None))
    return [use for use in uses if all(use.own is not other.own_arm for other in uses)]


def _with_factor(
    memory: Memory, statement: Statement, use: Use, node: Expr, earlier: Sequence[OwnValue]
) -> Use:
    trees = [_with(tree, node, _RATIO) for tree in statement.trees]
    product = next((each for tree in trees for each in map(flatten, walk(tree)) if _RATIO in each.top), None)
    if product is None:
        return use
    top, bottom = (
        [each for each in factors if each != _RATIO and RIGIDITY_LETTERS.isdisjoint(keys_in(each))]
        for factors in (product.top, product.bottom)
    )
    trial = TrialReading(memory, Attempt(statement), dict(memory.conventions[0]), [])
    for own in earlier[::-1]:
        if own.values and Sym(own.name.key) in top:
            return use._replace(arm=own.values[0], own_arm=own)
    # A number under the bar that is not small is EI.
    bottom = [each for each in bottom if abs(trial.estimate(each).value) < 50]
    arm = trial.estimate(fraction_of(top or [ONE], bottom))
    if not top:
        return use._replace(factor=float(arm.value))
    copies = [
        own
        for own in earlier
        if (is_arm_name(own.name) or own.name.key == "y_bar")
        and (own.name.index == use.own.name.index or not use.own.name.index)
        and any(np.isclose(each.value, arm.value) for each in own.values)
    ]
    return use._replace(arm=arm, own_arm=copies[-1] if copies else None, factor=float(arm.value))


def _with(tree: Expr, node: Expr, other: Expr) -> Expr:
    if isinstance(tree, Pow) and tree != node:
        return Pow(_with(tree.base, node, other), tree.exponent)
    return other if tree == node else map_children(tree, lambda child: _with(child, node, other))


def ratios_for(memory: Memory, attempt: Attempt, node: Expr) -> list[Estimate]:
    """The factors by which some part of a statement would have to change, for it to be true."""
    factor = Add((ONE, _RATIO))  # The search starts from a change of zero.
    for scaled in (Mul((node, factor)), Div(node, factor)):
        sides = tuple((_with(tree, node, scaled),) for tree in attempt.statement.trees)
        statement = replace(attempt.statement, sides=sides, direction="")
        results = search(memory, replace(attempt, statement=statement, unknowns=(_RATIO.name,)))
        changes = [each.found[_RATIO.name] for each in results.closest if results.holds and each.found]
        found = [Estimate(1 + value, error) for value, error in changes]
        if isinstance(scaled, Div):
            found = [Estimate(1 / value, error / value**2) for value, error in found if value]
        if found:
            return list({f"{each.value:.5g}": each for each in found}.values())[:8]
    return []


def holds_with(memory: Memory, attempt: Attempt, own: OwnValue, side: Expr) -> bool:
    """Whether a false statement is true with an earlier side of the value's own line in place of its name."""
    if not is_from_table(side):
        return False  # Any other has been compared with the last side already.
    sides = tuple((_with(tree, Sym(own.name.key), side),) for tree in attempt.statement.trees)
    return search(memory, replace(attempt, statement=replace(attempt.statement, sides=sides))).holds


def fits(beam: TrueBeam, name: Name, value: Estimate) -> bool:
    """Whether the name has this value on some usual simpler beam."""
    if is_arm_name(name) and not is_section_name(beam, name):
        return is_arm(beam, value)
    return bool(value.value) and likeness(beam, name, value) == "usual"


def is_fixed_by(memory: Memory, statement: Statement, name: Name) -> bool:
    """Whether the statement would be true if the name had a value that it has on some simpler beam."""
    first, *others = statement.sides
    second = next((side for side in others if name.key in keys_in(side[0])), others[0])
    ratios = ratios_for(memory, Attempt(statement.with_sides((first, second))), Sym(name.key))
    values = memory.values.get(name.key, [])[:1]
    return any(fits(memory.beam, name, times(value, ratio)) for value in values for ratio in ratios)
