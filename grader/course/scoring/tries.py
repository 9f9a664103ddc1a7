"""Marking answers that are handed in one part at a time, as they are on the site."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult
from grader.course.scoring.decisions import Decision
from grader.course.scoring.marker import DecidedResponse, Marker, earned
from grader.course.submission import PartKey, Response
from grader.problems.deferred import changed

_WORST_FIRST = ("blank", "unreadable", "incorrect", "partial", "correct")


@dataclass(frozen=True)
class Try:
    """One answer to one part."""

    problem: str
    part: str
    text: str
    submitted: datetime
    mark: AnswerResult | None = None
    """Out of one point, so its score is the credit. Give it, where it still holds, to save marking again."""

    @property
    def key(self) -> PartKey:
        return self.problem, self.part


def mark_tries(
    assignment: Assignment,
    student_id: str,
    tries: Sequence[Try],
    marker: Marker,
    decision_on: Callable[[PartKey, str], Decision | None],
) -> list[Try]:
    """Marks one student's tries, which are oldest first. Those at parts no longer asked stay unmarked.

    Follow-through looks at the latest readable answer to each other part. A try keeps the best mark that it
    had while it was the latest itself. So the order of the parts does not matter, and correcting a reaction
    takes nothing away from what was worked from the wrong one.
    """
    marked = list(tries)
    latest: dict[str, dict[str, int]] = defaultdict(dict)

    def mark(index: int) -> AnswerResult:
        one = marked[index]
        responses = {
            part: DecidedResponse(
                Response(marked[at].text), False, decision_on(marked[at].key, marked[at].text)
            )
            for part, at in {**latest[one.problem], one.part: index}.items()
        }
        assigned = assignment.by_id[one.problem]
        problem = assignment.problem_for(assigned, student_id)
        return marker.mark_problem(_one_point(assigned, one.part), problem, responses)[0]

    for index, one in enumerate(tries):
        if one.key not in assignment.points:
            continue
        result = one.mark or mark(index)
        if one.mark is None:
            marked[index] = replace(one, mark=result)
        if not result.was_read:
            continue
        latest[one.problem][one.part] = index
        if one.mark is None and result.verdict != "correct":
            for at in latest[one.problem].values():
                before = marked[at].mark
                if at != index and before and before.score < 1 and (after := mark(at)).score > before.score:
                    marked[at] = replace(marked[at], mark=after)
    return marked


def best_answer(candidates: Sequence[tuple[AnswerResult, float]]) -> tuple[AnswerResult, float]:
    """Of answers to one part, each with the share lost for lateness, the one that earns most; or the last."""
    return max(
        reversed(candidates),
        key=lambda one: (round(one[0].score * (1 - one[1]), 9), _WORST_FIRST.index(one[0].verdict)),
    )


def with_points(mark: AnswerResult, points: Mapping[PartKey, float]) -> AnswerResult:
    """A try's mark, out of its part's points."""
    worth = points[mark.key]
    return changed(mark, score=earned(mark.score, worth), possible=worth)


@lru_cache(maxsize=1024)
def _one_point(assigned: AssignedProblem, part: str) -> AssignedProblem:
    return replace(assigned, points={part: 1.0})
