"""Checking, saving and loading the site's assignments."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment, parse_assignment
from grader.course.assignment.assignment_file import NEWEST_FORMAT, AssignmentFile
from grader.course.submission import PartKey
from grader.errors import InputError
from grader.files.documents import Document
from grader.hosting import time_limit
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, DecisionRow, OwnProblemRow, RevisionRow
from grader.library.finding import parse_problem
from grader.marking.answer import mark_answer, shown_key
from grader.problems.problem import Problem
from grader.solutions.worked import worked_solution

NAME = "The assignment"
"""What messages call the YAML."""


@dataclass(frozen=True)
class AssignmentSource:
    """All that an assignment is made from: its YAML, and the id and YAML of each own problem in it."""

    text: str
    problems: tuple[tuple[str, str], ...] = ()

    @property
    def assignment(self) -> Assignment:
        """The assignment, solved in this process. So it must have been through `checked_source` once."""
        return _parsed(self)


def checked_source(
    site: Site,
    course_id: int,
    text: str,
    changed_problems: Mapping[str, str] = {},
    was: AssignmentSource | None = None,
) -> AssignmentSource:
    """An instructor's YAML with the course's own problems, once it is known to be sound and quick to solve.

    `changed_problems` holds YAML, by id, to use in place of what the course has. No file is ever opened:
    `bank` and `roster` are ignored. `was` is the source that this one would replace.
    """
    with site.reading() as db:
        stored = db.scalars(select(OwnProblemRow).filter_by(course_id=course_id))
        own = {one.problem: one.text for one in stored} | dict(changed_problems)
    source = AssignmentSource(text, tuple((one, own[one]) for one in listed_problems(text) if one in own))
    if was and _what_is_solved(was) == _what_is_solved(source):
        _parsed(source)
    else:
        seconds = time_limit.SECONDS + len(listed_problems(text))
        time_limit.within_time(solve_in_advance, source, seconds=seconds)
    return source


def _what_is_solved(source: AssignmentSource) -> object:
    file = assignment_file(source.text)
    return file.format, file.vary, file.problems, source.problems


@lru_cache(maxsize=16)
def assignment_file(text: str) -> AssignmentFile:
    """The settings in an assignment's YAML, with nothing looked up or solved."""
    return Document.parse(text, NAME).validate(AssignmentFile, NEWEST_FORMAT)


def listed_problems(text: str) -> list[str]:
    """The ids of the problems in an assignment's YAML."""
    return [entry if isinstance(entry, str) else entry.id for entry in assignment_file(text).problems]


def solve_in_advance(source: AssignmentSource) -> None:
    """Does the slow work that the first student would otherwise wait for: keys, numbers and mistakes."""
    assignment = source.assignment
    for assigned in assignment.problems:
        problem = assignment.problem_for(assigned, "the first student")
        for part in assigned.points:
            key = shown_key(problem, part, assigned.policy)
            mark_answer(problem, part, f"1.37*({key.text})", assigned.policy)
        if problem.id in dict(source.problems):  # The bank's are known to be quick.
            worked_solution(problem, tuple(assigned.points), assigned.method)


def add_assignment(
    db: Session, course_id: int, source: AssignmentSource, by: str, published: bool = True
) -> AssignmentRow:
    row = AssignmentRow(course_id=course_id, title=_title(source), published=published)
    db.add(row)
    db.flush()
    _add_revision(db, row.id, source, by)
    return row


def revise_assignment(db: Session, assignment_id: int, source: AssignmentSource, by: str) -> None:
    """Saves a change. Every student's marks are then stale, and are made again in the background."""
    db.execute(update(AssignmentRow).filter_by(id=assignment_id).values(title=_title(source)))
    make_class_stale(db, assignment_id)
    _add_revision(db, assignment_id, source, by)


def make_class_stale(db: Session, assignment_id: int) -> None:
    db.execute(update(AssignmentRow).filter_by(id=assignment_id).values(version=AssignmentRow.version + 1))


def source_of(db: Session, assignment_id: int) -> AssignmentSource:
    """The latest revision."""
    revisions = select(RevisionRow).filter_by(assignment_id=assignment_id)
    latest = db.scalars(revisions.order_by(RevisionRow.id.desc()).limit(1)).one()
    return AssignmentSource(latest.text, tuple(latest.problems.items()))


def dropped_parts(db: Session, assignment_id: int) -> frozenset[PartKey]:
    drops = db.scalars(
        select(DecisionRow).filter_by(assignment_id=assignment_id, kind="drop", withdrawn=None)
    )
    return frozenset((one.problem or "", one.part or "") for one in drops)


def assignment_of(site: Site, row: AssignmentRow) -> Assignment:
    """The assignment as it stands, with dropped parts worth nothing. It has no roster or stored numbers."""
    return _loaded(site, row.id, row.version)


@lru_cache(maxsize=256)
def _loaded(site: Site, assignment_id: int, version: int) -> Assignment:
    with site.reading() as db:
        source, dropped = source_of(db, assignment_id), dropped_parts(db, assignment_id)
    return source.assignment.dropping(dropped)


@lru_cache(maxsize=256)
def _parsed(source: AssignmentSource) -> Assignment:
    return parse_assignment(source.text, NAME, [_own_problem(*one) for one in source.problems])


@lru_cache(maxsize=512)
def _own_problem(problem_id: str, text: str) -> Problem:
    problem = parse_problem(text, f"Problem {problem_id}")
    if problem.id != problem_id:
        raise InputError(f"Problem {problem_id}: its id cannot change while an assignment uses it.")
    return problem


def _title(source: AssignmentSource) -> str:
    return " ".join(assignment_file(source.text).title.split())


def _add_revision(db: Session, assignment_id: int, source: AssignmentSource, by: str) -> None:
    problems = dict(source.problems)
    db.add(RevisionRow(assignment_id=assignment_id, text=source.text, problems=problems, made_by=by))
