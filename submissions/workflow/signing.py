"""Signing appendices ก and ข, and recalling a signature."""

from contextlib import nullcontext
from dataclasses import dataclass
from datetime import date
from typing import Any
from uuid import UUID

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from submissions import clock
from submissions.contract import KINDS
from submissions.models import Appendix, Period, Role, Signature, State, Step, User, Version
from submissions.models.people import REGULATOR_ROLES
from submissions.storage.periods import quarter_just_ended
from submissions.support.proof import Proof
from submissions.support.refusal import Refused
from submissions.support.reports.words import format_day
from submissions.workflow.attachments import received, seal_type_of
from submissions.workflow.content import board_content, content, require_seen
from submissions.workflow.decisions import announce, decide, written
from submissions.workflow.permissions import VERSIONS, filing_of, locked_for
from submissions.workflow.signatures import signature, signer_fields
from submissions.workflow.voiding import clear_signatures
from submissions.workflow.wording import statement


def sign(*, actor: User, version_id: UUID, seen: str, proof: Proof) -> Version:
    """Appendix ก. `seen` is the content hash of the page that the signer read."""
    VERSIONS.prove("sign", actor, version_id, proof)
    with transaction.atomic():
        version = locked_for("sign", actor, version_id)
        signed = content(version)
        require_seen(seen, signed)
        if version.approval is None or version.approval.content_sha256 != seen:
            raise Refused(_("The return has changed since it was approved. Return it, so that it is reviewed again."))
        version.certification = _signature(version, Appendix.CERTIFICATION, actor, signed, {})
        version.save(update_fields=["certification"])
        decide(version, Step.SIGN, actor, to=State.SIGNED, sha256=seen)
    return version


@dataclass(frozen=True)
class BoardMeeting:
    number: str
    day: date
    agenda_item: str
    subject: str
    minutes: "File[Any]"
    seal: "File[Any] | None" = None


def require_meeting_day(period: Period, day: date) -> None:
    """The board hears results, so it meets after their date. An exercise may be rolled from the quarter before its own."""
    first = period.end if KINDS[period.kind].quarterly else quarter_just_ended(min(period.end, clock.today()))
    if day > clock.today():
        raise Refused(_("The board's meeting cannot be in the future."))
    if day < first:
        raise Refused(_("The board cannot have heard these results before %(day)s.") % {"day": format_day(first)})


def acknowledge(
    *, actor: User, version_id: UUID, seen: str, proof: Proof, meeting: BoardMeeting, reason: str = ""
) -> Version:
    """Appendix ข, which can join a submitted return without reopening it. `seen` is the hash of `board_content`.

    One that is already signed is superseded, for a `reason`, and both are kept.
    """
    fields: dict[str, str | date] = {
        "meeting_number": written(meeting.number),
        "meeting_date": meeting.day,
        "agenda_item": written(meeting.agenda_item),
        "subject": written(meeting.subject),
    }
    VERSIONS.prove("acknowledge", actor, version_id, proof)
    with (
        received(meeting.minutes) as minutes,
        received(meeting.seal, seal_type_of) if meeting.seal else nullcontext() as seal,
        transaction.atomic(),
    ):
        version = locked_for("acknowledge", actor, version_id)
        require_meeting_day(filing_of(version).period, meeting.day)
        correction = _correction(version, reason)
        require_seen(seen, board_content(version))
        signed = board_content(version) | {
            "meeting": {name: str(value) for name, value in fields.items()},
            "minutes": minutes.attach(version, actor).to_data(),
            "seal": seal.attach(version, actor).to_data() if seal else None,
            **correction,
        }
        version.acknowledgement = _signature(version, Appendix.ACKNOWLEDGEMENT, actor, signed, fields)
        version.save(update_fields=["acknowledgement"])
        why = correction.get("reason", "")
        decide(version, Step.ACKNOWLEDGE, actor, text=why, sha256=version.acknowledgement.content_sha256)
        if version.filed:
            news = gettext_lazy("Appendix ข corrected") if correction else Step.ACKNOWLEDGE.label
            announce(version, REGULATOR_ROLES, news, why)
    return version


def _correction(version: Version, reason: str) -> dict[str, str]:
    if version.acknowledgement_id is None:
        return {}
    if not reason.strip():
        raise Refused(_("Appendix ข is already signed. To correct it, say what was wrong."))
    return {"reason": written(reason)}


@transaction.atomic
def recall(*, actor: User, version_id: UUID) -> Version:
    """Take the signatures back before submission. The approval stands, as nothing has changed."""
    version = locked_for("recall", actor, version_id)
    clear_signatures(version, approval_too=False)
    decide(version, Step.RECALL, actor, to=State.APPROVED)
    announce(version, [Role.PREPARER, Role.COMPLIANCE], gettext_lazy("Signature recalled"))
    return version


def _signature(
    version: Version, appendix: Appendix, actor: User, signed: dict[str, Any], form: dict[str, str | date]
) -> Signature:
    fields = signer_fields(actor, version) | form
    return signature(version, actor, signed, fields, statement(filing_of(version), appendix, fields), appendix)
