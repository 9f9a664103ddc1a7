"""What it costs to give every student different numbers: `grader grade` with and without, on an empty cache.

Both classes make the same kinds of mistake, equally often, and round their answers alike. With the same
numbers most answers are then an earlier student's to the letter, and are marked once. So a third class has
the same numbers but no two answers alike: against it, the ratio is the cost of the numbers themselves.

python -m benchmarks.own_numbers [--students 2000]
"""

import argparse
import csv
import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks.class_size import PROBLEMS, Cost, cost_of_grading, write_assignment, write_classes

_ENTRIES = {entry["id"]: entry for entry in PROBLEMS}
CASES = {
    "a deflection; two loads vary": [_ENTRIES["hibbeler-12-95"]],
    "a deflection and a choice; load and length vary": [_ENTRIES["quiz-02"]],
    "reactions and maxima; one load varies": [_ENTRIES["hibbeler-12-121"]],
    "a curve and its maximum; two loads vary": [_ENTRIES["hibbeler-12-39"]],
}
_HOMEWORK_SHARE = 4
"""The whole homework is marked for a class this many times smaller."""
_CLASSES = {"same": ("same", False), "own": ("ranges", False), "unalike": ("same", True)}
_ROUNDS = 3

Files = tuple[Path, ...]
"""A class's assignment and answers."""


def write_class(folder: Path, entries: Sequence[dict], students: int, numbers: str, unalike: bool) -> Files:
    folder.mkdir()
    assignment = write_assignment(folder, entries, numbers, "hints")
    return assignment, *write_classes(assignment, [students], unalike)


def share_distinct(answers: Path) -> float:
    """The share of answers that no earlier student gave."""
    _, *rows = csv.reader(answers.read_text("utf-8").splitlines())
    cells = [cell for row in rows for cell in enumerate(row[2:])]
    return len(set(cells)) / len(cells)


def least_costs(classes: Sequence[Files]) -> list[Cost]:
    """Each class's least cost in a few rounds, taken in turn, since a shared machine only ever adds time."""
    rounds = [[cost_of_grading(*files) for files in classes] for _ in range(_ROUNDS)]
    return [Cost(*map(min, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def run(students: int) -> None:
    cases = [(name, entries, students) for name, entries in CASES.items()]
    cases.append(("20 parts of 8 problems", PROBLEMS, students // _HOMEWORK_SHARE))
    print("Each pair is the same numbers for all, then each student's own. Last is the third class.")
    print(
        f"{'':48} {'students':>8} {'distinct':>10} {'CPU s':>12} {'ratio':>6} {'seconds':>12} {'ratio':>6} "
        f"{'CPU s':>8} {'ratio':>6}"
    )
    for name, entries, size in cases:
        with tempfile.TemporaryDirectory() as scratch:
            classes = [write_class(Path(scratch, key), entries, size, *how) for key, how in _CLASSES.items()]
            few, many, _ = (share_distinct(answers) for _, answers in classes)
            same, own, unalike = least_costs(classes)
        print(
            f"{name:48} {size:>8,} {few:>5.0%}{many:>5.0%} "
            f"{same.processor_seconds:>6.1f}{own.processor_seconds:>6.1f} "
            f"{own.processor_seconds / same.processor_seconds:>6.1f} "
            f"{same.seconds:>6.1f}{own.seconds:>6.1f} {own.seconds / same.seconds:>6.1f} "
            f"{unalike.processor_seconds:>8.1f} {own.processor_seconds / unalike.processor_seconds:>6.1f}",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=2000)
    run(**vars(parser.parse_args()))
