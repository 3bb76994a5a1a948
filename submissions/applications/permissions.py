"""Who may do what to an application, and in which states."""

from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from submissions.models import Application, Appointment, Company, Regulator, Role, User
from submissions.models import ApplicationState as State
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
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

_WROTE = Conflict(
    lambda user: Q(writers=user), _("You helped to write this application, so someone else must sign it.")
)

RULES: dict[str, Rule[Application]] = {
    "edit": Rule([Role.PREPARER], [State.DRAFT, State.READY, State.SIGNED]),
    "send": Rule([Role.PREPARER], [State.DRAFT]),
    "return": Rule([Role.CEO], [State.READY, State.SIGNED]),
    "sign": Rule([Role.CEO], [State.READY], (is_confirmed,), (_WROTE,)),
    "recall": Rule([Role.CEO], [State.SIGNED]),
    "submit": Rule([Role.CEO], [State.SIGNED], (is_confirmed, has_not_lapsed)),
    "deliver": Rule(READING_ROLES, [State.SUBMITTED], (is_company_delivered,)),
    "retract": Rule(READING_ROLES, [State.SUBMITTED], (is_company_delivered,)),
    "decide": Rule(REGULATOR_ROLES, [State.SUBMITTED]),
}


def groups_of(user: User, *roles: Role) -> QuerySet[Company]:
    return user.companies(*roles).filter(regulator=Regulator.BOT)


def deals_with_applications(user: User) -> bool:
    return Regulator.BOT in user.regulators() or groups_of(user, *READING_ROLES).exists()


def roles_on(actor: User, application: Application) -> set[str]:
    return roles_at(actor, application.company)


def signer_appointment(actor: User, application: Application) -> Appointment:
    return signer_of(actor, application)


APPLICATIONS = Permissions(
    RULES,
    Application.visible_to,
    roles_on,
    lock=lambda application: Application.objects.select_for_update(no_key=True).get(pk=application.pk),
    wrong_state=_("This cannot be done while the application's state is “%(state)s”."),
)


def require(action: str, actor: User, application: Application) -> None:
    APPLICATIONS.require(action, actor, application)


def offered(actor: User, application: Application) -> set[str]:
    return APPLICATIONS.offered(actor, application)


def obstacle(actor: User, application: Application) -> str:
    """Why `actor` cannot sign or submit it, although that is next and belongs to their role."""
    due = offered(actor, application) & {"sign", "submit"}
    return APPLICATIONS.obstacle(due.pop(), actor, application) if due else ""


def locked_for(action: str, actor: User, application_id: UUID) -> Application:
    return APPLICATIONS.locked_for(action, actor, application_id)
