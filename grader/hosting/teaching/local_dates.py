"""Dates as staff give and see them: on the wall clock of the course's time zone."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from grader.course.assignment.deadline import parse_due, parse_opening
from grader.errors import InputError
from grader.hosting.teaching.yaml_text import data_in, with_settings

DATE_KEYS = ("opens", "due", "closes")
_REGIONS = ("Africa", "America", "Antarctica", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")
_YEARS = range(1970, 3000)


@cache
def zone_names() -> tuple[str, ...]:
    return ("UTC", *sorted(name for name in available_timezones() if name.split("/")[0] in _REGIONS))


def date_text(day: str, time: str, zone: str) -> str:
    """A form's two fields as an assignment writes them; empty without a day."""
    return " ".join(filter(None, (day.strip(), time.strip(), zone))) if day.strip() else ""


def moment_in(day: str, time: str, zone: str) -> datetime:
    """The last moment of the minute, or else the day, that a form's two fields name."""
    try:
        if (moment := parse_due(date_text(day, time, zone))).year in _YEARS:
            return moment
    except InputError:
        pass
    raise InputError("Give a whole date, with four figures for the year.")


def dates_in(text: str, zone: str) -> Iterator[tuple[str, datetime]]:
    """An assignment's dates in the zone. One that names no zone has the due date's, or else this one."""
    data = data_in(text)
    found = {
        key: (parse_opening if key == "opens" else parse_due)(data[key]) for key in DATE_KEYS if key in data
    }
    assumed = found["due"].tzinfo if "due" in found else None
    for key, moment in found.items():
        if moment.year not in _YEARS:
            raise InputError(f"'{data[key]}' is too far away. Check its year.")
        yield (
            key,
            moment.replace(tzinfo=moment.tzinfo or assumed or ZoneInfo(zone)).astimezone(ZoneInfo(zone)),
        )


def with_zone(text: str, zone: str) -> str:
    """The assignment with the zone on dates that have none, which would otherwise be in the server's."""
    data = data_in(text)
    try:
        bare = [key for key in DATE_KEYS if key in data and not parse_due(str(data[key])).tzinfo]
    except InputError:
        return text  # Checking the assignment then names the line.
    if not bare or ("due" in data and "due" not in bare):
        return text
    return with_settings(text, {key: f"{data[key].strip()} {zone}" for key in bare})


def shifted_dates(text: str, zone: str, days: int) -> dict[str, str]:
    """An assignment's dates so many days later, at the same time of day although the clocks may change."""
    return {
        key: f"{moment + timedelta(days=days):%Y-%m-%d %H:%M} {zone}" for key, moment in dates_in(text, zone)
    }
