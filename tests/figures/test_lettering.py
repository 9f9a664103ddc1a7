import pytest

from grader.figures.drawing.lettering import formula, markup, spoken
from grader.figures.wording import gathered
from grader.notation.formula import parse_formula
from grader.notation.printing.pretty import pretty


def read(text):
    return parse_formula(text, ["L", "a", "b", "w0", "R_A"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("L/2 - L/3", "L/6"),
        ("(a + b) - a", "b"),
        ("-a + L", "L − a"),
        ("L - (L - a)/2 - L/2", "a/2"),
        ("0.7*L - 0.2*L", "L/2"),
        ("3 m - 1.75 m", "1.25 m"),
        ("2 m - 1 m", "1 m"),
        ("L*a/(a + b)", "La/(a + b)"),
        ("(a + b)^2/L", "(a + b)²/L"),
        ("L/sqrt(3) - L/sqrt(3)", "0"),
    ],
)
def test_like_terms_are_gathered(text, expected):
    assert pretty(gathered(read(text))) == expected


def test_symbols_are_italic_and_units_upright():
    assert markup(formula(read("L - 2 m"))) == '<tspan font-style="italic">L</tspan> − 2 m'


@pytest.mark.parametrize("text", ["w0*L^4/8", "R_A", "a^(1/4)", "3 kN*m^2"])
def test_scripts_are_set_small_and_read_back(text):
    line = formula(read(text))
    assert "font-size" in markup(line)
    assert spoken(line) == pretty(read(text))
