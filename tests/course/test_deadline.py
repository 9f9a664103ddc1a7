from datetime import UTC, datetime, timedelta

import pytest

from grader.course.assignment.deadline import parse_due, parse_penalty
from grader.errors import InputError


@pytest.mark.parametrize(
    ("due", "penalty", "submitted", "share"),
    [
        ("2026-09-14 23:59", "10%", "2026-09-14 23:59:59", 0),
        ("2026-09-14 23:59", "10%", "2026-09-15 00:00:00", 0.1),
        ("2026-09-14", "10%", "2026-09-14 23:30", 0),
        ("2026-09-14 5:00 pm", "10%", "2026-09-14 16:59", 0),
        ("2026-09-14 12:00 AM", "10%", "2026-09-14 00:01", 0.1),
        ("2026-09-14", "10%", "2026-09-30 00:00", 0.1),
        ("2026-09-14", "10% per day", "2026-09-15 23:59", 0.1),
        ("2026-09-14", "10% per day", "2026-09-16 00:00", 0.2),
        ("2026-09-14", "10%/day", "2026-12-01 00:00", 1),
        ("2026-09-14 12:00", "1% an hour", "2026-09-14 14:30", 0.03),
        ("2026-09-14 23:59 America/Chicago", "10%", "2026-09-15 04:59+00:00", 0),
        ("2026-09-14 23:59 America/Chicago", "10%", "2026-09-15 05:00+00:00", 0.1),
        ("2026-12-14 23:59 America/Chicago", "10%", "2026-12-15 05:30+00:00", 0),
        ("2026-09-14T23:59:00+02:00", "10%", "2026-09-14 22:00+00:00", 0.1),
        ("2026-09-14 23:59 -05:00", "10%", "2026-09-14 23:00", 0),
        ("2026-09-14 23:59", "10%", "2026-09-12 12:00+00:00", 0),
        ("2026-09-14 23:59", "10%", "2026-09-18 12:00+00:00", 0.1),
    ],
)
def test_share_taken(due, penalty, submitted, share):
    taken = parse_penalty(penalty).share_for(datetime.fromisoformat(submitted), parse_due(due))
    assert taken == pytest.approx(share)


@pytest.mark.parametrize(("minutes_late", "share"), [(-1, 0), (1, 0.1)])
def test_a_due_date_without_a_zone_is_on_this_computers_clock(minutes_late, share):
    submitted = datetime(2026, 9, 14, 12).astimezone(UTC) + timedelta(minutes=minutes_late)
    penalty, due = parse_penalty("10%"), parse_due("2026-09-14 12:00")
    assert (penalty.share_for(submitted, due), penalty.depends_on_zone(submitted, due)) == (share, True)
    assert not penalty.depends_on_zone(submitted - timedelta(days=2), due)


@pytest.mark.parametrize(
    "text", ["01/02/2026", "2026-02-30", "2026-09-14 25:00", "2026-09-14 9:00 CST", "2026-09-14 ../../etc/x"]
)
def test_bad_due_dates(text):
    with pytest.raises(InputError, match="Write it like"):
        parse_due(text)


@pytest.mark.parametrize("text", ["1", "0.5", "110%", "10% per week", "lots"])
def test_bad_penalties(text):
    with pytest.raises(InputError, match="10% per day"):
        parse_penalty(text)
