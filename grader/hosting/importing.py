"""Publishing an assignment's file, with its own problems and its roster, in a new course."""

from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.assignment.assignment import Assignment
from grader.files.resources import BANK_FOLDER
from grader.hosting.people.courses import enrol_roster, new_course
from grader.hosting.people.tokens import personal_token
from grader.hosting.storage.tables import AccountRow, AssignmentRow, EnrolmentRow, OwnProblemRow
from grader.hosting.work.assignments import AssignmentSource, add_assignment


@dataclass(frozen=True)
class Imported:
    assignment: AssignmentRow
    instructor_token: str
    students: list[tuple[EnrolmentRow, str]]
    """Each with their personal token."""


def source_from(assignment: Assignment) -> AssignmentSource:
    """What the site stores of an assignment that was read from files."""
    documents = ((one.problem.id, one.problem.document) for one in assignment.problems)
    own = [
        (name, file.text) for name, file in documents if file and BANK_FOLDER not in Path(file.name).parents
    ]
    return AssignmentSource(assignment.document.text, tuple(own))


def import_assignment(db: Session, assignment: Assignment) -> Imported:
    """Makes a course for the assignment, with an instructor of its own, who comes in by their token."""
    db.add(owner := AccountRow(name="Instructor"))
    db.flush()
    zone = getattr(assignment.due and assignment.due.tzinfo, "key", "UTC")
    course, source = new_course(db, assignment.title, owner, zone), source_from(assignment)
    db.add_all(OwnProblemRow(course_id=course.id, problem=name, text=text) for name, text in source.problems)
    instructor = db.scalars(select(EnrolmentRow).filter_by(course_id=course.id)).one()
    students = enrol_roster(db, course.id, assignment.roster or ()).enrolments
    return Imported(
        add_assignment(db, course.id, source, owner.name),
        personal_token(db, instructor),
        [(one, personal_token(db, one)) for one in students],
    )
