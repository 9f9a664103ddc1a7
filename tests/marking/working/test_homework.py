"""While a part is open, no line may tell a right guess at its answer from a wrong one."""

import pytest

from tests.marking.working.helpers import checked, problem, statuses

CANTILEVER = "cantilever-4m.yaml"
MOMENT = "M = -10x - 2.5x^2"
SLOPE = "EIv' = -5x^2 - 0.8333x^3 + C1"
CURVE = "EIv = -1.6667x^3 - 0.2083x^4 + C1x + C2"

# EI times the deflection at B is 10(4)³/3 + 5(4)⁴/8.
TRIES_AT_A_DEFLECTION = [
    ["v_B = {}/EI"],
    ["EI v_B + 0 = {}"],
    ["δ_max - {}/EI = 0"],
    ["EIδ = {}"],
    ["k = {}", "EI y_B = k"],
    ["d1 = {}/EI"],
    ["A1 = {}/EI"],
    ["t_B/A = {}/EI"],
    ["θ_B = {}/(2.8EI)"],
    ["EI v(4) = {}"],
    ["at x = 0, EIv = {}"],
    ["R_A = 30 + EIv_B - {}"],
    ["M = -10x - 2.5x^2 + EIv_B - {}"],
    ["EIv_B = ∫_0^4 {}/4 dx"],
    [MOMENT, SLOPE, CURVE, "C2 = -{}"],
    [MOMENT, SLOPE, CURVE, "R_A = 30 + C2 + {}"],
    [MOMENT, SLOPE, "EIv = -1.6667x^3 - 0.2083x^4 + C1x - {}"],
    [MOMENT, SLOPE, "EIv = -1.6667x^3 - 0.2083x^4 + 133.3x - {} + 0*C1 + 0*C2", "v(4) = 0"],
    [MOMENT, SLOPE, CURVE, "v(4) = 0: -106.7 - 53.3 + 4C1 - {} = 0"],
    ["A1 = {}", "R_A = A1*30/160"],
    ["A1 = 1", "R_A = 0*A1", "R_A = A1*30/{}"],
    ["v_B = {}/EI", "R_A = 31", "M = 30x - 80 - 2.5x^2"],
]
# The prop's force is 3wL/8.
TRIES_AT_A_REACTION = [
    ["R_B = {}"],
    ["R_A + {} = 60"],
    ["ΣM_A = 0: 5R_B - 5({}) = 0"],
    ["M = {}x - 6x^2"],
    ["V(5) = {}"],
    ["EIv' = {}x^2/2 - 2x^3 + C1"],
    ["R = {}"],
    ["F = {}", "R_B = F"],
    ["δ1 = {}(125)/3EI"],
]


def replies(name, part, lines, guess):
    working = checked(name, *(line.format(guess) for line in lines), open_parts=[part, "working"])
    return [(line.status, line.message) for line in working.lines]


@pytest.mark.parametrize("lines", TRIES_AT_A_DEFLECTION, ids=" | ".join)
def test_a_deflection_cannot_be_tested(lines):
    assert replies(CANTILEVER, "deflection_B", lines, 373.3) == replies(
        CANTILEVER, "deflection_B", lines, 412.7
    )


@pytest.mark.parametrize("lines", TRIES_AT_A_REACTION, ids=" | ".join)
def test_a_reaction_cannot_be_tested(lines):
    assert replies("propped-5m.yaml", "reaction_B", lines, 22.5) == replies(
        "propped-5m.yaml", "reaction_B", lines, 27.5
    )


def test_the_position_of_a_peak_cannot_be_tested():
    for lines in (
        ["x = {}"],
        ["v'({}) = 0"],
        ["θ = 0 at x = {}"],
        ["M = 26.25(8 - {})"],
        ["x_max = {}"],
        ["M + 0V = 26.25(8 - {})"],
        ["M_net = 26.25(8 - {})"],
        ["at A, M = x - {}"],
    ):
        assert replies("pf.yaml", "position", lines, 3.718) == replies("pf.yaml", "position", lines, 3.5)


@pytest.mark.parametrize("line", ["v_C = 0", "v = 0 at C", "M_C = 0", "v(L/2) = v(0)", "v'(0) = v'(L)"])
def test_a_zero_that_the_supports_do_not_impose_cannot_be_confirmed(line):
    """With couples the same way at both ends of a span, the middle stays where it is."""
    assert statuses("hibbeler-12-19", line) == ["right"]
    assert statuses("hibbeler-12-19", line, open_parts=["moment_diagram"]) == ["unchecked"]


def test_what_the_supports_impose_is_checked():
    lines = ["v(0) = 0", "v_B = 0", "y = 0 at x = L", "v1'(L) = v2'(L)", "M(0) = 0"]
    assert statuses("hibbeler-12-17", *lines, open_parts=["moment_diagram"]) == ["right"] * 5


def test_the_place_of_a_support_that_is_asked_for_cannot_be_tested():
    problem_id, part = "hibbeler-12-72", problem("hibbeler-12-72").parts[0].id
    assert replies(problem_id, part, ["v({}) = 0"], "L/3") == replies(problem_id, part, ["v({}) = 0"], "L/4")


@pytest.mark.parametrize("lines", [["1 = {}"], ["M = x", "v' = x^2/(2*{}) + C1"]], ids=" | ".join)
def test_the_stiffness_of_a_beam_that_is_to_be_chosen_cannot_be_tested(lines):
    part = problem("design-07").parts[-1].id  # A W410x46.1, whose I is 156e6 mm⁴.
    assert replies("design-07", part, lines, 31200) == replies("design-07", part, lines, 24400)


def test_the_way_to_a_deflection_is_still_checked():
    lines = ["R_A = 30 kN", MOMENT, SLOPE, CURVE, "v'(4) = 0", "C1 = 80 + 53.3 = 133.3"]
    assert statuses(CANTILEVER, *lines, open_parts=["deflection_B"]) == ["right"] * 5 + ["unchecked"]


@pytest.mark.parametrize(
    "lines",
    [
        ["M = -10x - 5x^2"],
        [MOMENT, "EIv' = -5x^2 - 1.25x^3 + C1"],
        [MOMENT, SLOPE, "v(2 + 2) = 1 + 1 = 3"],
        ["v_B = 373/20000 = 0.03 m"],
    ],
)
def test_slips_on_the_way_are_still_found(lines):
    assert checked(CANTILEVER, *lines, open_parts=["deflection_B"]).first_wrong == len(lines)


def test_nothing_is_held_back_once_only_the_working_is_open():
    assert statuses(CANTILEVER, "v_B = 18.7 mm down", open_parts=["working"]) == ["right"]
