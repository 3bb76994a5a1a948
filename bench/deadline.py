"""Deadline day: one huge return, then every company's at once, while reviewers browse."""

import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle
from math import isclose
from statistics import median, quantiles
from threading import Event
from time import perf_counter
from typing import Self

from bench import inputs
from bench.commands import rbcweb
from bench.costs import duration
from bench.results import Line, require
from bench.site import Site
from bench.visitors import Visitor, new_company, signed_in
from bench.web import warm_up
from calc import kinds
from submissions.models import AuditEvent, Company, Role, Run, State, StoredRow, Version
from submissions.support.audit.chain import check_chain

HOLDINGS, HUGE_HOLDINGS_A_COMPANY = 5000, 2000
REVIEWERS, THINKING_SECONDS, IDLE_SECONDS = 4, 0.5, 10
REVIEWED = ("", "figures/", "figures/market.equity/", "figures/rows/assets/10/", "warnings/", "history/")

Tour = tuple[Visitor, Sequence[str]]


@dataclass(frozen=True)
class Filer:
    company: Company
    preparer: Visitor
    holdings: int
    workbook: bytes

    @classmethod
    def new(cls, site: Site, holdings: int) -> Self:
        company = new_company()
        return cls(
            company, signed_in(site, Role.PREPARER, company), holdings, inputs.life_of(company.name_en, holdings)
        )


def deadline(site: Site, companies: int) -> Iterator[Line]:
    warm_up(site)
    huge = Filer.new(site, HUGE_HOLDINGS_A_COMPANY * companies)
    small = [Filer.new(site, HOLDINGS) for _ in range(companies)]
    tours = _tours(site)
    with _browsing(tours) as idle:
        site.watch(lambda: Event().wait(IDLE_SECONDS))
    with _browsing(tours) as busy:
        cost, waits = site.watch(lambda: _rush(huge, small))
    (huge_run,), runs = _sound_runs([huge]), _sound_runs(small)
    require(not check_chain().broken_at, "The audit log's chain is broken")
    ahead = sum(run.ended_at < huge_run.ended_at for run in runs)
    yield Line(
        f"{companies} companies upload {HOLDINGS:,} holdings each, behind one of {huge.holdings:,}",
        cost,
        found=f"none lost or doubled; {ahead} ended before the huge one; "
        f"waits of {duration(min(waits))} to {duration(max(waits))}, median {duration(median(waits))}",
        target="small returns pass the huge one",
        met=ahead > 0,
    )
    yield Line(f"pages while {companies} companies upload", _percentiles(busy), f"idle: {_percentiles(idle)}")


def _rush(huge: Filer, small: Sequence[Filer]) -> list[float]:
    """The seconds that each small return's preparer waits for a result."""

    def wait(filer: Filer) -> float:
        start = perf_counter()
        filer.preparer.file(filer.workbook)
        return perf_counter() - start

    path = huge.preparer.upload(huge.workbook)
    with ThreadPoolExecutor(len(small) + 1) as pool:
        first = pool.submit(huge.preparer.await_result, path)
        waits = list(pool.map(wait, small))
        first.result()
    return waits


def _tours(site: Site) -> list[Tour]:
    """Compliance officers read a return that is already calculated, and a supervisor watches the register."""
    earlier = Filer.new(site, HOLDINGS)
    _, path = site.watch(lambda: earlier.preparer.file(earlier.workbook))
    pages = [path + page for page in REVIEWED]
    tours: list[Tour] = [(signed_in(site, Role.COMPLIANCE, earlier.company), pages) for _ in range(REVIEWERS)]
    tours.append((signed_in(site, Role.REGULATOR_STAFF), ["/register/"]))
    for visitor, paths in tours:
        for each in paths:
            visitor.get(each)
    return tours


@contextmanager
def _browsing(tours: Sequence[Tour]) -> Iterator[list[float]]:
    """The seconds that each page took, for as long as the block lasts."""
    seconds: list[float] = []
    stop = Event()

    def browse(visitor: Visitor, paths: Sequence[str]) -> None:
        for path in cycle(paths):
            start = perf_counter()
            visitor.get(path)
            seconds.append(perf_counter() - start)
            if stop.wait(THINKING_SECONDS):
                return

    with ThreadPoolExecutor(len(tours)) as pool:
        browsers = [pool.submit(browse, *tour) for tour in tours]
        try:
            yield seconds
        finally:
            stop.set()
    for browser in browsers:
        browser.result()


def _percentiles(seconds: Sequence[float]) -> str:
    slow = quantiles(seconds, n=20, method="inclusive")[-1]
    return f"95th percentile {duration(slow)}, median {duration(median(seconds))}, of {len(seconds)}"


def _sound_runs(filers: Sequence[Filer]) -> list[Run]:
    """Of filers with equal holdings. Each must have one of everything, all its rows, and the command line's ratio."""
    file = inputs.life(filers[0].holdings)
    ratio = rbcweb("calc", file)[1]["figures"]["car_pct"]
    rows = sum(table.rows.height for table in kinds.read(file).tables.values())
    return [_sound_run(filer, ratio, rows) for filer in filers]


def _sound_run(filer: Filer, ratio: float, rows: int) -> Run:
    who = filer.company.name_en
    runs = list(Run.unscoped.filter(version__company=filer.company))
    require(len(runs) == Version.unscoped.filter(company=filer.company).count() == 1, f"{who} has {len(runs)} runs")
    run, version = runs[0], runs[0].version
    events = sorted(AuditEvent.objects.filter(version_id=version.pk).values_list("action", flat=True))
    checks = {
        "is not calculated": version.state == State.CALCULATED,
        "is not its filing's current version": version.filing and version.filing.current == version,
        "is not the file that was sent": version.file_sha256 == hashlib.sha256(filer.workbook).hexdigest(),
        f"took {run.attempts} attempts": run.attempts == 1,
        "has lost or gained rows": StoredRow.unscoped.filter(version=version).count() == rows,
        f"has the audit events {events}": events == ["version.calculated", "version.uploaded"],
        "has the wrong ratio": isclose(run.calculation.summary["figures"]["car_pct"], ratio, rel_tol=1e-9),
    }
    for fault, holds in checks.items():
        require(holds, f"The return of {who} {fault}")
    return run
