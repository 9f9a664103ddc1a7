"""Each quantity against a closed form worked by hand, through both solvers."""

import pytest

from grader.marking.answer import mark_answer
from grader.notation.formula import parse_formula
from grader.notation.printing.plain import plain
from grader.problems.proof.proving import prove_problem
from grader.problems.variants.numbers import with_values
from grader.problems.variants.picking import variant_for
from grader.problems.verification.checks import verify_problem
from tests.problems.sections.helpers import FLITCH, SIMPLE, SYMBOLS, TEE, beam, cut, pieces, problem

FORCES = "moment: M, shear: V"
RECTANGLE = "{shape: rectangle, width: b, depth: h}"
ROUND = "{shape: round, diameter: h}"
WALL = "{type: fixed, at: A}"
TIP = "{type: force, at: B, down: P}"
UNIFORM = "{type: distributed, down: w}"
ANGLE = pieces("shape: rectangle, width: a, depth: 2*a", "shape: rectangle, width: a, depth: a, centre: a")
OVERHANG = (
    "beam: {length: 6 m, points: {A: 0, B: 4 m, C: 6 m}, supports: [" + SIMPLE + "], section: " + TEE + ", "
    "loads: [{type: force, at: 2 m, down: 16 kN}, {type: force, at: C, down: 4 kN}]}"
)
"""The moment is 12 kN*m under the first load and -8 kN*m at B. The shear is 6, -10 and 4 kN."""
I_TEE = "(113e6/3 mm^4)"

CLOSED_FORMS = {
    "rectangle": (
        SYMBOLS + cut(RECTANGLE, FORCES + ", axial_force: N"),
        {
            "area()": "b*h",
            "section_modulus()": "b*h^2/6",
            "lateral_inertia()": "h*b^3/12",
            "first_moment(3*h/4)": "3*b*h^2/32",
            "normal_stress(cut, top)": "N/(b*h) - 6*M/(b*h^2)",
            "normal_stress(cut, centroid)": "N/(b*h)",
            "max_tension()": "N/(b*h) + 6*M/(b*h^2)",
            "stress(cut)": "6*M/(b*h^2)",
            "shear_stress(cut, centroid - h/4)": "9*V/(8*b*h)",
            "shear_stress(cut, top)": "0",
            "max_shear_stress()": "3*V/(2*b*h)",
            "shear_flow(cut, h/2)": "3*V/(2*h)",
        },
    ),
    "circle": (
        SYMBOLS + cut(ROUND, FORCES),
        {"first_moment(centroid)": "h^3/12", "shear_stress(cut, 3*h/4)": "4*V/(pi*h^2)"},
    ),
    "circle about both axes": (
        SYMBOLS + cut(ROUND, "moment: 3*M, lateral_moment: 4*M"),
        {"max_compression()": "160*M/(pi*h^3)", "stress(cut)": "160*M/(pi*h^3)"},
    ),
    "tilted rectangle": (
        SYMBOLS + cut("{shape: rectangle, width: b, depth: h, tilt: 30 deg}", "moment: M"),
        {"normal_stress(cut, bottom, right)": "3*sqrt(3)*M/(b*h^2) + 3*M/(h*b^2)"},
    ),
    "tilted pieces on a beam": (
        SYMBOLS
        + beam(WALL, TIP, "section: {pieces: [{shape: rectangle, width: b, depth: h}], tilt: 30 deg}"),
        {"max_stress()": "3*sqrt(3)*P*L/(b*h^2) + 3*P*L/(h*b^2)"},
    ),
    "triangle": (
        SYMBOLS + cut(pieces("shape: triangle, width: b, depth: h"), FORCES),
        {
            "centroid()": "h/3",
            "inertia()": "b*h^3/36",
            "max_compression()": "24*M/(b*h^2)",
            "shear_stress(cut, centroid)": "8*V/(3*b*h)",
            "max_shear_stress()": "3*V/(b*h)",
        },
    ),
    "square on its corner": (
        SYMBOLS
        + cut(
            pieces(
                "shape: triangle, width: h, depth: h/2, apex: down, bottom: -h/2",
                "shape: triangle, width: h, depth: h/2",
            ),
            FORCES,
        ),
        {"centroid()": "h/2", "inertia()": "h^4/48", "max_shear_stress()": "9*V/(4*h^2)"},
    ),
    "trapezoid": (
        SYMBOLS + cut(pieces("shape: trapezoid, width: 2*b, top_width: b, depth: h"), FORCES),
        {"centroid()": "4*h/9", "inertia()": "13*b*h^3/108", "lateral_inertia()": "5*h*b^3/16"},
    ),
    "I in symbols": (
        SYMBOLS
        + "assume: [2*t < h, t < b]\n"
        + cut("{shape: I, width: b, depth: h, flange_thickness: t, web_thickness: t}", FORCES),
        {
            "inertia()": "(b*h^3 - (b - t)*(h - 2*t)^3)/12",
            "first_moment(flange)": "b*t*(h - t)/2",
            "shear_stress(cut, h - t)": "6*V*b*(h - t)/(b*h^3 - (b - t)*(h - 2*t)^3)",
        },
    ),
    "channel": (
        SYMBOLS
        + cut(
            "{shape: channel, opens: down, width: 6*t, depth: 4*t, flange_thickness: t, web_thickness: t}",
            FORCES,
        ),
        {"centroid()": "5*t/2", "inertia()": "17*t^4", "shear_stress(cut, 3*t)": "3*V/(17*t^2)"},
    ),
    "round hole": (
        SYMBOLS
        + cut(
            pieces(
                "shape: rectangle, width: 2*a, depth: 2*a",
                "name: cap, shape: rectangle, width: 2*a, depth: 2*a, bottom: 2*a",
                "shape: round, diameter: a, bottom: 2.5*a, hole: true",
            ),
            FORCES,
        ),
        {
            "area()": "(8 - pi/4)*a^2",
            "centroid()": "(16 - 3*pi/4)*a/(8 - pi/4)",
            "first_moment(cap)": "(32 - 2*pi)*a^3/(8 - pi/4)",
        },
    ),
    # I = Iy = 11 a^4/12 and the product is -a^4/3. The top left corner is 7a/6 up and 5a/6 left.
    "angle, free to bend sideways": (
        SYMBOLS + cut(ANGLE, "moment: M, lateral_moment: 0"),
        {
            "product_of_inertia()": "-a^4/3",
            "normal_stress(cut, top, left)": "-38*M/(35*a^3)",
            "max_compression()": "54*M/(35*a^3)",
        },
    ),
    "angle, held sideways": (SYMBOLS + cut(ANGLE, "moment: M"), {"max_compression()": "14*M/(11*a^3)"}),
    # In steel the timber is 9 mm wide. The centroid is 36.38 mm up, and I = 9.358e6 mm^4.
    "two materials": (
        cut(FLITCH, "moment: 2 kN*m"),
        {
            "centroid()": "36.38 mm",
            "inertia()": "9.358e6 mm^4",
            "normal_stress(cut, bottom)": "7.775 MPa",
            "normal_stress(cut, top)": "-1.713 MPa",
            "normal_stress(cut, top, plate)": "3.501 MPa",
            "max_tension(timber)": "0.2100 MPa",
        },
    ),
    "filled tube": (
        SYMBOLS
        + cut(
            pieces(
                "shape: round, diameter: 2*a, E: E",
                "shape: round, diameter: a, bottom: a/2, hole: true",
                "name: core, shape: round, diameter: a, bottom: a/2, E: 3*E",
            ),
            FORCES,
        ),
        {"inertia()": "9*pi*a^4/32", "max_tension()": "16*M/(3*pi*a^3)"},
    ),
    "T on an overhang": (
        OVERHANG,
        {
            "max_tension()": f"12 kN*m*155 mm/{I_TEE}",
            "max_compression()": f"8 kN*m*155 mm/{I_TEE}",
            "max_tension(B, C)": f"8 kN*m*65 mm/{I_TEE}",
            "max_stress()": f"12 kN*m*155 mm/{I_TEE}",
            "normal_stress(B, top - 20 mm)": f"8 kN*m*45 mm/{I_TEE}",
            "shear_stress_left(B, 200 mm)": f"10 kN*11000 mm^2/{I_TEE}",
            "max_shear_stress()": f"10 kN*155^2/2 mm^2/{I_TEE}",
            "max_shear_flow(flange)": f"10 kN*220000 mm^3/{I_TEE}",
            "fastener_spacing(flange, 3 kN, 2)": f"0.6*{I_TEE}/(220000 mm^3)",
        },
    ),
    "deflection of a T": (
        beam(WALL, "{type: force, at: B, down: 1 kN}", f"E: 200 GPa, section: {TEE}", "3 m"),
        {"deflection(B)": f"-9 kN*m^3/(200 GPa*{I_TEE})"},
    ),
    "steps without E": (
        SYMBOLS
        + beam(
            WALL,
            TIP,
            f"EI: [{{from: A, to: C, section: {{shape: rectangle, width: 3*b, depth: h}}}}, "
            f"{{from: C, to: B, section: {RECTANGLE}}}]",
        ),
        {"max_tension()": "3*P*L/(b*h^2)", "normal_stress_left(C, top)": "P*L/(b*h^2)", "area(A)": "3*b*h"},
    ),
    "tapered rectangle": (
        SYMBOLS + beam(WALL, TIP, "section: {shape: rectangle, width: b, depth: h*(3 - 2*x/L)}"),
        {"max_tension()": "3*P*L/(4*b*h^2)"},
    ),
    "tapered triangle": (
        SYMBOLS + beam(WALL, TIP, "section: " + pieces("shape: triangle, width: b, depth: h*(2 - x/L)")),
        {"normal_stress(A, top)": "6*P*L/(b*h^2)", "stress(C)": "16*P*L/(3*b*h^2)"},
    ),
    "indeterminate without EI": (
        SYMBOLS + beam(WALL + ", {type: roller, at: B}", UNIFORM),
        {"reaction(B)": "3*w*L/8", "moment(A)": "-w*L^2/8"},
    ),
    "determinate on a spring, without EI": (
        SYMBOLS + beam("{type: pin, at: A}, {type: spring, at: B, k: k}", UNIFORM),
        {"reaction(B)": "w*L/2"},
    ),
    "inclined force": (
        SYMBOLS + beam(SIMPLE, "{type: force, at: C, down: P, left: N}", f"section: {RECTANGLE}"),
        {
            "horizontal_reaction(A)": "N",
            "axial_force_left(C)": "-N",
            "axial_force_right(C)": "0",
            "max_compression()": "N/(b*h) + 3*P*L/(2*b*h^2)",
            "max_tension()": "3*P*L/(2*b*h^2)",
            "indeterminacy()": "0",
        },
    ),
    "tie": (
        SYMBOLS + beam("{type: pin, at: A}, {type: link, at: B, angle: 150 deg}", UNIFORM),
        {
            "link_force(B)": "w*L",
            "axial_force(C)": "-sqrt(3)*w*L/2",
            "horizontal_reaction(B)": "-sqrt(3)*w*L/2",
            "indeterminacy()": "0",
        },
    ),
    # The tie carries sqrt(2) P and the beam P. By virtual work each adds its force squared times L/EA.
    "tie that stretches": (
        SYMBOLS
        + beam(
            "{type: pin, at: A}, {type: link, at: B, angle: 135 deg, length: a, E: E, area: b^2}",
            TIP,
            "EI: EI, EA: EA",
        ),
        {"deflection(B)": "-2*P*a/(E*b^2) - P*L/EA", "strain_energy()": "P^2*a/(E*b^2) + P^2*L/(2*EA)"},
    ),
    "strain energy": (
        SYMBOLS + beam(SIMPLE, UNIFORM, "EI: EI"),
        {"strain_energy()": "w^2*L^5/(240*EI)", "strain_energy(C, B)": "w^2*L^5/(480*EI)"},
    ),
    "strain energy of a taper": (
        SYMBOLS + beam(WALL, TIP, "EI: EI*(1 - x/L)"),
        {"strain_energy()": "P^2*L^3/(4*EI)"},
    ),
    "stress along the beam": (
        SYMBOLS + beam(WALL, TIP, f"section: {RECTANGLE}"),
        {"normal_stress(x, top)": "6*P*(L - x)/(b*h^2)"},
    ),
    "size from a limit": (
        "symbols: {a: length}\nfind: {unknown: a, such_that: max_tension() = 12 MPa}\n"
        + cut("{shape: rectangle, width: a, depth: 2*a}", "moment: 8 kN*m"),
        {"a": "100 mm", "inertia()": "66.67e6 mm^4"},
    ),
    "shape for a moment": (
        cut("{shape: W, among: [W12x26, W14x34, W10x15]}", "moment: 60 kip*ft"),
        {("max_stress() <= 24 ksi",): "W310x38.7", "inertia()": "204 in^4"},
    ),
}


def stated(name):
    body, answers = CLOSED_FORMS[name]
    entries = [
        {"lightest": list(ask), "reference": answer}
        if isinstance(ask, tuple)
        else {"ask": ask, "reference": answer}
        for ask, answer in answers.items()
    ]
    return problem(body, *({**entry, "tolerance": "0.05%"} if "ask" in entry else entry for entry in entries))


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_both_solvers_give_the_closed_form(name):
    mine = stated(name)
    for part, check in zip(mine.parts, verify_problem(mine), strict=True):
        assert (check.status, check.solvers) == ("confirmed", 2), check
        assert mark_answer(mine, part.id, part.reference).verdict == "correct", check


@pytest.mark.parametrize(
    ("name", "proved"),
    [
        ("T on an overhang", True),
        ("inclined force", True),
        ("tie", True),
        ("tie that stretches", True),
        ("triangle", None),
    ],
)
def test_a_proof_never_refutes_a_right_key(name, proved):
    found = {proof.proved for proof in prove_problem(stated(name)).values()}
    assert proved in found and False not in found


@pytest.mark.parametrize(
    ("ask", "prompt", "unit"),
    [
        ("centroid()", "Height of the centroid above the bottom", "mm"),
        ("first_moment(flange)", "First moment of area Q of the flange", "mm^3"),
        (
            "normal_stress(B, top - 20 mm)",
            "Normal stress at B, 20 mm below the top (tension positive)",
            "MPa",
        ),
        ("max_compression()", "Maximum compressive stress", "MPa"),
        ("max_shear_flow(flange)", "Maximum shear flow in the joint that holds the flange", "kN/m"),
    ],
)
def test_a_part_is_worded_and_given_the_unit_of_the_section(ask, prompt, unit):
    (part,) = problem(OVERHANG, ask).parts
    assert (part.prompt, plain(part.context.unit)) == (prompt, unit)


VARYING = "given: {h: 200 mm, V: 20 kN}\nvary: {h: {from: 10 mm, to: 300 mm, step: 10 mm}}\n"
WEB = "name: web, shape: rectangle, width: 20 mm, depth: h"
FLANGE = "name: flange, shape: rectangle, width: 200 mm, depth: 20 mm, bottom: "


@pytest.mark.parametrize(("depth", "moment"), [("200 mm", "240250 mm^3"), ("20 mm", "200*(130/11)^2/2 mm^3")])
def test_own_numbers_may_move_the_centroid_into_another_piece(depth, moment):
    mine = problem(VARYING + cut(pieces(WEB, FLANGE + "h"), "shear: V"), "first_moment(centroid)")
    variant = with_values(mine, {"h": parse_formula(depth, ())})
    assert mark_answer(variant, "p1", moment).verdict == "correct"


def test_no_student_gets_a_section_that_has_come_apart():
    mine = problem(VARYING + cut(pieces(WEB, FLANGE + "200 mm"), "shear: V"), "inertia()")
    assert plain(variant_for(mine, "ada").own_numbers["h"]) == "200 mm"


def test_own_numbers_work_where_the_moment_is_nowhere_hogging():
    held = "{type: pin, at: A}, {type: link, at: B, angle: 135 deg}"
    mine = problem(
        "given: {w: 5 kN/m}\n" + beam(held, UNIFORM, f"section: {TEE}", "4 m"),
        "max_tension()",
        "normal_stress(A, top)",
    )
    variant = with_values(mine, {"w": parse_formula("6 kN/m", ())})
    assert mark_answer(variant, "p1", f"12 kN*m*155 mm/{I_TEE} - 1.5 MPa").verdict == "correct"
    assert mark_answer(variant, "p2", "-1.5").verdict == "correct"
    assert mark_answer(variant, "p1", "49.38").diagnosis == "missing_load"
