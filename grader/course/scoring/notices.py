"""What an instructor should know about a run: one notice for each concern, naming whom it applies to."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from enum import Enum
from typing import NamedTuple

URGENT = "CHECK THE NUMBERS."
"""How a notice starts if marks may be wrong. Stored notices are plain text, so pages look for this."""


class Concern(Enum):
    """What a notice can be about, the gravest first."""

    OTHER_NUMBERS = (
        f"{URGENT} These students' sheets were made with other numbers than they now have, so "
        "their wrong answers await review. Restore the id, secret, roster and 'vary' of the handout. "
        "Students"
    )
    UNCONFIRMED_NUMBERS = (
        f"{URGENT} No roster vouches for these students, so each was marked against the numbers of "
        "the id shown. If their handout was made for another id, the marks are wrong: add them to the "
        "assignment's roster, and mark again. Students"
    )
    NOT_ASKED = "The files have no column or line for these parts, which are marked blank"
    NOT_ASSIGNED = "These answers are to parts that the assignment does not have, and were not marked"
    LAPSED = "These review decisions have lapsed, because the answer has changed"
    UNUSED_DECISION = "These entries of the review file match no student or part, and were not applied"
    UNREADABLE_RETYPE = "These answers are still unreadable as retyped in the review file"
    SCORE_TOO_HIGH = (
        "These scores in the review file are more than the part is worth, and count as full marks"
    )
    BLANKED = "These parts are blank in the attempt that counts, but answered in another"
    UNREAD_ATTEMPT = (
        "Another attempt by these students has an unreadable answer, and might be their best. "
        "Look at it, and retype it in the review file. Students"
    )
    ASSUMED_ZONE = (
        "'due' names no time zone, so this computer's was used. If yours is another, add it, like "
        "'due: 2026-09-14 23:59 America/Chicago'. It could change the late penalty of"
    )
    UNTIMED = "The files give no time for these students, so no late penalty was taken"
    UNTIMED_ATTEMPTS = (
        "Several attempts without times, so a later row or file is taken as later; the {rule} counts"
    )
    ATTEMPTS = "Several attempts; the {rule} counts"
    LATE = "Handed in late"


# Any of these may hold for a whole class, and need nothing done student by student.
_COMMON = (
    Concern.UNCONFIRMED_NUMBERS,
    Concern.ASSUMED_ZONE,
    Concern.UNTIMED,
    Concern.UNTIMED_ATTEMPTS,
    Concern.ATTEMPTS,
    Concern.LATE,
)


class Note(NamedTuple):
    concern: Concern
    subject: str


def worded(notes: Iterable[Note], attempts_rule: str) -> list[str]:
    """One notice for each concern, which names its subjects, or the first of many."""
    subjects: dict[Concern, dict[str, None]] = defaultdict(dict)
    for note in notes:
        subjects[note.concern][note.subject] = None
    return [
        f"{concern.value.format(rule=attempts_rule)}: "
        f"{some_of(subjects[concern], 8 if concern in _COMMON else 20)}."
        for concern in Concern
        if concern in subjects
    ]


def some_of(subjects: Collection[str], most: int = 8) -> str:
    """The first subjects, and how many more there are. They may hold commas, so semicolons part them."""
    rest = f"; and {len(subjects) - most:,} more" if len(subjects) > most else ""
    return "; ".join(list(subjects)[:most]) + rest
