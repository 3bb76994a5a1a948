"""Who may do what to a version, and in which states. Pages, the API and the services all ask here."""

from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from submissions.models import Appointment, Decision, Entry, Filing, Role, State, Step, Submission, User, Version
from submissions.models.filings import FILED, UNDER_REVIEW, WITH_PREPARER
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.support.installation import regulator_is_here
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow.access import (
    Conflict,
    Permissions,
    Rule,
    is_company_delivered,
    is_confirmed,
    roles_at,
    signer_of,
)
from submissions.workflow.signatures import has_not_lapsed


def _prepared_by(user: User) -> Q:
    """Whoever uploaded a version, wrote in it or sent it for review counts as its preparer."""
    own = {"version": OuterRef("pk"), "by": user}
    wrote, sent = Entry.objects.filter(**own), Decision.objects.filter(step=Step.SEND, **own)
    return Q(uploaded_by=user) | Q(Exists(wrote)) | Q(Exists(sent))


_PREPARED = Conflict(
    _prepared_by, gettext_lazy("You helped to prepare this version, so someone else must approve it and sign it.")
)
_APPROVED = Conflict(
    lambda user: Q(approval__by=user), gettext_lazy("You approved this version, so someone else must sign it.")
)


def signer_appointment(actor: User, version: Version) -> Appointment:
    return signer_of(actor, version)


def _may_acknowledge(actor: User, version: Version) -> None:
    if signer_appointment(actor, version).authority:
        raise NotPermitted(
            _("Appendix ข is signed by the CEO, managing director or branch manager, not by a delegate.")
        )
    if filing_of(version).board_due is None:
        raise Refused(_("This period does not ask for appendix ข."))


def _not_replaced(actor: User, version: Version) -> None:
    if version.filed and filing_of(version).standing_id != version.pk:
        raise Refused(_("A later version has replaced this one."))


def _regulator_reads(actor: User, version: Version) -> None:
    if not regulator_is_here(filing_of(version).company):
        raise Refused(_("The regulator does not use this site, so it would not read a reply."))


def _is_later_than_current(actor: User, version: Version) -> None:
    current = filing_of(version).current
    if current and current.uploaded_at > version.uploaded_at:
        raise Refused(_("A later version has replaced this one."))


_EDITABLE = (*WITH_PREPARER, *UNDER_REVIEW)

RULES: dict[str, Rule[Version]] = {
    "retry": Rule([Role.PREPARER], [State.FAILED]),
    "edit": Rule([Role.PREPARER], _EDITABLE),
    "send": Rule([Role.PREPARER], WITH_PREPARER),
    "withdraw": Rule([Role.PREPARER], [*WITH_PREPARER, State.HELD, State.INVALID, State.FAILED]),
    "make_current": Rule([Role.PREPARER], [State.HELD, State.SUPERSEDED, State.WITHDRAWN], (_is_later_than_current,)),
    "comment": Rule(READING_ROLES, [*_EDITABLE, *FILED]),
    "return": Rule([Role.COMPLIANCE, Role.CEO], [State.IN_REVIEW, State.APPROVED]),
    "approve": Rule([Role.COMPLIANCE], [State.IN_REVIEW], conflicts=(_PREPARED,)),
    "sign": Rule([Role.CEO], [State.APPROVED], (is_confirmed,), (_PREPARED, _APPROVED)),
    "recall": Rule([Role.CEO], [State.SIGNED]),
    "submit": Rule([Role.CEO], [State.SIGNED], (is_confirmed, has_not_lapsed)),
    "acknowledge": Rule(
        [Role.CEO],
        [State.SIGNED, State.SUBMITTED, State.ACCEPTED],
        (is_confirmed, _may_acknowledge, _not_replaced),
        (_PREPARED, _APPROVED),
    ),
    "deliver": Rule(READING_ROLES, FILED, (is_company_delivered,)),
    "retract": Rule(READING_ROLES, [State.SUBMITTED], (is_company_delivered,)),
    "accept": Rule(REGULATOR_ROLES, [State.SUBMITTED], (_not_replaced,)),
    "request_resubmission": Rule(REGULATOR_ROLES, [State.SUBMITTED, State.ACCEPTED], (_not_replaced,)),
    "ask": Rule(REGULATOR_ROLES, FILED, (_not_replaced,)),
    "reply": Rule(READING_ROLES, FILED, (_regulator_reads,)),
}


def filing_of(version: Version) -> Filing:
    if version.filing is None:
        raise Refused(_("This upload has not been calculated."))
    return version.filing


def roles_on(actor: User, version: Version) -> set[str]:
    if version.company is None:
        return {Role.PREPARER} if version.uploaded_by_id == actor.pk else set()
    return roles_at(actor, version.company)


def is_insider(actor: User, version: Submission) -> bool:
    """Whether `actor` reads this as its company does, with its comments and its reasons for returning."""
    roles = roles_on(actor, version) if isinstance(version, Version) else roles_at(actor, version.company)
    return not roles.isdisjoint(READING_ROLES)


def _lock(version: Version) -> None:
    if version.filing_id:
        Filing.unscoped.select_for_update(no_key=True).get(pk=version.filing_id)
    else:
        Version.unscoped.select_for_update(no_key=True).get(pk=version.pk)


VERSIONS = Permissions(
    RULES,
    Version.visible_to,
    roles_on,
    _lock,
    wrong_state=gettext_lazy("This cannot be done while the return's state is “%(state)s”."),
)


def require(action: str, actor: User, version: Version, roles: set[str] | None = None) -> None:
    VERSIONS.require(action, actor, version, roles)


def available(actor: User, version: Version) -> set[str]:
    return VERSIONS.available(actor, version)


def awaiting(action: str, user: User) -> QuerySet[Version]:
    return VERSIONS.awaiting(action, user)


def locked_for(action: str, actor: User, version_id: UUID) -> Version:
    return VERSIONS.locked_for(action, actor, version_id)
