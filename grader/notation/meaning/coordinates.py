"""Answers that treat a curve's coordinate as a length, where it is a pure number of some unit."""

from collections.abc import Callable

from grader.notation.context import Variable
from grader.notation.dimension import DIMENSIONLESS, LENGTH
from grader.notation.meaning.implied_units import Measure
from grader.notation.tree import ONE, Add, Div, Expr, Neg, Sym, map_children, mul, substitute, symbols_in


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
    return _change_positions(expr, variable, lambda term: ONE)


def _change_positions(expr: Expr, variable: Variable, change: Callable[[Expr], Expr]) -> Expr:
    """A position is whatever is added to the bare coordinate, or taken from it."""
    bare = (Sym(variable.name), Neg(Sym(variable.name)))

    def visit(node: Expr) -> Expr:
        if isinstance(node, Add) and any(term in bare for term in node.terms):
            return Add(
                tuple(term if variable.name in symbols_in(term) else change(term) for term in node.terms)
            )
        return map_children(node, visit)

    return visit(expr)
