"""One student's work on one assignment: reading its facts, marking them, and storing the marks.

Marking happens outside any transaction. The marks are then stored only if the work's version is still the
one that was read; if it is not, the caller reads and marks again.
"""

from collections import OrderedDict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from sqlalchemy import bindparam, exists, insert, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult
from grader.course.scoring.coverage import assigned_only
from grader.course.scoring.decisions import Decision, StudentWork
from grader.course.scoring.student_score import MarkedStudent, mark_student
from grader.course.scoring.tries import Try
from grader.course.students.class_list import Student
from grader.course.submission import PartKey, Submission
from grader.hosting.site import Site
from grader.hosting.storage.prepared import PreparedStatement, parameters, plain_row
from grader.hosting.storage.tables import (
    AnswerRow,
    AssignmentRow,
    DecisionRow,
    EnrolmentRow,
    HintRow,
    QueryRow,
    SubmissionRow,
    WorkRow,
)
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.records import notes_data, notes_from, result_data, result_from, submission_from
from grader.marking.kinds.kind import answer_kind
from grader.problems.problem import Problem

_WORK = select(WorkRow).filter_by(assignment_id=bindparam("assignment"), enrolment_id=bindparam("enrolment"))
_HAS_ASKED = exists().where(HintRow.work_id == WorkRow.id) | exists().where(QueryRow.work_id == WorkRow.id)
_STANDING = PreparedStatement(_WORK.with_only_columns(WorkRow.id, WorkRow.version, _HAS_ASKED))
_WORK_AND_EXTRAS = PreparedStatement(
    _WORK.add_columns(
        exists().where(DecisionRow.work_id == WorkRow.id)
        | exists().where(SubmissionRow.work_id == WorkRow.id),
        _HAS_ASKED,
    )
)
_OWNERS = PreparedStatement(
    select(AssignmentRow, EnrolmentRow)
    .select_from(WorkRow)
    .where(WorkRow.id == bindparam("work"))
    .join(WorkRow.assignment)
    .join(WorkRow.enrolment),
    remembered=True,
)
_ANSWERS = PreparedStatement(select(AnswerRow).filter_by(work_id=bindparam("work")).order_by(AnswerRow.id))
_UNCHANGED = update(WorkRow).filter_by(id=bindparam("work"), version=bindparam("as_read"))
_MARK_COLUMNS = (
    *("version", "marked_for", "score", "possible", "started", "answered", "correct", "to_review"),
    *("last_answer", "result", "notes", "try_marks"),
)
_STORE_MARKS = PreparedStatement(_UNCHANGED.values(parameters(*_MARK_COLUMNS)).returning(WorkRow.id))
_STORE_NUMBERS = PreparedStatement(
    update(WorkRow).filter_by(id=bindparam("work")).values(parameters("numbers"))
)
_WORK_ID = _WORK.with_only_columns(WorkRow.id)
_ANSWER_COLUMNS = ("work_id", "problem", "part", "text", "made", "used_try", "request_id", "reply")
_ADD_ANSWER = PreparedStatement(
    insert(AnswerRow).values(parameters(*_ANSWER_COLUMNS)).returning(AnswerRow.id)
)
_DECISIONS = select(DecisionRow).filter_by(work_id=bindparam("work"), withdrawn=None).order_by(DecisionRow.id)
_UPLOADED = select(SubmissionRow.data).filter_by(work_id=bindparam("work")).order_by(SubmissionRow.id)
_MOST_REMEMBERED = 1024

_remembered: "OrderedDict[tuple[Site, int, int], SiteWork]" = OrderedDict()
"""The work that was last read or stored, by assignment and enrolment. Its version says if it still holds."""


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
        return replace(self, version=-1, assignment=_for_student(changed, self.enrolment, self.row))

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
        return own_due(self.decisions, self.assignment)

    def is_right(self, key: PartKey) -> bool:
        """Whether any answer to the part is correct, even one too late to count."""
        marks = (*self.marked.result.answers, *(one.mark for one in self.marked.tries if one.mark))
        return any(one.verdict == "correct" and (one.problem, one.part) == key for one in marks)

    def tries_left(self, key: PartKey) -> int | None:
        """None where there is no limit."""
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


def own_due(decisions: Sequence[DecisionRow], assignment: Assignment) -> datetime | None:
    """A student's own due date, in the assignment's zone: the staff's latest, or else the LMS's."""
    dates = {one.kind: one.due for one in decisions}
    due = dates.get("extension") or dates.get("lms_due")
    return due and due.astimezone(assignment.due.tzinfo if assignment.due else None)


def to_review(marked: MarkedStudent) -> list[AnswerResult]:
    """The unreadable answers that staff should look at: a part's last, unless it has full marks anyway."""
    last = {one.key: one.mark for one in marked.tries if one.mark and one.mark.verdict != "blank"}
    return [
        answer if answer.awaits_review else replace(latest, possible=answer.possible)
        for answer in marked.result.answers
        for latest in [last.get((answer.problem, answer.part), answer)]
        if answer.awaits_review or (latest.awaits_review and answer.score < answer.possible)
    ]


def open_work(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow) -> SiteWork:
    """The work with its marks up to date. From now on the student keeps the numbers that it has."""
    while True:
        work = read_work(site, assignment, enrolment)
        if not work.is_stale:
            return work
        if stored := store_marks(site, work, work.marked):
            return stored


def read_work(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow) -> SiteWork:
    """The work as it is stored, perhaps stale."""
    known = _remembered.get((site, assignment.id, enrolment.id))
    if known and known.version == assignment.version and _is_same_person(known.enrolment, enrolment):
        standing = site.read(_STANDING, assignment=assignment.id, enrolment=enrolment.id)
        if standing == [(known.row.id, known.row.version, known.has_asked)]:
            return known
    return _remember(site, _read_afresh(site, assignment, enrolment))


def _is_same_person(then: EnrolmentRow, now: EnrolmentRow) -> bool:
    return then is now or (then.identity, then.label, then.role) == (now.identity, now.label, now.role)


def _remember(site: Site, work: SiteWork) -> SiteWork:
    _remembered[site, work.row.assignment_id, work.row.enrolment_id] = work
    if len(_remembered) > _MOST_REMEMBERED:
        _remembered.popitem(last=False)
    return work


def _read_afresh(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow) -> SiteWork:
    whose = {"assignment": assignment.id, "enrolment": enrolment.id}
    if not (found := site.read(_WORK_AND_EXTRAS, **whose)):
        with suppress(IntegrityError), site.writing() as db:  # Another request may be first.
            work_id(db, assignment.id, enrolment.id)
        found = site.read(_WORK_AND_EXTRAS, **whose)
    ((row, has_extras, has_asked),) = found
    if row.marked_for != assignment.version:  # The caller's rows may be the ones that are out of date.
        ((assignment, enrolment),) = site.read(_OWNERS, work=row.id)
    answers = [answer for (answer,) in site.read(_ANSWERS, work=row.id)]
    if row.marked_for == assignment.version:
        answers = answers[: len(row.try_marks)]  # Any more were handed in since the row was read.
    decisions: Sequence[DecisionRow] = []
    uploaded: Sequence[Submission] = []
    if has_extras:
        with site.reading() as db:
            decisions = db.scalars(_DECISIONS, {"work": row.id}).all()
            uploaded = [submission_from(data) for data in db.scalars(_UPLOADED, {"work": row.id})]
    return SiteWork(
        row=row,
        enrolment=enrolment,
        version=assignment.version,
        assignment=_for_student(assignment_of(site, assignment), enrolment, row),
        answers=answers,
        decisions=decisions,
        uploaded=uploaded,
        has_asked=has_asked,
    )


def _for_student(assignment: Assignment, enrolment: EnrolmentRow, row: WorkRow) -> Assignment:
    """The assignment with the student as its roster, their stored numbers, and any that they still lack."""
    numbers = dict(row.numbers)
    own = replace(assignment, roster=[enrolment.identity], shown={enrolment.label: numbers})
    for one in own.problems:
        if one.problem.id not in numbers:
            numbers[one.problem.id] = own.record_for(one, enrolment.label)
    return own


def recent_work(site: Site, assignment: AssignmentRow, enrolment: EnrolmentRow, problem_id: str) -> SiteWork:
    """The work, for use as the student types. Only its id and its numbers are sure to be up to date."""
    known = _remembered.get((site, assignment.id, enrolment.id))
    if known and problem_id in known.row.numbers and not enrolment.is_staff:  # Staff can start again.
        return known
    return open_work(site, assignment, enrolment)


def work_id(db: Session, assignment_id: int, enrolment_id: int) -> int:
    """The id of a student's work, which is begun if need be."""
    if found := db.connection().scalar(_WORK_ID, {"assignment": assignment_id, "enrolment": enrolment_id}):
        return int(found)
    db.add(row := WorkRow(assignment_id=assignment_id, enrolment_id=enrolment_id))
    db.flush()
    return row.id


def make_stale(db: Session, work: int) -> None:
    """Call this in the transaction that changes a fact of the work."""
    db.execute(update(WorkRow).filter_by(id=work).values(marked_for=0, version=WorkRow.version + 1))


def store_marks(
    site: Site, work: SiteWork, marked: MarkedStudent, answer: Mapping[str, Any] | None = None
) -> SiteWork | None:
    """Stores marks, with the values of any new answer, and gives the work as it then is.

    Nothing is stored if the work has changed since it was read. Every change of score passes here.
    """
    before, answers, values = work.row, work.answers, _mark_values(work, marked)
    numbers = work.assignment.shown[work.enrolment.label]
    changed = any(values[name] != getattr(before, name) for name in ("score", "possible", "started"))
    with site.writing_directly() as connection:
        if not connection.all(_STORE_MARKS, work=before.id, as_read=before.version, **values):
            return None
        if has_new_numbers := numbers != before.numbers:
            connection.all(_STORE_NUMBERS, work=before.id, numbers=numbers)
        if answer:
            ((answer_id,),) = connection.all(_ADD_ANSWER, **answer)
            answers = [*answers, plain_row(AnswerRow, {**answer, "id": answer_id})]
        if changed and (values["started"] or before.started) and not work.enrolment.is_staff:
            for listener in site.score_listeners:
                listener(connection, before.id)
    stored = replace(
        work, row=plain_row(WorkRow, vars(before) | values | {"numbers": numbers}), answers=answers
    )
    stored.marked = marked
    _remember(site, stored)
    if answer or has_new_numbers:  # Marks alone can be made again.
        site.wait_for_disk()
    return stored


def _mark_values(work: SiteWork, marked: MarkedStudent) -> dict[str, Any]:
    result = marked.result
    return {
        "version": work.row.version + 1,
        "marked_for": work.version,
        "score": result.score,
        "possible": result.possible,
        "started": bool(work.uploaded) or any(one.verdict != "blank" for one in result.answers),
        "answered": sum(one.verdict not in ("blank", "unreadable") for one in result.answers),
        "correct": sum(one.verdict == "correct" for one in result.answers),
        "to_review": len(to_review(marked)),
        "last_answer": marked.tries[-1].submitted if marked.tries else None,
        "result": result_data(result),
        "notes": notes_data(marked.notes),
        "try_marks": [one.mark and vars(one.mark) for one in marked.tries],
    }
