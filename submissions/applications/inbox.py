"""The applications for permission that wait for one person."""

from django.utils.translation import gettext as _

from submissions.applications.permissions import APPLICATIONS
from submissions.models import Application, Regulator, User
from submissions.models import ApplicationState as State
from submissions.workflow.steps import submitting_title


def applications_waiting_for(user: User) -> list[tuple[str, Application]]:
    """Each with what to do next. Nobody is asked to sign what they helped to write."""
    turns = {"send": _("Finish it and send it for signature"), "sign": _("Check and sign")}
    closed = APPLICATIONS.awaiting("deliver", user).filter(company_delivers=True)
    return [
        *((title, each) for action, title in turns.items() for each in APPLICATIONS.awaiting(action, user)),
        *((submitting_title(each.company), each) for each in APPLICATIONS.awaiting("submit", user)),
        *((_("Deliver it to the regulator, and record that"), each) for each in closed if each.awaits_delivery),
    ]


def undecided_for(user: User) -> int:
    """How many wait for the Bank of Thailand, if `user` works there."""
    if Regulator.BOT not in user.regulators():
        return 0
    return Application.visible_to(user).filter(state=State.SUBMITTED).count()
