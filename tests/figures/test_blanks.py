from dataclasses import replace

import pytest

from grader.figures.structure import beam
from grader.figures.structure.beam import beam_svg
from grader.library.finding import parse_problem
from grader.notation.formula import parse_formula
from grader.problems.variants.numbers import with_values

FORCES = "{type: force, at: A, down: P}, {type: force, at: 2.1 m, down: Q}"
NUMBERS = [("12", "3"), ("47", "8"), ("40", "5"), ("123.5", "0.25"), ("908.1", "7.75"), ("-6", "9")]


def span(loads, rigidity="EI"):
    return parse_problem(f"""
format: 1
id: span
given: {{P: 40 kN, Q: 40 kN, w: 5 kN/m, q: 4 kN/m, EI: 9000 kN*m^2}}
beam:
  length: 6 m
  EI: {rigidity}
  points: {{A: 2 m}}
  supports: [{{type: pin, at: 0}}, {{type: roller, at: 6 m}}]
  loads: [{loads}]
parts: [{{id: sag, ask: deflection(A)}}]
""")


def variant(problem, force, intensity):
    texts = {"P": f"{force} kN", "w": f"{intensity} kN/m"}
    return with_values(problem, {name: parse_formula(text, []) for name, text in texts.items()})


@pytest.mark.parametrize(
    "loads",
    [
        FORCES,
        "{type: force, at: A, down: 2*P}",
        "{type: distributed, from: 0, to: A, down: w}, {type: distributed, from: A, to: 6 m, down: q}",
        "{type: distributed, from: 0, to: 6 m, down: [w, q]}",
        "{type: distributed, from: 0, to: 6 m, down: q + w*(x/(6 m))^2}",
    ],
)
def test_a_shared_figure_is_the_one_that_would_be_drawn(loads):
    problem = span(loads)
    for numbers in NUMBERS:
        own = variant(problem, *numbers)
        assert beam_svg(own) == beam_svg(replace(own, pattern=None))


@pytest.mark.parametrize(
    "rigidity", ["EI", "2*EI", "[{from: 0, to: A, EI: EI}, {from: A, to: 6 m, EI: 5000 kN*m^2}]"]
)
def test_a_shared_figure_shows_each_students_stiffness(rigidity):
    problem = span(FORCES, rigidity)
    for size in (7000, 3000, 5000, 8000):
        own = with_values(problem, {"EI": parse_formula(f"{size} kN*m^2", [])})
        assert beam_svg(own) == beam_svg(replace(own, pattern=None))


def test_numbers_of_one_form_share_a_drawing(monkeypatch):
    problem, layouts, lay_out = span(FORCES), [], beam.lay_out
    monkeypatch.setattr(beam, "lay_out", lambda *given: layouts.append(given) or lay_out(*given))
    for force in ("12", "47", "98"):
        figure = beam_svg(variant(problem, force, "3"))
        assert f"P = {force} kN" in figure
        assert "Q = 40 kN" in figure
    assert len(layouts) == 1


def test_a_problem_made_from_a_variant_has_its_own_figure():
    own = variant(span(FORCES), "12", "3")
    assert "Q = 40 kN" in beam_svg(own)
    lighter = replace(own.members[0], loads=own.members[0].loads[:1])
    assert "Q = 40 kN" not in beam_svg(replace(own, structure=replace(own.structure, members=(lighter,))))
