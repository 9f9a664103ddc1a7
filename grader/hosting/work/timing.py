"""When a student may hand in, and how much they may be shown."""

from dataclasses import dataclass
from datetime import datetime
from typing import get_args

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment
from grader.course.assignment.assignment_file import Reveal
from grader.course.results.records import StudentResult
from grader.course.submission import WORKING, PartKey
from grader.hosting.storage.columns import now
from grader.hosting.storage.database import Database
from grader.hosting.storage.tables import DecisionRow, WorkRow
from grader.hosting.work.site_work import SiteWork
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


def own_due_dates(db: Session, assignment_id: int) -> dict[int, datetime]:
    """By enrolment, the latest extension; or failing that, the LMS's date for the student."""
    query = (
        select(WorkRow.enrolment_id, DecisionRow.due)
        .join(DecisionRow.work)
        .where(DecisionRow.assignment_id == assignment_id, DecisionRow.withdrawn.is_(None))
        .where(DecisionRow.due.is_not(None))
        .order_by(DecisionRow.kind == "extension", DecisionRow.id)
    )
    return {enrolment: due for enrolment, due in db.execute(query) if due}


def closed_for_all(site: Database, assignment_id: int, assignment: Assignment) -> bool:
    """Whether nobody can hand in any more, extensions included."""
    if not Dates.of(assignment).has_closed():
        return False
    with site.reading() as db:
        return all(
            Dates.of(assignment, due).has_closed() for due in own_due_dates(db, assignment_id).values()
        )


def disclosure_for(site: Database, work: SiteWork, problem_id: str) -> Disclosure:
    """What the student may see of a problem now. No key is shown while they could still hand it in."""
    assignment = work.assignment
    if closed_for_all(site, work.row.assignment_id, assignment):
        levels: tuple[Reveal, ...] = get_args(Reveal)
        return Disclosure.of(max(assignment.reveal, assignment.reveal_after or "verdict", key=levels.index))
    open_parts = unfinished_parts(work, problem_id)
    return while_open(assignment) if open_parts else Disclosure.of(assignment.reveal)


def while_open(assignment: Assignment) -> Disclosure:
    """What may be shown with a mark: at most a hint."""
    return Disclosure.of("verdict" if assignment.reveal == "verdict" else "hints")


def unfinished_parts(work: SiteWork, problem_id: str) -> list[str]:
    """The problem's parts that are not yet right and have tries left, whatever the date."""
    keys = (key for key in work.assignment.points if key[0] == problem_id)
    return [key[1] for key in keys if not work.is_right(key) and work.tries_left(key) != 0]


def is_held(work: SiteWork, key: PartKey, at: datetime | None = None) -> bool:
    """Whether the part's mark is kept from the student for now.

    Working is judged line by line, so its mark would be a way round the limit on another part's tries.
    """
    if key[1] != WORKING or Dates.of(work.assignment, work.own_due).has_closed(at):
        return False
    others = (part for part in unfinished_parts(work, key[0]) if part != WORKING)
    return any(work.tries_left((key[0], part)) is not None for part in others)


def shown_result(work: SiteWork) -> StudentResult:
    """The result that the student may see: the one without any answers whose marks are held."""
    tries = work.marked.tries
    shown = [one for one in tries if one.mark is None or not is_held(work, one.key)]
    return work.marked.result if len(shown) == len(tries) else work.mark(shown).result
