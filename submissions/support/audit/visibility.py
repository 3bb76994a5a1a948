"""Which events a person may read, and what each is about."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from submissions.models import AuditEvent, Company, EventOwner, Period, Role, Step, User, Version
from submissions.models.people import READING_ROLES
from submissions.support.audit.owners import PERSONAL, places

_BEFORE_THE_REGULATOR = (Step.SUBMIT, Step.ACCEPT, Step.REQUEST_RESUBMISSION, Step.ASK, Step.REPLY)
_WITH_REASONS = ("application.return", "application.decide")


def events_visible_to(user: User) -> QuerySet[AuditEvent]:
    """Everyone reads what befell their own account, and the rest by the roles that they hold today."""
    readable = _owned_by([user.email]) | _as_company_reader(user) | _as_company_admin(user) | _as_regulator(user)
    return AuditEvent.objects.filter(readable).order_by("-number")


def _as_company_reader(user: User) -> Q:
    """The company's events, but not those of a colleague's account."""
    companies = places(user.appointments.filter(role__in=READING_ROLES))
    personal = Q(*(Q(action__startswith=start) for start in PERSONAL), _connector=Q.OR)
    return Q(company_id__in=companies) | (_owned_by(companies) & ~personal)


def _as_company_admin(user: User) -> Q:
    """The company's events and its people's, but none that tells of what it files."""
    companies = places(user.appointments.filter(role=Role.COMPANY_ADMIN))
    return Q(~Q(action__in=_WITH_REASONS), company_id__in=companies, version_id=None) | _owned_by(companies)


def _as_regulator(user: User) -> Q:
    """What passed between it and its companies, and its own events, but nothing of a draft."""
    regulators = user.regulators()
    supervised = Q(company_id__in=Company.objects.filter(regulator__in=regulators).values("pk"))
    exchanged = Q(action__in=[f"version.{step}" for step in _BEFORE_THE_REGULATOR]) | Q(action="application.submit")
    own = _owned_by(regulators) & (Q(version_id=None) | Q(action__startswith="download."))
    return (supervised & (exchanged | own)) | (Q(company_id=None) & own)


def _owned_by(names: Collection[str]) -> Q:
    return Q(number__in=EventOwner.objects.filter(name__in=names).values("event"))


@dataclass(frozen=True)
class PlacedEvent:
    """`version` is there only if the reader may open it."""

    event: AuditEvent
    company: Company | None
    period: Period | None
    version: Version | None


def placed(user: User, events: Sequence[AuditEvent]) -> list[PlacedEvent]:
    versions = Version.visible_to(user).in_bulk({event.version_id for event in events} - {None})
    companies = Company.objects.in_bulk({event.company_id for event in events} - {None})
    paired = ((event, versions.get(event.version_id)) for event in events)
    return [
        PlacedEvent(event, companies.get(event.company_id), _period(event, version), version)
        for event, version in paired
    ]


def _period(event: AuditEvent, version: Version | None) -> Period | None:
    if version and version.filing:
        return version.filing.period
    if event.data.keys() >= {"kind", "end"}:
        return Period(kind=event.data["kind"], end=date.fromisoformat(event.data["end"]))
    return None
