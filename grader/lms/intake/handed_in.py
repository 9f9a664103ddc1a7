"""One student's uploaded or typed answer sheets, joined to what the LMS knows about the student."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from grader.course.assignment.assignment import Assignment
from grader.course.sheets import parse_sheet
from grader.course.students.identities import name_key, names_differ
from grader.course.submission import NOT_A_SHEET, Collected, Identity, Response, Submission
from grader.english import listed
from grader.lms.intake.cells import add_answers


@dataclass(frozen=True)
class Uploader:
    """Whose work a file is and when it came, according to the LMS."""

    student: Identity
    submitted: datetime | None = None


@dataclass(frozen=True)
class HandedInText:
    where: str
    text: str | None
    """None where the file cannot be read as text."""
    why_not: str = "it is not a plain-text answer sheet."

    @property
    def refusal(self) -> str:
        return f"{self.where}: not marked: {self.why_not}"


def read_documents(account: Uploader, documents: Sequence[HandedInText], assignment: Assignment) -> Collected:
    """One submission from a student's documents. If none is an answer sheet, every part awaits review."""
    sheets, notices = [], []
    for document in documents:
        if document.text is None:
            notices.append(document.refusal)
        else:
            parsed = parse_sheet(document.text, document.where)
            sheets += parsed.submissions
            notices += parsed.notices
    answered = [sheet for sheet in sheets if sheet.answers]
    typed = next((sheet.student for sheet in (*answered, *sheets) if sheet.student.label), Identity())
    submission = answered[0] if answered else _held(documents, assignment)
    for sheet in answered[1:]:
        submission.numbers = submission.numbers or sheet.numbers
        add_answers(submission, sheet)
    student = _identified(account.student, typed)
    return Collected([replace(submission, student=student, submitted=account.submitted)], notices)


def drop_borrowed_ids(collected: Collected) -> None:
    """Clears an id that several accounts give, so that a copied sheet cannot replace a friend's work."""
    for field in ("id", "email"):
        bearers: dict[str, list[Submission]] = defaultdict(list)
        for submission in collected.submissions:
            if _account(submission) and (text := getattr(submission.student, field)):
                bearers[text.casefold()].append(submission)
        for text, submissions in bearers.items():
            if _are_different_students(submissions):
                collected.notices.append(
                    f"{listed(one.where for one in submissions)}: different students give the {field} "
                    f"'{text}'. Each is marked under their LMS account instead."
                )
                for submission in submissions:
                    submission.student = replace(submission.student, **{field: ""})


def _are_different_students(submissions: Sequence[Submission]) -> bool:
    """Whether both accounts and names differ. Moodle numbers a student anew in each assignment."""
    return len(set(map(_account, submissions))) > 1 and (
        len({name_key(one.student.name) or _account(one) for one in submissions}) > 1
    )


def _account(submission: Submission) -> str:
    return submission.student.lms_id or submission.student.login


def _held(documents: Sequence[HandedInText], assignment: Assignment) -> Submission:
    text = "\n".join(document.text.strip() for document in documents if document.text)[:1000]
    if not text and all(document.text is not None for document in documents):
        return Submission(Identity(), dict.fromkeys(assignment.points, Response("")), documents[0].where)
    names = listed(document.where.rpartition("/")[2] for document in documents)
    response = Response(text or names, NOT_A_SHEET)
    return Submission(Identity(), dict.fromkeys(assignment.points, response), documents[0].where)


def _identified(known: Identity, typed: Identity) -> Identity:
    """Joins what the LMS and the sheet say. The LMS wins, except with Canvas's "onestudent" for a name."""
    student = Identity(**{key: value or getattr(typed, key) for key, value in vars(known).items()})
    run_together = known.name.islower() and typed.name and not names_differ(known, typed)
    return replace(student, name=typed.name) if run_together else student
