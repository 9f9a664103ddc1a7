"""How the time and memory of `grader grade` grow with the class: 20 parts, own numbers, an empty cache.

python -m benchmarks.class_size [--sizes 100 1000] [--ranges] [--reveal key]
"""

import argparse
import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import psutil

from grader.course.assignment.assignment import Assignment, load_assignment
from grader.marking.diagnosis.mistakes.likely import misreadings
from grader.notation.printing.plain import plain
from grader.notation.tree import mul, neg, number
from grader.problems.cache import storing_only_slow_results
from grader.problems.display import in_working_units
from grader.problems.keys import keys_for
from grader.problems.problem import Part, Problem
from grader.processes import map_in_batches, usable_cores

SIZES = (100, 1000, 10_000)
SHARE_WRONG = 1 / 3


def steps(first: float, last: float, step: float, unit: str) -> dict[str, str]:
    return {"from": f"{first} {unit}", "to": f"{last} {unit}", "step": f"{step} {unit}"}


# Each with ranges so fine that few students share their numbers.
PROBLEMS = [
    {"id": "quiz-02", "vary": {"L": steps(2, 3, 0.05, "m"), "P": steps(20, 60, 0.1, "kN")}},
    {"id": "hibbeler-12-39", "vary": {"P1": steps(20, 40, 0.2, "kN"), "P2": steps(10, 20, 0.1, "kN")}},
    {"id": "hibbeler-12-20", "vary": {"P": steps(5, 15, 0.1, "kip"), "M0": steps(10, 30, 0.2, "kip*ft")}},
    {
        "id": "hibbeler-12-121",
        "parts": ["reaction_A", "reaction_B", "max_shear", "highest_moment"],
        "vary": {"P": steps(200, 700, 0.1, "N")},
    },
    {"id": "hibbeler-12-58", "vary": {"M0": steps(10, 60, 0.01, "kip*ft")}},
    {"id": "hibbeler-12-135", "vary": {"P": steps(500, 1000, 5, "lb"), "I": steps(400, 600, 2, "in^4")}},
    {"id": "hibbeler-12-88", "vary": {"P1": steps(2, 7, 0.05, "kip"), "P2": steps(4, 9, 0.05, "kip")}},
    {"id": "hibbeler-12-95", "vary": {"w": steps(2, 7, 0.05, "kN/m"), "P": steps(10, 30, 0.2, "kN")}},
]


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float


def write_assignment(folder: Path, entries: Sequence[dict], numbers: str, reveal: str) -> Path:
    """`numbers` is "same", "automatic" (200 sets for each problem) or "ranges"."""
    vary = {} if numbers == "ranges" else {"vary": numbers == "automatic"}
    problems = [entry | vary for entry in entries]
    path = folder / "homework.yaml"
    data = {"format": 1, "title": "Benchmark", "secret": "benchmark", "reveal": reveal, "problems": problems}
    path.write_text(json.dumps(data), "utf-8")
    return path


def typed_answer(problem: Problem, part: Part, dice: random.Random, unalike: bool) -> str:
    """The key to a few figures; or a wrong sign, unit, beam or sum, or a blank.

    `unalike` answers are up to 0.1% out and have more figures, so that no two students type the same one.
    """
    key, is_wrong = keys_for(problem)[part.id], dice.random() < SHARE_WRONG
    if key.value is None:
        return dice.choice(part.choices).letter if is_wrong else key.text
    value = key.value
    if is_wrong:
        if dice.random() < 0.1:
            return dice.choice(["", "", "", "ran out of time"])
        misread = [mistake.value for mistake in misreadings(problem, part)] or [value]
        slipped = mul(number(dice.uniform(0.3, 2.5)), value)
        mistaken = [neg(value), mul(number(1000), value), slipped, slipped, *dice.choices(misread, k=2)]
        value = problem.domain.resolve(dice.choice(mistaken))
    figures = dice.choice([3, 4, 5])
    if unalike:
        value, figures = mul(number(dice.uniform(0.999, 1.001)), value), 7
    return plain(in_working_units(value, problem, part.context.unit, figures))


def answer_row(assignment: Assignment, index: int, unalike: bool) -> list[str]:
    student, dice = f"s{index:05}", random.Random(index)
    row = [student, f"Student {index}"]
    for assigned in assignment.problems:
        problem = assignment.problem_for(assigned, student)
        row += [typed_answer(problem, problem.part(part), dice, unalike) for part in assigned.points]
    return row


@storing_only_slow_results()
def answer_rows(assignment: Assignment, unalike: bool, indices: Sequence[int]) -> list[list[str]]:
    return [answer_row(assignment, index, unalike) for index in indices]


def write_classes(path: Path, sizes: Sequence[int], unalike: bool = False) -> list[Path]:
    assignment = load_assignment(path)
    header = ["student_id", "name", *(".".join(key) for key in assignment.points)]
    rows = list(map_in_batches(partial(answer_rows, assignment, unalike), range(max(sizes)), usable_cores()))
    files = [path.with_name(f"answers-{size}.csv") for size in sizes]
    for file, size in zip(files, sizes, strict=True):
        with file.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([header, *rows[:size]])
    return files


def cost_of_grading(assignment: Path, answers: Path) -> Cost:
    """Runs `grader grade` and measures it. Memory is the largest sum over it and its workers at one time."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [sys.executable, "-m", "grader", "grade", assignment, answers, "-o", Path(scratch, "out")]
        environment = {**os.environ, "GRADER_CACHE": str(Path(scratch, "cache"))}
        started, peak, processor = time.perf_counter(), 0, {}
        grading = psutil.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        while grading.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = [grading, *grading.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
                processor |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
            time.sleep(0.1)
        if grading.returncode:
            raise SystemExit(grading.stderr.read().decode())
        return Cost(time.perf_counter() - started, sum(processor.values()), peak / 1e6)


def run(sizes: Sequence[int] = SIZES, ranges: bool = False, reveal: str = "hints") -> None:
    with tempfile.TemporaryDirectory() as scratch:
        assignment = write_assignment(Path(scratch), PROBLEMS, "ranges" if ranges else "automatic", reveal)
        print(f"grader grade: 20 parts, {'listed' if ranges else 'automatic'} numbers, reveal: {reveal}")
        print(f"{'students':>9} {'seconds':>8} {'CPU s':>8} {'ms each':>8} {'peak MB':>8}")
        for size, answers in zip(sizes, write_classes(assignment, sizes), strict=True):
            cost = cost_of_grading(assignment, answers)
            print(
                f"{size:>9,} {cost.seconds:>8.1f} {cost.processor_seconds:>8.1f} "
                f"{1000 * cost.seconds / size:>8.1f} {cost.megabytes:>8.0f}",
                flush=True,
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=SIZES)
    parser.add_argument("--ranges", action="store_true", help="give nearly every student different numbers")
    parser.add_argument("--reveal", default="hints")
    run(**vars(parser.parse_args()))
