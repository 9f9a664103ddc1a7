"""What reading and marking one answer come to."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from grader.notation.tree import Expr

Verdict: TypeAlias = Literal["correct", "partial", "incorrect", "blank", "unreadable"]


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    credit: float
    """From 0 to 1."""
    read_as: str | None
    """How the answer was understood, in plain text; None where it is blank or unreadable."""
    diagnosis: str | None
    message: str
    """A hint, or why the answer cannot be read. It never states the key."""
    reading: Expr | None = field(default=None, repr=False, compare=False)
    """The tree behind `read_as`, for typesetting and plotting. Not part of the public interface."""


@dataclass(frozen=True)
class Diagnosis:
    code: str | None
    """A key of `DIAGNOSIS_NAMES`; None where no cause is known."""
    hint: str
    """It never states the key."""
    earns_credit: bool = True
    """False where the hint is worth giving, but the cause is too doubtful to reward."""


def verdict_for(credit: float) -> Verdict:
    return "correct" if credit == 1 else "partial" if credit else "incorrect"


def wrong_mark(
    found: Diagnosis, credits: Mapping[str, float], read_as: str | None, reading: Expr | None
) -> Mark:
    """A wrong answer's mark with this cause, and the credit that the cause earns."""
    credit = credits.get(found.code, 0.0) if found.code and found.earns_credit else 0.0
    return Mark("partial" if credit else "incorrect", credit, read_as, found.code, found.hint, reading)


def diagnosed(mark: Mark, found: Diagnosis, credits: Mapping[str, float]) -> Mark:
    return wrong_mark(found, credits, mark.read_as, mark.reading)


@dataclass(frozen=True)
class Preview:
    """How an answer will be read, before it is marked."""

    read_as: str | None = None
    """None where the answer is blank or unreadable."""
    reading: Expr | None = None
    """The tree behind `read_as`, for typesetting only; None for a letter or a word."""
    message: str = ""
    """Why it cannot be read."""
    position: int | None = None
    """The index of the character at fault."""
    value: Expr | None = None
    """For plotting and comparing: upward and counterclockwise are positive, whatever the policy."""
