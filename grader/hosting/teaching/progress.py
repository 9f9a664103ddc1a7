"""How far a class has got, from the stored totals alone, so that it is quick for a class of any size."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Select, and_, func, select
from sqlalchemy.orm import Session, contains_eager

from grader.hosting.people.courses import IS_STUDENT, of_class
from grader.hosting.storage.tables import EnrolmentRow, QueryRow, WorkRow


@dataclass(frozen=True)
class ClassProgress:
    started: int
    mean: float | None
    """The score of those who have started."""
    to_review: int
    queries: int
    """Those that await a reply."""


class StudentProgress(NamedTuple):
    """One row of the class page."""

    id: int
    """Of the enrolment."""
    name: str
    label: str
    email: str
    started: bool
    score: float
    answered: int
    correct: int
    to_review: int
    last_answer: datetime | None


def works_in_class(assignment_id: int) -> Select[WorkRow]:
    """A query for the active students' work with the marks of their tries, each with its enrolment."""
    works = of_class(select(WorkRow), assignment_id)
    return works.options(contains_eager(WorkRow.enrolment)).order_by(WorkRow.id)


def class_size(db: Session, course_id: int) -> int:
    return db.scalar(select(func.count()).where(EnrolmentRow.course_id == course_id, IS_STUDENT)) or 0


def class_progress(db: Session, assignment_id: int) -> ClassProgress:
    totals = select(func.count(), func.avg(WorkRow.score), func.sum(WorkRow.to_review)).select_from(WorkRow)
    started, mean, to_review = db.execute(of_class(totals, assignment_id).where(WorkRow.started)).one()
    waiting = select(func.count()).select_from(QueryRow).join(QueryRow.work).where(QueryRow.reply.is_(None))
    return ClassProgress(started, mean, to_review or 0, db.scalar(of_class(waiting, assignment_id)) or 0)


def student_progress(db: Session, course_id: int, assignment_id: int) -> list[StudentProgress]:
    """Every active student, whether or not they have begun."""
    counts = (WorkRow.score, WorkRow.answered, WorkRow.correct, WorkRow.to_review)
    query = (
        select(
            *(EnrolmentRow.id, EnrolmentRow.name, EnrolmentRow.label, EnrolmentRow.email),
            func.coalesce(WorkRow.started, False),
            *(func.coalesce(column, 0) for column in counts),
            WorkRow.last_answer,
        )
        .outerjoin(
            WorkRow, and_(WorkRow.enrolment_id == EnrolmentRow.id, WorkRow.assignment_id == assignment_id)
        )
        .where(EnrolmentRow.course_id == course_id, IS_STUDENT)
    )
    return [StudentProgress._make(row) for row in db.execute(query)]


def class_names(db: Session, course_id: int) -> Sequence[Any]:
    """Each active student's enrolment `id`, `name` and `label`."""
    names = select(EnrolmentRow.id, EnrolmentRow.name, EnrolmentRow.label).order_by(EnrolmentRow.id)
    return db.execute(names.where(EnrolmentRow.course_id == course_id, IS_STUDENT)).all()


def has_begun(db: Session, assignment_id: int) -> bool:
    return bool(db.scalar(select(WorkRow.id).filter_by(assignment_id=assignment_id, started=True).limit(1)))


def course_scores(
    db: Session, course_id: int, only: Collection[int] | None = None
) -> dict[int, dict[int, float]]:
    """By enrolment and then assignment, the score of work that has been started, by all or `only` by some."""
    query = select(WorkRow.enrolment_id, WorkRow.assignment_id, WorkRow.score).join(WorkRow.enrolment)
    if only is not None:
        query = query.where(WorkRow.enrolment_id.in_(only))
    scores: dict[int, dict[int, float]] = defaultdict(dict)
    for enrolment, assignment, score in db.execute(
        query.filter_by(course_id=course_id).where(WorkRow.started)
    ):
        scores[enrolment][assignment] = score
    return scores
