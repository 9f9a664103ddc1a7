"""Copying a course to another term: its assignments and problems, and nothing of its people."""

import secrets
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.hosting.people.courses import new_course
from grader.hosting.site import Site
from grader.hosting.storage.tables import AccountRow, CourseRow, OwnProblemRow
from grader.hosting.teaching.local_dates import dates_in, shifted_dates
from grader.hosting.teaching.revising import assignments_of, save_problems
from grader.hosting.teaching.yaml_text import data_in, with_settings
from grader.hosting.work.assignments import AssignmentSource, add_assignment, source_of


def first_due(db: Session, course: CourseRow) -> date | None:
    """The course's earliest due date; failing that, its earliest date of any kind."""
    dates = [
        (key != "due", moment.date())
        for row in assignments_of(db, course.id)
        for key, moment in dates_in(source_of(db, row.id).text, course.zone)
    ]
    return min(dates)[1] if dates else None


def copy_of(source: AssignmentSource, zone: str, days: int = 0) -> AssignmentSource:
    """The assignment with its dates moved. A new secret gives new numbers to those who take it again."""
    settings = shifted_dates(source.text, zone, days) if days else {}
    if "secret" in data_in(source.text):
        settings["secret"] = secrets.token_hex(16)
    return AssignmentSource(with_settings(source.text, settings), source.problems)


def copy_course(site: Site, course: CourseRow, title: str, owner: AccountRow, days: int) -> CourseRow:
    """A new course whose assignments are drafts, with every date so many days later."""
    with site.reading() as db:
        sources = [copy_of(source_of(db, row.id), course.zone, days) for row in assignments_of(db, course.id)]
        own = db.scalars(select(OwnProblemRow).filter_by(course_id=course.id).order_by(OwnProblemRow.id))
        problems = {row.problem: row.text for row in own}
    with site.writing() as db:
        copy = new_course(db, title, owner, course.zone)
        save_problems(db, copy.id, problems, (), owner.name)
        for source in sources:
            add_assignment(db, copy.id, source, owner.name, published=False)
    return copy
