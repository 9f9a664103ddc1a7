"""Each mechanism of the file format, against a closed form worked by hand, and through both solvers."""

import pytest

from grader.library.finding import parse_problem
from grader.marking.answer import mark_answer
from grader.marking.kinds.kind import answer_kind
from grader.notation.formula import parse_formula
from grader.problems.keys import keys_for
from grader.problems.variants.numbers import with_values
from grader.problems.verification.checks import verify_problem

SYMBOLS = """symbols: {P: force, w: force/length, L: length, a: length, d: length, k: force/length, alpha: 1,
  kr: force*length, EI: force*length^2, GJ: force*length^2, E: stress, gamma: force/length^3}
"""
WALL = "{type: fixed, at: A}"
TIP = "{type: force, at: B, down: P}"
UNIFORM = "{type: distributed, down: w}"


def beam(supports, loads, stiffness="EI: EI", length="L"):
    points = f"{{A: 0, M: {length}/2, B: {length}}}"
    entries = f"length: {length}, {stiffness}, points: {points}, supports: [{supports}], loads: [{loads}]"
    return f"beam: {{{entries}}}\n"


def problem(body, part):
    return parse_problem(f"format: 1\nid: mine\n{body}parts:\n  - {{id: it, {part}}}\n")


SIMPLE = "{type: pin, at: A}, {type: roller, at: B}"
STEEL = "E: 29000 ksi, section: {shape: W10x15, tilt: 30 deg}"
CLOSED_FORMS = {
    "spring": (beam(WALL + ", {type: spring, at: B, k: k}", TIP), "deflection(B)", "-P/(k + 3*EI/L^3)"),
    "rotational spring": (beam("{type: pin, at: A, k_rotation: kr}", TIP), "slope(A)", "-P*L/kr"),
    "settlement": (beam(WALL + ", {type: roller, at: B, settlement: d}", ""), "reaction(B)", "-3*EI*d/L^3"),
    "imposed rotation": (beam("{type: fixed, at: A, rotation_cw: alpha}", ""), "deflection(B)", "-alpha*L"),
    "warm post": (
        beam(
            "{type: pin, at: A}, {type: post, at: B, length: a, E: E, area: d^2, thermal_strain: alpha}", TIP
        ),
        "deflection(B)",
        "alpha*a - P*a/(E*d^2)",
    ),
    "warm rod": (
        beam(
            "{type: pin, at: A}, {type: rod, at: B, length: a, E: E, diameter: d, thermal_strain: alpha}", TIP
        ),
        "deflection(B)",
        "-alpha*a - 4*P*a/(pi*E*d^2)",
    ),
    "load from right to left": (
        beam(WALL, "{type: distributed, from: B, to: A, down: [w, 0]}"),
        "deflection(B)",
        "-11*w*L^4/(120*EI)",
    ),
    "own weight": (
        beam(WALL, "", "E: E, section: {shape: round, diameter: d}, specific_weight: gamma"),
        "deflection(B)",
        "-2*gamma*L^4/(E*d^2)",
    ),
    "stress": (
        beam(WALL, TIP, "E: E, section: {shape: rectangle, width: a, depth: d}"),
        "max_stress()",
        "6*P*L/(a*d^2)",
    ),
    "shear stress in a rectangle": (
        beam(WALL, TIP, "E: E, section: {shape: rectangle, width: a, depth: d}"),
        "shear_stress(M)",
        "3*P/(2*a*d)",
    ),
    "shear stress in a round bar": (
        beam(WALL, TIP, "E: E, section: {shape: round, diameter: d}"),
        "shear_stress(M)",
        "16*P/(3*pi*d^2)",
    ),
    "tube": (
        beam(WALL, TIP, "E: E, section: {shape: round, diameter: 2*d, inner_diameter: d}"),
        "slope(B)",
        "-32*P*L^2/(15*pi*E*d^4)",
    ),
    "one side of a load": (beam(SIMPLE, "{type: force, at: M, down: P}"), "shear_right(M)", "-P/2"),
    "position of a peak": (
        beam(WALL + ", {type: roller, at: B}", UNIFORM),
        "highest_moment_position()",
        "5*L/8",
    ),
    "redundants": (beam(WALL + ", {type: fixed, at: B}", UNIFORM), "indeterminacy()", "2"),
    "coordinate from the right": (
        beam(WALL, TIP),
        "deflection(x2), origin: B",
        "-P*(x2^3 - 3*L^2*x2 + 2*L^3)/(6*EI)",
    ),
    "unknown load": (
        beam(WALL, TIP + ", {type: distributed, up: w}")
        + 'find: {unknown: P, such_that: "deflection(B) = 0"}\n',
        "P",
        "3*w*L/8",
    ),
    "linked beams": (
        f"""beams:
  - {{name: top, length: L, EI: EI, points: {{A: 0, B: L}}, loads: [{TIP}],
      supports: [{WALL}, {{type: beam, at: B, beam: under}}]}}
  - {{name: under, length: L, EI: 2*EI, points: {{B: 0, C: L}}, supports: [{{type: fixed, at: C}}]}}
""",
        "reaction(B)",
        "2*P/3",
    ),
    "bracket that twists": (
        f"""beams:
  - {{length: L, EI: EI, GJ: GJ, points: {{A: 0, J: L}}, supports: [{WALL}]}}
  - {{length: a, EI: EI, direction: back, points: {{J: 0, B: a}}, loads: [{TIP}]}}
joints: [J]
""",
        "deflection(B)",
        "-P*(L^3 + a^3)/(3*EI) - P*a^2*L/GJ",
    ),
}
KIP_AT_TIP = "{type: force, at: B, down: 1 kip}"
GAP = WALL + ", {type: roller, at: B, gap: %s}"
IN_NUMBERS = {
    "strong axis": (beam(WALL, KIP_AT_TIP, STEEL, "100 in"), "strong_deflection(B)", "-0.14447 in"),
    "weak axis": (beam(WALL, KIP_AT_TIP, STEEL, "100 in"), "weak_deflection(B)", "-1.9886 in"),
    "both axes": (beam(WALL, KIP_AT_TIP, STEEL, "100 in"), "deflection(B)", "-1.1194 in"),
    "stress at a corner": (beam(WALL, KIP_AT_TIP, STEEL, "100 in"), "stress(A)", "40.76 ksi"),
    "gap closes": (beam(GAP % "1 in", KIP_AT_TIP, "EI: 3 kip*in^2", "3 in"), "reaction(B)", "2/3 kip"),
    "gap stays open": (beam(GAP % "4 in", KIP_AT_TIP, "EI: 3 kip*in^2", "3 in"), "deflection(B)", "-3 in"),
    "unitless": (beam(WALL, "{type: force, at: B, down: 3}", "EI: 100", "10"), "deflection(B)", "-10"),
    "plain list of symbols": ("symbols: [P, L, EI]\n" + beam(WALL, TIP), "deflection(B)", "-P*L^3/(3*EI)"),
    "plain formula": ("given: {E: 200 GPa, c: 5 mm, rho: 10 m}\n", "E*c/rho", "100 MPa"),
}
CASES = {name: (SYMBOLS + body, *rest) for name, (body, *rest) in CLOSED_FORMS.items()} | IN_NUMBERS


@pytest.mark.parametrize(("body", "ask", "expected"), CASES.values(), ids=CASES)
def test_both_solvers_give_the_closed_form(body, ask, expected):
    solved = problem(body, f'ask: {ask}, reference: "{expected}"')
    assert [check.status for check in verify_problem(solved)] == ["confirmed"]
    assert mark_answer(solved, "it", keys_for(solved)["it"].text).verdict == "correct"


SIX_METRES = {"length": "6 m", "supports": WALL}


@pytest.mark.parametrize(
    ("symbols", "load", "stiffness", "ask", "key", "form"),
    [
        ("", "2 kN", "EI: 12000 kN*m^2", "deflection(B)", "-12 mm", "in mm"),
        ("symbols: {unused: force}\n", "2 kN", "EI: 12000 kN*m^2", "deflection(B)", "-12 mm", "in mm"),
        ("", "2 kN", "EI: 12000 kN*m^2", "slope(B)", "-0.003 rad", "in rad"),
        ("", "2 kN", "EI: 12000 kN*m^2", "reaction_moment(A)", "12 kN*m", "in kN·m"),
        ("symbols: {EI: force*length^2}\n", "2 kN", "EI: EI", "reaction(A)", "2 kN", "in kN"),
        ("symbols: [EI]\n", "2 kN", "EI: EI", "deflection(B)", "-144 kN*m^3/EI", "numbers in kN·m³"),
        ("symbols: [P, EI]\n", "P", "EI: EI", "deflection(B)", "-72 m^3*P/EI", "numbers in m³"),
    ],
)
def test_the_unit_asked_for_follows_the_problem(symbols, load, stiffness, ask, key, form):
    body = symbols + beam(loads=f"{{type: force, at: B, down: {load}}}", stiffness=stiffness, **SIX_METRES)
    solved = problem(body, f"ask: {ask}")
    assert keys_for(solved)["it"].text == key
    assert answer_kind(solved.parts[0]).form.endswith(form)


def test_a_point_and_a_symbol_may_share_a_name():
    body = beam(WALL, TIP, "EI: E*I").replace("B", "E")
    solved = problem("symbols: [P, L, E, I]\n" + body, "ask: E*I*deflection(E)")
    assert keys_for(solved)["it"].text == "-P*L^3/3"


def test_either_sign_is_right_where_both_reach_the_maximum():
    solved = problem(SYMBOLS + beam(SIMPLE, UNIFORM), "ask: max_slope()")
    assert {mark_answer(solved, "it", f"{sign}wL^3/24EI").verdict for sign in "+-"} == {"correct"}


def test_other_numbers_change_the_statement_the_key_and_the_options():
    body = "statement: A force of {P}.\ngiven: {P: 2 kN}\n" + beam(WALL, TIP, "EI: 12000 kN*m^2", "6 m")
    original = problem(body, "ask: deflection(B), choices: {A: -6 mm, B: -12 mm}, reference: B")
    variant = with_values(original, {"P": parse_formula("3 kN", ())})
    assert variant.statement == "A force of 3 kN."
    assert [choice.text for choice in variant.parts[0].choices] == ["-9 mm", "-18 mm"]
    assert (keys_for(variant)["it"].text, variant.parts[0].reference) == ("B", None)
