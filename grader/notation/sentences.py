"""Small pieces of English that prompts, feedback and descriptions share."""

from collections.abc import Sequence

from grader.notation.printing.pretty import pretty
from grader.notation.tree import Expr, Unit


def series(items: Sequence[str], last_link: str = "and") -> str:
    """As in "w, L and EI"."""
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} {last_link} {items[-1]}"


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the names of points and symbols as they are."""
    return text[:1].upper() + text[1:]


def unit_in_prose(unit: Expr) -> str:
    """So that no sentence says "in in"."""
    return "inches" if unit == Unit("in") else pretty(unit)
