"""Foreseeing what a change to an assignment would do to marks, before it is saved."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.course.assignment.assignment import Assignment
from grader.course.results.records import AnswerResult, StudentResult
from grader.course.submission import PartKey
from grader.hosting.people.courses import of_class
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, EnrolmentRow
from grader.hosting.teaching.progress import class_progress
from grader.hosting.teaching.revising import Revision
from grader.hosting.teaching.yaml_text import data_in
from grader.hosting.work.assignments import AssignmentSource, assignment_of, dropped_parts, source_of
from grader.hosting.work.marking_again import STUDENTS_WITH_WORK
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import open_work

_ROUNDING = 1e-6
_NO_BEARING_ON_MARKS = (
    *("title", "opens", "closes", "tries", "reveal", "reveal_after", "check_working", "self_check"),
    *("columns", "bank", "roster"),
)


@dataclass(frozen=True)
class MarkChange:
    enrolment: EnrolmentRow
    before: StudentResult
    after: StudentResult
    held_down: Sequence[AnswerResult]
    """Answers that would now earn more than the score that staff gave them, each with what it would earn."""

    @property
    def parts(self) -> list[tuple[AnswerResult, AnswerResult]]:
        """Before and after, for each part that is asked in both and is marked differently."""
        pairs = _by_part(self.after, self.before)
        return [(old, new) for new, old in pairs if (old.verdict, old.score) != (new.verdict, new.score)]

    @property
    def is_felt(self) -> bool:
        return bool(self.parts) or self.before.score != self.after.score


@dataclass(frozen=True)
class Forecast:
    """What a revision would do to the students who have begun."""

    assignment_id: int
    before: Assignment
    after: Assignment
    started: int
    touched: Sequence[MarkChange]

    @property
    def changes(self) -> list[MarkChange]:
        return [one for one in self.touched if one.is_felt]

    @property
    def up(self) -> int:
        return sum(one.after.score > one.before.score for one in self.changes)

    @property
    def down(self) -> int:
        return sum(one.after.score < one.before.score for one in self.changes)

    @property
    def removed(self) -> list[PartKey]:
        return [key for key in self.before.points if key not in self.after.points]

    @property
    def added(self) -> list[PartKey]:
        return [key for key in self.after.points if key not in self.before.points]


def forecast(site: Site, revision: Revision) -> Forecast | None:
    """What the revision would do; None if nobody has handed anything in, or it cannot bear on marks."""
    row, source = revision.row, revision.source
    with site.reading() as db:
        if _what_marks_follow(source_of(db, row.id)) == _what_marks_follow(source):
            return None
        started = class_progress(db, row.id).started
        after = source.assignment.dropping(dropped_parts(db, row.id))
    changes = changes_if(site, row, source)  # It also finds numbers that were shown and no longer fit.
    return Forecast(row.id, assignment_of(site, row), after, started, changes) if started else None


def _what_marks_follow(source: AssignmentSource) -> object:
    data = data_in(source.text)
    ignored = (*_NO_BEARING_ON_MARKS, *(() if "late_penalty" in data else ("due",)))
    return {key: value for key, value in data.items() if key not in ignored}, dict(source.problems)


def changes_if(site: Site, row: AssignmentRow, source: AssignmentSource) -> list[MarkChange]:
    """Whose marks a revision would change, or leave held down. No revision or new mark is stored.

    An InputError means that the numbers which some student was shown do not fit the changed problem.
    """
    with site.reading() as db:
        proposed = source.assignment.dropping(dropped_parts(db, row.id))
        students = db.scalars(of_class(STUDENTS_WITH_WORK, row.id)).all()
    changes = []
    for enrolment in site.turns.giving_way(students):
        work = open_work(site, row, enrolment)
        before, after = work.marked.result, work.under(proposed).marked.result
        change = MarkChange(enrolment, before, after, _held_down(work, proposed, after))
        if change.is_felt or change.held_down:
            changes.append(change)
    return changes


def _by_part(*results: StudentResult) -> list[tuple[AnswerResult, ...]]:
    """Each result's answer, for the parts that they all have."""
    keyed = [{one.key: one for one in result.answers} for result in results]
    return [tuple(each[key] for each in keyed) for key in keyed[0] if all(key in each for each in keyed)]


def _held_down(work: SiteWork, proposed: Assignment, after: StudentResult) -> list[AnswerResult]:
    """Answers that would now earn more than a staff score, perhaps given against a key that was wrong."""
    if all(one.score is None for one in work.decisions):
        return []
    unscored = replace(work, decisions=[one for one in work.decisions if one.score is None])
    would, did = (unscored.under(one).marked.result for one in (proposed, work.assignment))
    return [
        new
        for new, old, kept in _by_part(would, did, after)
        if new.score > kept.score and new.score * old.possible > old.score * new.possible + _ROUNDING
    ]
