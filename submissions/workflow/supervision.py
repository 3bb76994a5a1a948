"""Between the company and its regulator: submitting, accepting, asking and replying."""

from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext, gettext_lazy

from submissions import clock
from submissions.models import Receipt, State, Step, User, Version
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.support.reports.balance import both_ratios
from submissions.support.reports.blocks import Headline
from submissions.support.reports.words import format_moment, status_name
from submissions.workflow.content import content_hash, result_of
from submissions.workflow.decisions import announce, decide, reference_of, written
from submissions.workflow.permissions import filing_of, locked_for


@transaction.atomic
def submit(*, actor: User, version_id: UUID) -> Version:
    version = locked_for("submit", actor, version_id)
    filing, sha256 = filing_of(version), content_hash(version)
    if version.certification is None or version.certification.content_sha256 != sha256:
        raise Refused(gettext("The return has changed since it was signed. Recall the signature."))
    decide(version, Step.SUBMIT, actor, to=State.SUBMITTED, sha256=sha256)
    filing.standing = version
    filing.save(update_fields=["standing"])
    receipt = _receipt(version, actor, sha256)
    headline = Headline(**result_of(version).run.headline)
    shortfall = lazy(both_ratios, str)(headline)
    announce(version, READING_ROLES, gettext_lazy("Receipt"), lazy(_receipt_text, str)(receipt), shortfall)
    attention = gettext_lazy("This return needs attention.")
    if headline.status != "adequate":
        announce(version, REGULATOR_ROLES, lazy(status_name, str)(headline.status), attention, shortfall)
    elif headline.held_pct is not None:
        announce(version, REGULATOR_ROLES, gettext_lazy("Capital not held"), attention, shortfall)
    return version


def _receipt(version: Version, actor: User, sha256: str) -> Receipt:
    filing, now = filing_of(version), clock.now()
    reference = reference_of(version)
    return Receipt.objects.create(
        version=version,
        by=actor,
        at=now,
        reference=reference,
        content_sha256=sha256,
        audit_sha256=record("receipt.issued", actor=actor, version=version, reference=reference).sha256,
        due=filing.due,
        late=timezone.localdate(now) > filing.due,
    )


def _receipt_text(receipt: Receipt) -> str:
    timing = gettext("Late") if receipt.late else gettext("On time")
    return f"{receipt.reference}\n{format_moment(receipt.at)} ({timing})\nSHA-256 {receipt.content_sha256}"


@transaction.atomic
def accept(*, actor: User, version_id: UUID) -> Version:
    version = locked_for("accept", actor, version_id)
    decide(version, Step.ACCEPT, actor, to=State.ACCEPTED)
    announce(version, READING_ROLES, Step.ACCEPT.label)
    return version


@transaction.atomic
def request_resubmission(*, actor: User, version_id: UUID, reasons: str) -> Version:
    version = locked_for("request_resubmission", actor, version_id)
    decision = decide(version, Step.REQUEST_RESUBMISSION, actor, to=State.RESUBMISSION_REQUESTED, text=written(reasons))
    announce(version, READING_ROLES, Step.REQUEST_RESUBMISSION.label, decision.text)
    return version


@transaction.atomic
def ask(*, actor: User, version_id: UUID, text: str) -> Version:
    """A question that forces no resubmission."""
    version = locked_for("ask", actor, version_id)
    announce(version, READING_ROLES, Step.ASK.label, decide(version, Step.ASK, actor, text=written(text)).text)
    return version


@transaction.atomic
def reply(*, actor: User, version_id: UUID, text: str) -> Version:
    version = locked_for("reply", actor, version_id)
    announce(version, REGULATOR_ROLES, Step.REPLY.label, decide(version, Step.REPLY, actor, text=written(text)).text)
    return version
