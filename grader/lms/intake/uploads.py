"""Answer sheets as files, which an LMS's download names after the students who uploaded them."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from grader.course.assignment.assignment import Assignment
from grader.course.sheets import parse_sheet
from grader.course.submission import Collected, Identity
from grader.errors import InputError
from grader.files.text import MEGABYTE, decode
from grader.lms.intake.bundles import BundledFile
from grader.lms.intake.handed_in import HandedInText, Uploader, drop_borrowed_ids, read_documents
from grader.lms.intake.html_text import html_text
from grader.lms.intake.intake import Intake
from grader.lms.systems import blackboard, brightspace, canvas, moodle

LARGEST_SHEET = MEGABYTE

_NAMINGS = (moodle.uploader, blackboard.uploader, brightspace.uploader, canvas.uploader)
_NOT_PLAIN_TEXT = (b"%PDF", b"{\\rtf", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"GIF8")
_WEB_PAGES = (".html", ".htm")
_OWN_PAGE = re.compile(r"<footer[^>]*>\s*Beam Grader")
_IS_OWN_PAGE = "it is a handout or a report, not an answer sheet."
_SHEET_LINE = re.compile(
    r"^[^\w\n]{0,9}(?:student[ _]?id *:|\[?[\w-]+\.[\w-]+[\]:=])", re.IGNORECASE | re.MULTILINE
)


def uploader(path: str) -> Uploader | None:
    return next((account for naming in _NAMINGS if (account := naming(path))), None)


def is_upload(member: BundledFile, data: bytes) -> bool:
    """Whether a file whose name does not tell is one student's work, rather than a table."""
    if uploader(member.path) or data.startswith(_NOT_PLAIN_TEXT) or member.path.lower().endswith(_WEB_PAGES):
        return True
    return bool(_SHEET_LINE.search(decode(data, member.where)))


def read_uploads(members: Sequence[BundledFile], assignment: Assignment) -> Collected:
    found, loose = Intake(), []
    by_account: dict[Uploader | None, list[BundledFile]] = defaultdict(list)
    for member in members:
        by_account[uploader(member.path)].append(member)
    for account, own in by_account.items():
        if account and not _only_looks_like_canvas(own):
            found.add(_attempt(account, own, assignment))
        else:
            loose += own
    found.add(_loose_sheets(loose))
    drop_borrowed_ids(found)
    return found


def document_in(member: BundledFile) -> HandedInText:
    try:
        data = member.read(LARGEST_SHEET)
        if data.startswith(_NOT_PLAIN_TEXT):
            return HandedInText(member.where, None)
        text = decode(data, member.where)
    except InputError as error:
        return HandedInText(member.where, None, str(error).removeprefix(member.where).lstrip(":, "))
    if not member.path.lower().endswith(_WEB_PAGES):
        return HandedInText(member.where, text)
    if _OWN_PAGE.search(text):
        return HandedInText(member.where, None, _IS_OWN_PAGE)
    return HandedInText(member.where, html_text(text))


def _only_looks_like_canvas(members: Sequence[BundledFile]) -> bool:
    """`homework_7_1001_ana.txt` and `homework_7_1002_bo.txt` are not two files of Canvas's student 7."""
    if len(members) == 1 or not canvas.uploader(members[0].path):
        return False
    sheets = (parse_sheet(document_in(member).text or "", member.where) for member in members)
    return len({one.student.label for sheet in sheets for one in sheet.submissions} - {""}) > 1


def _attempt(account: Uploader, members: Sequence[BundledFile], assignment: Assignment) -> Collected:
    documents = []
    for member in members:
        document = document_in(member)
        if document.text and blackboard.is_receipt(member.path):
            student, typed = blackboard.read_receipt(document.text)
            account = replace(account, student=student) if student.login else account
            if not typed and len(members) > 1:
                continue
            document = replace(document, text=typed)
        elif document.text and canvas.is_typed_text(member.path):
            document = replace(document, text=canvas.without_heading(document.text))
        documents.append(document)
    return read_documents(account, documents, assignment)


def _loose_sheets(members: Sequence[BundledFile]) -> Collected:
    read = ((PurePosixPath(member.path), document_in(member)) for member in members)
    # Sheets are often filled in where they were written, each beside its handout.
    documents = [(path, document) for path, document in read if document.why_not != _IS_OWN_PAGE]
    found, stems = Intake(), Counter(path.stem for path, _ in documents)
    for path, document in documents:
        found.add(
            _loose_sheet(document, path.stem if stems[path.stem] == 1 else path.parent.name or path.name)
        )
    return found


def _loose_sheet(document: HandedInText, id_by_default: str) -> Collected:
    if document.text is None:
        return Collected([], [document.refusal])
    collected = parse_sheet(document.text, document.where)
    for sheet in collected.submissions:
        if not sheet.student.label:
            sheet.student = Identity(id=id_by_default)
            collected.notices.append(
                f"{document.where}: the sheet gives no id, so it is marked as '{id_by_default}'."
            )
    return collected
