"""What every step leaves behind: a decision, an audit event, and word to whoever is next.

Here `version` is any submission: an application is its own only version.
"""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from submissions.contract import KINDS
from submissions.models import Application, AuditEvent, Decision, Filing, Role, Step, Submission, User, Version
from submissions.models.workflow import INTERNAL_STEPS, LONGEST_TEXT, belonging_to
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import holders, tell
from submissions.support.refusal import Refused
from submissions.support.reports.words import format_quarter
from submissions.workflow.permissions import filing_of, is_insider


def decide(
    version: Submission,
    step: Step,
    actor: User,
    *,
    to: str | None = None,
    text: str = "",
    sha256: str = "",
    day: date | None = None,
) -> Decision:
    """The audit event holds the words too, so that its chain vouches for them."""
    decision = Decision.objects.create(
        **belonging_to(version), step=step, by=actor, text=text, content_sha256=sha256, day=day
    )
    if to:
        version.state = to
        version.save(update_fields=["state"])
    said = {name: str(value) for name, value in (("text", text), ("day", day)) if value}
    record_on(
        version, decision.action, actor, decision=decision.pk, state=str(version.state), content_sha256=sha256, **said
    )
    return decision


def record_on(submission: Submission, action: str, actor: User, **data: Any) -> AuditEvent:
    if isinstance(submission, Version):
        return record(f"version.{action}", actor=actor, version=submission, **data)
    named = {"application": submission.reference, **data}
    return record(f"application.{action}", actor=actor, company=submission.company, **named)


def decisions_seen_by(user: User | None, version: Submission) -> QuerySet[Decision]:
    """With no `user`, what the regulator sees."""
    return seen_by(user, version, version.decisions.all())


def seen_by(user: User | None, version: Submission, decisions: QuerySet[Decision]) -> QuerySet[Decision]:
    """Of `decisions` on `version` or its filing, only its company sees the internal ones."""
    every = decisions.select_related("by")
    return every if user and is_insider(user, version) else every.exclude(step__in=INTERNAL_STEPS)


def written(text: str) -> str:
    """A person's words, which must be there."""
    text = text.replace("\x00", "").strip()
    if not text:
        raise Refused(_("Write something first."))
    if len(text) > LONGEST_TEXT:
        raise Refused(_("Keep it to %(limit)d characters.") % {"limit": LONGEST_TEXT})
    return text


def reference_of(version: Version) -> str:
    """What a receipt and an export call this version. A company's code never changes."""
    filing = filing_of(version)
    return f"{filing.company.code}-{filing.period.kind}-{filing.period.end:%Y%m%d}-{version.number}".upper()


def describe(version: Submission) -> str:
    if isinstance(version, Application):
        return f"{version.company} · {_('Application for permission')} {version.reference}"
    return describe_filing(filing_of(version))


def describe_filing(filing: Filing) -> str:
    return f"{filing.company} · {KINDS[filing.period.kind].title} · {format_quarter(filing.period.end)}"


def announce(version: Submission, roles: Iterable[Role], news: StrOrPromise, *more: StrOrPromise) -> None:
    """`news` and `more` are lazy, so that each person reads them in their own language."""

    def letter() -> tuple[str, str]:
        return f"{news} · {describe(version)}", "\n\n".join(
            str(part) for part in (describe(version), news, *more) if part
        )

    company = version.company if isinstance(version, Application) else filing_of(version).company
    tell(holders(company, *roles), letter, path=version.get_absolute_url())
