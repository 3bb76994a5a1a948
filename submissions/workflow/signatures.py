"""A signature's record: who signed, in which capacity, under which words, and exactly what."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from calc.text import Text
from submissions import clock
from submissions.models import Appendix, Company, Role, Signature, State, Submission, User, Version
from submissions.models.workflow import belonging_to
from submissions.support.refusal import Refused
from submissions.workflow.access import awaits_confirmation, signer_of


def signer_fields(actor: User, version: Submission) -> dict[str, str | date]:
    signer = signer_of(actor, version)
    position = signer.position or "CEO"
    return {"name": str(actor), "position": position, "authority": signer.authority, "date": clock.today()}


def signature(
    submission: Submission,
    actor: User,
    signed: dict[str, Any],
    fields: Mapping[str, str | date],
    wording: Text,
    appendix: Appendix = Appendix.CERTIFICATION,
) -> Signature:
    return Signature.objects.create(
        **belonging_to(submission),
        appendix=appendix,
        by=actor,
        content=signed,
        content_sha256=fingerprint(signed),
        fields={name: str(value) for name, value in fields.items()},
        wording=wording.to_data(),
    )


def lapse_of(submission: Submission) -> str:
    """Why what is signed cannot be submitted, if one who signed it can sign no more. Once submitted, it stands."""
    if submission.state != State.SIGNED or submission.company is None:
        return ""
    signatures = (submission.certification, submission.acknowledgement if isinstance(submission, Version) else None)
    return next(filter(None, (_lapse(each.by, submission.company) for each in signatures if each)), "")


def _lapse(person: User, company: Company) -> str:
    signer = company.appointments.filter(user=person, role=Role.CEO, user__is_active=True).first()
    if signer is None:
        why = _("%(name)s signed this, but is no longer a signer. Recall the signature, and have it signed again.")
    elif awaits_confirmation(signer, company):
        why = _("%(name)s signed this, but now lacks the regulator's confirmation. Wait for it, or have another sign.")
    else:
        return ""
    return why % {"name": person}


def has_not_lapsed(actor: User, submission: Submission) -> None:
    if why := lapse_of(submission):
        raise Refused(why)
