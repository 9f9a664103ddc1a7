"""Whole commands by the clock: starting up, a first answer with an empty cache, and verifying the bank.

python -m benchmarks.commands
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

ROUNDS = 7
GRADER = [sys.executable, "-m", "grader"]
RIGHT = [*GRADER, "check", "quiz-01", "deflection_B", "-wL^4/12EI"]
# A wrong answer with no known cause is the slowest: every likely mistake is solved.
FIRST_ANSWERS = {
    "first answer, right": RIGHT,
    "first answer, wrong": [*GRADER, "check", "exam-2", "reaction_B", "7p0 a/9 - M0/a"],
    "first, inverse question": [*GRADER, "check", "hibbeler-12-133", "position_a", "L/3"],
    "first, lightest shape": [*GRADER, "check", "hibbeler-12-102", "section", "W12x26"],
}


def seconds(command: list[str], cache: str) -> float:
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "GRADER_CACHE": cache})
    if done.returncode > 1 or "Traceback" in done.stderr:
        raise SystemExit(done.stderr)
    return time.perf_counter() - started


def warm(command: list[str]) -> float:
    with tempfile.TemporaryDirectory() as cache:
        seconds(command, cache)
        return statistics.median(seconds(command, cache) for _ in range(ROUNDS))


def cold(command: list[str], rounds: int = 3) -> float:
    def once() -> float:
        with tempfile.TemporaryDirectory() as cache:
            return seconds(command, cache)

    return statistics.median(once() for _ in range(rounds))


def run() -> None:
    baseline = warm([sys.executable, "-c", "import sympy"])
    times = {
        "import sympy": baseline,
        "grader --help": warm([*GRADER, "--help"]),
        "grader check, key cached": warm(RIGHT),
        **{name: cold(command) for name, command in FIRST_ANSWERS.items()},
    }
    print(f"{'whole process':<28}{'time':>10}{'ratio':>8}")
    for name, taken in times.items():
        print(f"{name:<28}{taken:>8.2f} s{taken / baseline:>8.2f}")
    print(f"{'grader verify, empty cache':<28}{cold([*GRADER, 'verify'], rounds=1):>8.2f} s")


if __name__ == "__main__":
    run()
