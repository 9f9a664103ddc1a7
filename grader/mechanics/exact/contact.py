"""Solves a structure's equations, finding out on the way which of its gaps have closed."""

from collections.abc import Iterator
from itertools import combinations

from grader.mechanics.exact.algebra.linear import LinearSolution, solve_linear
from grader.mechanics.exact.algebra.signs import UndecidedError, sign
from grader.mechanics.exact.algebra.values import Value
from grader.mechanics.exact.equations import Equations, Hold
from grader.mechanics.exact.segments import words
from grader.mechanics.structure import MechanismError, StructureError

_MOST_GAPS = 10


def settle(equations: Equations) -> tuple[LinearSolution, list[Hold]]:
    """Solves the equations, and returns the solution with the holds that act in it."""
    gaps = [hold for hold in equations.holds if hold.connection.restraint.gap is not None]
    doubt: Value | None = None
    refusal: StructureError = MechanismError(
        "the loads lift the beam off a support with a gap, and nothing else holds it. Remove the 'gap'."
    )
    for clear in _subsets(gaps):
        acting = [hold for hold in equations.holds if hold not in clear]
        conditions = [hold.misfit for hold in acting] + [hold.force for hold in clear]
        outcome = solve_linear(equations.along_members + conditions)
        if _can_move(equations, outcome):
            if clear:
                continue
            raise MechanismError(
                "the structure is a mechanism: it can move without bending. Add a support, or remove a hinge."
            )
        if not outcome.consistent:
            refusal = StructureError(
                "rigid supports force one point to two places. Remove one, or give it a stiffness."
            )
            continue
        forms = [hold.misfit if hold in clear else hold.force for hold in gaps]
        margins = [outcome.value(form, equations.algebra) for form in forms]
        signs = [-1 if margin is None else sign(margin) for margin in margins]
        if -1 not in signs and None not in signs:
            return outcome, acting
        if -1 not in signs and doubt is None:
            doubt = margins[signs.index(None)]
    if doubt is not None:
        raise UndecidedError(
            f"whether a gap closes depends on the symbols. Add '{words(_deciding_part(doubt))} > 0', "
            "or the reverse, to 'assume'."
        )
    raise refusal


def _subsets(gaps: list[Hold]) -> Iterator[tuple[Hold, ...]]:
    if len(gaps) > _MOST_GAPS:
        raise StructureError(
            f"at most {_MOST_GAPS} supports can have a 'gap'. Use 'settlement' for the rest."
        )
    for size in range(len(gaps) + 1):
        yield from combinations(gaps, size)


def _can_move(equations: Equations, outcome: LinearSolution) -> bool:
    return any(
        outcome.value(movement, equations.algebra) is None
        for starts in equations.starts
        for state in starts
        for movement in state.movement.values()
    )


def _deciding_part(margin: Value) -> Value:
    """The margin without the factors whose sign is known, with the same sign."""
    number, factors = margin.factors()
    part = margin.algebra.number(1 if number > 0 else -1)
    for factor, exponent in factors:
        if exponent % 2:
            part *= sign(factor) or factor
    return part
