"""What checking a working comes to."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

from grader.marking.working.lines.statements import Statement
from grader.notation.tree import Expr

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
    """Whether it says something and is true, follows from an earlier slip, or is wrong but a fair attempt."""
    size: float = 0.0
    """Of the one value that it gives, if it gives one, as the student wrote it."""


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

    @property
    def is_prose(self) -> bool:
        return not self.statements and "=" not in self.text

    @property
    def equations(self) -> list[list[Expr]]:
        """The sides of each statement, for typesetting. A bare "ΣM = 0" has none."""
        return [each.as_written for each in self.statements if not each.is_heading]


@dataclass(frozen=True)
class CheckedWorking:
    lines: tuple[CheckedLine, ...]

    @property
    def first_wrong(self) -> int | None:
        """The number of the first line that is wrong."""
        return next((each.line for each in self.lines if each.status == "wrong"), None)

    @property
    def summary(self) -> str:
        if self.first_wrong:
            return f"The first wrong line is line {self.first_wrong}."
        statuses = [each.status for each in self.lines if not each.is_prose]
        if "right" not in statuses:
            return "No line could be checked." if statuses else "There is no equation to check."
        unchecked = statuses.count("unchecked")
        return (
            f"No line is wrong, but {unchecked} could not be checked."
            if unchecked
            else "Every equation is right."
        )

    def without_reasons(self) -> "CheckedWorking":
        """For an assignment that gives no hints."""
        return CheckedWorking(
            tuple(replace(each, message="") if each.status == "wrong" else each for each in self.lines)
        )

    def as_json(self) -> dict[str, Any]:
        lines = [
            {"line": each.line, "text": each.text, "status": each.status, "message": each.message}
            for each in self.lines
        ]
        return {"first_wrong": self.first_wrong, "lines": lines}
