"""Who may do what to an application, and in which states."""

from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from submissions.models import Application, Appointment, Company, Regulator, Role, User
from submissions.models import ApplicationState as State
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow.permissions import require_confirmed, require_role

RULES: dict[str, tuple[tuple[Role, ...], tuple[State, ...]]] = {
    "edit": ((Role.PREPARER,), (State.DRAFT, State.READY, State.SIGNED)),
    "send": ((Role.PREPARER,), (State.DRAFT,)),
    "return": ((Role.CEO,), (State.READY, State.SIGNED)),
    "sign": ((Role.CEO,), (State.READY,)),
    "submit": ((Role.CEO,), (State.SIGNED,)),
    "decide": (REGULATOR_ROLES, (State.SUBMITTED,)),
}


def groups_of(user: User, *roles: Role) -> QuerySet[Company]:
    return user.companies(*roles).filter(regulator=Regulator.BOT)


def deals_with_applications(user: User) -> bool:
    return Regulator.BOT in user.regulators() or groups_of(user, *READING_ROLES).exists()


def roles_on(actor: User, application: Application) -> set[str]:
    held = actor.appointments.filter(company=application.company) | actor.appointments.filter(regulator=Regulator.BOT)
    return set(held.values_list("role", flat=True))


def signer_appointment(actor: User, application: Application) -> Appointment:
    return actor.appointments.get(role=Role.CEO, company=application.company)


def require(action: str, actor: User, application: Application) -> None:
    roles, states = RULES[action]
    require_role(roles_on(actor, application), roles)
    if application.state not in states:
        state = application.get_state_display()
        raise Refused(_("This cannot be done while the application's state is “%(state)s”.") % {"state": state})
    if action == "sign" and application.writers.contains(actor):
        raise NotPermitted(_("You helped to write this application, so someone else must sign it."))
    if action in ("sign", "submit"):
        require_confirmed(signer_appointment(actor, application), application.company)


def offered(actor: User, application: Application) -> set[str]:
    """By role and state alone, so that a signer who may not sign is told why."""
    held = roles_on(actor, application)
    return {action for action, (roles, states) in RULES.items() if held & set(roles) and application.state in states}


def locked_for(action: str, actor: User, application_id: UUID) -> Application:
    """Lock first, then check, so that a double click acts once."""
    application = Application.visible_to(actor).select_for_update(of=["self"], no_key=True).get(pk=application_id)
    require(action, actor, application)
    return application
