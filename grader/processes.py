"""Running one job over many tasks, in several processes."""

import gc
import os
import pickle
import signal
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import Any, TypeVar

_WARM_UP_TASKS = 5
_SAMPLE_SECONDS = 0.5
_SECONDS_WORTH_WORKERS = 4.0
_TASKS_PER_BATCH = 2  # Few, because Ctrl-C waits for the batches under way.
_BATCHES_PER_WORKER = 3
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

_worker_job: Callable[[Any], Any]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_in_processes(
    job: Callable[[_Task], _Result], tasks: Sequence[_Task], processes: int
) -> Iterator[_Result]:
    """Like `map`, but goes on in up to this many processes once the pace shows that they will save time."""
    started = time.monotonic()
    for done, task in enumerate(tasks):
        if done <= _WARM_UP_TASKS:  # They pay for imports and keys, which says nothing of the pace.
            started = time.monotonic()
        elif processes > 1 and _worth_workers(time.monotonic() - started, done, len(tasks)):
            yield from map_with_workers(job, tasks[done:], processes - 1)
            return
        yield job(task)


def _worth_workers(seconds: float, done: int, total: int) -> bool:
    seconds_to_go = seconds / (done - _WARM_UP_TASKS) * (total - done)
    return seconds > _SAMPLE_SECONDS and seconds_to_go > _SECONDS_WORTH_WORKERS


def map_with_workers(
    job: Callable[[_Task], _Result], tasks: Sequence[_Task], workers: int
) -> Iterator[_Result]:
    """Like `map`, in this process and this many more. The job must pickle, and is sent once to each."""
    waiting = deque(tasks[at : at + _TASKS_PER_BATCH] for at in range(0, len(tasks), _TASKS_PER_BATCH))
    begun: deque[Future[list[_Result]]] = deque()
    # Sent as bytes, so that this process does not wait while a worker imports what the job needs.
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker, (pickle.dumps(job),))
    try:
        while waiting:
            if sum(not batch.done() for batch in begun) < _BATCHES_PER_WORKER * workers:
                begun.append(pool.submit(_run_batch, waiting.popleft()))
            else:
                begun.append(Future())
                begun[-1].set_result([job(task) for task in waiting.popleft()])
            while begun and (begun[0].done() or not waiting):
                yield from begun.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def collect_garbage_seldom() -> None:
    """Makes the cycle collector run seldom, since marking keeps many small objects and makes few cycles."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _start_worker(job: bytes) -> None:
    """Keeps the job, leaves Ctrl-C to the parent, and sees that the worker ends if the parent is killed."""
    global _worker_job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_garbage_seldom()
    Thread(target=_exit_with_parent, daemon=True).start()
    _worker_job = pickle.loads(job)


def _exit_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run_batch(batch: Sequence[Any]) -> list[Any]:
    return [_worker_job(task) for task in batch]
