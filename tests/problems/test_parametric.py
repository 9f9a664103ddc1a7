"""A variant's answers, taken from its general form, against the same variant solved on its own."""

import random
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from grader.errors import InputError
from grader.library.finding import parse_problem
from grader.marking.answer import mark_answer
from grader.marking.diagnosis.mistakes.carried import carried_values
from grader.marking.diagnosis.mistakes.likely import misreadings, other_quantities
from grader.notation.equivalence.points import base_points
from grader.notation.evaluate import evaluate
from grader.notation.formula import parse_formula
from grader.notation.tree import mul, number
from grader.problems import solving
from grader.problems.display import in_working_units, multiples_in_working_units
from grader.problems.keys import keys_for
from grader.problems.parametric.weighted import WeightedSum
from grader.problems.parse.loader import read_problem
from grader.problems.variants.numbers import with_values

TWO_FORCES = "{type: force, at: a, down: P}, {type: force, at: 4 m, up: Q}"
PARTS = ("max_deflection()", "highest_moment()", "abs(reaction(0))", "slope(L/2)", "deflection(x)")


def beam(loads=TWO_FORCES, asks=PARTS, rigidity="E*I", symbols="{}"):
    parts = ", ".join(f"{{id: p{index}, ask: '{ask}'}}" for index, ask in enumerate(asks))
    return parse_problem(f"""
format: 1
id: span
symbols: {symbols}
given: {{L: 6 m, a: 2 m, P: 30 kN, Q: 10 kN, E: 200 GPa, I: 60e6 mm^4, J: 90e6 mm^4}}
beam:
  length: L
  EI: {rigidity}
  supports: [{{type: pin, at: 0}}, {{type: roller, at: L}}]
  loads: [{loads}]
parts: [{parts}]
""")


def varied(problem, **values):
    return with_values(problem, {name: parse_formula(text, ()) for name, text in values.items()})


def on_its_own(variant):
    return replace(
        read_problem(variant.document, variant.kinds, variant.own_numbers),
        fingerprint=f"own {variant.fingerprint}",
    )


def sampled(part, formulas):
    return [value for each in formulas for value in base_points(part.context).of(each)[:4]]


SINE = "{type: distributed, down: P/L*sin(pi*x/L)}, {type: force, at: 4 m, up: Q}"
CASES = {
    "loads": (beam(), {"P": "21 kN", "Q": "37 kN"}),
    "terms cancel and peaks tie": (beam(), {"P": "10 kN"}),
    "another unit": (beam(), {"P": "7 kip"}),
    "reversed": (beam(), {"P": "-5 kN"}),
    "none": (beam(), {"P": "0 kN"}),
    "lengths": (beam(), {"L": "7 m", "a": "1.5 m"}),
    "another order": (beam(), {"a": "5 m"}),
    "points meet": (beam(), {"a": "4 m"}),
    "stiffness": (beam(), {"I": "45e6 mm^4"}),
    "a load and the stiffness": (beam(), {"P": "17 kN", "E": "70 GPa", "I": "45e6 mm^4"}),
    "one load": (beam("{type: force, at: a, down: P}"), {"P": "17 kN", "I": "45e6 mm^4"}),
    "not linear": (beam(TWO_FORCES.replace("down: P", "down: P^2/(P + Q)")), {"P": "17 kN", "Q": "3 kN"}),
    "symbolic EI": (beam(rigidity="EI", symbols="{EI: force*length^2}"), {"Q": "50 kN"}),
    "no polynomial": (beam(SINE, ["highest_moment()", "slope(0)"]), {"P": "35 kN"}),
    "position": (beam(asks=["max_deflection_position()"]), {"P": "35 kN"}),
    "taper goes uniform": (beam(asks=["slope(0)"], rigidity="E*(I + (J - I)*x/L)"), {"J": "60e6 mm^4"}),
}


@pytest.mark.parametrize(("problem", "values"), CASES.values(), ids=CASES)
def test_keys_and_mistakes_are_those_of_the_variant_itself(problem, values):
    variant = varied(problem, **values)
    alone = on_its_own(variant)
    for part, same_part in zip(variant.parts, alone.parts, strict=True):
        key, expected = keys_for(variant)[part.id], keys_for(alone)[part.id]
        assert key.text == expected.text
        assert sampled(part, (key.value, *key.alternatives)) == pytest.approx(
            sampled(part, (expected.value, *expected.alternatives)), rel=1e-10
        )
        for source in (misreadings, other_quantities):
            found, wanted = source(variant, part), source(alone, same_part)
            assert [each.hint for each in found] == [each.hint for each in wanted]
            assert sampled(part, (each.value for each in found)) == pytest.approx(
                sampled(part, (each.value for each in wanted)), rel=1e-8, abs=1e-9
            )


@pytest.mark.parametrize("rigidity", ["E*I", "EI"])
@pytest.mark.parametrize(("down", "up"), [(30, 10), (10, 30), (22, 21)])
def test_an_area_takes_its_direction_from_the_students_own_loads(rigidity, down, up):
    """The slope at the middle is positive. From an end it changes by (5P - 3Q)/2EI or (5Q - 3P)/2EI."""
    symbols = "{EI: force*length^2}" if rigidity == "EI" else "{}"
    problem = beam(asks=["slope(L/2)"], rigidity=rigidity, symbols=symbols)
    variant = varied(problem, P=f"{down} kN", Q=f"{up} kN")
    for change in (5 * down - 3 * up, 5 * up - 3 * down):
        sketched, opposite = (f"{sign * abs(change) / 2} kN*m^2/({rigidity})" for sign in (1, -1))
        mark = mark_answer(variant, "p0", sketched)
        assert (mark.verdict, mark.diagnosis) == ("partial", "tangential_deviation")
        assert mark_answer(variant, "p0", opposite).verdict == "incorrect"


def test_an_area_in_a_symbolic_load_is_known_by_one_of_its_signs():
    """No numbers can give it a direction: it is (5P - 3F)/2EI, where F is a symbol."""
    problem = beam(TWO_FORCES.replace("up: Q", "up: F"), ["slope(L/2)"], symbols="{F: force}")
    variant = varied(problem, P="0.001 kN")
    marks = [mark_answer(variant, "p0", f"{sign}(5*P - 3*F)*m^2/(2*E*I)") for sign in "+-"]
    assert [mark.verdict for mark in marks].count("partial") == 1


@pytest.mark.parametrize(("left", "right"), [(40, 5), (5, 40)])
def test_wrong_steps_are_taken_at_the_end_where_the_students_own_slope_is_largest(left, right):
    """The other end of the span turns by (16P + 20Q)/9EI, where P is the larger load."""
    problem = beam(TWO_FORCES.replace("up: Q", "down: Q"), asks=["max_slope()"])
    variant = varied(problem, P=f"{left} kN", Q=f"{right} kN")
    other_end = f"{np.sign(right - left) * (16 * 40 + 20 * 5)}/9 kN*m^2/(E*I)"
    assert mark_answer(variant, "p0", other_end).diagnosis == "wrong_centroid"


def test_other_loads_and_stiffness_need_no_reading_of_the_file():
    problem = beam()
    first, second = varied(problem, P="11 kN", I="45e6 mm^4"), varied(problem, P="13 kN", I="75e6 mm^4")
    assert first.pattern is second.pattern


def test_a_weighted_sum_gives_each_formula_that_can_be_one():
    texts = ["P*x^2/(2*I) - 3*x", "-(P + x)*(P - 1)/I^2", "x/(P + I)", "sqrt(P)*x"]
    formulas, xs = [parse_formula(text, ["P", "I", "x"]) for text in texts], np.array([1.0, 2.0])
    added = WeightedSum.of(formulas, ["P", "I"], lambda term, _: evaluate(term, {"x": xs}) + 0 * xs)
    assert added.separable == [True, True, False, False]
    found = added.at({"P": 3.0, "I": 2.0})
    assert found[:2].ravel() == pytest.approx([-2.25, -3, -2, -2.5])


@pytest.mark.parametrize("loads", [TWO_FORCES, "{type: distributed, down: P/L}, {type: force, at: a, up: Q}"])
@pytest.mark.parametrize("ask", ["highest_moment()", "abs(max_shear())", "max_deflection()", "moment(L/2)"])
def test_screening_loses_no_value_that_follows_from_a_wrong_reaction(loads, ask):
    problem, chance = beam(loads, ["reaction(0)", ask]), random.Random(1)
    for _ in range(4):
        variant = varied(problem, P=f"{chance.randint(20, 60)} kN", Q=f"{chance.randint(1, 15)} kN")
        (reaction, part), point = variant.parts, variant.domain.typical()
        errors = {reaction: parse_formula(f"{chance.uniform(-5, 5):.2f} kN", ())}
        carried = partial(carried_values, variant, part, keys_for(variant)[part.id].value, errors)
        values = list(carried(None))
        assert values
        for value in values:
            size = evaluate(value, point)
            assert value in carried((size - 1e-6 * abs(size), size + 1e-6 * abs(size)))
        assert not list(carried((1e9, 2e9)))


@pytest.mark.parametrize("text", ["-20.5 mm", "3110 kip*ft^3/EI", "w*L^4/(8*EI)", "2*w*L + 3*w*L - 1 kN"])
@pytest.mark.parametrize("unit", [None, "mm"])
def test_a_multiple_of_an_option_is_written_as_any_value_is(text, unit):
    problem, value, unit = beam(), parse_formula(text, ["w", "L", "EI"]), unit and parse_formula(unit, ())
    for factor in (1.5, 1.0, 0.0, -0.7311, 1234.5):
        expected = in_working_units(mul(number(factor), value), problem, unit, 3)
        assert multiples_in_working_units(value, problem, unit, 3)(factor) == expected


def test_further_numbers_need_no_solver(monkeypatch):
    problem = beam("{type: force, at: a, down: P}", ["max_deflection()", "deflection(x)"])
    first = varied(problem, P="11 kN", a="1 m")
    dict(keys_for(first))
    mistakes = list(misreadings(first, first.parts[0]))
    monkeypatch.delattr(solving, "solve_exact")
    second = varied(problem, P="13 kN", a="1.5 m")
    textbook = -13e3 * 1.5 * (6**2 - 1.5**2) ** 1.5 / (9 * 3**0.5 * 6 * 12e6)
    assert evaluate(keys_for(second)["p0"].value, {}) == pytest.approx(textbook, rel=1e-12)
    assert len(list(misreadings(second, second.parts[0]))) == len(mistakes)


@pytest.mark.parametrize(
    ("problem", "values", "message"),
    [(beam(), {"a": "7 m"}, "off the beam"), (beam(rigidity="E*(J - I)"), {"I": "95e6 mm^4"}, "above zero")],
)
def test_numbers_that_spoil_the_beam_are_refused(problem, values, message):
    with pytest.raises(InputError, match=message):
        varied(problem, **values)
