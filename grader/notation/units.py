"""The size and the dimension of a unit, by its canonical name."""

import math
from fractions import Fraction

from grader.notation.dimension import Dimension
from grader.notation.products import above_and_below
from grader.notation.tree import PI, Expr, Num, Unit, div, mul
from grader.notation.unit_table import BASE_UNITS, UNITS


def unit_size(name: str) -> Fraction:
    """The size in SI. Exact, except that a degree or a revolution has pi to the precision of a float."""
    unit = UNITS[name]
    return unit.size * Fraction(math.pi) if unit.times_pi else unit.size


def unit_dimension(name: str) -> Dimension:
    return Dimension(*UNITS[name].powers)


def unit_in_base(name: str) -> Expr:
    """The unit exactly, as a tree over m, N, s, K, A and pi."""
    unit = UNITS[name]
    powers = list(zip(map(Unit, BASE_UNITS), unit.powers, strict=True))
    top, bottom = above_and_below(powers)
    return div(mul(Num(unit.size), *([PI] if unit.times_pi else []), *top), mul(*bottom))
