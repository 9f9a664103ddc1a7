"""Recording what staff decide, with who and when. `by` is the name that is recorded."""

import math
from datetime import datetime
from typing import Any

from sqlalchemy import delete, select, update

from grader.course.submission import PartKey
from grader.english import points_text
from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow, DecisionRow, EnrolmentRow, WorkRow
from grader.hosting.work.assignments import assignment_of, make_class_stale
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import make_stale, open_work, read_work

_MOST_EXTRA_TRIES = 1000


def decide_mark(
    site: Site,
    assignment: AssignmentRow,
    student: EnrolmentRow,
    key: PartKey,
    by: str,
    *,
    answer: str | None = None,
    retype: str | None = None,
    score: float | None = None,
    comment: str = "",
) -> SiteWork:
    """Retypes an answer, overrides its score or comments on it, in place of any earlier such decision.

    Without `answer`, it covers all that the student has handed in for the part so far. A later answer is
    marked as usual, and counts if it earns more. A late penalty still applies.
    """
    points = _points(site, assignment, key)
    if retype is None and score is None and not comment.strip():
        raise InputError("Nothing was decided. Give a score, a retyped answer or a comment.")
    if score is not None and not (math.isfinite(score) and 0 <= score <= points):
        raise InputError(f"The score must be from 0 to {points_text(points)}.")
    work = read_work(site, assignment, student)
    texts = [one.text for one in work.answers if one.key == key]
    texts += [one.answers[key].text for one in work.uploaded if key in one.answers]
    return _record(
        site,
        assignment,
        work,
        kind="mark",
        problem=key[0],
        part=key[1],
        answers=[answer] if answer is not None else list(dict.fromkeys(texts)) or [""],
        retype=retype,
        score=score,
        out_of=None if score is None else points or None,
        comment=comment.strip(),
        made_by=by,
    )


def extend(
    site: Site,
    assignment: AssignmentRow,
    student: EnrolmentRow,
    due: datetime,
    by: str,
    from_lms: bool = False,
) -> SiteWork:
    """Gives a student their own due date. One from staff outranks one from the LMS."""
    work, kind = open_work(site, assignment, student), "lms_due" if from_lms else "extension"
    if [one.due for one in work.decisions if one.kind == kind][-1:] == [due]:
        return work
    return _record(site, assignment, work, kind=kind, due=due, made_by=by)


def give_tries(
    site: Site, assignment: AssignmentRow, student: EnrolmentRow, key: PartKey | None, count: int, by: str
) -> SiteWork:
    """Gives a student more tries at one part, or without a key at every part."""
    if key:
        _points(site, assignment, key)
    if not 0 < count <= _MOST_EXTRA_TRIES:
        raise InputError(f"Give from 1 to {_MOST_EXTRA_TRIES} more tries.")
    problem, part = key or (None, None)
    work = read_work(site, assignment, student)
    return _record(site, assignment, work, kind="tries", problem=problem, part=part, tries=count, made_by=by)


def drop_part(site: Site, assignment: AssignmentRow, key: PartKey, by: str) -> None:
    """Takes a part out of everybody's score and out of the total."""
    _points(site, assignment, key)
    with site.writing() as db:
        make_class_stale(db, assignment.id)
        db.add(DecisionRow(assignment_id=assignment.id, kind="drop", problem=key[0], part=key[1], made_by=by))


def withdraw(site: Site, decision: DecisionRow, by: str) -> None:
    """Undoes a decision. It stays on record."""
    with site.writing() as db:
        standing = update(DecisionRow).filter_by(id=decision.id, withdrawn=None)
        db.execute(standing.values(withdrawn=now(), withdrawn_by=by))
        if decision.work_id is None:
            make_class_stale(db, decision.assignment_id)
            return
        make_stale(db, decision.work_id)
        work = db.scalars(select(WorkRow).filter_by(id=decision.work_id)).one()
        assignment, student = work.assignment, work.enrolment
    open_work(site, assignment, student)


def start_again(site: Site, assignment: AssignmentRow, staff: EnrolmentRow) -> None:
    """Deletes the work with which a member of staff has tried the assignment."""
    if not staff.is_staff:
        raise InputError("A student's answers are never deleted. Give them more tries instead.")
    with site.writing() as db:
        db.execute(delete(WorkRow).filter_by(assignment_id=assignment.id, enrolment_id=staff.id))


def _points(site: Site, assignment: AssignmentRow, key: PartKey) -> float:
    points = assignment_of(site, assignment).points
    if key not in points:
        raise InputError(f"This assignment has no part {'.'.join(key)}.")
    return points[key]


def _record(site: Site, assignment: AssignmentRow, work: SiteWork, **values: Any) -> SiteWork:
    with site.writing() as db:
        make_stale(db, work.row.id)
        db.add(DecisionRow(assignment_id=assignment.id, work_id=work.row.id, **values))
    return open_work(site, assignment, work.enrolment)
