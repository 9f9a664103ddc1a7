from grader.figures.structure.shape_options import shape_svg
from grader.library.finding import Library, parse_problem
from tests.figures.helpers import description, faults, polylines

QUESTION = parse_problem("""
format: 1
id: shapes
statement: Pick the shape.
symbols: [P, L, EI]
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports: [{type: fixed, at: A}]
  loads: [{type: force, at: B, down: P}]
parts:
  - id: choice
    ask: deflection(x)
    choices: {A: {shape: x^2*(x - 3*L)}, B: {shape: 1000*x}, C: {shape: 0}}
""")
DROOPING, RISING, FLAT = (shape_svg(QUESTION, choice) for choice in QUESTION.parts[0].choices)


def test_options_are_drawn_to_one_size_and_the_right_way_up():
    tips = [max(polylines(svg), key=len)[-1].imag for svg in (DROOPING, RISING, FLAT)]
    assert tips[0] > 0
    assert tips[1:] == [-tips[0], 0]


def test_options_can_be_told_apart_without_seeing_them():
    assert description(DROOPING) == (
        "Sketch A. From A to B it lies below its unloaded position; it is hogging; "
        "it starts level and ends sloping."
    )
    assert "above its unloaded position; it is straight; it starts sloping" in description(RISING)


def test_the_banks_options_are_clean_and_distinct():
    for problem in Library().problems():
        drawn = [shape_svg(problem, each) for part in problem.parts for each in part.options if each.shape]
        assert [fault for svg in drawn for fault in faults(svg)] == []
        assert len({description(svg).partition(".")[2] for svg in drawn}) == len(drawn)
