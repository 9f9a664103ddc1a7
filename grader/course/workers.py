"""Sharing the work for each student among processes, where it takes long enough to repay starting them."""

import os
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import repeat
from multiprocessing import get_context, parent_process
from pathlib import Path
from threading import Thread
from typing import TypeVar

from grader.course.assignment import Assignment, load_assignment

_WARM_UP_STUDENTS = 5
_SAMPLE_SECONDS = 0.5
_SECONDS_WORTH_SHARING = 5.0
_STUDENTS_PER_TASK = 2  # Few, because Ctrl-C waits for the tasks under way.

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def share(
    job: Callable[[Assignment, _Task], _Result],
    assignment: Assignment,
    tasks: Sequence[_Task],
    processes: int,
) -> Iterator[_Result]:
    """In the order of the tasks. The job must pickle, and further processes read the assignment again."""
    started = time.monotonic()
    for done, task in enumerate(tasks):
        if done <= _WARM_UP_STUDENTS:  # They pay for imports and keys, which says nothing of the pace.
            started = time.monotonic()
        elif processes > 1 and _worth_sharing(time.monotonic() - started, done, len(tasks)):
            yield from in_processes(job, assignment.path, tasks[done:], processes)
            return
        yield job(assignment, task)


def _worth_sharing(seconds: float, done: int, total: int) -> bool:
    seconds_to_go = seconds / (done - _WARM_UP_STUDENTS) * (total - done)
    return seconds > _SAMPLE_SECONDS and seconds_to_go > _SECONDS_WORTH_SHARING


def in_processes(
    job: Callable[[Assignment, _Task], _Result], assignment: Path, tasks: Sequence[_Task], processes: int
) -> Iterator[_Result]:
    pool = ProcessPoolExecutor(processes, get_context("spawn"), _start_worker)
    try:
        yield from pool.map(_run, repeat(job), repeat(assignment), tasks, chunksize=_STUDENTS_PER_TASK)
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


def _run(job: Callable[[Assignment, _Task], _Result], assignment: Path, task: _Task) -> _Result:
    return job(_loaded(assignment), task)


_loaded = cache(load_assignment)
