"""Letting one thread of a process work at a time.

Python runs one thread at a time anyway, but changes between them at every call to the database. A thread
that held SQLite's one lock for writing would wait for all the others at each statement, and so would every
other writer. This only decides who goes first: nothing relies on it for being correct.
"""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TypeVar

_LONGEST_TURN_SECONDS = 0.03
_LONGEST_REST_SECONDS = 0.1
_LOOK_AGAIN_SECONDS = 0.004

_Item = TypeVar("_Item")


class Turns:
    """The right to work next. A thread that overruns its turn goes on, but is no longer waited for."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._holder: int | None = None
        self._began = 0.0
        self._wanting: set[int] = set()

    def take(self) -> None:
        self._wanting.add(me := threading.get_ident())
        while not self._lock.acquire(timeout=_LONGEST_TURN_SECONDS):
            if time.monotonic() - self._began >= _LONGEST_TURN_SECONDS:
                break
        self._holder, self._began = me, time.monotonic()
        self._wanting.discard(me)

    def end(self) -> None:
        """Ends this thread's turn, if it has it."""
        if self._holder == threading.get_ident():
            self._holder = None
            with suppress(RuntimeError):  # Its turn was taken over just then.
                self._lock.release()

    def rest(self) -> None:
        """Waits a little for a moment when no other thread wants a turn."""
        until = time.monotonic() + _LONGEST_REST_SECONDS
        while self._is_wanted() and time.monotonic() < until:
            time.sleep(_LOOK_AGAIN_SECONDS)

    def giving_way(self, items: Iterable[_Item]) -> Iterator[_Item]:
        """The items of a long task, each in a turn of its own after a rest."""
        try:
            for item in items:
                self.end()
                self.rest()
                self.take()
                yield item
        finally:
            self.end()

    def _is_wanted(self) -> bool:
        is_taken = self._lock.locked() and time.monotonic() - self._began < _LONGEST_TURN_SECONDS
        return is_taken or bool(self._wanting)
