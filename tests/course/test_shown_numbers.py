"""A stored record gives the very problem that the file route gives the same student."""

import pytest

from grader.course.assignment.assignment import parse_assignment
from grader.course.assignment.shown_numbers import as_shown
from grader.library.finding import Library


@pytest.mark.parametrize("problem_id", Library().ids()[1::17])
def test_a_record_restores_the_same_numbers_and_options(problem_id):
    assignment = parse_assignment(
        f"title: A\nformat: 2\nsecret: s\nvary: true\nproblems: [{problem_id}]", "a"
    )
    (assigned,) = assignment.problems
    picked = assignment.problem_for(assigned, "1001")
    restored = as_shown(assigned.problem, assignment.record_for(assigned, "1001"))
    assert (restored.fingerprint, restored.statement) == (picked.fingerprint, picked.statement)
    assert restored.domain.given == picked.domain.given
