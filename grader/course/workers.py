"""Sharing the marking among processes, where it takes long enough to repay starting them."""

import os
import signal
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import repeat
from multiprocessing import get_context, parent_process
from pathlib import Path
from threading import Thread

from grader.course.assignment import Assignment, load_assignment
from grader.course.marker import Marker
from grader.course.notices import Note
from grader.course.results import StudentResult
from grader.course.scoring import Case, score_student

_WARM_UP_STUDENTS = 5
_SAMPLE_SECONDS = 0.5
_SECONDS_WORTH_SHARING = 5.0
_STUDENTS_PER_TASK = 2  # Few, because Ctrl-C waits for the tasks under way.


def score_all(
    assignment: Assignment, cases: Sequence[Case], processes: int
) -> Iterator[tuple[StudentResult, list[Note]]]:
    """In the order of the cases."""
    marker = Marker()
    started = time.monotonic()
    for done, case in enumerate(cases):
        if done <= _WARM_UP_STUDENTS:  # They pay for imports and keys, which says nothing of the pace.
            started = time.monotonic()
        elif processes > 1 and _worth_sharing(time.monotonic() - started, done, len(cases)):
            yield from score_in_processes(assignment.path, cases[done:], processes)
            return
        yield score_student(assignment, marker, case)


def _worth_sharing(seconds: float, done: int, total: int) -> bool:
    seconds_to_go = seconds / (done - _WARM_UP_STUDENTS) * (total - done)
    return seconds > _SAMPLE_SECONDS and seconds_to_go > _SECONDS_WORTH_SHARING


def score_in_processes(
    assignment: Path, cases: Sequence[Case], processes: int
) -> Iterator[tuple[StudentResult, list[Note]]]:
    pool = ProcessPoolExecutor(processes, get_context("spawn"), _start_worker)
    try:
        yield from pool.map(_score, repeat(assignment), cases, chunksize=_STUDENTS_PER_TASK)
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Ctrl-C is the parent's to handle, and a worker must not outlive a parent that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _score(assignment: Path, case: Case) -> tuple[StudentResult, list[Note]]:
    return score_student(*_worker_state(assignment), case)


@cache
def _worker_state(assignment: Path) -> tuple[Assignment, Marker]:
    return load_assignment(assignment), Marker()
