"""The moment-area method is set out as a textbook does. That each line is true is tested with the others."""

from fractions import Fraction

import pytest

from grader.solutions.geometry.sketch_data import AreasFigure, TangentsFigure, height_at
from grader.solutions.moment_area import areas
from grader.solutions.shared.context import DISAGREES
from grader.solutions.writing import write_solution
from tests.mechanics.exact.helpers import SIMPLE, WALL, beam, problem, spread
from tests.solutions.reading import bank, figures_of, lines_of, text_of

METHOD = "moment-area"


@pytest.mark.parametrize(
    ("degree", "area", "centroid"),
    [(0, "1", "1/2"), (1, "1/2", "2/3"), (2, "1/3", "3/4"), (3, "1/4", "4/5")],
)
def test_the_shapes_have_the_areas_and_centroids_of_the_handbooks(degree, area, centroid):
    shape = areas.spandrel(degree)
    assert (shape.area, shape.centroid) == (Fraction(area), Fraction(centroid))


def test_an_overhang_is_worked_from_the_tangent_at_a_support():
    lines = lines_of(bank(55))
    assert "A_1 = (1/2)*(30)*(-225/EI) = -3375/EI" in lines
    assert "t_B/A = A_1*(30 - 20) = -33750/EI" in lines
    assert "theta_A = -(t_B/A)/30 = 1125/EI" in lines
    assert lines[-1].startswith("v_C = 45*theta_A + t_C/A = 50625/EI - 101250/EI")


def test_a_cantilever_is_drawn_by_parts_with_one_shape_for_each_load():
    (figure,) = figures_of(bank(83), AreasFigure)
    assert sorted(each.centroid for each in figure.areas) == pytest.approx([1 / 8, 1 / 3])
    assert "by parts" in text_of(bank(83))


def test_a_symmetric_span_is_worked_from_its_level_tangent():
    case = problem("w L EI", beam(SIMPLE, spread()), "max_deflection()")
    assert "half parabola" in text_of(case, METHOD)
    assert lines_of(case, METHOD)[-2] == "t_B/C = A_2*(L - 11*L/16) = 5*w*L^4/(384*EI)"


def test_a_maximum_is_placed_where_the_areas_cancel_the_reference_slope():
    lines = lines_of(bank(68))
    assert any(line.startswith("theta(x) = theta_A + theta_C/A + (x - a)*(P*a/EI)") for line in lines)
    assert any(line.endswith("x_m = 23*a/12") for line in lines)
    assert lines[-1].endswith("-481*P*a^3/(288*EI)")


def test_a_built_in_beam_has_no_deviation_and_no_change_of_slope():
    lines = lines_of(bank(120))
    assert "A_1 = (1/2)*(L)*(R_A*L/EI) = R_A*L^2/(2*EI)" in lines
    assert [line.split(" =>")[0] for line in lines if "=>" in line] == ["t_B/A = 0", "theta_B/A = 0"]


def test_a_curved_part_of_no_standard_shape_is_integrated():
    case = problem("w L EI", beam(WALL, spread("w*cos(pi*x/(2*L))")), "deflection(L)")
    assert any(line.startswith("A_1 = ∫") for line in lines_of(case, METHOD))


def test_the_sketch_shows_the_deviation_from_the_tangent_and_the_deflection_to_one_scale():
    *_, figure = figures_of(bank(55), TangentsFigure)
    (deviation, place, tangent, curve), (deflection, _, axis, height) = figure.gaps
    assert (deviation, deflection, axis) == ("t_C/A", "v_C", 0)
    assert (place, height) == pytest.approx((1, height_at(figure.curve, 1)))
    assert (curve - tangent) / height == pytest.approx(101250 / 50625, rel=1e-3)


def test_a_wrong_centroid_would_never_be_shown(monkeypatch):
    monkeypatch.setattr(areas.AreaShape, "centroid", Fraction(1, 2))
    assert write_solution(bank(55)).refusals == {METHOD: DISAGREES}
