"""When a student may hand in, and how much they may be shown."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import get_args

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment
from grader.course.assignment.assignment_file import Reveal
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import DecisionRow
from grader.hosting.work.student_work import SiteWork, own_due
from grader.reports.disclosure import Disclosure


@dataclass(frozen=True)
class Dates:
    """One student's dates. Each has a zone."""

    opens: datetime | None
    due: datetime | None
    closes: datetime | None

    @classmethod
    def of(cls, assignment: Assignment, extension: datetime | None = None) -> "Dates":
        opens, due, closes = (
            one and (one if one.tzinfo else one.astimezone())
            for one in (assignment.opens, assignment.due, assignment.closes)
        )
        if extension is None:
            return cls(opens, due, closes)
        if closes == due and not assignment.late_penalty:
            return cls(opens, extension, extension)
        return cls(opens, extension, closes and max(closes, extension))

    def has_opened(self, at: datetime | None = None) -> bool:
        return self.opens is None or self.opens <= (at or now())

    def has_closed(self, at: datetime | None = None) -> bool:
        return self.closes is not None and self.closes < (at or now())

    def is_late(self) -> bool:
        return self.due is not None and self.due < now()


def closed_for_all(db: Session, assignment_id: int, assignment: Assignment) -> bool:
    """Whether nobody can hand in any more, extensions included."""
    if not Dates.of(assignment).has_closed():
        return False
    standing = select(DecisionRow).filter_by(assignment_id=assignment_id, withdrawn=None)
    by_work = defaultdict(list)
    for decision in db.scalars(standing.where(DecisionRow.due.is_not(None)).order_by(DecisionRow.id)):
        by_work[decision.work_id].append(decision)
    return all(Dates.of(assignment, own_due(one, assignment)).has_closed() for one in by_work.values())


def disclosure_for(db: Session, work: SiteWork, problem_id: str) -> Disclosure:
    """What the student may see of a problem now. No key is shown while they could still hand it in."""
    assignment = work.assignment
    levels: tuple[Reveal, ...] = get_args(Reveal)
    if closed_for_all(db, work.row.assignment_id, assignment):
        return Disclosure.of(max(assignment.reveal, assignment.reveal_after or "verdict", key=levels.index))
    finished = all(
        work.is_right(key) or work.tries_left(key) == 0 for key in assignment.points if key[0] == problem_id
    )
    most: Reveal = "solution" if finished else "hints"
    return Disclosure.of(min(assignment.reveal, most, key=levels.index))
