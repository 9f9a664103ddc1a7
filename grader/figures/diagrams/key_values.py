"""The key values of a diagram as a textbook prints them: wL²/8, 45 kN·m, or 3110 kip·ft³/EI."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from grader.errors import InputError
from grader.mechanics.places import places_on
from grader.mechanics.queries import Ask, Extreme, Field, ValueAt
from grader.mechanics.structure import Restraint, Structure, size_of
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH, Dimension, dimension_of, has_units
from grader.notation.evaluate import evaluate
from grader.notation.printing.pretty import pretty
from grader.notation.products import above_and_below, flatten
from grader.notation.tidying import rounded
from grader.notation.tree import ONE, Expr, Mul, Num, Sym, Unit, div, mul, neg, symbols_in
from grader.problems.display import in_working_units
from grader.problems.problem import Problem

_FIGURES = 4
_ROUND_HALF_UP = 1 + 1e-7
_LONGEST_LABEL, _LONGEST_SURD = 40, 14
_CUSTOMARY = (Unit("in"), Unit("ft"), Unit("yd"))
_FORCES: Mapping[Field, Dimension] = {"shear": FORCE, "moment": FORCE * LENGTH, "torque": FORCE * LENGTH}
_MOVEMENTS: Mapping[Field, Dimension] = {
    "deflection": LENGTH,
    "horizontal_deflection": LENGTH,
    "slope": DIMENSIONLESS,
    "twist": DIMENSIONLESS,
    "curvature": LENGTH**-1,
}


class Labeller(NamedTuple):
    """Writes the labels of a graph's values, and of its peaks' positions."""

    value: Callable[[ValueAt | Extreme, float], Expr | None]
    """From what is labelled and its numeric value. None where it has no short, general formula."""
    position: Callable[[float], Expr | None]


def numeric_labeller(problem: Problem, structure: Structure, values: Mapping[str, float]) -> Labeller | None:
    """Labels for a problem in numbers, or in numbers over a symbolic EI; None for any other."""
    if problem.domain.free and not _only_rigidity_is_free(problem, structure, values):
        return None
    rigidity = mul(*map(Sym, problem.domain.free))
    size = float(evaluate(rigidity, values))
    kind = dimension_of(rigidity, problem.dimensions) if problem.dimensions else None

    def value(query: ValueAt | Extreme, y: float) -> Expr:
        if query.field in _FORCES:
            return _quantity(y, _unit(_FORCES[query.field], problem.length_unit, problem.force_unit))
        dimension = _MOVEMENTS[query.field] * (kind or DIMENSIONLESS)
        if rigidity == ONE and problem.length_unit and dimension in (LENGTH, DIMENSIONLESS):
            small = Unit("in" if problem.length_unit in _CUSTOMARY else "mm")
            return _quantity(y, small if dimension == LENGTH else Unit("rad"))
        return div(_quantity(y * size, _unit(dimension, problem.length_unit, problem.force_unit)), rigidity)

    return Labeller(value, lambda x: _quantity(x, problem.length_unit or ONE))


def exact_labeller(
    problem: Problem, answers: Callable[[Ask], tuple[Expr, ...]], values: Mapping[str, float]
) -> Labeller:
    """Labels in symbols, from the exact solver's `answers`."""

    def value(query: ValueAt | Extreme, y: float) -> Expr | None:
        try:
            exact = answers(Ask.of(query))[0]
        except InputError:
            return None  # a peak whose formula depends on the proportions
        if not math.isclose(float(evaluate(exact, values)), y, rel_tol=1e-4):
            return None  # a local peak, where the segment's extreme lies elsewhere
        label = in_working_units(exact, problem, figures=_FIGURES)
        if len(text := pretty(label)) > _LONGEST_SURD or "^" in text:
            label = _with_decimal_factor(label, values) or label
        return label if len(pretty(label)) <= _LONGEST_LABEL else None

    return Labeller(value, lambda x: None)


def _with_decimal_factor(expr: Expr, values: Mapping[str, float]) -> Expr | None:
    """0.005416 wL⁴/EI for (39 + 55√33) wL⁴/(65536 EI); None unless it is a product of powers."""
    product = flatten(expr)
    if has_units(expr):
        return None
    top, bottom = (
        [factor for factor in side if symbols_in(factor)] for side in (product.top, product.bottom)
    )
    factor = float(evaluate(expr, values)) / float(evaluate(div(mul(*top), mul(*bottom)), values))
    if all(isinstance(each, Num) or symbols_in(each) for each in (*product.top, *product.bottom)):
        return None
    return div(_quantity(factor, mul(*top)), mul(*bottom))


def _only_rigidity_is_free(problem: Problem, structure: Structure, values: Mapping[str, float]) -> bool:
    """Whether the free symbols are just a factor of every EI, so that all movements are divided by them."""
    free, resolve = set(problem.domain.free), problem.domain.resolve
    if problem.length_unit and not problem.dimensions:
        return False
    for member in structure.members:
        rigid = all({each.vertical, each.rotation} <= {None, Restraint()} for each in member.supports)
        others = [*places_on(member), *map(size_of, member.loads)]
        if not rigid or member.torsional_rigidity or member.axial_rigidity:
            return False
        if any(free & symbols_in(resolve(expr)) for expr in others):
            return False
        for stretch in member.stretches:
            rigidity = resolve(stretch.rigidity)
            at = {**values, "x": float(evaluate(stretch.start, values) + evaluate(stretch.end, values)) / 2}
            plain = float(evaluate(rigidity, at))
            if not all(
                math.isclose(evaluate(rigidity, {**at, name: 2 * at[name]}), 2 * plain) for name in free
            ):
                return False
    return True


@lru_cache(maxsize=256)
def _unit(dimension: Dimension, length: Expr | None, force: Expr | None) -> Expr:
    if length is None or force is None:
        return ONE
    above, below = above_and_below([(force, dimension.force), (length, dimension.length)])
    return div(mul(*above), mul(*below))


def _quantity(size: float, unit: Expr) -> Expr:
    scale = 1.0 if symbols_in(unit) else float(evaluate(unit, {}))
    digits = Num(rounded(abs(size) / scale * _ROUND_HALF_UP, _FIGURES))
    amount = digits if unit == ONE else Mul((digits, unit))
    return neg(amount) if size < 0 else amount
