"""Answers that are the key but for one slip at the end: its sign, its rounding or its units."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np

from grader.marking.formula_key import FormulaAnswer, FormulaKey
from grader.marking.mark import Diagnosis
from grader.marking.policy import is_reversed
from grader.marking.rounding import figures_of, is_rounding_of, leading_number
from grader.notation.context import Tolerance
from grader.notation.equivalence.brackets import term_finder
from grader.notation.equivalence.monomials import monomial_finder
from grader.notation.equivalence.points import base_points
from grader.notation.tree import ONE, div, neg, number, unit_names

_ROUGHEST = Tolerance(0.15)
"""Further off than this, a round number is more likely a guess."""
_US_UNITS = {"in", "ft", "lb", "lbf", "kip", "psi", "ksi"}
_ANGLE_UNITS = {"rad", "mrad", "deg"}
_DEGREES = "degrees and radians seem to be mixed up. The formulas give radians."
_POWER_OF_TEN = (
    "the size is off by a power of ten. Put every quantity into one set of units before you substitute, "
    "and check the unit of your answer."
)
_POSITIVE = {
    "vertical": "upward",
    "horizontal": "to the right",
    "rotation": "counterclockwise",
}
_REVERSED = {"vertical": "downward", "rotation": "clockwise"}


def wrong_sign(answer: FormulaAnswer) -> Diagnosis | None:
    if not answer.key.accepts(neg(answer.value), answer.tolerance):
        return None
    return Diagnosis("sign", f"The size is right, but the sign looks wrong. {_sign_advice(answer)}")


def _sign_advice(answer: FormulaAnswer) -> str:
    part = answer.key.origin[1] if answer.key.origin else None
    if part and part.context.sense == "axial":
        return "Tension is positive here: check whether the material there is stretched or squeezed."
    if part and part.context.sense:
        positive = (_REVERSED if is_reversed(part, answer.policy.signs) else _POSITIVE)[part.context.sense]
        is_reaction = "reaction" in (part.quantity or "")
        sketch = "draw what the support exerts on the beam" if is_reaction else "sketch how the beam bends"
        return f"Positive is {positive} here: {sketch}, and check the direction."
    if part and part.quantity in ("moment", "shear", "curvature"):
        return "A sagging bending moment is positive, and V = dM/dx."
    return "Check the sign convention, and the sign of each term."


def rounded_too_far(answer: FormulaAnswer) -> Diagnosis | None:
    key, front = answer.key, leading_number(answer.value)
    # In front of symbols, a small whole number is a claim to be exact.
    if front is None or not (
        key.targets[0].is_number or front.denominator > 1 or abs(front.numerator) >= 100
    ):
        return None
    for target in key.targets:
        if target.accepts(answer.value, _ROUGHEST) and is_rounding_of(
            answer.value, target.key, key.context, answer.figures
        ):
            return Diagnosis(
                "rounding",
                "This looks like the right value, rounded too far. Keep more figures: at least three in the "
                "answer, and more while you work.",
                # One figure can be had by eye, as half the span or half the load.
                earns_credit=(answer.figures or figures_of(front)) > 1,
            )
    return None


def unit_slip(answer: FormulaAnswer) -> Diagnosis | None:
    """Recognises the key times a conversion factor: a power of ten, feet to inches, degrees to radians."""
    key, typed_units = answer.key, answer.reading is not None and not answer.reading.bare
    conversions = _conversions(key, typed_units and bool(_US_UNITS & unit_names(answer.value)))
    if not conversions:
        return None
    tolerance, target = answer.closeness, key.targets[0]
    if not target.is_number and target.monomials and (terms := term_finder(key.context).of(answer.value)):
        # The sizes of the terms rule out most factors, or all, with no sample points.
        size = terms.size / target.monomials.size
        conversions = [each for each in conversions if abs(size / each[0] - 1) <= 3 * tolerance.relative]
        if not conversions:
            return None
    ratio = _ratio_to_key(answer)
    for factor, hint in conversions:
        if abs(ratio / factor - 1) <= 3 * tolerance.relative and key.accepts(
            div(answer.value, number(factor)), tolerance
        ):
            # A lone factor of ten comes from a misplaced point more often than from any unit.
            return Diagnosis("unit", f"The figures look right, but {hint}", factor not in (10, 0.1))
    return None


def _ratio_to_key(answer: FormulaAnswer) -> float:
    """The middle one, for a formula."""
    target, context = answer.key.targets[0], answer.key.context
    if target.is_number:
        return monomial_finder(context).typical_value(answer.value) / (target.typical_value or math.nan)
    points = base_points(context)
    with np.errstate(all="ignore"):
        ratios = np.sort((points.of(answer.value) / target.values)[points.ordinary])
    return float(ratios[len(ratios) // 2])


@lru_cache(maxsize=4096)
def _conversions(key: FormulaKey, answer_is_us: bool) -> list[tuple[float, str]]:
    """The factors by which a slip of units can change this answer, either way, each with its hint."""
    problem = key.origin[0] if key.origin else None
    units = [unit for unit in (problem.length_unit, problem.force_unit) if unit] if problem else []
    in_key = unit_names(key.value)
    has_size = bool(in_key or (units and key.targets[0].is_number))
    is_us = answer_is_us or bool(_US_UNITS & in_key.union(*map(unit_names, units)))
    return _factors(_is_angle(key, in_key), has_size, has_size and is_us)


@cache
def _factors(is_angle: bool, has_size: bool, is_us: bool) -> list[tuple[float, str]]:
    found: list[tuple[float, str]] = [(180 / math.pi, _DEGREES)] if is_angle else []
    if is_us:
        found += _feet_and_kips()
    if has_size:
        found += ((10.0**power, _POWER_OF_TEN) for power in range(1, 16))
    return found + [(1 / factor, hint) for factor, hint in found]


def _is_angle(key: FormulaKey, in_key: set[str]) -> bool:
    if key.origin and key.origin[1].quantity in ("slope", "twist"):
        return True
    return bool(_ANGLE_UNITS & (in_key | unit_names(key.context.unit or ONE)))


def _feet_and_kips() -> Iterator[tuple[float, str]]:
    yield 1000, "kips and pounds (or ksi and psi) seem to be mixed up: 1 kip is 1000 lb."
    for power, mark in enumerate(("", "²", "³", "⁴"), 1):
        yield 12**power, f"feet and inches seem to be mixed up: 1 ft{mark} is {12**power} in{mark}."
