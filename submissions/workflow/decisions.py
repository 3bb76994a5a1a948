"""What every step leaves behind: a decision, an audit event, and word to whoever is next."""

from collections.abc import Iterable

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from submissions.contract import KINDS
from submissions.models import Decision, Filing, Role, State, Step, User, Version
from submissions.models.workflow import INTERNAL_STEPS, LONGEST_TEXT
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import holders, tell
from submissions.support.refusal import Refused
from submissions.support.reports.words import format_quarter
from submissions.workflow.permissions import filing_of, is_insider


def decide(
    version: Version, step: Step, actor: User, *, to: State | None = None, text: str = "", sha256: str = ""
) -> Decision:
    decision = Decision.objects.create(version=version, step=step, by=actor, text=text, content_sha256=sha256)
    if to:
        version.state = to
        version.save(update_fields=["state"])
    record(f"version.{step}", actor=actor, version=version, decision=decision.pk, content_sha256=sha256)
    return decision


def decisions_seen_by(user: User | None, version: Version) -> QuerySet[Decision]:
    """With no `user`, what the regulator sees."""
    return seen_by(user, version, version.decisions.all())


def seen_by(user: User | None, version: Version, decisions: QuerySet[Decision]) -> QuerySet[Decision]:
    """Of `decisions` on the filing of `version`, only its company sees the internal ones."""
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


def describe(version: Version) -> str:
    return describe_filing(filing_of(version))


def describe_filing(filing: Filing) -> str:
    return f"{filing.company} · {KINDS[filing.period.kind].title} · {format_quarter(filing.period.end)}"


def announce(version: Version, roles: Iterable[Role], news: StrOrPromise, *more: StrOrPromise) -> None:
    """`news` and `more` are lazy, so that each person reads them in their own language."""

    def letter() -> tuple[str, str]:
        return f"{news} · {describe(version)}", "\n\n".join(
            str(part) for part in (describe(version), news, *more) if part
        )

    tell(holders(filing_of(version).company, *roles), letter, path=version.get_absolute_url())
