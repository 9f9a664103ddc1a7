"""The ways a unit is written. To accept another spelling, add it to `_ALIASES`."""

import re
from typing import NamedTuple

from grader.notation.units import PREFIXES, UNITS

_METRIC_WORDS = {
    "m": "metre meter",
    "N": "newton",
    "Pa": "pascal",
    "rad": "radian",
    "g": "gram gramme",
    "s": "second sec",
    "Hz": "hertz",
    "J": "joule",
    "W": "watt",
    "K": "kelvin",
    "A": "ampere amp",
    "V": "volt",
    "ohm": "ohm",
    "bar": "bar",
    "litre": "litre liter",
}
_ALIASES = {
    "in": "inch inches ins",
    "ft": "foot feet",
    "yd": "yard yards",
    "mi": "mile miles",
    "mil": "mils thou",
    "lb": "lbs lbf pound pounds",
    "kip": "k kips klb klbf kilopound kilopounds",
    "rad": "rads",
    "mrad": "mrads",
    "deg": "degs degree degrees",
    "rev": "revs revolution revolutions",
    "%": "percent",
    "um": "micron microns",
    "slug": "slugs",
    "tonne": "tonnes",
    "minute": "min mins minutes",
    "h": "hr hrs hour hours",
    "degC": "celsius",
    "degF": "fahrenheit",
    "ohm": "Ω",
    "kohm": "kΩ",
    "Mohm": "MΩ",
    "mlitre": "mL ml",
}

_SPELLED_OUT = {
    long + word + plural: short + name
    for short, (long, _) in [("", ("", 0)), *PREFIXES.items()]
    for name, words in _METRIC_WORDS.items()
    for word in words.split()
    for plural in ("", "s")
}
_EXACT = {
    **_SPELLED_OUT,
    **{name: name for name in UNITS},
    **{"μ" + name: "u" + name for name in _METRIC_WORDS},
    **{alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()},
}

_LENGTHS = ("mm", "cm", "m", "in", "ft")
_FORCES = ("N", "kN", "MN", "lb", "kip", "kgf")
_STRESSES = ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "Msi", "psf", "ksf")
STRUCTURAL = frozenset(
    (*_LENGTHS, *_FORCES, *_STRESSES, "um", "km", "plf", "klf", "rad", "mrad", "urad", "deg", "%")
)
_ANY_CASE = {
    spelling.lower(): name
    for spelling, name in _EXACT.items()
    if name in STRUCTURAL or len(spelling) > 3 or name == "kg"
}
del _ANY_CASE["mn"]  # Mega or milli.

_FORCE_SPELLINGS = {spelling: _EXACT[spelling] for spelling in (*_FORCES, "lbs", "lbf", "k", "kips")}
_MOMENTS = {
    **{
        spelling + length: (force, length)
        for spelling, force in _FORCE_SPELLINGS.items()
        for length in _LENGTHS
    },
    **{
        length + spelling: (length, force)
        for spelling, force in _FORCE_SPELLINGS.items()
        for length in ("in", "ft")
    },
}
for _plain_length in ("km", "kmm", "kcm"):
    del _MOMENTS[_plain_length]
_MOMENTS_ANY_CASE = {spelling.lower(): units for spelling, units in _MOMENTS.items()}

_WITH_POWER = re.compile(r"(\D+)([2-6]?)")


class UnitWord(NamedTuple):
    spelling: str
    names: tuple[str, ...]
    """One unit, or two that are run together as in `kNm`."""
    power: int
    """Of the last of them, from a digit that has lost its raising: `mm4`."""
    exact: bool
    """False where letter case had to be forgiven."""
    structural: bool
    """Whether it is a unit that beam problems use."""


def unit_words(run: str) -> list[UnitWord]:
    """The units that a run of letters may be: as it is spelled, then in another letter case."""
    match = _WITH_POWER.fullmatch(run)
    if not match:
        return []
    letters, power = match[1], int(match[2] or 1)
    exact = (_EXACT[letters],) if letters in _EXACT else _MOMENTS.get(letters)
    words = [UnitWord(letters, exact, power, True, exact[0] in STRUCTURAL)] if exact else []
    folded = letters.lower()
    loose = (_ANY_CASE[folded],) if folded in _ANY_CASE else _MOMENTS_ANY_CASE.get(folded)
    if loose and loose != exact and not (words and words[0].structural):
        words.append(UnitWord(letters, loose, power, False, loose[0] in STRUCTURAL))
    return words
