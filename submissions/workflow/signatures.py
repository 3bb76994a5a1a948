"""A signature's record: who signed, in which capacity, under which words, and exactly what."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from calc.canonical import fingerprint
from calc.text import Text
from submissions import clock
from submissions.models import Appendix, Signature, Submission, User
from submissions.models.workflow import belonging_to
from submissions.workflow.access import signer_of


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
