"""Whole workings: the labelled examples, and the generated solutions with and without a spoiled line."""

import random

import pytest

from grader.marking.working.check import check_working
from grader.marking.working.milestones import marked
from tests.marking.working.helpers import CASES, checked, generated, problem, spoiled, with_line


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["problem"])
def test_the_first_wrong_line_is_the_labelled_one(case):
    working = checked(case["problem"], *case["lines"])
    assert working.first_wrong == case["first_wrong"]
    assert [line.status for line in working.lines].count("wrong") <= 1  # Each has one slip at most.
    found = marked(problem(case["problem"]), working)
    assert found.credit < 1 or not case["first_wrong"]


def test_nearly_every_equation_of_the_published_threads_and_their_like_is_judged():
    cases = [case for case in CASES if "method" in case][::4]
    lines = [
        line for case in cases for line in checked(case["problem"], *case["lines"]).lines if "=" in line.text
    ]
    assert sum(line.status != "unchecked" for line in lines) > 0.95 * len(lines)


@pytest.mark.parametrize(
    "name", ["quiz-01", "quiz-02", "hibbeler-12-20", "hibbeler-12-78", "hibbeler-12-111"]
)
def test_generated_solutions_pass_and_fail_where_they_are_spoiled(name):
    opened = problem(name)
    for lines in generated(opened).values():
        working = check_working(opened, "\n".join(lines))
        assert working.first_wrong is None
        changes = [(index, change) for index, line in enumerate(lines) if (change := spoiled(line))]
        for index, change in random.Random(name).sample(changes, 2):
            assert check_working(opened, with_line(lines, index, change)).first_wrong == index + 1, change
