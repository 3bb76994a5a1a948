"""A receipt, and what it says: the same on its page, on paper and by e-mail."""

from datetime import date, datetime

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from submissions import clock
from submissions.models import Company, Receipt, Submission, User, Version
from submissions.support.audit.chain import head, record
from submissions.support.reports.words import format_day, format_moment
from submissions.workflow.decisions import reference_of
from submissions.workflow.deliveries import Facts, delivery_facts, restate_lateness
from submissions.workflow.permissions import filing_of

RECORD_OF_DELIVERY = gettext_lazy("Record of delivery")
NOTHING_SENT = gettext_lazy("This site sent nothing to the regulator, and this is not the regulator's receipt.")


def issue(version: Version, actor: User, sha256: str) -> Receipt:
    reference = reference_of(version)
    if not version.company_delivers:
        record("receipt.issued", actor=actor, version=version, reference=reference)
    receipt = Receipt.objects.create(
        version=version,
        by=actor,
        at=clock.now(),
        reference=reference,
        content_sha256=sha256,
        audit_sha256=head(),
        due=filing_of(version).due,
    )
    restate_lateness(version)
    return receipt


def title_of(version: Version) -> str:
    return str(RECORD_OF_DELIVERY) if version.company_delivers else _("Receipt")


def arrival_facts(submission: Submission, company: Company, by: User, at: datetime) -> Facts:
    """Who let it go and when, and how it reached the regulator, if it has."""
    if not submission.company_delivers:
        return [
            (_("Submitted to"), company.get_regulator_display()),
            (_("Submitted by"), by.name_at(at)),
            (_("Received at (Bangkok time)"), format_moment(at)),
        ]
    return [
        (_("Closed for delivery"), f"{by.name_at(at)}, {format_moment(at)}"),
        (_("Regulator"), company.get_regulator_display()),
        *delivery_facts(submission.certification.delivery if submission.certification else None),
    ]


def disclaimer(submission: Submission) -> Facts:
    """For paper, which could otherwise pass for proof of filing."""
    return [(_("Note"), str(NOTHING_SENT))] if submission.company_delivers else []


def receipt_facts(receipt: Receipt) -> Facts:
    version, filing = receipt.version, filing_of(receipt.version)
    facts = arrival_facts(version, filing.company, receipt.by, receipt.at)
    met_on = version.arrived_on and filing.met_on
    if met_on and met_on != version.arrived_on:
        facts.append((_("The first version arrived on"), format_day(met_on)))
    facts.append((_("Due by"), _deadline(receipt.due, met_on)))
    if filing.due != receipt.due:
        facts.append((_("Deadline since moved to"), _deadline(filing.due, met_on)))
    return facts


def _deadline(due: date, met_on: date | None) -> str:
    if met_on is None:
        return format_day(due)
    return f"{format_day(due)} ({_('Late') if met_on > due else _('On time')})"


def receipt_text(receipt: Receipt) -> str:
    facts = (f"{name}: {value}" for name, value in receipt_facts(receipt))
    return "\n".join((receipt.reference, *facts, f"SHA-256 {receipt.content_sha256}"))
