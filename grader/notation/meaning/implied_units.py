"""The units that working in kN and m leaves out: `-(72P + 162w)/EI` on a beam whose length is a number."""

from collections.abc import Callable

from grader.notation.dimension import DIMENSIONLESS, Dimension
from grader.notation.products import above_and_below
from grader.notation.tree import Add, Div, Expr, Mul, Neg, div, mul

Measure = Callable[[Expr], Dimension | None]
"""The dimension of an expression, or None where its terms are unlike."""


def with_implied_units(expr: Expr, wanted: Dimension, system: tuple[Expr, Expr], measure: Measure) -> Expr:
    """Each term times the force and length units that it lacks, where that is believable; else unchanged."""

    def supply(node: Expr, target: Dimension) -> Expr:
        if dimension := measure(node):
            return _times_units(node, target / dimension, system)
        match node:
            case Add(terms):
                return Add(tuple(supply(term, target) for term in terms))
            case Neg(operand):
                return Neg(supply(operand, target))
            case Div(top, bottom) if below := measure(bottom):
                return Div(supply(top, target * below), bottom)
            case Mul(factors):
                unlike = [index for index, factor in enumerate(factors) if measure(factor) is None]
                if len(unlike) == 1:
                    before, after = factors[: unlike[0]], factors[unlike[0] + 1 :]
                    others = measure(Mul(before + after)) or DIMENSIONLESS
                    return Mul((*before, supply(factors[unlike[0]], target / others), *after))
        return node

    return supply(expr, wanted)


def _times_units(expr: Expr, missing: Dimension, system: tuple[Expr, Expr]) -> Expr:
    """A number may stand for a load and for any lengths. To lack 1/force is to have forgotten EI."""
    believable = missing == Dimension(length=int(missing.length), force=int(missing.force == 1))
    if not believable:
        return expr
    powers = list(zip(system, (missing.force, missing.length), strict=True))
    top, bottom = above_and_below(powers)
    return div(mul(expr, mul(*top)), mul(*bottom))
