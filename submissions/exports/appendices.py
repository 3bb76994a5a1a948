"""The company's certification and the board's acknowledgement as they stand, for the downloads page and for paper."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from submissions.contract import KINDS
from submissions.models import Appendix, Attachment, Signature, Version
from submissions.support.reports.words import format_day, format_moment, say
from submissions.workflow.permissions import filing_of
from submissions.workflow.wording import statement

Facts = tuple[tuple[str, str], ...]
"""Labels and their values."""


@dataclass(frozen=True)
class Certificate:
    """An unsigned one has its wording with the blanks left open, and no facts."""

    title: str
    state: str
    needed: bool
    signed: bool = False
    wording: str = ""
    facts: Facts = ()
    seal: Attachment | None = None


def certificates(version: Version) -> tuple[Certificate, ...]:
    own = KINDS[version.layout["kind"]].certification
    company = _certificate(version, Appendix.CERTIFICATION, str(own.title), version.certification)
    board = _certificate(
        version, Appendix.ACKNOWLEDGEMENT, str(Appendix.ACKNOWLEDGEMENT.label), version.acknowledgement
    )
    return (company, board) if board.needed or own.paired else (company,)


def _certificate(version: Version, appendix: Appendix, title: str, signature: Signature | None) -> Certificate:
    filing = filing_of(version)
    if signature:
        state = _("Signed by %(name)s, %(moment)s") % {
            "name": signature.fields["name"],
            "moment": format_moment(signature.at),
        }
        seal = signature.content.get("seal")
        stamp = version.attachments.get(pk=seal["id"]) if seal else None
        return Certificate(title, state, True, True, say(signature.wording), _facts(signature), stamp)
    if appendix == Appendix.CERTIFICATION:
        state = _("Not signed")
    elif filing.board_due:
        state = _("Not signed. Due by %(day)s") % {"day": format_day(filing.board_due)}
    else:
        return Certificate(title, _("Not needed for this period"), needed=False)
    return Certificate(title, state, True, wording=say(statement(filing, appendix, {})))


def _facts(signature: Signature) -> Facts:
    fields, content = signature.fields, signature.content
    met = fields.get("meeting_date")
    facts = (
        (_("Signer"), fields["name"]),
        (_("Signer's position"), fields["position"]),
        (_("Authority to sign"), fields["authority"]),
        (_("Meeting number"), fields.get("meeting_number")),
        (_("Meeting date"), met and format_day(date.fromisoformat(met))),
        (_("Agenda item"), fields.get("agenda_item")),
        (_("Subject"), fields.get("subject")),
        (_("Minutes"), (content.get("minutes") or {}).get("name")),
        (_("Company seal"), (content.get("seal") or {}).get("name")),
        (_("Signed electronically at"), format_moment(signature.at)),
        (_("SHA-256 of what was signed"), signature.content_sha256),
        (_("Supersedes what was signed at"), ", ".join(format_moment(each.at) for each in signature.superseded)),
        (_("Reason for the correction"), content.get("reason")),
    )
    return tuple((label, value) for label, value in facts if value)
