"""What checking a working comes to."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from grader.marking.working.lines.statements import Statement

Status: TypeAlias = Literal["right", "wrong", "carried", "unchecked"]

Step: TypeAlias = Literal[
    "equilibrium",
    "shear",
    "moment",
    "integration",
    "conditions",
    "constants",
    "area",
    "tangent",
    "piece",
    "combination",
    "unit moment",
    "integral",
    "section",
    "result",
    "other",
]
"""The part of a method that a statement belongs to, whether or not it is true."""


@dataclass(frozen=True)
class Finding:
    """The verdict on one statement."""

    status: Status
    message: str = ""
    step: Step = "other"
    shows_work: bool = False
    """Whether it says something, and is true or has been shown to follow from an earlier slip."""
    is_definition: bool = False


@dataclass(frozen=True)
class CheckedLine:
    line: int
    """From 1, empty lines included."""
    text: str
    status: Status
    message: str
    """It never states the key."""
    statements: tuple[Statement, ...] = field(default=(), repr=False, compare=False)
    findings: tuple[Finding, ...] = field(default=(), repr=False, compare=False)
    """These two are not part of the public interface. There is a finding for each statement."""


@dataclass(frozen=True)
class CheckedWorking:
    lines: tuple[CheckedLine, ...]

    @property
    def first_wrong(self) -> int | None:
        """The number of the first line that is wrong."""
        return next((each.line for each in self.lines if each.status == "wrong"), None)

    def as_json(self) -> dict[str, Any]:
        lines = [
            {"line": each.line, "text": each.text, "status": each.status, "message": each.message}
            for each in self.lines
        ]
        return {"first_wrong": self.first_wrong, "lines": lines}
