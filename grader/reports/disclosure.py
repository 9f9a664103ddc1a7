"""How much a student may see. Pages are built only from what passes through here."""

from dataclasses import dataclass
from typing import get_args

from grader.course.assignment.assignment_file import Reveal
from grader.marking.mark import Verdict


@dataclass(frozen=True)
class Disclosure:
    hints: bool
    key: bool
    """With it go the diagrams, whose labels and curves are keys too."""
    solution: bool

    @classmethod
    def of(cls, reveal: Reveal) -> "Disclosure":
        levels = get_args(Reveal)
        allowed = levels[: levels.index(reveal) + 1]
        return cls(hints="hints" in allowed, key="key" in allowed, solution="solution" in allowed)

    def diagnosis(self, code: str | None) -> str | None:
        return code if self.hints else None

    def message(self, verdict: Verdict, message: str) -> str:
        """Why an answer cannot be read is no hint, so it is always told."""
        return message if self.hints or verdict == "unreadable" else ""
