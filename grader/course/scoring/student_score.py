"""One student's result: the attempt or the tries that count, their marks and any late penalty."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache, partial
from typing import NamedTuple

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.assignment.deadline import LatePenalty
from grader.course.results.records import AnswerResult, StudentResult
from grader.course.scoring.attempts import Selection, attempt_count, is_answered, oldest_first, select
from grader.course.scoring.decisions import Decision, StudentWork
from grader.course.scoring.marker import DecidedResponse, Marker
from grader.course.scoring.notices import Concern, Note
from grader.course.scoring.own_numbers import given_values, numbers_used
from grader.course.scoring.tries import Try, best_answer, mark_tries, with_points
from grader.course.submission import PartKey, Response, Submission
from grader.english import listed
from grader.files.safe_text import file_stem

_OTHER_NUMBERS = "This sheet was made with numbers that are not the ones that this student now has."


@dataclass
class _MarkedAttempt:
    selection: Selection
    answers: list[AnswerResult]
    penalty: float

    @property
    def score(self) -> float:
        return round(math.fsum(answer.score for answer in self.answers) - self.penalty, 6) + 0.0


class MarkedStudent(NamedTuple):
    result: StudentResult
    notes: list[Note]
    """What the instructor should be told about it."""
    tries: Sequence[Try] = ()
    """Those that were given, in the same order, with their marks."""


def mark_student(assignment: Assignment, work: StudentWork, tries: Sequence[Try] = ()) -> MarkedStudent:
    """Marks a student's submissions, whose parts are spelt as in the assignment, and any tries on the site.

    Each part then gets the best of its tries and of the attempt that counts, after their late penalties.
    """
    scorer = _Scorer(assignment, work)
    marked = scorer.counted_attempt()
    identity, numbers_id = work.student.identity, scorer.numbers.student_id
    if tries:
        decision_on = partial(_decision_on, work)
        tries = mark_tries(assignment, identity.label, tries, _marker_for(assignment.problems), decision_on)
        marked = scorer.with_best_tries(marked, tries)
    used = {id(one) for one in marked.selection.values()}
    counted = [one for one in scorer.submissions if id(one) in used] or scorer.submissions
    submitted = tries[-1].submitted if tries else counted[-1].submitted if counted else None
    result = StudentResult(
        id=identity.label,
        name=identity.name,
        score=marked.score,
        possible=assignment.possible,
        answers=marked.answers,
        email=identity.email,
        login=identity.login,
        lms_id=identity.lms_id,
        report=f"reports/{file_stem(identity.label)}.html",
        submitted=submitted.isoformat() if submitted else None,
        attempts=attempt_count(scorer.submissions),
        late_penalty=round(marked.penalty, 6),
        given=given_values(assignment, numbers_id),
        dealt_as="" if numbers_id == identity.label else numbers_id,
    )
    # The notes are about files: a student on the site has seen their marks, and could query them.
    notes = [*scorer.notes(marked), *_decision_notes(work, marked.answers)] if counted else []
    return MarkedStudent(result, notes, tries)


@lru_cache(maxsize=16)
def _marker_for(problems: tuple[AssignedProblem, ...]) -> Marker:
    """One marker for the whole class, in each process."""
    return Marker()


@lru_cache(maxsize=16)
def _unanswered(problems: tuple[AssignedProblem, ...]) -> list[AnswerResult]:
    """The marks for handing in nothing, which is what tries on the site are added to."""
    return [
        answer
        for one in problems
        for answer in Marker().mark_problem(
            one, one.problem, dict.fromkeys(one.points, DecidedResponse(Response("")))
        )
    ]


class _Scorer:
    def __init__(self, assignment: Assignment, work: StudentWork) -> None:
        self._assignment, self._marker, self._work = assignment, _marker_for(assignment.problems), work
        self._due = work.extension or assignment.due
        zone = assignment.due.tzinfo if assignment.due else None
        if self._due and not self._due.tzinfo:
            self._due = self._due.replace(tzinfo=zone)
        self.submissions = oldest_first(work.student.submissions, zone)
        self.numbers = numbers_used(assignment, work.student)
        self._unread_elsewhere = False

    def counted_attempt(self) -> _MarkedAttempt:
        rule = self._assignment.attempts
        preferred = self.submissions if rule == "first" else self.submissions[::-1]
        if rule != "best" or attempt_count(preferred) == 1:
            return self._mark(select(preferred))
        ranked = sorted(preferred, key=lambda one: -self._mark(select([one])).score)
        # Where submissions hold different parts, each in turn leads, and the best of the rest fill its gaps.
        rest = select(ranked)
        candidates = [self._mark(rest), *(self._mark(rest | select([one])) for one in ranked[1:])]
        best = max(candidates, key=lambda one: one.score)
        self._unread_elsewhere = any(_at_most(one) > _at_most(best) for one in candidates)
        return best

    def with_best_tries(self, marked: _MarkedAttempt, tries: Sequence[Try]) -> _MarkedAttempt:
        points = self._assignment.points
        candidates = {
            key: [(answer, self._late_share(marked.selection.get(key)))]
            for key, answer in zip(points, marked.answers, strict=True)
        }
        for one in tries:
            if one.mark:
                candidates[one.key].append((with_points(one.mark, points), self._late_share(one)))
        best = [best_answer(answers) if len(answers) > 1 else answers[0] for answers in candidates.values()]
        penalty = math.fsum(answer.score * share for answer, share in best)
        return _MarkedAttempt(marked.selection, [answer for answer, _ in best], penalty)

    def notes(self, marked: _MarkedAttempt) -> Iterator[Note]:
        who = str(self._work.student.identity)
        if self.numbers.contradicted:
            yield Note(Concern.OTHER_NUMBERS, who)
        elif not self.numbers.confirmed:
            yield Note(Concern.UNCONFIRMED_NUMBERS, who)
        if self._unread_elsewhere:
            yield Note(Concern.UNREAD_ATTEMPT, who)
        if (count := attempt_count(self.submissions)) > 1:
            if all(one.submitted or one.attempt is not None for one in self.submissions):
                yield Note(Concern.ATTEMPTS, f"{who} made {count}")
            else:
                places = listed(one.where for one in self.submissions)
                yield Note(Concern.UNTIMED_ATTEMPTS, f"{who} made {count} ({places})")
        blanked = [key for key, one in marked.selection.items() if not is_answered(one, key)]
        if lost := [key for key in blanked if any(is_answered(one, key) for one in self.submissions)]:
            yield Note(Concern.BLANKED, f"{who}: {listed('.'.join(key) for key in lost)}")
        if self._due:
            yield from self._lateness_notes(who, list(marked.selection.values()), self._due)

    def _lateness_notes(self, who: str, used: list[Submission], due: datetime) -> Iterator[Note]:
        times = [one.submitted for one in used if one.submitted]
        if penalty := self._assignment.late_penalty:
            if len(times) < len(used):
                yield Note(Concern.UNTIMED, who)
            if any(penalty.depends_on_zone(time, due) for time in times):
                yield Note(Concern.ASSUMED_ZONE, who)
        if any(LatePenalty(1).share_for(time, due) for time in times):
            yield Note(Concern.LATE, who)

    def _mark(self, selection: Selection) -> _MarkedAttempt:
        if not (selection or self._work.decisions):
            return _MarkedAttempt(selection, list(_unanswered(self._assignment.problems)), 0.0)
        answers: list[AnswerResult] = []
        for assigned in self._assignment.problems:
            problem = self._assignment.problem_for(assigned, self.numbers.student_id)
            attempted = {part: self._response((problem.id, part), selection) for part in assigned.points}
            results = self._marker.mark_problem(assigned, problem, attempted)
            answers += (
                map(_held_for_review, results) if assigned.varied and self.numbers.contradicted else results
            )
        penalty = math.fsum(
            one.score * self._late_share(selection.get((one.problem, one.part))) for one in answers
        )
        return _MarkedAttempt(selection, answers, penalty)

    def _response(self, key: PartKey, selection: Selection) -> DecidedResponse:
        submission = selection.get(key)
        response = submission.answers[key] if submission else Response("")
        decision = _decision_on(self._work, key, response.text)
        return DecidedResponse(response, bool(submission and submission.decimal_comma), decision)

    def _late_share(self, submission: Submission | Try | None) -> float:
        penalty = self._assignment.late_penalty
        if not (penalty and self._due and submission and submission.submitted):
            return 0.0
        return penalty.share_for(submission.submitted, self._due)


def _at_most(marked: _MarkedAttempt) -> float:
    return marked.score + sum(answer.possible for answer in marked.answers if answer.awaits_review)


def _held_for_review(answer: AnswerResult) -> AnswerResult:
    if answer.verdict not in ("partial", "incorrect") or answer.reviewed:
        return answer
    return replace(
        answer, verdict="unreadable", score=0.0, diagnosis=None, read_as=None, message=_OTHER_NUMBERS
    )


def _decision_on(work: StudentWork, key: PartKey, answer: str) -> Decision | None:
    return next(
        (one for one in reversed(work.decisions) if one.part == ".".join(key) and one.covers(answer)), None
    )


def _decision_notes(work: StudentWork, answers: list[AnswerResult]) -> Iterator[Note]:
    decided = {decision.part for decision in work.decisions}
    for answer in answers:
        tag = f"{answer.problem}.{answer.part}"
        if tag not in decided:
            continue
        place = f"{work.student.identity}: {tag}"
        decision = _decision_on(work, answer.key, answer.answer)
        if decision is None:
            yield Note(Concern.LAPSED, place)
        elif decision.retype is not None and answer.awaits_review:
            yield Note(Concern.UNREADABLE_RETYPE, place)
        elif decision.score and not decision.out_of and decision.score > answer.possible:
            yield Note(Concern.SCORE_TOO_HIGH, place)
