"""Writing the audit log, and checking it."""

from dataclasses import dataclass
from datetime import UTC
from typing import Any

from django.db import connection, transaction

from calc.canonical import fingerprint
from submissions import clock
from submissions.models import Application, AuditEvent, Company, EventOwner, Receipt, User, Version
from submissions.support.audit.owners import owners_of

ORIGIN = "0" * 64
_LOCK = 0x72626377  # any number that nothing else in the database uses


@transaction.atomic
def record(
    action: str,
    *,
    actor: User | None = None,
    version: Version | None = None,
    company: Company | None = None,
    **data: Any,
) -> AuditEvent:
    """Append an event, in the transaction of the change that it tells of. `data` is JSON data.

    The log stays locked until that transaction ends, so take every other lock first.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])
    last = AuditEvent.objects.last()
    event = AuditEvent(
        number=last.number + 1 if last else 1,
        at=clock.now(),
        actor=actor.email if actor else "",
        action=action,
        company_id=company.pk if company else version.company_id if version else None,
        version_id=version.pk if version else None,
        data=data,
        previous_sha256=last.sha256 if last else ORIGIN,
    )
    event.sha256 = _link(event)
    event.save(force_insert=True)
    EventOwner.objects.bulk_create(EventOwner(event=event, name=name) for name in owners_of(event))
    return event


def head() -> str:
    """The last link's hash. It stays the last for as long as the transaction that wrote it is open."""
    last = AuditEvent.objects.last()
    return last.sha256 if last else ORIGIN


def _link(event: AuditEvent) -> str:
    when, version = event.at.astimezone(UTC).isoformat(), str(event.version_id or "")
    return fingerprint(
        [event.previous_sha256, event.number, when, event.actor, event.action, event.company_id, version, event.data]
    )


@dataclass(frozen=True)
class ChainCheck:
    """`broken_at` is the first event that does not follow from those before it."""

    events: int
    head: str
    broken_at: int | None = None


def check_chain() -> ChainCheck:
    vouched = set(Receipt.objects.values_list("audit_sha256", flat=True))
    vouched.update(Application.objects.exclude(audit_sha256="").values_list("audit_sha256", flat=True))
    count, last = 0, ORIGIN
    for event in AuditEvent.objects.iterator():
        if (event.number, event.previous_sha256, event.sha256) != (count + 1, last, _link(event)):
            return ChainCheck(count, last, broken_at=count + 1)
        count, last = count + 1, event.sha256
        vouched.discard(last)
    return ChainCheck(count, last, broken_at=count + 1 if vouched else None)
