"""A period's register: each company's return, its trend, and the industry's total."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from math import fsum

from django.db.models import F, QuerySet

from submissions.models import Filing, Period, State, User, Version
from submissions.regulator.obligations import Obligation, listed_periods, obligations
from submissions.support.reports.blocks import Headline

TREND_PERIODS = 8

Trend = Mapping[date, float | None]
"""A ratio in percent at each period's end, oldest first. None where that ratio was not filed.

A `held_trend` is on the capital that the balance sheet holds, and None wherever it holds it all.
"""


@dataclass(frozen=True)
class Total:
    """Sums in baht over the `returns` that stand. The industry's ratio is that of the sums, not a mean of ratios.

    `short` counts the returns whose balance sheets do not hold their capital, and `unheld` is how much they lack.
    """

    returns: int
    available: float
    required: float
    denominator: float
    short: int = 0
    unheld: float = 0.0

    @classmethod
    def of(cls, headlines: Collection[Headline]) -> "Total":
        unheld = [each.available - each.held for each in headlines if each.held is not None]
        return cls(
            len(headlines),
            fsum(each.available for each in headlines),
            fsum(each.required for each in headlines),
            fsum(each.denominator for each in headlines),
            len(unheld),
            fsum(unheld),
        )

    @property
    def ratio_pct(self) -> float | None:
        return self.available / self.denominator * 100 if self.denominator > 0 else None

    @property
    def held(self) -> float | None:
        return self.available - self.unheld if self.short else None

    @property
    def held_pct(self) -> float | None:
        return None if self.held is None else self.held / self.denominator * 100


@dataclass(frozen=True)
class Line:
    obligation: Obligation
    headline: Headline | None
    trend: Trend
    held_trend: Trend = field(default_factory=dict)
    thresholds: Collection[float] = ()


@dataclass(frozen=True)
class Register:
    """`totals` has one for each period of the trend, this one last. `filed` has what each is the sum of, by company."""

    period: Period
    lines: list[Line]
    totals: Mapping[date, Total]
    filed: Mapping[date, Mapping[int, Headline]] = field(default_factory=dict)

    @property
    def total(self) -> Total:
        return self.totals[self.period.end]

    @property
    def trend(self) -> Trend:
        return {end: each.ratio_pct for end, each in self.totals.items()}

    @property
    def held_trend(self) -> Trend:
        return {end: each.held_pct for end, each in self.totals.items()}

    @property
    def thresholds(self) -> set[float]:
        """Every one that a return in the trend is judged against, so that no total is rounded onto one."""
        return _thresholds(each for headlines in self.filed.values() for each in headlines.values())

    @property
    def breaks(self) -> list[date]:
        """The periods whose total is of other companies than the one before it, so that the two do not compare."""
        totalled = [(end, headlines.keys()) for end, headlines in self.filed.items() if headlines]
        return [end for (_, earlier), (end, later) in pairwise(totalled) if earlier != later]

    @property
    def like_for_like(self) -> dict[date, Total]:
        """The period before and this one, each over the companies that filed in both. Empty if none did."""
        last_two = dict(list(self.filed.items())[-2:])
        both = [company for before, after in pairwise(last_two.values()) for company in before if company in after]
        return {end: Total.of([headlines[each] for each in both]) for end, headlines in last_two.items() if both}

    @property
    def overdue(self) -> int:
        return sum(bool(line.obligation.deadline and line.obligation.deadline.overdue) for line in self.lines)

    @property
    def below_level(self) -> int:
        return sum(bool(line.headline and line.headline.status != "adequate") for line in self.lines)


def register_of(period: Period) -> Register:
    earlier = listed_periods().filter(kind=period.kind, end__lt=period.end).values_list("end", flat=True)
    ends = sorted(earlier[: TREND_PERIODS - 1])
    owed, headlines = obligations(period), _headlines(period.kind, ends)
    for each in owed:
        if each.standing and each.standing.run:
            headlines[period.end][each.company.pk] = Headline(**each.standing.run.headline)
    ends.append(period.end)

    def line(obligation: Obligation) -> Line:
        own = {end: headlines[end].get(obligation.company.pk) for end in ends}
        held = {end: each.held_pct if each else None for end, each in own.items()}
        return Line(obligation, own[period.end], _trend(own), held, _thresholds(filter(None, own.values())))

    totals = {end: Total.of(headlines[end].values()) for end in ends}
    return Register(period, [line(each) for each in owed], totals, {end: headlines[end] for end in ends})


def _thresholds(headlines: Iterable[Headline]) -> set[float]:
    return {level for each in headlines for level in (each.minimum_pct, each.level_pct)}


def _trend(headlines: Mapping[date, Headline | None]) -> Trend:
    """Of the latest ratio alone: a line from one ratio to another would show a change that never happened."""
    name = next((each.name for each in reversed(list(headlines.values())) if each), None)
    return {end: each.ratio_pct if each and each.name == name else None for end, each in headlines.items()}


def _headlines(kind: str, ends: Collection[date]) -> defaultdict[date, dict[int, Headline]]:
    """Of the returns that stand, by period and company."""
    standing = Filing.unscoped.filter(period__kind=kind, period__end__in=ends, standing__isnull=False)
    found: defaultdict[date, dict[int, Headline]] = defaultdict(dict)
    for end, company, headline in standing.values_list("period__end", "company", "standing__run__headline"):
        found[end][company] = Headline(**headline)
    return found


def awaiting_decision(user: User) -> QuerySet[Version]:
    """In any period, the longest wait first."""
    standing = Version.visible_to(user).filter(filing__standing=F("pk"), company__regulator__in=user.regulators())
    return standing.filter(state=State.SUBMITTED).select_related("receipt").order_by("receipt__at")
