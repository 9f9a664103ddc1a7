"""What can be shown to be wrong with a curve: a condition that it breaks, and on which segments."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from grader.marking.diagnosis.curve_axis import Axis, axis_of
from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.mark import Diagnosis
from grader.mechanics.places import support_name
from grader.mechanics.structure import Support
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.points import Floats, breaks_of
from grader.notation.evaluate import magnitude
from grader.notation.tree import Expr

_STEP = 1e-6
_ROUNDING = 0.005
"""The most that three figures can cost a term."""
_STEEPEST = 5
"""A term's slope is at most about this many times its value over the span: the highest usual power."""
_MOST_JOINS = 16
"""That are looked at. Each costs several evaluations of the whole curve."""
_CONSTANTS = "Use it to find the constants of integration."


def broken_condition(answer: FormulaAnswer) -> Diagnosis | None:
    """Names a support or continuity condition that the student's curve breaks."""
    axis = axis_of(answer.key)
    if axis is None or axis.part.quantity not in ("deflection", "horizontal_deflection", "slope"):
        return None
    with np.errstate(all="ignore"):
        hint = next(_broken_conditions(answer.value, answer.key, axis), None)
    if hint is None:
        return None
    where = wrong_segments(answer)
    return Diagnosis("boundary_condition", f"{hint} {where.hint}" if where else hint)


def wrong_segments(answer: FormulaAnswer) -> Diagnosis | None:
    """Names the segments on which the curve is wrong, but only where some of it is right."""
    segments = _segments(answer.key)
    wrong = [name for name, target in segments if not target.accepts(answer.value, answer.tolerance)]
    if not 0 < len(wrong) < len(segments):
        return None
    return Diagnosis(
        None, f"The curve goes wrong {' and '.join(wrong)}, and is right elsewhere. Check M(x) there."
    )


@lru_cache(maxsize=256)
def _segments(key: FormulaKey) -> list[tuple[str, Target]]:
    axis = axis_of(key)
    if axis is None or not axis.variable.breaks:
        return []
    variable, found = axis.variable, []
    for start, end in pairwise((variable.start, *variable.breaks, variable.end)):
        context = replace(key.context, variable=replace(variable, start=start, end=end, breaks=()))
        name = f"between {axis.name(axis.rows.of(start))} and {axis.name(axis.rows.of(end))}"
        found.append((name, Target(key.value, context)))
    return found


@lru_cache(maxsize=256)
def _supports(axis: Axis, key: FormulaKey) -> list[tuple[Support, Floats, int, Floats]]:
    """The supports on the curve, each with its position, the curve's side of it, and the key's trace."""
    found = []
    for support in axis.member.supports:
        if (at := axis.coordinate(support.at)) is not None:
            side = -1 if axis.is_at(at, axis.end) else 1
            found.append((support, at, side, axis.trace(key.value, at, side)))
    return found


def _broken_conditions(answer: Expr, key: FormulaKey, axis: Axis) -> Iterator[str]:
    is_slope = axis.part.quantity == "slope"
    for support, at, side, wanted in _supports(axis, key):
        name = support_name(axis.member, support)
        height, slope = _differs(answer, axis.trace(answer, at, side) - wanted, at, axis)
        if height and not is_slope and support.vertical and axis.part.quantity == "deflection":
            yield f"This curve does not meet the condition on the deflection at {name}. {_CONSTANTS}"
        if support.rotation and (height if is_slope else slope):
            yield f"This curve does not meet the condition on the slope at {name}. {_CONSTANTS}"
    for at in breaks_of(answer, axis.variable, axis.rows, sharp=True)[:_MOST_JOINS]:
        if axis.is_at(at, axis.start) or axis.is_at(at, axis.end):
            continue
        hinged = any(
            axis.is_at(at, place)
            for each in axis.member.hinges
            if (place := axis.coordinate(each)) is not None
        )
        height, slope = _differs(answer, axis.trace(answer, at, 1) - axis.trace(answer, at, -1), at, axis)
        if height and not is_slope:
            yield f"This curve jumps at {axis.name(at)}. The deflection must be continuous there."
        if not hinged and (height if is_slope else slope):
            yield f"The slope jumps at {axis.name(at)}. Without a hinge, it must be continuous there."


def _differs(answer: Expr, gaps: Floats, at: Floats, axis: Axis) -> tuple[bool, bool]:
    """Whether a gap in height, and one in slope, is more than the answer's rounding could explain."""
    span = axis.end - axis.start
    reach = np.array([at + _STEP * span, (axis.start + axis.end) / 2])
    sizes = magnitude(answer, {**axis.rows.values, axis.variable.name: reach})
    allowed = _ROUNDING * (np.maximum(*sizes) if np.ndim(sizes) == reach.ndim else sizes)
    height, slope = np.abs(gaps)
    enough = len(span) / 4
    return (
        bool(np.count_nonzero(height > allowed) > enough),
        bool(np.count_nonzero(slope * span > _STEEPEST * allowed) > enough),
    )
