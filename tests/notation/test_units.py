from fractions import Fraction

import pint
import pytest

from grader.errors import InputError
from grader.notation.dimension import DimensionError, describe, dimension_of, unit_dimension
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_dimension, parse_formula, parse_unit
from grader.notation.tree import Unit
from grader.notation.units import BASE_UNITS, METRIC, PREFIXES, UNITS, unit_in_base, unit_size

IN_PINT = {
    "lb": "lbf",
    "lbm": "pound",
    "mil": "thou",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "Msi": "megapsi",
    "psf": "lbf/ft^2",
    "ksf": "kip/ft^2",
    "pcf": "lbf/ft^3",
    "h": "hour",
    "rev": "turn",
    "degC": "delta_degC",
    "degF": "delta_degF",
    **{short + name: long + name for short, (long, _) in PREFIXES.items() for name in METRIC},
}


def test_every_unit_agrees_with_pint():
    registry = pint.UnitRegistry()
    for name in UNITS:
        base = " * ".join(
            f"{unit}^{power}" for unit, power in zip(BASE_UNITS, unit_dimension(name), strict=True)
        )
        size = registry.Quantity(1, IN_PINT.get(name, name)).to(base).magnitude
        assert float(unit_size(name)) == pytest.approx(size, rel=1e-12, abs=0), name


def test_every_unit_reads_by_its_name_and_reduces_to_base_units():
    for name in UNITS:
        assert parse_unit(name) == Unit(name)
        assert dimension_of(unit_in_base(name), {}) == unit_dimension(name)
        assert evaluate(unit_in_base(name), {}) == pytest.approx(float(unit_size(name)), rel=1e-14, abs=0)


def test_sizes_are_exact():
    assert unit_size("ksi") * unit_size("in") ** 2 == unit_size("kip") == Fraction("4448.2216152605")


@pytest.mark.parametrize(
    ("text", "described"),
    [
        ("force*length^2", "force*length^2"),
        ("stress", "force/length^2"),
        ("moment/angle", "force*length"),
        ("mass", "force*time^2/length"),
        ("1/temperature/length", "1/(length*temperature)"),
        ("1", "1"),
    ],
)
def test_dimensions_are_read_and_described(text, described):
    assert describe(parse_dimension(text)) == described


@pytest.mark.parametrize("text", ["kN", "weight", "length + length", "0", ""])
def test_what_is_not_a_dimension_is_refused(text):
    with pytest.raises(InputError, match="is not a dimension"):
        parse_dimension(text)


SYMBOLS = {"L": parse_dimension("length"), "P": parse_dimension("force")}


@pytest.mark.parametrize(
    ("formula", "described"),
    [
        ("sqrt(L^3/L)", "length"),
        ("(L^2)^(1/2) + 3 ft", "length"),
        ("P*<L - 2 m>^0", "force"),
        ("max(P, 0)*sin(L/(2 m))", "force"),
        ("0 mm", "length"),
        ("0*P + L", "length"),
        ("0", None),
    ],
)
def test_dimension_of_a_formula(formula, described):
    dimension = dimension_of(parse_formula(formula, SYMBOLS), SYMBOLS)
    assert (dimension and describe(dimension)) == described


@pytest.mark.parametrize("formula", ["P + L", "L - 2", "sin(L)", "2^L", "L^(P/P)", "min(P, L)"])
def test_unlike_quantities_are_refused(formula):
    with pytest.raises(DimensionError):
        dimension_of(parse_formula(formula, SYMBOLS), SYMBOLS)
