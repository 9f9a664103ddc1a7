"""Answer sheets as files, which an LMS's download names after the students who uploaded them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from grader.course.assignment import Assignment
from grader.course.sheets import parse_sheet
from grader.course.submission import Collected, Identity
from grader.errors import InputError
from grader.files.text import MEGABYTE, decode
from grader.lms import blackboard, brightspace, canvas, moodle
from grader.lms.bundles import Member
from grader.lms.handed_in import Account, Document, drop_borrowed_ids, read_documents
from grader.lms.html_text import html_text

LARGEST_SHEET = MEGABYTE

_NAMINGS = (moodle.uploader, blackboard.uploader, brightspace.uploader, canvas.uploader)
_NOT_PLAIN_TEXT = (b"%PDF", b"{\\rtf", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"GIF8")


def uploader(path: str) -> Account | None:
    return next((account for naming in _NAMINGS if (account := naming(path))), None)


def read_uploads(members: Sequence[Member], assignment: Assignment) -> Collected:
    collected = Collected()
    by_account: dict[Account, list[Member]] = defaultdict(list)
    for member in members:
        if account := uploader(member.path):
            by_account[account].append(member)
        else:
            _extend(collected, _loose_sheet(member))
    for account, own in by_account.items():
        _extend(collected, _attempt(account, own, assignment))
    drop_borrowed_ids(collected)
    return collected


def document_in(member: Member) -> Document:
    try:
        data = member.read(LARGEST_SHEET)
        if data.startswith(_NOT_PLAIN_TEXT):
            return Document(member.where, None)
        text = decode(data, member.where)
    except InputError:
        return Document(member.where, None)
    return Document(
        member.where, html_text(text) if member.path.lower().endswith((".html", ".htm")) else text
    )


def _attempt(account: Account, members: Sequence[Member], assignment: Assignment) -> Collected:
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


def _loose_sheet(member: Member) -> Collected:
    document = document_in(member)
    if document.text is None:
        limit = LARGEST_SHEET // MEGABYTE
        return Collected(
            [], [f"{member.where}: not marked, because it is not plain text of up to {limit} MB."]
        )
    collected = parse_sheet(document.text, member.where)
    for sheet in collected.submissions:
        if not sheet.student.label:
            sheet.student = Identity(id=member.path.rpartition(".")[0] or member.path)
            collected.notices.append(
                f"{member.where}: the sheet gives no id, so its file name stands for one."
            )
    return collected


def _extend(collected: Collected, more: Collected) -> None:
    collected.submissions += more.submissions
    collected.notices += more.notices
