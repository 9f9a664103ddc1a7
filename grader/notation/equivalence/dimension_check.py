"""Whether two formulas measure the same kind of thing. Equal values in SI do not show it: 1 m is not 1 N."""

from grader.notation.context import Context
from grader.notation.dimension import DIMENSIONLESS, Dimension, DimensionError, dimension_of, has_units
from grader.notation.tree import Expr, symbols_in


def same_dimension(answer: Expr, key: Expr, context: Context) -> bool:
    return DimensionCheck(key, context).fits(answer)


def dimension_in(expr: Expr, context: Context) -> Dimension | None:
    """The dimension in a context; None for a plain zero. Raises DimensionError where terms are unlike."""
    if context.dimensions is None:
        return dimension_of(context.domain.resolve(expr), {})
    return dimension_of(expr, context.symbol_dimensions)


class DimensionCheck:
    """A key's dimension, ready to be compared with many answers."""

    def __init__(self, key: Expr, context: Context) -> None:
        self._key, self._context = key, context
        try:
            own = dimension_in(key, context)
        except DimensionError:
            own = None
        self.dimension = own or (None if context.dimensions is None else context.dimension)
        """None where anything fits."""

    def fits(self, answer: Expr) -> bool:
        context = self._context
        try:
            found = dimension_in(answer, context)
        except DimensionError:
            # Without units, equal values are proof enough: ln(2*L) - ln(L) is sound though its terms are not.
            return self._has_unknown_symbols(answer) or not any(map(has_units, self._resolved(answer)))
        if found is None and not (context.dimension or context.unit or symbols_in(self._key)):
            # No unit was asked for, so a key with units wants them even on a zero.
            found = DIMENSIONLESS
        if found is None or self.dimension in (None, found):
            return True
        return self._has_unknown_symbols(answer) and not all(map(has_units, self._resolved(answer)))

    def _resolved(self, answer: Expr) -> list[Expr]:
        return [self._context.domain.resolve(each) for each in (answer, self._key)]

    def _has_unknown_symbols(self, answer: Expr) -> bool:
        """Whether a symbol has no declared dimension, and so may stand for any units."""
        return self._context.dimensions is None and any(map(symbols_in, self._resolved(answer)))
