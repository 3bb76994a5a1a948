"""The lines of the results table, on the screen and in docs/benchmark.md."""

import os
import platform
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import psutil

from bench.costs import Cost

PAGE = Path(__file__).parents[1] / "docs" / "benchmark.md"
START, END = "<!-- results: written by python -m bench --write -->\n", "<!-- end of results -->\n"
HEADINGS = ("row", "work", "rbcweb", "beside", "found", "target", "verdict", "measured")
SCALING_LIMIT = 12


class Wrong(Exception):
    """The work gave a wrong answer, so its speed means nothing."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Wrong(otherwise)


@dataclass(frozen=True)
class Line:
    """`work` tells the line from the others of its row. `met` is None where no target applies."""

    work: str
    ours: Cost | str
    beside: str = ""
    found: str = ""
    target: str = ""
    met: bool | None = None

    @property
    def cells(self) -> tuple[str, ...]:
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return self.work, str(self.ours), self.beside, self.found, self.target, verdict

    def __str__(self) -> str:
        named = zip(HEADINGS[2:], self.cells[1:], strict=False)
        return "\n".join([self.work, *(f"  {heading:8}{cell.strip('*')}" for heading, cell in named if cell)])


def at_most(limit: float, work: str, ours: Cost, peer: str, theirs: Cost) -> Line:
    ratio = ours.seconds / theirs.seconds
    found = f"{ratio:.2f} × ({ours.cpu_seconds / theirs.cpu_seconds:.2f} × by CPU)"
    return Line(work, ours, f"{peer}: {theirs}", found, f"at most {limit:g} ×", ratio <= limit)


def scaling(full: Cost, tenth: Cost) -> Line:
    return at_most(SCALING_LIMIT, "ten times the rows", full, "a tenth", tenth)


def circumstances() -> str:
    """Ask before a row starts, so that little of the load is its own."""
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    processor = re.sub(r" \d+-Core Processor", "", named[1]) if named else platform.machine()
    hardware = f"{os.cpu_count()} cores of {processor}, {psutil.virtual_memory().total / 2**30:.0f} GB"
    return f"{datetime.now(UTC).date()}, load {os.getloadavg()[0]:.1f}; {hardware}, Python {platform.python_version()}"


def merged(page: str, row: str, lines: Sequence[Line], measured: str, order: Sequence[str]) -> str:
    """`page` with these lines in place of all that `row` had. Every other row keeps its own."""
    before, rest = page.split(START)
    table, after = rest.split(END)
    written = {name: [each for each in table.splitlines() if each.startswith(f"| `{name}` |")] for name in order}
    written[row] = [_markdown(f"`{row}`", *line.cells, "" if n else measured) for n, line in enumerate(lines)]
    body = [_markdown(*HEADINGS), "|---" * len(HEADINGS) + "|", *(each for name in order for each in written[name])]
    return before + START + "\n" + "\n".join(body) + "\n\n" + END + after


def _markdown(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"
