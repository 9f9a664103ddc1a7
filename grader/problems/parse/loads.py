"""A file's load entries as forces, couples and distributed loads."""

from collections.abc import Collection

import numpy as np

from grader.errors import InputError
from grader.mechanics.structure import Couple, Direction, Distributed, Force, Load, X
from grader.notation.dimension import FORCE, LENGTH
from grader.notation.evaluate import evaluate
from grader.notation.tree import ZERO, Expr, add, div, mul, neg, sub
from grader.problems.parse.positions import MemberPositions
from grader.problems.parse.problem_file import LoadEntry

DIRECTIONS = ("down", "up", "left", "right", "cw", "ccw")
_NEGATIVE = ("down", "left", "cw")
_SHARES = np.linspace(0.001, 0.999, 30)


def read_loads(
    entry: LoadEntry, positions: MemberPositions, runs: Direction, in_plane: bool, hinges: Collection[Expr]
) -> list[Load]:
    """The entry's load; two, for a force with both components. Only `in_plane` may one be horizontal."""
    is_inclined = entry.type == "force" and (entry.down or entry.up) and (entry.left or entry.right)
    omitted = [("left", "right"), ("down", "up")] if is_inclined else [()]
    components = [entry.model_copy(update=dict.fromkeys(keys)) for keys in omitted]
    return [_load(each, positions, runs, in_plane, hinges) for each in components]


def _load(
    entry: LoadEntry, positions: MemberPositions, runs: Direction, in_plane: bool, hinges: Collection[Expr]
) -> Load:
    on_hinge = entry.type == "couple" and entry.at is not None and positions.mark(entry.at) in hinges
    if on_hinge and entry.side is None:
        raise InputError(
            "this couple is right on a hinge, so it could turn the beam on either side of it. "
            "Say which, with 'side: left' or 'side: right'."
        )
    if entry.side and not on_hinge:
        raise InputError("'side' is only for a couple on a hinge. Remove it.")
    is_one_formula = entry.type == "distributed" and not any(
        isinstance(getattr(entry, direction), list) for direction in DIRECTIONS
    )
    if entry.label is not None and not (is_one_formula and entry.label.isidentifier()):
        raise InputError(
            "'label' is a name such as w, for a distributed load with one formula. Fix or remove it."
        )
    if entry.type == "distributed":
        return _distributed(
            entry, positions, _direction(entry, ("right", "left") if runs == "up" else ("down", "up"))
        )
    if entry.at is None or entry.start is not None or entry.end is not None:
        raise InputError(f"a {entry.type} acts at one place. Give it 'at', and no 'from' or 'to'.")
    if entry.type == "couple":
        direction = _direction(entry, ("cw", "ccw"))
    else:
        direction = _direction(entry, DIRECTIONS[:4] if in_plane else DIRECTIONS[:2])
    text = getattr(entry, direction)
    if isinstance(text, list):
        raise InputError(f"a {entry.type} has one size. For a load that varies, use 'type: distributed'.")
    at = positions.mark(entry.at)
    if entry.type == "couple":
        size = _real(positions.scope.formula(text, FORCE * LENGTH, "a couple"), positions, at, at)
        return Couple(at, _signed(size, direction), entry.side)
    size = _real(positions.scope.formula(text, FORCE, "a force"), positions, at, at)
    return Force(at, _signed(size, direction), horizontal=direction in ("left", "right"))


def _direction(entry: LoadEntry, allowed: tuple[str, ...]) -> str:
    named = [direction for direction in DIRECTIONS if getattr(entry, direction) is not None]
    if len(named) != 1 or named[0] not in allowed:
        options = " or ".join(f"'{direction}'" for direction in allowed)
        raise InputError(f"this load needs one direction with its size. Give it {options}, and no other.")
    return named[0]


def _signed(size: Expr, direction: str) -> Expr:
    return neg(size) if direction in _NEGATIVE else size


def _real(size: Expr, positions: MemberPositions, start: Expr, end: Expr) -> Expr:
    values = positions.scope.domain.points(1)
    xs = evaluate(start, values) * (1 - _SHARES) + evaluate(end, values) * _SHARES
    if not np.isfinite(evaluate(size, {**values, "x": xs})).all():
        raise InputError("this load is not a finite, real number. Check its divisions, roots and powers.")
    return size


def _distributed(entry: LoadEntry, positions: MemberPositions, direction: str) -> Distributed:
    if entry.at is not None:
        raise InputError("a distributed load has no 'at'. Give it 'from' and 'to'.")
    start = ZERO if entry.start is None else positions.mark(entry.start)
    end = positions.length if entry.end is None else positions.mark(entry.end)
    if start == end:
        raise InputError("this load starts where it ends. Correct 'from' or 'to', or use 'type: force'.")
    backwards = positions.order(start, end) > 0
    if backwards:
        start, end = end, start
    size = getattr(entry, direction)
    if isinstance(size, str):
        intensity = _real(positions.along(size, FORCE / LENGTH, "a distributed load"), positions, start, end)
        return Distributed(start, end, _signed(intensity, direction), label=entry.label or "")
    if len(size) != 2:
        raise InputError(f"'{direction}' should be one formula, or two values: [at 'from', at 'to'].")
    first, last = (
        _real(positions.scope.formula(text, FORCE / LENGTH, "a distributed load"), positions, start, end)
        for text in (reversed(size) if backwards else size)
    )
    ramp = add(first, div(mul(sub(last, first), sub(X, start)), sub(end, start)))
    return Distributed(
        start, end, _signed(ramp, direction), (_signed(first, direction), _signed(last, direction))
    )
