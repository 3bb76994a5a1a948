"""Which events a person may read, and what each is about."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from submissions.models import AuditEvent, Company, Period, Role, Step, User, Version
from submissions.models.people import READING_ROLES

_BEFORE_THE_REGULATOR = (Step.SUBMIT, Step.ACCEPT, Step.REQUEST_RESUBMISSION, Step.ASK, Step.REPLY)
_WITH_REASONS = ("application.return", "application.decide")


def events_visible_to(user: User) -> QuerySet[AuditEvent]:
    """A company reads its own events, and its admin those that tell nothing of what it files.

    A regulator reads what passed between it and its companies, and its own staff's doings, but nothing of a draft.
    """
    regulators = user.regulators()
    supervised = Company.objects.filter(regulator__in=regulators).values("pk")
    staff = User.objects.filter(appointments__regulator__in=regulators).values("email")
    exchanged = Q(action__in=[f"version.{step}" for step in _BEFORE_THE_REGULATOR]) | Q(action="application.submit")
    return AuditEvent.objects.filter(
        Q(company_id__in=user.companies(*READING_ROLES).values("pk"))
        | Q(
            ~Q(action__in=_WITH_REASONS),
            company_id__in=user.companies(Role.COMPANY_ADMIN).values("pk"),
            version_id=None,
        )
        | Q(exchanged | Q(actor__in=staff, version_id=None), company_id__in=supervised)
        | Q(actor__in=staff, action__startswith="download.", company_id__in=supervised)
        | Q(Q(actor=user.email) | Q(actor__in=staff), company_id=None)
    ).order_by("-number")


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
