import pytest

from grader.lms.intake.times import parse_time, read_times


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("2026-09-14 21:15:00 UTC", "2026-09-14T21:15:00+00:00"),
        ("2026-09-14T21:15:30.123456-07:00", "2026-09-14T21:15:30-07:00"),
        ("2026/09/14 9:15:00 PM GMT+5:30", "2026-09-14T21:15:00+05:30"),
        ("2026/09/14 12:15:00 a.m. AST", "2026-09-14T00:15:00"),
        ("14 September 2026  12:15 PM", "2026-09-14T12:15:00"),
        ("Monday, September 14, 2026 9:15:00 PM EDT", "2026-09-14T21:15:00"),
        ("mardi 15 décembre 2026, 21:15", "2026-12-15T21:15:00"),
        ("3. März 2026 21:15", "2026-03-03T21:15:00"),
        ("03.04.2026 21:15", "2026-04-03T21:15:00"),
        ("46279.5", "2026-09-14T12:00:00"),
        ("2026-09-14", "2026-09-14T00:00:00"),
    ],
)
def test_times_as_they_are_written(text, time):
    assert parse_time(text).isoformat() == time


@pytest.mark.parametrize("text", ["", "-", "soon", "9:15", "2026-13-40 09:15", "2026-09-14 25:00"])
def test_what_is_no_time(text):
    assert parse_time(text) is None


@pytest.mark.parametrize(("other", "month"), [("3/14/2026 9:00", 3), ("14/3/2026 9:00", 4)])
def test_one_clear_date_settles_the_order_for_the_column(other, month):
    times = read_times(["3/4/2026 9:00", other])
    assert (times.ambiguous, times.month_first["3/4/2026 9:00"].month) == ([], month)


def test_ambiguous_dates_give_an_order_only_if_both_readings_agree():
    assert read_times(["3/5/2026", "3/4/2026"]).ranks() == {"3/4/2026": 1, "3/5/2026": 2}
    assert read_times(["4/3/2026", "3/4/2026"]).ranks() == {}
