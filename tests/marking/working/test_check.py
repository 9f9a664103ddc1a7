"""Single rules of the line-by-line check. The values are the closed forms of each beam."""

import pytest

from grader.marking.working.check import LONGEST_LINE, MOST_LINES
from tests.marking.working.helpers import checked, statuses

SPAN = "udl.yaml"  # A simple span L under w.
CANTILEVER = "cantilever-4m.yaml"  # 4 m from a wall at A, with 5 kN/m and 10 kN at B. EI is 20000 kN m².


@pytest.mark.parametrize(
    "line",
    [
        "Ra = Rb = wL/2",
        "A_y + B_y - wL = 0",
        r"\sum M_A = 0: \quad R_B L - \frac{wL^2}{2} = 0",
        "M(x) = wLx/2 - wx²/2",
        "EI d2y/dx2 = wx^2/2 - wLx/2",
        "V = wL/2 - wx for 0 < x < L",
        "EIθ = wLx^2/4 - wx^3/6 + A",
        "v = 0 at x = L",
        r"\left.\frac{dv}{dx}\right|_{x=L/2} = 0",
        "slope at A = wL^3/24EI clockwise",
        "t_B/A = wL^4/24EI",
        "δmax = 0.013 wL^4/EI ↓",
        "θ_B = (1/EI) ∫_0^L (wLx/2 - wx^2/2)(x/L) dx",
        "R_A = wL/2    R_B = wL/2",
    ],
)
def test_true_lines_in_many_notations(line):
    assert statuses(SPAN, line) == ["right"]


@pytest.mark.parametrize(
    "line",
    [
        "Ra = wL",
        "M = wLx/2 - wx^2",
        "M = wLx/2 + wx^2/2",
        "EIv' = wLx^2/4 - wx^3/3 + C1",
        "v'(L) = 0",
        "δmax = 5wL^4/384EI ↑",
        "δmax = 5wL^3/384EI",
        "t_B/A = wL^4/12EI",
    ],
)
def test_false_lines(line):
    assert statuses(SPAN, line) == ["wrong"]


@pytest.mark.parametrize(
    "line",
    [
        "Take moments about A",
        "Let k = 3L",
        "twice R_A = wL",
        "If R_A = wL it would tip",
        "M = Fx + Gx^2 + q_1 x^3 + $",
        "y = (",
    ],
)
def test_what_cannot_be_judged_is_unchecked_with_a_reason(line):
    (found,) = checked(SPAN, line).lines
    assert found.status == "unchecked" and found.message


@pytest.mark.parametrize(
    "lines",
    [
        ["R_A : M_A = 3 : 8"],
        ["δ_B = 0.0187 m (18.7 mm)"],
        ["δ at 4 m = 18.7 mm"],
        ["let u = 4 - x"],
        ["M = -10x - 2.5x^2", "EIv' = -5x^2 - 0.8x^3 + 133", "EIv = -1.7x^3 - 0.2x^4 + 133x - 370"],
        ["M = -80 at A, -30 at the middle and 0 at B"],
        ["As a cantilever with the end load, M_A = 40"],
        ["For the 10 kN: θ_B = 80/EI"],
        ["δ_B^w = 160/EI", "δ_B(P) = 213.3/EI"],
        ["M_P = -10x", "M_w = -2.5x^2"],
        ["M = -M' - 10x - 2.5x^2", "∂M/∂M' = -1"],
        ["The load is 4 m from A, so M = -10x - 2.5x^2"],
    ],
    ids=" | ".join,
)
def test_true_lines_in_loose_notation_are_not_called_wrong(lines):
    assert checked(CANTILEVER, *lines).first_wrong is None


def test_either_sign_may_be_chosen_but_must_be_kept():
    assert statuses(SPAN, "M = wx^2/2 - wLx/2", "EIv'' = -M", "EIv'' = wLx/2 - wx^2/2") == ["right"] * 3
    assert statuses(SPAN, "M = wx^2/2 - wLx/2", "EIv'' = M", "EIv'' = wLx/2 - wx^2/2")[2] == "wrong"


def test_x_may_start_at_either_end_unless_the_words_say_which():
    assert statuses(CANTILEVER, "M = -10x - 2.5x^2") == ["right"]
    assert statuses(CANTILEVER, "x is measured from the wall", "M = -10x - 2.5x^2")[1] == "wrong"


def test_a_constant_takes_its_value_where_it_first_appears():
    slope = "EIv' = wLx^2/4 - wx^3/6 + C1"
    assert statuses(SPAN, slope, "C1 = -wL^3/24") == ["right", "right"]
    assert statuses(SPAN, slope, "C1 = wL^3/24") == ["right", "wrong"]
    assert statuses(SPAN, "EIv' = w(L - 2x)^3/48 - wL^2(L - 2x)/16 + C1", "C1 = 0") == ["right", "right"]


def test_rounding_is_carried_but_a_unit_slip_is_not():
    assert (
        statuses(CANTILEVER, "EIv_B = 213 + 160 = 373", "v_B = 373/20000 = 0.0187 m = 19 mm") == ["right"] * 2
    )
    assert statuses(CANTILEVER, "v_B = 373/20000 = 18.7 m") == ["wrong"]


def test_lines_that_inherit_a_slip_are_carried_and_a_second_slip_is_wrong():
    lines = [
        "M = 30x - 2.5x^2",
        "EIv' = 15x^2 - 0.833x^3 + C1",
        "EIv = 7.5x^3 - 0.208x^4 + C1x + C2",
        "v(0) = 0",
    ]
    assert statuses(CANTILEVER, *lines) == ["wrong", "carried", "wrong", "right"]


def test_a_piece_that_matches_no_beam_is_wrong_only_once_it_leads_to_something_false():
    pieces = ["δ1 = 10(4)^3/3EI", "δ2 = 5(4)^4/7.3EI"]
    assert statuses(CANTILEVER, *pieces) == ["right", "unchecked"]
    assert statuses(CANTILEVER, *pieces, "δ_B = δ1 + δ2") == ["right", "wrong", "carried"]


def test_a_true_piece_is_not_blamed_for_a_sum_that_leaves_something_out():
    """The load of hibbeler-12-82 ends halfway along, and the rest of the beam stays straight."""
    assert statuses("hibbeler-12-82", "δ1 = 3(6)^4/8EI", "δ_B = δ1") == ["right", "wrong"]
    assert statuses(CANTILEVER, "δ1 = 10(4)^3/3EI", "δ2 = 5(4)^4/8EI", "δ_B = δ1 - δ2 = 53.3/EI")[1:] == [
        "right",
        "wrong",
    ]


def test_a_sum_follows_from_an_arm_that_is_measured_from_the_wrong_end():
    lines = ["A1 = 80, x1 = 8/3", "A2 = 53.3", "x2 = 1", "δ_B = (A1 x1 + A2 x2)/EI"]
    arm, total = checked(CANTILEVER, *lines).lines[2:]
    assert (arm.status, total.status) == ("wrong", "carried")
    assert "centroid" in arm.message and "follows from your own lines" in total.message
    lines[2] = "measured from A, x2 = 1"
    assert statuses(CANTILEVER, *lines)[2:] == ["unchecked", "wrong"]


def test_a_piece_with_the_wrong_sign_is_blamed_where_the_pieces_are_signed():
    lines = ["v1 = -10(4)^3/3EI", "v2 = 5(4)^4/8EI", "v_B = v1 + v2"]
    assert statuses(CANTILEVER, *lines) == ["right", "wrong", "carried"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["ΣM_A = 0: M_A - 20(4) - 10(4) = 0"], "moment arm of the distributed load"),
        (["M = 30x - 80"], "the distributed load has been left out"),
        (["M = 30x - 80 + 2.5x^2"], "sign of the term 2.5x²"),
        (["M = 30x - 80 - 2.5x^2", "EIv' = 15x^2 - 80x - 1.25x^3 + C1"], "slip in integrating"),
        (["M = 30x - 80 - 2.5x^2", "EIv' = 15x^2 - 80x - 0.833x^3 + C1", "v'(4) = 0"], "not zero there"),
        (["v_B = 373.3/20000 = 0.0287 m"], "arithmetic"),
    ],
)
def test_a_wrong_line_gets_its_reason_and_not_the_key(lines, words):
    message = checked(CANTILEVER, *lines).lines[-1].message
    assert words in message
    assert not any(key in message for key in ("18.6", "18.7", "373", "0.018"))


@pytest.mark.parametrize(
    "lines", [["M = 30x - 80", "  - 2.5x^2"], ["M = 30x -", "80 - 2.5x^2"], ["M = -80", "+ 30x", "- 2.5x^2"]]
)
def test_a_sum_may_run_on_to_the_next_line(lines):
    assert statuses(CANTILEVER, *lines) == ["right"] + ["unchecked"] * len(lines[1:])


def test_a_new_equation_or_a_remark_that_starts_with_a_sign_stands_alone():
    lines = ["R_A = 30", "+↑ΣF = 0: R_A - 30 = 0", "-M_A + 80 = 0", "- this is hogging", "+ R_A - 30 = 0"]
    assert statuses(CANTILEVER, *lines) == ["right", "right", "right", "unchecked", "right"]


def test_lines_count_from_one_with_the_empty_ones():
    working = checked(SPAN, "", "R_A = wL/2\r", "", "R_B = wL")
    assert (working.first_wrong, [line.line for line in working.lines]) == (4, [1, 2, 3, 4])


def test_size_is_bounded():
    working = checked(SPAN, "R_A = " + "1 + " * LONGEST_LINE + "1", *["1 = 1"] * (MOST_LINES + 5), "R_A = wL")
    assert working.first_wrong is None
    assert "characters at most" in working.lines[0].message and "Only the first" in working.lines[-1].message


@pytest.mark.parametrize(
    "text",
    [
        "a1 = a2 + x\na2 = a1 + x\nM = a1 x",
        "M = 9^9^9^9 x",
        "M = 1e308*1e308x\nv(1/0) = 0\nR_A = sqrt(-1)",
        "m = m\nU = ∫_0^L ∫_0^x m dx dx",
        "= = =\n∫∫∫ dx\n⟦‥⟧ = 0\n\x00\ud800",
        "M = " + " + ".join(f"R_{number}" for number in range(1, 23)) + " + x",
        "__import__('os').system('true') = 0",
    ],
)
def test_no_text_raises(text):
    for name in (SPAN, CANTILEVER, "nailed-tee.yaml"):
        assert len(checked(name, text).lines) == text.count("\n") + 1


def test_a_member_whose_name_ends_in_a_has_curves_like_any_other():
    assert statuses("hibbeler-12-94", "M_CB(x) = -24 + 8x", "M_BA(x) = 0") == ["right", "right"]


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("span-9m.yaml", "1) R_A = 12 kN 2) R_B = 6 kN"),
        ("span-9m.yaml", "R_A = 12k"),
        ("span-9m.yaml", "θ_A = 90 kN*m^2/EI θ_A"),
        ("span-9m.yaml", "FBD of AC | M = 54 - 6x"),
        ("cantilever-4m.yaml", "v = -2x^2 + 0.25x^3 - 0.0104x^4 mm"),
        ("propped-5m.yaml", "M0 = -6x^2 | M1 = x"),
        ("propped-5m.yaml", "R_B = 1 (unit load) | M = x"),
        ("propped-5m.yaml", "Set R_B = 0 | M_A = 150"),
        ("cant.yaml", r"v_B \big|_{x=L} = -PL^3/(3EI)"),
        (
            "span-9m.yaml",
            "EIv1' = 6x1^2 + C1 | EIv1 = 2x1^3 + C3 x1 + C2 | EIv2' = 3x2^2 + C3 | C3 = -72",
        ),
        *(
            (
                "hibbeler-12-4",
                "EIv1' = C1 | EIv1 = C1 x1 + C2 | M2(x) = P(x2 - L + a) | EIv2' = Px2^2/2 - P(L - a)x2"
                f" | x1 = a, x2 = L - a: v1' = {sign}v2' | C1 = P(L - a)^2/2",
            )
            for sign in ("-", "")
        ),
    ],
)
def test_a_true_line_in_an_odd_form_is_not_called_wrong(name, lines):
    assert checked(name, *lines.split(" | ")).first_wrong is None


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("span-9m.yaml", "1) R_A = 12 kN 2) R_B = 9 kN"),
        ("span-9m.yaml", "FBD of AC | M = 54 - 7x"),
        ("cantilever-4m.yaml", "v = -3x^2 + 0.25x^3 - 0.0104x^4 mm"),
        ("propped-5m.yaml", "M0 = -6x^2 | M1 = x^2"),
        ("cant.yaml", r"v_B \big|_{x=L} = -PL^3/(5EI)"),
        ("span-9m.yaml", "EIv1' = 6x1^2 + C1 | EIv1 = 2x1^3 + C1 x1 + C2 | EIv2' = 3x2^2 + C1"),
    ],
)
def test_a_false_line_in_an_odd_form_is_still_found(name, lines):
    assert checked(name, *lines.split(" | ")).first_wrong == lines.count(" | ") + 1


@pytest.mark.parametrize(
    ("curvature", "follows"),
    [("v'' = -2PL/(E I0)", True), ("κ(L/2) = -2PL/(E I0)", True), ("v''(L) = -7PL/(E I0)", False)],
)
def test_a_wrong_moment_is_carried_through_the_local_rigidity_of_a_taper(curvature, follows):
    # EI is E I0 x/L, which is zero at the tip, and the true moment is -Px.
    first, second = checked("hibbeler-12-31", "M = -2Px", curvature).lines
    assert first.status == "wrong"
    assert ("follows from your own lines" in second.message) == follows
