"""What students handed in, whatever file it came from."""

from dataclasses import dataclass, field
from datetime import datetime


@dataclass(frozen=True)
class Identity:
    """Everything a file says about who a student is. Ids are text: `007` stays `007`."""

    id: str = ""
    name: str = ""
    email: str = ""
    login: str = ""
    lms_id: str = ""
    """The LMS's own number for the student (a Canvas id, a Moodle participant), where `id` is another."""


@dataclass(frozen=True)
class Response:
    text: str
    damage: str | None = None
    """Why the text is not what the student typed, such as a cell that a spreadsheet made into a date."""


@dataclass
class Submission:
    """One attempt by one student."""

    student: Identity
    answers: dict[tuple[str, str], Response]
    """By (problem id, part id)."""
    where: str
    """File and line, for messages."""
    submitted: datetime | None = None
    attempt: int | None = None
    decimal_comma: bool = False
    """The file it came from writes decimals with a comma."""


@dataclass
class Collected:
    """All that was read from some files, and a notice for each thing in them that could not be used."""

    submissions: list[Submission] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
