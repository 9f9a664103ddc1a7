"""Solving an instructor's problem in another process, which is stopped if it takes too long."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, TypeVar, cast

from grader.errors import InputError

SECONDS = 20.0
_PRELOADED = [
    "grader.hosting.work.assignments",
    "grader.hosting.teaching.problem_preview",
    "grader.problems.solving",
    "grader.library.verifying",
]
# More would take up the threads that students' requests need.
_at_once = threading.BoundedSemaphore(3)

_Value = TypeVar("_Value")


def within_time(function: Callable[..., _Value], *arguments: object, seconds: float | None = None) -> _Value:
    """Calls a module's function in a new process. Its arguments and result must pickle.

    An InputError comes back as one, and so does running out of time. What was solved is then in the cache.
    """
    seconds = seconds or SECONDS
    if not _at_once.acquire(timeout=1):
        raise InputError("The site is busy solving other problems. Try again in a moment.")
    try:
        succeeded, value = _outcome(function, arguments, seconds)
    finally:
        _at_once.release()
    if not succeeded:
        raise InputError(value)
    return cast(_Value, value)


def _outcome(function: Callable[..., object], arguments: tuple[object, ...], seconds: float) -> Any:
    if sys.platform == "win32":
        context = multiprocessing.get_context("spawn")
    else:
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(_PRELOADED)
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_run, args=(sender, function, arguments, seconds), daemon=True)
    with receiver:
        with sender:
            process.start()
        try:
            if receiver.poll(seconds):
                return receiver.recv()
            return False, (
                f"Solving this took more than {seconds:g} seconds, so it was stopped. "
                "Give some of its symbols numbers, or use fewer loads, supports or problems."
            )
        except EOFError:
            return False, "This could not be solved. The server's log has the cause."
        finally:
            process.kill()
            process.join()


def _run(sender: Connection, function: Callable[..., object], arguments: Any, seconds: float) -> None:
    if sys.platform != "win32":
        os.nice(5)
        signal.alarm(int(seconds) + 5)  # It ends even if the server is killed meanwhile.
    try:
        sender.send((True, function(*arguments)))
    except InputError as error:
        sender.send((False, str(error)))
