"""Expected values are the closed forms of the standard beam tables."""

import pytest

from grader.figures.diagrams.data import diagrams_for
from grader.library.finding import parse_problem
from grader.notation.printing.pretty import pretty

SYMBOLS = "symbols: {w: force/length, L: length, EI: force*length^2}"
NUMBERS = "given: {w: 10 kN/m, L: 4 m, EI: 2000 kN*m^2}"
OVER_EI = "symbols: {EI: force*length^2}\ngiven: {w: 3 kip/ft, L: 10 ft}"
SIMPLE = "supports: [{type: pin, at: 0}, {type: roller, at: L}]"
UNIFORM = f"{SIMPLE}, loads: [{{type: distributed, down: w}}]"
CENTRAL = f"{SIMPLE}, loads: [{{type: force, at: L/2, down: w*L}}]"
PROPPED = "supports: [{type: fixed, at: 0}, {type: roller, at: L}], loads: [{type: distributed, down: w}]"
SPRING = "supports: [{type: pin, at: 0}, {type: spring, at: L, k: 3 kip/ft}]"
SPRUNG = f"{SPRING}, loads: [{{type: force, at: L, down: w*L}}]"


def graph(head, beam, field):
    text = f"format: 1\nid: a\nstatement: A beam.\n{head}\nbeam: {{length: L, EI: EI, {beam}}}\n"
    problem = parse_problem(text + "parts: [{id: a, ask: reaction(0)}]")
    return next(each for each in diagrams_for(problem).graphs if each.field == field)


@pytest.mark.parametrize(
    ("head", "beam", "field", "expected"),
    [
        (SYMBOLS, UNIFORM, "shear", ["wL/2", "−wL/2"]),
        (SYMBOLS, UNIFORM, "moment", ["wL²/8"]),
        (SYMBOLS, UNIFORM, "deflection", ["−5wL⁴/(384EI)"]),
        (SYMBOLS, CENTRAL, "shear", ["wL/2", "−wL/2"]),
        (SYMBOLS, PROPPED, "moment", ["−wL²/8", "9wL²/128"]),
        (SYMBOLS, PROPPED, "deflection", ["−0.005416wL⁴/EI"]),
        (NUMBERS, PROPPED, "shear", ["25 kN", "−15 kN"]),
        (NUMBERS, PROPPED, "moment", ["−20 kN·m", "11.25 kN·m"]),
        (NUMBERS, PROPPED, "deflection", ["−6.933 mm"]),
        (OVER_EI, UNIFORM, "moment", ["37.5 kip·ft"]),
        (OVER_EI, UNIFORM, "deflection", ["−390.6 kip·ft³/EI"]),
        (OVER_EI, SPRUNG, "deflection", ["−10 ft"]),
        ("given: {w: 3, L: 2, EI: 1}", CENTRAL, "deflection", ["−1"]),
    ],
)
def test_key_values(head, beam, field, expected):
    keys = sorted(graph(head, beam, field).key_values, key=lambda key: key.x)
    assert [pretty(key.label) for key in keys] == expected


def test_a_peak_is_placed_exactly():
    [peak] = graph(NUMBERS, PROPPED, "deflection").key_values
    assert peak.x == pytest.approx(4 * (15 - 33**0.5) / 16, rel=1e-5)
    assert pretty(peak.position) == "2.314 m"


def test_both_sides_of_a_jump_are_sampled():
    shear = graph(NUMBERS, CENTRAL, "shear")
    assert [y for x, y in zip(shear.xs, shear.ys, strict=True) if x == 2] == pytest.approx([20e3, -20e3])
