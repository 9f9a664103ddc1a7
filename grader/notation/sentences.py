"""Small pieces of English that prompts, feedback and descriptions share."""

from grader.english import capitalised, series
from grader.notation.printing.pretty import pretty
from grader.notation.tree import Expr, Unit

__all__ = ["capitalised", "series", "unit_in_prose"]


def unit_in_prose(unit: Expr) -> str:
    """A unit as a sentence names it, so that none says "in in"."""
    return "inches" if unit == Unit("in") else pretty(unit)
