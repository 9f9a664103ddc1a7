"""Every unit by its canonical name, with its exact size. A pound is a force, as engineers mean it."""

import math
from fractions import Fraction
from typing import NamedTuple

from grader.notation.products import above_and_below
from grader.notation.tree import PI, Expr, Num, Unit, div, mul

BASE_UNITS = ("m", "N", "s", "K", "A")


class Definition(NamedTuple):
    size: Fraction
    """In base units, apart from any factor of pi."""
    powers: tuple[int, ...]
    """Of each of `BASE_UNITS`."""
    times_pi: bool = False


def _of(size: int | str | Fraction, m: int = 0, N: int = 0, s: int = 0, K: int = 0, A: int = 0) -> Definition:
    return Definition(Fraction(size), (m, N, s, K, A))


_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_GRAVITY = Fraction("9.80665")
_POUND_MASS = Fraction("0.45359237")
_POUND = _POUND_MASS * _GRAVITY
_KIP = 1000 * _POUND

PREFIXES = {
    "f": ("femto", -15),
    "p": ("pico", -12),
    "n": ("nano", -9),
    "u": ("micro", -6),
    "m": ("milli", -3),
    "c": ("centi", -2),
    "d": ("deci", -1),
    "da": ("deca", 1),
    "h": ("hecto", 2),
    "k": ("kilo", 3),
    "M": ("mega", 6),
    "G": ("giga", 9),
    "T": ("tera", 12),
}

METRIC = {
    "m": _of(1, m=1),
    "N": _of(1, N=1),
    "Pa": _of(1, m=-2, N=1),
    "rad": _of(1),
    "g": _of("0.001", m=-1, N=1, s=2),
    "s": _of(1, s=1),
    "Hz": _of(1, s=-1),
    "J": _of(1, m=1, N=1),
    "W": _of(1, m=1, N=1, s=-1),
    "K": _of(1, K=1),
    "A": _of(1, A=1),
    "V": _of(1, m=1, N=1, s=-1, A=-1),
    "ohm": _of(1, m=1, N=1, s=-1, A=-2),
    "bar": _of(100_000, m=-2, N=1),
    "litre": _of("0.001", m=3),
}
"""The units that take a prefix."""

UNITS = {
    **{
        prefix + name: unit._replace(size=unit.size * Fraction(10) ** exponent)
        for prefix, (_, exponent) in PREFIXES.items()
        for name, unit in METRIC.items()
    },
    **METRIC,
    "in": _of(_INCH, m=1),
    "ft": _of(_FOOT, m=1),
    "yd": _of(3 * _FOOT, m=1),
    "mi": _of(5280 * _FOOT, m=1),
    "mil": _of(_INCH / 1000, m=1),
    "lb": _of(_POUND, N=1),
    "kip": _of(_KIP, N=1),
    "kgf": _of(_GRAVITY, N=1),
    "plf": _of(_POUND / _FOOT, m=-1, N=1),
    "klf": _of(_KIP / _FOOT, m=-1, N=1),
    "psi": _of(_POUND / _INCH**2, m=-2, N=1),
    "ksi": _of(_KIP / _INCH**2, m=-2, N=1),
    "Msi": _of(1000 * _KIP / _INCH**2, m=-2, N=1),
    "psf": _of(_POUND / _FOOT**2, m=-2, N=1),
    "ksf": _of(_KIP / _FOOT**2, m=-2, N=1),
    "pcf": _of(_POUND / _FOOT**3, m=-3, N=1),
    "atm": _of(101_325, m=-2, N=1),
    "lbm": _of(_POUND_MASS, m=-1, N=1, s=2),
    "slug": _of(_POUND / _FOOT, m=-1, N=1, s=2),
    "tonne": _of(1000, m=-1, N=1, s=2),
    "minute": _of(60, s=1),
    "h": _of(3600, s=1),
    "mph": _of(5280 * _FOOT / 3600, m=1, s=-1),
    "deg": _of("1/180")._replace(times_pi=True),
    "rev": _of(2)._replace(times_pi=True),
    "%": _of("0.01"),
    # Temperatures are differences, as in a thermal strain: these have no offset.
    "degC": _of(1, K=1),
    "degF": _of("5/9", K=1),
}


def unit_size(name: str) -> Fraction:
    """The size in SI. Exact, except that a degree or a revolution has pi to the precision of a float."""
    unit = UNITS[name]
    return unit.size * Fraction(math.pi) if unit.times_pi else unit.size


def unit_in_base(name: str) -> Expr:
    """The unit exactly, as a tree over m, N, s, K, A and pi."""
    unit = UNITS[name]
    powers = list(zip(map(Unit, BASE_UNITS), unit.powers, strict=True))
    top, bottom = above_and_below(powers)
    return div(mul(Num(unit.size), *([PI] if unit.times_pi else []), *top), mul(*bottom))
