"""All the facts of one student's work on one assignment, and the marks that follow from them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult
from grader.course.scoring.coverage import assigned_only
from grader.course.scoring.decisions import Decision, StudentWork
from grader.course.scoring.student_score import MarkedStudent, mark_student
from grader.course.scoring.tries import Try
from grader.course.students.class_list import Student
from grader.course.submission import PartKey, Submission
from grader.hosting.storage.tables import AnswerRow, DecisionRow, EnrolmentRow, WorkRow
from grader.hosting.work.records import notes_from, result_from
from grader.marking.kinds.kind import answer_kind
from grader.problems.problem import Problem


@dataclass
class SiteWork:
    """All the facts of one student's work, as they were read at one moment."""

    row: WorkRow
    enrolment: EnrolmentRow
    version: int
    """Of the assignment."""
    assignment: Assignment
    """With this student as its roster, and the numbers that they were shown."""
    answers: Sequence[AnswerRow]
    decisions: Sequence[DecisionRow]
    """Those that stand. Like the answers, they are oldest first."""
    uploaded: Sequence[Submission]
    has_asked: bool
    """For a hint, or about a mark."""

    def under(self, changed: Assignment) -> "SiteWork":
        """The work as it would be after a change to the assignment."""
        return replace(self, version=-1, assignment=for_student(changed, self.enrolment, self.row))

    @property
    def is_stale(self) -> bool:
        return self.row.marked_for != self.version

    @cached_property
    def marked(self) -> MarkedStudent:
        """The student's result, and a try with its mark for each of `answers`."""
        if self.is_stale:
            return self.mark(self._tries())
        return MarkedStudent(result_from(self.row.result), notes_from(self.row.notes), self._tries())

    def mark(self, tries: Sequence[Try]) -> MarkedStudent:
        """Marks the work with these tries, of which only the unmarked cost time. Nothing is stored."""
        identity = self.enrolment.identity
        student = Student(identity, assigned_only(self.uploaded, self.assignment.points)[0], identity)
        decisions = [
            Decision(
                student=identity.label,
                part=f"{one.problem}.{one.part}",
                answer=answer,
                retype=one.retype,
                score=one.score,
                out_of=one.out_of,
                comment=one.comment,
            )
            for one in self.decisions
            if one.kind == "mark"
            for answer in one.answers
        ]
        work = StudentWork(student, decisions, self.own_due)
        return mark_student(self.assignment, work, tries)

    def problem(self, problem_id: str) -> Problem:
        """The problem with this student's numbers."""
        assigned = self.assignment.by_id[problem_id]
        return self.assignment.problem_for(assigned, self.enrolment.label)

    @property
    def own_due(self) -> datetime | None:
        """The student's own due date, in the assignment's zone: the staff's latest, or else the LMS's."""
        dates = {one.kind: one.due for one in self.decisions}
        due = dates.get("extension") or dates.get("lms_due")
        return due and due.astimezone(self.assignment.due.tzinfo if self.assignment.due else None)

    def is_right(self, key: PartKey) -> bool:
        """Whether any answer to the part is correct, even one too late to count."""
        return key in self._right_parts

    @cached_property
    def _right_parts(self) -> set[PartKey]:
        marks = (*self.marked.result.answers, *(one.mark for one in self.marked.tries if one.mark))
        return {one.key for one in marks if one.verdict == "correct"}

    def tries_left(self, key: PartKey) -> int | None:
        """How many more answers the part will take; None where there is no limit."""
        is_choice = answer_kind(self.problem(key[0]).part(key[1])).possible_answers
        allowed = self.assignment.tries or (1 if is_choice else None)
        if allowed is None:
            return None
        extra = sum(
            one.tries or 0
            for one in self.decisions
            if one.problem in (None, key[0]) and one.part in (None, key[1])
        )
        return max(0, allowed + extra - sum(one.used_try for one in self.answers if one.key == key))

    def _tries(self) -> list[Try]:
        marks = [None] * len(self.answers) if self.is_stale else self.row.try_marks
        return [
            Try(one.problem, one.part, one.text, one.made, mark and AnswerResult(**mark))
            for one, mark in zip(self.answers, marks, strict=True)
        ]


def to_review(marked: MarkedStudent) -> list[AnswerResult]:
    """The unreadable answers that staff should look at: a part's last, unless it has full marks anyway."""
    last = {one.key: one.mark for one in marked.tries if one.mark and one.mark.verdict != "blank"}
    return [
        answer if answer.awaits_review else replace(latest, possible=answer.possible)
        for answer in marked.result.answers
        for latest in [last.get(answer.key, answer)]
        if answer.awaits_review or (latest.awaits_review and answer.score < answer.possible)
    ]


def for_student(assignment: Assignment, enrolment: EnrolmentRow, row: WorkRow) -> Assignment:
    """The assignment with the student as its roster, their stored numbers, and any that they still lack."""
    numbers = dict(row.numbers)
    own = replace(assignment, roster=[enrolment.identity], shown={enrolment.label: numbers})
    for one in own.problems:
        if one.problem.id not in numbers:
            numbers[one.problem.id] = own.record_for(one, enrolment.label)
    return own
