"""What can be shown to be wrong with a curve: a condition that it breaks, and on which segments."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from grader.marking.diagnosis.curve_axis import Axis, Probe, axis_of
from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.mark import Diagnosis
from grader.mechanics.places import support_name
from grader.mechanics.structure import Support
from grader.notation.equivalence.judge import Target
from grader.notation.equivalence.points import Floats, breaks_of
from grader.notation.tree import Expr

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
    if not (segments := _segments(answer.key)):
        return None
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
def _supports(axis: Axis, key: FormulaKey) -> list[tuple[Support, str, Probe, Floats]]:
    """The supports on the curve, each with its name, a probe on the curve's side, and the key's trace."""
    found = []
    for support in axis.member.supports:
        if (at := axis.coordinate(support.at)) is not None:
            probe = Probe(axis, at, -1 if axis.is_at(at, axis.end) else 1)
            found.append((support, support_name(axis.member, support), probe, probe.trace(key.value)[0]))
    return found


def _broken_conditions(answer: Expr, key: FormulaKey, axis: Axis) -> Iterator[str]:
    is_slope = axis.part.quantity == "slope"
    for support, name, probe, wanted in _supports(axis, key):
        height, slope = _differs(*probe.trace(answer), wanted)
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
        height, slope = _differs(*Probe(axis, at, 1).trace(answer), Probe(axis, at, -1).trace(answer)[0])
        if height and not is_slope:
            yield f"This curve jumps at {axis.name(at)}. The deflection must be continuous there."
        if not hinged and (height if is_slope else slope):
            yield f"The slope jumps at {axis.name(at)}. Without a hinge, it must be continuous there."


def _differs(traced: Floats, allowed: Floats, other: Floats) -> tuple[bool, bool]:
    """Whether the gap in height, and that in slope, is more than is allowed at a quarter of the points."""
    beyond = (abs(traced - other) > allowed).tolist()
    half = len(beyond) // 2
    return beyond[:half].count(True) > half / 4, beyond[half:].count(True) > half / 4
