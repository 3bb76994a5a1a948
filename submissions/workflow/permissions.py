"""Who may do what to a version, and in which states. Pages, the API and the services all ask here."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from submissions.models import Appointment, Company, Decision, Entry, Filing, Role, State, Step, User, Version
from submissions.models.filings import FILED, UNDER_REVIEW, WITH_PREPARER
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.support.refusal import NotPermitted, Refused

Condition = Callable[[User, Version], None]
"""Raises Refused, with the reason."""


@dataclass(frozen=True)
class Conflict:
    """A part that a person had in a version, which keeps them from a later step. `versions` selects where they had it."""

    versions: Callable[[User], Q]
    reason: StrOrPromise


@dataclass(frozen=True)
class Rule:
    roles: Collection[Role]
    states: Collection[State]
    conditions: tuple[Condition, ...] = ()
    conflicts: tuple[Conflict, ...] = ()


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
    return actor.appointments.get(role=Role.CEO, company=version.company)


def _is_confirmed(actor: User, version: Version) -> None:
    require_confirmed(signer_appointment(actor, version), filing_of(version).company)


def require_confirmed(signer: Appointment, company: Company) -> None:
    admins = Appointment.objects.filter(role=Role.REGULATOR_ADMIN, regulator=company.regulator)
    if signer.confirmed_at is None and admins.exists():
        raise NotPermitted(_("The regulator has not yet confirmed you as a signer."))


def _may_acknowledge(actor: User, version: Version) -> None:
    if signer_appointment(actor, version).authority:
        raise NotPermitted(
            _("Appendix ข is signed by the CEO, managing director or branch manager, not by a delegate.")
        )
    if filing_of(version).board_due is None:
        raise Refused(_("This period does not ask for appendix ข."))
    if version.acknowledgement_id:
        raise Refused(_("Appendix ข is already signed."))


def _not_replaced(actor: User, version: Version) -> None:
    if version.filed and filing_of(version).standing_id != version.pk:
        raise Refused(_("A later version has replaced this one."))


_EDITABLE = (*WITH_PREPARER, *UNDER_REVIEW)

RULES = {
    "retry": Rule([Role.PREPARER], [State.FAILED]),
    "edit": Rule([Role.PREPARER], _EDITABLE),
    "send": Rule([Role.PREPARER], WITH_PREPARER),
    "withdraw": Rule([Role.PREPARER], [*WITH_PREPARER, State.INVALID, State.FAILED]),
    "comment": Rule(READING_ROLES, [*_EDITABLE, *FILED]),
    "return": Rule([Role.COMPLIANCE, Role.CEO], [State.IN_REVIEW, State.APPROVED]),
    "approve": Rule([Role.COMPLIANCE], [State.IN_REVIEW], conflicts=(_PREPARED,)),
    "sign": Rule([Role.CEO], [State.APPROVED], (_is_confirmed,), (_PREPARED, _APPROVED)),
    "recall": Rule([Role.CEO], [State.SIGNED]),
    "submit": Rule([Role.CEO], [State.SIGNED], (_is_confirmed,)),
    "acknowledge": Rule(
        [Role.CEO],
        [State.SIGNED, State.SUBMITTED, State.ACCEPTED],
        (_is_confirmed, _may_acknowledge, _not_replaced),
        (_PREPARED, _APPROVED),
    ),
    "accept": Rule(REGULATOR_ROLES, [State.SUBMITTED], (_not_replaced,)),
    "request_resubmission": Rule(REGULATOR_ROLES, [State.SUBMITTED, State.ACCEPTED], (_not_replaced,)),
    "ask": Rule(REGULATOR_ROLES, FILED, (_not_replaced,)),
    "reply": Rule(READING_ROLES, FILED),
}


def filing_of(version: Version) -> Filing:
    if version.filing is None:
        raise Refused(_("This upload has not been calculated."))
    return version.filing


def roles_on(actor: User, version: Version) -> set[str]:
    if version.company is None:
        return {Role.PREPARER} if version.uploaded_by_id == actor.pk else set()
    held = actor.appointments.filter(company=version.company)
    supervising = actor.appointments.filter(regulator=version.company.regulator)
    return set((held | supervising).values_list("role", flat=True))


def is_insider(actor: User, version: Version) -> bool:
    """Whether `actor` reads this version as its company does, with its comments and its reasons for returning."""
    return bool(roles_on(actor, version) & set(READING_ROLES))


def require_role(held: set[str], needed: Collection[Role]) -> None:
    if not held & set(needed):
        who = ", ".join(str(role.label) for role in needed)
        raise NotPermitted(_("Your role does not allow this. It is for: %(roles)s.") % {"roles": who})


def require(action: str, actor: User, version: Version, roles: set[str] | None = None) -> None:
    rule = RULES[action]
    require_role(roles_on(actor, version) if roles is None else roles, rule.roles)
    if version.state not in rule.states:
        raise Refused(
            _("This cannot be done while the return's state is “%(state)s”.") % {"state": version.get_state_display()}
        )
    for conflict in rule.conflicts:
        if Version.unscoped.filter(conflict.versions(actor), pk=version.pk).exists():
            raise NotPermitted(str(conflict.reason))
    for condition in rule.conditions:
        condition(actor, version)


def available(actor: User, version: Version) -> set[str]:
    """The actions that `actor` can take now."""
    roles, allowed = roles_on(actor, version), set()
    for action in RULES:
        try:
            require(action, actor, version, roles)
        except Refused:
            continue
        allowed.add(action)
    return allowed


def awaiting(action: str, user: User) -> QuerySet[Version]:
    """The company's versions on which `user` has the role for `action` in this state, and no conflict."""
    rule = RULES[action]
    versions = Version.visible_to(user).filter(company__in=user.companies(*rule.roles), state__in=rule.states)
    return versions.filter(*(~conflict.versions(user) for conflict in rule.conflicts))


def locked_for(action: str, actor: User, version_id: UUID) -> Version:
    """Lock first, then check, so that a double click acts once. A version that `actor` may not see does not exist."""
    version = Version.visible_to(actor).get(pk=version_id)
    if version.filing_id:
        Filing.unscoped.select_for_update(no_key=True).get(pk=version.filing_id)
    else:
        Version.unscoped.select_for_update(no_key=True).get(pk=version_id)
    version = Version.visible_to(actor).get(pk=version_id)
    require(action, actor, version)
    return version
