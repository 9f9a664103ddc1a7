"""Blackboard Learn: test results and uploads in, the Grade Center out."""

import re
from contextlib import suppress
from datetime import datetime

from grader.course.submission import Identity
from grader.course.tables_identity import identity_columns
from grader.lms.handed_in import Account
from grader.lms.html_text import html_text
from grader.lms.layout import Header, Layout, Question

_UPLOAD = re.compile(r"(?P<stem>.+)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:(?P<receipt>\.txt)|_.+)")
_RECEIPT_NAME = re.compile(r"Name: *(.*?) *\(([^()]*)\)\s*$", re.MULTILINE)
_RECEIPT_TEXT = re.compile(r"^Submission Field:(.*?)(?:^Comments:|\Z)", re.MULTILINE | re.DOTALL)


def results_layout(header: Header) -> Layout | None:
    """Results by user. Those by question and user are a long table, and are read as one."""
    answers, texts = header.numbered("answer"), header.numbered("question")
    if not answers or answers.keys() != texts.keys():
        return None
    questions = [
        Question(column, (header.cells[column], header.cells[texts[number]]), (texts[number],))
        for number, column in answers.items()
    ]
    return Layout(identity_columns(header.cells), questions)


def uploader(path: str) -> Account | None:
    if found := _UPLOAD.fullmatch(path.rpartition("/")[2]):
        with suppress(ValueError):
            submitted = datetime.strptime(found["time"], "%Y-%m-%d-%H-%M-%S")
            # A title and a username may both hold underscores. The title is less often the one that does.
            return Account(Identity(login=found["stem"].split("_", 1)[-1]), submitted)
    return None


def is_receipt(path: str) -> bool:
    found = _UPLOAD.fullmatch(path.rpartition("/")[2])
    return bool(found and found["receipt"])


def read_receipt(text: str) -> tuple[Identity, str]:
    """The student, and any text that they typed in place of uploading a file."""
    student, field = _RECEIPT_NAME.search(text), _RECEIPT_TEXT.search(text)
    typed = html_text(field[1]) if field else text
    identity = Identity(name=student[1], login=student[2]) if student else Identity()
    return identity, "" if typed.startswith("There is no student submission text") else typed
