"""One answer to one part of a problem: reading it, marking it, and showing its key."""

from collections.abc import Mapping

from grader.marking.diagnosis.diagnose import with_next_step
from grader.marking.kinds.kind import BLANK, answer_kind, unreadable
from grader.marking.mark import Mark, Preview
from grader.marking.policy import DEFAULT_POLICY, Policy
from grader.notation.answer import is_blank
from grader.notation.errors import Unreadable
from grader.problems.problem import Problem
from grader.problems.question import Key


def preview(problem: Problem, part_id: str, text: str, policy: Policy = DEFAULT_POLICY) -> Preview:
    """Says how an answer will be read. The key is never consulted."""
    part = answer_kind(problem.part(part_id))
    try:
        return Preview() if is_blank(text) else part.read(text, policy)
    except Unreadable as error:
        return Preview(message=str(error), position=error.position)


def mark_answer(
    problem: Problem,
    part_id: str,
    text: str,
    policy: Policy = DEFAULT_POLICY,
    earlier: Mapping[str, str] = {},
) -> Mark:
    """Marks an answer. `earlier` holds the student's other answers to this problem, for follow-through."""
    part = answer_kind(problem.part(part_id))
    try:
        return BLANK if is_blank(text) else with_next_step(part.mark(problem, text, policy, earlier))
    except Unreadable as error:
        return unreadable(str(error))


def shown_key(problem: Problem, part_id: str, policy: Policy = DEFAULT_POLICY) -> Key:
    """The key as the students of one assignment should have written it."""
    return answer_kind(problem.part(part_id)).shown_key(problem, policy)
