"""Every entry of the table is right, and a beam is split into its cases as a textbook splits it."""

from dataclasses import replace

import numpy as np
import pytest

from grader.mechanics.numeric.solver import solve_numeric
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.solutions.geometry.sketch_data import SumFigure
from grader.solutions.shared.context import DISAGREES
from grader.solutions.superposition import table
from grader.solutions.superposition.table import SIZES, TABLE, slope_formula, table_formula
from grader.solutions.writing import write_solution
from tests.mechanics.exact.helpers import (
    SIMPLE,
    WALL,
    assert_answers,
    beam,
    couple,
    force,
    problem,
    spread,
    support,
)
from tests.solutions.reading import bank, figures_of, lines_of, text_of

METHOD = "superposition"


def structure_of(case):
    size = SIZES[case.shape]
    loads = {
        "force": force(case.reach),
        "couple": couple(case.reach),
        "uniform": spread(size, 0, case.reach),
        "rising": spread([0, size], 0, case.reach),
        "falling": spread([size, 0], 0, case.reach),
    }
    keys = {"assume": ["a < L"]} if case.reach == "a" else {}
    symbols = [size, "L", "EI", *["a"] * bool(keys)]
    return symbols, beam(WALL if case.is_cantilever else SIMPLE, loads[case.shape]), keys


@pytest.mark.parametrize("case", TABLE, ids=lambda case: str(case.number))
def test_the_listed_slopes_and_deflections_are_the_exact_solvers(case):
    symbols, structure, keys = structure_of(case)
    listed = {f"slope({at})": each for at, each in case.slopes.items()}
    listed |= {f"deflection({at})": each for at, each in case.deflections.items()}
    assert_answers(
        symbols, structure, {ask: each.replace("b", "(L - a)") for ask, each in listed.items()}, **keys
    )


@pytest.mark.parametrize("case", TABLE, ids=lambda case: str(case.number))
@pytest.mark.parametrize("reach", [0.9, 2.2])
def test_the_curves_and_peaks_are_the_finite_elements(case, reach):
    symbols, structure, keys = structure_of(case)
    values = dict.fromkeys(SIZES.values(), 1.7) | {"L": 3.1, "a": reach, "b": 3.1 - reach, "EI": 2.3}
    elements = solve_numeric(problem(symbols, structure, "slope(0)", **keys).structure, values)
    xs = np.linspace(0.001, 0.999, 2001) * values["L"]
    is_before = xs <= evaluate(table_formula(case.reach), values)
    for field, formula in (("slope", slope_formula), ("deflection", table_formula)):
        before, after = (evaluate(formula(case.curves[n]), values | {"x": xs}) for n in (0, -1))
        true = elements.sample(field, 0, xs)
        np.testing.assert_allclose(np.where(is_before, before, after), true, atol=1e-8)
    if case.largest and (not case.largest[2] or values["a"] >= values["b"]):
        place, value = (evaluate(table_formula(each), values) for each in case.largest[:2])
        assert place == pytest.approx(xs[true.argmin()], abs=xs[1] - xs[0])
        assert value == pytest.approx(true.min(), rel=1e-4)


def test_the_slope_of_a_curve_is_tidy():
    assert plain(slope_formula(TABLE[0].curves[0])) == "-P*x*(2*L - x)/(2*EI)"


def captions(case, method=None):
    return [[each.caption for each in figure.beams] for figure in figures_of(case, SumFigure, method)]


def test_an_overhang_is_a_rotation_plus_a_cantilever():
    assert captions(bank(89)) == [["", "(1) case 10", "(2) case 8", "(3) case 3"]]
    assert lines_of(bank(89))[-1] == (
        "v_C = (v_C)_1 + (v_C)_2 + (v_C)_3 = w*a^4/(3*EI) - w*a^4/(3*EI) - w*a^4/(8*EI) = -w*a^4/(8*EI)"
    )


def test_a_bent_arm_turns_with_its_joint_and_its_column_stands_upright():
    column, arm = figures_of(bank(98), SumFigure)
    assert column.member.is_upright
    assert arm.beams[-1].caption == "as a rigid body"
    assert lines_of(bank(98))[-1].startswith("v_A = a*theta_C + (v_A)_2 = -P*a^2*b/EI - P*a^3/(3*EI)")


def test_a_redundant_is_a_load_on_the_released_beam():
    ((released, _, last),) = (figure.beams for figure in figures_of(bank(122), SumFigure))
    assert (released.caption, released.supports) == ("Released", (("fixed", 0),))
    assert [(plain(load.label), load.is_redundant) for load in last.loads] == [("R_B", True)]
    assert "(v_B)_1 + (v_B)_2 = 0 => -7*P*L^3/(12*EI) + R_B*L^3/(3*EI) = 0" in lines_of(bank(122))


def test_a_spring_gives_in_the_condition_of_compatibility():
    assert any(line.startswith("(v_B)_1 + (v_B)_2 = -R_B/k") for line in lines_of(bank(132)))


def test_a_load_that_starts_partway_is_carried_back_and_cancelled():
    text = text_of(bank(84), METHOD)
    assert "a uniform load of w downward from A to B: case 3" in text
    assert "a uniform load of w upward from A to C: case 3" in text


def test_a_stepped_cantilever_bends_one_length_at_a_time():
    assert captions(bank(78), METHOD) == [["", "(1) case 1", "(2) case 2", "(3) case 1"]]


def test_a_wrong_entry_would_never_be_shown(monkeypatch):
    wrong = replace(TABLE[0], deflections={"L": "-P*L^3/(2*EI)"})
    monkeypatch.setattr(table, "TABLE", (wrong, *TABLE[1:]))
    assert write_solution(bank(88)).refusals == {METHOD: DISAGREES}


def test_reactions_are_found_only_where_they_are_used():
    assert not any("R_" in line for line in lines_of(bank(89)))
    assert "R_A = 24" in lines_of(bank(102))  # Its bending stress needs them.
    on_spring = problem(
        "P k L EI", beam([support("pin", 0), support("spring", "L", k="k")], force("L/2")), "slope(0)"
    )
    assert any(line.endswith("= P/2") for line in lines_of(on_spring, METHOD))


def test_a_symmetric_beam_is_level_at_its_middle_without_a_calculation():
    assert "By symmetry, the slope is zero at the middle, x = 8." in text_of(bank(102))
    assert not any("theta" in line for line in lines_of(bank(102)))
    assert "symmetry" not in text_of(bank(10), METHOD)
