"""Submission times, as LMSs and spreadsheets write them."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from grader.files.tables.columns import header_key

# How the months begin in English, German, French, Spanish, Portuguese, Italian and Dutch.
_MONTHS = (
    ("jan", "ene", "gen"),
    ("feb", "fev"),
    ("mar", "mrz", "maa", "mrt"),
    ("apr", "avr", "abr"),
    ("may", "mai", "mag", "mei"),
    ("jun", "juin", "giu"),
    ("jul", "juil", "lug"),
    ("aug", "aou", "ago"),
    ("sep", "set"),
    ("oct", "okt", "out", "ott"),
    ("nov",),
    ("dec", "dez", "dic"),
)
_CLOCK = re.compile(
    r"(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?\s?m\b\.?)?\s*"
    r"(?:(?:UTC|GMT)?\s*([+-])(\d\d?):?(\d\d)?\b|(UTC|GMT|Z)\b)?",
    re.IGNORECASE,
)
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d\d?)\2(\d\d?)(?!\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)")
_SPREADSHEET_DAYS = re.compile(r"[4-6]\d{4}(?:[.,]\d+)?")
_UNIX_SECONDS = re.compile(r"\d{10}")
_NEAR_DAYS = 14


@dataclass(frozen=True)
class Times:
    """A column of times, by the text of each. Those that cannot be read are left out."""

    month_first: dict[str, datetime]
    day_first: dict[str, datetime]
    """The same as `month_first`, unless nothing in the column says which 3/4/2026 is."""

    @property
    def ambiguous(self) -> list[str]:
        return [text for text, time in self.month_first.items() if self.day_first.get(text) != time]

    def near(self, due: datetime) -> dict[str, datetime] | None:
        """The reading that lies close to the due date, if the other is clearly further from it."""
        readings = [self.month_first, self.day_first]
        days = [max(abs((times[text].date() - due.date()).days) for text in times) for times in readings]
        is_clear = min(days) <= _NEAR_DAYS and max(days) >= min(days) + _NEAR_DAYS
        return readings[days.index(min(days))] if is_clear else None

    def ranks(self) -> dict[str, int]:
        """The place of each time in order, provided that both readings give the same order."""
        first, second = (
            sorted(times, key=lambda text: times[text].replace(tzinfo=None))
            for times in (self.month_first, self.day_first)
        )
        return {text: rank for rank, text in enumerate(first, 1)} if first == second else {}


def read_times(texts: Collection[str], zone: tzinfo | None = None) -> Times:
    """Reads a column of times, both month first and day first. `zone` is for times that name none."""
    month_first, day_first = (
        {text: time for text in texts if (time := parse_time(text, zone, day_first=order))}
        for order in (False, True)
    )
    if len(month_first) != len(day_first):
        month_first = day_first = max(month_first, day_first, key=len)
    return Times(month_first, day_first)


def parse_time(text: str, zone: tzinfo | None = None, *, day_first: bool = False) -> datetime | None:
    """The time in a text, or None. A zone's abbreviation is left to `in_named_zone`."""
    text = text.strip().lstrip("'")[:100]
    if _UNIX_SECONDS.fullmatch(text):
        return datetime.fromtimestamp(int(text), UTC)
    if _SPREADSHEET_DAYS.fullmatch(text):
        seconds = round(float(text.replace(",", ".")) * 86_400)
        return datetime(1899, 12, 30, tzinfo=zone) + timedelta(seconds=seconds)
    clock = _CLOCK.search(text)
    with suppress(ValueError):
        if not clock:
            return datetime(*_date(text, day_first), tzinfo=zone)
        hour = int(clock[1]) % 12 + 12 * (clock[4].lower() == "p") if clock[4] else int(clock[1])
        date = _date(f"{text[: clock.start()]} {text[clock.end() :]}", day_first)
        return datetime(*date, hour, int(clock[2]), int(clock[3] or 0), tzinfo=_zone(clock) or zone)
    return None


def _zone(clock: re.Match[str]) -> tzinfo | None:
    if not clock[5]:
        return UTC if clock[8] else None
    offset = timedelta(hours=int(clock[6]), minutes=int(clock[7] or 0))
    return timezone(-offset if clock[5] == "-" else offset)


def _date(text: str, day_first: bool) -> tuple[int, int, int]:
    if found := _YEAR_LAST.match(text.strip()):
        month, day = int(found[1]), int(found[3])
        if day_first or found[2] == ".":
            month, day = day, month
        return _full_year(found[4]), month, day
    words = map(header_key, re.findall(r"[^\W\d_]+", text))
    months = [number for word in words for number, starts in enumerate(_MONTHS, 1) if word.startswith(starts)]
    numbers = re.findall(r"\d+", text)
    if months and len(numbers) == 2:
        # The last, because a weekday comes first and "mardi" and "martes" begin like March.
        day_text, year = sorted(numbers, key=lambda digits: len(digits) == 4)
        return _full_year(year), months[-1], int(day_text)
    if found := _YEAR_FIRST.search(text):
        return int(found[1]), int(found[3]), int(found[4])
    raise ValueError(text)


def _full_year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)
