"""Questions to read answers against, by name."""

from dataclasses import replace

import numpy as np

from grader.notation.context import Context, Variable
from grader.notation.dimension import dimension_of
from grader.notation.domain import Domain
from grader.notation.formula import parse_dimension, parse_formula, parse_unit

_DIMENSIONS = {
    "length": "L a b c e Delta",
    "force": "P",
    "force/length": "w w0 p0 k",
    "moment": "M M0",
    "force*length^2": "EI E1I1",
    "stress": "E E1",
    "length^4": "I I1 I_AB",
    "force/length^3": "gamma",
    "1/temperature": "alpha",
    "temperature": "DeltaT",
    "mass": "m",
    "length/time^2": "g",
}
_DIMENSION_OF = {name: parse_dimension(kind) for kind, names in _DIMENSIONS.items() for name in names.split()}


def question(symbols="", asks="length", sense="vertical", unit=None, given=None, curve=None):
    """`curve` is the coordinate's name, its end, and its unit if it is a pure number."""
    free = tuple(symbols.split())
    values = {name: parse_formula(text, free) for name, text in (given or {}).items()}
    dimensions = {name: _DIMENSION_OF[name] for name in free}
    dimensions |= {name: dimension_of(value, dimensions) for name, value in values.items()}
    variable = curve and Variable(
        curve[0],
        parse_formula("0", ()),
        parse_formula(curve[1], free),
        unit=curve[2] and parse_unit(curve[2]),
    )
    return Context(
        Domain(free, values), dimensions, parse_dimension(asks), unit and parse_unit(unit), variable, sense
    )


def without_dimensions(symbols=""):
    return Context(Domain(tuple(symbols.split())))


CANTILEVER = {"L": "2.5 m", "w": "30 kN/m", "P": "40 kN", "E": "200 GPa", "I": "120e6 mm^4"}

KN_AND_M = (parse_unit("kN"), parse_unit("m"))

QUESTIONS = {
    "symbolic": question("w P L a EI"),
    "apart": question("w0 P L E I"),
    "couple": question("M L EI"),
    "stepped": question("P L E1 I1 E I_AB"),
    "eccentric": question("e a"),
    "rigidity": question("P L EI", "force*length^2", None),
    "greek": question("gamma Delta alpha DeltaT L E"),
    "spring": question("P k L m g"),
    "reaction": question("p0 M0 a", "force"),
    "slope": question("P a EI", "1", "rotation"),
    "wall": question("p0 L", "moment", "rotation"),
    "mm": question(unit="mm", given=CANTILEVER),
    "inch": question(unit="in"),
    "mm with M": question(unit="mm", given={"M": "5 kN*m"}),
    "rad": question(asks="1", sense="rotation", unit="rad", given=CANTILEVER),
    "deg": question(asks="1", sense="rotation", unit="deg", given=CANTILEVER),
    "kN": question(asks="force", unit="kN", given={"k": "5 kN/m"}),
    "axial": question(asks="force", sense="axial", unit="kN"),
    "kN m": question(asks="moment", sense="rotation", unit="kN*m", given={"M": "5 kN*m", "k": "5 kN/m"}),
    "bending": question(asks="moment", sense=None, unit="kN*m"),
    "sideways": question(sense="horizontal", unit="mm"),
    "MPa": question("", "stress", None, "MPa", {"M": "5 kN*m", "P": "2 kN", "a": "1 m"}),
    "over EI": question("EI", unit="kip*ft^3"),
    "slope over EI": question("EI", "1", "rotation", "kip*ft^2"),
    "curve": question("P w a L EI", curve=("x", "L", None)),
    "curve x1": question("P a L EI", curve=("x1", "a", None)),
    "curve in ft": question("EI", unit="kip*ft^3", given={"P": "6 kip"}, curve=("x", "20", "ft")),
    "kN and m": replace(question("P w EI", given={"L": "6 m"}), system=KN_AND_M),
    "given EI": replace(question(unit="mm", given=CANTILEVER, curve=("x", "6", "m")), system=KN_AND_M),
    "plain": without_dimensions("a b x P L E I"),
    "numbers": without_dimensions(),
}


def sample_values(context):
    values = context.domain.points(8)
    if context.variable:
        values[context.variable.name] = np.linspace(0.1, 19, 8)
    return values
