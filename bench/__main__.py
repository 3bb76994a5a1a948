"""python -m bench [ROW...] [--tenth] [--write]. docs/benchmark.md gives the method."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cache, partial
from importlib import import_module

from bench import inputs
from bench.commands import rbcweb
from bench.costs import Cost
from bench.results import PAGE, Line, Wrong, circumstances, merged, scaling
from bench.site import Site, installed

Measure = Callable[[int], Iterator[Line]]


@dataclass(frozen=True)
class Row:
    """Measured by the function of the row's name in `module`. The target holds at `size`."""

    module: str
    size: int
    on_site: bool = False
    scales: bool = True


ROWS = {
    "calc": Row("commands", 100_000),
    "layout": Row("commands", 100_000),
    "bonds": Row("analysis", 100_000),
    "stress": Row("commands", 100_000),
    "whatif": Row("analysis", 100_000),
    "reserves": Row("reserves", 1_000_000),
    "group": Row("commands", 1_000_000),
    "instant": Row("web", 2000, on_site=True, scales=False),
    "upload": Row("web", 100_000, on_site=True),
    "pages": Row("web", 100_000, on_site=True),
    "deadline": Row("deadline", 50, on_site=True, scales=False),
}
"""Those that need the site come last, so that it is not running beside the others."""


def main() -> int:
    """1 if a target is missed."""
    options, missed = _options(), []
    _keep_bytecode()
    with ExitStack() as stack:
        site = cache(lambda: stack.enter_context(installed()))
        for name in (name for name in ROWS if name in (options.rows or ROWS)):
            measured, lines = circumstances(), []
            print(f"\n== {name} ({measured})", flush=True)
            for line in _lines(ROWS[name], _measure(name, site), only_tenth=options.tenth):
                print(line, flush=True)
                lines.append(line)
            missed += [f"{name}: {line.work}" for line in lines if line.met is False]
            if options.write:
                page = merged(PAGE.read_text(encoding="utf-8"), name, lines, measured, list(ROWS))
                PAGE.write_text(page, encoding="utf-8")
    print(*(f"\nMissed {each}" for each in missed), sep="")
    return int(bool(missed))


def _options() -> Namespace:
    parser = ArgumentParser(prog="python -m bench", description="Measure speed and memory, each beside its peer.")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)} (default: all)")
    parser.add_argument("--tenth", action="store_true", help="only at a tenth of the size, where no target applies")
    parser.add_argument("--write", action="store_true", help="replace these rows' results in docs/benchmark.md")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"there is no row called {unknown[0]}")
    return options


def _keep_bytecode() -> None:
    """pip compiles what it installs. Where that is switched off, every process would be timed compiling Polars."""
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        os.environ["PYTHONPYCACHEPREFIX"] = str(inputs.CACHE / "bytecode")
    rbcweb("calc", inputs.life(inputs.FEW_HOLDINGS))


def _measure(name: str, site: Callable[[], Site]) -> Measure:
    """The site starts first, because its rows' modules import Django's models."""
    given = [site()] if ROWS[name].on_site else []
    return partial(getattr(import_module(f"bench.{ROWS[name].module}"), name), *given)


def _lines(row: Row, measure: Measure, *, only_tenth: bool) -> Iterator[Line]:
    full = [] if only_tenth else list(measure(row.size))
    yield from full
    if row.scales or only_tenth:
        tenth = [replace(line, target="", met=None) for line in measure(row.size // 10)]
        yield from tenth
        if full and isinstance(full[0].ours, Cost) and isinstance(tenth[0].ours, Cost):
            yield scaling(full[0].ours, tenth[0].ours)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Wrong as wrong:
        sys.exit(f"bench: {wrong}")
