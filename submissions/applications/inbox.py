"""The applications for permission that wait for one person."""

from django.utils.translation import gettext as _

from submissions.applications.permissions import APPLICATIONS
from submissions.models import Application, Regulator, User
from submissions.models import ApplicationState as State


def applications_waiting_for(user: User) -> list[tuple[str, Application]]:
    """Each with what to do next. Nobody is asked to sign what they helped to write."""
    turns = {
        "send": _("Finish it and send it for signature"),
        "sign": _("Check and sign"),
        "submit": _("Submit to the regulator"),
    }
    return [(title, each) for action, title in turns.items() for each in APPLICATIONS.awaiting(action, user)]


def undecided_for(user: User) -> int:
    """How many wait for the Bank of Thailand, if `user` works there."""
    if Regulator.BOT not in user.regulators():
        return 0
    return Application.visible_to(user).filter(state=State.SUBMITTED).count()
