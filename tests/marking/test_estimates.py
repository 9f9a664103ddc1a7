"""Estimates of a variant's mistakes, against the mistakes worked out in full."""

import pytest

from grader.marking.answer import mark_answer
from grader.marking.diagnosis.mistakes.estimates import estimates
from grader.marking.diagnosis.mistakes.likely import misreadings, mistakes_of_method, other_quantities
from grader.notation.equivalence.points import typical_point
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.problems.display import in_working_units
from tests.problems.test_parametric import CASES, beam, on_its_own, varied

SOURCES = (misreadings, mistakes_of_method, other_quantities)
NAMES = [
    "loads",
    "points meet",
    "lengths",
    "stiffness",
    "not linear",
    "symbolic EI",
    "no polynomial",
]


@pytest.mark.parametrize("name", NAMES)
def test_a_variants_mistakes_get_the_marks_that_they_get_when_it_is_solved_on_its_own(name):
    problem, values = CASES[name]
    variant = varied(problem, **values)
    alone = on_its_own(variant)
    diagnoses = set()
    for part in alone.parts:
        for mistake in (each for source in SOURCES for each in source(alone, part)):
            text = plain(in_working_units(mistake.value, alone, part.context.unit, 4))
            found, wanted = (mark_answer(each, part.id, text) for each in (variant, alone))
            assert (found.verdict, found.credit, found.message) == (
                wanted.verdict,
                wanted.credit,
                wanted.message,
            )
            diagnoses.add(found.diagnosis)
    assert len(diagnoses) > 3


@pytest.mark.parametrize(
    ("name", "numbers"), [("P", ["21 kN", "8 kN", "55 kN"]), ("L", ["7 m", "5 m", "9 m"])]
)
def test_each_student_gets_estimates_for_their_own_numbers(name, numbers):
    problem = beam(asks=["max_deflection()", "slope(0)", "deflection(x)"])
    for number in numbers:
        variant = varied(problem, **{name: number})
        for part in variant.parts:
            point, shared = typical_point(part.context), misreadings(variant, part).parametric()
            found = estimates(shared, variant, point)
            assert shared
            for answer in shared:
                for value in (evaluate(each, point) for each in answer.values(variant)):
                    assert answer in found.near(value - 1e-9, value + 1e-9)
            if name == "P":
                assert not found.near(1e6, 2e6)
