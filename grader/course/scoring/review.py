"""The answers that await a decision, alike ones together."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from grader.course.assignment.assigned_problem import AssignedProblem
from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.scoring.decisions import Decision, Decisions
from grader.course.submission import NOT_A_SHEET, Collected
from grader.marking.answer import mark_answer
from grader.marking.mark import Mark
from grader.problems.problem import Problem


@dataclass
class ReviewGroup:
    """Answers to one part, with the same numbers, that one decision settles."""

    assigned: AssignedProblem
    problem: Problem
    part: str
    decimal_comma: bool
    answers: list[tuple[StudentResult, AnswerResult]] = field(default_factory=list)

    @property
    def points(self) -> float:
        return self.assigned.points[self.part]

    def try_retyped(self, text: str) -> Mark:
        policy = (
            replace(self.assigned.policy, decimal_comma=True) if self.decimal_comma else self.assigned.policy
        )
        return mark_answer(self.problem, self.part, text, policy)

    def decisions(
        self, *, retype: str | None = None, score: float | None = None, comment: str = ""
    ) -> list[Decision]:
        """The same decision for each answer in the group."""
        return [
            Decision(
                student=student.id,
                part=f"{answer.problem}.{answer.part}",
                answer=answer.answer,
                retype=retype,
                score=score,
                out_of=None if score is None else self.points or None,
                comment=comment,
            )
            for student, answer in self.answers
        ]


@dataclass
class UnreadFile:
    """One student's upload that is not an answer sheet, and the parts that wait on it."""

    student: StudentResult
    groups: list[ReviewGroup] = field(default_factory=list)

    @property
    def points(self) -> float:
        return sum(group.points for group in self.groups)

    def scored(self, score: float, comment: str = "") -> list[Decision]:
        """Decisions that share one score among the parts, by their points. The first has the comment."""
        share = score / self.points if self.points else 0.0
        return [
            decision
            for index, group in enumerate(self.groups)
            for decision in group.decisions(score=share * group.points, comment="" if index else comment)
        ]


def by_file(groups: list[ReviewGroup]) -> list[UnreadFile | ReviewGroup]:
    """What to ask about: each unread upload once, and then the other groups."""
    files: dict[str, UnreadFile] = {}
    others = []
    for group in groups:
        student, answer = group.answers[0]
        if answer.message == NOT_A_SHEET:
            files.setdefault(student.id, UnreadFile(student)).groups.append(group)
        else:
            others.append(group)
    return [*files.values(), *others]


def awaiting_review(
    assignment: Assignment, results: Results, collected: Collected, decisions: Decisions
) -> list[ReviewGroup]:
    """Groups the undecided answers, part by part. The results may be older than the other inputs."""
    responses = [(one, row) for row in collected.submissions for one in row.answers.values()]
    # Two cells that both became #NAME?, or were both cut short, did not hold the same answer.
    damaged = {one.text for one, _ in responses if one.damage or one.doubt}
    with_commas = {one.text for one, row in responses if row.decimal_comma}
    groups: dict[tuple[object, ...], ReviewGroup] = {}
    for student, answer in _undecided(results, decisions):
        if answer.key not in assignment.points:
            continue
        assigned, comma = assignment.by_id[answer.problem], answer.answer in with_commas
        problem = assignment.problem_for(assigned, student.dealt_as or student.id)
        alone = student.id if answer.answer in damaged else None
        key = (problem.id, problem.fingerprint, answer.part, likeness(answer.answer), alone)
        groups.setdefault(key, ReviewGroup(assigned, problem, answer.part, comma)).answers.append(
            (student, answer)
        )
    order = {key: index for index, key in enumerate(assignment.points)}
    return sorted(groups.values(), key=lambda group: order[group.problem.id, group.part])


def _undecided(results: Results, decisions: Decisions) -> Iterator[tuple[StudentResult, AnswerResult]]:
    latest = {(one.student, one.part): one for one in decisions.answers}
    for student in results.students:
        for answer in student.answers:
            decision = latest.get((student.id, f"{answer.problem}.{answer.part}"))
            if answer.awaits_review and not (decision and _will_settle(decision, answer)):
                yield student, answer


def _will_settle(decision: Decision, answer: AnswerResult) -> bool:
    untried = decision.retype not in (None, answer.retyped)
    return decision.covers(answer.answer) and (untried or decision.score is not None)


def likeness(text: str) -> str:
    """The text without extra spaces. Plain words lose their case too; elsewhere it tells mN from MN."""
    words = text.rstrip(".!? ").split() or text.split()
    return (
        " ".join(words).casefold()
        if all(word.replace("'", "").isalpha() for word in words)
        else " ".join(words)
    )
