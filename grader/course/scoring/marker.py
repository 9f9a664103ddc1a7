"""Marking one student's answers to one problem, under any decisions of the instructor's."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.results.records import AnswerResult
from grader.course.scoring.decisions import Decision
from grader.course.submission import Response
from grader.marking.answer import mark_answer
from grader.marking.kinds.kind import unreadable
from grader.marking.mark import Mark, verdict_for
from grader.problems.problem import Problem

_MOST_REMEMBERED = 20_000


@dataclass(frozen=True)
class DecidedResponse:
    """One answer, with what bears on how it is read."""

    response: Response
    decimal_comma: bool = False
    decision: Decision | None = None

    @property
    def text(self) -> str | None:
        """What is to be marked; None where the student's own text is lost."""
        if self.decision and self.decision.retype is not None:
            return self.decision.retype
        return None if self.response.damage else self.response.text

    @property
    def doubt(self) -> str | None:
        """Why the text may have lost something, unless the instructor has retyped it."""
        return None if self.decision and self.decision.retype is not None else self.response.doubt


class Marker:
    """Marks answers and remembers the marks, since much of a class gives the same few answers."""

    def __init__(self) -> None:
        self._marks: dict[tuple[object, ...], Mark] = {}

    def mark_problem(
        self, assigned: AssignedProblem, problem: Problem, answers: Mapping[str, DecidedResponse]
    ) -> list[AnswerResult]:
        texts = {part: one.text for part, one in answers.items() if one.text}
        results = []
        for part, points in assigned.points.items():
            attempted = answers[part]
            if attempted.text is None:
                mark = unreadable(attempted.response.damage or "")
            else:
                others = {other: text for other, text in texts.items() if other != part}
                mark = self._mark(assigned, problem, part, attempted.text, attempted.decimal_comma, others)
            if attempted.doubt and mark.verdict not in ("correct", "blank"):
                mark = unreadable(attempted.doubt)
            result = AnswerResult(
                problem=problem.id,
                part=part,
                answer=attempted.response.text,
                verdict=mark.verdict,
                score=earned(mark.credit, points),
                possible=points,
                diagnosis=mark.diagnosis,
                read_as=mark.read_as,
                message=mark.message,
            )
            results.append(_decided(result, attempted.decision) if attempted.decision else result)
        return results

    def _mark(
        self,
        assigned: AssignedProblem,
        problem: Problem,
        part: str,
        text: str,
        comma: bool,
        others: dict[str, str],
    ) -> Mark:
        alone = (assigned, problem.fingerprint, part, text, comma)
        among_others = (*alone, tuple(others.items()))
        if known := self._marks.get(alone) or self._marks.get(among_others):
            return known
        policy = replace(assigned.policy, decimal_comma=True) if comma else assigned.policy
        mark = replace(mark_answer(problem, part, text, policy, others), reading=None)
        if len(self._marks) > _MOST_REMEMBERED:
            self._marks.clear()
        # Only a wrong answer can follow through from the others.
        stands_alone = mark.verdict in ("correct", "blank", "unreadable") and mark.diagnosis is None
        self._marks[alone if stands_alone else among_others] = mark
        return mark


def earned(credit: float, points: float) -> float:
    """The points for a credit. They are rounded, so that 40% of 3 is 1.2; but full marks are exact."""
    return points if credit == 1 else round(credit * points, 9)


def _decided(result: AnswerResult, decision: Decision) -> AnswerResult:
    result = replace(result, retyped=decision.retype, comment=decision.comment)
    if decision.score is None:
        return replace(result, reviewed=result.verdict != "unreadable")
    out_of = decision.out_of or result.possible
    credit = min(1.0, decision.score / out_of) if out_of else 0.0
    verdict = verdict_for(credit)
    if verdict == "correct" or result.verdict not in ("partial", "incorrect"):
        # The marker's own words would now contradict the score.
        result = replace(result, diagnosis=None, message="")
    return replace(result, verdict=verdict, score=earned(credit, result.possible), reviewed=True)
