"""Between the company and its regulator: submitting or delivering, accepting, asking and replying."""

from datetime import date
from uuid import UUID

from django.db import transaction
from django.utils.functional import lazy
from django.utils.translation import gettext, gettext_lazy
from django_stubs_ext import StrOrPromise

from submissions.models import State, Step, User, Version
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.models.workflow import CLOSED
from submissions.support.installation import regulator_is_here
from submissions.support.refusal import Refused
from submissions.support.reports.balance import both_ratios
from submissions.support.reports.blocks import Headline
from submissions.support.reports.words import status_name
from submissions.workflow import deliveries, receipts
from submissions.workflow.content import content_hash, result_of
from submissions.workflow.decisions import announce, decide, written
from submissions.workflow.permissions import filing_of, locked_for


@transaction.atomic
def submit(*, actor: User, version_id: UUID) -> Version:
    """Where the regulator is not on this installation, this only closes the version, for the company to `deliver`."""
    version = locked_for("submit", actor, version_id)
    filing, sha256 = filing_of(version), content_hash(version)
    if version.certification is None or version.certification.content_sha256 != sha256:
        raise Refused(gettext("The return has changed since it was signed. Recall the signature."))
    version.company_delivers = not regulator_is_here(filing.company)
    version.save(update_fields=["company_delivers"])
    decide(version, Step.SUBMIT, actor, to=State.SUBMITTED, sha256=sha256)
    filing.standing = version
    filing.save(update_fields=["standing"])
    _announce_submission(version, lazy(receipts.receipt_text, str)(receipts.issue(version, actor, sha256)))
    return version


def _announce_submission(version: Version, receipt: StrOrPromise) -> None:
    headline = Headline(**result_of(version).run.headline)
    shortfall = lazy(both_ratios, str)(headline)
    if version.company_delivers:
        to_do = gettext_lazy("Download the signed package, deliver it to the regulator, then record here when and how.")
        announce(version, READING_ROLES, CLOSED, receipts.NOTHING_SENT, to_do, receipt, shortfall)
        return
    announce(version, READING_ROLES, gettext_lazy("Receipt"), receipt, shortfall)
    attention = gettext_lazy("This return needs attention.")
    if headline.status != "adequate":
        announce(version, REGULATOR_ROLES, lazy(status_name, str)(headline.status), attention, shortfall)
    elif headline.held_pct is not None:
        announce(version, REGULATOR_ROLES, gettext_lazy("Capital not held"), attention, shortfall)


@transaction.atomic
def deliver(
    *, actor: User, version_id: UUID, day: date, how: str, board: bool = False, replaces: int | None = None
) -> Version:
    """Record when and how the company delivered the package: with `board`, the one that holds a later appendix ข."""
    version = locked_for("deliver", actor, version_id)
    deliveries.record(version, deliveries.signature_to_deliver(version, board=board), actor, day, how, replaces)
    return version


@transaction.atomic
def retract(*, actor: User, version_id: UUID, replaces: int | None, board: bool = False) -> Version:
    version = locked_for("retract", actor, version_id)
    deliveries.retract(version, deliveries.signature_to_deliver(version, board=board), actor, replaces)
    return version


@transaction.atomic
def accept(*, actor: User, version_id: UUID) -> Version:
    version = locked_for("accept", actor, version_id)
    deliveries.note_arrival(version, actor)
    decide(version, Step.ACCEPT, actor, to=State.ACCEPTED)
    announce(version, READING_ROLES, Step.ACCEPT.label)
    return version


@transaction.atomic
def request_resubmission(*, actor: User, version_id: UUID, reasons: str) -> Version:
    version = locked_for("request_resubmission", actor, version_id)
    deliveries.note_arrival(version, actor)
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
