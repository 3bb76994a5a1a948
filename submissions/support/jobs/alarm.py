"""Ending a worker's process whose job has overrun. The kernel does it, so no code is too stuck for it."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event

_expendable = Event()


def allow() -> None:
    """Say that this process is one of a pool, which replaces it. Any other that runs a job is never ended."""
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    _expendable.set()


@contextmanager
def set_for(seconds: float) -> Iterator[None]:
    _set(seconds)
    try:
        yield
    finally:
        _set(0)


def _set(seconds: float) -> None:
    if _expendable.is_set():
        signal.setitimer(signal.ITIMER_REAL, seconds)
