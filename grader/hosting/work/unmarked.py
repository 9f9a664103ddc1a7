"""What is kept of a student's work besides their answers: drafts, hints used and queries."""

from contextlib import suppress
from typing import Any

from sqlalchemy import select
from sqlalchemy.exc import IntegrityError

from grader.course.submission import PartKey
from grader.errors import InputError
from grader.hosting.site import Site
from grader.hosting.storage.columns import now
from grader.hosting.storage.prepared import PreparedChange, insert_for, parameters
from grader.hosting.storage.tables import DraftRow, HintRow, QueryRow

LONGEST_QUERY = 2000
_MOST_UNANSWERED = 3


def _saving_draft(dialect: str) -> Any:
    """Adds or replaces a draft in one statement, so that two requests which race both succeed."""
    adding = insert_for(dialect, DraftRow).values(parameters("work_id", "problem", "part", "text", "made"))
    changes = {"text": adding.excluded.text, "made": adding.excluded.made}
    return adding.on_conflict_do_update(index_elements=["work_id", "problem", "part"], set_=changes)


_SAVE_DRAFT = PreparedChange(_saving_draft)


def save_draft(site: Site, work: int, key: PartKey, text: str) -> None:
    """Stores a draft without waiting for the disk: only a power cut within moments could lose it."""
    site.write(_SAVE_DRAFT, work_id=work, problem=key[0], part=key[1], text=text, made=now())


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
