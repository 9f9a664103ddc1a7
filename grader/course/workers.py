"""Sharing the work for each student among processes, where it takes long enough to repay starting them."""

import gc
import os
import signal
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context, parent_process
from pathlib import Path
from threading import Thread
from typing import TypeVar

from grader.course.assignment.assignment import Assignment, load_assignment

_WARM_UP_STUDENTS = 5
_SAMPLE_SECONDS = 0.5
_SECONDS_WORTH_SHARING = 4.0
_STUDENTS_PER_BATCH = 2  # Few, because Ctrl-C waits for the batches under way.
_BATCHES_IN_HAND = 3
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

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
            yield from with_workers(job, assignment, tasks[done:], processes - 1)
            return
        yield job(assignment, task)


def _worth_sharing(seconds: float, done: int, total: int) -> bool:
    seconds_to_go = seconds / (done - _WARM_UP_STUDENTS) * (total - done)
    return seconds > _SAMPLE_SECONDS and seconds_to_go > _SECONDS_WORTH_SHARING


def with_workers(
    job: Callable[[Assignment, _Task], _Result], assignment: Assignment, tasks: Sequence[_Task], workers: int
) -> Iterator[_Result]:
    """This process takes a batch itself whenever the workers have enough in hand."""
    waiting = deque(tasks[at : at + _STUDENTS_PER_BATCH] for at in range(0, len(tasks), _STUDENTS_PER_BATCH))
    begun: deque[Future[list[_Result]]] = deque()
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        while waiting:
            if sum(not batch.done() for batch in begun) < _BATCHES_IN_HAND * workers:
                begun.append(pool.submit(_run, job, assignment.path, waiting.popleft()))
            else:
                begun.append(Future())
                begun[-1].set_result([job(assignment, task) for task in waiting.popleft()])
            while begun and (begun[0].done() or not waiting):
                yield from begun.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def collect_garbage_seldom() -> None:
    """Marking keeps a great many small objects and makes few cycles, so looking for those is mostly waste."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _start_worker() -> None:
    """Ctrl-C is the parent's to handle, and a worker must not outlive a parent that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_garbage_seldom()
    Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(job: Callable[[Assignment, _Task], _Result], path: Path, batch: Sequence[_Task]) -> list[_Result]:
    return [job(_loaded(path), task) for task in batch]


_loaded = cache(load_assignment)
