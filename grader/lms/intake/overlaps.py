"""Work that comes in two downloads at once, and is still one submission."""

import re
from collections.abc import Iterable
from dataclasses import replace

from grader.course.students.identities import merged, name_key
from grader.course.submission import Response, Submission
from grader.lms.intake.cells import combined
from grader.lms.intake.intake import Intake


def join_overlaps(found: Intake) -> None:
    """Joins Moodle's worksheet to its zip, and prefers a quiz's whole download to one that lost text."""
    _join_worksheet(found)
    lossy = set(map(id, found.lossy))
    answered = {
        (one.student, one.submitted, key)
        for one in found.submissions
        if id(one) not in lossy
        for key in one.answers
    }
    _drop(
        found,
        (
            one
            for one in found.lossy
            if one.submitted and all((one.student, one.submitted, key) in answered for key in one.answers)
        ),
    )


def _join_worksheet(found: Intake) -> None:
    """The zip has the files and the whole text; the worksheet has the time and the email address."""
    rows = {_account(row): row for row in found.worksheet_rows if row.student.lms_id}
    joined = []
    for upload in found.submissions:
        row = rows.get(_account(upload))
        if row and "_assignsubmission_" in upload.where:
            upload.student, upload.submitted = merged([row.student, upload.student]), row.submitted
            if not row.is_unread:
                earlier = {} if upload.is_unread else upload.answers
                upload.answers = earlier | {
                    key: _either(earlier.get(key), typed) for key, typed in row.answers.items()
                }
                upload.numbers = upload.numbers or row.numbers
            joined.append(row)
    _drop(found, joined)
    places = tuple(f"{row.where}:" for row in joined)
    found.notices = [notice for notice in found.notices if not notice.startswith(places)]


def _either(uploaded: Response | None, typed: Response) -> Response:
    """The zip's answer, unless the worksheet's differs by more than the layout that it loses."""
    if uploaded is None:
        return typed
    first, second = (re.sub(r"[\s^_()]", "", one.text) for one in (uploaded, typed))
    return uploaded if first == second else combined([uploaded, replace(typed, doubt=None)])


def _account(submission: Submission) -> tuple[str, str]:
    return submission.student.lms_id, name_key(submission.student.name)


def _drop(found: Intake, unwanted: Iterable[Submission]) -> None:
    gone = set(map(id, unwanted))
    found.submissions = [one for one in found.submissions if id(one) not in gone]
