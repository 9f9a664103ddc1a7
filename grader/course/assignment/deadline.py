"""Due dates, late penalties, and shares such as 50%, in which penalties and credit are written."""

import math
import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from grader.errors import InputError

_SHARE = re.compile(r"(\d+[.,]?\d*|[.,]\d+)\s*(%?)")
_DUE = re.compile(
    r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)"
    r"(?:(?:T|\s+)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d))?(?:\s*(?P<half>[ap]m)\b)?)?"
    r"\s*(?P<zone>\S*)",
    re.IGNORECASE,
)
_OFFSET = re.compile(r"(?:UTC|GMT)?([+-])(1[0-4]|0?\d)(?::?([0-5]\d))?", re.IGNORECASE)
_PENALTY = re.compile(r"(.*?)(?:\s*(?:per|an?|/)\s*(day|hour))?", re.IGNORECASE | re.DOTALL)
_PERIODS = {"day": timedelta(days=1), "hour": timedelta(hours=1)}
_FURTHEST_ZONES = (timezone(timedelta(hours=-12)), timezone(timedelta(hours=14)))


@dataclass(frozen=True)
class LatePenalty:
    share: float
    period: timedelta | None = None
    """The share is taken once for each such period begun, or else just once."""

    def after(self, delay: timedelta) -> float:
        """The share taken off work that is this late."""
        if delay <= timedelta(0):
            return 0.0
        return min(1.0, self.share * (math.ceil(delay / self.period) if self.period else 1))

    def share_for(self, submitted: datetime, due: datetime) -> float:
        """The share taken off. With no zone, `submitted` is in `due`'s, and `due` in this computer's."""
        if submitted.tzinfo is None:
            return self.after(submitted - due.replace(tzinfo=None))
        # On the wall clock, so that a day late is still a day when the clocks change.
        return self.after(submitted.astimezone(due.tzinfo).replace(tzinfo=None) - due.replace(tzinfo=None))

    def depends_on_zone(self, submitted: datetime, due: datetime) -> bool:
        """Whether a computer somewhere else could take another share."""
        if due.tzinfo or not submitted.tzinfo:
            return False
        return len({self.share_for(submitted, due.replace(tzinfo=zone)) for zone in _FURTHEST_ZONES}) > 1


def parse_share(text: str) -> float:
    """A share from 0 to 1, written like 50% or 0.5."""
    if match := _SHARE.fullmatch(text.strip()):
        share = float(match[1].replace(",", ".")) / (100 if match[2] else 1)
        if share <= 1:
            return share
    raise InputError(f"'{text}' is not a share from 0% to 100%. Write it like 50% or 0.5.")


def parse_penalty(text: str) -> LatePenalty:
    match = _PENALTY.fullmatch(text.strip())
    assert match
    try:
        if not match[1].endswith("%"):
            raise InputError
        return LatePenalty(parse_share(match[1]), _PERIODS.get((match[2] or "").lower()))
    except InputError:
        raise InputError(
            f"'{text}' is not a penalty. Write it like 10%, 10% per day or 1% per hour."
        ) from None


def parse_due(text: str) -> datetime:
    """The last moment that is on time: the end of the day, minute or second that the text names."""
    mistake = InputError(f"'{text}' is not a date and time. Write it like 2026-09-14 23:59 America/Chicago.")
    match = _DUE.fullmatch(text.strip())
    if not match:
        raise mistake
    hour = int(match["hour"] or 23)
    if match["half"]:
        hour = hour % 12 + (12 if match["half"].lower() == "pm" else 0)
    year, month, day = int(match["year"]), int(match["month"]), int(match["day"])
    zone = _zone(match["zone"])
    try:
        return datetime(
            year, month, day, hour, int(match["minute"] or 59), int(match["second"] or 59), 999_999, zone
        )
    except ValueError:
        raise mistake from None


def parse_opening(text: str) -> datetime:
    """The first moment of the day, minute or second that the text names."""
    end, named = parse_due(text), _DUE.fullmatch(text.strip())
    assert named
    start = end.replace(second=int(named["second"] or 0), microsecond=0)
    return start if named["hour"] else start.replace(hour=0, minute=0)


def _zone(name: str) -> tzinfo | None:
    if not name:
        return None
    if name.upper() in ("Z", "UTC", "GMT"):
        return UTC
    if match := _OFFSET.fullmatch(name):
        offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-offset if match[1] == "-" else offset)
    try:
        # Abbreviations are refused: CST is three zones, and EST ignores summer time.
        if "/" in name:
            return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        pass
    raise InputError(f"'{name}' is not a known time zone. Write it like Europe/Berlin, UTC or -05:00.")
