"""Links in the LMS, the assignments that they open, and the copies that a copied course gets."""

import secrets

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.hosting.lti.claims import Launch, text_in
from grader.hosting.lti.outbox import column_changed
from grader.hosting.lti.rows import LinkRow, LmsCourseRow
from grader.hosting.lti.verifying import LaunchRefusedError
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import AssignmentRow, OwnProblemRow
from grader.hosting.teaching.next_term import copy_of
from grader.hosting.work.assignments import add_assignment, source_of
from grader.hosting.work.timing import Dates

_CHOOSE_AGAIN = "The instructor should edit the link in the LMS, and choose an assignment again."


def link_to(db: Session, assignment: AssignmentRow) -> LinkRow:
    """The link whose key names the assignment, which is made if it has none."""
    link = db.scalar(select(LinkRow).filter_by(assignment_id=assignment.id).order_by(LinkRow.id).limit(1))
    if link is None:
        link = LinkRow(course_id=assignment.course_id, key=secrets.token_hex(16), assignment_id=assignment.id)
        db.add(link)
        db.flush()
    return link


def named_link(db: Session, launch: Launch, course_id: int | None) -> LinkRow | None:
    """The link that a launch names: this course's, or else that of a course which it was copied from."""
    if not launch.link_key:
        resource = text_in(launch.claim("resource_link"), "id")
        own = select(LinkRow).filter_by(course_id=course_id, resource_link=resource)
        return db.scalar(own.where(LinkRow.assignment_id.is_not(None)))
    links = db.scalars(select(LinkRow).filter_by(key=launch.link_key).order_by(LinkRow.id)).all()
    on_platform = select(LmsCourseRow.course_id).filter_by(platform_id=launch.platform.id)
    earlier = [db.scalars(on_platform.filter_by(context=one)).all() for one in launch.earlier_contexts[:50]]
    for wanted in ([course_id], *earlier):
        if link := next((one for one in links if one.course_id in wanted), None):
            if link.assignment_id is None:
                raise LaunchRefusedError(f"This link's assignment has been deleted. {_CHOOSE_AGAIN}", 404)
            return link
    whose = "an assignment of another course" if links else "no assignment that is here"
    raise LaunchRefusedError(f"This link names {whose}. {_CHOOSE_AGAIN}", 403)


def copy_link(db: Session, link: LinkRow, course_id: int) -> LinkRow:
    """Copies an earlier course's assignment, with no work and with new numbers.

    One whose dates have passed is left unpublished, or the new class would be shown its solutions.
    """
    original = db.get_one(AssignmentRow, link.assignment_id)
    source = source_of(db, original.id)
    dates = Dates.of(source.assignment)
    is_current = not any(one and one < now() for one in (dates.due, dates.closes))
    earlier, published = original.course, original.published and is_current
    copy = add_assignment(
        db, course_id, copy_of(source, earlier.zone), f"A copy of {earlier.title}", published
    )
    had = set(db.scalars(select(OwnProblemRow.problem).filter_by(course_id=course_id)))
    db.add_all(
        OwnProblemRow(course_id=course_id, problem=one, text=text)
        for one, text in source.problems
        if one not in had
    )
    db.add(copied := LinkRow(course_id=course_id, key=link.key, assignment_id=copy.id))
    db.flush()
    return copied


def place_link(db: Session, named: LinkRow, resource: str, title: str, column_url: str) -> LinkRow:
    """Records which link of the LMS opens the assignment, and its column. Several may open the same one."""
    links = db.scalars(select(LinkRow).filter_by(course_id=named.course_id)).all()
    for other in links:
        if other.resource_link == resource and other.key != named.key:
            # The link now opens another assignment, so this one's marks must not go to its column.
            other.resource_link = other.title = other.column_url = ""
    same = [one for one in links if one.key == named.key]
    link = next((one for wanted in (resource, "") for one in same if one.resource_link == wanted), None)
    if link is None:
        db.add(link := LinkRow(course_id=named.course_id, key=named.key, assignment_id=named.assignment_id))
    link.resource_link, link.title = resource, title
    db.flush()
    if column_url and column_url != link.column_url:
        link.column_url = column_url
        column_changed(db, link)
    return link
