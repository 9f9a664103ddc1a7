"""Answers that were handed in through an LMS, and uploaded by staff."""

from sqlalchemy import delete, select

from grader.course.scoring.coverage import assigned_only
from grader.course.scoring.notices import worded
from grader.course.students.class_list import sort_into_students
from grader.course.submission import Collected
from grader.english import listed
from grader.errors import InputError
from grader.hosting.people.courses import students_of
from grader.hosting.site import Site
from grader.hosting.storage.tables import AssignmentRow, SubmissionRow, UploadRow
from grader.hosting.work.assignments import assignment_of
from grader.hosting.work.records import submission_data
from grader.hosting.work.stored_work import make_stale, work_id


def add_upload(site: Site, assignment: AssignmentRow, name: str, collected: Collected, by: str) -> UploadRow:
    """Stores the submissions of those on the roster; the upload's notices name the rest.

    They are marked in the background. Each part then counts the better of this and any tries on the site.
    """
    with site.reading() as db:
        students = {one.identity: one for one in students_of(db, assignment.course_id)}
    current = assignment_of(site, assignment)
    found = sort_into_students(collected.submissions, list(students))
    strays = assigned_only(collected.submissions, current.points)[1]
    notices = [*collected.notices, *found.notices, *worded(strays, current.attempts)]
    if unknown := [one.identity for one in found.students if not one.enrolled]:
        if len(unknown) == len(found.students):
            raise InputError(f"{name}: nobody in it is on the course's roster. Upload the roster first.")
        notices.append(
            f"{name}: these students are not on the roster, so their answers were not stored. "
            f"Add them, and upload it again: {listed(unknown, None)}."
        )
    with site.writing() as db:
        upload = UploadRow(assignment_id=assignment.id, name=name, notices=notices, made_by=by)
        db.add(upload)
        db.flush()
        for student in found.students:
            if student.enrolled:
                work = work_id(db, assignment.id, students[student.enrolled].id)
                make_stale(db, work)
                db.add_all(
                    SubmissionRow(upload_id=upload.id, work_id=work, data=submission_data(one))
                    for one in student.submissions
                )
    return upload


def delete_upload(site: Site, upload: UploadRow) -> None:
    """Takes back a file that was uploaded by mistake."""
    with site.writing() as db:
        for work in set(db.scalars(select(SubmissionRow.work_id).filter_by(upload_id=upload.id))):
            make_stale(db, work)
        db.execute(delete(UploadRow).filter_by(id=upload.id))
