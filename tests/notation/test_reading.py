"""What a reading tells besides its value: how it is shown, its figures, its chain and its commas."""

import pytest

from grader.notation.answer import is_blank, read_answer
from grader.notation.dimension import dimension_of
from grader.notation.evaluate import evaluate
from tests.notation.helpers import QUESTIONS


@pytest.mark.parametrize(
    ("name", "typed", "read_as"),
    [
        ("symbolic", "-wL^4/12EI", "-w*L^4/(12*EI)"),
        ("symbolic", "1/12 wL^4/(E I) down", "-w*L^4/(12*EI)"),
        ("symbolic", "-w*L^3/12*E*I", "-w*L^3*EI/12"),
        ("symbolic", "-wL^4*I/(12E)", "-w*L^4*I/(12*E)"),
        ("mm", "14,8 ↓", "-14.8 mm"),
        ("over EI", "3,110/EI kip-ft³ ↓", "-3110 kip*ft^3/EI"),
        ("curve", "P/(6EI)[x³ - ⟨x−a⟩³]", "P/(6*EI)*(x^3 - <x - a>^3)"),
    ],
)
def test_says_how_it_was_read(name, typed, read_as):
    assert read_answer(typed, QUESTIONS[name]).text == read_as


@pytest.mark.parametrize(
    ("typed", "force", "length"), [("wL^4*I/(12E)", 0, 9), ("wL^4/12E", 0, 5), ("wL^4/I", 1, -1)]
)
def test_half_of_a_declared_rigidity_has_its_true_dimension(typed, force, length):
    context = QUESTIONS["symbolic"]
    dimension = dimension_of(read_answer(typed, context).value, context.dimensions)
    assert (dimension.force, dimension.length) == (force, length)


@pytest.mark.parametrize(
    ("typed", "figures"),
    [
        ("-15 mm", 2),
        ("14.80", 4),
        ("3110", 3),
        ("0.0148 m", 3),
        ("1.5(10^-2) m", 2),
        ("1.5e1", 2),
        ("6 + 9", None),
    ],
)
def test_counts_significant_figures(typed, figures):
    assert read_answer(typed, QUESTIONS["mm"]).figures == figures


@pytest.mark.parametrize(
    ("decimal_comma", "value", "other"), [(False, -1.28, -0.00128), (True, -0.00128, -1.28)]
)
def test_keeps_the_other_reading_of_a_comma(decimal_comma, value, other):
    readings = [
        read_answer("1,280 down", QUESTIONS["mm"], decimal_comma=decimal_comma, rival=rival)
        for rival in (None, "comma")
    ]
    assert readings[0].doubts == {"comma"}
    assert [evaluate(reading.value, {}) for reading in readings] == pytest.approx([value, other])


@pytest.mark.parametrize("typed", ["1,28", "0,128", "1,280.5", "1,280,000", "1280"])
def test_a_comma_that_can_be_only_one_kind_has_no_other_reading(typed):
    assert not read_answer(typed, QUESTIONS["mm"]).doubts


@pytest.mark.parametrize(
    ("typed", "sides"),
    [
        ("v(0) ≈ -0.0148 m = 14.8 mm down", [-0.0148, -0.0148]),
        ("δ = 0.0148 m = 14.8 mm ↓", [-0.0148, -0.0148]),
        ("-20.5 mm = -14.8 mm", [-0.0205, -0.0148]),
        ("25.4 mm (1 in) down", [-0.0254, -0.0254]),
        ("PL^3/3EI = 8.68", [625 / 72000, 0.00868]),
    ],
)
def test_gives_every_side_of_a_chain(typed, sides):
    context = QUESTIONS["mm"]
    reading = read_answer(typed, context)
    values = [evaluate(side, context.domain.typical()) for side in (*reading.chain, reading.value)]
    assert values == pytest.approx(sides)


@pytest.mark.parametrize(
    ("typed", "bare", "directed"),
    [("-14.8", True, False), ("14.8 ↓", True, True), ("-14.8 mm", False, False)],
)
def test_tells_what_was_typed(typed, bare, directed):
    reading = read_answer(typed, QUESTIONS["mm"])
    assert (reading.bare, reading.directed) == (bare, directed)


@pytest.mark.parametrize(
    ("text", "blank"),
    [("", True), (" \t\n", True), (" - ", True), ("—", True), ("\u200b", True), ("0", False), ("-1", False)],
)
def test_blank(text, blank):
    assert is_blank(text) is blank
