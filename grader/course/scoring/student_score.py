"""One student's result: the attempt that counts, its marks and any late penalty."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime

from grader.course.assignment.assignment import Assignment
from grader.course.assignment.deadline import LatePenalty
from grader.course.results.records import AnswerResult, StudentResult
from grader.course.scoring.attempts import Selection, attempt_count, is_answered, oldest_first, select
from grader.course.scoring.decisions import Decision
from grader.course.scoring.marker import DecidedResponse, Marker
from grader.course.scoring.notices import Concern, Note
from grader.course.scoring.own_numbers import given_values, numbers_used
from grader.course.students.class_list import Student
from grader.course.submission import PartKey, Response, Submission
from grader.english import listed
from grader.files.safe_text import file_stem

_OTHER_NUMBERS = "This sheet was made with numbers that are not the ones now dealt to this student."


@dataclass
class StudentWork:
    """A student, and all that the instructor has decided about them."""

    student: Student
    decisions: list[Decision] = field(default_factory=list)
    extension: datetime | None = None


@dataclass
class _Marked:
    selection: Selection
    answers: list[AnswerResult]
    penalty: float

    @property
    def score(self) -> float:
        return round(math.fsum(answer.score for answer in self.answers) - self.penalty, 6) + 0.0


def score_student(
    assignment: Assignment, marker: Marker, case: StudentWork
) -> tuple[StudentResult, list[Note]]:
    scorer = _Scorer(assignment, marker, case)
    marked = scorer.counted_attempt()
    identity, dealt_as = case.student.identity, scorer.dealing.student_id
    used = {id(one) for one in marked.selection.values()}
    last = next((one for one in reversed(scorer.submissions) if id(one) in used), scorer.submissions[-1])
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
        submitted=last.submitted.isoformat() if last.submitted else None,
        attempts=attempt_count(scorer.submissions),
        late_penalty=round(marked.penalty, 6),
        given=given_values(assignment, dealt_as),
        dealt_as="" if dealt_as == identity.label else dealt_as,
    )
    return result, [*scorer.notes(marked), *_decision_notes(case, marked.answers)]


class _Scorer:
    def __init__(self, assignment: Assignment, marker: Marker, case: StudentWork) -> None:
        self._assignment, self._marker, self._case = assignment, marker, case
        self._due = case.extension or assignment.due
        zone = assignment.due.tzinfo if assignment.due else None
        if self._due and not self._due.tzinfo:
            self._due = self._due.replace(tzinfo=zone)
        self.submissions = oldest_first(case.student.submissions, zone)
        self.dealing = numbers_used(assignment, case.student)
        self._unread_elsewhere = False

    def counted_attempt(self) -> _Marked:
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

    def notes(self, marked: _Marked) -> Iterator[Note]:
        who = str(self._case.student.identity)
        if self.dealing.contradicted:
            yield Note(Concern.OTHER_NUMBERS, who)
        elif not self.dealing.confirmed:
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

    def _mark(self, selection: Selection) -> _Marked:
        answers: list[AnswerResult] = []
        for item in self._assignment.items:
            problem = self._assignment.problem_for(item, self.dealing.student_id)
            attempted = {part: self._attempted((problem.id, part), selection) for part in item.points}
            results = self._marker.mark_problem(item, problem, attempted)
            answers += (
                map(_held_for_review, results) if item.varied and self.dealing.contradicted else results
            )
        penalty = math.fsum(
            one.score * self._late_share(selection.get((one.problem, one.part))) for one in answers
        )
        return _Marked(selection, answers, penalty)

    def _attempted(self, key: PartKey, selection: Selection) -> DecidedResponse:
        submission = selection.get(key)
        response = submission.answers[key] if submission else Response("")
        decision = _decision_on(self._case, key, response.text)
        return DecidedResponse(response, bool(submission and submission.decimal_comma), decision)

    def _late_share(self, submission: Submission | None) -> float:
        penalty = self._assignment.late_penalty
        if not (penalty and self._due and submission and submission.submitted):
            return 0.0
        return penalty.share_for(submission.submitted, self._due)


def _at_most(marked: _Marked) -> float:
    return marked.score + sum(answer.possible for answer in marked.answers if answer.awaits_review)


def _held_for_review(answer: AnswerResult) -> AnswerResult:
    if answer.verdict not in ("partial", "incorrect") or answer.reviewed:
        return answer
    return replace(
        answer, verdict="unreadable", score=0.0, diagnosis=None, read_as=None, message=_OTHER_NUMBERS
    )


def _decision_on(case: StudentWork, key: PartKey, answer: str) -> Decision | None:
    return next(
        (one for one in reversed(case.decisions) if one.part == ".".join(key) and one.covers(answer)), None
    )


def _decision_notes(case: StudentWork, answers: list[AnswerResult]) -> Iterator[Note]:
    decided = {decision.part for decision in case.decisions}
    for answer in answers:
        tag = f"{answer.problem}.{answer.part}"
        if tag not in decided:
            continue
        place = f"{case.student.identity}: {tag}"
        decision = _decision_on(case, (answer.problem, answer.part), answer.answer)
        if decision is None:
            yield Note(Concern.LAPSED, place)
        elif decision.retype is not None and answer.awaits_review:
            yield Note(Concern.UNREADABLE_RETYPE, place)
        elif decision.score and not decision.out_of and decision.score > answer.possible:
            yield Note(Concern.SCORE_TOO_HIGH, place)
