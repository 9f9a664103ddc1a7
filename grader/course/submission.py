"""What students handed in, whatever file it came from."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import TypeAlias

PartKey: TypeAlias = tuple[str, str]
"""A problem's id and a part's id."""

WORKING = "working"
"""The id of the part whose answer is many lines, each of which counts."""

NOT_A_SHEET = "What was handed in is not a plain-text answer sheet with [tags]."
"""The damage to every answer of an upload that cannot be read."""


@dataclass(frozen=True)
class Identity:
    """Everything a file says about who a student is. Ids are text: `007` stays `007`."""

    id: str = ""
    name: str = ""
    email: str = ""
    login: str = ""
    lms_id: str = ""
    """The LMS's own number for the student (a Canvas id, a Moodle participant), where `id` is another."""

    @property
    def label(self) -> str:
        """The best of the student's ids. It picks their own numbers, so the order must never change."""
        return self.id or self.login or self.email or self.lms_id or self.name

    def __str__(self) -> str:
        return f"{self.name} ({self.label})" if self.name and self.name != self.label else self.label


@dataclass(frozen=True)
class Response:
    text: str
    damage: str | None = None
    """Why the text is not what the student typed, such as a cell that a spreadsheet made into a date."""
    doubt: str | None = None
    """Why the text may have lost something. A right answer stands, and a wrong one awaits review."""


@dataclass
class Submission:
    """One attempt by one student."""

    student: Identity
    answers: dict[PartKey, Response]
    """A question left blank has an empty response; one that the file does not ask has none."""
    where: str
    """File and line, for messages."""
    submitted: datetime | None = None
    attempt: int | None = None
    decimal_comma: bool = False
    """The file it came from writes decimals with a comma."""
    numbers: str = ""
    """An answer sheet's check code for the student's own numbers."""

    @property
    def is_unread(self) -> bool:
        """Whether it is a file that only a person can read, such as a scan."""
        return bool(self.answers) and all(one.damage == NOT_A_SHEET for one in self.answers.values())

    @property
    def file(self) -> str:
        return re.sub(r", (?:line|row|entry|record)s? \d.*", "", self.where)


@dataclass
class Collected:
    """All that was read from some files, and a notice for each thing in them that could not be used."""

    submissions: list[Submission] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
