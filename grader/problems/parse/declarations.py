"""What a file declares under `symbols`, `given` and `assume`, before any formula is read."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.errors import InputError
from grader.files.documents import Document
from grader.files.yaml_lines import KeyPath
from grader.notation.dimension import Dimension, dimension_of
from grader.notation.formula import parse_dimension, parse_unit
from grader.notation.parsing.normalise import normalise
from grader.notation.parsing.source import BOUNDARY
from grader.problems.parse.problem_file import ProblemFile

_NAME = re.compile(r"[^\W\d_]\w*")
_OTHER_DIMENSIONS = {
    "area": "length^2",
    "volume": "length^3",
    "pressure": "stress",
    "torque": "moment",
    "acceleration": "length/time^2",
    "density": "mass/length^3",
    "dimensionless": "1",
    "number": "1",
}


class Written(NamedTuple):
    text: str
    path: KeyPath


@dataclass
class Declarations:
    free: list[str] = field(default_factory=list)
    given: dict[str, Written] = field(default_factory=dict)
    dimensions: dict[str, Dimension] = field(default_factory=dict)
    """Of the names under `symbols`, which may have values too."""
    inequalities: list[Written] = field(default_factory=list)


def read_declarations(document: Document, spec: ProblemFile) -> Declarations:
    declared = Declarations()
    for typed, text in spec.given.items():
        with document.at("given", typed):
            declared.given[_name(typed)] = Written(text, ("given", typed))
    for typed in spec.symbols:
        with document.at("symbols", typed):
            name = _name(typed)
            if name not in (*declared.free, *declared.given):
                declared.free.append(name)
            if isinstance(spec.symbols, dict):
                declared.dimensions[name] = _dimension(spec.symbols[typed])
    for index, entry in enumerate([spec.assume] if isinstance(spec.assume, str) else spec.assume):
        for text in entry.split(" and "):
            _add_assumption(declared, Written(text.strip(), ("assume", index)))
    return declared


def _name(typed: str) -> str:
    """The symbol's name as a formula spells it once it is read: a subscript digit, say, as `_0`."""
    name = normalise(typed).text.replace(BOUNDARY, "")
    if not _NAME.fullmatch(name) or name in ("x", "pi", "π"):
        raise InputError(
            f"'{typed}' cannot be a symbol. Use letters and digits; x and pi already have a meaning."
        )
    return name


def _dimension(text: str) -> Dimension:
    """Reads a dimension from its name, or from a unit that has it."""
    try:
        return parse_dimension(re.sub(r"[a-z]+", _in_base_dimensions, text))
    except InputError as not_a_dimension:
        try:
            return dimension_of(parse_unit(text), {}) or Dimension()
        except InputError:
            raise not_a_dimension from None


def _in_base_dimensions(word: re.Match[str]) -> str:
    return f"({_OTHER_DIMENSIONS[word[0]]})" if word[0] in _OTHER_DIMENSIONS else word[0]


def _add_assumption(declared: Declarations, assumption: Written) -> None:
    """Records an assumption. An equation such as `a + b = L` gives its lone symbol a positive value."""
    sides = [side.strip() for side in re.split(r"(?<![<>!])=+", assumption.text)]
    alone = next((side for side in sides if side in declared.free), None)
    if len(sides) == 2 and alone:
        sides.remove(alone)
        declared.free.remove(alone)
        declared.given[alone] = assumption._replace(text=sides[0])
        assumption = assumption._replace(text=f"{alone} > 0")
    declared.inequalities.append(assumption)
