"""Child processes that live and die with their parent."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import NoReturn, Self

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
POLL_SECONDS = 0.1
GRACE_SECONDS = 10
RESTARTS_A_MINUTE = 3
PR_SET_PDEATHSIG = 1  # <linux/prctl.h>


class Stopped(Exception):
    """A signal asked this process to stop."""


class ChildFailed(Exception):
    """A step failed, or a server ended by itself."""


class Children:
    """Leaving the `with` block, for whatever reason, stops every child and all that it started."""

    def __init__(self) -> None:
        self._running: dict[str, subprocess.Popen[bytes]] = {}
        self._starters: dict[str, Callable[[], subprocess.Popen[bytes]]] = {}
        self._restarted_at: dict[str, list[float]] = defaultdict(list)
        self._is_stopping = False

    def __enter__(self) -> Self:
        self._handlers = {number: signal.signal(number, self._note_signal) for number in STOP_SIGNALS}
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_all()
        for number, handler in self._handlers.items():
            signal.signal(number, handler)

    def start(self, name: str, command: Sequence[str], pass_fds: Sequence[int] = ()) -> None:
        """Start a child in a session of its own, so that Ctrl+C reaches only us and it is told to stop once."""
        self._starters[name] = lambda: subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            pass_fds=pass_fds,
            start_new_session=True,
            preexec_fn=partial(follow_parent, os.getpid()),
        )
        self._running[name] = self._starters[name]()

    def finish(self, name: str, command: Sequence[str]) -> None:
        """Run a step to its end."""
        self.start(name, command)
        while self._running[name].poll() is None:
            self._pause()
        if status := self._running.pop(name).returncode:
            raise ChildFailed(f"{name} failed with status {status}.")

    def check(self) -> None:
        """Wait a moment, then raise if we were told to stop or a child has ended."""
        self._pause()
        for name, child in self._running.items():
            if child.poll() is not None:
                raise ChildFailed(f"{name} ended unexpectedly with status {child.returncode}.")

    def watch(self) -> NoReturn:
        """Start again any child that ends, until we are told to stop or one keeps ending."""
        while True:
            self._pause()
            for name, child in self._running.items():
                if child.poll() is not None:
                    self._restart(name, child)

    def _restart(self, name: str, ended: subprocess.Popen[bytes]) -> None:
        now, news = time.monotonic(), f"{name} ended unexpectedly with status {ended.returncode}"
        recent = [moment for moment in self._restarted_at[name] if now - moment < 60]
        if len(recent) >= RESTARTS_A_MINUTE:
            raise ChildFailed(f"{news}, and keeps doing so.")
        print(f"rbcweb: {news}, and is being started again.", file=sys.stderr, flush=True)
        _kill_group(ended)
        self._restarted_at[name] = [*recent, now]
        self._running[name] = self._starters[name]()

    def _note_signal(self, *_: object) -> None:
        # Raising here could lose a child that is just being started, or cut the clean-up short.
        self._is_stopping = True

    def _pause(self) -> None:
        time.sleep(POLL_SECONDS)
        if self._is_stopping:
            raise Stopped

    def _stop_all(self) -> None:
        for child in self._running.values():
            child.terminate()
        deadline = time.monotonic() + GRACE_SECONDS
        for child in self._running.values():
            with suppress(subprocess.TimeoutExpired):
                child.wait(max(0, deadline - time.monotonic()))
            _kill_group(child)


def _kill_group(child: subprocess.Popen[bytes]) -> None:
    """A child that crashed or hangs leaves its own workers behind."""
    with suppress(ProcessLookupError, PermissionError):  # macOS denies a group of zombies
        os.killpg(child.pid, signal.SIGKILL)
    child.wait()


def follow_parent(parent: int) -> None:
    """In the child: have Linux send SIGTERM when the parent dies, which covers `kill -9`."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
    if os.getppid() != parent:
        os._exit(1)
