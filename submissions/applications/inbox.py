"""The applications for permission that wait for one person."""

from django.utils.translation import gettext as _

from submissions.applications.permissions import groups_of
from submissions.models import Application, Regulator, Role, User
from submissions.models import ApplicationState as State


def applications_waiting_for(user: User) -> list[tuple[str, Application]]:
    """Each with what to do next. Nobody is asked to sign what they helped to write."""
    visible = Application.visible_to(user)
    to_write = visible.filter(company__in=groups_of(user, Role.PREPARER))
    to_file = visible.filter(company__in=groups_of(user, Role.CEO))
    turns = (
        (_("Finish it and send it for signature"), to_write.filter(state=State.DRAFT)),
        (_("Check and sign"), to_file.filter(state=State.READY).exclude(writers=user)),
        (_("Submit to the regulator"), to_file.filter(state=State.SIGNED)),
    )
    return [(title, application) for title, applications in turns for application in applications]


def undecided_for(user: User) -> int:
    """How many wait for the Bank of Thailand, if `user` works there."""
    if Regulator.BOT not in user.regulators():
        return 0
    return Application.visible_to(user).filter(state=State.SUBMITTED).count()
