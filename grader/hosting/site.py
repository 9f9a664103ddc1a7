"""One running site: its database, its public address, and what it does besides answering requests."""

import logging
import threading
from collections.abc import Callable

from sqlalchemy import URL, update

from grader.hosting.storage.database import Database
from grader.hosting.storage.prepared import DependentInsert
from grader.hosting.storage.tables import SettingRow

_ADDRESS = "address"
_IDLE_SECONDS = 1.0
_SECONDS_AFTER_FAILURE = 10.0
_STOPPING_SECONDS = 2.0
"""A job that takes longer, such as one that waits for an LMS, is safe to cut off."""


class Site(Database):
    """The database with the site's address and jobs. Any number of processes may serve one."""

    def __init__(self, database: URL, url: str = "") -> None:
        super().__init__(database)
        self.url = url.rstrip("/")
        """The address that users see, such as https://beams.example.edu; empty if none was given."""
        self.with_new_score: list[DependentInsert] = []
        """Inserts that go with a change of score, in its transaction. They get the work's id and `now`."""
        self.jobs: list[Callable[[Site], object]] = []
        """Each is called over and over in every process, and returns something true if it has more to do."""

    def remember_address(self, address: str) -> None:
        """Notes where the site is being served, for the links that other commands print."""
        if self.secret(_ADDRESS, lambda: address) != address:
            with self.writing() as db:
                db.execute(update(SettingRow).filter_by(name=_ADDRESS).values(value=address))

    def last_address(self) -> str:
        return self.setting(_ADDRESS) or "http://127.0.0.1:8000"

    def start_jobs(self) -> Callable[[], None]:
        """Runs each job in a thread of its own. The function that is returned stops them."""
        stop = threading.Event()
        threads = [threading.Thread(target=self._repeat, args=(job, stop), daemon=True) for job in self.jobs]
        for thread in threads:
            thread.start()

        def stop_jobs() -> None:
            stop.set()
            for thread in threads:
                thread.join(_STOPPING_SECONDS)

        return stop_jobs

    def _repeat(self, job: Callable[["Site"], object], stop: threading.Event) -> None:
        pause = 0.0
        while not stop.wait(pause):
            self.turns.rest()
            try:
                pause = 0.0 if job(self) else _IDLE_SECONDS
            except Exception:
                logging.getLogger(__name__).exception("A background job failed, and will be tried again.")
                pause = _SECONDS_AFTER_FAILURE
