"""Threads take turns, and a slow one holds up nobody."""

from concurrent.futures import ThreadPoolExecutor, wait

from grader.hosting.storage import turns
from grader.hosting.storage.turns import Turns


def test_a_thread_waits_until_the_turn_before_it_ends(monkeypatch):
    monkeypatch.setattr(turns, "_LONGEST_TURN_SECONDS", 60)
    queue = Turns()
    queue.take()
    with ThreadPoolExecutor(1) as other:
        other.submit(queue.end).result()  # It is not theirs to end.
        taken = other.submit(queue.take)
        assert not wait([taken], timeout=0.05).done
        queue.end()
        taken.result(timeout=30)


def test_a_turn_that_is_never_ended_stops_no_request_and_no_long_task():
    queue = Turns()
    queue.take()
    with ThreadPoolExecutor(1) as other:
        other.submit(queue.take).result(timeout=30)
    assert list(queue.giving_way("abc")) == ["a", "b", "c"]
