"""What a piece of work costs. This module loads no large library, so that it adds nothing to a peer's memory."""

import re
import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter, process_time
from typing import NamedTuple, TypeVar

T = TypeVar("T")

RUNS, ENOUGH_SECONDS = 5, 20


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: float

    def __str__(self) -> str:
        return f"{duration(self.seconds)} (CPU {duration(self.cpu_seconds)}), {self.peak_mb:,.0f} MB"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def timed(work: Callable[[], T]) -> tuple[Cost, T]:
    """The peak is this process's so far, so call it `apart`."""
    start, cpu = perf_counter(), process_time()
    answer = work()
    return Cost(perf_counter() - start, process_time() - cpu, peak_mb()), answer


def best(measure: Callable[[], tuple[Cost, T]]) -> tuple[Cost, T]:
    """The quickest of a few runs. A shared machine's speed wanders by a fifth, so two or three would not do."""
    runs = [measure()]
    while len(runs) < RUNS and sum(cost.seconds for cost, _ in runs) < ENOUGH_SECONDS:
        runs.append(measure())
    return min(runs, key=lambda run: run[0].seconds)


def apart(work: Callable[..., T], *arguments: object) -> T:
    """In a new process, whose peak memory is its own."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def peak_mb() -> float:
    if sys.platform == "linux":
        # Here getrusage would include the peak of the process that started this one.
        return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
