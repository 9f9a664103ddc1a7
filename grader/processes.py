"""Running one job over many tasks, in several processes."""

import gc
import os
import pickle
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context, parent_process
from statistics import median_low
from threading import Thread, active_count
from typing import Any, TypeVar

_WARM_UP_BATCHES = 2
"""They pay for imports and keys, which says nothing of the pace."""
_SAMPLE_SECONDS = 0.5
_SECONDS_WORTH_WORKERS = 4.0
_LARGEST_BATCH = 32
_BATCH_SECONDS = 0.3  # Short, because Ctrl-C waits for the batches under way.
_TASKS_PER_WORKER = 3
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_OBJECTS_BETWEEN_PAUSES = 1_000_000

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

_worker_job: Callable[[Any], Any]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_in_batches(
    job: Callable[[Sequence[_Task]], list[_Result]], tasks: Sequence[_Task], processes: int
) -> Iterator[_Result]:
    """The job's results for the tasks, a batch at a time; in several processes once that will save time."""
    batches, timed = _Batches(tasks), partial(_timed, job)

    def timed_results() -> Iterator[tuple[list[_Result], float, float]]:
        for batch in batches:
            yield timed(batch)
            if processes > 1 and batches.are_worth_workers:
                yield from map_with_workers(timed, batches, processes - 1, warm=True)

    for results, seconds, processor_seconds in timed_results():
        batches.took(len(results), seconds, processor_seconds)
        yield from results


class _Batches(Iterator[Sequence[_Task]]):
    """Some tasks, in batches as large as their pace allows. A job is quicker for each task in a large one."""

    def __init__(self, tasks: Sequence[_Task]) -> None:
        self._tasks, self._given, self._size = tasks, 0, 1
        self._costs: list[tuple[float, int]] = []
        """Each batch's processor seconds, and its size."""

    def __next__(self) -> Sequence[_Task]:
        if not (batch := self._tasks[self._given : self._given + self._size]):
            raise StopIteration
        self._given += len(batch)
        return batch

    def took(self, count: int, seconds: float, processor_seconds: float) -> None:
        self._costs.append((processor_seconds, count))
        in_time = int(count * _BATCH_SECONDS / max(seconds, 1e-6))
        self._size = max(min(in_time, 2 * self._size, _LARGEST_BATCH), 1)

    @property
    def are_worth_workers(self) -> bool:
        """Judged by the middle pace, since a few batches solve what all the others share.

        It is in processor time. The clock is slowest where the cores are busy, and workers cannot help there.
        """
        costs = self._costs[_WARM_UP_BATCHES:]
        if sum(seconds for seconds, _ in costs) <= _SAMPLE_SECONDS:
            return False
        pace = median_low(seconds / count for seconds, count in costs)
        return pace * (len(self._tasks) - self._given) > _SECONDS_WORTH_WORKERS


def _timed(job: Callable[[_Task], _Result], task: _Task) -> tuple[_Result, float, float]:
    """The result, and the seconds that it took by the clock and of the processor."""
    clock, processor = time.monotonic(), time.process_time()
    return job(task), time.monotonic() - clock, time.process_time() - processor


def map_with_workers(
    job: Callable[[_Task], _Result], tasks: Iterable[_Task], workers: int, *, warm: bool = False
) -> Iterator[_Result]:
    """Like `map`, in this process and this many more. The job must pickle, and is sent once to each.

    `warm` workers start as copies of this process where that is safe, with all that it has worked out.
    """
    begun: deque[Future[_Result]] = deque()
    if warm and sys.platform == "linux" and active_count() == 1:
        pool = ProcessPoolExecutor(workers, get_context("fork"), _start_worker, (job,))
    else:
        # Sent as bytes, so that this process does not wait while a worker imports what the job needs.
        pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker, (pickle.dumps(job),))
    try:
        for task in tasks:
            if sum(not each.done() for each in begun) < _TASKS_PER_WORKER * workers:
                begun.append(pool.submit(_run, task))
            else:
                begun.append(Future())
                begun[-1].set_result(job(task))
            while begun and begun[0].done():
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def collect_garbage_seldom(*, may_pause: bool = False) -> None:
    """Makes the cycle collector run seldom, since marking keeps many small objects and makes few cycles.

    Where nobody waits for each result, it `may_pause` for longer, and then runs far less.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_PAUSES if may_pause else _OBJECTS_BETWEEN_COLLECTIONS)


def _start_worker(job: bytes | Callable[[Any], Any]) -> None:
    """Keeps the job, leaves Ctrl-C to the parent, and sees that the worker ends if the parent is killed."""
    global _worker_job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_garbage_seldom(may_pause=True)
    Thread(target=_exit_with_parent, daemon=True).start()
    _worker_job = pickle.loads(job) if isinstance(job, bytes) else job


def _exit_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(task: Any) -> Any:
    return _worker_job(task)
