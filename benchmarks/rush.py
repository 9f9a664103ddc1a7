"""The rush before a deadline: a class hands in to `grader host` while it is being marked again.

Each student has their own numbers, and previews and hands in a new wrong answer every few seconds. A third
of the way through, the tolerance changes. It runs on loopback, for a bounded time, and the load is made on
the same cores. With GRADER_DATABASE_URL naming an empty PostgreSQL database, give `--servers 2`.

    python -m benchmarks.rush [--students 500] [--seconds 30] [--pause 5] [--servers 1]
"""

import argparse
import http.client
import json
import random
import re
import secrets
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from sqlalchemy import func, select

from grader.course.assignment.assignment import parse_assignment
from grader.course.submission import Identity
from grader.hosting.importing import import_assignment
from grader.hosting.opening import database_url, open_site
from grader.hosting.storage.tables import AnswerRow, WorkRow
from grader.hosting.work.assignments import AssignmentSource, revise_assignment
from grader.hosting.work.marking_again import stale_count

PARTS = [("quiz-02", "deflection_A"), ("quiz-03", "deflection_B"), ("quiz-14", "deflection_C")]
TEXT = f"format: 2\ntitle: Rush\nsecret: {secrets.token_hex(8)}\nvary: true\nproblems:\n" + "".join(
    f"  - {{id: {problem}, parts: [{part}]}}\n" for problem, part in PARTS
)


class Browser:
    def __init__(self, port: int, assignment: int, token: str) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        self.path = f"/api/assignments/{assignment}"
        self.headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        self.seconds: list[float] = []
        self.errors: list[str] = []

    def send(self, route: str = "", body: dict | None = None) -> bool:
        try:
            data = json.dumps(body).encode() if body else None
            self.connection.request("POST" if body else "GET", self.path + route, data, self.headers)
            response = self.connection.getresponse()
            reply = response.read()
        except (OSError, http.client.HTTPException) as error:
            self.errors.append(repr(error))
            self.connection.close()
            return False
        if response.status != 200:
            self.errors.append(f"{response.status} {reply!r}")
        return response.status == 200

    def work(self, until: float, pause: float) -> None:
        chance = random.Random(self.headers["Authorization"])
        time.sleep(chance.uniform(0, pause))
        while time.monotonic() < until:
            problem, part = chance.choice(PARTS)
            body = {"problem": problem, "part": part, "answer": f"-{chance.uniform(500, 900):.2f} mm"}
            self.send("/preview", body)
            started = time.perf_counter()
            if self.send("/answers", body | {"request_id": secrets.token_hex(8)}):
                self.seconds.append(time.perf_counter() - started)
            time.sleep(min(chance.uniform(0.5, 1.5) * pause, max(0, until - time.monotonic())))


@contextmanager
def server(folder: str, workers: int) -> Iterator[int]:
    command = [
        sys.executable,
        "-m",
        "grader",
        "host",
        "--port",
        "0",
        "--data",
        folder,
        f"--workers={workers}",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield int(re.search(r":(\d+)/", process.stdout.readline())[1])
        finally:
            process.terminate()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name, default in (("students", 500), ("seconds", 30), ("pause", 5), ("servers", 1)):
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    roster = [Identity(f"s{number}") for number in range(options.students)]
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        site = stack.enter_context(closing(open_site(database_url(Path(folder)))))
        assignment = parse_assignment(TEXT, "rush.yaml", roster=roster)
        with site.writing() as db:
            imported = import_assignment(db, assignment)
        number = imported.assignment.id
        ports = [
            stack.enter_context(server(folder, max(1, 2 // options.servers))) for _ in range(options.servers)
        ]
        browsers = [
            Browser(ports[index % len(ports)], number, token)
            for index, (_, token) in enumerate(imported.students)
        ]
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(Browser.send, browsers))  # They have all opened it before.
        until = time.monotonic() + options.seconds
        threads = [threading.Thread(target=one.work, args=(until, options.pause)) for one in browsers]
        for thread in threads:
            thread.start()
        time.sleep(options.seconds / 3)
        with site.writing() as db:
            revise_assignment(db, number, AssignmentSource(TEXT + "tolerance: 2%\n"), "The benchmark")
        for thread, browser in zip(threads, browsers, strict=True):
            thread.join()
            browser.connection.close()
        with site.reading() as db:
            stored = db.scalar(select(func.count(AnswerRow.id)).join(WorkRow).filter_by(assignment_id=number))
            stale = stale_count(db, number)
    times = [seconds for one in browsers for seconds in one.seconds]
    errors = [error for one in browsers for error in one.errors]
    median, most = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(
        f"{len(times)} hand-ins acknowledged, {stored} stored, {len(errors)} errors, {stale} left to re-mark"
    )
    print(
        f"median {1000 * median:.0f} ms, 95% within {1000 * most:.0f} ms, slowest {1000 * max(times):.0f} ms"
    )
    if errors or stored != len(times):
        sys.exit(f"The first error: {errors[0]}" if errors else "Answers were lost.")


if __name__ == "__main__":
    main()
