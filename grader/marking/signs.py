"""An assignment's sign convention, against the bank's own: upward and counterclockwise are positive."""

from collections.abc import Mapping

from grader.bank.problem import Part
from grader.notation.context import Signs

CONVENTIONS: Mapping[Signs, str] = {
    "up": "Upward and counterclockwise are positive.",
    "down": "Deflections are positive downward and slopes clockwise; reactions upward and counterclockwise.",
    "size": "Only the size of an answer counts, not its sign.",
}

# A slope is dv/dx, so it changes sign with the deflection.
_REVERSED = ("deflection", "strong_deflection", "weak_deflection", "slope")


def is_reversed(part: Part, signs: Signs) -> bool:
    """Whether the student's positive sense is opposite to the bank's. Options stay as they were written."""
    return signs == "down" and part.kind in ("value", "curve") and part.quantity in _REVERSED
