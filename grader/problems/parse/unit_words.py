"""Units in a file whose own symbols are spelled like them: the `2 m` beside a mass `m`."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from grader.errors import InputError
from grader.notation.dimension import DIMENSIONLESS, unit_dimension
from grader.notation.formula import parse_formula
from grader.notation.tree import Unit, walk

_FULL_NAMES = {
    "m": "metre",
    "cm": "centimetre",
    "N": "newton",
    "kN": "kilonewton",
    "lb": "pound",
    "kg": "kilogram",
    "Pa": "pascal",
    "s": "second",
}
"""The units that everyday symbols spell, alone or side by side."""

_UNIT = r"(?:[kMGcm]?(?:m|N|Pa)|kg|s|lb|ft|in|kip)(?:\^\d|[²³⁴])?"
_AFTER_A_NUMBER = re.compile(rf"(?<=\d) +{_UNIT}(?:[*/·]{_UNIT})*(?!\w)")


def units_spelled_by(symbols: frozenset[str]) -> list[str]:
    """The units that these symbols spell, alone or side by side."""
    return [unit for unit in _FULL_NAMES if unit in symbols or symbols.issuperset(unit)]


def spelled_out(text: str, shadowed: Collection[str]) -> str:
    """The text with each shadowed unit written in full, where it follows a number and a space."""

    def in_full(units: re.Match[str]) -> str:
        return re.sub("[A-Za-z]+", lambda at: _FULL_NAMES[at[0]] if at[0] in shadowed else at[0], units[0])

    return _AFTER_A_NUMBER.sub(in_full, text) if shadowed else text


def units_in(text: str, symbols: Collection[str]) -> list[Unit]:
    """The units in a formula, angles aside. Unreadable text has none: it is reported where it is used."""
    try:
        nodes = walk(parse_formula(text, symbols))
    except InputError:
        return []
    return [node for node in nodes if isinstance(node, Unit) and unit_dimension(node.name) != DIMENSIONLESS]


def formulas_in(data: Any) -> Iterator[str]:
    """Every formula in a beam's entry."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict):
        words = ("type", "shape", "name", "beam", "direction", "side", "apex", "flange", "opens", "among")
        yield from formulas_in([value for key, value in data.items() if key not in words])
    elif isinstance(data, list):
        for item in data:
            yield from formulas_in(item)
