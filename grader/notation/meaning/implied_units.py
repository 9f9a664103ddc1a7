"""The units that working in kN and m leaves out: `-(72P + 162w)/EI` on a beam whose length is a number.

Likewise a curve's coordinate, a pure number of some unit, which an answer may treat as a length.
"""

from collections.abc import Callable

from grader.notation.context import Variable
from grader.notation.dimension import DIMENSIONLESS, LENGTH, Dimension
from grader.notation.products import above_and_below
from grader.notation.tree import (
    ONE,
    Add,
    Div,
    Expr,
    Mul,
    Neg,
    Sym,
    div,
    map_children,
    mul,
    substitute,
    symbols_in,
)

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
    """Times the missing units, if a load or lengths supply them. To lack 1/force is to forget EI."""
    believable = missing == Dimension(length=int(missing.length), force=int(missing.force == 1))
    if not believable:
        return expr
    powers = list(zip(system, (missing.force, missing.length), strict=True))
    top, bottom = above_and_below(powers)
    return div(mul(expr, mul(*top)), mul(*bottom))


def with_pure_positions(expr: Expr, variable: Variable, measure: Measure) -> Expr:
    """`<x - 8 ft>` as `<x - 8>`."""
    unit = variable.unit or ONE
    return _change_positions(
        expr, variable, lambda term: Div(term, unit) if measure(term) == LENGTH else term
    )


def with_physical_coordinate(expr: Expr, variable: Variable, measure: Measure) -> Expr:
    """`P<x - 8>` and `P<x - 8 ft>` with x, and any bare position beside it, a length."""
    unit = variable.unit or ONE
    expr = _change_positions(
        expr, variable, lambda term: mul(term, unit) if measure(term) == DIMENSIONLESS else term
    )
    return substitute(expr, {variable.name: mul(Sym(variable.name), unit)})


def without_positions(expr: Expr, variable: Variable) -> Expr:
    """The expression with 1 in place of each position beside the coordinate."""
    return _change_positions(expr, variable, lambda term: ONE)


def _change_positions(expr: Expr, variable: Variable, change: Callable[[Expr], Expr]) -> Expr:
    """Changes each position: whatever is added to the bare coordinate, or taken from it."""
    bare = (Sym(variable.name), Neg(Sym(variable.name)))

    def visit(node: Expr) -> Expr:
        if isinstance(node, Add) and any(term in bare for term in node.terms):
            return Add(
                tuple(term if variable.name in symbols_in(term) else change(term) for term in node.terms)
            )
        return map_children(node, visit)

    return visit(expr)
