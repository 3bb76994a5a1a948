"""The command line, timed as its user would: from the interpreter's start to its exit."""

import json
import resource
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import isclose
from pathlib import Path
from time import perf_counter
from typing import Any

from bench import inputs, peers
from bench.costs import Cost, apart, best
from bench.results import Line, at_most, require

CALC_MB = 600

_RBCWEB = """
import sys
from rbcweb.cli import main
status = main()
from bench.costs import peak_mb
print(peak_mb(), file=sys.stderr)
sys.exit(status)
"""


def calc(holdings: int) -> Iterator[Line]:
    file = inputs.life(holdings)
    ours, _ = rbcweb("calc", file)
    line = at_most(2.5, f"`rbcweb calc`, {holdings:,} holdings", ours, "bare read", bare_read(file))
    yield replace(line, target=f"{line.target}, {CALC_MB} MB", met=line.met and ours.peak_mb <= CALC_MB)


def layout(holdings: int) -> Iterator[Line]:
    ours, through = rbcweb("calc", inputs.own_files(holdings), "--layouts", str(inputs.layouts()))
    template, direct = rbcweb("calc", inputs.life(holdings))
    same = through["figures"].keys() == direct["figures"].keys() and all(
        isclose(through["figures"][key], figure, rel_tol=1e-7, abs_tol=1e-4)
        for key, figure in direct["figures"].items()
    )
    require(same, "the layout gives other figures than our template")
    yield at_most(1.3, f"`rbcweb calc --layouts`, {holdings:,} holdings", ours, "our template", template)


def stress(holdings: int) -> Iterator[Line]:
    file = inputs.stress(holdings)
    (ours, _), (once, _) = rbcweb("stress", file), rbcweb("calc", file)
    yield at_most(3, f"`rbcweb stress`, {holdings:,} holdings", ours, "`rbcweb calc`", once)


def group(exposures: int) -> Iterator[Line]:
    ours, _ = rbcweb("calc", inputs.group(exposures))
    yield Line(f"`rbcweb calc`, a bank group's {exposures:,} exposures in a zip", ours)


@cache
def bare_read(file: Path) -> Cost:
    cost, _ = best(lambda: apart(peers.bare_read, file))
    return cost


@cache
def rbcweb(command: str, file: Path, *options: str) -> tuple[Cost, dict[str, Any]]:
    """The cost, and the summary that it printed."""
    return best(lambda: _once(command, str(file), *options, "--json"))


def _once(*arguments: str) -> tuple[Cost, dict[str, Any]]:
    start, cpu = perf_counter(), _cpu_of_children()
    ended = subprocess.run([sys.executable, "-c", _RBCWEB, *arguments], capture_output=True, text=True, check=False)
    seconds = perf_counter() - start
    require(not ended.returncode, f"rbcweb {' '.join(arguments)} failed:\n{ended.stdout[:2000]}{ended.stderr}")
    return Cost(seconds, _cpu_of_children() - cpu, float(ended.stderr.split()[-1])), json.loads(ended.stdout)


def _cpu_of_children() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime
