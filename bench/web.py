"""One preparer on a quiet site: from upload to result, and then the return's pages."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from time import perf_counter, sleep
from typing import NamedTuple

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from bench import inputs
from bench.commands import bare_read
from bench.costs import Cost, best, duration
from bench.results import Line, at_most, require
from bench.site import Site
from bench.visitors import Visitor, new_company, signed_in
from submissions.models import Computation, Role

USUAL_HOLDINGS, INSTANT_SECONDS = 2000, 1
PAGES = (
    *("", "figures/", "figures/?q=risk", "figures/market.equity/", "figures/market.interest_general/?sort=name&page=2"),
    *("figures/rows/assets/10/", "warnings/", "parameters/", "history/"),
    *("analysis/allocation/", "analysis/allocation/parts/", "analysis/headroom/", "analysis/what-if/"),
)
GROWTH_LIMIT = 2
"""A paged page is at most this many times as long as the same page of a usual return."""


class Filed(NamedTuple):
    preparer: Visitor
    path: str


class Visit(NamedTuple):
    queries: int
    size: int
    first_queries: int
    first_seconds: float

    def needs_more_than(self, other: "Visit") -> bool:
        return self.queries > other.queries or self.first_queries > other.first_queries


def upload(site: Site, holdings: int) -> Iterator[Line]:
    cost, _ = filed(site, holdings)
    yield at_most(5, f"upload to result, {holdings:,} holdings", cost, "bare read", bare_read(inputs.life(holdings)))


def instant(site: Site, holdings: int) -> Iterator[Line]:
    cost, _ = filed(site, holdings)
    met = cost.seconds <= INSTANT_SECONDS
    yield Line(f"upload to result, {holdings:,} holdings", cost, target=f"at most {INSTANT_SECONDS} s", met=met)


def pages(site: Site, holdings: int) -> Iterator[Line]:
    usual, ours = _visits(site, USUAL_HOLDINGS), _visits(site, holdings)
    more = [name for name in PAGES if ours[name].needs_more_than(usual[name])]
    longer = [name for name in PAGES if ours[name].size > GROWTH_LIMIT * usual[name].size]
    slowest = max(ours, key=lambda name: ours[name].first_seconds)
    faults = [*(f"`/{name}` needs more queries" for name in more), *(f"`/{name}` grows" for name in longer)]
    yield Line(
        f"{len(ours)} pages, {holdings:,} holdings",
        _described(ours),
        f"{USUAL_HOLDINGS:,} holdings: {_described(usual)}",
        "; ".join([*faults, f"slowest first visit `/{slowest}`, {duration(ours[slowest].first_seconds)}"]),
        "no more queries, and paged",
        not faults,
    )


def _described(visits: dict[str, Visit]) -> str:
    queries, size = [each.queries for each in visits.values()], max(each.size for each in visits.values())
    first = max(each.first_queries for each in visits.values())
    return f"{min(queries)} to {max(queries)} queries a page, up to {first} at first; at most {size / 1000:.0f} kB"


@cache
def filed(site: Site, holdings: int) -> tuple[Cost, Filed]:
    """Each upload is a new company's first, so that their pages compare."""

    def once() -> tuple[Cost, Filed]:
        company = new_company()
        preparer, workbook = signed_in(site, Role.PREPARER, company), inputs.life_of(company.name_en, holdings)
        return site.watch(lambda: Filed(preparer, preparer.file(workbook)))

    warm_up(site)
    return best(once)


@cache
def warm_up(site: Site) -> None:
    """A few small returns at once, so that every process has loaded its code."""
    companies = [new_company() for _ in range(4)]
    preparers = [signed_in(site, Role.PREPARER, company) for company in companies]
    workbooks = [inputs.life_of(company.name_en, inputs.FEW_HOLDINGS) for company in companies]
    with ThreadPoolExecutor(len(companies)) as pool:
        site.watch(lambda: list(pool.map(Visitor.file, preparers, workbooks)))


@cache
def _visits(site: Site, holdings: int) -> dict[str, Visit]:
    """Served in this process, where the queries can be counted."""
    _, (preparer, path) = filed(site, holdings)
    browser = Client(headers={"host": site.address})
    browser.cookies["sessionid"] = preparer.session
    person = browser.get("/").wsgi_request.user  # and the application is now loaded
    visits = {}
    for page in PAGES:
        browser.force_login(person)  # or else the idle clock's write, every half minute, would be counted to some page
        visits[page] = _visit(browser, path + page)
    return visits


def _visit(browser: Client, path: str) -> Visit:
    """Twice, because an analysis is left to the worker when it is first asked for."""
    start = perf_counter()
    first_queries, _ = _served(browser, path)
    while Computation.unscoped.filter(ended_at=None).exists():
        sleep(0.05)
    first_seconds = perf_counter() - start
    return Visit(*_served(browser, path), first_queries, first_seconds)


def _served(browser: Client, path: str) -> tuple[int, int]:
    """The page's queries and bytes."""
    with CaptureQueriesContext(connection) as queries:
        response = browser.get(path)
    require(response.status_code == 200, f"{path} answered {response.status_code}")
    return len(queries), len(response.content)
