"""Whether two formulas measure the same kind of thing. Equal values in SI do not show it: 1 m is not 1 N."""

from grader.notation.context import Context
from grader.notation.dimension import (
    DIMENSIONLESS,
    LENGTH,
    Dimension,
    DimensionError,
    dimension_of,
    has_units,
)
from grader.notation.tree import Expr, symbols_in


def same_dimension(answer: Expr, key: Expr, context: Context) -> bool:
    try:
        found, wanted = (dimension_in(each, context) for each in (answer, key))
        if wanted is None and context.dimensions is not None:
            wanted = context.dimension
        if found is None and context.dimension is None and context.unit is None and not symbols_in(key):
            # No unit was asked for, so a key with units wants them even on a zero.
            found = DIMENSIONLESS
        if found is None or wanted is None or found == wanted:
            return True
    except DimensionError:
        found = None
    pair = [context.domain.resolve(each) for each in (answer, key)]
    if context.dimensions is None and any(map(symbols_in, pair)):
        # A symbol whose dimension is not declared may stand for any units.
        return found is None or not all(map(has_units, pair))
    # Without units, equal values are proof enough; ln(2*L) - ln(L) is sound though its terms are not.
    return found is None and not any(map(has_units, pair))


def dimension_in(expr: Expr, context: Context) -> Dimension | None:
    """None for a plain zero. Raises DimensionError where terms are unlike."""
    if context.dimensions is None:
        return dimension_of(context.domain.resolve(expr), {})
    variable = context.variable
    if variable is None:
        return dimension_of(expr, context.dimensions)
    return dimension_of(
        expr, {**context.dimensions, variable.name: DIMENSIONLESS if variable.unit else LENGTH}
    )
