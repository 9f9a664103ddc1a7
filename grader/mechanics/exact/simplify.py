"""A formula in its tidiest exact form."""

from grader.mechanics.exact.algebra import Algebra
from grader.mechanics.exact.reading import read
from grader.mechanics.exact.textbook import textbook
from grader.mechanics.structure import StructureError
from grader.notation.domain import Domain
from grader.notation.tree import Expr


def simplify(expr: Expr, domain: Domain) -> Expr:
    """Units become base units, and `abs`, `min` and `max` go wherever the domain settles them."""
    try:
        return textbook(read(expr, Algebra(domain)))
    except ZeroDivisionError:
        raise StructureError("this formula divides by zero. Correct it.") from None
