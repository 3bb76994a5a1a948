"""The parent's side: keep a child warm, give it work, and kill it if it outgrows the cap or takes too long.

The child's resident memory is watched, because Polars reserves far more address space than it uses and so fails
under RLIMIT_AS. It is a fresh interpreter: Polars cannot be forked once it has started, and Celery's daemonic
processes may not use `multiprocessing.Process`.
"""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from multiprocessing import Pipe
from typing import Any, TypeVar, cast

import psutil
from django.conf import settings

from calc.findings import Fault, InvalidReturn, error
from calc.tables.parsing.limits import MEGABYTE

T = TypeVar("T")

TOO_MUCH_MEMORY = error(
    "file.memory",
    ("Reading the file needs more than {limit} MB of memory.", "การอ่านไฟล์นี้ต้องใช้หน่วยความจำเกิน {limit} MB"),
    (
        "Remove unused sheets and columns, or combine rows. If all are needed, ask the operator to raise the limit.",
        "ลบชีตและคอลัมน์ที่ไม่ได้ใช้ หรือรวมแถวเข้าด้วยกัน หากจำเป็นต้องใช้ทั้งหมด โปรดขอให้ผู้ดูแลระบบเพิ่มขีดจำกัด",
    ),
)
TOO_SLOW = error(
    "file.time",
    ("Reading the file was stopped after {limit} seconds.", "ระบบหยุดอ่านไฟล์นี้เมื่อครบ {limit} วินาที"),
    (
        "Remove unused sheets and columns, or send the tables as CSV files. If it happens again, ask the operator to raise the limit.",
        "ลบชีตและคอลัมน์ที่ไม่ได้ใช้ หรือส่งตารางเป็นไฟล์ CSV หากยังเกิดขึ้นอีก โปรดขอให้ผู้ดูแลระบบเพิ่มขีดจำกัด",
    ),
)
ABORTED = error(
    "file.aborted",
    ("Something in the file stopped it from being read.", "ไฟล์มีเนื้อหาที่ทำให้การอ่านหยุดลงกลางคัน"),
    ("Copy its values into the blank workbook, and send that.", "คัดลอกค่าลงในแม่แบบเปล่าแล้วส่งใหม่"),
)

WATCH_SECONDS = 0.01
LARGEST_IDLE_MB = 300
"""An allocator keeps what it has used, so a child that has grown past this is replaced."""

_ABORTS = {-signal.SIGABRT, -signal.SIGSEGV, -signal.SIGBUS, -signal.SIGILL, -signal.SIGFPE}

log = logging.getLogger(__name__)


class ChildCrashed(Exception):
    """Not the file's fault, so the job is tried again."""


class Child:
    def __init__(self) -> None:
        self._line, theirs = Pipe()
        with theirs:
            self.process = psutil.Popen(
                [sys.executable, "-P", "-m", "submissions.storage.opening.child", str(theirs.fileno())],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,  # a parser's last words can quote a cell, and must not reach the log
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            )

    @property
    def megabytes(self) -> float:
        try:
            return float(self.process.memory_info().rss / MEGABYTE)
        except psutil.NoSuchProcess:
            return 0

    def call(self, work: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        self._line.send((work, arguments))
        place: dict[str, str] = {}
        deadline = time.monotonic() + settings.READ_SECONDS
        while (message := self._next_message(deadline))[0] == "place":
            place = message[1]
        match message:
            case "done", value:
                return value
            case "invalid", findings:
                raise InvalidReturn(findings)
            case "exhausted", _:
                raise self._given_up(TOO_MUCH_MEMORY.saying(limit=f"{settings.READ_MEMORY_MB:,}"), place)
            case "late", _:
                raise self._given_up(TOO_SLOW.saying(limit=f"{settings.READ_SECONDS:g}"), place)
            case "aborted", how:
                log.warning("A parser aborted: %s", how)
                raise self._given_up(ABORTED, place)
        raise ChildCrashed(message[1])

    def stop(self) -> None:
        if self.process.poll() is None:
            self.process.kill()
        self.process.communicate()
        self._line.close()

    def _next_message(self, deadline: float) -> tuple[str, Any]:
        while self.megabytes <= settings.READ_MEMORY_MB:
            if time.monotonic() > deadline:
                return "late", None
            try:
                if self._line.poll(WATCH_SECONDS):
                    return cast(tuple[str, Any], self._line.recv())
            except (EOFError, OSError):
                status = self.process.wait()
                return "aborted" if status in _ABORTS else "crashed", f"The child ended with status {status}"
        return "exhausted", None

    def _given_up(self, fault: Fault, place: dict[str, str]) -> InvalidReturn:
        self.stop()
        return InvalidReturn([fault.at(**place)])


_turn = threading.RLock()
_children: dict[int, Child] = {}
"""By parent, because a forked process must not use the child that it inherits."""


def warm_child() -> Child:
    """Returns at once. A new child loads its libraries while it waits for work."""
    with _turn:
        child = _children.get(os.getpid())
        if child and child.process.poll() is None and child.megabytes <= LARGEST_IDLE_MB:
            return child
        if child:
            child.stop()
        child = _children[os.getpid()] = Child()
        return child


def under_cap(work: Callable[..., T], *arguments: Any) -> T:
    """`work(*arguments)` in the child. Raises InvalidReturn, at the sheet being read, past a limit or on an abort."""
    with _turn:
        child = warm_child()
        try:
            return cast(T, child.call(work, arguments))
        except InvalidReturn:
            raise
        except BaseException:
            child.stop()  # or its late answer would be taken for the next file's
            raise
        finally:
            warm_child()
