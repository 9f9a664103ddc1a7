"""The result of marking one answer."""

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
