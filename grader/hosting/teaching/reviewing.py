"""The answers on the site that a person must look at, alike ones together, and deciding on them."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, Results, StudentResult
from grader.course.scoring.decisions import Decisions
from grader.course.scoring.review import ReviewGroup, UnreadFile, awaiting_review, by_file, likeness
from grader.course.scoring.student_score import MarkedStudent
from grader.course.scoring.tries import Try
from grader.course.submission import NOT_A_SHEET, Collected, PartKey
from grader.english import points_text
from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, EnrolmentRow, SubmissionRow, WorkRow
from grader.hosting.teaching.progress import works_in_class
from grader.hosting.teaching.revising import stamp
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.deciding import decide_mark
from grader.hosting.work.records import result_from, submission_from
from grader.hosting.work.site_work import SiteWork, to_review
from grader.hosting.work.stored_work import open_work
from grader.marking.answer import mark_answer

_MOST_VARIANTS = 30
"""Answers with their own numbers that are grouped at one look. Others follow as these are decided."""


@dataclass(frozen=True)
class ReviewQueue:
    waiting: Counter[PartKey]
    part: PartKey | None
    """The one whose answers are in `groups`."""
    groups: Sequence[ReviewGroup]
    files: Sequence[EnrolmentRow]
    """Students whose upload only a person can read."""
    enrolments: dict[str, EnrolmentRow]
    """By label."""


def answer_stamp(text: str) -> str:
    """Stands in a form for the answer that was looked at, so that a later one is not decided unseen."""
    return stamp(likeness(text))


def review_queue(
    db: Session, row: AssignmentRow, assignment: Assignment, wanted: PartKey | None
) -> ReviewQueue:
    """The answers to the wanted part, or else to the first that has any, the commonest first."""
    works = db.scalars(works_in_class(row.id).where(WorkRow.to_review > 0)).all()
    every = [
        (work, answer) for work in works for answer in _to_review(work) if answer.key in assignment.points
    ]
    typed = [(work, answer) for work, answer in every if answer.message != NOT_A_SHEET]
    waiting = Counter(answer.key for _, answer in typed)
    part = wanted if wanted in waiting else next((key for key in assignment.points if key in waiting), None)
    chosen = [(work, answer) for work, answer in typed if answer.key == part]
    alike = Counter(likeness(answer.answer) for _, answer in chosen)
    chosen.sort(key=lambda one: (-alike[likeness(one[1].answer)], likeness(one[1].answer)))
    if part and assignment.by_id[part[0]].varied:
        del chosen[_MOST_VARIANTS:]
    uploaded = select(SubmissionRow.data).where(SubmissionRow.work_id.in_([work.id for work, _ in chosen]))
    groups = awaiting_review(
        replace(assignment, shown={work.enrolment.label: work.numbers for work, _ in chosen}),
        Results("", 0, [_student(work.enrolment, [answer]) for work, answer in chosen]),
        Collected([submission_from(data) for data in db.scalars(uploaded)]),
        Decisions(),
    )
    files = dict.fromkeys(work.enrolment for work, answer in every if answer.message == NOT_A_SHEET)
    return ReviewQueue(
        waiting, part, groups, list(files), {one.enrolment.label: one.enrolment for one in works}
    )


def check_retyped(work: SiteWork, key: PartKey, text: str) -> None:
    """Refuses a retyped answer that cannot be read either, since it would decide nothing."""
    if key not in work.assignment.points:
        raise InputError("This assignment no longer has that part.")
    policy = work.assignment.by_id[key[0]].policy
    mark = mark_answer(work.problem(key[0]), key[1], text, policy)
    if mark.verdict in ("blank", "unreadable"):
        raise InputError(f"What you retyped cannot be read, so nothing was decided. {mark.message}")


def decide_alike(
    site: Site,
    row: AssignmentRow,
    students: Collection[EnrolmentRow],
    key: PartKey,
    seen: str,
    by: str,
    *,
    retype: str | None,
    score: float | None,
    comment: str,
) -> list[AnswerResult]:
    """Decides for each student whose answer is still the one that was seen, and gives their new marks."""
    marks: list[AnswerResult] = []
    for student in students:
        work = open_work(site, row, student)
        for answer in to_review(work.marked):
            if answer.key == key and answer_stamp(answer.answer) == seen:
                if retype is not None and not marks:
                    check_retyped(work, key, retype)
                decided = decide_mark(
                    site,
                    row,
                    student,
                    key,
                    by,
                    answer=answer.answer,
                    retype=retype,
                    score=score,
                    comment=comment,
                )
                marks += [one for one in decided.marked.result.answers if one.key == key]
    return marks


def score_file(
    site: Site, row: AssignmentRow, student: EnrolmentRow, score: float, comment: str, by: str
) -> None:
    """Shares one score among the parts that wait on a student's unread upload."""
    work = open_work(site, row, student)
    results = Results("", 0, [_student(student, to_review(work.marked))])
    groups = awaiting_review(work.assignment, results, Collected(list(work.uploaded)), Decisions())
    file = next((one for one in by_file(groups) if isinstance(one, UnreadFile)), None)
    if file is None:
        raise InputError(f"The file from {student.identity} has been given a score already.")
    if not 0 <= score <= file.points:
        raise InputError(f"The score must be from 0 to {points_text(file.points)}.")
    points = {".".join(key): (key, worth) for key, worth in assignment_of(site, row).points.items()}
    for one in file.scored(score, comment):
        key, worth = points[one.part]
        share = min(one.score or 0.0, worth)
        decide_mark(site, row, student, key, by, answer=one.answer, score=share, comment=one.comment)


def _to_review(work: WorkRow) -> list[AnswerResult]:
    marks = (AnswerResult(**one) for one in work.try_marks if one)
    tries = [Try(one.problem, one.part, one.answer, work.last_answer or datetime.min, one) for one in marks]
    return to_review(MarkedStudent(result_from(work.result), [], tries))


def _student(enrolment: EnrolmentRow, answers: list[AnswerResult]) -> StudentResult:
    return StudentResult(enrolment.label, enrolment.name, 0.0, 0.0, answers)
