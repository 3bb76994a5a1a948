"""What a company takes to its regulator itself, where the regulator is not on this installation.

A delivery is of one signature: the certification, or an appendix ข that was signed after the return was closed.
Call what writes with the submission locked.
"""

from datetime import date

from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext as _

from submissions import clock
from submissions.models import Appendix, Decision, Signature, Step, Submission, User, Version
from submissions.models.filings import FILED, first_arrival
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.support.refusal import Refused
from submissions.support.reports.words import format_day, format_moment
from submissions.workflow.content import Stale
from submissions.workflow.decisions import announce, decide, written

Facts = list[tuple[str, str]]


def record(submission: Submission, signed: Signature, actor: User, day: date, how: str, replaces: int | None) -> None:
    """A correction `replaces` the record that stands, by its id, and both are kept. The same record twice is one."""
    how, signed_on = written(how), timezone.localdate(signed.at)
    if signed.delivery and (signed.delivery.day, signed.delivery.text) == (day, how):
        return
    _require_seen(signed, replaces)
    if day > clock.today():
        raise Refused(_("Record a delivery once it has been made. Its day cannot be in the future."))
    if day < signed_on:
        raise Refused(_("It was signed on %(day)s, so it was not delivered before.") % {"day": format_day(signed_on)})
    step = Step.DELIVER if signed.appendix == Appendix.CERTIFICATION else Step.DELIVER_BOARD
    signed.delivery = decide(submission, step, actor, text=how, sha256=signed.content_sha256, day=day)
    restate_lateness(submission)
    announce(submission, (*READING_ROLES, *REGULATOR_ROLES), step.label, lazy(_in_lines, str)(signed.delivery))


def retract(submission: Submission, signed: Signature, actor: User, replaces: int | None) -> None:
    """For a delivery that was never made."""
    if signed.delivery is None:
        return
    _require_seen(signed, replaces)
    decide(submission, Step.RETRACT, actor, sha256=signed.content_sha256)
    signed.delivery = None
    restate_lateness(submission)
    announce(submission, (*READING_ROLES, *REGULATOR_ROLES), Step.RETRACT.label)


def _require_seen(signed: Signature, replaces: int | None) -> None:
    if signed.delivery and signed.delivery.pk != replaces:
        raise Stale(_("Another record of this delivery stands. Look at it before you replace it."))


def note_arrival(submission: Submission, staff: User) -> None:
    """A regulator that has joined since, and decides on what nobody has recorded as delivered, has it by today."""
    if submission.awaits_delivery and (signed := submission.certification):
        signed.delivery = decide(submission, Step.DELIVER, staff, sha256=signed.content_sha256, day=clock.today())
        restate_lateness(submission)


def restate_lateness(submission: Submission) -> None:
    """On every receipt of its filing, as one arrival can meet the deadline for them all."""
    if not isinstance(submission, Version):
        return
    others = Version.unscoped.filter(filing=submission.filing_id, state__in=FILED).exclude(pk=submission.pk)
    versions = [submission, *others.select_related("receipt")]
    met_on = first_arrival(versions)
    for version in versions:
        version.receipt.late = None if met_on is None or version.awaits_delivery else met_on > version.receipt.due
        version.receipt.save(update_fields=["late"])


def signature_to_deliver(submission: Submission, *, board: bool = False) -> Signature:
    signed = separate_appendix(submission) if board and isinstance(submission, Version) else submission.certification
    if signed is None:
        raise Refused(_("Appendix ข needs a delivery of its own only if it was signed after the return was closed."))
    return signed


def separate_appendix(version: Version) -> Signature | None:
    """Appendix ข, if the package that was delivered with the return may have lacked it."""
    board = version.acknowledgement
    return board if board and version.company_delivers and board.at > version.receipt.at else None


def appendix_arrived_on(version: Version) -> date | None:
    """Of the first that was signed and arrived, so that a correction never makes a company late."""
    board = version.acknowledgement
    days = (_arrived_on(version, each) for each in ([*board.superseded, board] if board else ()))
    return min(filter(None, days), default=None)


def _arrived_on(version: Version, board: Signature) -> date | None:
    if board.at <= version.receipt.at:
        return version.arrived_on
    if version.company_delivers:
        return board.delivery.day if board.delivery else None
    return timezone.localdate(board.at)


def delivery_facts(delivery: Decision | None) -> Facts:
    if delivery is None or delivery.day is None:
        return [(_("Delivered on"), _("Delivery not recorded"))]
    return [
        (_("Delivered on"), format_day(delivery.day)),
        (_("How it was delivered"), delivery.text or _("The regulator read it on this site.")),
        (_("Recorded by"), f"{delivery.by.name_at(delivery.at)}, {format_moment(delivery.at)}"),
    ]


def _in_lines(delivery: Decision) -> str:
    return "\n".join(f"{name}: {value}" for name, value in delivery_facts(delivery))
