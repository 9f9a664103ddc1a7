"""An assignment's files: answers from an LMS, gradebooks for it, and handouts."""

import base64
import binascii
import re

from flask import Response, request
from flask.typing import ResponseReturnValue
from sqlalchemy import func, select

from grader.course.scoring.notices import worded
from grader.course.sheets import answer_sheet
from grader.english import counted, listed
from grader.errors import InputError
from grader.files.safe_text import file_stem
from grader.files.text import MEGABYTE
from grader.files.zips import zipped
from grader.hosting.people.courses import of_class
from grader.hosting.people.rights import Who
from grader.hosting.storage.tables import SubmissionRow, UploadRow, WorkRow
from grader.hosting.teaching.exporting import assignment_marks, file_title
from grader.hosting.work import uploading
from grader.hosting.work.marking_again import results_as_shown, results_of, with_class
from grader.hosting.work.records import notes_from
from grader.lms.gradebooks.export import export_results
from grader.lms.intake.collect import collect_files
from grader.lms.quizzes.moodle_xml import moodle_xml
from grader.lms.quizzes.qti import qti_zip
from grader.reports.handout import handout_page, handouts_document
from grader.web.hosted.visits import allow, visit
from grader.web.instructor.common import (
    by_name,
    confirmation,
    current_assignment,
    download,
    field,
    go_to,
    link_to,
    number_field,
    routes,
    shown_again,
    staff_page,
    uploaded_files,
)

_LARGEST_UPLOAD = 100 * MEGABYTE
_SYSTEMS = ("Canvas", "Moodle", "Blackboard", "Brightspace", "Gradescope")
_TEXT_SUFFIXES = ("csv", "tsv", "txt", "xls", "json")
_FIELD_OF_FLAG = {"to": "LMS", "gradebook": "Its gradebook", "column": "Column", "points": "Out of"}
_HELD = (
    "Marks for working that are still kept from {} are left out, since students see the gradebook. "
    "Fill it in again once the work has closed."
)
# A handout carries its own stylesheet, so that it can be saved. It has no script.
_HANDOUT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


@routes.get("/assignments/<int:assignment_id>/files")
@allow(Who.STAFF)
def files(assignment_id: int) -> str:
    uploads = (
        select(UploadRow, func.count(SubmissionRow.work_id.distinct()))
        .filter_by(assignment_id=assignment_id)
        .outerjoin(SubmissionRow)
        .group_by(UploadRow.id)
        .order_by(UploadRow.id.desc())
    )
    db = visit().db
    stored = db.scalars(of_class(select(WorkRow.notes), assignment_id))
    notes = worded([note for own in stored for note in notes_from(own)], current_assignment().attempts)
    return staff_page(
        "instructor/assignment/files.html", uploads=db.execute(uploads).all(), notes=notes, systems=_SYSTEMS
    )


@routes.post("/assignments/<int:assignment_id>/uploads")
@allow(Who.INSTRUCTOR, largest=_LARGEST_UPLOAD)
@shown_again(files)
def upload_answers(assignment_id: int) -> ResponseReturnValue:
    current, chosen = visit(), uploaded_files("files")
    if not chosen:
        raise InputError("Choose the file that you downloaded from your LMS.")
    name = listed((name for name, _ in chosen), 3)
    collected = collect_files(chosen, with_class(current.site, current.assignment))
    if not collected.submissions:
        raise InputError(" ".join([f"{name}: no answers were found.", *collected.notices[:3]]))
    upload = uploading.add_upload(current.site, current.assignment, name, collected, current.name)
    notes = f" Read the {counted(len(upload.notices), 'note')} on it below." if upload.notices else ""
    return go_to("files", f"Uploaded. The answers are being marked.{notes}")


@routes.route("/assignments/<int:assignment_id>/uploads/<int:upload_id>/delete", methods=["GET", "POST"])
@allow(Who.INSTRUCTOR)
def delete_upload(assignment_id: int, upload_id: int) -> ResponseReturnValue:
    upload = visit().row("upload_id")
    lost = "The answers that came from it are deleted, and their marks with them. Other answers stay."
    if page := confirmation(f"Take back {upload.name}?", lost, "Delete its answers", link_to("files")):
        return page
    uploading.delete_upload(visit().site, upload)
    return go_to("files", "Its answers have been deleted.")


@routes.post("/assignments/<int:assignment_id>/gradebook")
@allow(Who.STAFF, largest=20 * MEGABYTE)
@shown_again(files)
def fill_gradebook(assignment_id: int) -> ResponseReturnValue:
    """Fills in a gradebook, and shows the warnings. The page carries the file, so no server keeps it."""
    row, lms, points = visit().assignment, field("lms"), number_field("points", "The column's maximum")
    if lms not in _SYSTEMS:
        raise InputError("Choose your LMS.")
    if points is not None and not 0 < points <= 1_000_000:
        raise InputError("The column's maximum must be more than 0, and at most a million.")
    gradebook = next(iter(uploaded_files("gradebook")), None)
    results, held = results_as_shown(visit().site, row)
    try:
        upload = export_results(results, lms.lower(), gradebook, field("column") or None, points)
    except InputError as error:
        raise InputError(_without_flags(str(error))) from None
    suffix = (
        gradebook[0].lower().rpartition(".")[2] if gradebook else "json" if lms == "Gradescope" else "csv"
    )
    return staff_page(
        "instructor/assignment/gradebook.html",
        lms=lms,
        summary=upload.summary,
        warnings=[
            *map(_without_flags, upload.warnings),
            *([_HELD.format(counted(held, "student"))] if held else []),
        ],
        advice=_without_flags(upload.advice),
        name=f"{file_title(row.title)}-{lms.lower()}.{suffix if suffix in _TEXT_SUFFIXES else 'csv'}",
        content=base64.b64encode(upload.data).decode(),
    )


def _without_flags(message: str) -> str:
    """The message with this page's fields in place of the command line's flags."""
    return re.sub(r"'--(\w+)'", lambda flag: f"“{_FIELD_OF_FLAG.get(flag[1], flag[1])}”", message)


@routes.post("/assignments/<int:assignment_id>/gradebook/download")
@allow(Who.STAFF, largest=40 * MEGABYTE)
def download_gradebook(assignment_id: int) -> ResponseReturnValue:
    try:
        return download(base64.b64decode(request.form.get("content", "")), file_stem(field("name")))
    except (binascii.Error, ValueError):
        raise InputError("The file did not arrive whole. Fill in the gradebook again.") from None


@routes.get("/assignments/<int:assignment_id>/marks.csv")
@allow(Who.STAFF)
def download_part_marks(assignment_id: int) -> ResponseReturnValue:
    site, row = visit().site, visit().assignment
    return download(assignment_marks(site, row, results_of(site, row)), f"{file_title(row.title)}-marks.csv")


@routes.post("/assignments/<int:assignment_id>/questions")
@allow(Who.INSTRUCTOR)
def download_questions(assignment_id: int) -> ResponseReturnValue:
    """What students need in order to answer in an LMS: a quiz to import, or blank answer sheets."""
    assignment = with_class(visit().site, visit().assignment, show_all=current_assignment().varied)
    title = file_title(assignment.title)
    if field("for") == "canvas":
        return download(qti_zip(assignment), f"{title}-canvas-quiz.zip")
    if field("for") == "moodle":
        return download(moodle_xml(assignment), f"{title}-moodle-questions.xml")
    if not assignment.varied:
        return download(answer_sheet(assignment), f"{title}-answers.txt")
    sheets = {
        f"{file_stem(one.label)}.txt": answer_sheet(assignment, one).encode()
        for one in assignment.roster or ()
    }
    return download(zipped(sheets), f"{title}-answer-sheets.zip")


@routes.post("/assignments/<int:assignment_id>/handouts")
@allow(Who.STAFF)
def handouts(assignment_id: int) -> Response:
    """The handouts to print. This fixes each student's numbers, as showing them on the site does."""
    each = field("for") == "each"
    assignment = with_class(visit().site, visit().assignment, show_all=each)
    students = sorted(assignment.roster or [], key=by_name)
    if each and not students:
        raise InputError("There are no students yet. Upload your roster first.")
    page = (
        handouts_document(assignment, students, on_site=True)
        if each
        else handout_page(assignment, on_site=True)
    )
    return Response(page, headers={"Content-Security-Policy": _HANDOUT_POLICY})
