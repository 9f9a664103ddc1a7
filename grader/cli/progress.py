"""Progress on standard error: a bar in a terminal, and a line now and then in a pipe or a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

import click

_SECONDS_BETWEEN_LINES = 2.0


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yields what to call after each step, with the steps done and in all. A single step shows nothing."""
    with ExitStack() as stack:
        bar, shown = None, 0.0

        def step(done: int, total: int) -> None:
            nonlocal bar, shown
            if total < 2:
                return
            if sys.stderr.isatty():
                bar = bar or stack.enter_context(
                    click.progressbar(length=total, label=label, show_pos=True, file=sys.stderr)
                )
                bar.update(1)
            elif done in (1, total) or time.monotonic() - shown >= _SECONDS_BETWEEN_LINES:
                shown = time.monotonic()
                click.echo(f"{label}: {done:,} of {total:,}", err=True)

        yield step
