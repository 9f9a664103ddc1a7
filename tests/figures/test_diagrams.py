import pytest

from grader.figures.diagrams.stack import diagrams_svg
from grader.figures.drawing.drawing import Pen
from grader.notation.formula import parse_formula
from tests.figures.helpers import awkward, description, every_problem, faults, labels, polylines


def lines_in(svg, pen):
    return polylines(svg.replace(f"<path {pen} ", '<path mine="yes" '), having="mine")


def with_curve(text, part="curve_2"):
    curve = parse_formula(text, ["P", "L", "a", "EI", "x2", "stray"])
    return diagrams_svg(awkward("stepped-curves"), {part: curve})


def test_no_label_in_the_bank_overlaps_anything():
    found = {problem.id: faults(diagrams_svg(problem)) for problem in every_problem()}
    assert {name: each for name, each in found.items() if each} == {}


def test_key_values_are_lettered_and_described():
    svg = diagrams_svg(awkward("symbolic-rigidity"))
    assert {"−2 kip", "13 kip", "−11 kip", "−16 kip·ft", "40.33 kip·ft at 16.67 ft"} <= set(labels(svg))
    assert "Shear: −2 kip, 13 kip, −11 kip." in description(svg)
    assert "yours" not in labels(svg)


def test_several_members_are_drawn_one_by_one():
    found = labels(diagrams_svg(awkward("twisting-bracket")))
    assert {"Member AB", "Member BC"} <= set(found)
    assert found.count("Torque") == 2


def test_a_right_curve_in_a_leftward_coordinate_lies_on_the_correct_one():
    # By the moment-area theorems, from the tip: its deflection, its slope, and the bending of BC.
    tip = "-P*(L^3 + (L - a)^3)/(6*EI)"
    svg = with_curve(f"{tip} + P*(L^2 + (L - a)^2)/(4*EI)*x2 - P*x2^3/(6*EI)")
    theirs = max(lines_in(svg, Pen.STUDENT), key=len)
    correct = min(lines_in(svg, Pen.CURVE), key=lambda line: abs(line[-1] - theirs[-1]))
    assert abs(correct[-1] - theirs[-1]) < 0.2
    assert min(abs(point - theirs[0]) for point in correct) < 20
    assert {"correct", "yours"} <= set(labels(svg))
    assert "dasharray" in Pen.STUDENT


@pytest.mark.parametrize(
    "text", ["10^300*x2", "1/(x2 - x2)", "sqrt(-x2)", "tan(50*x2/L)*10^9", "exp(9999*x2/L)", "stray*x2"]
)
def test_a_wild_curve_stays_inside_the_picture(text):
    svg = with_curve(text)
    assert faults(svg) == []
    assert all(abs(point) < 1000 for line in polylines(svg) for point in line)
    assert "nan" not in svg
    assert "yours (off the scale where not shown)" in labels(svg)
