"""What is kept of a student's work besides their answers: drafts, hints used and queries."""

from contextlib import suppress
from functools import cache
from typing import cast

from sqlalchemy import Insert, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import IntegrityError

from grader.course.submission import PartKey
from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import DraftRow, HintRow, QueryRow
from grader.hosting.work.student_work import work_id

LONGEST_QUERY = 2000
_MOST_UNANSWERED = 3


def save_draft(site: Site, assignment_id: int, enrolment_id: int, key: PartKey, text: str) -> None:
    with site.writing() as db:
        place = {"work_id": work_id(db, assignment_id, enrolment_id), "problem": key[0], "part": key[1]}
        db.connection().execute(_saving_draft(site.is_sqlite), place | {"text": text, "made": now()})


@cache
def _saving_draft(is_sqlite: bool) -> Insert:
    """One statement, so that two requests which race to begin a draft both succeed."""
    adding = (sqlite if is_sqlite else postgresql).insert(DraftRow)
    changes = {"text": adding.excluded.text, "made": adding.excluded.made}
    return cast(
        Insert, adding.on_conflict_do_update(index_elements=["work_id", "problem", "part"], set_=changes)
    )


def record_hint(site: Site, work: int, key: PartKey, level: int) -> None:
    with suppress(IntegrityError), site.writing() as db:  # A second press of the button records nothing.
        db.add(HintRow(work_id=work, problem=key[0], part=key[1], level=level))


def ask_about_mark(site: Site, work: int, key: PartKey, text: str) -> None:
    """Sends a query to the staff. The same one again, while it waits, changes nothing."""
    text = text.strip().replace("\r\n", "\n")
    if not 0 < len(text) <= LONGEST_QUERY:
        raise InputError(
            f"Say what you think is wrong with the mark, in at most {LONGEST_QUERY:,} characters."
        )
    place = {"work_id": work, "problem": key[0], "part": key[1]}
    with site.writing() as db:
        waiting = db.scalars(select(QueryRow.text).filter_by(**place, reply=None)).all()
        if text not in waiting:
            if len(waiting) >= _MOST_UNANSWERED:
                raise InputError("Your earlier queries about this part are still waiting for a reply.")
            db.add(QueryRow(**place, text=text))
