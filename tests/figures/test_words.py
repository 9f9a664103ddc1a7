import pytest

from grader.figures.description import describe
from grader.figures.sketch import text_sketch
from tests.figures.helpers import awkward, every_problem, problem_from


@pytest.mark.parametrize(
    ("name", "phrase"),
    [
        ("symbolic-rigidity", "It is held by a pin at B and a roller at C."),
        (
            "symbolic-rigidity",
            "a downward force 2 kip at A and a downward uniform load 1.5 kip/ft from B to C",
        ),
        ("overlapping-loads", "varies linearly from zero at x = L to 2w at B"),
        ("walls-and-hinges", "It is hinged at C."),
        ("stepped-curves", "flexural rigidity 2EI from A to B"),
        ("resting-beams", "a fixed support at A and beam CD at B"),
        ("bent-bracket", "Member AB is joined rigidly to member BC at B."),
        ("bent-bracket", "a leftward force 2P at C"),
        ("close-points", "Here E = 200 GPa and I = "),
    ],
)
def test_description(name, phrase):
    assert phrase in describe(awkward(name))


def test_a_load_that_reverses_is_said_to():
    beam = "length: L, EI: EI, supports: [{type: fixed, at: 0}], loads: [{type: distributed, down: [w, -w]}]"
    problem = problem_from(f"symbols: [w, L, EI]\nbeam: {{{beam}}}")
    assert "from w at the left end to w the other way at the right end" in describe(problem)


def test_a_sketch_puts_each_thing_in_its_column():
    lines = text_sketch(awkward("symbolic-rigidity")).splitlines()

    def column(sign):
        return next(line.index(sign) for line in lines if sign in line)

    start = column("━")
    assert [column(sign) - start for sign in "▼A△B↓○C"] == [0, 0, 20, 20, 20, 60, 60]
    assert " 8 ft " in lines[-1]
    assert " 16 ft " in lines[-1]


def test_every_sketch_fits_a_terminal():
    for problem in every_problem():
        assert max(map(len, text_sketch(problem).splitlines())) <= 80, problem.id
