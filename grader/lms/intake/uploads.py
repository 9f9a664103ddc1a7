"""Answer sheets as files, which an LMS's download names after the students who uploaded them."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from grader.course.assignment.assignment import Assignment
from grader.course.sheets import parse_sheet
from grader.course.submission import Collected, Identity
from grader.english import listed
from grader.errors import InputError
from grader.files.tables.columns import identity_columns
from grader.files.tables.web_page import parse_web_page
from grader.files.text import MEGABYTE, decode
from grader.files.word_processors.office_xml import office_text
from grader.files.word_processors.rtf import rtf_text
from grader.files.zips import is_zip
from grader.lms.intake.bundles import BundledFile
from grader.lms.intake.handed_in import HandedInText, Uploader, drop_borrowed_ids, read_documents
from grader.lms.intake.html_text import html_text
from grader.lms.intake.intake import Intake
from grader.lms.systems import blackboard, brightspace, canvas, moodle

LARGEST_SHEET = MEGABYTE
LARGEST_DOCUMENT = 20 * MEGABYTE
"""With its pictures."""

_NAMINGS = (moodle.uploader, blackboard.uploader, brightspace.uploader, canvas.uploader)
_NOT_PLAIN_TEXT = (b"%PDF", b"{\\rtf", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"GIF8")
_DOCUMENTS = (".docx", ".odt", ".rtf", ".doc")
_WEB_PAGES = (".html", ".htm")
_OWN_PAGE = re.compile(r"<footer[^>]*>\s*Beam Grader")
_IS_OWN_PAGE = "it is a handout or a report, not an answer sheet."
_SHEET_LINE = re.compile(
    r"^[^\w\n]{0,9}(?:student[ _]?id *:|\[?[\w-]+\.[\w-]+[\]:=])", re.IGNORECASE | re.MULTILINE
)


def uploader(path: str) -> Uploader | None:
    """Who uploaded a file, if its path is one that an LMS gives."""
    return next((account for naming in _NAMINGS if (account := naming(path))), None)


def is_upload(file: BundledFile, data: bytes) -> bool:
    """Whether a file whose name does not tell is one student's work, rather than a table."""
    if uploader(file.path) or data.startswith(_NOT_PLAIN_TEXT) or file.path.lower().endswith(_WEB_PAGES):
        return True
    return bool(_SHEET_LINE.search(decode(data, file.where)))


def is_web_table(file: BundledFile, limit: int) -> bool:
    """Whether the file is a web page whose table is headed like a class's, rather than one answer sheet."""
    if not file.path.lower().endswith(_WEB_PAGES):
        return False
    try:
        text = decode(file.read(limit), file.where)
        rows = [] if _OWN_PAGE.search(text) else parse_web_page(text, file.where).rows
    except InputError:
        return False
    return any(len(row.cells) > 2 and identity_columns(row.cells) for row in rows[:1])


def read_uploads(files: Sequence[BundledFile], assignment: Assignment) -> Collected:
    """A submission for each LMS account among the files, and one for each other answer sheet."""
    found, loose = Intake(), []
    by_account: dict[Uploader | None, list[BundledFile]] = defaultdict(list)
    for file in files:
        by_account[uploader(file.path)].append(file)
    for account, own in by_account.items():
        if account and not _only_looks_like_canvas(own):
            found.add(_attempt(account, own, assignment))
        else:
            loose += own
    found.add(_loose_sheets(loose))
    drop_borrowed_ids(found)
    if late := [one.student for one in found.submissions if canvas.is_late(one.where)]:
        found.notices.append(
            f"Canvas flags these as late, but gives no time, so no penalty is taken: {listed(late, 20)}."
        )
    return found


def document_in(file: BundledFile) -> HandedInText:
    """A file's text, or why it cannot be read as an answer sheet."""
    try:
        text = _text_of(file)
    except InputError as error:
        return HandedInText(file.where, None, str(error).removeprefix(file.where).lstrip(":, "))
    if text is None or not file.path.lower().endswith(_WEB_PAGES):
        return HandedInText(file.where, text)
    if _OWN_PAGE.search(text):
        return HandedInText(file.where, None, _IS_OWN_PAGE)
    return HandedInText(file.where, html_text(text))


def _text_of(file: BundledFile) -> str | None:
    data = file.read(LARGEST_DOCUMENT if file.path.lower().endswith(_DOCUMENTS) else LARGEST_SHEET)
    if data.startswith(b"{\\rtf"):
        text: str | None = rtf_text(data)
    elif is_zip(data):
        text = office_text(data, file.where)
    else:
        text = None if data.startswith(_NOT_PLAIN_TEXT) else decode(data, file.where)
    if text and len(text) > LARGEST_SHEET:
        raise InputError(
            f"{file.where}: its text is larger than the limit of {LARGEST_SHEET // MEGABYTE} MB."
        )
    return text


def _only_looks_like_canvas(files: Sequence[BundledFile]) -> bool:
    """Whether files like `homework_7_1001_ana.txt` are several students', not Canvas's student 7's."""
    if len(files) == 1 or not canvas.uploader(files[0].path):
        return False
    sheets = (parse_sheet(document_in(file).text or "", file.where) for file in files)
    return len({one.student.label for sheet in sheets for one in sheet.submissions} - {""}) > 1


def _attempt(account: Uploader, files: Sequence[BundledFile], assignment: Assignment) -> Collected:
    documents = []
    for file in files:
        document = document_in(file)
        if document.text and blackboard.is_receipt(file.path):
            student, typed = blackboard.read_receipt(document.text)
            account = replace(account, student=student) if student.login else account
            if not typed and len(files) > 1:
                continue
            document = replace(document, text=typed)
        elif document.text and canvas.is_typed_text(file.path):
            document = replace(document, text=canvas.without_heading(document.text))
        documents.append(document)
    return read_documents(account, documents, assignment)


def _loose_sheets(files: Sequence[BundledFile]) -> Collected:
    read = ((PurePosixPath(file.path), document_in(file)) for file in files)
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
