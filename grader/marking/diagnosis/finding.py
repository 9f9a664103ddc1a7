"""What a diagnosis comes to."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    code: str | None
    """A key of `DIAGNOSIS_NAMES`; None where no cause is known."""
    hint: str
    """It never states the key."""
    earns_credit: bool = True
    """False where the hint is worth giving, but the cause is too doubtful to reward."""
