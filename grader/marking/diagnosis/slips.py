"""Answers that are the key but for one slip at the end: its sign, its rounding or its units."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from grader.marking.attempt import Attempt
from grader.marking.diagnosis.finding import Finding
from grader.marking.diagnosis.suspects import closeness
from grader.marking.question import Question
from grader.marking.rounding import is_rounding_of, leading_number
from grader.marking.signs import is_reversed
from grader.notation.context import Tolerance
from grader.notation.dimension import DIMENSIONLESS, has_units
from grader.notation.equivalence_points import base_points
from grader.notation.tree import Expr, Unit, div, neg, number, walk

_ROUGHEST = Tolerance(0.15)
"""Further off than this, a round number is more likely a guess."""
_US_UNITS = {"in", "ft", "lb", "lbf", "kip", "psi", "ksi"}
_POSITIVE = {
    "vertical": "upward",
    "horizontal": "to the right",
    "rotation": "counterclockwise",
}
_REVERSED = {"vertical": "downward", "rotation": "clockwise"}


def wrong_sign(attempt: Attempt) -> Finding | None:
    if not attempt.question.accepts(neg(attempt.value), attempt.tolerance):
        return None
    return Finding("sign", f"The size is right, but the sign looks wrong. {_sign_advice(attempt)}")


def _sign_advice(attempt: Attempt) -> str:
    part = attempt.question.origin[1] if attempt.question.origin else None
    if part and part.context.sense:
        positive = (_REVERSED if is_reversed(part, attempt.policy.signs) else _POSITIVE)[part.context.sense]
        return f"Positive is {positive} here: sketch how the beam bends, and check the direction."
    if part and part.quantity in ("moment", "shear", "curvature"):
        return "A sagging bending moment is positive, and V = dM/dx."
    return "Check the sign convention, and the sign of each term."


def rounded_too_far(attempt: Attempt) -> Finding | None:
    question, front = attempt.question, leading_number(attempt.value)
    # In front of symbols, a small whole number is a claim to be exact.
    if front is None or not (
        question.targets[0].is_number or front.value.denominator > 1 or abs(front.value) >= 100
    ):
        return None
    for target in question.targets:
        if is_rounding_of(attempt.value, target.key, question.context, attempt.figures) and target.accepts(
            attempt.value, _ROUGHEST
        ):
            return Finding(
                "rounding",
                "This looks like the right value, rounded too far. Keep more figures: at least three in the "
                "answer, and more while you work.",
            )
    return None


def unit_slip(attempt: Attempt) -> Finding | None:
    question = attempt.question
    factors, hints = _conversions(
        question, bool(attempt.reading and not attempt.reading.bare) and _is_us(attempt.value)
    )
    if not hints:
        return None
    points, tolerance = base_points(question.context), closeness(attempt)
    with np.errstate(all="ignore"):
        ratios = np.sort((points.of(attempt.value) / question.targets[0].values)[points.ordinary])
        ratio = ratios[len(ratios) // 2]
        near = np.abs(ratio / factors - 1) <= 3 * tolerance.relative
    for index in np.flatnonzero(near):
        if question.accepts(div(attempt.value, number(float(factors[index]))), tolerance):
            return Finding("unit", f"The figures look right, but {hints[index]}")
    return None


def _is_us(expr: Expr) -> bool:
    return any(isinstance(node, Unit) and node.name in _US_UNITS for node in walk(expr))


@lru_cache(maxsize=1024)
def _conversions(question: Question, answer_is_us: bool) -> tuple[np.ndarray, list[str]]:
    """The factors by which a slip of units can change this answer, either way, each with its hint."""
    problem, part = question.origin or (None, None)
    units = [unit for unit in (problem.length_unit, problem.force_unit) if unit] if problem else []
    found: list[tuple[float, str]] = []
    if (
        (part and part.quantity in ("slope", "twist"))
        or (not part and _is_angle(question.key))
        or (part and question.context.dimension == DIMENSIONLESS and question.context.unit)
    ):
        found.append((180 / math.pi, "degrees and radians seem to be mixed up. The formulas give radians."))
    if has_units(question.key) or (units and question.targets[0].is_number):
        if answer_is_us or any(map(_is_us, [question.key, *units])):
            found += _feet_and_kips()
        found += ((10.0**power, _POWER_OF_TEN) for power in range(1, 16))
    factors = np.array([factor for factor, _ in found])
    return np.concatenate([factors, 1 / factors]), [hint for _, hint in found] * 2


_POWER_OF_TEN = (
    "the size is off by a power of ten. Put every quantity into one set of units before you substitute, "
    "and check the unit of your answer."
)


def _is_angle(key: Expr) -> bool:
    return any(isinstance(node, Unit) and node.name in ("rad", "mrad", "deg") for node in walk(key))


def _feet_and_kips() -> Iterator[tuple[float, str]]:
    yield 1000, "kips and pounds (or ksi and psi) seem to be mixed up: 1 kip is 1000 lb."
    for power, mark in enumerate(("", "²", "³", "⁴"), 1):
        feet = f"feet and inches seem to be mixed up: 1 ft{mark} is {12**power} in{mark}."
        yield 12**power, feet
        for kips in (1000, 1 / 1000):
            yield 12**power * kips, f"{feet} Check kips against pounds too."
