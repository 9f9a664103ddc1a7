import pytest

from grader.errors import InputError
from grader.problems.keys import keys_for
from tests.problems.sections.helpers import FLITCH, SIMPLE, SYMBOLS, TEE, beam, cut, pieces, problem

BAR = "name: bar, shape: rectangle, width: 100 mm, depth: 200 mm"
UNIFORM = "{type: distributed, down: w}"
SPAN = SYMBOLS + beam(SIMPLE, UNIFORM)
PROPPED = "{type: fixed, at: A}, {type: spring, at: B, k: k}"
TEE_IN_SYMBOLS = "{shape: T, width: b, depth: h, flange_thickness: t, web_thickness: t}"

REFUSED = [
    (SPAN, "deflection(C)", "'deflection' depends on the stiffness. Give the beam 'EI'"),
    (SPAN, "strain_energy()", "depends on the stiffness"),
    (SYMBOLS + beam(PROPPED, UNIFORM), "reaction(B)", "its forces depend on the stiffness"),
    (SPAN, "max_tension()", "needs the cross-section"),
    (SPAN, "principal_stress(C)", "principal and combined stresses are not supported"),
    (SYMBOLS + beam(SIMPLE, "{type: temperature}"), "moment(C)", "temperature gradients"),
    (SYMBOLS + beam(SIMPLE, "", "temperature_gradient: 5"), "moment(C)", "temperature gradients"),
    (SYMBOLS + beam(SIMPLE, "", "direction: 30 deg"), "moment(C)", "inclined members are not supported"),
    (SYMBOLS + beam(SIMPLE, "", "angle: 30 deg"), "moment(C)", "inclined members are not supported"),
    (SYMBOLS + beam("{type: link, at: B}", ""), "moment(C)", "needs its 'angle'"),
    (SYMBOLS + beam("{type: link, at: B, angle: 30}", ""), "moment(C)", "Add 'deg'"),
    (SYMBOLS + beam("{type: link, at: B, angle: 180 deg}", ""), "moment(C)", "lies along the beam"),
    (SPAN, "link_force(B)", "needs a link"),
    (cut(pieces(BAR, "shape: round, diameter: 50 mm, bottom: 190 mm")), "area()", "piece 2 overlaps 'bar'"),
    (
        cut(pieces(BAR, "shape: round, diameter: 120 mm, hole: true")),
        "area()",
        "reaches outside the material",
    ),
    (cut(pieces(BAR, *["shape: round, diameter: 50 mm, hole: true"] * 2)), "area()", "into another hole"),
    (cut(pieces(BAR, "shape: rectangle, width: 100 mm, depth: 5 mm, hole: true")), "area()", "whole top or"),
    (cut("{shape: round, diameter: 5 mm, inner_diameter: 6 mm}"), "area()", "above any 'inner_diameter'"),
    (cut(pieces(BAR + ", hole: true")), "area()", "every piece is a hole"),
    (cut(pieces("shape: round, width: 5 mm")), "area()", "takes diameter"),
    (cut(pieces(BAR, BAR + ", bottom: 200 mm, E: 9 GPa")), "area()", "only some pieces have an 'E'"),
    (cut(FLITCH), "normal_stress(cut, 20 mm)", "more than one material"),
    (cut(TEE), "normal_stress(cut, 300 mm)", "outside the section"),
    (cut(TEE), "normal_stress(cut, middle)", "'middle' is not a level"),
    (cut(TEE), "normal_stress(cut, bottom, left)", "not in the section"),
    (cut(TEE), "normal_stress(B, top)", "the word 'cut'"),
    (cut(TEE), "normal_stress(cut)", r"normal_stress\(B, top\)"),
    (cut(TEE), "shear_flow(cut, flang)", "Did you mean 'flange'"),
    (cut(TEE), "deflection(cut)", "needs a beam"),
    (cut(TEE, "moment: 1 kN*m"), "shear_flow(cut, flange)", "Add 'shear'"),
    (cut(TEE, "lateral_moment: 1 kN*m"), "normal_stress(cut, top)", "Add the side"),
    (SYMBOLS + cut(TEE_IN_SYMBOLS, "shear: V"), "area()", "Add 'h - t > 0' to 'assume'"),
    (
        SYMBOLS + "assume: [t < h]\n" + cut(TEE_IN_SYMBOLS, "shear: V"),
        "first_moment(centroid)",
        "cannot be told",
    ),
    (cut("{shape: W, among: [W310x38.7, W310x55]}"), ["max_stress() < 1 MPa"], "nearest are W310x52"),
    (cut("{shape: W, among: [W310x38.7]}"), ["max_stress() < 1 MPa"], "no shape under 'among'"),
]


@pytest.mark.parametrize(("body", "ask", "message"), REFUSED, ids=[each[2] for each in REFUSED])
def test_what_cannot_be_answered_is_refused_with_its_place_and_a_fix(body, ask, message):
    with pytest.raises(InputError, match=f"line \\d+: .*{message}"):
        keys_for(problem(body, ask))
