"""Who owes what by when. The register and the reminders both ask here, and neither learns of any draft."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from submissions.contract import KINDS
from submissions.models import Company, Filing, Period, Role, User, Version
from submissions.models.filings import FILED, first_arrival
from submissions.workflow.deliveries import appendix_arrived_on


@dataclass(frozen=True)
class Deadline:
    """Days are Bangkok's, and the whole of the `due` day is in time. If `self_reported`, `met_on` is the company's word."""

    due: date
    extended: bool
    met_on: date | None
    self_reported: bool = False

    @property
    def days_late(self) -> int:
        """Until it was met, or else until today."""
        return max(((self.met_on or timezone.localdate()) - self.due).days, 0)

    @property
    def overdue(self) -> bool:
        return self.met_on is None and self.days_late > 0


@dataclass(frozen=True)
class Obligation:
    """One company in one period. `versions` are the submitted ones, oldest first; `filing` may be unsaved."""

    filing: Filing
    versions: tuple[Version, ...]

    @property
    def company(self) -> Company:
        return self.filing.company

    @property
    def owed(self) -> bool:
        return is_licensed(self.company, self.filing.period.end)

    @property
    def extended(self) -> bool:
        return any(deadline and deadline.extended for deadline in (self.deadline, self.board_deadline))

    @property
    def standing(self) -> Version | None:
        return self.versions[-1] if self.versions else None

    @property
    def deadline(self) -> Deadline | None:
        if not self.owed:
            return None
        return self._deadline(self.filing.due, self.filing.period.due, lambda version: version.arrived_on)

    @property
    def board_deadline(self) -> Deadline | None:
        """Appendix ข is owed for as long as the version that stands lacks it."""
        due = self.filing.board_due
        if due is None or not self.owed:
            return None
        if not (self.standing and appendix_arrived_on(self.standing)):
            return Deadline(due, due != self.filing.period.board_due, None)
        return self._deadline(due, self.filing.period.board_due, appendix_arrived_on)

    def _deadline(self, due: date, usual: date | None, arrival: Callable[[Version], date | None]) -> Deadline:
        """The first arrival meets it, so a resubmission never makes a company late."""
        arrivals = [(day, each.company_delivers) for each in self.versions if (day := arrival(each))]
        met_on, self_reported = min(arrivals) if arrivals else (None, False)
        return Deadline(due, due != usual, met_on, self_reported)


def is_licensed(company: Company, day: date) -> bool:
    """The licence's first and last days both count."""
    return (company.licensed_from or date.min) <= day <= (company.licensed_until or date.max)


def companies_owing(period: Period) -> list[Company]:
    supervised = Company.objects.filter(regulator=KINDS[period.kind].regulator)
    return [company for company in supervised if is_licensed(company, period.end)]


def obligations(period: Period) -> list[Obligation]:
    """Each company that was licensed at the period's end, and any other that has filed. Three queries."""
    filings = {filing.company_id: filing for filing in Filing.unscoped.filter(period=period).select_related("period")}
    versions: defaultdict[int | None, list[Version]] = defaultdict(list)
    filed = Version.unscoped.filter(filing__period=period, state__in=FILED).defer("layout", "run__findings")
    for version in filed.select_related("run", "receipt", "acknowledgement").order_by("number"):
        versions[version.company_id].append(version)
    every = []
    for company in Company.objects.filter(regulator=KINDS[period.kind].regulator):
        filing = filings.get(company.pk) or Filing(period=period)
        filing.company, filing.met_on = company, first_arrival(versions[company.pk])
        for version in versions[company.pk]:
            version.filing = filing  # so that its receipt knows its lateness with no query
        every.append(Obligation(filing, tuple(versions[company.pk])))
    return [each for each in every if each.owed or each.versions]


def listed_periods() -> QuerySet[Period]:
    """Leaves out a period that only an upload has needed, whose presence would betray a draft."""
    submitted = Filing.unscoped.filter(period=OuterRef("pk"), standing__isnull=False)
    return Period.objects.filter(Q(opened=True) | Exists(submitted), kind__in=list(KINDS))


def kinds_of(user: User, *roles: Role) -> list[str]:
    """The kinds filed with a regulator at which `user` holds one of `roles`, or any role if none is named."""
    regulators = user.regulators(*roles)
    return [name for name, kind in KINDS.items() if kind.regulator in regulators]


def periods_due_between(first: date, last: date) -> QuerySet[Period]:
    """Those with any deadline from `first` to `last`, be it only one company's extension."""
    days = (first, last)
    extended = Filing.unscoped.filter(Q(extended_due__range=days) | Q(extended_board_due__range=days))
    return listed_periods().filter(Q(due__range=days) | Q(board_due__range=days) | Q(pk__in=extended.values("period")))
