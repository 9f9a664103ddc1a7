import pytest

from grader.errors import InputError
from grader.mechanics.steel_shapes import lightest_first, weight_of, wide_flange
from grader.notation.evaluate import evaluate

INCH = 0.0254


@pytest.mark.parametrize("name", ["W14x34", "w14X34", "W 14 × 34"])
def test_a_shape_has_its_handbook_values(name):
    shape = wide_flange(name)
    assert shape.name == "W14x34"
    assert evaluate(shape.inertia, {}) == pytest.approx(340 * INCH**4)
    assert evaluate(shape.section_modulus, {}) == pytest.approx(48.6 * INCH**3)
    assert evaluate(shape.shear_area, {}) == pytest.approx(14 * 0.285 * INCH**2)


def test_every_shape_weighs_what_its_area_of_steel_does():
    for shape in lightest_first():
        square_feet = evaluate(shape.area, {}) / (12 * INCH) ** 2
        assert weight_of(shape) == pytest.approx(490 * square_feet, rel=0.02), shape.name


def test_shapes_come_lightest_first():
    weights = [weight_of(shape) for shape in lightest_first()]
    assert weights == sorted(weights)
    assert weights[0] == 8.5


@pytest.mark.parametrize(
    ("name", "advice"), [("W14x35", "W14x34, W14x38"), ("W310x55", "W310x52"), ("WB", "depth")]
)
def test_an_unknown_name_gets_advice(name, advice):
    with pytest.raises(InputError, match=advice):
        wide_flange(name)


@pytest.mark.parametrize(
    ("metric", "name"),
    [("W610x92", "W24x62"), ("W310x38.7", "W12x26"), ("W310x39", "W12x26"), ("W150x14", "W6x9")],
)
def test_a_metric_name_is_the_same_shape(metric, name):
    assert wide_flange(metric) == wide_flange(name)
