import numpy as np
import pytest

from grader.mechanics.numeric.solver import solve_numeric
from grader.mechanics.structure import MechanismError, StructureError
from tests.mechanics.numeric.helpers import (
    VALUES,
    answers,
    beam,
    closed_form,
    force,
    members,
    problem_of,
    spread,
)

SIMPLE, PROPPED, CLAMPED = "pin 0; roller L", "fixed 0; roller L", "fixed 0; fixed L"
STEPPED = "EI: [{from: 0, to: L/2, EI: 2*EI}, {from: L/2, to: L, EI: EI}]"
MIDSPAN, UNIFORM = [force("L/2")], [spread()]
HINGED = beam(CLAMPED, MIDSPAN, more="hinges: [L/2]")
SEESAW = beam(SIMPLE, ["couple, at: L/2, ccw: P*L"])

BEAMS = [
    (beam("fixed 0", [force("L")]), "deflection(L)", "-P*L^3/(3*EI)"),
    (beam("fixed L", UNIFORM), "slope(0)", "w*L^3/(6*EI)"),
    (beam("fixed 0", UNIFORM), "reaction_moment(0)", "w*L^2/2"),
    (beam("fixed 0", ["couple, at: L, cw: P*L"]), "curvature(L/3)", "-P*L/EI"),
    (beam(SIMPLE, UNIFORM), "deflection(L/2)", "-5*w*L^4/(384*EI)"),
    (beam(SIMPLE, MIDSPAN), "shear_right(L/2)", "-P/2"),
    (beam(SIMPLE, [force("0")]), "reaction(0)", "P"),
    (beam(SIMPLE, [spread("w*sin(pi*x/L)")]), "deflection(L/2)", "-w*L^4/(pi^4*EI)"),
    (beam(SIMPLE, [spread("w*sin(25*pi*x/L)")]), "moment(L/2)", "w*L^2/(25*pi)^2"),
    (beam("fixed 0", [spread("w*sqrt(x/L)")]), "reaction(0)", "2*w*L/3"),
    (beam("fixed 0", [spread("w*<x - L/1000>^0")]), "reaction(0)", "0.999*w*L"),
    (beam("fixed 0", [spread("[0, w]", "L", "0")]), "deflection(L)", "-w*L^4/(30*EI)"),
    (beam(PROPPED, UNIFORM), "reaction(L)", "3*w*L/8"),
    (beam(PROPPED, MIDSPAN, STEPPED), "reaction(L)", "5*P/18"),
    (beam(CLAMPED, UNIFORM), "moment(0)", "-w*L^2/12"),
    (beam("fixed 0; guided L", [force("L")]), "deflection(L)", "-P*L^3/(12*EI)"),
    (beam("fixed 0; spring L, k: k", UNIFORM), "reaction(L)", "3*w*k*L^4/(8*(k*L^3 + 3*EI))"),
    (beam("pin 0, k_rotation: k", [force("L")]), "slope(0)", "-P*L/k"),
    (beam("fixed 0; roller L, settlement: d"), "reaction(L)", "-3*EI*d/L^3"),
    (beam("fixed 0, rotation_ccw: d; fixed L"), "reaction_moment(0)", "4*EI*d/L"),
    (beam("fixed 0; roller L, gap: d", UNIFORM), "reaction(L)", "3*w*L/8 - 3*EI*d/L^3"),
    (beam("fixed 0; roller L, gap: 99*L", UNIFORM), "deflection(L)", "-w*L^4/(8*EI)"),
    (beam("fixed 0; roller L, gap: 0", [force("L", towards="up")]), "deflection(L)", "P*L^3/(3*EI)"),
    (beam("pin 0; roller L, gap: d", MIDSPAN), "deflection(L/2)", "-d/2 - P*L^3/(48*EI)"),
    (beam("pin 0; pin 0; roller L", UNIFORM), "reaction(0)", "w*L/2"),
    (HINGED, "deflection(L/2)", "-P*L^3/(48*EI)"),
    (HINGED, "slope_right(L/2)", "P*L^2/(16*EI)"),
    (HINGED, "indeterminacy()", "1"),
    (beam(SIMPLE), "indeterminacy()", "0"),
    (beam("pin 0; pin 0; roller L"), "indeterminacy()", "1"),
]

TAPERS = [
    (beam("fixed L", UNIFORM, "EI: EI*x/L"), "deflection(0)", "-w*L^4/(6*EI)"),
    (beam("fixed L", [spread("w*x/L")], "EI: EI*(x/L)^3"), "slope(0)", "w*L^3/(6*EI)"),
    (beam("fixed L", [spread("w*(x/L)^2")], "EI: EI*(x/L)^4"), "deflection(0)", "-w*L^4/(24*EI)"),
    (beam("fixed 0", [spread("w*(1 - x/L)^2")], "EI: EI*(1 - x/L)^4"), "curvature(L)", "-w*L^2/(12*EI)"),
    (beam("fixed 0", [force("L")], "EI: EI*(1 - x/L)"), "deflection(L)", "-P*L^3/(2*EI)"),
    (beam("fixed 0", [force("L")], "EI: EI*(1 - x/L)^(3/2)"), "deflection(L)", "-2*P*L^3/(3*EI)"),
    (beam("fixed L", [force("0")], "EI: EI*(x/L)^2"), "deflection(0)", "-P*L^3/EI"),
    (beam("fixed L", [force("0")], "EI: EI*(1 + x/L)^3"), "deflection(0)", "-P*L^3*(ln(2) - 5/8)/EI"),
    (beam(SIMPLE, MIDSPAN, "EI: EI*(1 - abs(2*x/L - 1))"), "deflection(L/2)", "-P*L^3/(32*EI)"),
    (beam(SIMPLE, UNIFORM, "EI: EI*x*(L - x)/L^2"), "max_deflection()", "-w*L^4/(16*EI)"),
    (beam("pin 0; fixed L", UNIFORM, "EI: EI*x/L"), "reaction(0)", "w*L/3"),
]

EXTREMES = [
    (beam(PROPPED, UNIFORM), "max_deflection_position()", "L*(15 - sqrt(33))/16"),
    (beam(PROPPED, UNIFORM), "highest_moment()", "9*w*L^2/128"),
    (beam(PROPPED, UNIFORM), "max_moment(L/2, L)", "9*w*L^2/128"),
    (beam(CLAMPED, UNIFORM), "lowest_moment_position()", "0; L"),
    (beam(CLAMPED, UNIFORM), "max_moment()", "-w*L^2/12"),
    (beam(CLAMPED, MIDSPAN), "max_moment()", "-P*L/8; P*L/8"),
    (SEESAW, "max_moment()", "P*L/2; -P*L/2"),
    (SEESAW, "max_moment_position()", "L/2"),
    (SEESAW, "max_deflection_position()", "L/sqrt(12); L - L/sqrt(12)"),
    (SEESAW, "abs(max_deflection())", "P*L^3/(72*sqrt(3)*EI)"),
    (HINGED, "max_deflection_position()", "L/2"),
    (beam("fixed 0", [spread("[w, 0]")]), "max_slope_position()", "L"),
    (beam("pin 0; roller L", [spread("w*(2*x/L - 1)^2")]), "max_moment_position()", "L/2"),
]


def bracket(direction, loads, first="", second="", supports=""):
    """Built in at A, bent at B, and with its end C on `supports`."""
    return members(
        beam("fixed 0", more=f"points: {{A: 0, B: L}}{first}"),
        beam(supports, loads, more=f"direction: {direction}, points: {{B: 0, C: L}}{second}"),
        joints="B",
    )


PORTAL = members(
    beam("pin 0", more="direction: up, points: {A: 0, B: L}"),
    beam("", UNIFORM, more="points: {B: 0, C: L}"),
    beam("pin 0", more="direction: up, points: {D: 0, C: L}"),
    joints="B, C",
)
STACKED = members(
    beam("fixed 0; beam D, beam: lower", [force("L")], more="points: {D: L}"),
    beam(SIMPLE, more="name: lower, points: {D: L/2}"),
)
TEE = members(
    beam("pin 0; pin L", more="points: {A: 0, B: L/4}"),
    beam("", [force("L", towards="right")], more="direction: up, points: {B: 0}"),
    joints="B",
)
MEMBERS = [
    (STACKED, "reaction(D)", "16*P/17"),
    (PORTAL, "horizontal_reaction(A)", "w*L/20"),
    (PORTAL, "indeterminacy()", "1"),
    (TEE, "horizontal_reaction(A)", "-3*P/4"),
    (bracket("up", [force("L", towards="right")]), "horizontal_deflection(C)", "4*P*L^3/(3*EI)"),
    (bracket("up", [spread(towards="right")]), "deflection(C)", "-w*L^4/(4*EI)"),
    (bracket("up", [force("L")], second=", EA: EA"), "deflection(C)", "-P*L^3/(3*EI) - P*L/EA"),
    (bracket("back", [force("L")], ", GJ: GJ"), "deflection(C)", "-2*P*L^3/(3*EI) - P*L^3/GJ"),
    (bracket("back", [force("L")], ", GJ: GJ"), "twist(B)", "-P*L^2/GJ"),
    (bracket("back", [force("L")]), "torque(A)", "-P*L"),
    (bracket("back", [force("L")]), "twist(C)", "P*L^2/(2*EI)"),
]


@pytest.mark.parametrize(("structure", "ask", "expected"), [*BEAMS, *TAPERS, *EXTREMES, *MEMBERS])
def test_closed_forms(structure, ask, expected):
    assert answers(structure, ask) == pytest.approx(closed_form(expected), rel=1e-8)


@pytest.mark.parametrize(
    "scale", [{"L": 1e-6, "EI": 1e-15, "GJ": 1e-9, "P": 1e-9}, {"L": 2e3, "EI": 1e16, "k": 1e-3}]
)
@pytest.mark.parametrize(("structure", "ask", "expected"), [*BEAMS[:20], *TAPERS, *EXTREMES, *MEMBERS])
def test_the_size_of_the_numbers_does_not_matter(structure, ask, expected, scale):
    values = VALUES | scale
    assert answers(structure, ask, values) == pytest.approx(closed_form(expected, values), rel=1e-7, abs=0)


def test_a_load_a_millionth_of_the_span_from_a_support():
    found = answers(beam(SIMPLE, [force("L/10^6")]), "slope(L)")
    assert found == pytest.approx(closed_form("P*L^2*(1 - 10^-12)/(6*10^6*EI)"), rel=1e-8)


def test_a_step_a_billion_times_stiffer():
    steps = "EI: [{from: 0, to: L/2, EI: 10^9*EI}, {from: L/2, to: L, EI: EI}]"
    found = answers(beam("fixed 0", [force("L")], steps), "deflection(L/2)")
    assert found == pytest.approx(closed_form("-5*P*L^3/(48*10^9*EI)"), rel=1e-8, abs=0)


def test_a_beam_of_uniform_strength_has_one_stress_right_to_its_tip():
    parabolic = "E: k, section: {shape: rectangle, width: d, depth: w*sqrt(1 - x/L)}"
    found = answers(beam("fixed 0", [force("L")], parabolic), "max_stress()")
    assert found == pytest.approx(closed_form("6*P*L/(d*w^2)"), rel=1e-7)


def test_twenty_spans_follow_the_three_moment_equation():
    supports = "; ".join(f"roller {n}*L" for n in range(21))
    found = answers(beam(supports, [spread(end="20*L")], length="20*L"), "moment(L)")
    assert found == pytest.approx(closed_form("-w*L^2*(3 - sqrt(3))/12"), rel=1e-9)


def test_what_is_zero_by_symmetry_is_exactly_zero():
    assert answers(beam(CLAMPED, UNIFORM), "slope(L/2)") == (0.0,)


def test_sampling_takes_the_right_of_a_jump_and_the_inside_of_an_end():
    solution = solve_numeric(problem_of(beam(SIMPLE, MIDSPAN), "P").structure, VALUES)
    shear = solution.sample("shear", 0, np.array([0, 0.25, 0.5, 1]) * VALUES["L"])
    assert shear == pytest.approx(np.array([1, 1, -1, -1]) * VALUES["P"] / 2)


@pytest.mark.parametrize(
    "structure",
    [
        beam("pin 0", MIDSPAN),
        beam("guided 0; guided L"),
        beam(SIMPLE, more="hinges: [L/2]"),
        beam("fixed 0; roller L/4; roller L/3", more="hinges: [L/2]"),
        beam("pin 0; roller L, gap: d", [force("L/2", towards="up")]),
    ],
)
def test_mechanisms_are_refused(structure):
    with pytest.raises(MechanismError):
        answers(structure, "deflection(L)")


@pytest.mark.parametrize(
    ("structure", "ask", "message"),
    [
        (HINGED, "slope(L/2)", "jumps"),
        (beam("fixed 0", [force("L")], "EI: EI*x/L"), "deflection(L)", "EI falls to zero"),
        (beam("fixed L", [force("0")], "EI: EI*(x/L)^3"), "deflection(0)", "without limit"),
        (beam("fixed L", [force("0")], "EI: EI*(x/L)^2"), "slope(0)", "infinite"),
        (beam("pin 0; pin 0, settlement: d; roller L"), "slope(0)", "two rigid supports"),
    ],
)
def test_questions_without_one_finite_answer_are_refused(structure, ask, message):
    with pytest.raises(StructureError, match=message):
        answers(structure, ask)
