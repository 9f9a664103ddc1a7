"""The table of slopes and deflections for cantilevers and simply supported beams.

Loads act downward and couples clockwise. x runs from the left end, which in a cantilever is the fixed one.
Deflections are positive upward and slopes counterclockwise, as everywhere else.
"""

from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

from grader.mechanics.exact.algebra.from_tree import read
from grader.mechanics.exact.algebra.textbook import textbook
from grader.mechanics.exact.algebra.values import Algebra
from grader.notation.domain import Domain
from grader.notation.formula import parse_formula
from grader.notation.tree import Expr

LoadShape: TypeAlias = Literal["force", "couple", "uniform", "rising", "falling"]

SIZES: dict[LoadShape, str] = {"force": "P", "couple": "M0", "uniform": "w", "rising": "w0", "falling": "w0"}
"""The letter for the size of each kind of load."""
_SYMBOLS = ("P", "M0", "w", "w0", "L", "a", "b", "EI")


@dataclass(frozen=True)
class TableCase:
    title: str
    is_cantilever: bool
    shape: LoadShape
    reach: str
    """Where the force or couple is, or where the distributed load stops. b is L − a."""
    slopes: dict[str, str]
    deflections: dict[str, str]
    """Each by the place where it is."""
    curves: tuple[str, ...]
    """The deflection at x: up to `reach`, and then beyond it."""
    largest: tuple[str, str, str] | None = None
    """Where the largest deflection is, its value, and when that holds, if it is not one of those listed."""

    @property
    def number(self) -> int:
        return TABLE.index(self) + 1


@cache
def table_formula(text: str) -> Expr:
    return parse_formula(text, (*_SYMBOLS, "x"))


@cache
def slope_formula(curve: str) -> Expr:
    """The derivative of one of the table's curves."""
    return textbook(read(table_formula(curve), Algebra(Domain(_SYMBOLS))).partial())


def table_case(is_cantilever: bool, shape: LoadShape, reach: str) -> TableCase | None:
    found = (
        each
        for each in TABLE
        if (each.is_cantilever, each.shape, each.reach) == (is_cantilever, shape, reach)
    )
    return next(found, None)


def _cantilever(title: str, shape: LoadShape, slope: str, deflection: str, curve: str) -> TableCase:
    return TableCase(title, True, shape, "L", {"L": slope}, {"L": deflection}, (curve,))


def _span(
    title: str,
    load: tuple[LoadShape, str],
    slopes: tuple[str, str],
    deflection: tuple[str, str],
    *curves: str,
    largest: tuple[str, str, str] | None = None,
) -> TableCase:
    return TableCase(
        title, False, *load, {"0": slopes[0], "L": slopes[1]}, dict([deflection]), curves, largest
    )


TABLE = (
    _cantilever("Force at the end", "force", "-P*L^2/(2*EI)", "-P*L^3/(3*EI)", "-P*x^2*(3*L - x)/(6*EI)"),
    _cantilever("Couple at the end", "couple", "-M0*L/EI", "-M0*L^2/(2*EI)", "-M0*x^2/(2*EI)"),
    _cantilever(
        "Uniform load", "uniform", "-w*L^3/(6*EI)", "-w*L^4/(8*EI)", "-w*x^2*(6*L^2 - 4*L*x + x^2)/(24*EI)"
    ),
    _cantilever(
        "Triangular load, greatest at the wall",
        "falling",
        "-w0*L^3/(24*EI)",
        "-w0*L^4/(30*EI)",
        "-w0*x^2*(10*L^3 - 10*L^2*x + 5*L*x^2 - x^3)/(120*L*EI)",
    ),
    _cantilever(
        "Triangular load, greatest at the free end",
        "rising",
        "-w0*L^3/(8*EI)",
        "-11*w0*L^4/(120*EI)",
        "-w0*x^2*(20*L^3 - 10*L^2*x + x^3)/(120*L*EI)",
    ),
    _span(
        "Force at midspan",
        ("force", "L/2"),
        ("-P*L^2/(16*EI)", "P*L^2/(16*EI)"),
        ("L/2", "-P*L^3/(48*EI)"),
        "-P*x*(3*L^2 - 4*x^2)/(48*EI)",
        "-P*(L - x)*(3*L^2 - 4*(L - x)^2)/(48*EI)",
    ),
    _span(
        "Force anywhere",
        ("force", "a"),
        ("-P*a*b*(L + b)/(6*L*EI)", "P*a*b*(L + a)/(6*L*EI)"),
        ("a", "-P*a^2*b^2/(3*L*EI)"),
        "-P*b*x*(L^2 - b^2 - x^2)/(6*L*EI)",
        "-P*a*(L - x)*(L^2 - a^2 - (L - x)^2)/(6*L*EI)",
        largest=("sqrt((L^2 - b^2)/3)", "-P*b*(L^2 - b^2)^(3/2)/(9*sqrt(3)*L*EI)", "if a ≥ b"),
    ),
    _span(
        "Couple at one end",
        ("couple", "0"),
        ("-M0*L/(3*EI)", "M0*L/(6*EI)"),
        ("L/2", "-M0*L^2/(16*EI)"),
        "-M0*x*(L - x)*(2*L - x)/(6*L*EI)",
        largest=("L - L/sqrt(3)", "-M0*L^2/(9*sqrt(3)*EI)", ""),
    ),
    _span(
        "Couple anywhere",
        ("couple", "a"),
        ("M0*(L^2 - 3*b^2)/(6*L*EI)", "M0*(L^2 - 3*a^2)/(6*L*EI)"),
        ("a", "M0*a*b*(a - b)/(3*L*EI)"),
        "M0*x*(L^2 - 3*b^2 - x^2)/(6*L*EI)",
        "-M0*(L - x)*(L^2 - 3*a^2 - (L - x)^2)/(6*L*EI)",
    ),
    _span(
        "Uniform load",
        ("uniform", "L"),
        ("-w*L^3/(24*EI)", "w*L^3/(24*EI)"),
        ("L/2", "-5*w*L^4/(384*EI)"),
        "-w*x*(L^3 - 2*L*x^2 + x^3)/(24*EI)",
    ),
    _span(
        "Uniform load on half the span",
        ("uniform", "L/2"),
        ("-3*w*L^3/(128*EI)", "7*w*L^3/(384*EI)"),
        ("L/2", "-5*w*L^4/(768*EI)"),
        "-w*x*(9*L^3 - 24*L*x^2 + 16*x^3)/(384*EI)",
        "-w*L*(L - x)*(7*L^2 - 8*(L - x)^2)/(384*EI)",
        largest=("0.4598*L", "-0.006563*w*L^4/EI", ""),
    ),
    _span(
        "Uniform load on part of the span",
        ("uniform", "a"),
        ("-w*a^2*(L + b)^2/(24*L*EI)", "w*a^2*(2*L^2 - a^2)/(24*L*EI)"),
        ("a", "-w*a^3*b*(4*L - 3*a)/(24*L*EI)"),
        "-w*x*(a^2*(L + b)^2 - 2*a*x^2*(L + b) + L*x^3)/(24*L*EI)",
        "-w*a^2*(L - x)*(2*L^2 - a^2 - 2*(L - x)^2)/(24*L*EI)",
    ),
    _span(
        "Triangular load",
        ("rising", "L"),
        ("-7*w0*L^3/(360*EI)", "w0*L^3/(45*EI)"),
        ("L/2", "-5*w0*L^4/(768*EI)"),
        "-w0*x*(7*L^4 - 10*L^2*x^2 + 3*x^4)/(360*L*EI)",
        largest=("0.5193*L", "-0.006522*w0*L^4/EI", ""),
    ),
    _span(
        "Triangular load on part of the span",
        ("rising", "a"),
        ("-w0*a^2*(40*L^2 - 45*L*a + 12*a^2)/(360*L*EI)", "w0*a^2*(5*L^2 - 3*a^2)/(90*L*EI)"),
        ("a", "-w0*a^3*b*(5*L - 4*a)/(45*L*EI)"),
        "-w0*x*(a^3*(40*L^2 - 45*L*a + 12*a^2) - 10*a^2*x^2*(3*L - 2*a) + 3*L*x^4)/(360*L*a*EI)",
        "-w0*a^2*(L - x)*(5*L^2 - 3*a^2 - 5*(L - x)^2)/(90*L*EI)",
    ),
)
