"""Handing in one answer: it is marked, then committed, and only then acknowledged."""

from dataclasses import dataclass
from datetime import UTC, datetime

from grader.course.results.records import AnswerResult
from grader.course.scoring.tries import Try
from grader.course.submission import WORKING, PartKey
from grader.hosting.site import Site
from grader.hosting.storage.columns import now, storable
from grader.hosting.storage.tables import AnswerRow, AssignmentRow, EnrolmentRow
from grader.hosting.work.site_work import SiteWork
from grader.hosting.work.stored_work import read_work, store_marks
from grader.hosting.work.timing import Dates, is_held, while_open
from grader.marking.mark import Verdict

HELD = "Handed in. You will see its mark once you have finished the other parts, or the work has closed."


class NotTakenError(Exception):
    """The answer was not stored. The message tells the student why."""


@dataclass(frozen=True)
class Receipt:
    """What a student is told about an answer, with whatever is withheld left out."""

    verdict: Verdict | None
    credit: float | None
    """Both are None while the mark is held."""
    read_as: str | None
    diagnosis: str | None
    message: str
    tries_left: int | None
    used_try: bool


def hand_in(
    site: Site,
    assignment: AssignmentRow,
    student: EnrolmentRow,
    key: PartKey,
    text: str,
    request_id: str | None = None,
    at: datetime | None = None,
) -> tuple[AnswerRow, SiteWork]:
    """Marks and stores an answer. Gives it, with a `Receipt` as its reply, and the work as it then is.

    A repeated request changes nothing, and gives the answer that was stored the first time.
    """
    text, request_id = storable(text), storable(request_id) if request_id else None
    at = at.astimezone(UTC) if at else now()
    while True:
        work = read_work(site, assignment, student)
        if first := next((one for one in work.answers if request_id and one.request_id == request_id), None):
            site.wait_for_disk()  # The first request may still be waiting for it.
            return first, work
        if reason := why_not_taken(work, key, at):
            raise NotTakenError(reason)
        marked = work.mark([*work.marked.tries, Try(*key, text, at)])
        mark = marked.tries[-1].mark
        assert mark
        receipt = _receipt(work, mark, at)
        values = {
            "problem": key[0],
            "part": key[1],
            "text": text,
            "made": at,
            "used_try": receipt.used_try,
            "request_id": request_id,
            "reply": vars(receipt),
        }
        if stored := store_marks(site, work, marked, values):
            return stored.answers[-1], stored


def why_not_taken(work: SiteWork, key: PartKey, at: datetime | None = None) -> str | None:
    """Why an answer to the part would be refused. Staff, who are only trying it, are held to no dates."""
    dates = Dates.of(work.assignment, work.own_due)
    if key not in work.assignment.points:
        return "This part is no longer asked."
    if not (work.enrolment.is_staff or dates.has_opened(at)):
        return "This assignment has not opened yet."
    if not work.enrolment.is_staff and dates.has_closed(at):
        return "This assignment has closed."
    if work.is_right(key) and not is_held(work, key, at):
        return "You already have this part right."
    return "You have no tries left for this part." if work.tries_left(key) == 0 else None


def _receipt(work: SiteWork, mark: AnswerResult, at: datetime) -> Receipt:
    key = mark.key
    earlier = (one for one in work.answers if one.key == key and one.used_try)
    used_try = mark.was_read and not any(_repeats(mark, one) for one in earlier)
    left, disclosure = work.tries_left(key), while_open(work.assignment)
    left = None if left is None else left - used_try
    if mark.was_read and is_held(work, key, at):
        return Receipt(None, None, None, None, HELD, left, used_try)
    return Receipt(
        verdict=mark.verdict,
        credit=mark.score,
        read_as=mark.read_as,
        diagnosis=disclosure.diagnosis(mark.diagnosis),
        message=disclosure.message(mark.verdict, mark.message),
        tries_left=left,
        used_try=used_try,
    )


def _repeats(mark: AnswerResult, earlier: AnswerRow) -> bool:
    """Whether it is the same answer again: the same words, or others that are read and marked alike."""
    if [line.split() for line in mark.answer.strip().splitlines()] == [
        line.split() for line in earlier.text.strip().splitlines()
    ]:
        return True
    alike = (mark.read_as, mark.score) == (earlier.reply["read_as"], earlier.reply["credit"])
    return alike and mark.part != WORKING  # Its reading is only a count of lines.
