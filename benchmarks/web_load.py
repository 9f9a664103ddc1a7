"""How quickly `grader serve` checks answers for a class, on loopback and for a bounded time.

Each student types (two previews), checks, and pauses. No two answers are alike, so none is served from a
memory of earlier ones. The second round adds one client that sends the longest readable answers, and the
largest requests, without pause. In the third, nobody pauses at all: that measures capacity.

    python benchmarks/web_load.py [--students 50] [--seconds 10]
"""

import argparse
import http.client
import itertools
import json
import random
import re
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field

from grader.web.app import LARGEST_REQUEST

# `{}` is a number near 1, so that about half of the answers are right and the rest need a diagnosis.
ANSWERS = [
    ("quiz-01", "deflection_B", "-{} wL^4/(12EI)"),
    ("quiz-02", "deflection_A", "-14.78*{} mm"),
    ("exam-2", "reaction_D", "{} (3p0 a/4 + 3M0/(4a))"),
    ("exam-2", "deflection_H", "{} (p0 a^4/6 - M0 a^2)/(EI)"),
    ("exam-1", "curve_2", "-{} (3M0 x^2 - 2p0 a^3 x - 8M0 a x + 4M0 a^2 + 4p0 a^4)/(6EI)"),
]
TYPING_SECONDS = 0.25
THINKING_SECONDS = 1.0


@dataclass
class Round:
    port: int
    until: float
    pace: float
    """What the students' pauses are multiplied by."""
    check_seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)

    def post(self, connection: http.client.HTTPConnection, route: str, question: tuple[str, ...]) -> dict:
        body = json.dumps(dict(zip(("problem", "part", "answer"), question, strict=True)))
        try:
            connection.request("POST", f"/api/{route}", body.encode(), {"Content-Type": "application/json"})
            response = connection.getresponse()
            reply = json.loads(response.read())
        except (OSError, http.client.HTTPException, ValueError) as error:
            self.errors.append(repr(error))
            connection.close()
            return {}
        if response.status != 200:
            self.errors.append(f"{response.status} {reply}")
        return reply


def student(current: Round, seed: int) -> None:
    chance = random.Random(seed)
    with closing(current.connect()) as connection:
        while time.monotonic() < current.until:
            time.sleep(current.pace * chance.uniform(0, 2 * THINKING_SECONDS))
            problem, part, template = chance.choice(ANSWERS)
            factor = chance.uniform(0.995, 1.005) if chance.random() < 0.5 else chance.uniform(0.2, 5)
            answer = template.format(f"{factor:.6f}")
            for typed in (answer[: len(answer) // 2], answer):
                current.post(connection, "preview", (problem, part, typed))
                time.sleep(current.pace * TYPING_SECONDS)
            started = time.perf_counter()
            current.post(connection, "check", (problem, part, answer))
            current.check_seconds.append(time.perf_counter() - started)


def curve_of(terms: int, salt: int) -> tuple[str, str, str]:
    return "exam-1", "curve_2", "+".join(f"{salt % 900 + 100 + n}p0<x-a>^3 a/EI" for n in range(terms))


def heavy_sender(current: Round) -> None:
    with closing(current.connect()) as connection:
        terms = next(
            n
            for n in itertools.count(1)
            if not current.post(connection, "preview", curve_of(n + 1, 0)).get("read_as")
        )
        for salt in itertools.takewhile(lambda _: time.monotonic() < current.until, itertools.count()):
            current.post(connection, "check", curve_of(terms, salt))
            current.post(connection, "check", ("exam-1", "curve_2", "x+" * (LARGEST_REQUEST // 2 - 50)))


def run_round(port: int, students: int, seconds: float, *, heavy: bool = False, pace: float = 1.0) -> Round:
    current = Round(port, time.monotonic() + seconds, pace)
    first_seed = int(1000 * pace + 100_000 * heavy)
    threads = [threading.Thread(target=student, args=(current, first_seed + n)) for n in range(students)]
    threads += [threading.Thread(target=heavy_sender, args=(current,))] if heavy else []
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    return current


@contextmanager
def server() -> Iterator[int]:
    command = [sys.executable, "-m", "grader", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            port = int(re.search(r":(\d+)/", process.stdout.readline())[1])
            # The address is printed before the bank has loaded, and the front page waits for that.
            with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
                connection.request("GET", "/")
                connection.getresponse().read()
            yield port
        finally:
            process.terminate()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=10, help="for each of the three rounds")
    options = parser.parse_args()
    rounds = {"a class at work": {}, "with a heavy sender": {"heavy": True}, "no pauses": {"pace": 0.0}}
    errors = []
    with server() as port:
        print(
            f"{options.students} students{'checks':>17}{'median':>10}{'95%':>10}{'slowest':>10}{'errors':>8}"
        )
        for name, settings in rounds.items():
            done = run_round(port, options.students, options.seconds, **settings)
            times = done.check_seconds
            figures = (statistics.median(times), statistics.quantiles(times, n=20)[-1], max(times))
            columns = "".join(f"{1000 * seconds:>7.0f} ms" for seconds in figures)
            print(f"{name:<22}{len(times):>6}{columns}{len(done.errors):>8}")
            errors += done.errors
    if errors:
        sys.exit(f"The first error: {errors[0]}")


if __name__ == "__main__":
    main()
